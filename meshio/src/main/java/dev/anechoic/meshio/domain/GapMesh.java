package dev.anechoic.meshio.domain;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Has Gmsh fill the gap between two surfaces with straight tetrahedra, and then bends the edges that lie on the body. */
final class GapMesh {
    private static final int BODY = 1;
    private static final int OUTER = 2;

    private final BodySurface surface;
    private final Mesh straight;
    /** The number of each of the straight mesh's nodes among the surface's vertices, to which they have all been added. */
    private final int[] vertexOf;

    GapMesh(BodySurface surface, List<double[][]> outer, double size, boolean filled) {
        this.surface = surface;
        List<int[]> enclosure = outer.stream()
                .map(corners ->
                        Arrays.stream(corners).mapToInt(surface.vertices::add).toArray())
                .toList();
        MeshBuilder given = vertices();
        surface.triangles.forEach(triangle ->
                given.addToGroup(BODY, given.addCell(CellType.of(Shape.TRIANGLE, 1), triangle)));
        enclosure.forEach(triangle -> given.addToGroup(OUTER, given.addCell(CellType.of(Shape.TRIANGLE, 1), triangle)));
        String script = """
                Merge "given.msh";
                Delete Physicals;
                Surface Loop(1) = {1}; Surface Loop(2) = {2};
                Volume(1) = {2, 1};
                Physical Volume("fluid", 1) = {1}; Physical Surface("body", 1) = {1}; Physical Surface("outer", 2) = {2};
                """ + (filled ? "Volume(2) = {1}; Physical Volume(\"interior\", 2) = {2};\n" : "")
                + "Mesh.MeshSizeMax = " + size + "; Mesh.OptimizeThreshold = 0.4;\n";
        straight = BodyFile.run("the gap round " + surface.name, script, given.build());
        if (straight.group("fluid").size() == 0 || straight.group("body").size() != surface.triangles.size()) {
            throw InputException.of(
                            "Gmsh could not fill the fluid round %s. Check that its surface does not cross itself.",
                            surface.name)
                    .under("body");
        }
        vertexOf = IntStream.range(0, straight.nodeCount())
                .map(node -> surface.vertices.add(straight.node(node)))
                .toArray();
    }

    Mesh curved(Log log) {
        int flattened = surface.curved ? untangle() : 0;
        if (flattened > 0) {
            log.warn(
                    "%d curved edges of %s were flattened in part, to keep the cells next to them valid. Raise 'cells_per_turn', or refine the surface.",
                    flattened, surface.name);
        }
        MeshBuilder builder = vertices();
        Map<Set<Integer>, Integer> middleNodes = new HashMap<>();
        ToIntFunction<int[]> add = corners -> {
            CellType type =
                    CellType.of(corners.length == 3 ? Shape.TRIANGLE : Shape.TETRAHEDRON, surface.curved ? 2 : 1);
            return builder.addCell(
                    type,
                    !surface.curved
                            ? corners
                            : Arrays.stream(type.lattice())
                                    .map(index -> endsOf(index, corners))
                                    .mapToInt(ends -> ends[0] == ends[1]
                                            ? ends[0]
                                            : middleNodes.computeIfAbsent(
                                                    Set.of(ends[0], ends[1]), unused -> addNode(builder, middle(ends))))
                                    .toArray());
        };
        for (Group group : straight.groups()) {
            for (int cell : group.name().equals("body") ? new int[0] : group.cells()) {
                builder.addToGroup(group.name(), add.applyAsInt(cornersOf(cell)));
            }
        }
        for (int t = 0; t < surface.triangles.size(); t++) {
            int cell = add.applyAsInt(surface.triangles.get(t));
            builder.addToGroup("body", cell);
            surface.groups.get(t).stream()
                    .filter(group -> !group.equals("outer"))
                    .forEach(group -> builder.addToGroup(group, cell));
        }
        return builder.build();
    }

    /** Halves the bulge of the edges of every cell that it would turn inside out, until there is none. Returns how many edges that touched. */
    private int untangle() {
        List<int[]> bent = Arrays.stream(straight.cells(3))
                .mapToObj(this::cornersOf)
                .filter(corners -> !bentEdges(corners).isEmpty())
                .toList();
        Set<Set<Integer>> touched = new HashSet<>();
        for (int pass = 0; pass < 12; pass++) {
            Set<Set<Integer>> edges = bent.stream()
                    .filter(this::isTangled)
                    .flatMap(corners -> bentEdges(corners).stream())
                    .collect(Collectors.toSet());
            if (edges.isEmpty()) {
                break;
            }
            for (Set<Integer> edge : edges) {
                surface.middles.computeIfPresent(
                        edge,
                        (ends, middle) -> ends.stream()
                                .sorted()
                                .map(surface.vertices::point)
                                .reduce(Vectors.times(0.5, middle), (sum, end) -> Vectors.plus(sum, 0.25, end)));
            }
            touched.addAll(edges);
        }
        return touched.size();
    }

    private boolean isTangled(int[] corners) {
        CellType type = CellType.of(Shape.TETRAHEDRON, 2);
        LagrangeCell cell = LagrangeCell.ofGeometry(type);
        double[] coordinates = new double[3 * cell.size()];
        int[][] lattice = type.lattice();
        for (int node = 0; node < lattice.length; node++) {
            System.arraycopy(middle(endsOf(lattice[node], corners)), 0, coordinates, 3 * cell.fromMeshOrder(node), 3);
        }
        QuadratureRule samples = Gauss.rule(Shape.TETRAHEDRON, 4);
        MappedPoints mapped = new NodalMapping(cell.basis(), coordinates).map(samples);
        DoubleSummaryStatistics volumes = IntStream.range(0, samples.size())
                .mapToDouble(
                        q -> Vectors.dot(mapped.column(q, 1), Vectors.cross(mapped.column(q, 2), mapped.column(q, 3))))
                .summaryStatistics();
        return Math.min(volumes.getMin() / volumes.getMax(), volumes.getMax() / volumes.getMin()) < 0.05;
    }

    private List<Set<Integer>> bentEdges(int[] corners) {
        return IntStream.range(0, 6)
                .mapToObj(Shape.TETRAHEDRON::edge)
                .map(edge -> Set.of(corners[edge[0]], corners[edge[1]]))
                .filter(surface.middles::containsKey)
                .toList();
    }

    /** The two vertices that a node of a quadratic simplex lies between; at a vertex they are the same. */
    private static int[] endsOf(int[] index, int[] corners) {
        int[] shares = {2 - index[0] - index[1] - index[2], index[0], index[1], index[2]};
        return IntStream.range(0, 4)
                .flatMap(v -> IntStream.range(0, shares[v]).map(unused -> corners[v]))
                .toArray();
    }

    private double[] middle(int[] ends) {
        double[] chord =
                Vectors.times(0.5, Vectors.plus(surface.vertices.point(ends[0]), 1, surface.vertices.point(ends[1])));
        return ends[0] == ends[1] ? chord : surface.middles.getOrDefault(Set.of(ends[0], ends[1]), chord);
    }

    private int[] cornersOf(int cell) {
        return Arrays.stream(straight.nodes(cell)).map(node -> vertexOf[node]).toArray();
    }

    private MeshBuilder vertices() {
        MeshBuilder builder = Mesh.builder("the fluid round " + surface.name);
        IntStream.range(0, surface.vertices.size()).forEach(v -> addNode(builder, surface.vertices.point(v)));
        return builder;
    }

    private static int addNode(MeshBuilder builder, double[] point) {
        return builder.addNode(point[0], point[1], point[2]);
    }
}
