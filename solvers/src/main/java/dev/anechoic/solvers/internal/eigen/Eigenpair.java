package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/** One eigenpair of a matrix function. */
record Eigenpair(Complex value, DenseMatrix vector, double residual) {
    static Eigenpair of(MatrixFunction function, Complex value, DenseMatrix vector) {
        return new Eigenpair(value, vector, MatrixFunction.residual(function.at(value), vector));
    }

    static Eigenpairs gather(List<Eigenpair> pairs, int size) {

        return new Eigenpairs(
                pairs.stream().map(Eigenpair::value).toList(),
                DenseMatrix.beside(size, pairs.stream().map(Eigenpair::vector).toList()),
                pairs.stream().map(Eigenpair::residual).toList());
    }
}
