package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;

/**
 * Fixed combinations of the functions of a fuller basis, such as those of a cell whose edges have lower orders than
 * its inside. Each function is one at a node of its own, and zero at the others.
 */
public final class CombinedBasis implements Basis {
    private final Basis full;
    private final QuadratureRule nodes;
    private final int[][] terms;
    private final double[][] weights;

    /** Function a is Σ weights[a][i] × function terms[a][i] of the full basis. The arrays are not copied. */
    public CombinedBasis(Basis full, QuadratureRule nodes, int[][] terms, double[][] weights) {
        this.full = full;
        this.nodes = nodes;
        this.terms = terms;
        this.weights = weights;
    }

    /** The reference positions of the nodes. */
    public QuadratureRule nodes() {
        return nodes;
    }

    @Override
    public Basis full() {
        return full;
    }

    @Override
    public double[] expand(double[] coefficients) {
        int components = coefficients.length / (2 * size());
        double[] expanded = new double[2 * components * full.size()];
        for (int at = 0; at < components * size(); at++) {
            int a = at % size();
            for (int i = 0; i < terms[a].length; i++) {
                int to = 2 * (at / size() * full.size() + terms[a][i]);
                expanded[to] += weights[a][i] * coefficients[2 * at];
                expanded[to + 1] += weights[a][i] * coefficients[2 * at + 1];
            }
        }
        return expanded;
    }

    /** Adds Cᵀ A C, for an element matrix A of the full basis. Both are stored by rows, with so many components. */
    public void addCombined(double[] matrix, int components, double[] out) {
        int wide = components * full.size();
        int narrow = components * size();
        double[] row = new double[wide];
        double[] combined = new double[narrow];
        for (int to = 0; to < narrow; to++) {
            int a = to % size();
            Arrays.fill(row, 0);
            for (int i = 0; i < terms[a].length; i++) {
                int from = (to / size() * full.size() + terms[a][i]) * wide;
                for (int column = 0; column < wide; column++) {
                    row[column] += weights[a][i] * matrix[from + column];
                }
            }
            combine(row, components, combined);
            for (int column = 0; column < narrow; column++) {
                out[to * narrow + column] += combined[column];
            }
        }
    }

    @Override
    public Shape shape() {
        return full.shape();
    }

    @Override
    public int size() {
        return terms.length;
    }

    @Override
    public int order() {
        return full.order();
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        int channels = shape().dimension() + 1;
        double[] values = new double[channels * full.size()];
        full.evaluate(point, values);
        combine(values, channels, out);
    }

    @Override
    public Tabulation tabulate(QuadratureRule rule) {
        Tabulation table = full.tabulate(rule);
        int rows = table.channelCount() * table.pointCount();
        double[] data = new double[rows * size()];
        combine(table.data(), rows, data);
        return new Tabulation(size(), table.pointCount(), data);
    }

    private void combine(double[] values, int rows, double[] out) {
        for (int row = 0, from = 0, to = 0; row < rows; row++, from += full.size()) {
            for (int a = 0; a < terms.length; a++) {
                double sum = 0;
                for (int i = 0; i < terms[a].length; i++) {
                    sum += weights[a][i] * values[from + terms[a][i]];
                }
                out[to++] = sum;
            }
        }
    }
}
