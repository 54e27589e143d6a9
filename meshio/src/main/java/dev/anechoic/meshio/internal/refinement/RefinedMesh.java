package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh whose cells are being cut. Each piece is kept as a part of its first cell's reference shape, so the same cuts
 * serve any geometry of those cells. The pieces always meet side to side.
 */
public final class RefinedMesh {
    /** Each layer of a graded mesh is this share of the one before (Gui and Babuška find 0.17 best). */
    private static final double RATIO = 0.2;

    /** A point is on a side if the other vertices weigh less than this. */
    private static final double ON_SIDE = 1e-3;

    private static final double ROUNDING = 1e-9;

    private final Mesh source;
    private List<Piece> pieces = new ArrayList<>();
    private int vertexCount;

    public RefinedMesh(Mesh source) {
        this.source = source;
        vertexCount = source.nodeCount();
        for (int cell = 0; cell < source.cellCount(); cell++) {
            Shape shape = source.shape(cell);
            int own = cell;
            pieces.add(new Piece(
                    cell,
                    cell,
                    shape,
                    IntStream.range(0, shape.vertexCount())
                            .mapToObj(v -> new Corner(source.node(own, v), shape.vertex(v)))
                            .toList()));
        }
    }

    /** The vertices of the curved cells that turn inside out at a node. Such a cell integrates well, but its pieces would not. */
    public static BitSet pinched(Mesh mesh) {
        BitSet vertices = new BitSet();
        for (int cell : mesh.cells(mesh.dimension())) {
            if (mesh.type(cell).order() > 1 && mesh.dimension() == 3) {
                QuadratureRule lattice = MeshSampler.lattice(mesh.type(cell));
                MappedPoints mapped = LagrangeSpace.mappingOf(mesh, cell).map(lattice);
                DoubleSummaryStatistics volumes = IntStream.range(0, lattice.size())
                        .mapToDouble(q -> Vectors.dot(
                                Vectors.cross(mapped.column(q, 1), mapped.column(q, 2)), mapped.column(q, 3)))
                        .summaryStatistics();
                if (Math.min(-volumes.getMin(), volumes.getMax()) > ROUNDING * (volumes.getMax() - volumes.getMin())) {
                    Arrays.stream(mesh.nodes(cell), 0, mesh.shape(cell).vertexCount())
                            .forEach(vertices::set);
                }
            }
        }
        return vertices;
    }

