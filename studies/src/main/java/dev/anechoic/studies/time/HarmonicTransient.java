package dev.anechoic.studies.time;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.internal.SignalSpectrum;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The history at the probes, summed from harmonic responses over the band of the signals. So it has all that {@code harmonic}
 * has: loss factors as they are, ports and their modes, any exterior, and probes beyond the mesh.
 */
@Plugin(
        name = "harmonic_transient",
        summary = "The response in time to a pulse or a tone burst, summed from harmonic responses.")
public record HarmonicTransient(
        @Option(value = "The time to stop at.", unit = "s", required = true)
        double end,

        @Option(
                value =
                        "The time after which the sum repeats; by default twice the end, and longer until the response has died away.",
                unit = "s")
        @Nullable
        Double period,

        @Option("The share of a signal that may be left out at the ends of its band.")
        double bandTolerance,

        @Option("Whether to estimate the error of the harmonic responses.")
        boolean errorEstimate)
        implements Analysis {
    private static final double FIRST_PERIOD = 2;
    /** A period three times as long has all the frequencies of the shorter one. */
    private static final int GROWTH = 3;

    private static final int MOST_GROWTHS = 2;
    /** A response has died away if it is below this share of its peak between these two shares of the period. */
    private static final double QUIET = 0.01;

    private static final double TAIL_FROM = 0.75;
    private static final double TAIL_TO = 0.9;
    private static final int SAMPLES_PER_CYCLE = 20;
    private static final int FEWEST_SAMPLES = 200;
    private static final int MOST_SAMPLES = 20_000;
    /** A signal is warned of if it loses so many times the tolerance. */
    private static final double CUT = 3;

    public HarmonicTransient {
        Require.positive("end", end);
        Require.that("period", period == null || period >= FIRST_PERIOD * end, "must be at least twice the 'end'");
        Require.that("band_tolerance", bandTolerance >= 1e-5 && bandTolerance < 1, "must lie between 1e-5 and 1");
    }

    public HarmonicTransient() {
        this(1, null, 3e-3, true);
    }

    /** Up to a time, in s. */
    public static HarmonicTransient until(double end) {
        return new HarmonicTransient(end, null, new HarmonicTransient().bandTolerance, true);
    }

    public HarmonicTransient period(double seconds) {
        return new HarmonicTransient(end, seconds, bandTolerance, errorEstimate);
    }

    public HarmonicTransient bandTolerance(double share) {
        return new HarmonicTransient(end, period, share, errorEstimate);
    }

    public HarmonicTransient errorEstimate(boolean wanted) {
        return new HarmonicTransient(end, period, bandTolerance, wanted);
    }

    /** The tables {@code history} and {@code peaks}, for some quantities at some points. */
    public Results solve(Model model, List<double[]> points, String... quantities) {
        return Results.of(this, model, Outputs.none().probes(points, quantities));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        double repeat = Objects.requireNonNullElse(period, FIRST_PERIOD * end);
        TransferFunctions transfers = new TransferFunctions(model, probesOf(outputs), errorEstimate, recorder.log());
        List<DoubleUnaryOperator> histories = transfers.histories(spectra(transfers, repeat));
        for (int growth = 0;
                period == null && growth < MOST_GROWTHS && tail(histories, transfers, repeat) > QUIET;
                growth++) {
            repeat *= GROWTH;
            histories = transfers.histories(spectra(transfers, repeat));
        }
        spectra(transfers, repeat).forEach(spectrum -> spectrum.warnIfCut(CUT * bandTolerance, recorder.log()));
        double left = tail(histories, transfers, repeat);
        if (left > QUIET) {
            recorder.log()
                    .warn(
                            "After %s s the response still has %s of its peak, and about so much comes back at the start of the history. Lengthen 'period', or give the model a loss.",
                            Text.number(TAIL_FROM * repeat), Text.number(left));
        }
        recorder.log().resolve("analysis.period", repeat);
        transfers.summary().forEach(recorder::summary);
        Table history = Table.of("history", "time", "quantity", "x", "y", "z", "value");
        Table peaks = Table.of("peaks", "quantity", "x", "y", "z", "peak", "peak_time");
        double[] times = times(end, transfers);
        List<double[]> values = histories.stream()
                .map(own -> Arrays.stream(times).map(own).toArray())
                .toList();
        for (int i = 0; i < times.length; i++) {
            for (int probe = 0; probe < values.size(); probe++) {
                history.add(times[i], transfers.quantity(probe), transfers.point(probe), values.get(probe)[i]);
            }
        }
        for (int probe = 0; probe < values.size(); probe++) {
            double[] own = values.get(probe);
            int peak = IntStream.range(0, own.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.abs(own[i])))
                    .orElseThrow();
            peaks.add(transfers.quantity(probe), transfers.point(probe), own[peak], times[peak]);
        }
        recorder.rows(history);
        recorder.rows(peaks);
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        TransferFunctions transfers = new TransferFunctions(model, probesOf(outputs), errorEstimate, log);
        return transfers.check(spectra(transfers, Objects.requireNonNullElse(period, FIRST_PERIOD * end)));
    }

    private List<SignalSpectrum> spectra(TransferFunctions transfers, double repeat) {
        return transfers.signals().stream()
                .map(signal -> new SignalSpectrum(signal, end, repeat, 0, bandTolerance))
                .toList();
    }

    /** The largest value late in the period, as a share of the largest of all. Each quantity is judged against those of its kind. */
    private static double tail(List<DoubleUnaryOperator> histories, TransferFunctions transfers, double repeat) {
        Map<Character, double[]> sizes = new HashMap<>();
        for (int probe = 0; probe < histories.size(); probe++) {
            double[] own = sizes.computeIfAbsent(transfers.quantity(probe).charAt(0), unused -> new double[2]);
            for (double time : times(TAIL_TO * repeat, transfers)) {
                int part = time < TAIL_FROM * repeat ? 0 : 1;
                own[part] = Math.max(own[part], Math.abs(histories.get(probe).applyAsDouble(time)));
            }
        }
        return sizes.values().stream()
                .mapToDouble(own -> own[1] == 0 ? 0 : own[1] / Math.max(own[0], own[1]))
                .max()
                .orElse(0);
    }

    private static double[] times(double to, TransferFunctions transfers) {
        int count =
                (int) Math.min(MOST_SAMPLES, Math.max(FEWEST_SAMPLES, SAMPLES_PER_CYCLE * transfers.highest() * to));
        return IntStream.rangeClosed(0, count).mapToDouble(i -> to * i / count).toArray();
    }

    private static Outputs probesOf(Outputs outputs) {
        Outputs.Probes probes = outputs.probes();
        outputs.requireNoneOfSound("harmonic_transient");
        if (probes == null || probes.points().isEmpty() || outputs.farField() != null || outputs.averages() != null) {
            throw new InputException(
                            "'harmonic_transient' gives the history at probes, and nothing else. Ask for those alone.")
                    .under("outputs");
        }
        if (probes.quantities().contains("von_mises")) {
            throw new InputException(
                            "'von_mises' is not linear in the field, so it cannot be summed. Ask for the stresses.")
                    .under("outputs", "probes");
        }
        return outputs.field(false);
    }
}
