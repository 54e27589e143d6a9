package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Curved triangles or tetrahedra that can be edited. Any number of them may meet at an edge. */
public final class SimplexMesh {
    private static final int PROJECTION_STEPS = 3;

    private final List<double[]> points = new ArrayList<>();
    private final List<List<Simplex>> around = new ArrayList<>();
    private final List<Simplex> cells = new ArrayList<>();
    private final Curvature curvature = new Curvature(points);

    /** A new mesh with the same vertices, and with those cells that pass a test. */
    public SimplexMesh subset(Predicate<Simplex> kept) {
        SimplexMesh copy = new SimplexMesh();
        points.forEach(copy::addPoint);
        for (Simplex cell : cells()) {
            if (kept.test(cell)) {
                copy.add(new Simplex(cell.label(), cell.corners()));
                copy.curvature.copy(curvature, cell.corners());
            }
        }
        return copy;
    }

    /** A copy without the vertices that no cell uses. */
    public SimplexMesh compact() {
        SimplexMesh copy = new SimplexMesh();
        int[] numbers = new int[pointCount()];
        Arrays.stream(vertices()).forEach(vertex -> numbers[vertex] = copy.addPoint(point(vertex)));
        for (Simplex cell : cells()) {
            int[] corners =
                    Arrays.stream(cell.corners()).map(vertex -> numbers[vertex]).toArray();
            CurvedSimplex shape = curved(cell);
            copy.add(new Simplex(cell.label(), corners));
            copy.curvature.fit(corners, shape.order(), shape::at);
        }
        return copy;
    }

    /** A new mesh with the same vertices and bulges, but no cells. */
    public SimplexMesh geometry() {
        SimplexMesh copy = subset(cell -> false);
        cells().forEach(cell -> copy.curvature.copy(curvature, cell.corners()));
        return copy;
    }

    public Curvature curvature() {
        return curvature;
    }

    public int addPoint(double[] point) {
        points.add(point);
        around.add(new ArrayList<>(6));
        return points.size() - 1;
    }

    /** The number of vertices, counting those that no cell uses. */
    public int pointCount() {
        return points.size();
    }

    /** A vertex's position. Do not change it. */
    public double[] point(int vertex) {
        return points.get(vertex);
    }

    public void move(int vertex, double[] point) {
        points.set(vertex, point);
    }

    /** The vertices that some cell uses. */
    public int[] vertices() {
        return IntStream.range(0, points.size()).filter(v -> !at(v).isEmpty()).toArray();
    }

    public void add(Simplex cell) {
        cells.add(cell);
        for (int vertex : cell.corners()) {
            around.get(vertex).add(cell);
        }
    }

    public void remove(Simplex cell) {
        cell.removed = true;
        for (int vertex : cell.corners()) {
            around.get(vertex).remove(cell);
        }
    }

    public void replace(Simplex old, Simplex fresh) {
        remove(old);
        add(fresh);
    }

    /** The cells that there are now, oldest first. */
    public List<Simplex> cells() {
        cells.removeIf(cell -> cell.removed);
        return List.copyOf(cells);
    }

    /** The cells at a vertex, as a view that follows the mesh. */
    public List<Simplex> at(int vertex) {
        return around.get(vertex);
    }

    /** The cells at an edge; none if there is no such edge. */
    public List<Simplex> at(VertexPair edge) {
        boolean fewerAtA = at(edge.a()).size() <= at(edge.b()).size();
        List<Simplex> found = new ArrayList<>(2);
        for (Simplex cell : at(fewerAtA ? edge.a() : edge.b())) {
            if (cell.has(fewerAtA ? edge.b() : edge.a())) {
                found.add(cell);
            }
        }
        return found;
    }

    /** The cells that have these three vertices. */
    public List<Simplex> holding(int[] vertices) {
        return at(VertexPair.of(vertices[0], vertices[1])).stream()
                .filter(cell -> cell.has(vertices[2]))
                .toList();
    }

