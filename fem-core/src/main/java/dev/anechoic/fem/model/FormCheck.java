package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Tries a weak term's claims at some points of one element, and withdraws those that fail. */
final class FormCheck {
    private static final int POINTS = 3;

    /** Coefficients that should be equal may differ by this share of their size, and of their rows' and columns'. */
    private static final double ROUNDING = 1e-8;

    private FormCheck() {}

    /** The term, stored in full if it is not symmetric, and assembled at each frequency if it reads that. */
    static WeakTerm corrected(WeakTerm term, Function<Complex, Element> element, int unknowns, Band band) {
        // An integrand that ignores ω gives the same bits at any two values, so with no band the unit serves.
        Complex omega = new Complex(band.highest() > 0 ? band.highest() : 1);
        Element sample = element.apply(omega);
        List<DenseMatrix> moving = coefficients(term, sample, unknowns, omega);
        // A single derivative along z is a factor of one sign on the trial function, and of the other on the test
        // function.
        boolean skew = sample.ambient().varies() && moving.stream().anyMatch(FormCheck::isOddAlongZ);
        boolean varies = term.varies()
                || !Arrays.deepEquals(bits(moving), bits(coefficients(term, sample, unknowns, Complex.ZERO)));
        return new WeakTerm(
                term.factor(),
                term.integrand(),
                term.symmetric() && !skew && moving.stream().allMatch(FormCheck::isSymmetric),
                varies);
    }

    /** The coefficients at each point; none if the integrand refuses. */
    private static List<DenseMatrix> coefficients(WeakTerm term, Element element, int unknowns, Complex omega) {
        int components = unknowns / element.basis().size();
        IntegrationPoint point = new IntegrationPoint(element, element.rule(), omega);
        List<DenseMatrix> all = new ArrayList<>();
        for (int i = 0; i < POINTS; i++) {
            try {
                all.add(term.integrand()
                        .matrixAt(point.moveTo(i * element.rule().size() / POINTS), components));
            } catch (RuntimeException reportedByAssembly) {
                return List.of();
            }
        }
        return all;
    }

    private static Object[] bits(List<DenseMatrix> matrices) {
        return matrices.stream().map(DenseMatrix::data).toArray();
    }

    private static boolean isSymmetric(DenseMatrix d) {
        return IntStream.range(0, d.rows())
                .allMatch(i -> IntStream.range(0, i)
                        .noneMatch(j -> d.get(i, j).subtract(d.get(j, i)).norm()
                                > ROUNDING
                                        * (d.get(i, j).norm()
                                                + Math.sqrt(d.get(i, i).norm()
                                                        * d.get(j, j).norm()))));
    }

    private static boolean isOddAlongZ(DenseMatrix d) {
        int channels = Derivative.values().length;
        IntPredicate alongZ = index -> index % channels == Derivative.Z.ordinal();
        return IntStream.range(0, d.rows())
                .filter(alongZ)
                .anyMatch(i -> IntStream.range(0, d.rows())
                        .anyMatch(j -> !alongZ.test(j) && !d.get(i, j).isZero()));
    }
}
