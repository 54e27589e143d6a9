package dev.anechoic.studies.splines;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Relative errors in the energy norm, ∫ |∇p|² + k² |p|², of a solution and of the best function that its space has. */
record EnergyError(double found, double best) {
    static EnergyError of(Solution solution, double k, Function<double[], Complex> exact) {
        Region region = solution.problem().layout().regions().get(0);
        int count = solution.problem().space().nodeCount();
        SparseBuilder products = SparseMatrix.builder(count, true);
        DenseMatrix moments = new DenseMatrix(count, 1);
        List<DenseMatrix[]> cells = region.elements().stream()
                .map(element -> sample(element, k, exact))
                .toList();
        for (int e = 0; e < cells.size(); e++) {
            int[] nodes = region.elements().get(e).nodes();
            products.add(nodes, nodes, cells.get(e)[0].transposeTimes(cells.get(e)[0]));
            DenseMatrix own = cells.get(e)[0].transposeTimes(cells.get(e)[1]);
            IntStream.range(0, nodes.length).forEach(a -> moments.add(nodes[a], 0, own.get(a, 0)));
        }
        ToDoubleFunction<DenseMatrix> distance = values -> Math.sqrt(IntStream.range(0, cells.size())
                .mapToDouble(e -> Math.pow(
                        cells.get(e)[0]
                                .times(values.selectRows(
                                        region.elements().get(e).nodes()))
                                .minus(cells.get(e)[1])
                                .norm(),
                        2))
                .sum());
        double size = distance.applyAsDouble(new DenseMatrix(count, 1));
        try (Factorisation factors = Supernodal.defaults().factorise(products.build())) {
            DenseMatrix own =
                    solution.values().selectRows(solution.problem().unknowns().of(Acoustic.PRESSURE, region.nodes()));
            return new EnergyError(
                    distance.applyAsDouble(own) / size, distance.applyAsDouble(factors.solve(moments)) / size);
        }
    }

    /** The functions and the exact field as rows of k p and of ∇p in the plane, each times the root of its point's weight. */
    private static DenseMatrix[] sample(Element element, double k, Function<double[], Complex> exact) {
        QuadratureRule rule = Gauss.rule(element.shape(), element.basis().order() + 2);
        Tabulation table = element.basis().tabulate(rule);
        IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
        DenseMatrix functions = new DenseMatrix(3 * rule.size(), table.size());
        DenseMatrix field = new DenseMatrix(3 * rule.size(), 1);
        for (int row = 0; row < field.rows(); row++) {
            int q = row / 3;
            int axis = row % 3;
            double root = Math.sqrt(point.moveTo(q).weightReal());
            double[] step = Vectors.of(axis == 0 ? 1e-5 : 0, axis == 1 ? 1e-5 : 0);
            Complex ahead = exact.apply(Vectors.plus(point.position(), 1, step));
            field.set(
                    row,
                    0,
                    (axis == 2
                                    ? ahead.multiply(k)
                                    : ahead.subtract(exact.apply(Vectors.minus(point.position(), step)))
                                            .divide(2e-5))
                            .multiply(root));
            for (int a = 0; a < table.size(); a++) {
                functions.set(
                        row,
                        a,
                        root
                                * (axis == 2
                                        ? k * table.get(0, q, a)
                                        : table.get(1, q, a) * point.inverseReal(0, axis)
                                                + table.get(2, q, a) * point.inverseReal(1, axis)),
                        0);
            }
        }
        return new DenseMatrix[] {functions, field};
    }
}
