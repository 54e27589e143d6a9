package dev.anechoic.studies.random;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/**
 * Histories from rest under white noise, with a row for each probe and a column for each time.
 *
 * @param first the first of them
 * @param variance the mean of their squares
 * @param expected what that mean tends to, 2π S₀ ∫ h² dt
 */
record Samples(double[][] first, double[][] variance, double[][] expected) {
    /** Convolves impulse responses h with the same noises, of a density S₀. */
    static Samples draw(double[][] impulse, double density, double step, int count, int seed) {
        int times = impulse[0].length;
        int padded = 4 * Integer.highestOneBit(times);
        var transformer = new FastFourierTransformer(DftNormalization.STANDARD);
        List<Complex[]> gains = Stream.of(impulse)
                .map(row -> transformer.transform(Arrays.copyOf(row, padded), TransformType.FORWARD))
                .toList();
        Samples samples = new Samples(
                new double[impulse.length][times],
                new double[impulse.length][times],
                new double[impulse.length][times]);
        Random random = new Random(seed);
        for (int sample = 0; sample < count; sample++) {
            Complex[] noise = transformer.transform(
                    IntStream.range(0, padded)
                            .mapToDouble(n ->
                                    n < times ? random.nextGaussian() * Math.sqrt(2 * Math.PI * density * step) : 0)
                            .toArray(),
                    TransformType.FORWARD);
            for (int i = 0; i < impulse.length; i++) {
                Complex[] gain = gains.get(i);
                Complex[] history = transformer.transform(
                        IntStream.range(0, padded)
                                .mapToObj(n -> gain[n].multiply(noise[n]))
                                .toArray(Complex[]::new),
                        TransformType.INVERSE);
                for (int n = 0; n < times; n++) {
                    samples.first[i][n] = sample == 0 ? history[n].getReal() : samples.first[i][n];
                    samples.variance[i][n] += Math.pow(history[n].getReal(), 2) / count;
                }
            }
        }
        for (int i = 0; i < impulse.length; i++) {
            for (int n = 1; n < times; n++) {
                samples.expected[i][n] = samples.expected[i][n - 1]
                        + Math.PI * density * step * (Math.pow(impulse[i][n], 2) + Math.pow(impulse[i][n - 1], 2));
            }
        }
        return samples;
    }
}
