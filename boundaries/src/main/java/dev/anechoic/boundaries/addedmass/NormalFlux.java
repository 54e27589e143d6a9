package dev.anechoic.boundaries.addedmass;

import dev.anechoic.elements.internal.spline.KnotSpan;
import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The sparse matrix C = ∫ (v · n) ψ between the structure's displacements v and the fluid's functions ψ. It is integrated where their elements overlap. */
final class NormalFlux {
    private final int width;
    private final int fluidSize;
    private final List<Map<Integer, Double>> rows;

    NormalFlux(ClosedSurface structure, ClosedSurface fluid) {
        width = 3 * structure.size();
        fluidSize = fluid.size();
        rows = Stream.<Map<Integer, Double>>generate(HashMap::new).limit(width).toList();
        Map<String, List<Integer>> charts =
                IntStream.range(0, fluid.elements().size()).boxed().collect(Collectors.groupingBy(fluid::chart));
        for (int e = 0; e < structure.elements().size(); e++) {
            Element solid = structure.elements().get(e);
            for (int other : charts.getOrDefault(structure.chart(e), List.of())) {
                Element wet = fluid.elements().get(other);
                QuadratureRule rule = Gauss.rule(
                        solid.shape(),
                        Math.max(solid.basis().order(), wet.basis().order()) + 2);
                if (solid.basis() instanceof SpanBasis first && wet.basis() instanceof SpanBasis second) {
                    addOverlap(solid, first.spans(), wet, second.spans(), rule);
                } else {
                    add(solid, rule, wet, rule);
                }
            }
        }
    }

    /** Cᵀ u. */
    DenseMatrix moments(DenseMatrix motions) {
        DenseMatrix moments = new DenseMatrix(fluidSize, motions.columns());
        for (int i = 0; i < width; i++) {
            for (Map.Entry<Integer, Double> entry : rows.get(i).entrySet()) {
                addRow(entry.getValue(), motions, i, moments, entry.getKey());
            }
        }
        return moments;
    }

    /** C ψ. */
    DenseMatrix forces(DenseMatrix potentials) {
        DenseMatrix forces = new DenseMatrix(width, potentials.columns());
        for (int i = 0; i < width; i++) {
            for (Map.Entry<Integer, Double> entry : rows.get(i).entrySet()) {
                addRow(entry.getValue(), potentials, entry.getKey(), forces, i);
            }
        }
        return forces;
    }

    private static void addRow(double weight, DenseMatrix from, int row, DenseMatrix to, int target) {
        for (int j = 0; j < from.columns(); j++) {
            to.add(target, j, weight * from.real(row, j), weight * from.imaginary(row, j));
        }
    }

    /** Adds factor × C S Cᵀ. */
    void spread(DenseMatrix inertia, double factor, ElementMatrix out) {
        int[][] columns = rows.stream()
                .map(row -> row.keySet().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        double[][] values = rows.stream()
                .map(row ->
                        row.values().stream().mapToDouble(Double::doubleValue).toArray())
                .toArray(double[][]::new);
        Parallel.forEach(width, i -> {
            double[] potential = new double[fluidSize];
            for (int k = 0; k < columns[i].length; k++) {
                for (int node = 0; node < fluidSize; node++) {
                    potential[node] += values[i][k] * inertia.real(node, columns[i][k]);
                }
            }
            for (int j = 0; j < width; j++) {
                double sum = 0;
                for (int k = 0; k < columns[j].length; k++) {
                    sum += values[j][k] * potential[columns[j][k]];
                }
                out.real()[i * width + j] += factor * sum;
            }
        });
    }

    private void addOverlap(Element solid, List<KnotSpan> own, Element wet, List<KnotSpan> other, QuadratureRule unit) {
        double[] from = new double[2];
        double[] length = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            from[axis] = Math.max(0, own.get(axis).reference(other.get(axis).at(0)));
            length[axis] = Math.min(1, own.get(axis).reference(other.get(axis).at(1))) - from[axis];
            if (length[axis] < 1e-9) {
                return;
            }
        }
        double[][] onSolid = new double[unit.size()][3];
        double[][] onWet = new double[unit.size()][3];
        for (int i = 0; i < 2 * unit.size(); i++) {
            int axis = i % 2;
            onSolid[i / 2][axis] = from[axis] + length[axis] * unit.point(i / 2)[axis];
            onWet[i / 2][axis] = other.get(axis).reference(own.get(axis).at(onSolid[i / 2][axis]));
        }
        double[] weights = IntStream.range(0, unit.size())
                .mapToDouble(q -> unit.weight(q) * length[0] * length[1])
                .toArray();
        add(solid, new QuadratureRule(solid.shape(), onSolid, weights), wet, QuadratureRule.at(wet.shape(), onWet));
    }

    private void add(Element solid, QuadratureRule rule, Element wet, QuadratureRule samePoints) {
        Tabulation moving = solid.basis().tabulate(rule);
        Tabulation potential = wet.basis().tabulate(samePoints);
        IntegrationPoint point = new IntegrationPoint(solid, rule, Complex.ZERO);
        double[][] block = new double[3 * moving.size()][potential.size()];
        for (int q = 0; q < rule.size(); q++) {
            double[] normal = point.moveTo(q).normal();
            for (int i = 0; i < block.length; i++) {
                double flux = point.weightReal() * normal[i % 3] * moving.get(0, q, i / 3);
                for (int b = 0; b < potential.size(); b++) {
                    block[i][b] += flux * potential.get(0, q, b);
                }
            }
        }
        for (int i = 0; i < block.length; i++) {
            Map<Integer, Double> row = rows.get(i % 3 * (width / 3) + solid.nodes()[i / 3]);
            for (int b = 0; b < potential.size(); b++) {
                row.merge(wet.nodes()[b], block[i][b], Double::sum);
            }
        }
    }
}
