package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.EdgeEdit;
import dev.anechoic.meshio.internal.surface.FlatTriangle;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.TriangleTree;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Triangles on the surface at a distance from a body's convex hull. They start far away, where that surface is nearly
 * a sphere, and are drawn in step by step. Each step splits long edges, collapses short ones, flips, and smooths. Edges
 * are short where the surface bends or the body is near, and long elsewhere.
 */
final class OffsetHull {
    /** Edges are kept between these shares of their proper length. */
    private static final double LONG = 1.35;

    private static final double SHORT = 0.75;

    /** The angle by which the normal turns along a proper edge, in radians. */
    private static final double TURN = 0.7;

    /** The share of its distance from the body by which a proper edge sags. */
    private static final double SAG = 0.15;

    /** Edges grow by this share of their distance from the body. */
    private static final double GRADING = 0.5;

    /** Each step shrinks the distance by this factor, and so many more follow at the last one. */
    private static final double SHRINKING = 0.75;

    private static final int FINAL_STEPS = 5;

    /** The share of the way to the mean of its neighbours that a vertex goes. */
    private static final double RELAXATION = 0.6;

    /** An edit may leave triangles of this quality, or as poor as those that it removes. */
    private static final double FAIR_QUALITY = 0.2;

    private final SimplexMesh mesh = new SimplexMesh();
    private final List<Site> sites = new ArrayList<>();
    private final ConvexHull hull;
    private final TriangleTree body;
    private final BodySizes sizes;
    private final int[] mirrorAxes;
    private double distance;
    /** No edge needs to be shorter than this yet, except where the surface bends. */
    private double least;

    private OffsetHull(SimplexMesh surface, BodySizes sizes, List<AutomaticDomain.MirrorPlane> planes) {
        this.sizes = sizes;
        mirrorAxes = planes.stream().mapToInt(AutomaticDomain.MirrorPlane::axis).toArray();
        body = new TriangleTree(surface);
        List<double[]> points = new ArrayList<>(surface.outline());
        for (int axis : mirrorAxes) {
            points.addAll(points.stream()
                    .map(point -> BodySymmetry.scaled(point, axis, -1))
                    .toList());
        }
        hull = new ConvexHull(points);
        BoundingBox box = BoundingBox.of(points.toArray(double[][]::new));
        distance = Math.max(sizes.gap(), 3 * box.diagonal());
        double[] centre = Vectors.times(0.5, Vectors.plus(box.low(), 1, box.high()));
        for (int v = 0; v < 6; v++) {
            double[] start = centre.clone();
            start[v % 3] += v < 3 ? distance : -distance;
            addVertex(siteNear(start));
        }
        for (int octant = 0; octant < 8; octant++) {
            int signs = octant;
            if (Arrays.stream(mirrorAxes).allMatch(axis -> (signs >> axis & 1) == 0)) {
                Simplex face =
                        new Simplex(DomainWalls.OUTER, 3 * (signs & 1), 1 + 3 * (signs >> 1 & 1), 2 + 3 * (signs >> 2));
                mesh.add(Integer.bitCount(signs) % 2 == 0 ? face : face.reversed());
            }
        }
    }

    /** The hull's triangles on the positive side of the planes, where the surface lies too. */
    static SimplexMesh of(SimplexMesh surface, BodySizes sizes, List<AutomaticDomain.MirrorPlane> planes) {
        OffsetHull hull = new OffsetHull(surface, sizes, planes);
        hull.drawIn();
        return hull.mesh;
    }

    private void drawIn() {
        least = 0.5 * distance;
        for (int settled = 0; settled < FINAL_STEPS; settled += least == 0 ? 1 : 0) {
            distance = Math.max(sizes.gap(), SHRINKING * distance);
            least = distance == sizes.gap() && SHRINKING * least < sizes.edge() ? 0 : SHRINKING * least;
            smooth();
            improve();
        }
        smooth();
    }

    private void improve() {
        List<VertexPair> edges = mesh.edgesByLength(length -> true, 0);
        for (int i = edges.size() - 1; i >= 0; i--) {
            if (stretch(edges.get(i)) > LONG) {
                mesh.split(edges.get(i), addVertex(middleOf(edges.get(i))));
            }
        }
        for (VertexPair edge : mesh.edgesByLength(length -> true, 0)) {
            if (stretch(edge) < SHORT) {
                boolean aStays = planesAt(mesh.point(edge.a())) >= planesAt(mesh.point(edge.b()));
                collapse(aStays ? edge.b() : edge.a(), aStays ? edge.a() : edge.b());
            }
        }
        for (int pass = 0; pass < 3; pass++) {
            for (VertexPair edge : mesh.edges()) {
                EdgeEdit.flip(mesh, edge).filter(this::isGain).ifPresent(edit -> edit.apply(mesh));
            }
        }
    }

    /** Merges two vertices at their middle, or at the one that lies on more planes of symmetry. */
    private void collapse(int gone, int kept) {
        EdgeEdit edit = EdgeEdit.collapse(mesh, gone, kept).orElse(null);
        if (edit == null || planesAt(mesh.point(gone)) > 1) {
            return;
        }
        Site before = sites.get(kept);
        List<Simplex> star = Stream.concat(
                        edit.fresh().stream(), mesh.at(kept).stream().filter(cell -> !cell.has(gone)))
                .toList();
        if (planesAt(mesh.point(gone)) == planesAt(before.point)) {
            place(kept, middleOf(VertexPair.of(gone, kept)));
        }
        if (isProper(new EdgeEdit(edit.old(), star))) {
            edit.apply(mesh);
        } else {
            place(kept, before);
        }
    }

