package dev.anechoic.studies.comparison;

import dev.anechoic.fem.model.Solution;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** A closed form that a comparison measures against: a plug-in, chosen by the {@code type} of its {@code exact}. */
public interface ExactSolution {
    /**
     * The exact value of a solution's scalar unknowns, which leave out any incident wave, by position. It is NaN
     * where it should not be compared.
     */
    Function<double[], Complex> of(Solution solution);
}
