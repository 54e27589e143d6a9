package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A signal as a sum of harmonics, s(t) = Re Σ wₙ exp(-iωₙt), with ωₙ = 2π (n + ½) / T + iσ. So no frequency is zero. A linear
 * response to it is the same sum, but for what it leaves after the period T: that comes back at the start, times exp(-σT).
 */
public final class SignalSpectrum {
    /** The signal fades out over this share of the time that is wanted, after that time. */
    public static final double FADE = 0.25;

    private static final int MOST_HARMONICS = 4000;
    private static final int SAMPLES = 1 << 14;
    /** Nothing is kept above so many times the highest frequency that a signal claims. */
    private static final double WIDEST = 3;

    private final double spacing;
    private final double decay;
    private final int first;
    private final List<Complex> weights;
    private final double lost;

    /**
     * @param end the time up to which the signal is wanted
     * @param decay σ
     * @param tolerance the rms share of the signal that may be left out at the two ends of its band
     */
    public SignalSpectrum(Signal signal, double end, double period, double decay, double tolerance) {
        if (!fits(signal, period)) {
            throw InputException.of(
                            "A signal of up to %s Hz over a period of %s s would take more than %d frequencies. Shorten the run; times are in seconds.",
                            Text.number(signal.highestFrequency()), Text.number(period), MOST_HARMONICS)
                    .under("analysis", "end");
        }
        this.decay = decay;
        spacing = 2 * Math.PI / period;
        double step = (1 + FADE) * end / SAMPLES;
        double[] samples = IntStream.range(0, SAMPLES)
                .mapToDouble(j -> (j + 0.5) * step)
                .map(time -> signal.at(time)
                        * Math.exp(-decay * time)
                        * Math.pow(Math.cos(Math.PI / 2 * Math.max(0, time / end - 1) / FADE), 2))
                .toArray();
        // By Parseval, this is Σ |wₙ|².
        double energy = 2
                * step
                / period
                * Arrays.stream(samples).map(value -> value * value).sum();
        if (!(energy > 0)) {
            throw new InputException("A signal is zero all through the run. Check its 'delay' against the 'end'.")
                    .under("sources");
        }
        double most = signal.resolvedFrequency() > 0 ? WIDEST * signal.resolvedFrequency() * period : MOST_HARMONICS;
        double spare = tolerance * tolerance * energy / 2;
        List<Complex> all = new ArrayList<>();
        double left = energy;
        while (left > spare && all.size() < Math.min(most, MOST_HARMONICS)) {
            double turn = (all.size() + 0.5) * spacing * step;
            all.add(series(samples, new double[SAMPLES], turn).multiply(2 * step / period));
            left -= Math.pow(all.get(all.size() - 1).norm(), 2);
        }
        int skipped = 0;
        double below = 0;
        while (skipped < all.size() - 1 && below + Math.pow(all.get(skipped).norm(), 2) < spare) {
            below += Math.pow(all.get(skipped++).norm(), 2);
        }
        first = skipped;
        weights = all.subList(first, all.size());
        lost = Math.sqrt(Math.max(0, left + below) / energy);
    }

    static boolean fits(Signal signal, double period) {
        return signal.highestFrequency() * period < MOST_HARMONICS;
    }

    public int size() {
        return weights.size();
    }

    public Complex omega(int n) {
        return new Complex((first + n + 0.5) * spacing, decay);
    }

    public Complex weight(int n) {
        return weights.get(n);
    }

    /** Warns if more than a share of the signal lies outside the band. */
    public void warnIfCut(double tolerated, Log log) {
        if (lost > tolerated) {
            log.warn(
                    "A signal is summed from the frequencies up to %s Hz, which leave out %s of it. Give it a smooth start and end, or shorten the run.",
                    Text.number(omega(size() - 1).getReal() / (2 * Math.PI)), Text.number(lost));
        }
    }

    /** The response in time, given its transfer function at each frequency. */
    public DoubleUnaryOperator response(IntFunction<Complex> transfer) {
        return sum(n -> transfer.apply(n).multiply(weight(n)));
    }

    /** Re Σ cₙ exp(-iωₙt). */
    DoubleUnaryOperator sum(IntFunction<Complex> amplitudes) {
        double[] real = new double[size()];
        double[] imaginary = new double[size()];
        for (int n = 0; n < real.length; n++) {
            Complex amplitude = amplitudes.apply(n);
            real[n] = amplitude.getReal();
            imaginary[n] = amplitude.getImaginary();
        }
        return time -> series(real, imaginary, -spacing * time)
                .multiply(new Complex(decay * time, -first * spacing * time).exp())
                .getReal();
    }

    /** Σ cⱼ exp(i (j + ½) turn), by Horner's rule. */
    private static Complex series(double[] real, double[] imaginary, double turn) {
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        double re = 0;
        double im = 0;
        for (int j = real.length - 1; j >= 0; j--) {
            double next = re * cos - im * sin + real[j];
            im = re * sin + im * cos + imaginary[j];
            re = next;
        }
        return new Complex(re, im).multiply(new Complex(0, turn / 2).exp());
    }
}
