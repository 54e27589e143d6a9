package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.estimate.Estimator;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Settles {@code order: auto} and {@code type: auto} by trial solves at the ends of the band. Each trial's estimate
 * tells which share is too large, and that one alone is raised, so the trials before the last are cheap.
 */
public final class Tuner {
    private static final double DEFAULT_TOLERANCE = 1e-3;

    /** An estimate may be half the true error, so each share is held to this part of the tolerance. */
    private static final double MARGIN = 0.5;
    /** An error this many times its goal calls for two steps at once. */
    static final double FAR_OFF = 100;
    /** The mesh's error leaks into the exterior's share, so it goes first unless that share is this many times larger. */
    private static final double DOMINANT = 3;
    /** Linear cells are tried only for a looser tolerance than this. */
    private static final double LINEAR_TOLERANCE = 5e-3;
    /** An order above this is reached only step by step. */
    private static final int HIGH_ORDER = 8;

    private static final int HIGHEST_PYRAMID_ORDER = 2;
    /** The cells per wavelength that are assumed where no region has waves. */
    private static final double USUAL_RESOLUTION = 10;

    private final Model model;
    private final Band band;
    private final Outputs outputs;
    private final Log log;
    private final List<String> free;
    private final double tolerance;

    private Tuner(Model model, Band band, Outputs outputs, Log log) {
        this.model = model;
        this.band = band;
        this.outputs = outputs;
        this.log = log;
        free = model.exteriors().keySet().stream()
                .filter(name -> Objects.requireNonNull(model.exteriors().get(name))
                        .automaticTolerance()
                        .isPresent())
                .toList();
        tolerance = model.exteriors().values().stream()
                .flatMapToDouble(exterior -> exterior.automaticTolerance().stream())
                .min()
                .orElse(DEFAULT_TOLERANCE);
    }

    public static Settled settle(Model model, Band band, Outputs outputs, Log log) {
        Tuner tuner = new Tuner(model, band, outputs, log);
        return tuner.free.isEmpty() && !model.hasAutomaticOrder()
                ? new Settled(model, null)
                : log.time("choosing", tuner::search);
    }

    /** The model as the search would start it, found without solving. */
    public static Model start(Model model, Band band) {
        Tuner tuner = new Tuner(model, band, Outputs.none(), new Log());
        Model ordered = model.hasAutomaticOrder() ? model.order(tuner.firstOrder()) : model;
        return tuner.free.isEmpty()
                ? ordered
                : ordered.exteriors(tuner.free, new Candidates(ordered, tuner.free, band).standard());
    }

    private Settled search() {
        Model current = model.hasAutomaticOrder() ? model.order(firstOrder()) : model;
        Candidates candidates = new Candidates(current, free, band);
        Exterior exterior = candidates.first(tolerance);
        Trial trial = trial(current.exteriors(free, exterior));
        Trial best = trial;
        int trials = 1;
        double goal = MARGIN * tolerance;
        while (trial.estimate.exterior() > goal || trial.estimate.discretisation() > goal) {
            ErrorEstimate estimate = trial.estimate;
            boolean meshIsFine = estimate.discretisation() <= goal;
            boolean outer = estimate.exterior() > goal
                    && (meshIsFine || estimate.exterior() > DOMINANT * estimate.discretisation());
            Optional<Exterior> next = outer ? candidates.after(exterior, estimate.exterior(), goal) : Optional.empty();
            try {
                if (next.isPresent()) {
                    exterior = next.get();
                } else if (model.hasAutomaticOrder()) {
                    int order = current.space().order();
                    boolean leaps = estimate.discretisation() > FAR_OFF * goal && order < HIGH_ORDER;
                    current = current.order(order + (leaps ? 2 : 1));
                    exterior = outer ? candidates.restart() : exterior;
                } else {
                    break;
                }
                trial = trial(current.exteriors(free, exterior));
            } catch (InputException beyondReach) {
                break;
            }
            trials++;
            best = trial.estimate.total() < best.estimate.total() ? trial : best;
        }
        return new Settled(best.model, explain(best, trials));
    }

