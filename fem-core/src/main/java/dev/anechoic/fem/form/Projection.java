package dev.anechoic.fem.form;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.ExtrudedBasis;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Qr;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The L² projection, on one element, onto polynomials few enough to be constraints on its basis: Hughes's B-bar method.
 * For a basis of order p they have the total degree p - 1, or p - 2 across a simplex, which has fewer functions.
 */
public final class Projection {
    private final Polynomials polynomials;

    /** From the values at the points of the element's rule to the polynomials' coefficients. */
    private final DenseMatrix fit;

    private final Complex[] weights;

    public Projection(Element element) {
        QuadratureRule rule = element.rule();
        List<Integer> degrees = degreesOf(element.basis());
        polynomials = rule.remember(degrees, Polynomials.class, () -> new Polynomials(degrees, rule));
        IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
        weights = IntStream.range(0, rule.size())
                .mapToObj(q -> point.moveTo(q).weight())
                .toArray(Complex[]::new);
        DenseMatrix moments = polynomials.table.transpose().scaleColumns(q -> weights[q]);
        // An edge on the axis has no weight at all.
        fit = moments.norm() == 0
                ? moments
                : Lu.ofNearlySingular(moments.times(polynomials.table)).solve(moments);
    }

    /** Whether it serves a basis. Splines have too few functions for a constraint of their own in each span. */
    public static boolean serves(Basis basis) {
        return !basis.isSmooth();
    }

    /** The polynomials' coefficients, for each column of values at the points of the element's rule. */
    public DenseMatrix coefficients(DenseMatrix samples) {
        return fit.times(samples);
    }

    /** The value at a reference point, for one column of coefficients. */
    public Complex at(double[] reference, DenseMatrix coefficients) {
        return polynomialsAt(reference).times(coefficients).get(0, 0);
    }

    /** The polynomials at a reference point, as one row. */
    public DenseMatrix polynomialsAt(double[] reference) {
        return polynomials.at(reference);
    }

    /** ∫ modulus ψᵢ ψⱼ, for a modulus that is given at the points of the rule. */
    DenseMatrix mass(IntFunction<Complex> modulus) {
        return polynomials
                .table
                .transpose()
                .scaleColumns(q -> weights[q].multiply(modulus.apply(q)))
                .times(polynomials.table);
    }

    /** The highest degree along each reference axis. */
    private static List<Integer> degreesOf(Basis basis) {
        if (basis instanceof ExtrudedBasis product) {
            return Stream.concat(degreesOf(product.section()).stream(), degreesOf(product.axis()).stream())
                    .toList();
        }
        int drop = switch (basis.shape()) {
            case TRIANGLE, TETRAHEDRON, PYRAMID -> 2;
            default -> 1;
        };
        return Collections.nCopies(basis.shape().dimension(), Math.max(0, basis.order() - drop));
    }

    /** Products of Chebyshev polynomials whose degrees i have Σ i / highest ≤ 1, made orthonormal on a rule. */
    private static final class Polynomials {
        private final List<int[]> exponents = new ArrayList<>();
        private final DenseMatrix combination;
        private final DenseMatrix table;

        Polynomials(List<Integer> highest, QuadratureRule rule) {
            int[] most =
                    Arrays.copyOf(highest.stream().mapToInt(Integer::intValue).toArray(), 3);
            for (int i = 0; i <= most[0]; i++) {
                for (int j = 0; j <= most[1]; j++) {
                    for (int k = 0; k <= most[2]; k++) {
                        int[] own = {i, j, k};
                        if (IntStream.range(0, 3)
                                        .mapToDouble(d -> (double) own[d] / Math.max(1, most[d]))
                                        .sum()
                                < 1 + 1e-9) {
                            exponents.add(own);
                        }
                    }
                }
            }
            DenseMatrix raw = DenseMatrix.of(rule.size(), exponents.size(), (q, m) -> product(m, rule.point(q)));
            combination = Lu.ofNearlySingular(Qr.of(raw.scaleRows(q -> Math.sqrt(Math.abs(rule.weight(q)))))
                            .r())
                    .inverse();
            table = raw.times(combination);
        }

        DenseMatrix at(double[] reference) {
            return DenseMatrix.of(1, exponents.size(), (unused, m) -> product(m, reference))
                    .times(combination);
        }

        private Complex product(int index, double[] reference) {
            double value = 1;
            for (int d = 0; d < reference.length; d++) {
                value *= new Complex(2 * reference[d] - 1)
                        .acos()
                        .multiply(exponents.get(index)[d])
                        .cos()
                        .getReal();
            }
            return new Complex(value);
        }
    }
}
