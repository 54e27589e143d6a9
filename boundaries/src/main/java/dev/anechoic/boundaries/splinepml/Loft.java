package dev.anechoic.boundaries.splinepml;

import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.internal.spline.SplineSpace;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The directions in which a NURBS boundary is lofted. It is parted into smooth sheets, and each sheet's normal is fitted in the sheet's own functions. Where sheets meet,
 * their edge or corner is swept along the directions of them all.
 */
final class Loft {
    /** An edge that turns outwards by more than about 3° gets a wedge. */
    private static final double SHARP = 0.05;

    private final List<Face> faces;
    private final int[] sheets;
    private final List<List<Side>> edges = new ArrayList<>();
    /** For each sheet, its family, which no sheet that touches it has. */
    private final Map<Integer, Integer> families = new HashMap<>();
    /** For each node, the number of its direction in each family. */
    private final Map<Integer, Map<Integer, Integer>> slots = new HashMap<>();

    private final double[][] directions;

    Loft(OpenSurface surface) {
        faces = surface.faces();
        sheets = IntStream.range(0, faces.size()).toArray();
        for (List<Side> joint :
                surface.ambient().dimension() > 1 ? Joints.of(Face.traces(faces)) : List.<List<Side>>of()) {
            if (joint.size() == 2 && isSharp(joint.get(0), joint.get(1))) {
                edges.add(joint);
            } else {
                joint.forEach(side ->
                        sheets[sheetOf(side.cell())] = sheetOf(joint.get(0).cell()));
            }
        }
        edges.removeIf(
                edge -> sheetOf(edge.get(0).cell()) == sheetOf(edge.get(1).cell()));
        directions = fitNormals(numberDirections());
        for (Wall wall : surface.walls()) {
            turnInto(wall.face().trace());
        }
    }

    List<ExtrudedEntity> columns() {
        List<ExtrudedEntity> columns = new ArrayList<>();
        for (int f = 0; f < faces.size(); f++) {
            columns.add(new ExtrudedEntity(
                    faces.get(f),
                    faces.get(f).trace(),
                    List.of(sweep(faces.get(f).trace(), familyOf(f)))));
        }
        Map<Integer, List<ExtrudedEntity>> corners = new LinkedHashMap<>();
        for (List<Side> edge : edges) {
            Face face = faces.get(edge.get(0).cell());
            Element base = SplineSpace.sideOf(face.trace(), edge.get(0).index());
            List<Integer> both =
                    edge.stream().map(side -> familyOf(side.cell())).sorted().toList();
            columns.add(column(face, base, both));
            for (int end = 0; end < base.shape().sideCount(); end++) {
                if (((SpanBasis) base.basis()).breaksAt(end)) {
                    Element corner = SplineSpace.sideOf(base, end);
                    corners.computeIfAbsent(corner.nodes()[0], unused -> new ArrayList<>())
                            .add(column(face, corner, both));
                }
            }
        }
        corners.values().forEach(wedges -> fillCorner(wedges, columns));
        return columns;
    }

    /** Three sheets leave one block to fill. More leave a fan of blocks round their mean direction. */
    private void fillCorner(List<ExtrudedEntity> wedges, List<ExtrudedEntity> columns) {
        ExtrudedEntity first = wedges.get(0);
        List<Integer> around = wedges.stream()
                .flatMap(wedge -> wedge.sweeps().stream())
                .map(ExtrudedEntity.Sweep::family)
                .distinct()
                .sorted()
                .toList();
        if (around.size() == 3 && wedges.size() == 3) {
            columns.add(column(first.face(), first.base(), around));
        } else if (around.size() > 3 && wedges.size() == around.size()) {
            double[] mean = around.stream()
                    .map(family -> directions[slot(first.base().nodes()[0], family)])
                    .reduce(new double[3], (sum, next) -> Vectors.plus(sum, 1, next));
            ExtrudedEntity.Sweep middle = new ExtrudedEntity.Sweep(
                    Collections.max(families.values()) + 1,
                    new NodalMapping(first.base().basis(), Vectors.unit(mean)));
            wedges.forEach(wedge -> columns.add(new ExtrudedEntity(
                    wedge.face(),
                    wedge.base(),
                    List.of(wedge.sweeps().get(0), wedge.sweeps().get(1), middle))));
        }
    }

    private ExtrudedEntity column(Face face, Element base, List<Integer> along) {
        return new ExtrudedEntity(
                face, base, along.stream().map(family -> sweep(base, family)).toList());
    }

