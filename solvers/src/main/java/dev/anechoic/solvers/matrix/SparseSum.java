package dev.anechoic.solvers.matrix;

import dev.anechoic.solvers.support.Parallel;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Weighted sums of sparse matrices, merged row by row. */
final class SparseSum {
    private SparseSum() {}

    static SparseMatrix of(List<Complex> weights, List<SparseMatrix> given) {
        if (given.isEmpty() || weights.size() != given.size()) {
            throw new IllegalArgumentException("A sum needs one weight per matrix, and at least one matrix");
        }
        boolean symmetric = given.stream().allMatch(SparseMatrix::isSymmetric);
        List<SparseMatrix> matrices =
                symmetric ? given : given.stream().map(SparseMatrix::toGeneral).toList();
        SparsePattern pattern = matrices.get(0).pattern();
        boolean isReal = true;
        for (int m = 0; m < matrices.size(); m++) {
            pattern = union(pattern, matrices.get(m).pattern());
            isReal &= matrices.get(m).isReal() && weights.get(m).getImaginary() == 0;
        }
        int count = pattern.entryCount();
        SparseMatrix sum = new SparseMatrix(pattern, new double[count], isReal ? null : new double[count]);
        Parallel.forEach(sum.size(), row -> {
            for (int m = 0; m < matrices.size(); m++) {
                addRow(weights.get(m), matrices.get(m), row, sum);
            }
        });
        return sum;
    }

    private static void addRow(Complex weight, SparseMatrix part, int row, SparseMatrix sum) {
        int[] columns = part.pattern().columns();
        int[] sumColumns = sum.pattern().columns();
        double[] real = part.real();
        double[] imaginary = part.imaginary();
        double[] sumReal = sum.real();
        double[] sumImaginary = sum.imaginary();
        int to = sum.pattern().rowStarts()[row];
        int end = part.pattern().rowStarts()[row + 1];
        for (int at = part.pattern().rowStarts()[row]; at < end; at++) {
            while (sumColumns[to] != columns[at]) {
                to++;
            }
            double im = imaginary == null ? 0 : imaginary[at];
            sumReal[to] += weight.getReal() * real[at] - weight.getImaginary() * im;
            if (sumImaginary != null) {
                sumImaginary[to] += weight.getReal() * im + weight.getImaginary() * real[at];
            }
        }
    }

    private static SparsePattern union(SparsePattern first, SparsePattern second) {
        if (first.size() != second.size()) {
            throw new IllegalArgumentException("The matrices of a sum must have one size");
        }
        if (first.equals(second)) {
            return first;
        }
        int[] starts = new int[first.size() + 1];
        Parallel.forEach(first.size(), row -> starts[row + 1] = merge(first, second, row, null, 0));
        for (int row = 0; row < first.size(); row++) {
            starts[row + 1] = Math.addExact(starts[row + 1], starts[row]);
        }
        if (starts[first.size()] == first.entryCount()) {
            return first;
        }
        int[] columns = new int[starts[first.size()]];
        Parallel.forEach(first.size(), row -> merge(first, second, row, columns, starts[row]));
        return new SparsePattern(starts, columns, first.isSymmetric());
    }

    /** Counts the columns of one row of the union, and writes them if there is somewhere to. */
    private static int merge(SparsePattern first, SparsePattern second, int row, int @Nullable [] out, int offset) {
        int i = first.rowStarts()[row];
        int j = second.rowStarts()[row];
        int endI = first.rowStarts()[row + 1];
        int endJ = second.rowStarts()[row + 1];
        if (i == endI || j == endJ) {
            int length = endI - i + endJ - j;
            if (out != null) {
                System.arraycopy(
                        i == endI ? second.columns() : first.columns(), i == endI ? j : i, out, offset, length);
            }
            return length;
        }
        int count = 0;
        while (i < endI || j < endJ) {
            int left = i < endI ? first.columns()[i] : Integer.MAX_VALUE;
            int right = j < endJ ? second.columns()[j] : Integer.MAX_VALUE;
            i += left <= right ? 1 : 0;
            j += right <= left ? 1 : 0;
            if (out != null) {
                out[offset + count] = Math.min(left, right);
            }
            count++;
        }
        return count;
    }
}
