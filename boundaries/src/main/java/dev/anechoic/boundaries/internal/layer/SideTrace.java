package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.fem.space.Tabulation;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The functions of a basis that do not vanish on one of its sides, as a basis of that side.
 *
 * @param kept their indices in the whole basis
 */
record SideTrace(Basis whole, int side, List<Integer> kept) implements Basis {
    /** One side of an element, as an element. */
    static Element of(Element element, int side) {
        Shape shape = element.shape();
        Basis whole = element.basis();
        QuadratureRule rule = Gauss.rule(shape.sideShape(side), whole.order() + 2);
        Tabulation table = whole.tabulate(QuadratureRule.onSide(shape, side, rule));
        List<Integer> kept = IntStream.range(0, whole.size())
                .filter(a -> IntStream.range(0, rule.size()).anyMatch(q -> Math.abs(table.get(0, q, a)) > 1e-8))
                .boxed()
                .toList();
        int[] nodes = kept.stream().mapToInt(a -> element.nodes()[a]).toArray();
        return new Element(
                new SideTrace(whole, side, kept),
                nodes,
                of(element.mapping(), shape, side),
                rule,
                1,
                element.ambient());
    }

    /** A real map, on one side of its reference cell. */
    static Mapping of(Mapping mapping, Shape shape, int side) {
        return points -> {
            MappedPoints whole = mapping.map(QuadratureRule.onSide(shape, side, points));
            double[] tangent = shape.alongSide(side);
            double[] mapped = new double[whole.real().length];
            for (int q = 0; q < points.size(); q++) {
                for (int axis = 0; axis < 3; axis++) {
                    mapped[MappedPoints.offset(q, 0) + axis] = whole.real()[MappedPoints.offset(q, 0) + axis];
                    for (int d = 0; d < shape.dimension(); d++) {
                        mapped[MappedPoints.offset(q, 1) + axis] +=
                                tangent[d] * whole.real()[MappedPoints.offset(q, d + 1) + axis];
                    }
                }
            }
            return new MappedPoints(mapped, null, null);
        };
    }

    @Override
    public Shape shape() {
        return whole.shape().sideShape(side);
    }

    @Override
    public int size() {
        return kept.size();
    }

    @Override
    public int order() {
        return whole.order();
    }

    @Override
    public boolean isShared() {
        return whole.isShared();
    }

    @Override
    public void evaluate(double[] point, double[] out) {
        int dimension = whole.shape().dimension();
        double[] all = new double[(dimension + 1) * whole.size()];
        whole.evaluate(whole.shape().fromSide(side, point), all);
        double[] tangent = whole.shape().alongSide(side);
        for (int a = 0; a < size(); a++) {
            out[a] = all[kept.get(a)];
            if (dimension == 2) {
                out[size() + a] =
                        tangent[0] * all[whole.size() + kept.get(a)] + tangent[1] * all[2 * whole.size() + kept.get(a)];
            }
        }
    }
}
