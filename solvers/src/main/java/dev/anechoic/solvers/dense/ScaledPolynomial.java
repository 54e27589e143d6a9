package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A matrix polynomial with its rows, columns and variable scaled to order one, solved by QZ on its
 * companion form. The variable's scale follows Fan, Lin and Van Dooren, "Normwise scaling of second order
 * polynomial matrices".
 */
final class ScaledPolynomial {
    private static final int SWEEPS = 6;

    private final int size;
    private final int degree;
    private final List<DenseMatrix> terms;
    private final double[] columnScales;
    private double unit = 1;

    ScaledPolynomial(List<DenseMatrix> coefficients) {
        if (coefficients.size() < 2) {
            throw new IllegalArgumentException("A polynomial eigenproblem needs at least two matrices");
        }
        size = coefficients.get(0).rows();
        degree = coefficients.size() - 1;
        for (DenseMatrix coefficient : coefficients) {
            Lapack.size(Lapack.withRows(size, coefficient));
        }
        terms = new ArrayList<>(coefficients);
        columnScales = new double[size];
        Arrays.fill(columnScales, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            scaleVariable();
            scaleLines();
        }
    }

    /** Gives the first and last terms that are not zero the same norm. */
    private void scaleVariable() {
        int[] present = IntStream.rangeClosed(0, degree)
                .filter(j -> terms.get(j).norm() > 0)
                .toArray();
        if (present.length > 1) {
            int first = present[0];
            int last = present[present.length - 1];
            double factor = powerOfTwo(
                    Math.pow(terms.get(first).norm() / terms.get(last).norm(), 1.0 / (last - first)));
            unit *= factor;
            for (int j = 1; j <= degree; j++) {
                terms.set(j, terms.get(j).times(Math.pow(factor, j)));
            }
        }
    }

    /** One step of Ruiz's equilibration, on all the terms together. */
    private void scaleLines() {
        double[] rows = new double[size];
        double[] columns = new double[size];
        for (DenseMatrix term : terms) {
            for (int j = 0; j < size; j++) {
                for (int i = 0; i < size; i++) {
                    double entry = Math.abs(term.real(i, j)) + Math.abs(term.imaginary(i, j));
                    rows[i] = Math.max(rows[i], entry);
                    columns[j] = Math.max(columns[j], entry);
                }
            }
        }
        for (int i = 0; i < size; i++) {
            rows[i] = powerOfTwo(1 / Math.sqrt(rows[i]));
            columns[i] = powerOfTwo(1 / Math.sqrt(columns[i]));
            columnScales[i] *= columns[i];
        }
        terms.replaceAll(term -> Lapack.scaled(term, i -> rows[i], j -> columns[j]));
    }

    /** Scaling by a power of two adds no rounding error. */
    private static double powerOfTwo(double near) {
        return near > 0 && Double.isFinite(near) ? Math.scalb(1.0, Math.getExponent(near * Math.sqrt(2))) : 1;
    }

    /** Solves A z = μ B z for z = (x, μ x, μ² x, ...). */
    Eigensystem solve() {
        int total = degree * size;
        int last = total - size;
        DenseMatrix a = new DenseMatrix(total, total);
        DenseMatrix b = DenseMatrix.identity(total);
        a.setBlock(0, size, DenseMatrix.identity(last));
        for (int j = 0; j < degree; j++) {
            a.setBlock(last, j * size, terms.get(j).times(-1));
        }
        b.setBlock(last, last, terms.get(degree));
        DenseMatrix alpha = new DenseMatrix(total, 1);
        DenseMatrix beta = new DenseMatrix(total, 1);
        DenseMatrix z = new DenseMatrix(total, total);
        double negligible = 4 * Lapack.EPSILON * b.norm();
        if (total > 0) {
            Lapack.run(
                    "zggev",
                    'N',
                    'V',
                    total,
                    Lapack.finite(a).data(),
                    total,
                    Lapack.finite(b).data(),
                    total,
                    alpha.data(),
                    beta.data(),
                    new double[2],
                    1,
                    z.data(),
                    total);
        }
        List<Complex> values = new ArrayList<>();
        DenseMatrix vectors = new DenseMatrix(size, total);
        for (int i = 0; i < total; i++) {
            Complex above = alpha.get(i, 0);
            Complex below = beta.get(i, 0);
            values.add(
                    below.norm() <= negligible
                            ? Complex.INF
                            : above.divide(below).multiply(unit));
            // The largest block of z holds x most accurately.
            vectors.setBlock(0, i, z.block(above.norm() > below.norm() ? last : 0, i, size, 1));
        }
        return Eigensystem.sorted(values, Lapack.unitColumns(Lapack.scaled(vectors, i -> columnScales[i], j -> 1)));
    }
}
