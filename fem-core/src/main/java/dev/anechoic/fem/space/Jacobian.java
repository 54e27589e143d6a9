package dev.anechoic.fem.space;

import org.hipparchus.complex.Complex;

/**
 * The inverse and the measure of a complex Jacobian. Its columns are first completed to three by
 * directions normal to them, so one 3 by 3 inverse serves cells, faces and curves alike.
 */
final class Jacobian {
    private final int dimension;
    private final int ambient;
    private final int orientation;
    private final double[] re = new double[9];
    private final double[] im = new double[9];
    private final double[] inverseRe = new double[9];
    private final double[] inverseIm = new double[9];
    private double measureRe;
    private double measureIm;

    Jacobian(int dimension, int ambient, int orientation) {
        this.dimension = dimension;
        this.ambient = ambient;
        this.orientation = orientation;
    }

    void load(MappedPoints mapped, int point) {
        System.arraycopy(mapped.real(), MappedPoints.offset(point, 1), re, 0, 9);
        double[] imaginary = mapped.imaginary();
        if (imaginary != null) {
            System.arraycopy(imaginary, MappedPoints.offset(point, 1), im, 0, 9);
        }
        if (dimension == ambient) {
            for (int axis = dimension; axis < 3; axis++) {
                re[4 * axis] = 1;
            }
            invert();
            measureRe *= orientation;
            measureIm *= orientation;
        } else if (dimension == 0) {
            measureRe = 1;
        } else {
            invertOnManifold();
        }
    }

    double measureReal() {
        return measureRe;
    }

    double measureImaginary() {
        return measureIm;
    }

    double inverseReal(int row, int column) {
        return inverseRe[3 * row + column];
    }

    double inverseImaginary(int row, int column) {
        return inverseIm[3 * row + column];
    }

    private void invertOnManifold() {
        if (dimension == 2) {
            // With t1 × t2 as the third column, the determinant is the squared area element.
            cross(0, 1, re, im, 6);
            invert();
        } else {
            System.arraycopy(re, 0, inverseRe, 0, 3);
            System.arraycopy(im, 0, inverseIm, 0, 3);
            divideByDeterminant();
        }
        if (measureIm == 0 && measureRe >= 0) {
            measureRe = Math.sqrt(measureRe);
            return;
        }
        // A stretch turns lengths towards +i, so the root in the upper half plane is the one continued.
        Complex root = new Complex(measureRe, measureIm).sqrt();
        double sign = root.getImaginary() < -1e-3 * root.getReal() ? -1 : 1;
        measureRe = sign * root.getReal();
        measureIm = sign * root.getImaginary();
    }

    private void invert() {
        cross(1, 2, inverseRe, inverseIm, 0);
        cross(2, 0, inverseRe, inverseIm, 3);
        cross(0, 1, inverseRe, inverseIm, 6);
        divideByDeterminant();
    }

    /** The determinant is the first row of the adjugate times the first column. */
    private void divideByDeterminant() {
        measureRe = 0;
        measureIm = 0;
        for (int i = 0; i < 3; i++) {
            measureRe += inverseRe[i] * re[i] - inverseIm[i] * im[i];
            measureIm += inverseRe[i] * im[i] + inverseIm[i] * re[i];
        }
        double scale = 1 / (measureRe * measureRe + measureIm * measureIm);
        for (int i = 0; i < 3 * dimension; i++) {
            double real = (inverseRe[i] * measureRe + inverseIm[i] * measureIm) * scale;
            inverseIm[i] = (inverseIm[i] * measureRe - inverseRe[i] * measureIm) * scale;
            inverseRe[i] = real;
        }
    }

    private void cross(int first, int second, double[] outRe, double[] outIm, int to) {
        for (int i = 0; i < 3; i++) {
            int a = 3 * first + (i + 1) % 3;
            int b = 3 * second + (i + 2) % 3;
            int c = 3 * first + (i + 2) % 3;
            int d = 3 * second + (i + 1) % 3;
            outRe[to + i] = re[a] * re[b] - im[a] * im[b] - re[c] * re[d] + im[c] * im[d];
            outIm[to + i] = re[a] * im[b] + im[a] * re[b] - re[c] * im[d] - im[c] * re[d];
        }
    }
}
