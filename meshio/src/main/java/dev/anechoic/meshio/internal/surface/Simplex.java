package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Shape;
import java.util.ArrayList;
import java.util.List;

/** A triangle or a tetrahedron of a {@link SimplexMesh}. Two are equal only if they are the same object. */
public final class Simplex {
    private final int[] corners;
    private final CellLabel label;
    boolean removed;

    public Simplex(CellLabel label, int... corners) {
        this.label = label;
        this.corners = corners;
    }

    public CellLabel label() {
        return label;
    }

    /** Its vertices. Do not change them. */
    public int[] corners() {
        return corners;
    }

    public Shape shape() {
        return corners.length == 3 ? Shape.TRIANGLE : Shape.TETRAHEDRON;
    }

    /** The place of a vertex among the corners, or -1. */
    public int placeOf(int vertex) {
        for (int place = 0; place < corners.length; place++) {
            if (corners[place] == vertex) {
                return place;
            }
        }
        return -1;
    }

    public boolean has(int vertex) {
        return placeOf(vertex) >= 0;
    }

    /** The corner of a triangle that faces an edge. */
    public int opposite(int a, int b) {
        return corners[3 - placeOf(a) - placeOf(b)];
    }

    /** Whether a triangle goes from a straight to b. */
    public boolean runs(int a, int b) {
        return corners[(placeOf(a) + 1) % 3] == b;
    }

    /** The pairs of vertices that its edges join, the lower first. */
    public List<VertexPair> edges() {
        List<VertexPair> edges = new ArrayList<>(6);
        for (int i = 0; i < corners.length; i++) {
            for (int j = 0; j < i; j++) {
                edges.add(VertexPair.of(corners[i], corners[j]));
            }
        }
        return edges;
    }

    /** A new cell with one corner in place of another. */
    public Simplex with(int old, int fresh) {
        int[] changed = corners.clone();
        changed[placeOf(old)] = fresh;
        return new Simplex(label, changed);
    }

    /** A new cell that is numbered the other way round. */
    public Simplex reversed() {
        int[] changed = corners.clone();
        changed[1] = corners[2];
        changed[2] = corners[1];
        return new Simplex(label, changed);
    }

    /** Two vertices, with a below b. */
    public record VertexPair(int a, int b) {
        public static VertexPair of(int one, int other) {
            return new VertexPair(Math.min(one, other), Math.max(one, other));
        }
    }
}
