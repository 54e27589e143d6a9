package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.internal.arpack.Arpack;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Arnoldi's method with no restarts, for a search that learns how many eigenvalues it needs only as it finds them. Unlike
 * ARPACK, it may run on several threads at once.
 */
final class Arnoldi {
    /** The Ritz values are looked at after so many steps, and again whenever the space has grown by this factor. */
    private static final int FIRST_LOOK = 12;

    private static final double GROWTH = 1.4;
    private static final int MOST_STEPS = 2500;

    /** A new vector below this share of its image is rounding, and the space is invariant. */
    private static final double INVARIANT = 1e-14;

    private final UnaryOperator<DenseMatrix> operator;
    private final List<DenseMatrix> basis = new ArrayList<>();

    /** The columns of the Hessenberg matrix. */
    private final List<DenseMatrix> columns = new ArrayList<>();

    private double rest = 1;

    private Arnoldi(UnaryOperator<DenseMatrix> operator, DenseMatrix start) {
        this.operator = operator;
        basis.add(start.times(1 / start.norm()));
    }

    /**
     * The eigenvalues of largest modulus, with an orthonormal basis of their vectors.
     *
     * @param least the steps that it is sure to need
     * @param enough is shown those that have converged, largest first
     */
    static Arpack.Subspace until(
            UnaryOperator<DenseMatrix> operator,
            DenseMatrix start,
            double accuracy,
            int least,
            Predicate<List<Complex>> enough) {
        Arnoldi search = new Arnoldi(operator, start);
        int most = Math.min(start.rows(), MOST_STEPS);
        for (int steps = Math.max(FIRST_LOOK, least); ; steps = (int) (GROWTH * steps)) {
            while (search.columns.size() < Math.min(steps, most) && search.rest > 0) {
                search.step();
            }
            int size = search.columns.size();
            Eigensystem ritz = Eigensystem.of(search.hessenberg());
            int[] converged = IntStream.iterate(size - 1, i -> i >= 0, i -> i - 1)
                    .takeWhile(i -> size == start.rows()
                            || search.rest * ritz.vectors().get(size - 1, i).norm()
                                    <= accuracy * ritz.values().get(i).norm())
                    .toArray();
            List<Complex> values =
                    Arrays.stream(converged).mapToObj(ritz.values()::get).toList();
            if (size == most || search.rest == 0 || (!values.isEmpty() && enough.test(values))) {
                DenseMatrix vectors = DenseMatrix.beside(start.rows(), search.basis.subList(0, size));
                return new Arpack.Subspace(
                        values,
                        vectors.times(
                                Qr.of(ritz.vectors().selectColumns(converged)).q()));
            }
        }
    }

    private void step() {
        DenseMatrix image = operator.apply(basis.get(basis.size() - 1));
        double length = image.norm();
        DenseMatrix column = new DenseMatrix(basis.size() + 1, 1);
        // The second pass removes what rounding left in the first.
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 0; i < basis.size(); i++) {
                Complex share = basis.get(i).adjointTimes(image).get(0, 0);
                image.add(share.negate(), basis.get(i));
                column.add(i, 0, share);
            }
        }
        rest = image.norm() > INVARIANT * length ? image.norm() : 0;
        column.set(basis.size(), 0, rest, 0);
        columns.add(column);
        basis.add(rest > 0 ? image.times(1 / rest) : image);
    }

    private DenseMatrix hessenberg() {
        int size = columns.size();
        DenseMatrix matrix = new DenseMatrix(size + 1, size);
        IntStream.range(0, size).forEach(j -> matrix.setBlock(0, j, columns.get(j)));
        return matrix.block(0, 0, size, size);
    }
}
