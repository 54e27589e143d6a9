package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Estimates the relative error of the probes and the far field, or of the field in the mesh if there are neither. */
public final class Estimator {
    private static final int MOST_PROBES_BEYOND = 8;
    /** An error below this calls for no advice. */
    private static final double NEGLIGIBLE = 1e-9;

    /** An error above this is no longer linear in the imbalance. */
    private static final double LINEAR_UP_TO = 0.1;
    /** The far field is sampled in so many directions, and in 3D this far out of the plane z = 0, which may be one of symmetry. */
    private static final int FAR_FIELD_DIRECTIONS = 10;

    private static final double FAR_FIELD_TILT = 0.3;

    private final Model model;
    private final Problem problem;
    private final List<Probe> probes;
    private final boolean farField;
    private final @Nullable HelmholtzSurface envelope;
    private final List<Exterior> references;
    private final Exterior recommended;
    private boolean soughtBetter;
    private @Nullable BetterExterior better;

    public Estimator(Model model, Problem problem, List<Probe> probes, boolean farField) {
        this.model = model;
        this.problem = problem;
        List<Probe> beyond =
                probes.stream().filter(probe -> probe.location() == null).toList();
        int stride = 1 + beyond.size() / MOST_PROBES_BEYOND;
        this.probes = Stream.concat(
                        probes.stream().filter(probe -> probe.location() != null),
                        IntStream.range(0, beyond.size())
                                .filter(i -> i % stride == 0)
                                .mapToObj(beyond::get))
                .toList();
        this.farField = farField;
        envelope = envelopeOf(problem.layout());
        references = Offers.all(Exterior.Purpose.REFERENCE, problem.layout(), problem.band());
        recommended = Offers.all(Exterior.Purpose.AUTOMATIC, problem.layout(), problem.band())
                .get(0);
    }

    /** Whether a problem has anything that the estimate can judge: a fluid or a solid. */
    public static boolean applies(Problem problem) {
        return problem.layout().regions().stream().anyMatch(region -> region.physics() instanceof Continuum);
    }

    /** @param factors those that gave the solution */
    public ErrorEstimate of(Solution solution, FrequencySystem.Factorised factors) {
        OutputContext reading = new OutputContext(solution);
        DenseMatrix loads = solution.loadCase().waves().isEmpty()
                ? BetterExterior.loads(problem, solution)
                : new DenseMatrix(problem.unknowns().count(), 1);
        // A probe beside a point source has its singular part exactly, so the cells there err far less.
        List<IncidentWave> probed = solution.loadCase().direct().stream()
                .filter(source -> probes.stream()
                        .map(Probe::location)
                        .anyMatch(at -> at != null && source.errorLeft(at.cell()) < 1))
                .toList();
        MeshError mesh = new MeshError(
                solution,
                loads,
                cell -> probed.stream()
                        .mapToDouble(source -> source.errorLeft(cell))
                        .reduce(1, Math::min));
        OutputContext travelling = respond(solution, factors, mesh.forces());
        double discretisation = sizeOf(travelling, reading, mesh, true);
        double exterior = 0;
        if (envelope != null) {
            exterior = SpuriousReflection.relativeSize(envelope, reading);
        } else if (problem.layout().openings().stream()
                .map(Opening::exterior)
                .anyMatch(each -> each.radiates() && !each.isExact(problem.space()))) {
            exterior = betterExterior()
                    .map(other -> errorAgainst(other, reading, factors, mesh))
                    .orElse(0.0);
        }
        return new ErrorEstimate(
                saturated(exterior),
                saturated(discretisation),
                Math.hypot(exterior, discretisation) < NEGLIGIBLE
                        ? "Neither the mesh nor the exterior limits the accuracy." + unseen()
                        : advice(exterior > discretisation));
    }

    /** A first-order estimate grows without bound, but two fields of one size differ by at most twice that size. */
    private static double saturated(double error) {
        return error / Math.hypot(1, error / 2);
    }

    /** A large error is worth the better model's own solve. */
    private double errorAgainst(
            BetterExterior other, OutputContext reading, FrequencySystem.Factorised factors, MeshError mesh) {
        Solution solution = reading.solution();
        double linear = sizeOf(respond(solution, factors, other.imbalance(solution)), reading, mesh, false);
        if (linear < LINEAR_UP_TO) {
            return linear;
        }
        Solution truth = other.solve(solution);
        // The regions' unknowns come first in both, and only they are read.
        DenseMatrix change = solution.values().copy();
        int shared = Math.min(change.rows(), truth.values().rows());
        change.setBlock(0, 0, change.block(0, 0, shared, 1).minus(truth.values().block(0, 0, shared, 1)));
        return sizeOf(
                new OutputContext(problem.vibration(solution.omega(), change)), new OutputContext(truth), mesh, false);
    }