    /** The lowest order whose interpolation error, about (π / points per wavelength)^p / p!, could do. */
    private int firstOrder() {
        Model linear = model.order(1).exteriors(free, (boundary, assembly) -> {});
        double cells = Resolution.check(linear.assemble(band, new Log())).orElse(USUAL_RESOLUTION);
        int order = 1;
        double error = Math.pow(Math.PI / (2 * cells), 2) / 2;
        while (error > tolerance && order < HIGH_ORDER) {
            order++;
            error *= Math.PI / (2 * cells) / (order + 1);
        }
        boolean pyramids = IntStream.range(0, linear.space().mesh().cellCount())
                .anyMatch(cell -> linear.space().mesh().shape(cell) == Shape.PYRAMID);
        return Math.min(
                pyramids ? HIGHEST_PYRAMID_ORDER : HIGH_ORDER, Math.max(order, tolerance < LINEAR_TOLERANCE ? 2 : 1));
    }

    private Trial trial(Model candidate) {
        Problem problem = candidate.assemble(band, new Log());
        if (!Estimator.applies(problem) || problem.cases().isEmpty()) {
            return new Trial(candidate, new ErrorEstimate(0, 0, "Nothing in this model can be estimated."));
        }
        Estimator estimator = new Estimator(
                candidate, problem, Probe.all(problem.layout(), outputs.probes()), outputs.farField() != null);
        FrequencySystem system = new FrequencySystem(problem, candidate.solver());
        double exterior = 0;
        ErrorEstimate worst = new ErrorEstimate(0, 0, "");
        double discretisation = 0;
        for (double omega :
                DoubleStream.of(band.highest(), band.lowest()).distinct().toArray()) {
            try (FrequencySystem.Factorised factors = system.factorise(new Complex(omega))) {
                ErrorEstimate estimate =
                        estimator.of(factors.solve(problem.cases().get(0)), factors);
                exterior = Math.max(exterior, estimate.exterior());
                discretisation = Math.max(discretisation, estimate.discretisation());
                worst = worst.max(estimate);
            }
        }
        return new Trial(candidate, new ErrorEstimate(exterior, discretisation, worst.advice()));
    }

    private String explain(Trial chosen, int trials) {
        ErrorEstimate estimate = chosen.estimate;
        List<String> parts = new ArrayList<>();
        if (model.hasAutomaticOrder()) {
            parts.add("order " + chosen.model.space().order());
        }
        for (String name : free) {
            Exterior exterior = Objects.requireNonNull(chosen.model.exteriors().get(name));
            log.resolve("exterior." + name + ".type", Plugins.nameOf(exterior));
            parts.add(Settings.entryOf(exterior) + " on '" + name + "'");
        }
        boolean met = estimate.total() <= tolerance;
        String choice = Text.format(
                "Chose %s: the %s of %d settings tried%s. Estimated errors: exterior %.1e, discretisation %.1e.",
                String.join(" and ", parts),
                met ? "first" : "most accurate",
                trials,
                met ? " that meets the tolerance of " + Text.number(tolerance) : "",
                estimate.exterior(),
                estimate.discretisation());
        log.resolve("choice", choice);
        if (!met) {
            log.warn(
                    "The tolerance of %s is out of reach on this mesh; the estimated error is %.1e. %s",
                    Text.number(tolerance),
                    estimate.total(),
                    model.hasAutomaticOrder()
                            ? "Refine the mesh, above all at sharp corners and point sources."
                            : estimate.advice());
        }
        return choice;
    }

    /** A model with nothing left to choose, and what was chosen and why, if anything. */
    public record Settled(Model model, @Nullable String choice) {}

    private record Trial(Model model, ErrorEstimate estimate) {}
}
