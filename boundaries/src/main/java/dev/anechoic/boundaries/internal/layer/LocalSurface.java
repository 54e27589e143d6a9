package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** What the local conditions that differentiate along a boundary need of it. */
public final class LocalSurface {
    /** A face whose normal is more than 25° from that at its vertex lies at a corner, and not on a curve. */
    private static final double SMOOTH = Math.cos(Math.toRadians(25));

    private LocalSurface() {}

    /** The medium of a convex boundary that ends, if at all, on plain walls; or a refusal. */
    public static ScalarMedium mediumOf(OpenSurface surface, String treatment) {
        ScalarMedium medium = surface.uniformScalarMedium();
        surface.requireFrequency();
        surface.requireConvex();
        for (Wall wall : surface.walls()) {
            if (wall.reflection() == BoundaryCondition.Reflection.PARTIAL) {
                throw new UnsuitableException(
                        "'%s' needs any walls at the rim of '%s' to be hard or soft, and the wall near %s is not.",
                        treatment,
                        surface.boundary(),
                        Text.point(wall.face().trace().centre()));
            }
        }
        surface.neighbour().ifPresent(other -> {
            throw new UnsuitableException(
                    "'%s' needs the whole of an open boundary, but '%s' meets another treatment on '%s'.",
                    treatment, surface.boundary(), other);
        });
        return medium;
    }

    /** A vertex at which the boundary has a corner or an edge, if it has one. */
    public static Optional<double[]> corner(OpenSurface surface) {
        if (surface.isRounded()) {
            return Optional.empty();
        }
        Map<Integer, double[]> normals = surface.vertexNormals();
        for (Face face : surface.faces()) {
            int[] vertices = face.side().vertices(surface.mesh());
            IntegrationPoint inside = new IntegrationPoint(
                    face.trace(), QuadratureRule.insideVertices(face.trace().shape()), Complex.ZERO);
            for (int corner = 0; corner < vertices.length; corner++) {
                if (Vectors.dot(inside.moveTo(corner).normal(), Objects.requireNonNull(normals.get(vertices[corner])))
                        < SMOOTH) {
                    return Optional.of(surface.mesh().node(vertices[corner]));
                }
            }
        }
        return Optional.empty();
    }

    /** Warns in a search for resonances, for a treatment whose own do not move when it is retuned, and so cannot be sifted out. */
    public static void warnOfOwnResonances(Assembly assembly, String treatment) {
        if (assembly.band().reference() != null && !assembly.band().stepped()) {
            assembly.warn(
                    Validity.INACCURATE,
                    "'%s' has resonances of its own, which cannot be told from the model's. For modes, use 'hardy' or 'aml'.",
                    treatment);
        }
    }

    /** Warns if kR is below some least value at the bottom of the band, where 1/R is the boundary's typical curvature. */
    public static void warnIfSmall(
            OpenSurface surface, String treatment, List<ShapeOperator> curvatures, double least) {
        double[] sorted = curvatures.stream()
                .mapToDouble(ShapeOperator::greatest)
                .sorted()
                .toArray();
        double omega = surface.assembly().band().lowest();
        double k = omega / surface.fastestSpeed(omega);
        double median = sorted[sorted.length / 2];
        if (k < least * median) {
            surface.assembly()
                    .warn(
                            Validity.INACCURATE,
                            "'%s' is a condition for short waves, but at %s Hz the boundary '%s' has kR = %s, below %s. Move it out, or use 'aml'.",
                            treatment,
                            Text.number(omega / (2 * Math.PI)),
                            surface.boundary(),
                            Text.number(k / median),
                            Text.number(least));
        }
    }
}
