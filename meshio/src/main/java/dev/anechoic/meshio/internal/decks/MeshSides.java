package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.lattice.NodeList;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Copies a mesh and gives it groups made of its cells' sides. A side that is not yet a cell becomes one. */
public final class MeshSides {
    private final Mesh mesh;
    private final MeshBuilder builder;
    private final Map<SideKey, Integer> cells = new HashMap<>();
    private final Map<CellType, int[][]> sidePlaces = new HashMap<>();
    private @Nullable Map<SideKey, CellSide> boundary;
    private long lastTag;

    /** The groups that pass the test are kept. */
    MeshSides(Mesh mesh, Predicate<Group> kept) {
        this.mesh = mesh;
        builder = Mesh.builder(mesh.name());
        IntStream.range(0, mesh.nodeCount()).forEach(node -> builder.addNode(mesh.node(node)));
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            builder.addCell(mesh.tag(cell), mesh.type(cell), mesh.nodes(cell));
            lastTag = Math.max(lastTag, mesh.tag(cell));
            if (mesh.shape(cell).dimension() < mesh.dimension()) {
                cells.putIfAbsent(
                        SideKey.of(
                                Arrays.copyOf(mesh.nodes(cell), mesh.shape(cell).vertexCount())),
                        cell);
            }
        }
        for (Group group : mesh.groups().stream().filter(kept).toList()) {
            builder.nameGroup(group.dimension(), group.tag(), group.name());
            Arrays.stream(group.cells()).forEach(cell -> builder.addToGroup(group.tag(), cell));
        }
        mesh.periodicLinks().forEach(builder::addPeriodicLink);
    }

    /** Names the boundary of a mesh that has no groups on it: {@code inner} for its voids, and {@code outer} for the rest. */
    public static Mesh withOuter(Mesh mesh) {
        if (mesh.groups().stream()
                .anyMatch(group -> group.dimension() == mesh.dimension() - 1
                        || Set.of("outer", "inner").contains(group.name()))) {
            return mesh;
        }
        MeshSides sides = new MeshSides(mesh, group -> true);
        DisjointSets joined = new DisjointSets(mesh.nodeCount());
        for (SideKey corners : sides.boundary().keySet()) {
            corners.nodes().forEach(node -> joined.join(corners.a(), node));
        }
        Map<Integer, Extent> extents = new HashMap<>();
        for (SideKey corners : sides.boundary().keySet()) {
            corners.nodes()
                    .mapToObj(node -> new Extent(mesh.node(node), mesh.node(node)))
                    .forEach(point -> extents.merge(joined.root(corners.a()), point, Extent::with));
        }
        Set<Integer> voids = extents.entrySet().stream()
                .filter(piece -> extents.values().stream()
                        .anyMatch(other -> other.surrounds(piece.getValue(), mesh.dimension())))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        sides.boundary()
                .forEach((corners, side) ->
                        sides.add(voids.contains(joined.root(corners.a())) ? "inner" : "outer", side));
        return sides.build();
    }

    /** Makes a group of the boundary's sides whose vertices all pass a test, in place of any such group of that name. */
    public static Mesh withFaces(Mesh mesh, String name, Predicate<double[]> where) {
        MeshSides sides = new MeshSides(
                mesh,
                group -> group.dimension() != mesh.dimension() - 1
                        || !group.name().equals(name));
        List<CellSide> picked = sides.boundary().values().stream()
                .filter(side -> sides.corners(side).nodes().mapToObj(mesh::node).allMatch(where))
                .toList();
        if (picked.isEmpty()) {
            throw InputException.of(
                    "No face on the boundary of %s has all its vertices where '%s' asks. Positions are in metres; leave room for rounding, as in x < 1e-6.",
                    mesh.name(), name);
        }
        picked.forEach(side -> sides.add(name, side));
        return sides.build();
    }

    /** Adds the side of a cell that has these vertices. One that has collapsed to an edge is none. */
    void addSide(String group, int cell, int[] vertices) {
        SideKey wanted = SideKey.of(vertices);
        sidesOf(cell).filter(side -> corners(side).equals(wanted)).forEach(side -> add(group, side));
    }

    void addFreeSides(String group, int cell) {
        sidesOf(cell).filter(side -> boundary().containsKey(corners(side))).forEach(side -> add(group, side));
    }

    void addPoints(String group, BitSet nodes) {
        nodes.stream().forEach(node -> add(group, SideKey.of(node), CellType.of(Shape.POINT, 1), node));
    }

    /** Adds the sides that some nodes span, if that leaves no node over: those on the boundary, or else a sheet inside. */
    boolean addSpanned(String group, BitSet nodes) {
        Predicate<CellSide> within = side -> corners(side).nodes().allMatch(nodes::get);
        List<CellSide> spanned = boundary().values().stream().filter(within).toList();
        if (!covers(spanned, nodes)) {
            int[] domain = mesh.cells(mesh.dimension());
            boolean solid = Arrays.stream(domain).anyMatch(cell -> sidesOf(cell).allMatch(within));
            spanned = solid
                    ? List.of()
                    : Arrays.stream(domain)
                            .boxed()
                            .flatMap(this::sidesOf)
                            .filter(within)
                            .toList();
        }
        boolean covered = covers(spanned, nodes);
        if (covered) {
            spanned.forEach(side -> add(group, side));
        }
        return covered;
    }

    Mesh build() {
        return builder.build();
    }

    private boolean covers(List<CellSide> sides, BitSet nodes) {
        BitSet left = (BitSet) nodes.clone();
        sides.forEach(side -> Arrays.stream(nodes(side)).forEach(left::clear));
        return left.isEmpty();
    }

    /** The sides that belong to just one cell of the mesh's dimension. */
    private Map<SideKey, CellSide> boundary() {
        if (boundary == null) {
            Map<SideKey, CellSide> free = new LinkedHashMap<>();
            Set<SideKey> shared = new HashSet<>();
            for (int cell : mesh.cells(mesh.dimension())) {
                for (CellSide side : sidesOf(cell).toList()) {
                    SideKey corners = corners(side);
                    if (free.remove(corners) == null && !shared.contains(corners)) {
                        free.put(corners, side);
                    } else if (mesh.dimension() < 3) {
                        // Three shells or beams may meet, but only two solids.
                        shared.add(corners);
                    }
                }
            }
            boundary = free;
        }
        return boundary;
    }

    private Stream<CellSide> sidesOf(int cell) {
        return IntStream.range(0, mesh.shape(cell).sideCount()).mapToObj(side -> new CellSide(cell, side));
    }

    private SideKey corners(CellSide side) {
        int[] vertices = mesh.shape(side.cell()).side(side.index());
        Arrays.setAll(vertices, i -> mesh.node(side.cell(), vertices[i]));
        return SideKey.of(vertices);
    }

    private void add(String group, CellSide side) {
        add(group, corners(side), sideType(mesh.type(side.cell()), side.index()), nodes(side));
    }

    private void add(String group, SideKey corners, CellType type, int... nodes) {
        builder.addToGroup(group, cells.computeIfAbsent(corners, unused -> builder.addCell(++lastTag, type, nodes)));
    }

    private int[] nodes(CellSide side) {
        return Arrays.stream(sidePlaces.computeIfAbsent(mesh.type(side.cell()), MeshSides::placesOfSides)[side.index()])
                .map(place -> mesh.node(side.cell(), place))
                .toArray();
    }

    private static CellType sideType(CellType type, int side) {
        return new CellType(type.shape().sideShape(side), type.order(), type.serendipity());
    }

    private static int[][] placesOfSides(CellType type) {
        int[][] places = new int[type.shape().sideCount()][];
        Arrays.setAll(
                places,
                side -> NodeList.places(
                        type,
                        Arrays.stream(sideType(type, side).lattice())
                                .map(index -> Vectors.times(1.0 / type.order(), Vectors.of(index[0], index[1])))
                                .map(point -> Arrays.stream(type.shape().fromSide(side, point))
                                        .mapToInt(x -> (int) Math.round(x * type.order()))
                                        .toArray())
                                .toList()));
        return places;
    }

    private record CellSide(int cell, int index) {}

    /** Up to four distinct vertices in rising order; the last is repeated to fill the places. */
    private record SideKey(int a, int b, int c, int d) {
        static SideKey of(int... vertices) {
            int[] sorted = vertices.clone();
            Arrays.sort(sorted);
            int last = sorted.length - 1;
            return new SideKey(sorted[0], sorted[Math.min(1, last)], sorted[Math.min(2, last)], sorted[last]);
        }

        IntStream nodes() {
            return IntStream.of(a, b, c, d);
        }
    }

    /** The box round a connected piece of the boundary. */
    private record Extent(double[] least, double[] most) {
        Extent with(Extent other) {
            return new Extent(
                    IntStream.range(0, 3)
                            .mapToDouble(i -> Math.min(least[i], other.least[i]))
                            .toArray(),
                    IntStream.range(0, 3)
                            .mapToDouble(i -> Math.max(most[i], other.most[i]))
                            .toArray());
        }

        boolean surrounds(Extent other, int dimension) {
            return IntStream.range(0, 3)
                            .filter(i -> least[i] < other.least[i] && other.most[i] < most[i])
                            .count()
                    >= dimension;
        }
    }
}
