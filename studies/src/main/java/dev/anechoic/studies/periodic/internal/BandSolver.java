package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;

/** Finds the lowest Bloch waves of a cell at given phases. It may be called from several threads at once. */
public interface BandSolver {
    /** The lowest waves with the phase μₐ = k·aₐ along each lattice vector, by rising frequency. */
    List<Wave> at(double[] phases, int count);

    /** The size of each eigenproblem. */
    int unknowns();

    /**
     * One Bloch wave.
     *
     * @param slopes ∂ω/∂μ along each lattice vector
     * @param shape gives all the model's unknowns
     */
    record Wave(Complex omega, double[] slopes, double residual, Supplier<DenseMatrix> shape) {}
}
