package dev.anechoic.studies.analysis;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;

/** The octave or third-octave bands of IEC 61260-1, whose exact middles are powers of 10^0.1. */
public record OctaveBands(
        @Option(value = "Their width: octave or third_octave.", required = true)
        Width bands,

        @Option(value = "A frequency in the first band.", unit = "Hz", required = true)
        double from,

        @Option(value = "A frequency in the last band.", unit = "Hz", required = true)
        double to,

        @Option("The frequencies that are solved in each band, at the middles of equal ratios.")
        int perBand) {
    /** The names of the thirds of a decade, in hundredths. */
    private static final int[] NOMINAL = {100, 125, 160, 200, 250, 315, 400, 500, 630, 800};

    public OctaveBands {
        Require.that("from", from >= 1e-3, "must be 0.001 Hz or more");
        Require.that("to", to >= from && to <= 1e9, "must lie between 'from' and 1e9 Hz");
        Require.between("per_band", perBand, 1, 1000);
    }

    public OctaveBands() {
        this(Width.THIRD_OCTAVE, 100, 5000, 3);
    }

    public Frequencies frequencies() {
        int thirds = bands == Width.OCTAVE ? 3 : 1;
        List<Double> values = new ArrayList<>();
        List<Double> names = new ArrayList<>();
        for (int band = bandOf(from, thirds); band <= bandOf(to, thirds); band += thirds) {
            names.add(Double.valueOf(NOMINAL[Math.floorMod(band, 10)] + "e" + (Math.floorDiv(band, 10) - 2)));
            for (int i = 0; i < perBand; i++) {
                values.add(Math.pow(10, (band + thirds * ((i + 0.5) / perBand - 0.5)) / 10));
            }
        }
        return new Frequencies(values, names);
    }

    /** Counted in thirds from 1 Hz. */
    private static int bandOf(double frequency, int thirds) {
        return thirds * (int) Math.round(10 * Math.log10(frequency) / thirds);
    }

    /** How wide a band is. */
    public enum Width {
        OCTAVE,
        THIRD_OCTAVE
    }
}
