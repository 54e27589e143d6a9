package dev.anechoic.studies.internal.tuning;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.meshio.internal.refinement.RefinedMesh;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.studies.internal.estimate.RicherModel;
import dev.anechoic.studies.internal.estimate.Variants;
import dev.anechoic.studies.internal.refinement.Singularities;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The cells of a model that is being adapted, with their orders: raised where the field is smooth, and graded where it is not. */
final class AdaptiveCells {
    /** One order more, or one more layer of a graded mesh, is taken to cut a cell's squared error by this factor. */
    private static final double GAIN = 16;

    private static final int MOST_STEPS = 2;

    /** A cell is singular if its squared error is this many times that of the smooth cells round it. */
    private static final double STANDS_OUT = 3;

    /** The layer along an edge goes on through cells that have this share of the error that would mark them. */
    private static final double ALONG_EDGE = 1.0 / 8;

    /** In a cell that keeps its order, edges longer than this share of the longest are halved. */
    private static final double LONG_EDGE = 0.7;

    /** Graded cells that miss by less than this factor get higher orders. Another layer would cost far more than it need gain. */
    private static final double NEARLY = 2;

    private final Mesh first;
    private final Mesh truer;
    private final double departure;
    private final RefinedMesh pieces;
    private final BitSet pinched;
    private final boolean mixed;
    private final boolean cuttable;
    private final OptionalInt given;
    private Mesh mesh;
    private MeshGeometry shape;
    private int[] orders;
    private int levels;

    /**
     * @param given the order, if it is not ours to choose
     * @param goal the error that is aimed at
     */
    AdaptiveCells(MeshGeometry geometry, Layout layout, OptionalInt given, double goal) {
        this.given = given;
        first = geometry.mesh();
        mesh = first;
        Mesh truest = RicherModel.truerMesh(geometry, layout);
        departure = geometry.departure(truest);
        truer = departure < Variants.SLIGHT * goal ? first : truest;
        pieces = new RefinedMesh(first);
        pinched = RefinedMesh.pinched(first);
        pinched.or(truer.equals(first) ? pinched : RefinedMesh.pinched(truer));
        mixed = RicherModel.admitsMixedOrders(layout);
        cuttable = !Model.isCell(layout)
                && layout.openings().stream()
                        .noneMatch(opening -> opening.exterior().needsOneOrder());
        shape = shapeOfPieces();
        orders = new int[first.cellCount()];
        Arrays.fill(orders, given.orElse(1));
    }

    MeshGeometry geometry() {

        int[] all = orders.clone();
        if (!mixed) {
            Arrays.fill(all, Arrays.stream(orders).max().orElse(1));
        }
        return shape.withOrders(all);
    }

    /** How many times cells have been cut. */
    int levels() {
        return levels;
    }

    /** Sets each cell's order, unless it is given. */
    void setOrders(IntBinaryOperator ofCellAndOrder) {
        if (given.isEmpty()) {
            Arrays.setAll(
                    orders, cell -> Math.max(1, Math.min(highest(), ofCellAndOrder.applyAsInt(cell, orders[cell]))));
        }
    }

    /**
     * Refines the cells that hold most of the error (Dörfler's marking). Gives whether anything changed.
     *
     * @param squares each cell's squared error
     * @param excess the factor by which their sum is to fall
     * @param watched cells to refine whatever their error
     */
    boolean refine(double[] squares, double excess, BitSet watched, Singularities singular) {
        double[] sorted = Arrays.stream(squares).sorted().toArray();
        double allowed = Arrays.stream(squares).sum() / (2 * excess);
        int spared = 0;
        for (double sum = sorted[0]; spared + 1 < sorted.length && sum <= allowed; sum += sorted[spared]) {
            spared++;
        }
        double threshold = Math.max(sorted[spared], Double.MIN_NORMAL);
        double target = allowed / (sorted.length - spared);
        List<List<Integer>> around = cellsAtVertices();
        Map<Integer, Integer> layers = new LinkedHashMap<>();
        Set<VertexPair> halved = new LinkedHashSet<>();
        boolean raised = false;
        boolean grading = cuttable && !(levels > 0 && excess < NEARLY && mixed && given.isEmpty());
        for (int cell : IntStream.range(0, squares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(own -> -squares[own]))
                .toList()) {
            int steps = (int) Math.max(
                    1, Math.min(MOST_STEPS, Math.ceil(Math.log(squares[cell] / target) / Math.log(GAIN))));
            boolean marked = squares[cell] >= threshold || watched.get(cell);
            int[] tips = grading
                            && squares[cell] >= ALONG_EDGE * threshold
                            && singular.touches(cell)
                            && standsOut(cell, squares, around, singular)
                    ? tipsOf(cell, singular)
                    : new int[0];
            Arrays.stream(tips).forEach(vertex -> layers.merge(vertex, steps, Math::max));
            if (marked && given.isEmpty() && orders[cell] < highest() && (tips.length == 0 || mixed)) {
                orders[cell] = Math.min(highest(), orders[cell] + (tips.length == 0 ? steps : steps - 1));
                raised = true;
            } else if (marked && tips.length == 0 && cuttable) {
                halved.addAll(longEdges(cell, singular));
            }
        }
        // A singular edge that has been halved would be taken for a chord.
        halved.removeIf(edge -> layers.containsKey(edge.a()) || layers.containsKey(edge.b()));
        pieces.bisect(halved);
        for (int level = 1;
                level <= layers.values().stream().max(Integer::compare).orElse(0);
                level++) {
            int depth = level;
            pieces.grade(
                    layers.keySet().stream()
                            .filter(vertex -> layers.getOrDefault(vertex, 0) >= depth)
                            .toList(),
                    edge -> singular.hasEdge(edge.a(), edge.b()));
        }
        if (layers.isEmpty() && halved.isEmpty()) {
            return raised;
        }
        levels++;
        mesh = pieces.mesh(first);
        shape = shapeOfPieces();
        orders = Arrays.stream(pieces.parents()).map(parent -> orders[parent]).toArray();
        return true;
    }

