package dev.anechoic.meshio.internal.surface;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the faces of a mesh into one surface, and mends the faults that files of facets usually have. */
public final class SurfaceRepair {
    /** Points closer than this share of the diagonal are one: a few roundings of single precision. */
    private static final double SAME_POINT = 2e-7;

    /** A crack narrower than this share of the diagonal is closed. */
    private static final double CRACK = 2e-5;

    private final SimplexMesh surface = new SimplexMesh();
    private final double diagonal;
    private int repeated;
    private int needles;
    private int cracks;

    /** @param labels the label of each face of the mesh */
    public SurfaceRepair(Mesh mesh, IntFunction<CellLabel> labels) {
        int[] faces = mesh.cells(2);
        BoundingBox box = BoundingBox.of(mesh.node(mesh.node(faces[0], 0)));
        Arrays.stream(faces)
                .forEach(face -> Arrays.stream(mesh.nodes(face)).forEach(node -> box.include(mesh.node(node))));
        diagonal = box.diagonal();
        PointTable welded = new PointTable(Math.max(SAME_POINT * diagonal, Double.MIN_NORMAL));
        int[] vertexOf = new int[mesh.nodeCount()];
        Arrays.fill(vertexOf, -1);
        for (int face : faces) {
            int[] corners = new int[mesh.shape(face).vertexCount()];
            for (int place = 0; place < corners.length; place++) {
                int node = mesh.node(face, place);
                vertexOf[node] = vertexOf[node] < 0 ? welded.add(mesh.node(node)) : vertexOf[node];
                corners[place] =
                        vertexOf[node] < surface.pointCount() ? vertexOf[node] : surface.addPoint(mesh.node(node));
            }
            for (int second = 1; second + 1 < corners.length; second++) {
                int[] places = {0, second, second + 1};
                Simplex cell = new Simplex(labels.apply(face), corners[0], corners[second], corners[second + 1]);
                if (add(cell) && mesh.type(face).order() > 1) {
                    curve(cell, mesh, face, places);
                }
            }
        }
    }

    public SimplexMesh surface() {
        return surface;
    }

    /** Removes facets of no area, and closes the cracks that they, rounding or hanging vertices leave. */
    public SurfaceRepair closeCracks() {
        for (Simplex cell : surface.cells()) {
            if (2 * surface.flat(cell).area() <= SAME_POINT * diagonal * surface.length(surface.longestEdge(cell))) {
                surface.remove(cell);
                needles++;
            }
        }
        PointTable welded = new PointTable(Math.max(CRACK * diagonal, Double.MIN_NORMAL));
        List<Integer> rim = new ArrayList<>();
        for (int vertex : freeEdges().stream()
                .flatMapToInt(edge -> IntStream.of(edge.a(), edge.b()))
                .distinct()
                .toArray()) {
            int twin = welded.add(surface.point(vertex));
            if (twin == rim.size()) {
                rim.add(vertex);
            } else {
                merge(vertex, rim.get(twin));
            }
        }
        splitAtHangingVertices();
        return this;
    }

    /** What was mended, as phrases such as "2 repeated facets". */
    public List<String> mended() {
        return Stream.of(
                        counted(repeated, "repeated facet"),
                        counted(needles, "facet").map(count -> count + " of no area"),
                        counted(cracks, "crack"))
                .flatMap(Optional::stream)
                .toList();
    }

    /** A number of things, in words; empty if there are none. */
    public static Optional<String> counted(long count, String thing) {
        return count == 0 ? Optional.empty() : Optional.of(count + " " + thing + (count == 1 ? "" : "s"));
    }

    /** Returns whether the triangle is a proper one, and new. */
    private boolean add(Simplex cell) {
        int[] corners = cell.corners();
        if (corners[0] == corners[1] || corners[1] == corners[2] || corners[2] == corners[0]) {
            needles++;
            return false;
        }
        Optional<Simplex> twin = surface.holding(corners).stream().findFirst();
        if (twin.isEmpty()) {
            surface.add(cell);
            return true;
        }
        repeated++;
        CellLabel label = twin.get().label().merged(cell.label());
        // Two faces back to back are where two solids touch.
        boolean backToBack =
                !twin.get().runs(corners[0], corners[1]) && label.solids().isEmpty();
        surface.replace(
                twin.get(),
                new Simplex(
                        backToBack ? label.merged(CellLabel.CONTACT) : label,
                        twin.get().corners()));
        return false;
    }

    /** Gives a triangle the shape of the part of a face between three of its corners. */
    private void curve(Simplex cell, Mesh mesh, int face, int[] places) {
        CellType type = mesh.type(face);
        LagrangeCell geometry = LagrangeCell.ofGeometry(type);
        double[] functions = new double[3 * geometry.size()];
        // Along its diagonal a quadrilateral has twice its degree.
        int order = type.shape() == Shape.TRIANGLE ? type.order() : Math.min(2 * type.order(), Curvature.HIGHEST_ORDER);
        surface.curvature().fit(cell.corners(), order, barycentric -> {
            double[] reference = new double[3];
            for (int v = 0; v < 3; v++) {
                reference = Vectors.plus(reference, barycentric[v], type.shape().vertex(places[v]));
            }
            geometry.basis().evaluate(reference, functions);
            double[] position = new double[3];
            for (int local = 0; local < geometry.size(); local++) {
                position = Vectors.plus(
                        position, functions[geometry.fromMeshOrder(local)], mesh.node(mesh.node(face, local)));
            }
            return position;
        });
    }

    private void merge(int gone, int kept) {
        cracks++;
        for (Simplex cell : List.copyOf(surface.at(gone))) {
            CurvedSimplex shape = surface.curved(cell);
            surface.remove(cell);
            Simplex moved = cell.with(gone, kept);
            if (add(moved)) {
                surface.curvature().fit(moved.corners(), shape.order(), shape::at);
            }
        }
    }

    /** Cuts each free edge at the vertices of other free edges that lie on it. */
    private void splitAtHangingVertices() {
        Deque<VertexPair> waiting = new ArrayDeque<>(freeEdges());
        if (waiting.isEmpty()) {
            return;
        }
        TriangleTree tree =
                new TriangleTree(surface.subset(cell -> cell.edges().stream().anyMatch(this::isFree)));
        while (!waiting.isEmpty()) {
            VertexPair edge = waiting.remove();
            double[] a = surface.point(edge.a());
            double[] b = surface.point(edge.b());
            double tolerance = CRACK * diagonal;
            OptionalInt hanging = tree.overlapping(BoundingBox.of(a, b).widened(tolerance)).stream()
                    .flatMapToInt(cell -> Arrays.stream(cell.corners()))
                    .filter(vertex -> isFree(edge)
                            && !surface.at(edge).get(0).has(vertex)
                            && new FlatTriangle(a, b, b).distance(surface.point(vertex)) < tolerance
                            && Arrays.stream(surface.neighbours(vertex))
                                    .anyMatch(other -> isFree(VertexPair.of(vertex, other))))
                    .findFirst();
            hanging.ifPresent(vertex -> {
                cracks++;
                surface.split(edge, vertex);
                waiting.add(VertexPair.of(edge.a(), vertex));
                waiting.add(VertexPair.of(edge.b(), vertex));
            });
        }
    }

    private List<VertexPair> freeEdges() {
        return surface.edges().stream().filter(this::isFree).toList();
    }

    private boolean isFree(VertexPair edge) {
        return surface.at(edge).size() == 1;
    }
}
