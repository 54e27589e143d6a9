package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.Bisection;
import dev.anechoic.meshio.internal.surface.LevelCut;
import dev.anechoic.meshio.internal.surface.Sheets;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.TriangleTree;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Cuts round groups out of a body's surface. */
final class BodyPatches {
    /** The longest edge at the rim, in radii. The polygon then misses about half a per cent of the circle's area. */
    private static final double RIM_EDGE = 1.0 / 3;

    /** A point further than this share of the diagonal from the body is probably in another unit. */
    private static final double FAR = 0.5;

    /** A smaller share of the diagonal would be lost in the tolerances of meshing. */
    private static final double LEAST_RADIUS = 1e-4;

    private BodyPatches() {}

    static void cut(SimplexMesh surface, String name, AutomaticDomain.Spot spot, Log log) {
        double radius = spot.radius();
        double diagonal = surface.bounds().diagonal();
        if (radius < LEAST_RADIUS * diagonal) {
            throw InputException.of(
                            "A radius of %s m is too small to cut out of a body %s m across. Use a point source.",
                            Text.number(radius), Text.number(diagonal))
                    .under("patches", name, "radius");
        }
        double[] centre = surface.cells().stream()
                .map(cell -> surface.nearest(cell, spot.near()))
                .min(Comparator.comparingDouble(point -> Vectors.distance(point, spot.near())))
                .orElseThrow();
        cutAround(surface, name, centre, radius);
        log.resolve(
                "mesh.patches." + name + ".centre",
                Arrays.stream(centre).boxed().toList());
        double distance = Vectors.distance(centre, spot.near());
        if (distance > FAR * diagonal) {
            log.warn(
                    "The point of the patch '%s' lies %s m from the body, whose nearest point is %s. Its coordinates are metres, whatever the file's unit.",
                    name, Text.number(distance), Text.point(centre));
        }
    }

    private static void cutAround(SimplexMesh surface, String name, double[] centre, double radius) {
        Bisection.refine(
                surface,
                cell -> surface.length(surface.longestEdge(cell)) > RIM_EDGE * radius
                        && surface.flat(cell).distance(centre)
                                < radius + 2 * surface.curved(cell).height()
                        && Arrays.stream(cell.corners())
                                .anyMatch(vertex -> Vectors.distance(surface.point(vertex), centre) > radius));
        LevelCut cut = new LevelCut(surface, point -> Vectors.distance(point, centre) - radius, 1e-9 * radius);
        List<Simplex> within =
                surface.cells().stream().filter(cell -> cut.side(cell) <= 0).toList();
        Simplex middle = new TriangleTree(surface).nearest(centre).cell();
        // The far side of a thin wall may lie within the radius too, but is not joined to the centre there.
        for (List<Simplex> sheet : Sheets.of(surface, within, edge -> true)) {
            if (sheet.contains(middle)) {
                sheet.forEach(
                        cell -> surface.replace(cell, new Simplex(cell.label().withGroup(name), cell.corners())));
            }
        }
    }
}
