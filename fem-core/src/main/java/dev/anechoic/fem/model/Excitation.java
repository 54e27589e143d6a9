package dev.anechoic.fem.model;

import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The right-hand side of one case at one frequency. With an incident wave the total field is u + g, where g
 * interpolates the wave on its regions. Those regions and the exteriors act on u alone, and all else on u + g.
 */
public final class Excitation {
    private final Problem problem;
    private final LoadCase loadCase;
    private final Complex omega;
    private final Reduction reduction;
    private final DenseMatrix rightHandSide;
    private final @Nullable DenseMatrix lift;

    Excitation(Problem problem, LoadCase loadCase, Complex omega) {
        this.problem = problem;
        this.loadCase = loadCase;
        this.omega = omega;
        LoadVector vector = problem.loads(loadCase, omega);
        DenseMatrix forces = vector.forces();
        reduction = problem.reduction(omega);
        DenseMatrix offset = null;
        if (!loadCase.waves().isEmpty() && !loadCase.waves().get(0).regions().isEmpty()) {
            Operator others = actingOnIncident(problem, loadCase);
            if (!others.terms().isEmpty() || !(reduction.isIdentity() || holdsOnlyTheAxis(problem))) {
                offset = interpolateIncident(problem, loadCase, omega);
                forces.add(Complex.MINUS_ONE, others.times(omega, offset));
            }
        }
        DenseMatrix moved = reduction.isIdentity() ? null : reduction.lift(vector.prescribed(), offset);
        lift = moved == null || moved.norm() == 0 ? null : moved;
        if (lift != null) {
            forces.add(Complex.MINUS_ONE, problem.operator().times(omega, lift));
        }
        rightHandSide = reduction.reduce(forces);
        if (!problem.space().ambient().summed()) {
            requireSquares(rightHandSide);
        }
    }

    /** Powers and errors are sums of squares. Only the far terms of a sum may rightly be too small for that. */
    private static void requireSquares(DenseMatrix loads) {
        double norm = loads.norm();
        if (norm == 0 || Double.isInfinite(norm)) {
            double largest = Arrays.stream(loads.data()).map(Math::abs).max().orElse(0);
            if (largest > 0 && Double.isFinite(largest)) {
                throw InputException.of(
                        "The loads are of size %.0e, whose square is beyond the range of numbers. Check the amplitudes, the materials and their units.",
                        largest);
            }
        }
    }

    /** A wave's harmonics vanish on the axis by themselves. */
    private static boolean holdsOnlyTheAxis(Problem problem) {
        Ambient ambient = problem.space().ambient();
        return ambient.takesHarmonics()
                && problem.layout().conditions().stream()
                        .allMatch(entry -> entry.condition().reflection() == BoundaryCondition.Reflection.EVEN);
    }

    /** One column over the free unknowns. */
    public DenseMatrix rightHandSide() {
        return rightHandSide;
    }

    /** The solution whose free unknowns are this column. */
    public Solution solution(DenseMatrix free) {
        DenseMatrix values = reduction.expand(free);
        return problem.inspected(
                new Solution(problem, loadCase, omega, lift == null ? values : values.plus(lift), true));
    }

    /** The terms that act on u + g. */
    static Operator actingOnIncident(Problem problem, LoadCase loadCase) {
        List<String> crossed =
                loadCase.waves().get(0).regions().stream().map(Region::name).toList();
        return problem.operator().where(term -> switch (term.origin().kind()) {
            case EXTERIOR -> false;
            case REGION -> !crossed.contains(term.origin().group());
            default -> true;
        });
    }

    /** The vector g. */
    static DenseMatrix interpolateIncident(Problem problem, LoadCase loadCase, Complex omega) {
        IncidentWave first = loadCase.waves().get(0);
        return loadCase.incident(omega)
                .interpolated(problem.space(), problem.unknowns(), first.field(), first.elements());
    }
}
