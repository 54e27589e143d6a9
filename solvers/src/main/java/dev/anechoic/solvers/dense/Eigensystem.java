package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * All the eigenvalues of a dense problem, by rising modulus, and their right eigenvectors as columns of
 * unit length. An infinite eigenvalue, which a singular leading matrix gives, is {@link Complex#INF}.
 */
public record Eigensystem(List<Complex> values, DenseMatrix vectors) {
    /** Solves A x = λ x. */
    public static Eigensystem of(DenseMatrix a) {
        int n = Lapack.size(a);
        DenseMatrix values = new DenseMatrix(n, 1);
        DenseMatrix vectors = new DenseMatrix(n, n);
        if (n > 0) {
            Lapack.run("zgeev", 'N', 'V', n, a.copy().data(), n, values.data(), new double[2], 1, vectors.data(), n);
        }
        return sorted(IntStream.range(0, n).mapToObj(i -> values.get(i, 0)).toList(), vectors);
    }

    /** Solves A x = λ B x by the QZ method. Either matrix may be singular. */
    public static Eigensystem of(DenseMatrix a, DenseMatrix b) {
        return ofPolynomial(List.of(a, b.times(-1)));
    }

    /** Solves Σ λʲ Aⱼ x = 0, given A₀ to A_d. It has d n eigenvalues, and need not be well scaled. */
    public static Eigensystem ofPolynomial(List<DenseMatrix> coefficients) {
        return new ScaledPolynomial(coefficients).solve();
    }

    /** The same without the infinite eigenvalues. */
    public Eigensystem finite() {
        return select(
                IntStream.range(0, values.size()).filter(i -> values.get(i).isFinite()));
    }

    /** Puts eigenvalues and their vectors in order. */
    public static Eigensystem sorted(List<Complex> values, DenseMatrix vectors) {
        return new Eigensystem(values, vectors)
                .select(IntStream.range(0, values.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> values.get(i).norm()))
                        .mapToInt(Integer::intValue));
    }

    private Eigensystem select(IntStream chosen) {
        int[] places = chosen.toArray();
        return new Eigensystem(Arrays.stream(places).mapToObj(values::get).toList(), vectors.selectColumns(places));
    }
}
