package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.internal.arpack.Arpack;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/**
 * Finds the invariant subspace of an operator's largest eigenvalues. One Krylov sequence can miss copies of a repeated
 * eigenvalue, so the search starts afresh on what is left until nothing larger turns up.
 */
final class DominantSubspace {
    private static final double ACCURACY = 1e-11;
    /** The accuracy of a search that only asks whether anything larger is left. */
    private static final double GLANCE = 1e-3;

    /** In place of a count: as many as the first search gives, which begins with room for so many. */
    private static final int ALL_FOUND = -1;

    private static final int FIRST_GUESS = 16;

    private DominantSubspace() {}

    /** Whether a problem is so small, for the number wanted, that a dense solver should take it. */
    static boolean isSmall(int size, int count) {
        return size <= Math.max(100, 2 * Arpack.widthFor(count));
    }

    /** The subspace of any operator, with an orthonormal basis. It may hold more than were asked for, or fewer if the iteration stalls. */
    static DenseMatrix of(UnaryOperator<DenseMatrix> operator, int size, int count, int restarts) {
        return find(size, count, (known, start, wanted, accuracy) -> {
            UnaryOperator<DenseMatrix> deflated = vector -> without(known, known, operator.apply(vector));
            return Arpack.arnoldi(deflated, deflated.apply(start), wanted, accuracy, restarts);
        });
    }

    /** The same for as many eigenvalues as a test asks for, which is shown those found so far. */
    static DenseMatrix until(UnaryOperator<DenseMatrix> operator, int size, Predicate<List<Complex>> enough) {
        return find(size, ALL_FOUND, (known, start, wanted, accuracy) -> {
            UnaryOperator<DenseMatrix> deflated = vector -> without(known, known, operator.apply(vector));
            return wanted == ALL_FOUND
                    ? Arnoldi.until(operator, operator.apply(start), accuracy, Arpack.widthFor(FIRST_GUESS), enough)
                    : Arnoldi.until(deflated, deflated.apply(start), accuracy, 0, values -> values.size() >= wanted);
        });
    }

    /** The subspace of A⁻¹ M for real symmetric matrices. */
    static DenseMatrix ofSymmetric(UnaryOperator<DenseMatrix> inverse, SparseMatrix mass, int count) {
        return find(mass.size(), count, (known, start, wanted, accuracy) -> {
            DenseMatrix dual = mass.times(known);
            return Arpack.lanczos(
                    load -> without(known, dual, inverse.apply(without(dual, known, load))),
                    mass,
                    start,
                    wanted,
                    accuracy);
        });
    }

    private static DenseMatrix find(int size, int asked, Search search) {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<DenseMatrix> start = () -> DenseMatrix.of(size, 1, (i, j) -> new Complex(random.nextDouble(-1, 1)));
        Arpack.Subspace first = search.run(new DenseMatrix(size, 0), start.get(), asked, ACCURACY);
        int count = asked == ALL_FOUND ? Math.max(1, first.values().size()) : asked;
        List<Complex> values = new ArrayList<>(first.values());
        DenseMatrix basis = first.basis();
        while (values.size() >= count && basis.columns() + 2 * Arpack.widthFor(1) < size) {
            double last = values.stream().mapToDouble(Complex::norm).sorted().toArray()[values.size() - count];
            if (largest(search.run(basis, start.get(), 1, GLANCE)) * (1 + 2 * GLANCE) < last) {
                break;
            }
            Arpack.Subspace more = search.run(basis, start.get(), Math.min(count, 4), ACCURACY);
            if (largest(more) <= last * (1 + 1e-9)) {
                break;
            }
            values.addAll(more.values());
            basis = basis.beside(more.basis());
        }
        return basis;
    }

    private static double largest(Arpack.Subspace found) {
        return found.values().stream().mapToDouble(Complex::norm).max().orElse(0);
    }

    /** (I - X Yᴴ) v. */
    private static DenseMatrix without(DenseMatrix known, DenseMatrix dual, DenseMatrix vector) {
        return known.columns() == 0 ? vector : vector.minus(known.times(dual.adjointTimes(vector)));
    }

    /** One run of ARPACK on what the known vectors leave. */
    @FunctionalInterface
    private interface Search {
        Arpack.Subspace run(DenseMatrix known, DenseMatrix start, int count, double accuracy);
    }
}
