package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The terms of every {@link Coupling} on overlaps, where each field has the functions of its own face. They may take only
 * the fields' values.
 *
 * @param swapped whether the coupling's first field lies on the overlaps' second faces
 * @param near the field whose unknowns stand for the coupling's first
 */
record MortarCoupling(List<Overlap> overlaps, boolean swapped, Field near, Field far) {
    /** Returns whether any coupling joins these fields. */
    boolean add(Field first, Field second, Assembly assembly) {
        List<WeakTerm> terms = new ArrayList<>();
        ServiceLoader.load(Coupling.class)
                .forEach(coupling -> terms.addAll(coupling.terms(first, second, IntegrationPoint::normal)));
        Blocks blocks = new Blocks(overlaps.stream()
                .map(overlap -> IntStream.concat(
                                Arrays.stream(assembly.unknowns()
                                        .of(near, face(overlap, swapped).nodes())),
                                Arrays.stream(assembly.unknowns()
                                        .of(far, face(overlap, !swapped).nodes())))
                        .toArray())
                .toList());
        for (WeakTerm term : terms) {
            if (term.varies()) {
                assembly.addVarying(
                        term.symmetric(), blocks, omega -> filler(WeakTerm.sum(List.of(term), omega), omega));
            } else {
                assembly.add(term.factor(), term.symmetric(), blocks, filler(term.integrand(), Complex.ZERO));
            }
        }
        return !terms.isEmpty();
    }

    private static Element face(Overlap overlap, boolean second) {
        return (second ? overlap.second() : overlap.first()).trace();
    }

    private Blocks.Filler filler(Integrand integrand, Complex omega) {
        return (block, out) -> {
            Overlap overlap = overlaps.get(block);
            Overlap.Points points = swapped ? overlap.points().swapped() : overlap.points();
            Tabulation nearTable = face(overlap, swapped).basis().tabulate(points.first());
            Tabulation farTable = face(overlap, !swapped).basis().tabulate(points.second());
            IntFunction<Tabulation> table = c -> c < near.components() ? nearTable : farTable;
            IntUnaryOperator start = c -> Math.min(c, near.components()) * nearTable.size()
                    + Math.max(0, c - near.components()) * farTable.size();
            IntegrationPoint point = new IntegrationPoint(face(overlap, swapped), points.first(), omega);
            int components = near.components() + far.components();
            int channels = Derivative.values().length;
            for (int q = 0; q < points.areas().length; q++) {
                DenseMatrix coefficients = integrand.matrixAt(point.moveTo(q), components);
                for (int pair = 0; pair < components * components; pair++) {
                    int row = pair / components;
                    int column = pair % components;
                    Complex weight =
                            coefficients.get(channels * row, channels * column).multiply(points.areas()[q]);
                    Tabulation tests = table.apply(row);
                    Tabulation trials = table.apply(column);
                    for (int a = 0; !weight.isZero() && a < tests.size(); a++) {
                        for (int b = 0; b < trials.size(); b++) {
                            double product = tests.get(0, q, a) * trials.get(0, q, b);
                            out.add(
                                    start.applyAsInt(row) + a,
                                    start.applyAsInt(column) + b,
                                    product * weight.getReal(),
                                    product * weight.getImaginary());
                        }
                    }
                }
            }
        };
    }
}
