package dev.anechoic.solvers.matrix;

import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A square sparse matrix, real or complex. "Symmetric" always means equal to its transpose, with no
 * conjugation. The arrays are shared, never copied: do not change them once the matrix is in use.
 */
public final class SparseMatrix {
    /** A product with one vector is cut into so many pieces from so many entries on, whatever the threads. */
    private static final int PIECES = 4;

    private static final int ENTRIES_WORTH_SHARING = 1 << 20;

    private final SparsePattern pattern;
    private final double[] real;
    private final double @Nullable [] imaginary;

    /** Takes the values in the pattern's order; a real matrix has no imaginary parts. */
    public SparseMatrix(SparsePattern pattern, double[] real, double @Nullable [] imaginary) {
        if (real.length != pattern.entryCount() || (imaginary != null && imaginary.length != real.length)) {
            throw new IllegalArgumentException("One value is needed per entry of the pattern");
        }
        this.pattern = pattern;
        this.real = real;
        this.imaginary = imaginary;
    }

    /** Collects entries in any order; those at one position add up. */
    public static SparseBuilder builder(int size, boolean symmetric) {
        return new SparseBuilder(size, symmetric);
    }

    /**
     * Σ weight × matrix, on the union of the patterns. It is symmetric if all the matrices are. Entries
     * that cancel stay in the pattern, so other weights give an equal pattern.
     */
    public static SparseMatrix sum(List<Complex> weights, List<SparseMatrix> matrices) {
        return SparseSum.of(weights, matrices);
    }

    public SparsePattern pattern() {
        return pattern;
    }

    public int size() {
        return pattern.size();
    }

    public boolean isSymmetric() {
        return pattern.isSymmetric();
    }

    public boolean isReal() {
        return imaginary == null;
    }

    /** Whether any imaginary part differs from zero. A matrix that is stored as complex may have none. */
    public boolean hasImaginaryPart() {
        return imaginary != null && Arrays.stream(imaginary).anyMatch(part -> part != 0);
    }

    public double[] real() {
        return real;
    }

    public double @Nullable [] imaginary() {
        return imaginary;
    }

    public Complex get(int row, int column) {
        int at = pattern.indexOf(row, column);
        return at < 0 ? Complex.ZERO : new Complex(real[at], imaginary == null ? 0 : imaginary[at]);
    }

    /** Visits every entry, both triangles of a symmetric matrix included. */
    public void forEach(EntryVisitor visitor) {
        int[] starts = pattern.rowStarts();
        int[] columns = pattern.columns();
        for (int row = 0; row < size(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                double im = imaginary == null ? 0 : imaginary[at];
                visitor.visit(row, columns[at], real[at], im);
                if (isSymmetric() && columns[at] != row) {
                    visitor.visit(columns[at], row, real[at], im);
                }
            }
        }
    }

    /** Aᵀ, with no conjugation. */
    public SparseMatrix transpose() {
        if (isSymmetric()) {
            return this;
        }
        SparseBuilder transposed = builder(size(), false);
        forEach((row, column, re, im) -> transposed.add(column, row, re, im));
        return transposed.build();
    }

    /** The same matrix with both triangles stored. */
    public SparseMatrix toGeneral() {
        if (!isSymmetric()) {
            return this;
        }
        SparseBuilder general = builder(size(), false);
        forEach(general::add);
        return general.build();
    }

    /** The rows and columns of some unknowns, in that order. */
    public SparseMatrix select(int[] unknowns) {
        int[] places = pattern.placesOf(unknowns);
        if (IntStream.range(1, unknowns.length).allMatch(i -> unknowns[i - 1] < unknowns[i])) {
            return SparseFilter.of(this, places, unknowns.length, null);
        }
        SparseBuilder builder = builder(unknowns.length, isSymmetric());
        forEach((row, column, re, im) -> {
            if (places[row] >= 0 && places[column] >= 0) {
                builder.add(places[row], places[column], re, im);
            }
        });
        return builder.build();
    }

    /** Only the entries that join an unknown of a set to one outside it. */
    public SparseMatrix across(BitSet some) {
        boolean[] sides = new boolean[size()];
        some.stream().forEach(row -> sides[row] = true);
        return SparseFilter.of(this, IntStream.range(0, size()).toArray(), size(), sides);
    }

