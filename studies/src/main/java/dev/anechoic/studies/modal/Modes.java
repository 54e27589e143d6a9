package dev.anechoic.studies.modal;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.estimate.Eigenvalues;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.spectrum.AppliedSpectrum;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.spectrum.Transcendental;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.internal.tuning.SpectralRun;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Solves Z(ω) u = 0: the natural modes of a closed model, or the complex resonances of an open one. */
@Plugin(
        name = "modes",
        summary = "Natural frequencies and mode shapes; with an exterior, resonances and their Q factors.")
public record Modes(
        @Option("The number of modes.") int count,

        @Option(value = "The frequency, perhaps complex, to search around; without it, the lowest modes.", unit = "Hz")
        @Nullable
        Complex near,

        @Option(
                value =
                        "Finds every mode within this distance of 'near', however many there are, by counting or on contours.",
                unit = "Hz")
        @Nullable
        Double radius,

        @Option(SpectralRun.OPTION) @Nullable Boolean errorEstimate)
        implements Analysis {
    private static final String INSTEAD = ", or find the peaks of a 'harmonic' sweep";

    /** In a model without loss, an imaginary part below this share of a frequency is rounding. */
    private static final double ROUNDING = 1e-4;

    /** The search that judges another finds so many modes more, or looks this much further. */
    private static final int SPARE = 2;

    private static final double WIDER = 1.1;

    public Modes {
        Require.between("count", count, 1, 5000);
        Require.that(
                "near",
                near == null || (near.isFinite() && near.getReal() >= 0),
                "must have a real part that is not negative");
        near = near == null || near.isZero() ? null : near;
        Require.that("radius", radius == null || (radius > 0 && near != null), "must be positive, and needs 'near'");
    }

    public Modes(int count, @Nullable Complex near, @Nullable Double radius) {
        this(count, near, radius, null);
    }

    public Modes() {
        this(6, null, null);
    }

    public static Modes lowest(int count) {
        return new Modes(count, null, null);
    }

    public static Modes near(Complex frequency, int count) {
        return new Modes(count, frequency, null);
    }

    /** Every mode in a circle of the complex plane, in Hz. */
    public static Modes within(Complex centre, double radius) {
        return new Modes(1, centre, radius);
    }

    /** The modes, by rising frequency. */
    public List<Mode> solve(Model model) {
        return solve(model, new Log());
    }

    /** The same, with warnings and times added to a log. */
    public List<Mode> solve(Model model, Log log) {
        return search(model, false, log).found().modes;
    }

    public Modes errorEstimate(boolean wanted) {
        return new Modes(count, near, radius, wanted);
    }

    private SpectralRun<Found> search(Model model, @Nullable Boolean estimated, Log log) {
        return new SpectralRun<>(
                new SpectralRun.Search<>() {
                    @Override
                    public Found solve(Model variant, boolean generous, Log own) {
                        Problem problem = assemble(variant, own);
                        Modes wider = generous && near != null
                                ? new Modes(count + SPARE, near, radius == null ? null : WIDER * radius)
                                : Modes.this;
                        return new Found(problem, wider.solve(variant, problem));
                    }

                    @Override
                    public Eigenvalues eigenvalues(Found found) {
                        return new Eigenvalues(
                                found.problem,
                                List.of(found.modes.stream()
                                        .map(Mode::frequency)
                                        .toList()),
                                Objects.requireNonNull(found.problem.band().reference())
                                        .isZero(),
                                row -> true,
                                found.modes.stream().map(Mode::shape).toList());
                    }
                },
                model,
                band(),
                estimated,
                log);
    }

    /** Where the modes are sought, if that is known. */
    private Band band() {
        return near == null ? Band.NONE : Band.at(2 * Math.PI * near.norm()).frozenAt(near.multiply(2 * Math.PI));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        ModeShapeWriter.check(model, outputs, "modes");
        SpectralRun<Found> run = search(model, errorEstimate, recorder.log());
        Problem problem = run.found().problem;
        ModeShapeWriter shapes = new ModeShapeWriter(problem.layout(), outputs, "modes");
        recorder.grownCells(problem.grownCells());
        recorder.summary("unknowns", problem.reduction().freeCount());
        List<Mode> modes = run.found().modes;
        run.summarise(recorder);
        Table table = Table.of("modes", "mode", "frequency_re", "frequency_im", "residual");
        Table damping = Table.of("damping", "mode", "frequency", "q_factor", "damping_ratio");
        for (int number = 1; number <= modes.size(); number++) {
            Mode mode = modes.get(number - 1);
            Complex frequency = mode.frequency();
            table.add(number, frequency, mode.residual());
            if (mode.qualityFactor() < 1e12) {
                damping.add(
                        number,
                        frequency.getReal(),
                        mode.qualityFactor(),
                        -frequency.getImaginary() / frequency.norm());
            }
            shapes.probe(recorder, "mode " + number, mode.shape());
            shapes.draw(recorder, "mode", number, mode.shape());
        }
        recorder.rows(run.withErrors(table));
        if (DryModes.apply(problem) && Transcendental.areNeeded(problem)) {
            recorder.log()
                    .note(
                            "There is no table of wet and dry modes, since the model has exact members or other terms that are not polynomial.");
        } else if (DryModes.apply(problem) && !modes.isEmpty()) {
            recorder.rows(recorder.log().time("eigenvalues", () -> DryModes.beside(modes, problem, model.solver())));
        }
        if (!damping.rows().isEmpty()) {
            recorder.rows(damping);
        }
        recorder.summary(
                "residual", modes.stream().mapToDouble(Mode::residual).max().orElse(0));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(SpectralRun.first(model, band(), log), log);
        new ModeShapeWriter(problem.layout(), outputs, "modes");
        return Forecast.of(problem, model.solver());
    }

    private List<Mode> solve(Model model, Problem problem) {
        if (radius == null && !Transcendental.areNeeded(problem)) {
            return ofPolynomial(model, problem);
        }
        Transcendental roots = new Transcendental(problem, model.solver());
        Complex centre = Objects.requireNonNull(problem.band().reference());
        boolean frozen = problem.operator().terms().stream()
                .anyMatch(term -> term.origin().kind() == Origin.Kind.EXTERIOR && !term.varies());
        Predicate<Vibration> genuine =
                frozen && !centre.isZero() ? new ExteriorFilter(model, problem) : vibration -> true;
        Supplier<List<Vibration>> search = () -> radius != null
                ? roots.within(centre, 2 * Math.PI * radius, genuine)
                : centre.isZero() ? roots.lowest(count, genuine) : roots.near(centre, count, genuine);
        List<Vibration> found = problem.log()
                .time("eigenvalues", problem.reduction().freeCount() < 3000 ? () -> Parallel.alone(search) : search);
        if (radius == null && found.size() < count) {
            problem.log()
                    .warn(
                            "Only %d of the %d modes asked for were found. To look elsewhere, give 'near' and 'radius'.",
                            found.size(), count);
        }
        return modesOf(found, problem, roots.isConservative());
    }

    private List<Mode> ofPolynomial(Model model, Problem problem) {
        Log log = problem.log();
        Complex centre = Objects.requireNonNull(problem.band().reference());
        Optional<List<Vibration>> applied =
                log.time("eigenvalues", () -> AppliedSpectrum.nearest(problem, model.solver(), centre, count));
        if (applied.isPresent()) {
            return modesOf(applied.get(), problem, true);
        }
        List<SparseMatrix> matrices = Spectrum.polynomial(problem, "modes", INSTEAD);
        Spectrum spectrum = new Spectrum(matrices, model.solver());
        boolean radiates = !problem.layout().openings().isEmpty() && !spectrum.isConservative();
        List<Vibration> found = log.time(
                "eigenvalues",
                () -> centre.isZero()
                        ? SealedFluid.lowest(problem, matrices, spectrum, count)
                        : spectrum.near(
                                centre, count, radiates ? new ExteriorFilter(model, problem) : vibration -> true));
        if (found.size() < count) {
            log.warn(
                    radiates
                            ? "Only %d of the %d resonances asked for were found; the other eigenvalues nearby belong to the exterior. Move 'near', or make the exterior more accurate."
                            : "Only %d of the %d modes asked for were found. A finer mesh has more.",
                    found.size(),
                    count);
        }
        return modesOf(found, problem, spectrum.isConservative());
    }

    private static List<Mode> modesOf(List<Vibration> found, Problem problem, boolean conservative) {
        found.stream()
                .mapToDouble(vibration -> vibration.omega().norm())
                .max()
                .ifPresent(omega -> Resolution.check(problem, omega));
        boolean lossless = isLossless(problem);
        return found.stream()
                .map(vibration -> {
                    Complex omega = lossless
                                    && Math.abs(vibration.omega().getImaginary())
                                            < ROUNDING * vibration.omega().norm()
                            ? new Complex(vibration.omega().getReal())
                            : vibration.omega();
                    DenseMatrix values = problem.reduction(vibration.omega()).expand(vibration.shape());
                    Complex peak = ModeShapeWriter.peak(problem, values);
                    DenseMatrix shape = values.times(conservative ? peak.sign().conjugate() : peak.reciprocal());
                    return new Mode(omega.divide(2 * Math.PI), vibration.residual(), problem.vibration(omega, shape));
                })
                .toList();
    }

    /** Real matrices with even powers of ω lose no energy, even if they are unsymmetric, as a fluid on a structure makes them. */
    private static boolean isLossless(Problem problem) {
        return problem.operator().terms().stream()
                .allMatch(term -> term.isPolynomial()
                        && term.factor().power().orElseThrow() % 2 == 0
                        && term.approximation().matrix(Complex.ZERO).isReal());
    }

    private Problem assemble(Model model, Log log) {
        Problem problem = near != null ? tunedTo(near.multiply(2 * Math.PI), model, log) : untuned(model, log);
        new Transcendental(problem, model.solver()).requireAnalytic("modes");
        return problem;
    }

    /** With no frequency given, exteriors that radiate are tuned to where the model is about half a wavelength across. */
    private static Problem untuned(Model model, Log log) {
        List<Double> guesses = new ArrayList<>();
        Mesh mesh = model.space().mesh();
        double size = IntStream.range(0, 3)
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics range = IntStream.range(0, mesh.nodeCount())
                            .mapToDouble(node -> mesh.coordinate(node, axis))
                            .summaryStatistics();
                    return range.getMax() - range.getMin();
                })
                .max()
                .orElseThrow();
        if (model.exteriors().values().stream().anyMatch(Exterior::radiates)) {
            model.regions().values().forEach(physics -> {
                if (physics instanceof Continuum medium) {
                    guesses.add(Math.PI * medium.speeds(mesh.node(0), 1).slowest() / size);
                }
            });
        }
        if (guesses.isEmpty()) {
            return model.assemble(Band.NONE, log);
        }
        double omega = Collections.min(guesses);
        log.resolve("analysis.near", omega / (2 * Math.PI));
        log.warn(
                "An open model has no lowest modes to start from, so resonances were sought around %s Hz. Give 'near' to look elsewhere.",
                Text.number(omega / (2 * Math.PI)));
        return tunedTo(new Complex(omega), model, log);
    }

    private static Problem tunedTo(Complex omega, Model model, Log log) {
        return model.assemble(Band.at(omega.norm()).frozenAt(omega), log);
    }

    private record Found(Problem problem, List<Mode> modes) {}
}
