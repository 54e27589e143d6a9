package dev.anechoic.boundaries.periodic;

import dev.anechoic.boundaries.internal.lattice.PlaneCell;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;

/** A half-plane's dynamic stiffness in powers of the wavenumber k along its edge: Z(0) + k Z'(0) + k² Z''(0) / 2. */
record StiffnessExpansion(DenseMatrix value, DenseMatrix slope, DenseMatrix curvature) {
    /** The stiffness of the half-plane beyond a cell's first axis, on the face's classes. */
    static DenseMatrix stiffness(PlaneCell cell, double period, double wavenumber) {
        return cell.chain(0, new Complex(0, wavenumber * period).exp()).stiffness();
    }

    /** The phase across a cell that the nearest wave lacks of a band edge, where Z has a branch point. */
    static double clearance(PlaneCell cell) {
        return cell.chain(0, Complex.ONE).outgoing().stream()
                .mapToDouble(factor ->
                        factor.isZero() ? 1 : Math.min(1, factor.square().log().norm() / 2))
                .min()
                .orElseThrow();
    }

    /** Central differences with one step of Richardson's extrapolation. Terms above the order are zero. */
    static StiffnessExpansion of(DoubleFunction<DenseMatrix> function, double step, int order) {
        DenseMatrix value = function.apply(0);
        DenseMatrix slope = value.times(0);
        DenseMatrix curvature = value.times(0);
        for (int multiple = 1; multiple <= 2 && order > 0; multiple++) {
            double width = multiple * step;
            double weight = multiple == 1 ? 4.0 / 3 : -1.0 / 3;
            DenseMatrix ahead = function.apply(width);
            DenseMatrix behind = function.apply(-width);
            slope.add(new Complex(weight / (2 * width)), ahead.minus(behind));
            curvature.add(
                    new Complex(order > 1 ? weight / (width * width) : 0),
                    ahead.plus(behind).minus(value.times(2)));
        }
        return new StiffnessExpansion(value, slope, curvature);
    }
}
