package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Makes an operator a sum of constant matrices over a band: each term that varies is replaced by its samples at
 * Chebyshev points in ln ω, where layers and series are smooth.
 */
final class Interpolation {
    private Interpolation() {}

    static Operator of(Operator exact, double lowest, double highest) {
        double middle = Math.log(lowest * highest) / 2;
        double half = Math.log(highest / lowest) / 2;
        // The nearest singularity of a layer lies a quarter turn off the axis, which sets the rate of convergence.
        double reach = Math.PI / 2 / half;
        int count = Math.max(2, (int) Math.ceil(Math.log(3e5) / Math.log(reach + Math.hypot(1, reach))));
        double[] nodes = IntStream.range(0, count)
                .mapToDouble(j -> middle + half * Math.cos(Math.PI * (j + 0.5) / count))
                .toArray();
        List<Term> terms = new ArrayList<>();
        for (Term term : exact.terms()) {
            if (!term.varies()) {
                terms.add(term);
                continue;
            }
            for (int j = 0; j < count; j++) {
                int own = j;
                terms.add(term.sampledAt(
                        new Complex(Math.exp(nodes[j])),
                        omega -> term.factor().at(omega).multiply(lagrange(nodes, own, Math.log(omega.getReal())))));
            }
        }
        return new Operator(exact.size(), terms);
    }

    private static double lagrange(double[] nodes, int own, double at) {
        double product = 1;
        for (int j = 0; j < nodes.length; j++) {
            product *= j == own ? 1 : (at - nodes[j]) / (nodes[own] - nodes[j]);
        }
        return product;
    }
}
