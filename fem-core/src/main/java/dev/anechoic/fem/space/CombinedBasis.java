package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.mesh.Shape;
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
