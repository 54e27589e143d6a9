package dev.anechoic.studies.internal.output;

import dev.anechoic.studies.analysis.Table;

/** Levels of powers and of squared pressures. */
public final class Decibels {
    /** The power of 0 dB, in W. */
    static final double PICOWATT = 1e-12;

    private Decibels() {}

    /** The level of a ratio of powers, as a table's cell: absent unless the ratio is positive. */
    static Object cellOf(double ratio) {
        return ratio > 0 && Double.isFinite(ratio) ? (Object) (10 * Math.log10(ratio)) : Table.ABSENT;
    }

    /** The ratio of powers of a level; zero for an absent one. */
    static double ratioOf(double level) {
        return Double.isNaN(level) ? 0 : Math.pow(10, level / 10);
    }

    /** The A-weighting of IEC 61672-1 at a frequency in Hz, as a ratio of powers that is 1 at 1 kHz. */
    static double aWeighting(double frequency) {
        return aResponse(frequency) / aResponse(1000);
    }

    private static double aResponse(double f) {
        double highPass = Math.pow(20.598997 / f, 2) + 1;
        double lowPass = Math.pow(f / 12194.217, 2) + 1;
        return 1
                / (Math.pow(highPass * lowPass, 2)
                        * (Math.pow(107.65265 / f, 2) + 1)
                        * (Math.pow(737.86223 / f, 2) + 1));
    }
}