    /** The estimate needs an order above each cell's. */
    private int highest() {
        return Math.min(LagrangeSpace.HIGHEST_ORDER, RicherModel.highestOrder(mesh) - 1);
    }

    private MeshGeometry shapeOfPieces() {
        if (truer.equals(first)) {
            return MeshGeometry.within(mesh, departure);
        }
        Mesh cut = pieces.mesh(truer);
        return MeshGeometry.of(mesh).approximating(() -> cut);
    }

    /** The singular vertices of a cell. A point load in it is made one. */
    private int[] tipsOf(int cell, Singularities singular) {
        return IntStream.concat(
                        Arrays.stream(vertices(cell))
                                .filter(vertex ->
                                        singular.has(vertex) && !singular.isPinned(vertex) && !pinched.get(vertex)),
                        singular.points().stream()
                                .filter(point -> point.cell() == cell
                                        && Arrays.stream(vertices(cell))
                                                .noneMatch(vertex -> singular.isPinned(vertex) && !mixed))
                                .flatMapToInt(point -> pieces.insert(cell, point.reference()).stream()))
                .toArray();
    }

    private boolean standsOut(int cell, double[] squares, List<List<Integer>> around, Singularities singular) {
        double[] smooth = Arrays.stream(vertices(cell))
                .mapToObj(around::get)
                .flatMap(List::stream)
                .distinct()
                .filter(other -> !singular.touches(other))
                .mapToDouble(other -> squares[other])
                .sorted()
                .toArray();
        return smooth.length == 0 || squares[cell] > STANDS_OUT * smooth[smooth.length / 2];
    }

    private List<VertexPair> longEdges(int cell, Singularities singular) {
        List<VertexPair> edges = IntStream.range(0, mesh.shape(cell).edgeCount())
                .mapToObj(mesh.shape(cell)::edge)
                .map(ends -> VertexPair.of(mesh.node(cell, ends[0]), mesh.node(cell, ends[1])))
                .toList();
        ToDoubleFunction<VertexPair> length = edge -> Vectors.distance(mesh.node(edge.a()), mesh.node(edge.b()));
        double longest = edges.stream().mapToDouble(length).max().orElse(0);
        return edges.stream()
                .filter(edge -> length.applyAsDouble(edge) > LONG_EDGE * longest
                        && !(pinched.get(edge.a()) && pinched.get(edge.b()))
                        && (mixed || !singular.isPinned(edge.a()) || !singular.isPinned(edge.b())))
                .toList();
    }

    private List<List<Integer>> cellsAtVertices() {
        List<List<Integer>> around = new ArrayList<>(Collections.nCopies(mesh.nodeCount(), List.of()));
        for (int cell : mesh.cells(mesh.dimension())) {
            for (int vertex : vertices(cell)) {
                around.set(vertex, around.get(vertex).isEmpty() ? new ArrayList<>() : around.get(vertex));
                around.get(vertex).add(cell);
            }
        }
        return around;
    }

    private int[] vertices(int cell) {
        return Arrays.copyOf(mesh.nodes(cell), mesh.shape(cell).vertexCount());
    }
}