    /** The pieces as the cells of a mesh, on the shape of the source or of another mesh with its cells. */
    public Mesh mesh(Mesh geometry) {
        if (vertexCount == source.nodeCount()) {
            return geometry;
        }
        double[][] positions = new double[vertexCount][];
        List<@Nullable MappedPoints> lattices = new ArrayList<>();
        for (Piece piece : pieces) {
            QuadratureRule lattice = MeshSampler.lattice(
                    CellType.of(piece.shape, geometry.type(piece.root).order()));
            double[][] inRoot = IntStream.range(0, lattice.size())
                    .mapToObj(q -> piece.inRoot(lattice.point(q)))
                    .toArray(double[][]::new);
            MappedPoints mapped = piece.isWhole(source)
                    ? null
                    : LagrangeSpace.mappingOf(geometry, piece.root)
                            .map(QuadratureRule.at(geometry.shape(piece.root), inRoot));
            for (int v = 0; v < piece.corners.size(); v++) {
                positions[piece.vertex(v)] =
                        mapped == null ? geometry.node(geometry.node(piece.root, v)) : mapped.position(v);
            }
            lattices.add(mapped);
        }
        MeshSampler sampler = new MeshSampler(
                source, vertexCount, node -> positions[node] == null ? source.node(node) : positions[node]);
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            MappedPoints mapped = lattices.get(i);
            sampler.add(
                    piece.root,
                    mapped == null
                            ? geometry.type(piece.root)
                            : CellType.of(piece.shape, geometry.type(piece.root).order()),
                    piece.vertices(),
                    mapped == null ? local -> geometry.node(geometry.node(piece.root, local)) : mapped::position);
        }
        return sampler.build();
    }

    /** For each piece, the piece that it was part of when this was last asked. */
    public int[] parents() {
        int[] parents = pieces.stream().mapToInt(Piece::parent).toArray();
        pieces = IntStream.range(0, parents.length)
                .mapToObj(i -> new Piece(pieces.get(i).root, i, pieces.get(i).shape, pieces.get(i).corners))
                .toList();
        return parents;
    }

    /**
     * Makes a point of a piece a vertex: every piece that holds it becomes the cones from there over its other sides.
     *
     * @param parent the piece, as {@link #parents} last knew it
     * @return the vertex, which may be one that was there; none if the piece has been cut since
     */
    public OptionalInt insert(int parent, double[] reference) {
        List<Piece> parts =
                pieces.stream().filter(piece -> piece.parent == parent).toList();
        if (parts.size() > 1) {
            return OptionalInt.empty();
        }
        Piece holder = parts.get(0);
        double[] hats = MeshSampler.hats(holder.shape, reference);
        Map<Integer, Double> weights = new HashMap<>();
        IntStream.range(0, hats.length)
                .filter(v -> hats[v] > ON_SIDE)
                .forEach(v -> weights.put(holder.vertex(v), hats[v]));
        // Only whole edges and faces hold points.
        int[] entity = smallestEntity(holder, weights.keySet());
        Arrays.stream(entity).forEach(v -> weights.put(holder.vertex(v), Math.max(0, hats[v])));
        if (weights.size() == 1) {
            return OptionalInt.of(holder.vertex(entity[0]));
        }
        int vertex = vertexCount++;
        pieces = pieces.stream().flatMap(own -> own.cones(vertex, weights)).toList();
        return OptionalInt.of(vertex);
    }

    /** Halves some edges, each given by its two vertices. */
    public void bisect(Collection<VertexPair> edges) {
        Map<VertexPair, Integer> middles = new HashMap<>();
        edges.forEach(edge -> middles.computeIfAbsent(edge, unused -> vertexCount++));
        pieces = pieces.stream().flatMap(piece -> bisected(piece, middles)).toList();
    }

    /** The oldest middle goes first, so that the two pieces at a face cut it alike. */
    private static Stream<Piece> bisected(Piece piece, Map<VertexPair, Integer> middles) {
        return piece.edges()
                .filter(middles::containsKey)
                .min(Comparator.comparingInt(edge -> middles.getOrDefault(edge, 0)))
                .map(edge -> piece.cones(middles.getOrDefault(edge, 0), Map.of(edge.a(), 0.5, edge.b(), 0.5))
                        .flatMap(half -> bisected(half, middles)))
                .orElseGet(() -> Stream.of(piece));
    }

    /**
     * Cuts one thin layer round some vertices, which runs along the singular edges between them. Where a piece has no
     * such cut, the vertices that matter least are left for another time.
     *
     * @param wanted the vertices, those that matter most first
     */
    public void grade(List<Integer> wanted, Predicate<VertexPair> singular) {
        Map<Integer, Integer> ranks = new HashMap<>();
        wanted.forEach(vertex -> ranks.putIfAbsent(vertex, ranks.size()));
        Predicate<VertexPair> chord =
                edge -> ranks.containsKey(edge.a()) && ranks.containsKey(edge.b()) && !singular.test(edge);
        // A layer along an edge that is singular only at its ends would resolve neither.
        Set<VertexPair> chords = pieces.stream()
                .flatMap(Piece::edges)
                .filter(chord)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        pieces.stream()
                .filter(piece -> piece.corners.size() > piece.shape.dimension() + 1)
                .flatMap(Piece::edges)
                .forEach(chords::remove);
        bisect(chords);
        for (boolean dropped = true; dropped; ) {
            dropped = false;
            for (Piece piece : pieces) {
                if (piece.edges().anyMatch(chord)
                        || GradedCuts.of(piece.shape, piece.bitsOf(ranks.keySet()))
                                .isEmpty()) {
                    Arrays.stream(piece.vertices())
                            .boxed()
                            .max(Comparator.comparingInt(vertex -> ranks.getOrDefault(vertex, -1)))
                            .ifPresent(ranks::remove);
                    dropped = true;
                }
            }
        }
        Map<List<Integer>, Integer> fresh = new HashMap<>();
        List<Piece> cut = new ArrayList<>();
        for (Piece piece : pieces) {
            for (GradedCuts.Part part : GradedCuts.of(piece.shape, piece.bitsOf(ranks.keySet()))) {
                cut.add(new Piece(
                        piece.root,
                        piece.parent,
                        part.shape(),
                        part.corners().stream()
                                .map(pair -> {
                                    double[] from = piece.shape.vertex(pair[0]);
                                    return pair[0] == pair[1]
                                            ? piece.corners.get(pair[0])
                                            : new Corner(
                                                    fresh.computeIfAbsent(
                                                            List.of(piece.vertex(pair[0]), piece.vertex(pair[1])),
                                                            unused -> vertexCount++),
                                                    piece.inRoot(Vectors.plus(
                                                            from,
                                                            RATIO,
                                                            Vectors.minus(piece.shape.vertex(pair[1]), from))));
                                })
                                .toList()));
            }
        }
        pieces = cut;
    }

    /** The places of the vertices of the least vertex, edge, face or cell that has some vertices. */
    private static int[] smallestEntity(Piece piece, Set<Integer> vertices) {
        int needed = piece.bitsOf(vertices);
        int bits = (1 << piece.corners.size()) - 1;
        for (int side = 0; side < piece.shape.sideCount(); side++) {
            int own = GradedCuts.bitsOf(piece.shape.side(side));
            bits &= (own & needed) == needed ? own : bits;
        }
        return BitSet.valueOf(new long[] {bits}).stream().toArray();
    }

    /** A vertex of a piece, with its place in the reference shape of the piece's first cell. */
    private record Corner(int vertex, double[] inRoot) {}

    private record Piece(int root, int parent, Shape shape, List<Corner> corners) {
        int vertex(int place) {
            return corners.get(place).vertex;
        }

        int[] vertices() {
            return corners.stream().mapToInt(Corner::vertex).toArray();
        }

        Stream<VertexPair> edges() {
            return IntStream.range(0, shape.edgeCount())
                    .mapToObj(shape::edge)
                    .map(ends -> VertexPair.of(vertex(ends[0]), vertex(ends[1])));
        }

        int bitsOf(Set<Integer> some) {
            return GradedCuts.bitsOf(IntStream.range(0, corners.size())
                    .filter(v -> some.contains(vertex(v)))
                    .toArray());
        }

        boolean isWhole(Mesh source) {
            return shape == source.shape(root)
                    && IntStream.range(0, corners.size()).allMatch(v -> vertex(v) == source.node(root, v));
        }

        double[] inRoot(double[] reference) {
            return MeshSampler.blend(MeshSampler.hats(shape, reference), v -> corners.get(v).inRoot);
        }

        /** The cones from a point with these weights on vertices; itself, if it lacks one of those. */
        Stream<Piece> cones(int apex, Map<Integer, Double> weights) {
            int held = bitsOf(weights.keySet());
            if (Integer.bitCount(held) < weights.size()) {
                return Stream.of(this);
            }
            double total =
                    weights.values().stream().mapToDouble(Double::doubleValue).sum();
            Corner tip = new Corner(
                    apex,
                    MeshSampler.blend(
                            Arrays.stream(vertices())
                                    .mapToDouble(vertex -> weights.getOrDefault(vertex, 0.0) / total)
                                    .toArray(),
                            v -> corners.get(v).inRoot));
            return IntStream.range(0, shape.sideCount())
                    .filter(side -> (GradedCuts.bitsOf(shape.side(side)) & held) != held)
                    .mapToObj(side -> new Piece(
                            root,
                            parent,
                            switch (shape.sideShape(side)) {
                                case POINT -> Shape.LINE;
                                case LINE -> Shape.TRIANGLE;
                                case TRIANGLE -> Shape.TETRAHEDRON;
                                default -> Shape.PYRAMID;
                            },
                            Stream.concat(Arrays.stream(shape.side(side)).mapToObj(corners::get), Stream.of(tip))
                                    .toList()));
        }
    }
}
