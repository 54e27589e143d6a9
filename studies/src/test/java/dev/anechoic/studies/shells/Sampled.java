package dev.anechoic.studies.shells;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lagrange cells on the knot spans of a NURBS surface, so that both kinds of shell can be given one geometry. */
public final class Sampled {
    private final MeshBuilder builder = Mesh.builder("the sampled surface");
    private final PointTable nodes = new PointTable(1e-7);
    private final int order;

    private Sampled(int order) {
        this.order = order;
    }

    /** Spans become quadrilaterals, or pairs of triangles that face opposite ways; at a pole, single triangles. */
    public static Mesh mesh(Patches patches, Shape shape, int order) {
        Space space = Model.on(patches).space();
        Sampled sampled = new Sampled(order);
        Map<Integer, List<Integer>> made = new HashMap<>();
        for (Group group : space.mesh().groups()) {
            for (int cell : group.dimension() > 0 && !group.name().startsWith("patch") ? group.cells() : new int[0]) {
                made.computeIfAbsent(cell, unused -> sampled.cellsOn(space.element(cell), shape))
                        .forEach(own -> sampled.builder.addToGroup(group.name(), own));
            }
        }
        return sampled.builder.build();
    }

    private List<Integer> cellsOn(Element span, Shape shape) {
        if (span.shape() == Shape.LINE) {
            return span.meanEdge() < 1e-7 ? List.of() : List.of(add(span, Shape.LINE, 0, 1, 1));
        }
        for (int side = 0; side < 4; side++) {
            if (((SpanBasis) span.basis()).isCollapsed(side)) {
                return List.of(add(span, Shape.TRIANGLE, (side + 2) % 4, (side + 3) % 4, -1));
            }
        }
        return shape == Shape.TRIANGLE
                ? List.of(add(span, shape, 0, 1, 2), add(span, shape, 0, 3, 2))
                : List.of(add(span, shape, 0, 1, 3));
    }

    /** The cell's axes run from one corner of the span to two others; -1 is the pole. */
    private int add(Element span, Shape shape, int origin, int first, int second) {
        CellType type = CellType.of(shape, order);
        double[] start = Shape.QUADRILATERAL.vertex(origin);
        double[] along = Vectors.minus(Shape.QUADRILATERAL.vertex(first), start);
        double[] up = Vectors.minus(Shape.QUADRILATERAL.vertex(second < 0 ? (origin + 3) % 4 : second), start);
        return builder.addCell(
                type,
                Arrays.stream(type.lattice())
                        .mapToInt(index -> {
                            double width = second < 0 ? Math.max(1, order - index[1]) : order;
                            double[] x = span.at(Vectors.plus(
                                            Vectors.plus(start, index[0] / width, along),
                                            (double) index[1] / order,
                                            up))
                                    .position();
                            int known = nodes.size();
                            int node = nodes.add(x);
                            return node < known ? node : builder.addNode(x[0], x[1], x[2]);
                        })
                        .toArray());
    }
}
