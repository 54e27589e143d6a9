package dev.anechoic.fem.form;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * Receives the terms of a bilinear form at one point. v is the test function and u the trial function.
 * Components count through the form's fields in turn.
 */
public interface Coefficients {
    /** The number of components of all the form's fields. */
    int components();

    /** Adds (real + i imaginary) × test(v[testComponent]) × trial(u[trialComponent]). */
    void add(int testComponent, Derivative test, int trialComponent, Derivative trial, double real, double imaginary);

    default void add(int testComponent, Derivative test, int trialComponent, Derivative trial, Complex factor) {
        add(testComponent, test, trialComponent, trial, factor.getReal(), factor.getImaginary());
    }

    /**
     * Adds modulus × test(v) × trial(u), for a modulus so large that it is a constraint, as a bulk modulus may be. An
     * element then takes only the {@link Projection} of each factor, so that it does not lock. A form has at most one such
     * term, and adds it at all of an element's points or at none.
     */
    default void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
        for (Partial row : test) {
            for (Partial column : trial) {
                add(
                        row.component(),
                        row.derivative(),
                        column.component(),
                        column.derivative(),
                        modulus.multiply(row.weight()).multiply(column.weight()));
            }
        }
    }

    /** Adds factor × u · v. */
    default void addMass(Complex factor) {
        for (int c = 0; c < components(); c++) {
            add(c, Derivative.VALUE, c, Derivative.VALUE, factor);
        }
    }

    /** Adds factor × ∇u : ∇v. */
    default void addDiffusion(Complex factor) {
        for (int c = 0; c < components(); c++) {
            for (int axis = 0; axis < 3; axis++) {
                add(c, Derivative.along(axis), c, Derivative.along(axis), factor);
            }
        }
    }

    /** A view that multiplies everything added through it. */
    default Coefficients times(Complex factor) {
        Coefficients target = this;
        double re = factor.getReal();
        double im = factor.getImaginary();
        return new Coefficients() {
            @Override
            public int components() {
                return target.components();
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                target.add(row, test, column, trial, re * real - im * imaginary, re * imaginary + im * real);
            }

            @Override
            public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
                target.addPenalty(modulus.multiply(factor), test, trial);
            }
        };
    }
}