    private ExtrudedEntity.Sweep sweep(Element base, int family) {
        return new ExtrudedEntity.Sweep(
                family,
                new NodalMapping(
                        base.basis(),
                        Arrays.stream(base.nodes())
                                .mapToObj(node -> directions[slot(node, family)])
                                .flatMapToDouble(Arrays::stream)
                                .toArray()));
    }

    private boolean isSharp(Side first, Side second) {
        Element face = faces.get(first.cell()).trace();
        IntegrationPoint here = Joints.middle(face, first.index());
        double[] beyond =
                Joints.middle(faces.get(second.cell()).trace(), second.index()).normal();
        double[] towards = Vectors.minus(
                face.shape().fromSide(first.index(), Vectors.of(0.5)),
                face.shape().centre());
        double[] onwards = Vectors.plus(Vectors.times(towards[0], here.tangent(0)), towards[1], here.tangent(1));
        return Vectors.distance(here.normal(), beyond) > SHARP && Vectors.dot(beyond, onwards) > 0;
    }

    /** Gives each sheet the lowest family that is free at all its nodes, and returns the number of directions. */
    private int numberDirections() {
        int count = 0;
        for (var sheet : IntStream.range(0, faces.size())
                .boxed()
                .collect(Collectors.groupingBy(this::sheetOf, TreeMap::new, Collectors.toList()))
                .entrySet()) {
            int[] nodes = Element.nodesOf(
                    sheet.getValue().stream().map(f -> faces.get(f).trace()).toList());
            BitSet taken = new BitSet();
            Arrays.stream(nodes)
                    .forEach(node -> slots.computeIfAbsent(node, unused -> new HashMap<>())
                            .keySet()
                            .forEach(taken::set));
            families.put(sheet.getKey(), taken.nextClearBit(0));
            for (int node : nodes) {
                Objects.requireNonNull(slots.get(node)).put(taken.nextClearBit(0), count++);
            }
        }
        return count;
    }

    /** The least-squares fit, over the reference cells so that slivers at poles count as much as the rest. */
    private double[][] fitNormals(int count) {
        SparseBuilder products = SparseMatrix.builder(count, true);
        DenseMatrix moments = new DenseMatrix(count, 3);
        for (int f = 0; f < faces.size(); f++) {
            Element face = faces.get(f).trace();
            int family = familyOf(f);
            int[] rows =
                    Arrays.stream(face.nodes()).map(node -> slot(node, family)).toArray();
            Tabulation table = face.basis().tabulate(face.rule());
            DenseMatrix values =
                    DenseMatrix.of(table.pointCount(), rows.length, (q, a) -> new Complex(table.get(0, q, a)));
            DenseMatrix weighted = DenseMatrix.of(
                    table.pointCount(),
                    rows.length,
                    (q, a) -> new Complex(face.rule().weight(q) * table.get(0, q, a)));
            IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
            DenseMatrix own = weighted.transposeTimes(DenseMatrix.of(
                    table.pointCount(),
                    3,
                    (q, axis) -> new Complex(point.moveTo(q).normal()[axis])));
            products.add(rows, rows, weighted.transposeTimes(values));
            moments.add(rows, new int[] {0, 1, 2}, own);
        }
        try (Factorisation factors = Supernodal.defaults().forManySolves().factorise(products.build())) {
            DenseMatrix fitted = factors.solve(moments);
            return IntStream.range(0, count)
                    .mapToObj(i -> Vectors.of(fitted.real(i, 0), fitted.real(i, 1), fitted.real(i, 2)))
                    .toArray(double[][]::new);
        }
    }

    /** Keeps the layer's side in the plane of a wall that the boundary ends on. */
    private void turnInto(Element wall) {
        double[] normal = wall.middle().normal();
        for (int node : wall.nodes()) {
            for (int slot : slots.getOrDefault(node, Map.of()).values()) {
                double[] along = Vectors.plus(directions[slot], -Vectors.dot(directions[slot], normal), normal);
                if (Vectors.norm(along) > 0.2 * Vectors.norm(directions[slot])) {
                    directions[slot] = along;
                }
            }
        }
    }

    private int slot(int node, int family) {
        return Objects.requireNonNull(Objects.requireNonNull(slots.get(node)).get(family));
    }

    private int familyOf(int face) {
        return Objects.requireNonNull(families.get(sheetOf(face)));
    }

    private int sheetOf(int face) {
        int root = face;
        while (sheets[root] != root) {
            sheets[root] = sheets[sheets[root]];
            root = sheets[root];
        }
        return root;
    }
}
