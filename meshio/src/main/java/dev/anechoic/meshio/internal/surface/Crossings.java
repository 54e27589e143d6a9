package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Parallel;
import java.util.List;
import java.util.stream.IntStream;

/** Finds triangles that meet anywhere but at the vertices and edges that they share. */
public final class Crossings {
    /** Triangles closer than this share of the surface's diagonal touch. */
    private static final double TOUCHING = 5e-8;

    /** Triangles at a smaller angle, in radians, are folded onto each other. */
    private static final double FOLDED = 2e-3;

    private static final int PROJECTIONS = 100;

    private final SimplexMesh surface;
    private final double tolerance;

    public Crossings(SimplexMesh surface) {
        this.surface = surface;
        tolerance = TOUCHING * surface.bounds().diagonal();
    }

    /** Every straight triangle that crosses another. */
    public List<Simplex> all() {
        TriangleTree tree = new TriangleTree(surface);
        List<Simplex> cells = surface.cells();
        boolean[] crossing = new boolean[cells.size()];
        Parallel.forEach(crossing.length, i -> {
            Simplex cell = cells.get(i);
            crossing[i] = crossesAny(cell, tree.overlapping(boxOf(cell)));
        });
        return IntStream.range(0, crossing.length)
                .filter(i -> crossing[i])
                .mapToObj(cells::get)
                .toList();
    }

    /** A point near which a triangle meets another. */
    public double[] placeOf(Simplex cell) {
        FlatTriangle triangle = surface.flat(cell);
        double[] place = triangle.centre();
        for (Simplex other : surface.cells()) {
            if (!other.equals(cell) && boxOf(cell).overlaps(boxOf(other)) && cross(cell, other)) {
                // Projecting onto each in turn leads to a point of both.
                double[] at = new double[3];
                for (int step = 0; step < PROJECTIONS; step++) {
                    FlatTriangle target = step % 2 == 0 ? surface.flat(other) : triangle;
                    target.nearest(place, at);
                    place = target.at(at);
                }
                break;
            }
        }
        return place;
    }

    BoundingBox boxOf(Simplex cell) {
        return surface.flat(cell).bounds().widened(tolerance);
    }

    /** Whether a triangle, which need not be in the surface yet, crosses any of some others. */
    boolean crossesAny(Simplex cell, List<Simplex> others) {
        for (Simplex other : others) {
            if (!other.equals(cell) && cross(cell, other)) {
                return true;
            }
        }
        return false;
    }

    private boolean cross(Simplex one, Simplex other) {
        int shared = 0;
        int apex = 0;
        for (int place = 0; place < 3; place++) {
            shared += other.has(one.corners()[place]) ? 1 : 0;
            apex = other.has(one.corners()[place]) ? apex : place;
        }
        if (shared < 2) {
            return pierces(one, other) || pierces(other, one);
        }
        int a = one.corners()[(apex + 1) % 3];
        int b = one.corners()[(apex + 2) % 3];
        double[] first = surface.flat(one).normal();
        double[] second = surface.flat(other).normal();
        return Vectors.dot(first, second) * (other.runs(a, b) ? 1 : -1) > 1 - FOLDED * FOLDED / 2;
    }

    /** Whether an edge of one that shares no vertex with the other meets it. */
    private boolean pierces(Simplex one, Simplex other) {
        FlatTriangle triangle = surface.flat(other);
        BoundingBox box = boxOf(other);
        for (int place = 0; place < 3; place++) {
            int from = one.corners()[place];
            int to = one.corners()[(place + 1) % 3];
            if (!other.has(from)
                    && !other.has(to)
                    && box.overlaps(BoundingBox.of(surface.point(from), surface.point(to)))
                    && triangle.meets(surface.point(from), surface.point(to), tolerance)) {
                return true;
            }
        }
        return false;
    }
}