    private synchronized Optional<BetterExterior> betterExterior() {
        if (!soughtBetter) {
            soughtBetter = true;
            better = BetterExterior.of(model, problem.band(), references).orElse(null);
            if (better == null) {
                problem.log()
                        .warn(
                                "No more accurate treatment serves this exterior, so the error estimate leaves out its share.");
            }
        }
        return Optional.ofNullable(better);
    }

    private OutputContext respond(Solution solution, FrequencySystem.Factorised factors, DenseMatrix forces) {
        return new OutputContext(solution.problem().vibration(solution.omega(), factors.deflection(forces)));
    }

    /** The largest relative size of a change in any kind of output, with the cells' local error if that is wanted. */
    private double sizeOf(OutputContext change, OutputContext reading, MeshError mesh, boolean local) {
        Map<OutputKind, double[]> sums = new HashMap<>();
        Solution still = problem.vibration(
                reading.solution().omega(), new DenseMatrix(problem.unknowns().count(), 1));
        for (Probe probe : probes) {
            double[] sum = sums.computeIfAbsent(OutputKind.of(probe.quantity()), unused -> new double[2]);
            add(sum, probe.read(change), probe.read(reading));
            Location at = probe.location();
            if (local && at != null) {
                add(
                        sum,
                        probe.quantity()
                                .value()
                                .apply(new LocalError(
                                        still.at(at),
                                        mesh.valueError(at.cell()),
                                        mesh.gradientError(at.cell()),
                                        still)),
                        Complex.ZERO);
            }
        }
        if (farField && envelope != null) {
            double[] sum = sums.computeIfAbsent(OutputKind.FAR_FIELD, unused -> new double[2]);
            for (double[] direction :
                    Directions.around(Directions.Plane.XY, FAR_FIELD_DIRECTIONS).vectors()) {
                double[] tilted = Vectors.unit(Vectors.of(
                        direction[0], direction[1], problem.space().ambient().dimension() == 3 ? FAR_FIELD_TILT : 0));
                add(sum, change.outgoing().farAlong(tilted), reading.outgoing().farAlong(tilted));
            }
        }
        return sums.values().stream()
                .filter(sum -> sum[1] > 0)
                .mapToDouble(sum -> Math.sqrt(sum[0] / sum[1]))
                .max()
                .orElseGet(() -> Math.hypot(mesh.normOf(change.solution().values()), local ? mesh.localNorm() : 0));
    }

    private static void add(double[] sums, Complex error, Complex value) {
        sums[0] += error.norm() * error.norm();
        sums[1] += value.norm() * value.norm();
    }

    private String unseen() {
        return problem.layout().regions().stream().allMatch(region -> region.physics() instanceof Continuum)
                ? ""
                : " The estimate does not cover plates, shells or members.";
    }

    private String advice(boolean exterior) {
        if (!exterior) {
            return Text.format(
                            "The mesh limits the accuracy: raise 'order' to %d, or refine it.",
                            problem.space().order() + 1)
                    + unseen();
        }
        Opening opening = problem.layout().openings().stream()
                .filter(each -> each.exterior().radiates())
                .findFirst()
                .orElseThrow();
        Exterior refined = opening.exterior()
                .refined(problem.space())
                .filter(other -> !other.equals(opening.exterior()))
                .orElse(recommended);
        return Text.format(
                        "The exterior limits the accuracy: on '%s' use %s, or move the boundary out and round off its corners.",
                        opening.boundary(), Settings.entryOf(refined))
                + unseen();
    }

    private static @Nullable HelmholtzSurface envelopeOf(Layout layout) {
        try {
            return layout.openings().stream()
                                    .allMatch(opening -> opening.exterior().radiates())
                            && OpenSpace.arePlain(OpenSpace.allOf(layout, "The estimate"))
                    ? HelmholtzSurface.of(layout, "The estimate")
                    : null;
        } catch (InputException notFreeSpace) {
            return null;
        }
    }

    /** Outputs that are summed together. A scattered field is kept apart from the total, which may be far larger. */
    private record OutputKind(String unit, boolean scattered) {
        static final OutputKind FAR_FIELD = new OutputKind("far field", true);

        static OutputKind of(Quantity quantity) {
            return new OutputKind(quantity.unit(), quantity.name().startsWith("scattered"));
        }
    }
}
