package dev.anechoic.studies.modal;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.model.Model;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;

/**
 * Tells resonances from the eigenvalues of a layer or an infinite element. The exterior is tuned to a slightly
 * different frequency. A true resonance then meets the same impedance, since the exterior has converged for it; the
 * others exist only because of what comes back from the exterior's far end, and that changes at once.
 */
final class ExteriorFilter implements Predicate<Vibration> {
    private static final double DETUNING = 1e-5;
    /** The most that the impedance may change, relative to the change in tuning. */
    private static final double STEADY = 0.2;
    /** A trapped mode whose frequency depends this little on the exterior does not reach it. */
    private static final double OUT_OF_REACH = 1e-8;

    private final Problem problem;
    private final Operator tuned;
    private final Operator detuned;

    ExteriorFilter(Model model, Problem problem) {
        this.problem = problem;
        Band band = problem.band();
        tuned = problem.operator().from(Origin.Kind.EXTERIOR);
        Band shifted = band.frozenAt(Objects.requireNonNull(band.reference()).multiply(1 + DETUNING));
        detuned = model.assemble(shifted, new Log()).operator().from(Origin.Kind.EXTERIOR);
    }

    @Override
    public boolean test(Vibration vibration) {
        DenseMatrix shape = problem.reduction().expand(vibration.shape());
        Complex omega = vibration.omega();
        DenseMatrix flux = tuned.times(omega, shape);
        // A step of the detuning that changes the number of cells leaves nothing to compare.
        if (tuned.size() != detuned.size()) {
            throw new SolverException("The exterior changes its size at just this frequency. Change 'near' a little.");
        }
        double change =
                shape.transposeTimes(detuned.times(omega, shape).minus(flux)).norm() / DETUNING;
        return change <= STEADY * shape.transposeTimes(flux).norm() || change <= OUT_OF_REACH * inertia(shape, omega);
    }

    /** ω² uᴴ M u over the regions that have the exteriors' fields, and so their units. */
    private double inertia(DenseMatrix shape, Complex omega) {
        Layout layout = problem.layout();
        Ambient ambient = problem.space().ambient();
        Set<Field> fields = layout.openings().stream()
                .flatMap(opening -> layout.regionsOn(opening.boundary()).stream())
                .flatMap(region -> region.physics().fields(ambient).stream())
                .collect(Collectors.toSet());
        Set<String> open = layout.regions().stream()
                .filter(region -> fields.stream().anyMatch(region::has))
                .map(Region::name)
                .collect(Collectors.toSet());
        Operator mass = problem.operator()
                .where(term -> term.origin().kind() == Origin.Kind.REGION
                        && open.contains(term.origin().group())
                        && term.factor().power().orElse(0) == 2);
        return shape.adjointTimes(mass.times(omega, shape)).norm();
    }
}
