package dev.anechoic.studies.internal.estimate;

import dev.anechoic.studies.analysis.ErrorEstimate;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The squared sizes of an output, of its error and of the error's shares, summed over rows or over points. */
final class ErrorSums {
    /** The answers that are compared: the model's own, the richest, and those with a better exterior and a truer shape. */
    static final int OWN = 0;

    static final int RICHEST = 1;
    static final int EXTERIOR = 2;
    static final int GEOMETRY = 3;
    static final int ANSWERS = 4;

    private final boolean apart;
    private double value;
    private double total;
    private double exterior;
    private double geometry;
    private double discretisation;

    /** @param apart whether the richest answer lacks the better exterior, whose change is then added to its own */
    ErrorSums(boolean apart) {
        this.apart = apart;
    }

    /** The change from the model's own answer to the best that is known. */
    Complex change(List<Complex> answers) {
        Complex richer = answers.get(RICHEST).subtract(answers.get(OWN));
        return apart ? richer.add(answers.get(EXTERIOR)).subtract(answers.get(OWN)) : richer;
    }

    /** Adds one real number of each answer. */
    void add(double weight, double[] answers) {
        double outer = answers[EXTERIOR] - answers[OWN];
        double whole = answers[RICHEST] - answers[OWN] + (apart ? outer : 0);
        double shape = answers[GEOMETRY] - answers[OWN];
        value += weight * (answers[OWN] + whole) * (answers[OWN] + whole);
        total += weight * whole * whole;
        exterior += weight * outer * outer;
        geometry += weight * shape * shape;
        discretisation += weight * (whole - outer - shape) * (whole - outer - shape);
    }

    void add(List<Complex> answers) {
        add(1, answers.stream().mapToDouble(Complex::getReal).toArray());
        add(1, answers.stream().mapToDouble(Complex::getImaginary).toArray());
    }

    void atLeast(double size) {
        value = Math.max(value, size * size);
    }

    /** The l² size of the output. */
    double size() {
        return Math.sqrt(value);
    }

    ErrorEstimate relative() {
        return new ErrorEstimate(over(exterior), over(discretisation), "", over(geometry), over(total));
    }

    private double over(double square) {
        return value > 0 ? Math.sqrt(square / value) : 0;
    }
}
