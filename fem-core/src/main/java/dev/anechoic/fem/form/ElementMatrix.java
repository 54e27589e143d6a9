package dev.anechoic.fem.form;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/** A small square matrix that is filled, added to a sparse one, and used again. It is stored by rows. */
public final class ElementMatrix {
    private int size;
    private double[] real = new double[0];
    private double[] imaginary = new double[0];
    private boolean complex;

    /** Makes it a real matrix of zeros. */
    public ElementMatrix reset(int newSize) {
        size = newSize;
        real = cleared(real);
        complex = false;
        return this;
    }

    public int size() {
        return size;
    }

    public boolean isComplex() {
        return complex;
    }

    /** The real parts, entry (i, j) at i size + j. */
    public double[] real() {
        return real;
    }

    /** The imaginary parts. Asking for them makes the matrix complex. */
    public double[] imaginary() {
        if (!complex) {
            imaginary = cleared(imaginary);
            complex = true;
        }
        return imaginary;
    }

    public void add(int row, int column, double re, double im) {
        real[row * size + column] += re;
        if (im != 0) {
            imaginary()[row * size + column] += im;
        }
    }

    public void add(int row, int column, Complex value) {
        add(row, column, value.getReal(), value.getImaginary());
    }

    /** Adds a matrix of the same size. */
    public void add(DenseMatrix other) {
        for (int j = 0; j < size; j++) {
            for (int i = 0; i < size; i++) {
                add(i, j, other.real(i, j), other.imaginary(i, j));
            }
        }
    }

    public DenseMatrix toDense() {
        return DenseMatrix.of(
                size, size, (i, j) -> new Complex(real[i * size + j], complex ? imaginary[i * size + j] : 0));
    }

    private double[] cleared(double[] array) {
        if (array.length < size * size) {
            return new double[size * size];
        }
        Arrays.fill(array, 0, size * size, 0);
        return array;
    }
}
