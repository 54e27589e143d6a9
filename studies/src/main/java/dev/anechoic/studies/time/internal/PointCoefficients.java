package dev.anechoic.studies.time.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A weak form's coefficients at one point, as a short list of entries. Index 4 c + d is derivative d of component c, or its value if d is 0. */
final class PointCoefficients {
    final int[] tests;
    final int[] trials;
    final double[] values;
    final boolean readsValues;

    /** Whether it only multiplies each component's value by itself, as a mass does. */
    final boolean lumps;

    /** From the square matrix of all the coefficients, by rows. */
    PointCoefficients(double[] dense) {
        int side = (int) Math.round(Math.sqrt(dense.length));
        int[] used = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
        tests = Arrays.stream(used).map(i -> i / side).toArray();
        trials = Arrays.stream(used).map(i -> i % side).toArray();
        values = Arrays.stream(used).mapToDouble(i -> dense[i]).toArray();
        readsValues =
                IntStream.concat(Arrays.stream(tests), Arrays.stream(trials)).anyMatch(index -> index % 4 == 0);
        lumps = Arrays.equals(tests, trials) && Arrays.stream(tests).allMatch(index -> index % 4 == 0);
    }
}
