package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;

/**
 * The real eigenvalues of A x = λ B x, rising, for Hermitian A and positive definite B. The eigenvectors
 * satisfy Xᴴ B X = I, and are real if the matrices are.
 */
public final class HermitianEigensystem {
    private final double[] values;
    private final DenseMatrix vectors;

    private HermitianEigensystem(double[] values, DenseMatrix vectors) {
        this.values = values;
        this.vectors = vectors;
    }

    /** Solves A x = λ x. */
    public static HermitianEigensystem of(DenseMatrix a) {
        int n = Lapack.hermitianSize(a);
        boolean real = a.isReal();
        double[] entries = Lapack.entries(a, real);
        double[] values = new double[n];
        Lapack.run(real ? "dsyevd" : "zheevd", 'V', 'L', n, entries, Lapack.stride(n), values);
        return new HermitianEigensystem(values, Lapack.matrix(n, n, entries, real));
    }

    /** All the pairs; a {@link SolverException} if B is not positive definite. */
    public static HermitianEigensystem of(DenseMatrix a, DenseMatrix b) {
        int n = commonSize(a, b);
        boolean real = a.isReal() && b.isReal();
        double[] entries = Lapack.entries(a, real);
        double[] values = new double[n];
        int stride = Lapack.stride(n);
        check(
                n,
                Lapack.call(
                        real ? "dsygvd" : "zhegvd",
                        1,
                        'V',
                        'L',
                        n,
                        entries,
                        stride,
                        Lapack.entries(b, real),
                        stride,
                        values));
        return new HermitianEigensystem(values, Lapack.matrix(n, n, entries, real));
    }

    /** Only the lowest pairs, which is quicker when they are few. */
    public static HermitianEigensystem lowest(DenseMatrix a, DenseMatrix b, int count) {
        int n = commonSize(a, b);
        Require.between("count", count, 1, n);
        boolean real = a.isReal() && b.isReal();
        double[] values = new double[n];
        double[] vectors = new double[2 * n * count];
        check(
                n,
                Lapack.call(
                        real ? "dsygvx" : "zhegvx",
                        1,
                        'V',
                        'I',
                        'L',
                        n,
                        Lapack.entries(a, real),
                        n,
                        Lapack.entries(b, real),
                        n,
                        0.0,
                        0.0,
                        1,
                        count,
                        2 * Double.MIN_NORMAL,
                        new int[1],
                        values,
                        vectors,
                        n,
                        new int[n]));
        return new HermitianEigensystem(Arrays.copyOf(values, count), Lapack.matrix(n, count, vectors, real));
    }

    public double[] values() {
        return values.clone();
    }

    public DenseMatrix vectors() {
        return vectors;
    }

    private static int commonSize(DenseMatrix a, DenseMatrix b) {
        return Lapack.hermitianSize(Lapack.withRows(Lapack.hermitianSize(a), b));
    }

    private static void check(int size, int status) {
        if (status > size) {
            throw new SolverException("The mass matrix of an eigenproblem is not positive definite, from its row "
                    + (status - size) + ".");
        }
        if (status != 0) {
            throw new SolverException("A Hermitian eigenproblem of size " + size + " did not converge.");
        }
    }
}
