package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Remeshes a surface of flat facets with triangles of about one size, as far as that keeps it within a distance of
 * what it was. Every first vertex is held to some triangle, every triangle is held to the first surface, and no step
 * lets the surface cross itself. The new edges are then bent back towards the facets.
 */
public final class Decimation {
    /** Edges are cut above this share of the size, and merged below the next. */
    private static final double LONG = 1.35;

    private static final double SHORT = 0.5;

    /** The allowed distance is let out in these steps, so that flat parts go first and creases last. */
    private static final double[] ALLOWANCES = {0.03, 0.3, 1};

    /** A stage ends when a pass changes less than this share of the triangles. */
    private static final double SETTLED = 0.02;

    /** A collapse may leave triangles of this quality, or as poor as those that it removes. */
    private static final double FAIR_QUALITY = 0.25;

    /** A flip must raise the quality by this factor. */
    private static final double GAIN = 1.05;

    /** The least cosine between a new triangle and some one that it replaces. */
    private static final double LEAST_COSINE = 0.5;

    /** The least cosine between a triangle and the facets that its edges are bent to. */
    private static final double SAME_SIDE = 0.8;

    /** An edge whose middle lies within this share of its length from the facets stays straight. */
    private static final double SLIGHT = 1e-4;

    private final SimplexMesh surface;
    private final double size;
    private final TriangleTree original;
    private final Crossings crossings;
    /** The points of the first surface that each triangle stands for, besides its corners. */
    private final Map<Simplex, List<double[]>> samples = new IdentityHashMap<>();

    private TriangleTree present;
    private double allowance;

    private Decimation(SimplexMesh surface, double size) {
        this.surface = surface;
        this.size = size;
        original = new TriangleTree(surface.subset(cell -> true));
        present = original;
        crossings = new Crossings(surface);
    }

    /** Remeshes in place a surface whose triangles all face the same way. Returns how far it may have moved. */
    public static double remesh(SimplexMesh surface, double size, double deviation) {
        Decimation decimation = new Decimation(surface, size);
        decimation.splitLongEdges();
        for (double share : ALLOWANCES) {
            decimation.allowance = share * deviation;
            boolean settled = false;
            while (!settled) {
                settled = decimation.pass() <= SETTLED * surface.cells().size();
            }
        }
        return decimation.bend();
    }

    private void splitLongEdges() {
        List<VertexPair> edges;
        do {
            edges = surface.edgesByLength(length -> length > LONG * size);
            for (int i = edges.size() - 1; i >= 0; i--) {
                surface.split(edges.get(i), 0.5);
            }
        } while (!edges.isEmpty());
    }

    /** Returns how many edges were collapsed or flipped. */
    private int pass() {
        present = new TriangleTree(surface);
        int changes = 0;
        // A vertex that has grown waits for the next pass, so that the surface coarsens evenly.
        BitSet grown = new BitSet();
        for (VertexPair edge : surface.edgesByLength(length -> length < SHORT * size)) {
            if (!grown.get(edge.a())
                    && !grown.get(edge.b())
                    && (collapse(edge.a(), edge.b()) || collapse(edge.b(), edge.a()))) {
                grown.set(edge.a());
                grown.set(edge.b());
                changes++;
            }
        }
        for (VertexPair edge : surface.edges()) {
            changes += EdgeEdit.flip(surface, edge)
                            .filter(edit ->
                                    EdgeEdit.worst(surface, edit.fresh()) > GAIN * EdgeEdit.worst(surface, edit.old())
                                            && attempt(
                                                    edit,
                                                    original.nearest(surface.middle(edge))
                                                            .position()))
                            .isPresent()
                    ? 1
                    : 0;
        }
        return changes;
    }

    private boolean collapse(int gone, int kept) {
        Optional<EdgeEdit> edit = EdgeEdit.collapse(surface, gone, kept);
        return edit.isPresent()
                && EdgeEdit.worst(surface, edit.get().fresh())
                        >= Math.min(
                                FAIR_QUALITY, EdgeEdit.worst(surface, edit.get().old()))
                && keepsSeam(gone, kept)
                && attempt(edit.get(), surface.point(gone));
    }

    /** The border of a group may lie on a flat face, where only this holds it. */
    private boolean keepsSeam(int gone, int kept) {
        if (!surface.isSeam(VertexPair.of(gone, kept))) {
            return true;
        }
        return Arrays.stream(surface.neighbours(gone))
                .filter(other -> other != kept && surface.isSeam(VertexPair.of(gone, other)))
                .mapToObj(other -> new FlatTriangle(surface.point(kept), surface.point(other), surface.point(other)))
                .allMatch(chord -> chord.distance(surface.point(gone)) <= ALLOWANCES[1] * allowance);
    }

