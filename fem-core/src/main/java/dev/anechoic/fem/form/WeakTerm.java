package dev.anechoic.fem.form;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * One term of a weak form: f(ω) ∫ integrand. An assembly tries both flags on one element, and corrects them.
 *
 * @param symmetric whether exchanging test and trial functions leaves the integrand as it is
 * @param varies whether the integrand itself reads the frequency, so that it is assembled anew at each
 */
public record WeakTerm(Factor factor, Integrand integrand, boolean symmetric, boolean varies) {
    /** A symmetric term, which is assembled once unless one of the properties that it reads needs more. */
    public static WeakTerm of(Factor factor, Integrand integrand, Property... reads) {
        return new WeakTerm(factor, integrand, true, Arrays.stream(reads).anyMatch(Property::dependsOnFrequency));
    }

    /** The same term, stored in full. */
    public WeakTerm unsymmetric() {
        return new WeakTerm(factor, integrand, false, varies);
    }

    /** The integrand of the sum of several terms at one frequency. */
    public static Integrand sum(List<WeakTerm> terms, Complex omega) {
        Complex[] factors = terms.stream().map(term -> term.factor.at(omega)).toArray(Complex[]::new);
        return (point, form) -> {
            for (int i = 0; i < factors.length; i++) {
                terms.get(i).integrand.at(point, form.times(factors[i]));
            }
        };
    }
}
