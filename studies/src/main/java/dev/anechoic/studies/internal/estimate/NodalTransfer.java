package dev.anechoic.studies.internal.estimate;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Interpolates the regions' fields of one problem at the nodes of another on the same cells. */
final class NodalTransfer {
    private static final double ROUNDING = 1e-11;

    private final int sourceCount;

    /** For each unknown of the target: the source's unknowns and their weights. Empty if it lies in no region. */
    private final int[][] columns;

    private final double[][] weights;

    NodalTransfer(Problem source, Problem target) {
        sourceCount = source.unknowns().count();
        columns = new int[target.unknowns().count()][0];
        weights = new double[columns.length][0];
        Map<List<Basis>, Stencil[]> known = new HashMap<>();
        for (int r = 0; r < target.layout().regions().size(); r++) {
            Region region = target.layout().regions().get(r);
            for (int i = 0; i < region.elements().size(); i++) {
                Element from = source.layout().regions().get(r).elements().get(i);
                Element to = region.elements().get(i);
                Stencil[] stencils = known.computeIfAbsent(
                        List.of(from.basis(), to.basis()), unused -> stencils(from.basis(), to.basis()));
                for (Field field : region.physics().fields(target.space().ambient())) {
                    add(
                            stencils,
                            from.basis().size(),
                            source.unknowns().of(field, from.nodes()),
                            target.unknowns().of(field, to.nodes()));
                }
            }
        }
    }

    /** Whether a problem has nodal bases to interpolate with. */
    static boolean serves(Problem problem) {
        return !problem.layout().regions().isEmpty()
                && problem.layout().regions().stream()
                        .allMatch(region -> LagrangeCell.nodesOf(
                                        region.elements().get(0).basis())
                                .isPresent());
    }

    boolean reaches(int unknown) {
        return columns[unknown].length > 0;
    }

    /** P x, for one vector. */
    DenseMatrix times(DenseMatrix values) {
        DenseMatrix product = new DenseMatrix(columns.length, 1);
        double[] from = values.data();
        for (int row = 0; row < columns.length; row++) {
            double re = 0;
            double im = 0;
            for (int at = 0; at < columns[row].length; at++) {
                re += weights[row][at] * from[2 * columns[row][at]];
                im += weights[row][at] * from[2 * columns[row][at] + 1];
            }
            product.set(row, 0, re, im);
        }
        return product;
    }

    /** Pᵀ f, for one vector. */
    DenseMatrix transposeTimes(DenseMatrix forces) {
        DenseMatrix product = new DenseMatrix(sourceCount, 1);
        for (int row = 0; row < columns.length; row++) {
            for (int at = 0; at < columns[row].length; at++) {
                double weight = weights[row][at];
                product.add(columns[row][at], 0, weight * forces.real(row, 0), weight * forces.imaginary(row, 0));
            }
        }
        return product;
    }

    private static Stencil[] stencils(Basis from, Basis to) {
        Tabulation table = from.tabulate(LagrangeCell.nodesOf(to).orElseThrow());
        return IntStream.range(0, table.pointCount())
                .mapToObj(node -> {
                    int[] used = IntStream.range(0, table.size())
                            .filter(a -> Math.abs(table.get(0, node, a)) > ROUNDING)
                            .toArray();
                    return new Stencil(
                            used,
                            Arrays.stream(used)
                                    .mapToDouble(a -> table.get(0, node, a))
                                    .toArray());
                })
                .toArray(Stencil[]::new);
    }

    private void add(Stencil[] stencils, int functions, int[] from, int[] to) {
        for (int place = 0; place < to.length; place++) {
            if (!reaches(to[place])) {
                Stencil stencil = stencils[place % stencils.length];
                int[] own = new int[stencil.functions.length];
                for (int i = 0; i < own.length; i++) {
                    own[i] = from[place / stencils.length * functions + stencil.functions[i]];
                }
                columns[to[place]] = own;
                weights[to[place]] = stencil.weights;
            }
        }
    }

    /** The functions that do not vanish at one node, with their values there. */
    private record Stencil(int[] functions, double[] weights) {}
}
