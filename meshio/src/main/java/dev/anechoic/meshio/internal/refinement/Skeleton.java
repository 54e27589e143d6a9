package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The facets of a mesh's walls and interfaces, the edges between them, and which of those edges are creases. */
final class Skeleton {
    /** Straight facets that turn by more than 40° meet at an edge, and curved ones by more than 15°. */
    private static final double STRAIGHT_SHARP = Math.cos(Math.toRadians(40));

    private static final double CURVED_SHARP = Math.cos(Math.toRadians(15));

    /** A sine or a relative distance below this is the rounding of a file's coordinates. */
    static final double ROUNDING = 2e-5;

    final Mesh mesh;
    final List<Facet> facets = new ArrayList<>();
    final Map<VertexPair, Edge> edges = new LinkedHashMap<>();

    /** @param kept the sides that must stay as they are */
    Skeleton(Mesh mesh, Predicate<Side> kept) {
        this.mesh = mesh;
        Space space = new LagrangeSpace(mesh, 1, false);
        long[] labels = new long[mesh.cellCount()];
        for (Group group : mesh.groups()) {
            Arrays.stream(group.cells()).forEach(cell -> labels[cell] = 31 * labels[cell] + group.tag() + 1);
        }
        Map<Side, Long> named = new HashMap<>();
        for (int cell : mesh.cells(mesh.dimension() - 1)) {
            space.topology().sidesUnder(cell).forEach(side -> named.put(side, labels[cell]));
        }
        boolean plane = space.ambient().dimension() == 2;
        for (int cell : mesh.dimension() < 2 ? new int[0] : mesh.cells(mesh.dimension())) {
            if (mesh.dimension() == 2 && !plane) {
                add(
                        space.element(cell),
                        Arrays.copyOf(mesh.nodes(cell), mesh.shape(cell).vertexCount()),
                        cell,
                        labels[cell],
                        false);
            }
            for (int index = 0;
                    (plane || mesh.dimension() == 3) && index < mesh.shape(cell).sideCount();
                    index++) {
                Side side = new Side(cell, index);
                List<Side> across = space.topology().across(side);
                if (across.isEmpty()
                        || (across.get(0).cell() > cell
                                && (named.containsKey(side)
                                        || labels[across.get(0).cell()] != labels[cell]))) {
                    add(
                            space.face(side).trace(),
                            side.vertices(mesh),
                            cell,
                            named.getOrDefault(side, 0L) + 7 * labels[cell],
                            kept.test(side));
                }
            }
        }
    }

    private void add(Element element, int[] vertices, int cell, long label, boolean kept) {
        int order = mesh.type(cell).order();
        Shape shape = element.shape();
        MappedPoints mapped = element.mapping().map(MeshSampler.lattice(CellType.of(shape, order)));
        Facet facet = new Facet(
                element,
                vertices,
                label,
                IntStream.range(0, CellType.of(shape, order).nodeCount())
                        .mapToObj(mapped::position)
                        .toList());
        for (int index = 0; index < shape.edgeCount(); index++) {
            int[] ends = shape.edge(index);
            boolean rising = vertices[ends[0]] < vertices[ends[1]];
            double[] from = shape.vertex(ends[rising ? 0 : 1]);
            double[] along = Vectors.minus(shape.vertex(ends[rising ? 1 : 0]), from);
            Edge edge = edges.computeIfAbsent(
                    VertexPair.of(vertices[ends[0]], vertices[ends[1]]),
                    pair -> new Edge(
                            pair,
                            order,
                            t -> element.at(Vectors.plus(from, t, along)).position()));
            edge.kept |= kept;
            if (shape != Shape.LINE) {
                edge.facets.add(facet);
                edge.normals.add(
                        order == 1
                                ? facet.normal
                                : element.at(Vectors.plus(from, 0.5, along)).normal());
                facet.edges.add(edge);
            }
        }
        if (shape != Shape.LINE) {
            facets.add(facet);
        }
    }

    /** The cosine below which two pieces of a curve or a surface meet at a corner. */
    static double sharpness(boolean curved) {
        return curved ? CURVED_SHARP : STRAIGHT_SHARP;
    }

    /** A face of a wall or of an interface. */
    static final class Facet {
        final int[] vertices;
        final long label;
        final List<double[]> nodes;
        final double[] normal;
        final double[] centre;
        final List<Edge> edges = new ArrayList<>(4);

        /** Whether its own nodes leave its plane, or its edges bend. */
        boolean isCurved() {
            return edges.stream().anyMatch(edge -> edge.curved);
        }

        Facet(Element element, int[] vertices, long label, List<double[]> nodes) {
            this.vertices = vertices;
            this.label = label;
            this.nodes = nodes;
            IntegrationPoint middle = element.middle();
            normal = middle.normal();
            centre = middle.position();
        }
    }

    /** An edge of some facets; in a plane mesh, a side of a wall or of an interface. */
    static final class Edge {
        final VertexPair ends;

        /** Its points, from its lower vertex at 0 to the other at 1. */
        final DoubleFunction<double[]> path;

        final List<double[]> nodes;
        final double length;
        final boolean curved;
        final List<Facet> facets = new ArrayList<>(2);
        final List<double[]> normals = new ArrayList<>(2);
        boolean kept;

        Edge(VertexPair ends, int order, DoubleFunction<double[]> path) {
            this.ends = ends;
            this.path = path;
            nodes = IntStream.rangeClosed(0, order)
                    .mapToObj(i -> path.apply((double) i / order))
                    .toList();
            double[] chord = Vectors.minus(nodes.get(order), nodes.get(0));
            length = Vectors.norm(chord);
            curved = nodes.stream()
                    .anyMatch(node -> Vectors.norm(Vectors.cross(chord, Vectors.minus(node, nodes.get(0))))
                            > ROUNDING * length * length);
        }

        /** Whether a smooth surface does not go on across it. A facet may face either way. */
        boolean isCrease() {
            if (facets.size() != 2) {
                return true;
            }
            double[] middle = Vectors.times(0.5, Vectors.plus(nodes.get(0), 1, nodes.get(nodes.size() - 1)));
            double[] chord = Vectors.minus(nodes.get(0), middle);
            double folded = Vectors.dot(
                    Vectors.cross(chord, Vectors.minus(facets.get(0).centre, middle)),
                    Vectors.cross(chord, Vectors.minus(facets.get(1).centre, middle)));
            return folded > 0
                    || Math.abs(Vectors.dot(normals.get(0), normals.get(1)))
                            < sharpness(
                                    facets.get(0).isCurved() || facets.get(1).isCurved());
        }

        /** Whether it is a crease, or the border of a group. */
        boolean isCurve() {
            return isCrease() || facets.get(0).label != facets.get(1).label;
        }

        /** The unit tangent that leaves one of its ends. */
        double[] leaving(int vertex) {
            double step = 1e-4;
            return Vectors.unit(
                    vertex == ends.a()
                            ? Vectors.minus(path.apply(step), nodes.get(0))
                            : Vectors.minus(path.apply(1 - step), nodes.get(nodes.size() - 1)));
        }
    }
}
