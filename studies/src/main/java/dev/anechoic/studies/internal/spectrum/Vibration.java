package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * One free vibration.
 *
 * @param omega its angular frequency, with a negative imaginary part if it dies away
 * @param shape one column over the unknowns of the matrices that it came from
 */
public record Vibration(Complex omega, DenseMatrix shape, double residual) {}
