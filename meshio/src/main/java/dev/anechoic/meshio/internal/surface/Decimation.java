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
import org.jspecify.annotations.Nullable;

/**
 * Remeshes a surface of flat facets with triangles of about one size, as far as that keeps it within a distance of
 * what it was. Every first vertex is held to some triangle, every triangle is held to the first surface, and the
 * surface is kept from crossing itself. The new edges are then bent back towards the facets.
 */
public final class Decimation {
    /** Edges are cut above this share of the size, and merged below the next. */
    private static final double LONG = 1.35;

    private static final double SHORT = 0.5;

    /** The allowed distance is let out in these steps, so that flat parts go first and creases last. */
    private static final double[] ALLOWANCES = {0.03, 0.3, 1};

    /** An early stage ends when a pass changes less than this share of the triangles, and the last at the next. */
    private static final double SLOWING = 0.08;

    private static final double SETTLED = 0.01;

    /** A collapse may leave triangles of this quality, or as poor as those that it removes. */
    private static final double FAIR_QUALITY = 0.25;

    /** The longest edge of a triangle under this quality is flipped, if that raises the quality by the next factor. */
    private static final double GOOD_QUALITY = 0.7;

    private static final double GAIN = 1.05;

    /** The least cosine between a new triangle and some one that it replaces. */
    private static final double LEAST_COSINE = 0.5;

    /** The least cosine between a triangle and the facets that its edges are bent to. */
    private static final double SAME_SIDE = 0.8;

    /** An edge whose middle lies within this share of its length from the facets stays straight. */
    private static final double SLIGHT = 1e-4;

    private final SimplexMesh surface;
    private final double size;
    private final double deviation;
    private final TriangleTree original;
    private final Crossings crossings;
    /** The points of the first surface that each triangle stands for, besides its corners. */
    private final Map<Simplex, List<double[]>> samples = new IdentityHashMap<>();

    /** The triangles as they are now, if edits are to be kept from crossing them. */
    private @Nullable TriangleTree present;

    private double allowance;

    private Decimation(SimplexMesh facets, TriangleTree original, double size, double deviation) {
        surface = facets.subset(cell -> true);
        this.size = size;
        this.deviation = deviation;
        this.original = original;
        crossings = new Crossings(surface);
    }

    /** Remeshes a surface whose triangles all face the same way. Where the facets cross each other, so may the result. */
    public static Remeshed remesh(SimplexMesh facets, double size, double deviation) {
        TriangleTree original = new TriangleTree(facets);
        // Guarding each edit against crossings would double the time, and few surfaces need it.
        Decimation decimation = new Decimation(facets, original, size, deviation).simplify(false);
        List<Simplex> crossing = decimation.crossings.all();
        if (!crossing.isEmpty() && !decimation.wasCrossingAt(facets, crossing)) {
            decimation = new Decimation(facets, original, size, deviation).simplify(true);
        }
        return new Remeshed(decimation.surface, decimation.bend());
    }

    private Decimation simplify(boolean guarded) {
        splitLongEdges();
        for (double share : ALLOWANCES) {
            allowance = share * deviation;
            int changes;
            int triangles;
            do {
                triangles = surface.cells().size();
                present = guarded ? new TriangleTree(surface) : null;
                changes = collapseEdges() + flipEdges();
            } while (changes > (share < 1 ? SLOWING : SETTLED) * triangles);
        }
        return this;
    }

    /** Whether the facets themselves cross near some of these triangles. */
    private boolean wasCrossingAt(SimplexMesh facets, List<Simplex> places) {
        Crossings given = new Crossings(facets);
        return places.stream()
                .flatMap(place -> original.overlapping(crossings.boxOf(place)).stream())
                .distinct()
                .anyMatch(facet -> given.crossesAny(facet, original.overlapping(given.boxOf(facet))));
    }

    private void splitLongEdges() {
        List<VertexPair> edges;
        do {
            edges = surface.edgesByLength(length -> length > LONG * size, 0);
            for (int i = edges.size() - 1; i >= 0; i--) {
                surface.split(edges.get(i), 0.5);
            }
        } while (!edges.isEmpty());
    }

    private int collapseEdges() {
        int changes = 0;
        // A vertex that has grown waits for the next pass, so that the surface coarsens evenly.
        BitSet grown = new BitSet();
        for (VertexPair edge : surface.edgesByLength(length -> length < SHORT * size, deviation)) {
            if (!grown.get(edge.a())
                    && !grown.get(edge.b())
                    && (collapse(edge.a(), edge.b()) || collapse(edge.b(), edge.a()))) {
                grown.set(edge.a());
                grown.set(edge.b());
                changes++;
            }
        }
        return changes;
    }

    private int flipEdges() {
        int changes = 0;
        for (Simplex cell : surface.cells()) {
            if (!cell.removed && surface.flat(cell).quality() < GOOD_QUALITY && flip(surface.longestEdge(cell))) {
                changes++;
            }
        }
        return changes;
    }

    private boolean flip(VertexPair edge) {
        Optional<EdgeEdit> edit = EdgeEdit.flip(surface, edge);
        return edit.isPresent()
                && EdgeEdit.worst(surface, edit.get().fresh())
                        > GAIN * EdgeEdit.worst(surface, edit.get().old())
                && attempt(edit.get(), original.nearest(surface.middle(edge)).position());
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
        if (!liesNearOriginal(edit) || (present != null && crosses(edit, present))) {
            return false;
        }
        edit.apply(surface);
        edit.old().forEach(samples::remove);
        for (int i = 0; i < triangles.size(); i++) {
            samples.put(edit.fresh().get(i), shares.get(i));
            if (present != null) {
                present.insert(edit.fresh().get(i), triangles.get(i));
            }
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
            for (int i = 0; longest > Math.sqrt(3) * deviation && i < CurvedSimplex.MIDDLES.length; i++) {
                if (!original.isWithin(surface.flat(cell).at(CurvedSimplex.MIDDLES[i]), deviation)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean crosses(EdgeEdit edit, TriangleTree tree) {
        for (Simplex cell : edit.fresh()) {
            List<Simplex> others = tree.overlapping(crossings.boxOf(cell));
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
                    .filter(cell -> surface.curved(cell).order() > 1 && distanceOf(cell) > allowance)
                    .toList();
            astray.forEach(cell -> surface.curvature().straighten(cell.corners()));
        } while (!astray.isEmpty());
        return surface.cells().stream().mapToDouble(this::distanceOf).max().orElse(0);
    }

    /** The furthest that a curved triangle is from its samples, or its middles from the facets. */
    private double distanceOf(Simplex cell) {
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

    /** The new surface, and how far it lies from the facets. */
    public record Remeshed(SimplexMesh surface, double deviation) {}
}
