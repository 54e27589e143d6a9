package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Tabulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The two highest degrees of a function's reference gradient, in orthonormal polynomials. How the one falls from the
 * other tells how large the next degree, which the element lacks, would be.
 *
 * @param top for each reference axis, mode and function: the coefficient of a mode of degree p - 1
 * @param previous the same for degree p - 2
 * @param volume of the reference cell
 */
record GradientModes(double[][][] top, double[][][] previous, double volume) {
    static GradientModes of(Basis basis) {
        QuadratureRule rule = Gauss.rule(basis.shape(), basis.order() + 1);
        return basis.isShared()
                ? rule.remember(List.of(basis, GradientModes.class), GradientModes.class, () -> build(basis, rule))
                : build(basis, rule);
    }

    private static GradientModes build(Basis basis, QuadratureRule rule) {
        Shells shells = rule.remember(Shells.class, Shells.class, () -> Shells.of(rule, basis.order() - 1));
        Tabulation table = basis.tabulate(rule);
        return new GradientModes(
                project(table, rule, shells.ofDegree(basis.order() - 1)),
                project(table, rule, shells.ofDegree(basis.order() - 2)),
                IntStream.range(0, rule.size()).mapToDouble(rule::weight).sum());
    }

    private static double[][][] project(Tabulation table, QuadratureRule rule, List<double[]> modes) {
        double[][][] coefficients = new double[table.channelCount() - 1][modes.size()][table.size()];
        for (int d = 0; d < coefficients.length; d++) {
            for (int mode = 0; mode < modes.size(); mode++) {
                for (int q = 0; q < rule.size(); q++) {
                    double weight = rule.weight(q) * modes.get(mode)[q];
                    for (int a = 0; a < table.size(); a++) {
                        coefficients[d][mode][a] += weight * table.get(d + 1, q, a);
                    }
                }
            }
        }
        return coefficients;
    }

    /** Orthonormal polynomials at the points of a rule, by total degree. */
    private record Shells(List<List<double[]>> byDegree) {
        /** Each degree is the one before times each coordinate, with all that is already known taken out. */
        static Shells of(QuadratureRule rule, int highest) {
            List<double[]> known = new ArrayList<>();
            List<List<double[]>> byDegree = new ArrayList<>();
            List<double[]> seeds =
                    List.of(DoubleStream.generate(() -> 1).limit(rule.size()).toArray());
            for (int degree = 0; degree <= highest; degree++) {
                int first = known.size();
                seeds.forEach(seed -> extend(known, seed, rule));
                byDegree.add(List.copyOf(known.subList(first, known.size())));
                seeds = byDegree.get(degree).stream()
                        .flatMap(mode -> IntStream.range(0, rule.shape().dimension())
                                .mapToObj(axis -> IntStream.range(0, rule.size())
                                        .mapToDouble(q -> mode[q] * rule.point(q)[axis])
                                        .toArray()))
                        .toList();
            }
            return new Shells(byDegree);
        }

        List<double[]> ofDegree(int degree) {
            return degree < 0 ? List.of() : byDegree.get(degree);
        }

        private static void extend(List<double[]> known, double[] seed, QuadratureRule rule) {
            for (int pass = 0; pass < 2; pass++) {
                for (double[] mode : known) {
                    double overlap = inner(mode, seed, rule);
                    for (int q = 0; q < seed.length; q++) {
                        seed[q] -= overlap * mode[q];
                    }
                }
            }
            double length = Math.sqrt(inner(seed, seed, rule));
            if (length > 1e-7) {
                known.add(Arrays.stream(seed).map(value -> value / length).toArray());
            }
        }

        private static double inner(double[] one, double[] other, QuadratureRule rule) {
            double sum = 0;
            for (int q = 0; q < one.length; q++) {
                sum += rule.weight(q) * one[q] * other[q];
            }
            return sum;
        }
    }
}