    /** A chord may sag into the hull itself, so its middle is first lifted clear. */
    private Site middleOf(VertexPair edge) {
        double[] normal = Vectors.plus(sites.get(edge.a()).normal, 1, sites.get(edge.b()).normal);
        return siteNear(Vectors.plus(mesh.middle(edge), mesh.length(edge) / 4, normal));
    }

    private void place(int vertex, Site site) {
        sites.set(vertex, site);
        mesh.move(vertex, site.point);
    }

    /** An edge's length over its proper length. */
    private double stretch(VertexPair edge) {
        Site a = sites.get(edge.a());
        Site b = sites.get(edge.b());
        double length = mesh.length(edge);
        double turn = Vectors.distance(a.normal, b.normal);
        double sag = length * turn / 8;
        return Math.max(
                length / Math.max(least, (a.size + b.size) / 2),
                Math.max(turn / TURN, Math.sqrt(sag / (SAG * Math.min(a.clearance, b.clearance)))));
    }

    private boolean isProper(EdgeEdit edit) {
        return facesOutwards(edit)
                && edit.fresh().stream().flatMap(cell -> cell.edges().stream()).allMatch(edge -> stretch(edge) < LONG);
    }

    private boolean isGain(EdgeEdit flip) {
        return worst(flip.fresh()) > worst(flip.old()) && facesOutwards(flip);
    }

    /**
     * The least of 16 A² / (Σ l²)² over some triangles, with each edge measured by its proper length. By their true
     * lengths, those on a slender hull would be flipped into the folds of Schwarz's lantern.
     */
    private double worst(List<Simplex> cells) {
        double worst = 1;
        for (Simplex cell : cells) {
            double squares = 0;
            double fourths = 0;
            for (VertexPair edge : cell.edges()) {
                double square = Math.pow(stretch(edge), 2);
                squares += square;
                fourths += square * square;
            }
            worst = Math.min(worst, 1 - 2 * fourths / (squares * squares));
        }
        return worst;
    }

    /** No new triangle may lean far from the surface, or be a sliver. */
    private boolean facesOutwards(EdgeEdit edit) {
        double leastQuality = Math.min(FAIR_QUALITY, EdgeEdit.worst(mesh, edit.old()));
        return edit.fresh().stream().allMatch(cell -> {
            FlatTriangle triangle = mesh.flat(cell);
            double[] normal = Vectors.unit(Arrays.stream(cell.corners())
                    .mapToObj(vertex -> sites.get(vertex).normal)
                    .reduce(new double[3], (sum, each) -> Vectors.plus(sum, 1, each)));
            return Vectors.dot(triangle.normal(), normal) > Math.cos(TURN) && triangle.quality() >= leastQuality;
        });
    }

    /** Draws each vertex towards the neighbours that are furthest for their place, and onto the surface. */
    private void smooth() {
        int[] vertices = mesh.vertices();
        Site[] moved = new Site[vertices.length];
        Parallel.forEach(moved.length, i -> {
            double[] here = mesh.point(vertices[i]);
            double[] pull = new double[3];
            double total = 0;
            for (int other : planesAt(here) < 2 ? mesh.neighbours(vertices[i]) : new int[0]) {
                VertexPair edge = VertexPair.of(vertices[i], other);
                double weight = planesAt(here) == 0 || mesh.isSeam(edge) ? stretch(edge) / mesh.length(edge) : 0;
                pull = Vectors.plus(pull, weight, Vectors.minus(mesh.point(other), here));
                total += weight;
            }
            // The hull lies behind the plane that touches the surface, so a step in that plane stays outside it.
            double[] normal = sites.get(vertices[i]).normal;
            double[] sideways = Vectors.plus(pull, -Vectors.dot(pull, normal), normal);
            moved[i] = siteNear(total == 0 ? here : Vectors.plus(here, RELAXATION / total, sideways));
        });
        IntStream.range(0, moved.length).forEach(i -> place(vertices[i], moved[i]));
    }

    private long planesAt(double[] point) {
        return Arrays.stream(mirrorAxes).filter(axis -> point[axis] == 0).count();
    }

    /** The surface's nearest point to one outside the hull, which stays on any plane of symmetry. */
    private Site siteNear(double[] point) {
        double[] inwards = hull.towards(point);
        for (int axis : mirrorAxes) {
            inwards = point[axis] == 0 ? BodySymmetry.scaled(inwards, axis, 0) : inwards;
        }
        double[] foot = Vectors.plus(point, 1 - distance / Vectors.norm(inwards), inwards);
        double clearance = Math.max(distance, body.nearest(foot).distance());
        double size = Math.min(sizes.coarsest(), sizes.edge() + GRADING * (clearance - distance));
        return new Site(foot, Vectors.times(-1, Vectors.unit(inwards)), clearance, size);
    }

    private int addVertex(Site site) {
        sites.add(site);
        return mesh.addPoint(site.point);
    }

    /** A point of the surface, with its normal, its distance from the body, and the length of the edges there. */
    private record Site(double[] point, double[] normal, double clearance, double size) {}
}
