package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The bulges of a mesh's edges and faces. Cells share them, so whatever is done to one leaves no crack. */
public final class Curvature {
    /** The highest degree of a cell's shape. */
    public static final int HIGHEST_ORDER = 8;

    /** A departure below this share of an edge is rounding. */
    private static final double STRAIGHT = 1e-8;

    private final List<double[]> points;
    private final Map<Key, Bulge> bulges = new HashMap<>();

    Curvature(List<double[]> points) {
        this.points = points;
    }

    public boolean isEmpty() {
        return bulges.isEmpty();
    }

    /** The present shape of the simplex on some vertices. Later changes do not affect it. */
    public CurvedSimplex of(int... vertices) {
        CurvedSimplex shape =
                new CurvedSimplex(Arrays.stream(vertices).mapToObj(points::get).toArray(double[][]::new));
        for (int[] places : bulges.isEmpty() ? List.<int[]>of() : edgesAndFaces(vertices)) {
            Bulge bulge = bulges.get(Key.of(vertices, places));
            if (bulge != null) {
                shape.add(places, bulge);
            }
        }
        return shape;
    }

    /** Makes an edge or a triangle interpolate a shape, which is given by barycentric coordinates. */
    public void fit(int[] vertices, int order, UnaryOperator<double[]> shape) {
        for (int[] places : edgesAndFaces(vertices)) {
            Key key = Key.of(vertices, places);
            bulges.remove(key);
            CurvedSimplex without = of(vertices);
            List<int[]> lattice = Bulge.innerLattice(places.length, order);
            List<double[]> kernel = new ArrayList<>();
            for (int[] node : lattice) {
                double[] barycentric = new double[vertices.length];
                double product = 1;
                for (int v = 0; v < places.length; v++) {
                    barycentric[places[v]] = (double) node[v] / order;
                    product *= barycentric[places[v]];
                }
                kernel.add(
                        Vectors.times(1 / product, Vectors.minus(shape.apply(barycentric), without.at(barycentric))));
            }
            Bulge bulge = new Bulge(order, lattice, kernel);
            if (!kernel.isEmpty()
                    && bulge.height() > STRAIGHT * Vectors.distance(points.get(key.a), points.get(key.b))) {
                bulges.put(key, bulge);
            }
        }
    }

    /** Adds λa λb times a vector to an edge. */
    void bend(VertexPair edge, double[] vector) {
        bulges.merge(
                new Key(edge.a(), edge.b(), -1),
                new Bulge(2, Bulge.innerLattice(2, 2), List.of(vector)),
                (old, added) -> old.changed(value -> Vectors.plus(value, 1, vector)));
    }

    /** Applies a linear map to the bulges of a simplex's edges and faces. */
    public void transform(int[] vertices, UnaryOperator<double[]> map) {
        for (int[] places : edgesAndFaces(vertices)) {
            bulges.computeIfPresent(Key.of(vertices, places), (key, bulge) -> bulge.changed(map));
        }
    }

    /** Makes a simplex straight, with its edges and faces. */
    public void straighten(int... vertices) {
        edgesAndFaces(vertices).forEach(places -> bulges.remove(Key.of(vertices, places)));
    }

    /** Takes the bulges of a simplex from a mesh with the same vertices. */
    void copy(Curvature source, int[] vertices) {
        for (int[] places : source.isEmpty() ? List.<int[]>of() : edgesAndFaces(vertices)) {
            bulges.computeIfAbsent(Key.of(vertices, places), source.bulges::get);
        }
    }

    /** Forgets a face's own bulge, and leaves its edges. */
    void forgetFace(int[] vertices) {
        int[] sorted = Arrays.stream(vertices).sorted().toArray();
        bulges.remove(new Key(sorted[0], sorted[1], sorted[2]));
    }

    /** The places of the vertices of each edge and then of each face, by rising vertex. */
    private static List<int[]> edgesAndFaces(int[] vertices) {
        int[] rising = new int[vertices.length];
        for (int place = 0; place < vertices.length; place++) {
            int rank = 0;
            for (int other : vertices) {
                rank += other < vertices[place] ? 1 : 0;
            }
            rising[rank] = place;
        }
        List<int[]> edges = new ArrayList<>(10);
        List<int[]> faces = new ArrayList<>(4);
        for (int i = 0; i < rising.length; i++) {
            for (int j = i + 1; j < rising.length; j++) {
                edges.add(new int[] {rising[i], rising[j]});
                for (int k = j + 1; k < rising.length; k++) {
                    faces.add(new int[] {rising[i], rising[j], rising[k]});
                }
            }
        }
        edges.addAll(faces);
        return edges;
    }

    /** The rising vertices of a face; an edge has -1 for its third. */
    private record Key(int a, int b, int c) {
        static Key of(int[] vertices, int[] places) {
            return new Key(vertices[places[0]], vertices[places[1]], places.length == 3 ? vertices[places[2]] : -1);
        }
    }
}
