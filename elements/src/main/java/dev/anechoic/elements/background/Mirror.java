package dev.anechoic.elements.background;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
import java.util.ArrayList;
import java.util.List;

/**
 * A plane wall that goes on for ever beyond the mesh.
 *
 * @param normal points out of the medium
 * @param offset the value of normal · x on the plane
 */
public record Mirror(double[] normal, double offset, BoundaryCondition.Reflection reflection) {
    static final double FLATNESS = 1e-6;

    /** The planes of the walls that meet the model's openings; a curved wall gives many. The axis is no wall. */
    public static List<Mirror> atOpenings(Layout layout) {
        return of(
                layout.openings().stream()
                        .flatMap(opening -> layout.wallsAt(opening.boundary()).stream())
                        .toList(),
                layout);
    }

    /** The planes of some walls, each once, and those that bound a fluid which is not meshed. */
    public static List<Mirror> of(List<Wall> walls, Layout layout) {
        List<Mirror> mirrors = new ArrayList<>();
        FilmSpace.planesOf(layout.space())
                .forEach(plane -> mirrors.add(new Mirror(plane.normal(), plane.offset(), plane.reflection())));
        for (Wall wall : walls) {
            Element trace = wall.face().trace();
            IntegrationPoint centre = trace.middle();
            double tolerance = 1e-4 * trace.meanEdge();
            if (trace.ambient().axisymmetric() && Math.abs(centre.position()[0]) < tolerance) {
                continue;
            }
            if (mirrors.stream()
                    .noneMatch(known -> (known.reflection == wall.reflection()
                                    || (known.reflection.isSymmetry()
                                            && wall.reflection().isSymmetry()))
                            && Vectors.dot(known.normal, centre.normal()) > 1 - 1e-8
                            && Math.abs(known.depthOf(centre.position())) < tolerance)) {
                mirrors.add(
                        new Mirror(centre.normal(), Vectors.dot(centre.normal(), centre.position()), wall.reflection())
                                .in(trace.ambient()));
            }
        }
        return mirrors;
    }

    /** How far a point lies behind the plane. */
    public double depthOf(double[] point) {
        return Vectors.dot(normal, point) - offset;
    }

    /** Whether a face lies in front of it. That of a film was placed so, and may lie in it. */
    boolean faces(Face face) {
        return face.side().index() == Side.FRONT
                || depthOf(face.trace().centre()) < -FLATNESS * face.trace().meanEdge();
    }

    /** Whether the two are the faces of one wall, as against the two walls of a duct. */
    boolean standsBackToBack(Mirror other, double tolerance) {
        return Vectors.dot(normal, other.normal) < FLATNESS - 1 && offset + other.offset < tolerance;
    }

    /** The same plane in one part of a sum, whose field may be odd about it. */
    public Mirror in(Ambient ambient) {
        return reflection.isSymmetry() && ambient.isOddAbout(normal)
                ? new Mirror(normal, offset, BoundaryCondition.Reflection.ANTISYMMETRIC)
                : this;
    }

    /** The factor of an image in it. */
    public double sign() {
        return reflection == BoundaryCondition.Reflection.ODD
                        || reflection == BoundaryCondition.Reflection.ANTISYMMETRIC
                ? -1
                : 1;
    }
}
