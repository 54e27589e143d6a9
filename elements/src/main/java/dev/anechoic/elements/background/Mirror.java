package dev.anechoic.elements.background;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * A plane wall that goes on for ever beyond the mesh.
 *
 * @param normal points out of the medium
 * @param offset the value of normal · x on the plane
 */
public record Mirror(double[] normal, double offset, BoundaryCondition.Reflection reflection) {
    /** The planes of the walls that meet the model's openings; a curved wall gives many. The axis is no wall. */
    public static List<Mirror> atOpenings(Layout layout) {
        List<Mirror> mirrors = new ArrayList<>();
        for (Opening opening : layout.openings()) {
            for (Wall wall : layout.wallsAt(opening.boundary())) {
                Element trace = wall.face().trace();
                IntegrationPoint centre = trace.middle();
                double tolerance = 1e-4 * trace.meanEdge();
                if (layout.space().ambient().axisymmetric() && Math.abs(centre.position()[0]) < tolerance) {
                    continue;
                }
                if (mirrors.stream()
                        .noneMatch(known -> known.reflection == wall.reflection()
                                && Vectors.dot(known.normal, centre.normal()) > 1 - 1e-8
                                && Math.abs(known.depthOf(centre.position())) < tolerance)) {
                    mirrors.add(new Mirror(
                            centre.normal(), Vectors.dot(centre.normal(), centre.position()), wall.reflection()));
                }
            }
        }
        return mirrors;
    }

    /** How far a point lies behind the plane. */
    public double depthOf(double[] point) {
        return Vectors.dot(normal, point) - offset;
    }

    double sign() {
        return reflection == BoundaryCondition.Reflection.ODD ? -1 : 1;
    }
}
