package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** One eigenpair of a matrix function. */
record Eigenpair(Complex value, DenseMatrix vector, double residual) {
    static Eigenpair of(MatrixFunction function, Complex value, DenseMatrix vector) {
        return new Eigenpair(value, vector, MatrixFunction.residual(function.at(value), vector));
    }

    static Eigenpairs gather(List<Eigenpair> pairs, int size) {
        DenseMatrix vectors = new DenseMatrix(size, pairs.size());
        IntStream.range(0, pairs.size()).forEach(i -> vectors.setBlock(0, i, pairs.get(i).vector));
        return new Eigenpairs(
                pairs.stream().map(Eigenpair::value).toList(),
                vectors,
                pairs.stream().map(Eigenpair::residual).toList());
    }
}
