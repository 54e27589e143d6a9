package dev.anechoic.studies.random;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.examination.Parts;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.spectrum.Transcendental;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The response to the study's loads times one Gaussian white noise. Densities are two-sided, per rad/s. */
@Plugin(
        name = "random",
        summary = "Spectra, variances and sample histories under white noise, also with fractional damping.")
public record RandomResponse(
        @Option(
                value = "Where to give the spectra. Without a closed form, the noise stops at the highest.",
                unit = "Hz",
                required = true)
        Frequencies frequencies,

        @Option(value = "The density S₀ of the noise, whose correlation is 2π S₀ δ(t).", unit = "s")
        double density,

        @Option("The undamped modes that the closed form is built on; 0 integrates the direct spectra instead.")
        int modes,

        @Option("Histories from rest, by Monte Carlo.") @Nullable
        MonteCarlo monteCarlo)
        implements Analysis {

    public RandomResponse {
        Require.positive("density", density);
        Require.between("modes", modes, 0, 200);
    }

    public RandomResponse() {
        this(Frequencies.of(), 1, 40, null);
    }

    public static RandomResponse over(Frequencies frequencies, double density) {
        return new RandomResponse(frequencies, density, 40, null);
    }

    /** With so many histories from rest, up to a time and a step apart, both in s. */
    public RandomResponse monteCarlo(double end, double step, int samples) {
        return new RandomResponse(frequencies, density, modes, new MonteCarlo(end, step, samples, 1));
    }

    public RandomResponse modes(int given) {
        return Options.with(this, "modes", given);
    }

    /** The tables {@code spectra}, {@code cross_spectra} and {@code covariance}, and with histories {@code history} and {@code growth}. */
    public Results solve(Model model, List<double[]> points, String... quantities) {
        return Results.of(this, model, Outputs.none().probes(points, quantities));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(model, log);
        probes(problem, model, outputs);
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Log log = recorder.log();
        Problem problem = assemble(model, log);
        List<Probe> probes = probes(problem, model, outputs);
        FrequencySystem system = new FrequencySystem(problem, model.solver());
        BandLimited direct = new BandLimited(
                omega -> Probe.readAll(probes, system.solve(problem.cases().get(0), omega)),
                frequencies.band().highest());
        for (double frequency : frequencies.values()) {
            DenseMatrix cross = direct.spectra(2 * Math.PI * frequency).times(density);
            recorder.rows(perProbe("spectra", "frequency", frequency, probes, List.of("density"), i ->
                    new double[] {cross.real(i, i)}));
            Table pairs = Table.of("cross_spectra", "frequency", "first", "second", "re", "im");
            forPairs(probes.size(), (i, j) -> pairs.add(frequency, i + 1, j + 1, cross.get(i, j)));
            recorder.rows(pairs);
        }
        FractionalModes closed = modes > 0 && FractionalModes.apply(problem, frequencies.values())
                ? new FractionalModes(problem, model.solver(), probes, modes)
                : null;
        log.resolve(
                "analysis.variances",
                closed != null
                        ? "closed form, on at most " + modes + " modes"
                        : "quadrature up to the highest frequency");
        DenseMatrix covariance =
                closed != null ? log.time("variances", closed::covariance) : Parallel.alone(direct::covariance);
        if (!problem.layout().openings().isEmpty()) {
            warnOfUntunedShare(direct, covariance, problem.band().lowest(), log);
        }
        Table table = Table.of("covariance", "first", "second", "value");
        forPairs(probes.size(), (i, j) -> table.add(i + 1, j + 1, density * covariance.real(i, j)));
        recorder.rows(table);
        if (monteCarlo != null) {
            int steps = (int) Math.round(monteCarlo.end / monteCarlo.step);
            if (direct.highest() * monteCarlo.step > Math.PI) {
                log.warn(
                        "The histories' step cannot follow the highest frequency. Shorten it to below %s s.",
                        Text.number(Math.PI / direct.highest()));
            }
            record(
                    monteCarlo,
                    closed != null ? closed.impulse(monteCarlo.step, steps) : direct.impulse(monteCarlo.step, steps),
                    probes,
                    recorder);
        }
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.summary("residual", system.residual());
    }

    /** The band is never a single frequency, so that the terms stay apart. */
    private Problem assemble(Model model, Log log) {
        Problem problem = model.assemble(
                Band.between(
                        0.5 * frequencies.band().lowest(), frequencies.band().highest()),
                log);
        new Parts(problem).warnOfUndriven();
        return problem;
    }

    private static void warnOfUntunedShare(BandLimited direct, DenseMatrix covariance, double lowest, Log log) {
        DenseMatrix below = direct.spectra(lowest / 2).times(2 * lowest);
        if (IntStream.range(0, below.rows()).anyMatch(i -> below.real(i, i) > 0.1 * covariance.real(i, i))) {
            log.warn(
                    "Over a tenth of a variance lies below %s Hz, where the exterior may not be accurate. Start 'frequencies' lower.",
                    Text.number(lowest / (2 * Math.PI)));
        }
    }

    private List<Probe> probes(Problem problem, Model model, Outputs outputs) {
        new ModeShapeWriter(problem.layout(), outputs, "random");
        List<Probe> probes = Probe.all(problem.layout(), outputs.probes());
        Require.that(
                "outputs",
                !probes.isEmpty() && probes.size() <= 300,
                "needs from 1 to 300 probes for a random response");
        Require.that("sources", problem.cases().size() == 1, "must make one load case, which the noise multiplies");
        if (monteCarlo != null) {
            new Transcendental(problem, model.solver()).requireAnalytic("monte_carlo");
        }
        return probes;
    }

    private void record(MonteCarlo plan, double[][] impulse, List<Probe> probes, Recorder recorder) {
        Samples samples = recorder.log()
                .time("histories", () -> Samples.draw(impulse, density, plan.step, plan.samples, plan.seed));
        IntStream.range(0, impulse[0].length).forEach(n -> {
            recorder.rows(perProbe("history", "time", n * plan.step, probes, List.of("value"), i ->
                    new double[] {samples.first()[i][n]}));
            recorder.rows(perProbe(
                    "growth",
                    "time",
                    n * plan.step,
                    probes,
                    List.of("impulse_response", "variance", "sample_variance"),
                    i -> new double[] {impulse[i][n], samples.expected()[i][n], samples.variance()[i][n]}));
        });
    }

    private static Table perProbe(
            String name,
            String key,
            double at,
            List<Probe> probes,
            List<String> columns,
            IntFunction<double[]> values) {
        Table table = Table.of(
                name,
                Stream.concat(Stream.of(key, "quantity", "x", "y", "z"), columns.stream())
                        .toArray(String[]::new));
        for (int i = 0; i < probes.size(); i++) {
            table.add(at, probes.get(i).quantity().name(), probes.get(i).point(), values.apply(i));
        }
        return table;
    }

    private static void forPairs(int count, BiConsumer<Integer, Integer> pair) {
        IntStream.range(0, count).forEach(i -> IntStream.range(i, count).forEach(j -> pair.accept(i, j)));
    }

    /** The histories to draw. */
    public record MonteCarlo(
            @Option(value = "The last time.", unit = "s", required = true)
            double end,

            @Option(value = "The time step.", unit = "s", required = true)
            double step,

            @Option("The number of histories.") int samples,
            @Option("The seed of the noise.") int seed) {
        public MonteCarlo {
            Require.that(
                    "step",
                    step > 0 && end >= step && end / step <= 1e6,
                    "must be positive, and give from one to a million times");
            Require.between("samples", samples, 1, 1_000_000);
        }

        public MonteCarlo() {
            this(1, 1, 200, 1);
        }
    }
}
