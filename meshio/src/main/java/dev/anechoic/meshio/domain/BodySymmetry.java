package dev.anechoic.meshio.domain;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.CurvedSimplex;
import dev.anechoic.meshio.internal.surface.LevelCut;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.TriangleTree;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;

/** Checks a body's planes of symmetry, and cuts its surface down to their positive side. */
final class BodySymmetry {
    /** A point within this share of the diagonal lies on a plane. */
    private static final double ON_PLANE = 1e-6;

    /** The two sides may be faceted differently, so an image may miss the surface by this share of an edge there. */
    private static final double FACETING = 0.1;

    private BodySymmetry() {}

    /** Adds the mirror image of a surface that lies wholly on one side of a plane. */
    static void complete(SimplexMesh surface, AutomaticDomain domain, Log log) {
        for (AutomaticDomain.MirrorPlane plane : domain.symmetry()) {
            BoundingBox box = surface.bounds();
            double tolerance = ON_PLANE * box.diagonal();
            int axis = plane.axis();
            if (box.low()[axis] < -tolerance && box.high()[axis] > tolerance) {
                continue;
            }
            log.note(
                    "%s lies on one side of the plane %s, so the body is that and its mirror image.",
                    domain.name(), plane.key());
            int[] images = new int[surface.pointCount()];
            Arrays.setAll(
                    images,
                    vertex -> Math.abs(surface.point(vertex)[axis]) <= tolerance
                            ? vertex
                            : surface.addPoint(scaled(surface.point(vertex), axis, -1)));
            for (Simplex cell : surface.cells()) {
                int[] corners = Arrays.stream(cell.corners())
                        .map(vertex -> images[vertex])
                        .toArray();
                if (Arrays.equals(corners, cell.corners())) {
                    surface.remove(cell);
                } else {
                    CurvedSimplex shape = surface.curved(cell);
                    surface.add(new Simplex(cell.label(), corners).reversed());
                    surface.curvature().fit(corners, shape.order(), at -> scaled(shape.at(at), axis, -1));
                }
            }
        }
    }

    /** Refuses a body that is not its own image. */
    static void require(BodySurface body, AutomaticDomain domain) {
        SimplexMesh surface = body.surface();
        for (AutomaticDomain.MirrorPlane plane : domain.symmetry()) {
            TriangleTree tree = new TriangleTree(surface);
            for (int vertex : surface.vertices()) {
                double[] image = scaled(surface.point(vertex), plane.axis(), -1);
                TriangleTree.Foot foot = tree.nearest(image);
                double allowed = FACETING * surface.length(surface.longestEdge(foot.cell()))
                        + body.sizes().deviation();
                if (Math.min(foot.distance(), surface.distance(foot.cell(), image)) > allowed) {
                    throw InputException.of(
                                    "%s is not symmetric about the plane %s through the origin: the image of its point %s lies %s m off it. Move the body, or leave that plane out.",
                                    domain.name(),
                                    plane.key(),
                                    Text.point(surface.point(vertex)),
                                    Text.number(foot.distance()))
                            .under("symmetry");
                }
            }
        }
    }

    /** Keeps the part on the positive side, whose rim then lies exactly in the planes. */
    static void halve(SimplexMesh surface, List<AutomaticDomain.MirrorPlane> planes) {
        double tolerance = ON_PLANE * surface.bounds().diagonal();
        for (AutomaticDomain.MirrorPlane plane : planes) {
            int axis = plane.axis();
            LevelCut cut = new LevelCut(surface, point -> point[axis], tolerance);
            surface.cells().stream().filter(cell -> cut.side(cell) <= 0).forEach(surface::remove);
            for (VertexPair edge : surface.edges()) {
                if (cut.side(edge.a()) == 0 && cut.side(edge.b()) == 0) {
                    surface.curvature().transform(new int[] {edge.a(), edge.b()}, bulge -> scaled(bulge, axis, 0));
                }
            }
            Arrays.stream(surface.vertices())
                    .filter(vertex -> cut.side(vertex) == 0)
                    .forEach(vertex -> surface.move(vertex, scaled(surface.point(vertex), axis, 0)));
        }
    }

    /** A vector with one coordinate multiplied. */
    static double[] scaled(double[] vector, int axis, double factor) {
        double[] result = vector.clone();
        result[axis] = factor * vector[axis] + 0.0;
        return result;
    }
}
