package dev.anechoic.solvers.internal.algebra;

import dev.anechoic.solvers.internal.blas.RealProducts;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** A real matrix of many rows, held row by row, so that a sparse product runs along whole rows and a dense one takes them in panels. */
public final class TallMatrix {
    private static final int PANEL = 256;
    /** The real columns in one solve, two to each complex right-hand side. */
    private static final int SOLVED_AT_ONCE = 64;

    private final double[][] rows;
    private final int columns;

    public TallMatrix(int rows, int columns) {
        this.rows = new double[rows][columns];
        this.columns = columns;
    }

    /** Takes the real parts. */
    public static TallMatrix of(DenseMatrix real) {
        TallMatrix tall = new TallMatrix(real.rows(), real.columns());
        for (int i = 0; i < real.rows(); i++) {
            for (int j = 0; j < real.columns(); j++) {
                tall.rows[i][j] = real.real(i, j);
            }
        }
        return tall;
    }

    public int columns() {
        return columns;
    }

    /** The matrix's own storage of a row. */
    double[] row(int index) {
        return rows[index];
    }

    public DenseMatrix toDense() {
        return DenseMatrix.of(rows.length, columns, (i, j) -> new Complex(rows[i][j]));
    }

    /** This matrix with the columns of another after its own. */
    public TallMatrix beside(TallMatrix other) {
        TallMatrix both = new TallMatrix(rows.length, columns + other.columns);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, both.rows[i], 0, columns);
            System.arraycopy(other.rows[i], 0, both.rows[i], columns, other.columns);
        }
        return both;
    }

    /** Overwrites this matrix with A⁻¹ times it, for a real A, and returns it. */
    public TallMatrix solve(Factorisation factors) {
        Parallel.forEach((columns + SOLVED_AT_ONCE - 1) / SOLVED_AT_ONCE, group -> {
            int first = group * SOLVED_AT_ONCE;
            int count = Math.min(SOLVED_AT_ONCE, columns - first);
            DenseMatrix loads = new DenseMatrix(rows.length, (count + 1) / 2);
            double[] packed = loads.data();
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < count; j++) {
                    packed[2 * (j / 2 * rows.length + i) + j % 2] = rows[i][first + j];
                }
            }
            double[] solved = factors.solve(loads).data();
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < count; j++) {
                    rows[i][first + j] = solved[2 * (j / 2 * rows.length + i) + j % 2];
                }
            }
        });
        return this;
    }

    /** Aᵀ B. */
    public DenseMatrix transposeTimes(TallMatrix other) {
        return products(columns, other, 0, other.columns);
    }

    /** The first so many columns against a range of another's. The rows are summed in a few fixed shares, so the result does not depend on the number of threads. */
    private DenseMatrix products(int height, TallMatrix other, int from, int to) {
        int width = to - from;
        double[][] sums = new double[Math.min(4, 1 + rows.length / PANEL)][height * width];
        Parallel.forEach(sums.length, share -> {
            double[] left = new double[PANEL * height];
            double[] right = new double[PANEL * width];
            double[] product = new double[height * width];
            double[] sum = sums[share];
            for (int first = share * PANEL; first < rows.length; first += sums.length * PANEL) {
                int count = Math.min(PANEL, rows.length - first);
                RealProducts.multiplyTransposed(
                        height,
                        width,
                        count,
                        copy(first, count, 0, height, left),
                        other.copy(first, count, from, width, right),
                        product);
                for (int at = 0; at < sum.length; at++) {
                    sum[at] += product[at];
                }
            }
        });
        DenseMatrix total = new DenseMatrix(height, width);
        for (double[] sum : sums) {
            for (int at = 0; at < sum.length; at++) {
                total.data()[2 * at] += sum[at];
            }
        }
        return total;
    }

    /** Aᵀ B where that is known to be symmetric, from its upper blocks alone. */
    public DenseMatrix symmetricProduct(TallMatrix other) {
        DenseMatrix product = new DenseMatrix(columns, columns);
        for (int first = 0; first < columns; first += PANEL / 2) {
            int end = Math.min(columns, first + PANEL / 2);
            DenseMatrix strip = products(end, other, first, end);
            product.setBlock(first, 0, strip.transpose());
            product.setBlock(0, first, strip);
        }
        return product;
    }

    /** A X, for a real X. */
    public TallMatrix times(DenseMatrix factors) {
        return new TallMatrix(rows.length, factors.columns()).addProduct(this, factors);
    }

    /** Adds A X to this matrix, for a real X, and returns it. */
    public TallMatrix addProduct(TallMatrix left, DenseMatrix factors) {
        double[] transposed = new double[columns * left.columns];
        Arrays.setAll(transposed, at -> factors.real(at / columns, at % columns));
        Parallel.forEach((rows.length + PANEL - 1) / PANEL, () -> {
            double[] panel = new double[PANEL * left.columns];
            double[] product = new double[PANEL * columns];
            return index -> {
                int first = index * PANEL;
                int count = Math.min(PANEL, rows.length - first);
                RealProducts.multiply(
                        columns,
                        count,
                        left.columns,
                        transposed,
                        left.copy(first, count, 0, left.columns, panel),
                        product);
                for (int i = 0; i < count; i++) {
                    double[] row = rows[first + i];
                    for (int j = 0; j < columns; j++) {
                        row[j] += product[i * columns + j];
                    }
                }
            };
        });
        return this;
    }

    /** A X, for a few complex vectors X. */
    public DenseMatrix apply(DenseMatrix vectors) {
        DenseMatrix product = times(vectors).toDense();
        product.add(Complex.I, times(vectors.times(Complex.MINUS_I)).toDense());
        return product;
    }

    public TallMatrix copy() {
        return beside(new TallMatrix(rows.length, 0));
    }

    private double[] copy(int firstRow, int count, int firstColumn, int width, double[] panel) {
        for (int i = 0; i < count; i++) {
            System.arraycopy(rows[firstRow + i], firstColumn, panel, i * width, width);
        }
        return panel;
    }
}
