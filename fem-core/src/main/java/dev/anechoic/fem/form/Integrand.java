package dev.anechoic.fem.form;

import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;

/**
 * A bilinear form, given by its coefficients at each point. It is written in physical coordinates; the
 * engine maps it to any element, stretched ones too. It is called from several threads at once.
 */
@FunctionalInterface
public interface Integrand {
    void at(IntegrationPoint point, Coefficients form);

    /** The coefficients at a point: a row for each test component and derivative, and a column for each trial one. */
    default DenseMatrix matrixAt(IntegrationPoint point, int components) {
        int channels = Derivative.values().length;
        DenseMatrix matrix = new DenseMatrix(channels * components, channels * components);
        at(point, new Coefficients() {
            @Override
            public int components() {
                return components;
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                matrix.add(channels * row + test.ordinal(), channels * column + trial.ordinal(), real, imaginary);
            }
        });
        return matrix;
    }
}
