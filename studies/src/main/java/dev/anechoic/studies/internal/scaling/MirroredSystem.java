package dev.anechoic.studies.internal.scaling;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A structure with a wavenumber k out of the plane of its mesh has Zᵀ(k) = Z(-k). If that plane is a mirror, Z(-k) = D Z(k) D,
 * where D is -1 for the motions across it, and so Z D is symmetric.
 */
final class MirroredSystem {
    /** The share of a row's sum by which its two forms may differ. */
    private static final double ROUNDING = 1e-9;

    private MirroredSystem() {}

    /** Z D; or Z as it is, if a slanting grain leaves it no mirror. */
    static ScaledSystem of(
            Problem problem, Reduction reduction, Complex omega, Function<Term, SparseMatrix> matrices, BitSet fluid) {
        List<Term> terms = problem.operator().terms();
        SparseMatrix general = reduction.reduce(SparseMatrix.sum(
                terms.stream().map(term -> term.factor().at(omega)).toList(),
                terms.stream().map(matrices).toList()));
        ColumnScales scales = new ColumnScales(
                reduction.freeAmong(fluid), omega.square(), reduction.freeAmong(Motion.unknownsAcrossPlane(problem)));
        double[] diagonal = scales.toUnknowns(DenseMatrix.of(general.size(), 1, (row, unused) -> Complex.ONE))
                .data();
        SparseMatrix upper = upperHalf(general, diagonal);
        // A vector of unit entries, in no order, shows in each row whatever the lower half does not repeat.
        DenseMatrix trial =
                DenseMatrix.of(general.size(), 1, (row, unused) -> new Complex(0, (double) row * row).exp());
        DenseMatrix whole = general.times(scales.toUnknowns(trial));
        DenseMatrix half = upper.times(trial);
        return IntStream.range(0, general.size())
                        .allMatch(row ->
                                whole.get(row, 0).subtract(half.get(row, 0)).norm()
                                        <= ROUNDING * whole.get(row, 0).norm())
                ? new ScaledSystem(upper, scales)
                : ScaledSystem.plain(general);
    }

    /** @param diagonal the real and imaginary parts of D's entries in turn */
    private static SparseMatrix upperHalf(SparseMatrix general, double[] diagonal) {
        int[] starts = general.pattern().rowStarts();
        int[] columns = general.pattern().columns();
        double[] imaginary = Objects.requireNonNullElseGet(general.imaginary(), () -> new double[columns.length]);
        int[] ends = new int[general.size() + 1];
        int[] kept = new int[columns.length];
        double[] re = new double[columns.length];
        double[] im = new double[columns.length];
        int count = 0;
        for (int row = 0; row < general.size(); ends[++row] = count) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int column = columns[at];
                if (column >= row) {
                    kept[count] = column;
                    re[count] = general.real()[at] * diagonal[2 * column] - imaginary[at] * diagonal[2 * column + 1];
                    im[count++] = general.real()[at] * diagonal[2 * column + 1] + imaginary[at] * diagonal[2 * column];
                }
            }
        }
        return new SparseMatrix(
                new SparsePattern(ends, Arrays.copyOf(kept, count), true),
                Arrays.copyOf(re, count),
                Arrays.copyOf(im, count));
    }
}