    /** A block as a dense matrix. */
    public DenseMatrix block(int[] rows, int[] columns) {
        int[] rowPlaces = pattern.placesOf(rows);
        int[] columnPlaces = pattern.placesOf(columns);
        DenseMatrix block = new DenseMatrix(rows.length, columns.length);
        forEach((row, column, re, im) -> {
            if (rowPlaces[row] >= 0 && columnPlaces[column] >= 0) {
                block.add(rowPlaces[row], columnPlaces[column], re, im);
            }
        });
        return block;
    }

    /** The entries that pass a test, without their imaginary parts. */
    public SparseMatrix realPart(BiPredicate<Integer, Integer> kept) {
        SparseBuilder builder = builder(size(), isSymmetric());
        forEach((row, column, re, im) -> {
            if (kept.test(row, column)) {
                builder.add(row, column, re, 0);
            }
        });
        return builder.build();
    }

    /** Every entry of a square dense matrix. */
    public static SparseMatrix of(DenseMatrix dense) {
        int size = dense.rows();
        double[] real = new double[size * size];
        double[] imaginary = new double[real.length];
        Arrays.setAll(real, at -> dense.real(at / size, at % size));
        Arrays.setAll(imaginary, at -> dense.imaginary(at / size, at % size));
        SparsePattern full = new SparsePattern(
                IntStream.rangeClosed(0, size).map(row -> row * size).toArray(),
                IntStream.range(0, real.length).map(at -> at % size).toArray(),
                false);
        return new SparseMatrix(full, real, Arrays.stream(imaginary).allMatch(part -> part == 0) ? null : imaginary);
    }

    public DenseMatrix toDense() {
        DenseMatrix dense = new DenseMatrix(size(), size());
        forEach(dense::add);
        return dense;
    }

    public DenseMatrix times(DenseMatrix vectors) {
        boolean full = pattern.entryCount() == (long) size() * size();
        return full && vectors.columns() > 1 ? toDense().times(vectors) : leadingRowsTimes(size(), vectors);
    }

    /** The product in its first {@code count} rows, for the price of those alone. Its other rows mean nothing. */
    public DenseMatrix leadingRowsTimes(int count, DenseMatrix vectors) {
        if (vectors.rows() != size()) {
            throw new IllegalArgumentException("The vectors have " + vectors.rows() + " rows, not " + size());
        }
        if (vectors.columns() == 1 && pattern.rowStarts()[count] >= ENTRIES_WORTH_SHARING) {
            return timesInPieces(count, vectors);
        }
        DenseMatrix product = new DenseMatrix(size(), vectors.columns());
        Parallel.forEach(vectors.columns(), c -> multiply(vectors.data(), product.data(), 2 * c * size(), 0, count));
        return product;
    }

    private DenseMatrix timesInPieces(int count, DenseMatrix vector) {
        int[] ends = new int[PIECES + 1];
        for (int piece = 1; piece <= PIECES; piece++) {
            int share = (int) ((long) pattern.rowStarts()[count] * piece / PIECES);
            int found = Arrays.binarySearch(pattern.rowStarts(), 0, count + 1, share);
            ends[piece] = found < 0 ? -found - 1 : found;
        }
        List<DenseMatrix> parts = Parallel.map(PIECES, piece -> {
            DenseMatrix part = new DenseMatrix(size(), 1);
            multiply(vector.data(), part.data(), 0, ends[piece], ends[piece + 1]);
            return part;
        });
        parts.subList(1, PIECES).forEach(part -> parts.get(0).add(Complex.ONE, part));
        return parts.get(0);
    }

    private void multiply(double[] x, double[] y, int offset, int from, int to) {
        int[] starts = pattern.rowStarts();
        int[] columns = pattern.columns();
        boolean mirror = isSymmetric();
        for (int row = from; row < to; row++) {
            int i = offset + 2 * row;
            double ownRe = x[i];
            double ownIm = x[i + 1];
            double sumRe = 0;
            double sumIm = 0;
            for (int at = starts[row], end = starts[row + 1]; at < end; at++) {
                int j = offset + 2 * columns[at];
                double re = real[at];
                double im = imaginary == null ? 0 : imaginary[at];
                sumRe += re * x[j] - im * x[j + 1];
                sumIm += re * x[j + 1] + im * x[j];
                if (mirror && j != i) {
                    y[j] += re * ownRe - im * ownIm;
                    y[j + 1] += re * ownIm + im * ownRe;
                }
            }
            y[i] += sumRe;
            y[i + 1] += sumIm;
        }
    }

    /** Receives one entry of a matrix. */
    @FunctionalInterface
    public interface EntryVisitor {
        void visit(int row, int column, double real, double imaginary);
    }
}
