package dev.anechoic.studies.random;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Shapes;
import dev.anechoic.studies.internal.sweep.DirectSweep;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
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
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 7);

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

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(
                Band.between(
                        0.5 * frequencies.band().lowest(), frequencies.band().highest()),
                log);
        probes(problem, outputs);
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = model.assemble(
                Band.between(
                        0.5 * frequencies.band().lowest(), frequencies.band().highest()),
                recorder.log());
        List<Probe> probes = probes(problem, outputs);
        DirectSweep sweep = new DirectSweep(problem, model.solver());
        DoubleFunction<DenseMatrix> spectra = omega -> {
            DenseMatrix response = new DenseMatrix(1, probes.size());
            sweep.solve(
                    omega / (2 * Math.PI),
                    solution -> response.setBlock(
                            0,
                            0,
                            DenseMatrix.of(
                                    1, probes.size(), (j, i) -> probes.get(i).read(solution))));
            return response.adjointTimes(response).times(density);
        };
        for (double frequency : frequencies.values()) {
            DenseMatrix cross = spectra.apply(2 * Math.PI * frequency);
            recorder.rows(perProbe(
                    "spectra", "frequency", frequency, probes, List.of("density"), i -> List.of(cross.real(i, i))));
            Table pairs = Table.of("cross_spectra", "frequency", "first", "second", "re", "im");
            forPairs(
                    probes.size(),
                    (i, j) -> pairs.add(
                            frequency,
                            "probe " + (i + 1),
                            "probe " + (j + 1),
                            cross.real(i, j),
                            cross.imaginary(i, j)));
            recorder.rows(pairs);
        }
        FractionalModes closed =
                hasClosedForm(problem) ? new FractionalModes(problem, model.solver(), probes, modes) : null;
        recorder.log()
                .resolve(
                        "analysis.variances",
                        closed != null
                                ? "closed form, on at most " + modes + " modes"
                                : "quadrature up to the highest frequency");
        DenseMatrix covariance = closed != null
                ? closed.covariance().times(density)
                : Parallel.alone(() -> integral(spectra).times(2));
        Table table = Table.of("covariance", "first", "second", "value");
        forPairs(probes.size(), (i, j) -> table.add(i + 1, j + 1, covariance.real(i, j)));
        recorder.rows(table);
        if (closed != null && monteCarlo != null) {
            simulate(monteCarlo, closed, probes, recorder);
        }
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.summary("residual", sweep.residual());
    }

    private boolean hasClosedForm(Problem problem) {
        return modes > 0 && FractionalModes.denominator(problem).isPresent();
    }

    private List<Probe> probes(Problem problem, Outputs outputs) {
        new Shapes(problem.layout(), outputs, "random");
        List<Probe> probes = Probe.all(problem.layout(), outputs.probes());
        Require.that(
                "outputs",
                !probes.isEmpty() && probes.size() <= 300,
                "needs from 1 to 300 probes for a random response");
        Require.that("sources", problem.cases().size() == 1, "must make one load case, which the noise multiplies");
        Require.that(
                "monte_carlo",
                monteCarlo == null || hasClosedForm(problem),
                "needs 'modes', and a real symmetric model of ordinary elements whose orders of damping have a denominator of 12 or less");
        return probes;
    }

    /** Octave by octave, halving wherever two Gauss rules disagree; the skirts of a peak lead it there. */
    private DenseMatrix integral(DoubleFunction<DenseMatrix> spectra) {
        double top = frequencies.band().highest();
        return IntStream.rangeClosed(0, 24)
                .mapToObj(octave -> {
                    double high = Math.scalb(top, -octave);
                    double low = octave == 24 ? 0 : high / 2;
                    return refined(spectra, low, high, gauss(spectra, low, high), 0);
                })
                .reduce(DenseMatrix::plus)
                .orElseThrow();
    }

    private static DenseMatrix refined(
            DoubleFunction<DenseMatrix> spectra, double low, double high, DenseMatrix rough, int depth) {
        DenseMatrix left = gauss(spectra, low, (low + high) / 2);
        DenseMatrix right = gauss(spectra, (low + high) / 2, high);
        DenseMatrix fine = left.plus(right);
        if (IntStream.range(0, fine.rows())
                .allMatch(i ->
                        Math.abs(fine.real(i, i) - rough.real(i, i)) <= 1e-6 * fine.real(i, i) + 1e-18 * fine.norm())) {
            return fine;
        }
        if (depth > 24) {
            throw new SolverException("The variance does not converge near " + Text.number(high / (2 * Math.PI))
                    + " Hz. A mode there has no damping, or the model is free.");
        }
        return refined(spectra, low, (low + high) / 2, left, depth + 1)
                .plus(refined(spectra, (low + high) / 2, high, right, depth + 1));
    }

    private static DenseMatrix gauss(DoubleFunction<DenseMatrix> spectra, double low, double high) {
        return IntStream.range(0, RULE.size())
                .mapToObj(q ->
                        spectra.apply(low + (high - low) * RULE.point(q)[0]).times((high - low) * RULE.weight(q)))
                .reduce(DenseMatrix::plus)
                .orElseThrow();
    }

    private void simulate(MonteCarlo plan, FractionalModes closed, List<Probe> probes, Recorder recorder) {
        int steps = (int) Math.round(plan.end / plan.step);
        double[][] impulse = closed.impulse(plan.step, steps);
        int padded = 4 * Integer.highestOneBit(steps + 1);
        var transformer = new FastFourierTransformer(DftNormalization.STANDARD);
        List<Complex[]> gains = Stream.of(impulse)
                .map(row -> transformer.transform(Arrays.copyOf(row, padded), TransformType.FORWARD))
                .toList();
        double[][] first = new double[probes.size()][steps + 1];
        double[][] squares = new double[probes.size()][steps + 1];
        Random random = new Random(plan.seed);
        for (int sample = 0; sample < plan.samples; sample++) {
            Complex[] noise = transformer.transform(
                    IntStream.range(0, padded)
                            .mapToDouble(n -> n > steps
                                    ? 0
                                    : random.nextGaussian() * Math.sqrt(2 * Math.PI * density * plan.step))
                            .toArray(),
                    TransformType.FORWARD);
            for (int i = 0; i < probes.size(); i++) {
                Complex[] gain = gains.get(i);
                Complex[] history = transformer.transform(
                        IntStream.range(0, padded)
                                .mapToObj(n -> gain[n].multiply(noise[n]))
                                .toArray(Complex[]::new),
                        TransformType.INVERSE);
                for (int n = 0; n <= steps; n++) {
                    first[i][n] = sample == 0 ? history[n].getReal() : first[i][n];
                    squares[i][n] += Math.pow(history[n].getReal(), 2) / plan.samples;
                }
            }
        }
        double[] exact = new double[probes.size()];
        for (int index = 0; index <= steps; index++) {
            int n = index;
            Arrays.setAll(
                    exact,
                    i -> exact[i]
                            + Math.PI
                                    * density
                                    * plan.step
                                    * (Math.pow(impulse[i][n], 2) + Math.pow(impulse[i][Math.max(0, n - 1)], 2)));
            recorder.rows(
                    perProbe("history", "time", n * plan.step, probes, List.of("value"), i -> List.of(first[i][n])));
            recorder.rows(perProbe(
                    "growth",
                    "time",
                    n * plan.step,
                    probes,
                    List.of("impulse_response", "variance", "sample_variance"),
                    i -> List.of(impulse[i][n], exact[i], squares[i][n])));
        }
    }

    private static Table perProbe(
            String name,
            String key,
            double at,
            List<Probe> probes,
            List<String> columns,
            IntFunction<List<Double>> values) {
        return new Table(
                name,
                Stream.concat(Stream.of(key, "quantity", "x", "y", "z"), columns.stream())
                        .toList(),
                IntStream.range(0, probes.size())
                        .mapToObj(i -> {
                            double[] point = probes.get(i).point();
                            return Stream.concat(
                                            Stream.<Object>of(
                                                    at, probes.get(i).quantity().name(), point[0], point[1], point[2]),
                                            values.apply(i).stream())
                                    .toList();
                        })
                        .toList());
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
