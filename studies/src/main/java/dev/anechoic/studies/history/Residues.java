package dev.anechoic.studies.history;

import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.internal.eigen.MatrixFunction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.modal.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The probes' responses as Σ r / (ω - ωₖ) less its mirror image, with a row of r for each probe and a column for each pole.
 * A simple mode x has r = x (xᵀ f) / (xᵀ Z' x). Roots that coalesce, at zero or at critical damping, have no residues of
 * their own, and are replaced by direct responses on a circle round them.
 */
final class Residues {
    /** The points on the right half of such a circle. */
    private static final int NODES = 12;

    /** Roots this close to the imaginary axis and to each other, relative to their size, have coalesced. */
    private static final double CLOSE = 3e-3;

    private final Problem problem;
    private final FrequencySystem system;
    private final List<Probe> probes;
    private final List<Mode> simple;
    private final List<Circle> critical = new ArrayList<>();
    private final @Nullable Circle origin;

    /** Two poles at plus and minus this frequency, far too low to show, stand for a double one at zero. */
    private final double slowest;

    private final boolean conservative;
    private final DenseMatrix readings;
    private final DenseMatrix shapes;

    /** Takes modes by rising modulus, of which so many are rigid, for a history of some duration. */
    Residues(SparseSolver solver, List<Mode> modes, int rigid, List<Probe> probes, double duration) {
        problem = modes.get(0).shape().problem();
        system = new FrequencySystem(problem, solver);
        this.probes = probes;
        slowest = 1e-5 / duration;
        simple = new ArrayList<>(modes.subList(Math.min(rigid, modes.size()), modes.size()));
        // Each rigid motion may have a drift, far too slow for a direct response to be accurate near it.
        double elastic =
                simple.isEmpty() ? 0 : omega(Math.min(rigid, simple.size() - 1)).norm();
        List<Mode> swift = simple.stream()
                .dropWhile(mode -> rigid > 0
                        && !oscillates(mode.shape().omega())
                        && mode.shape().omega().norm() < 0.05 * elastic)
                .toList();
        origin = rigid == 0
                ? null
                : new Circle(
                        Complex.ZERO,
                        swift.isEmpty()
                                ? 1 / duration
                                : 0.3 * swift.get(0).shape().omega().norm());
        swift.forEach(mode -> encircle(mode.shape().omega(), modes));
        conservative = modes.stream().allMatch(mode -> mode.frequency().getImaginary() == 0);
        readings = DenseMatrix.of(
                probes.size(),
                simple.size(),
                (i, k) -> probes.get(i).read(simple.get(k).shape()));
        shapes = DenseMatrix.beside(
                problem.unknowns().count(),
                simple.stream().map(mode -> mode.shape().values()).toList());
    }

    private void encircle(Complex root, List<Mode> modes) {
        Complex centre = new Complex(0, root.getImaginary());
        ToDoubleFunction<Mode> distance =
                mode -> mode.shape().omega().subtract(centre).norm() / root.norm();
        List<Mode> near = simple.stream()
                .filter(mode -> distance.applyAsDouble(mode) < CLOSE)
                .toList();
        if (near.size() > 1
                || (near.size() == 1 && oscillates(near.get(0).shape().omega()))) {
            double gap = modes.stream()
                    .filter(mode -> !near.contains(mode))
                    .mapToDouble(distance)
                    .min()
                    .orElse(1);
            if (gap > 9 * near.stream().mapToDouble(distance).max().orElseThrow()) {
                critical.add(new Circle(centre, Math.min(0.05, gap / 3) * root.norm()));
                simple.removeAll(near);
            }
        }
    }

    /** The modes whose poles come first. */
    List<Mode> simple() {
        return simple;
    }

    List<Complex> poles() {
        List<Complex> poles = new ArrayList<>(
                simple.stream().map(mode -> mode.shape().omega()).toList());
        critical.forEach(circle -> poles.addAll(circle.points()));
        if (origin != null) {
            poles.add(new Complex(slowest));
        }
        return poles;
    }

    DenseMatrix of(LoadCase loadCase) {
        DenseMatrix work = DenseMatrix.of(simple.size(), 1, (k, j) -> work(loadCase, k));
        return withCircles(
                readings.scaleColumns(
                        k -> conservative ? work.get(k, 0).divide(omega(k).multiply(-2)) : share(work, k)),
                loadCase);
    }

    /** The residues of a free vibration. A series in ω² has no orthogonality in a mass, and takes Dumont and de Oliveira's fit in the stiffness. */
    DenseMatrix released(InitialConditions start) {
        if (problem.operator().terms().stream()
                .allMatch(term -> term.factor().power().orElse(0) <= 2)) {
            return of(start.asLoads(problem));
        }
        Require.that(
                "initial",
                conservative,
                "and 'initial_rate' need a series to be undamped; use exact or ordinary members");
        DenseMatrix forces = problem.operator().times(Complex.ZERO, shapes);
        Lu stiffness = Lu.of(forces.transposeTimes(shapes));
        DenseMatrix moved =
                stiffness.solve(forces.transposeTimes(start.displacement().atNodes()));
        DenseMatrix moving =
                stiffness.solve(forces.transposeTimes(start.velocity().atNodes()));
        InitialConditions rigid = new InitialConditions(
                start.displacement().minus(shapes.times(moved)),
                start.velocity().minus(shapes.times(moving)));
        return withCircles(
                readings.scaleColumns(k -> moved.get(k, 0)
                        .multiplyPlusI()
                        .subtract(moving.get(k, 0).divide(omega(k)))
                        .divide(2)),
                rigid.asLoads(problem));
    }

    /** The sum over the poles at a real frequency. */
    DenseMatrix sum(DenseMatrix residues, double omega) {
        return sum(residues, new Complex(omega));
    }

    /** Over as many of the first poles as there are columns. */
    private DenseMatrix sum(DenseMatrix residues, Complex omega) {
        List<Complex> poles = poles();
        return residues.times(DenseMatrix.of(
                        residues.columns(),
                        1,
                        (k, j) -> poles.get(k).negate().add(omega).reciprocal()))
                .minus(residues.conjugate()
                        .times(DenseMatrix.of(
                                residues.columns(),
                                1,
                                (k, j) -> poles.get(k).conjugate().add(omega).reciprocal())));
    }

    /** What the modes that were left out give at a real frequency. For a free model at rest, that is relieved of its inertia. */
    DenseMatrix missing(LoadCase loadCase, DenseMatrix residues, double omega) {
        if (origin == null || omega > 0) {
            return Probe.readAll(probes, system.solve(loadCase, new Complex(omega)))
                    .minus(sum(residues, omega));
        }
        DenseMatrix half = moment(
                remainders(origin, loadCase, residues.block(0, 0, probes.size(), residues.columns() - 1)), origin, 0);
        return half.plus(half.conjugate());
    }

    private DenseMatrix withCircles(DenseMatrix ofSimple, LoadCase loadCase) {
        DenseMatrix all = ofSimple;
        for (Circle circle : critical) {
            all = all.beside(
                    responses(circle, loadCase).scaleColumns(circle::offset).times(0.5 / NODES));
        }
        if (origin == null) {
            return all;
        }
        // With a₁ / ω + a₂ / ω² left of H near zero, r = a₁ / 2 + a₂ / 2ε. That also makes up for errors in the drifts.
        DenseMatrix responses = remainders(origin, loadCase, all);
        DenseMatrix first = moment(responses, origin, 1);
        DenseMatrix second = moment(responses, origin, 2);
        return all.beside(DenseMatrix.of(
                probes.size(), 1, (i, j) -> new Complex(second.real(i, 0) / slowest, first.imaginary(i, 0))));
    }

    /** The right half's part of the mean of H ωⁿ round a circle. */
    private static DenseMatrix moment(DenseMatrix responses, Circle circle, int power) {
        return responses.times(DenseMatrix.of(
                NODES, 1, (node, j) -> circle.offset(node).pow(power).multiply(0.5 / NODES)));
    }

    private DenseMatrix responses(Circle circle, LoadCase loadCase) {
        return round(circle, omega -> Probe.readAll(probes, system.solve(loadCase, omega)));
    }

    private DenseMatrix round(Circle circle, Function<Complex, DenseMatrix> column) {
        return DenseMatrix.beside(
                probes.size(), circle.points().stream().map(column).toList());
    }

    /** The responses round a circle, less what the poles with these residues give. */
    private DenseMatrix remainders(Circle circle, LoadCase loadCase, DenseMatrix residues) {
        return responses(circle, loadCase).minus(round(circle, omega -> sum(residues, omega)));
    }

    /** Repeated complex modes are not orthogonal of themselves, and are normalised together. One that is its own mirror image counts half. */
    private Complex share(DenseMatrix work, int mode) {
        Complex root = omega(mode);
        int[] equal = IntStream.range(0, simple.size())
                .filter(other -> omega(other).subtract(root).norm() < 1e-9 * root.norm())
                .toArray();
        DenseMatrix block = shapes.selectColumns(equal);
        MatrixFunction operator = problem.operator()::at;
        DenseMatrix slope = operator.slope(oscillates(root) ? root : new Complex(0, root.getImaginary()))
                .times(block);
        return Lu.of(block.transposeTimes(slope))
                .solve(work.selectRows(equal))
                .get(Arrays.binarySearch(equal, mode), 0)
                .multiply(oscillates(root) ? 1 : 0.5);
    }

    /** The work of a case's loads, and of the forces that its prescribed motions need, on a mode. */
    private Complex work(LoadCase loadCase, int mode) {
        DenseMatrix loads = problem.excite(loadCase, omega(mode)).rightHandSide();
        DenseMatrix shape = shapes.select(problem.reduction().freeUnknowns(), new int[] {mode});
        return shape.transposeTimes(loads).get(0, 0);
    }

    private Complex omega(int mode) {
        return simple.get(mode).shape().omega();
    }

    private static boolean oscillates(Complex omega) {
        return omega.getReal() > 1e-7 * omega.norm();
    }

    /** A circle about a point of the imaginary axis. */
    private record Circle(Complex centre, double radius) {
        Complex offset(int node) {
            return new Complex(0, Math.PI * ((node + 0.5) / NODES - 0.5)).exp().multiply(radius);
        }

        List<Complex> points() {
            return IntStream.range(0, NODES)
                    .mapToObj(node -> centre.add(offset(node)))
                    .toList();
        }
    }
}