    /** Makes an edit if it is safe. The lost point is one that only the old triangles passed through. */
    private boolean attempt(EdgeEdit edit, double[] lost) {
        List<FlatTriangle> triangles = new ArrayList<>();
        List<List<double[]>> shares = new ArrayList<>();
        for (Simplex cell : edit.fresh()) {
            triangles.add(surface.flat(cell));
            shares.add(new ArrayList<>());
        }
        if (!keepsNormals(edit, triangles) || !assign(List.of(lost), triangles, shares)) {
            return false;
        }
        for (Simplex cell : edit.old()) {
            if (!assign(samples.getOrDefault(cell, List.of()), triangles, shares)) {
                return false;
            }
        }
        if (!liesNearOriginal(edit) || crosses(edit)) {
            return false;
        }
        edit.apply(surface);
        edit.old().forEach(samples::remove);
        for (int i = 0; i < triangles.size(); i++) {
            samples.put(edit.fresh().get(i), shares.get(i));
            present.insert(edit.fresh().get(i), triangles.get(i));
        }
        return true;
    }

    private boolean keepsNormals(EdgeEdit edit, List<FlatTriangle> triangles) {
        double[] mean = new double[3];
        List<double[]> normals = new ArrayList<>();
        for (Simplex cell : edit.old()) {
            double[] area = surface.flat(cell).areaVector();
            mean = Vectors.plus(mean, 1, area);
            normals.add(Vectors.unit(area));
        }
        for (FlatTriangle triangle : triangles) {
            double[] normal = triangle.normal();
            double best = -1;
            for (double[] old : normals) {
                best = Math.max(best, Vectors.dot(normal, old));
            }
            if (!(best > LEAST_COSINE && Vectors.dot(normal, mean) > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Gives each point to a triangle that is near enough, if there is one for all. */
    private boolean assign(List<double[]> points, List<FlatTriangle> triangles, List<List<double[]>> shares) {
        double[] scratch = new double[3];
        int last = 0;
        for (double[] point : points) {
            int tried = 0;
            while (triangles.get(last).nearest(point, scratch) > allowance * allowance) {
                if (++tried == triangles.size()) {
                    return false;
                }
                last = (last + 1) % triangles.size();
            }
            shares.get(last).add(point);
        }
        return true;
    }

    private boolean liesNearOriginal(EdgeEdit edit) {
        for (Simplex cell : edit.fresh()) {
            double longest = surface.length(surface.longestEdge(cell));
            if (longest > LONG * size) {
                return false;
            }
            // The corners lie on the first surface, and no point is further from them than an edge over √3.
            for (int i = 0; longest > Math.sqrt(3) * allowance && i < CurvedSimplex.MIDDLES.length; i++) {
                if (!original.isWithin(surface.flat(cell).at(CurvedSimplex.MIDDLES[i]), allowance)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean crosses(EdgeEdit edit) {
        for (Simplex cell : edit.fresh()) {
            List<Simplex> others = present.overlapping(crossings.boxOf(cell));
            others.removeAll(edit.old());
            others.addAll(edit.fresh());
            if (crossings.crossesAny(cell, others)) {
                return true;
            }
        }
        return false;
    }

    /** Draws the middle of each edge to the facets, by turns on its two sides so that a crease's edge finds the crease. */
    private double bend() {
        for (VertexPair edge : surface.edges()) {
            double[] middle = surface.middle(edge);
            double[] drawn = middle;
            List<Simplex> sides = surface.at(edge);
            for (int turn = 0; turn < 2 * sides.size(); turn++) {
                double[] normal = surface.flat(sides.get(turn % sides.size())).normal();
                drawn = original.nearest(drawn, allowance, facet -> Vectors.dot(facet.normal(), normal) > SAME_SIDE)
                        .map(TriangleTree.Foot::position)
                        .orElse(drawn);
            }
            if (Vectors.distance(drawn, middle) > SLIGHT * surface.length(edge)) {
                surface.curvature().bend(edge, Vectors.times(4, Vectors.minus(drawn, middle)));
            }
        }
        List<Simplex> astray;
        do {
            astray = surface.cells().stream()
                    .filter(cell -> surface.curved(cell).order() > 1 && deviation(cell) > allowance)
                    .toList();
            astray.forEach(cell -> surface.curvature().straighten(cell.corners()));
        } while (!astray.isEmpty());
        return surface.cells().stream().mapToDouble(this::deviation).max().orElse(0);
    }

    /** The furthest that a curved triangle is from its samples, or its middles from the facets. */
    private double deviation(Simplex cell) {
        CurvedSimplex curved = surface.curved(cell);
        FlatTriangle flat = surface.flat(cell);
        double[] foot = new double[3];
        double furthest = 0;
        for (double[] sample : samples.getOrDefault(cell, List.of())) {
            flat.nearest(sample, foot);
            furthest = Math.max(furthest, Vectors.distance(sample, curved.at(foot)));
        }
        for (double[] probe : CurvedSimplex.MIDDLES) {
            furthest = Math.max(furthest, original.nearest(curved.at(probe)).distance());
        }
        return furthest;
    }
}
