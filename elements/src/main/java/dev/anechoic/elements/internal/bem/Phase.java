package dev.anechoic.elements.internal.bem;

import java.util.stream.IntStream;

/** A cosine and a sine together, to within rounding of the angle, and several times as quickly as the library's. */
final class Phase {
    private static final int STEPS = 1024;
    private static final double STEP = 2 * Math.PI / STEPS;
    private static final double[] TABLE = IntStream.range(0, 2 * STEPS)
            .mapToDouble(i -> i % 2 == 0 ? Math.cos(STEP * (i >> 1)) : Math.sin(STEP * (i >> 1)))
            .toArray();

    private Phase() {}

    /** Turns the table's nearest entry through the rest of the angle, by its series. */
    static void at(double angle, double[] out) {
        double steps = Math.rint(angle * (1 / STEP));
        int at = 2 * (int) ((long) steps & (STEPS - 1));
        double rest = angle - steps * STEP;
        double square = rest * rest;
        double cosine = 1 - square * (0.5 - square * (1.0 / 24));
        double sine = rest * (1 - square * (1.0 / 6 - square * (1.0 / 120)));
        out[0] = TABLE[at] * cosine - TABLE[at + 1] * sine;
        out[1] = TABLE[at + 1] * cosine + TABLE[at] * sine;
    }
}