    /** The vertices that an edge joins to one, rising. */
    public int[] neighbours(int vertex) {
        int[] found = new int[4 * at(vertex).size()];
        int count = 0;
        for (Simplex cell : at(vertex)) {
            System.arraycopy(cell.corners(), 0, found, count, cell.corners().length);
            count += cell.corners().length;
        }
        Arrays.sort(found, 0, count);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (found[i] != vertex && (kept == 0 || found[i] != found[kept - 1])) {
                found[kept++] = found[i];
            }
        }
        return Arrays.copyOf(found, kept);
    }

    /** The edges that there are now. */
    public List<VertexPair> edges() {
        List<VertexPair> edges = new ArrayList<>();
        for (int a = 0; a < points.size(); a++) {
            for (int b : neighbours(a)) {
                if (a < b) {
                    edges.add(new VertexPair(a, b));
                }
            }
        }
        return edges;
    }

    /**
     * The edges whose length passes a test, shortest first.
     *
     * @param alike shorter edges than this keep the order of their vertices, which suits the processor's cache
     */
    public List<VertexPair> edgesByLength(DoublePredicate wanted, double alike) {
        record Measured(VertexPair edge, double length) {}
        return edges().stream()
                .map(edge -> new Measured(edge, length(edge)))
                .filter(measured -> wanted.test(measured.length))
                .sorted(Comparator.comparingDouble(measured -> Math.max(alike, measured.length)))
                .map(Measured::edge)
                .toList();
    }

    /** Whether an edge of a surface is a rim, a junction, or the border between two labels. */
    public boolean isSeam(VertexPair edge) {
        List<Simplex> sides = at(edge);
        return sides.size() != 2 || !sides.get(0).label().equals(sides.get(1).label());
    }

    public double length(VertexPair edge) {
        return Vectors.distance(point(edge.a()), point(edge.b()));
    }

    public double[] middle(VertexPair edge) {
        return Vectors.times(0.5, Vectors.plus(point(edge.a()), 1, point(edge.b())));
    }

    public VertexPair longestEdge(Simplex cell) {
        return Collections.max(cell.edges(), Comparator.comparingDouble(this::length));
    }

    /** The straight form of a triangle. */
    public FlatTriangle flat(Simplex triangle) {
        int[] corners = triangle.corners();
        return new FlatTriangle(point(corners[0]), point(corners[1]), point(corners[2]));
    }

    public CurvedSimplex curved(Simplex cell) {
        return curvature.of(cell.corners());
    }

    /** The box round the vertices in use. */
    public BoundingBox bounds() {
        return BoundingBox.of(Arrays.stream(vertices()).mapToObj(this::point).toArray(double[][]::new));
    }

    /** The box round some cells. */
    public BoundingBox bounds(List<Simplex> some) {
        return BoundingBox.of(some.stream()
                .flatMapToInt(cell -> Arrays.stream(cell.corners()))
                .mapToObj(this::point)
                .toArray(double[][]::new));
    }

    /** The area of the straight forms of some triangles. */
    public double area(List<Simplex> some) {
        return some.stream().mapToDouble(cell -> flat(cell).area()).sum();
    }

    /** Points that a surface reaches: its vertices, and the middles of its curved edges and triangles. */
    public List<double[]> outline() {
        return Stream.concat(
                        Arrays.stream(vertices()).mapToObj(this::point),
                        cells().stream()
                                .map(this::curved)
                                .filter(shape -> shape.order() > 1)
                                .flatMap(shape ->
                                        Arrays.stream(CurvedSimplex.MIDDLES).map(shape::at)))
                .toList();
    }

    /** The nearest point of a curved triangle to another point, by steps in the planes that touch it. */
    public double[] nearest(Simplex cell, double[] point) {
        CurvedSimplex shape = curved(cell);
        double[] at = new double[3];
        flat(cell).nearest(point, at);
        for (int step = 0; step < PROJECTION_STEPS && shape.order() > 1; step++) {
            shape.tangentAt(at).nearest(point, at);
        }
        return shape.at(at);
    }

    public double distance(Simplex cell, double[] point) {
        return Vectors.distance(point, nearest(cell, point));
    }

    /** Cuts a surface's edge at a share of the way from its lower vertex, and keeps the surface's exact shape. */
    public int split(VertexPair edge, double share) {
        List<Simplex> parents = at(edge);
        List<CurvedSimplex> shapes = parents.stream().map(this::curved).toList();
        int fresh = addPoint(curvature.of(edge.a(), edge.b()).at(1 - share, share));
        split(edge, fresh);
        for (int i = 0; i < parents.size(); i++) {
            Simplex parent = parents.get(i);
            CurvedSimplex shape = shapes.get(i);
            for (int end : shape.order() == 1 ? new int[0] : new int[] {edge.a(), edge.b()}) {
                curvature.forgetFace(parent.corners());
                curvature.fit(parent.with(end, fresh).corners(), shape.order(), inChild -> {
                    double[] inParent = inChild.clone();
                    double weight = inChild[parent.placeOf(end)];
                    inParent[parent.placeOf(end)] = 0;
                    inParent[parent.placeOf(edge.a())] += (1 - share) * weight;
                    inParent[parent.placeOf(edge.b())] += share * weight;
                    return shape.at(inParent);
                });
            }
        }
        return fresh;
    }

    /** Cuts the cells at an edge in two at a given vertex. The new edges are straight. */
    public void split(VertexPair edge, int vertex) {
        for (Simplex cell : at(edge)) {
            replace(cell, cell.with(edge.b(), vertex));
            add(cell.with(edge.a(), vertex));
        }
        curvature.straighten(edge.a(), edge.b());
    }
}
