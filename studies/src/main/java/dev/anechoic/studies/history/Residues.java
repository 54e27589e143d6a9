package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberLoad;
import dev.anechoic.elements.internal.member.Members;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.modal.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The residues of the probes' responses at some modes, as a matrix with a row for each probe and a column for each mode. */
final class Residues {
    private final Problem problem;
    private final List<Mode> modes;
    private final double slowest;
    private final boolean conservative;
    private final DenseMatrix readings;
    private final DenseMatrix shapes;

    /** A rigid motion is taken as a mode at the frequency {@code slowest}, far too low to show. */
    Residues(Problem problem, List<Mode> modes, List<Probe> probes, double slowest) {
        this.problem = problem;
        this.modes = modes;
        this.slowest = slowest;
        conservative = modes.stream().allMatch(mode -> mode.frequency().getImaginary() == 0);
        readings = DenseMatrix.of(
                probes.size(),
                modes.size(),
                (i, k) -> probes.get(i).read(modes.get(k).shape()));
        shapes = new DenseMatrix(problem.unknowns().count(), modes.size());
        IntStream.range(0, modes.size())
                .forEach(k -> shapes.setBlock(0, k, modes.get(k).shape().values()));
    }

    Complex omega(int mode) {
        return modes.get(mode).shape().omega().norm() < slowest
                ? new Complex(slowest)
                : modes.get(mode).shape().omega();
    }

    /** Repeated complex modes are not orthogonal of themselves, and are normalised together. */
    DenseMatrix of(LoadCase loadCase) {
        DenseMatrix work = DenseMatrix.of(modes.size(), 1, (k, j) -> work(loadCase, k));
        return readings.scaleColumns(k -> {
            if (conservative) {
                return work.get(k, 0).divide(omega(k).multiply(-2));
            }
            int[] equal = IntStream.range(0, modes.size())
                    .filter(other -> omega(other).subtract(omega(k)).norm() < 1e-9 * omega(k).norm())
                    .toArray();
            DenseMatrix block = shapes.selectColumns(equal);
            double step = 1e-6 * omega(k).norm();
            DenseMatrix slope = problem.operator()
                    .times(omega(k).add(step), block)
                    .minus(problem.operator().times(omega(k).subtract(step), block))
                    .times(0.5 / step);
            return Lu.of(block.transposeTimes(slope))
                    .solve(work.selectRows(equal))
                    .get(Arrays.binarySearch(equal, k), 0);
        });
    }

    /** The sum of the modes and of their mirror images, at a real frequency. */
    DenseMatrix sum(DenseMatrix residues, double omega) {
        DenseMatrix direct = residues.times(DenseMatrix.of(
                modes.size(), 1, (k, j) -> omega(k).negate().add(omega).reciprocal()));
        return direct.minus(residues.conjugate()
                .times(DenseMatrix.of(
                        modes.size(),
                        1,
                        (k, j) -> omega(k).conjugate().add(omega).reciprocal())));
    }

    /** The amplitudes of exp(-iωt) whose real parts start from some fields. */
    DenseMatrix released(List<Property> displacement, List<Property> velocity) {
        Require.that(
                "initial_displacement",
                conservative || (displacement.isEmpty() && velocity.isEmpty()),
                "and 'initial_velocity' need an undamped model; use 'member_transient'");
        DenseMatrix start = coordinates(displacement);
        DenseMatrix speed = coordinates(velocity);
        return readings.scaleColumns(
                k -> start.get(k, 0).add(speed.get(k, 0).multiplyPlusI().divide(omega(k))));
    }

    /** By the orthogonality of the modes in the mass; for a series in ω², by Dumont and de Oliveira's fit in the stiffness. */
    private DenseMatrix coordinates(List<Property> field) {
        if (field.isEmpty()) {
            return new DenseMatrix(modes.size(), 1);
        }
        DenseMatrix nodal = Histories.atNodes(problem, field);
        if (problem.operator().terms().stream()
                .anyMatch(term -> term.factor().power().orElse(0) > 2)) {
            DenseMatrix forces = problem.operator().times(Complex.ZERO, shapes);
            Require.that(
                    "initial_displacement",
                    omega(0).getReal() > slowest,
                    "needs a series model that is held; use ordinary or exact members");
            return Lu.of(forces.transposeTimes(shapes)).solve(forces.transposeTimes(nodal));
        }
        List<Load> inertia = new ArrayList<>(List.of((vector, omega) -> vector.forces()
                .add(
                        Complex.MINUS_ONE,
                        problem.operator()
                                .where(term -> term.factor().power().orElse(0) == 2)
                                .times(Complex.ONE, nodal))));
        Members.of(problem.layout()).all().stream()
                .filter(Member::isExact)
                .forEach(member -> inertia.add(new MemberLoad(
                        member,
                        (loads, omega) -> loads.spread(
                                x -> member.equations()
                                        .density()
                                        .at(x, Complex.ZERO)
                                        .mass()
                                        .times(Histories.inMember(member, x, field)),
                                0,
                                member.axis().length(),
                                2))));
        return DenseMatrix.of(
                modes.size(), 1, (k, j) -> work(new LoadCase("initial", inertia, List.of(), List.of()), k));
    }

    /** The work of a case's loads, and of the forces that its prescribed motions need, on a mode. */
    private Complex work(LoadCase loadCase, int mode) {
        DenseMatrix loads =
                problem.excite(loadCase, modes.get(mode).shape().omega()).rightHandSide();
        return IntStream.range(0, shapes.rows())
                .filter(unknown -> problem.reduction().freeIndex(unknown) >= 0)
                .mapToObj(unknown -> shapes.get(unknown, mode)
                        .multiply(loads.get(problem.reduction().freeIndex(unknown), 0)))
                .reduce(Complex.ZERO, Complex::add);
    }
}
