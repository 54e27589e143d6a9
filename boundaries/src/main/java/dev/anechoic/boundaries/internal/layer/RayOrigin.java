package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The point that the rays leave from, with the least and greatest distances from it to the boundary, and the largest angle between a ray and the normal. */
public record RayOrigin(double[] point, double nearest, double furthest, double obliquity) {
    /** Beyond this angle the element does not converge, and beyond the next it does so slowly. */
    private static final double REFUSED = Math.toRadians(80);

    private static final double DOUBTED = Math.toRadians(65);
    /** Takes a given point or finds one, and refuses one from which the rays would not fill the exterior. */
    public static RayOrigin of(OpenSurface surface, double @Nullable [] given, String treatment) {
        double[] point = given != null ? given : onWalls(surface, centroid(surface));
        DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
        double obliquity = 0;
        for (Face face : surface.faces()) {
            IntegrationPoint at = face.trace().middle();
            double[] ray = Vectors.minus(at.position(), point);
            if (!(Vectors.dot(ray, at.normal()) > 1e-3 * Vectors.norm(ray))) {
                throw new UnsuitableException(
                        "'%s' needs a boundary that faces away from one centre, as a convex one does, but '%s' does not face away from %s near %s.",
                        treatment, surface.boundary(), Text.point(point), Text.point(at.position()));
            }
            distances.accept(Vectors.norm(ray));
            obliquity = Math.max(obliquity, Math.acos(Math.min(1, Vectors.dot(Vectors.unit(ray), at.normal()))));
        }
        for (Wall wall : surface.walls()) {
            IntegrationPoint at = wall.face().trace().middle();
            if (Math.abs(Vectors.dot(Vectors.minus(at.position(), point), at.normal())) > 2e-3 * distances.getMax()
                    || wall.reflection() == BoundaryCondition.Reflection.PARTIAL) {
                throw new UnsuitableException(
                        "'%s' needs any walls at the rim of '%s' to be hard or soft planes through one centre, and the wall near %s is not.",
                        treatment, surface.boundary(), Text.point(at.position()));
            }
        }
        if (surface.ambient().axisymmetric() && Math.abs(point[0]) > 1e-6 * distances.getMax()) {
            throw new UnsuitableException(
                    "'%s' needs its centre on the axis, so '%s' must reach the axis or a plane across it.",
                    treatment, surface.boundary());
        }
        surface.neighbour().ifPresent(other -> {
            throw new UnsuitableException(
                    "'%s' needs the whole of an open boundary, but '%s' meets another treatment on '%s'.",
                    treatment, surface.boundary(), other);
        });
        if (obliquity > REFUSED) {
            throw new UnsuitableException(
                    "'%s' needs a compact boundary, but '%s' is so long or flat that a ray from %s meets it at %.0f°.",
                    treatment, surface.boundary(), Text.point(point), 90 - Math.toDegrees(obliquity));
        }
        if (obliquity > DOUBTED) {
            surface.assembly()
                    .warn(
                            Validity.INACCURATE,
                            "'%s' is long or flat, where '%s' converges slowly and may be inaccurate. Use 'aml', or a rounder boundary.",
                            surface.boundary(),
                            treatment);
        }
        return new RayOrigin(point, distances.getMin(), distances.getMax(), obliquity);
    }

    private static double[] centroid(OpenSurface surface) {
        if (surface.ambient().dimension() == 1) {
            return surface.assembly()
                    .space()
                    .element(surface.faces().get(0).cell())
                    .centre();
        }
        double[] sum = new double[3];
        double area = 0;
        for (Face face : surface.faces()) {
            IntegrationPoint point =
                    new IntegrationPoint(face.trace(), face.trace().rule(), Complex.ZERO);
            for (int q = 0; q < face.trace().rule().size(); q++) {
                area += point.moveTo(q).weightReal();
                sum = Vectors.plus(sum, point.weightReal(), point.position());
            }
        }
        sum[0] = surface.ambient().axisymmetric() ? 0 : sum[0];
        return Vectors.times(1 / area, sum);
    }

    /** The nearest point that lies in the planes of all the walls. */
    private static double[] onWalls(OpenSurface surface, double[] point) {
        List<IntegrationPoint> walls = surface.walls().stream()
                .map(wall -> wall.face().trace().middle())
                .toList();
        if (walls.isEmpty()) {
            return point;
        }
        DenseMatrix step = LeastSquares.solve(
                DenseMatrix.of(
                        walls.size(), 3, (i, j) -> new Complex(walls.get(i).normal()[j])),
                DenseMatrix.of(
                        walls.size(),
                        1,
                        (i, j) -> new Complex(Vectors.dot(
                                walls.get(i).normal(),
                                Vectors.minus(walls.get(i).position(), point)))),
                1e-3);
        return IntStream.range(0, 3)
                .mapToDouble(axis -> point[axis] + step.real(axis, 0))
                .toArray();
    }
}
