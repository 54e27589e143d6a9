package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * A sphere, a circle, or a cylinder, fitted to points.
 *
 * @param axis the unit vector along which it does not vary: z for a circle, and zero for a sphere
 */
public record FittedQuadric(double[] centre, double[] axis, double radius) {
    private static final double TOLERANCE = 1e-4;

    /** The circle of a 2D boundary or the sphere of a 3D one, if it is one. */
    public static Optional<FittedQuadric> of(OpenSurface surface) {
        return through(
                        surface.faces(),
                        surface.mesh(),
                        surface.ambient().dimension() == 2 ? Vectors.of(0, 0, 1) : new double[3])
                .filter(round ->
                        !surface.ambient().axisymmetric() || Math.abs(round.centre[0]) < TOLERANCE * round.radius);
    }

    /** The round surface on which the faces' vertices lie, and from whose centre they face away. */
    public static Optional<FittedQuadric> through(List<Face> faces, Mesh mesh, double[] axis) {
        List<double[]> points = faces.stream()
                .flatMapToInt(face -> Arrays.stream(face.side().vertices(mesh)))
                .distinct()
                .mapToObj(mesh::node)
                .toList();
        if (points.size() < 3) {
            return Optional.empty();
        }
        // |x - c|² = R² is linear in c and R² - |c|², here about the first point and scaled to the order of 1.
        FittedQuadric about = new FittedQuadric(
                points.get(0),
                axis,
                points.stream()
                        .mapToDouble(point -> Vectors.distance(point, points.get(0)))
                        .max()
                        .orElseThrow());
        List<double[]> scaled = points.stream()
                .map(point -> Vectors.times(1 / about.radius, about.offsetOf(point)))
                .toList();
        DenseMatrix fit = LeastSquares.solve(
                DenseMatrix.of(points.size(), 4, (i, j) -> new Complex(j == 3 ? 1 : 2 * scaled.get(i)[j])),
                DenseMatrix.of(points.size(), 1, (i, j) -> new Complex(Vectors.dot(scaled.get(i), scaled.get(i)))),
                1e-9);
        double[] centre =
                Vectors.plus(about.centre, about.radius, Vectors.of(fit.real(0, 0), fit.real(1, 0), fit.real(2, 0)));
        FittedQuadric round = new FittedQuadric(centre, axis, Vectors.distance(centre, about.centre));
        boolean fits = points.stream().allMatch(point -> Math.abs(round.depthOf(point)) < TOLERANCE * round.radius)
                && faces.stream()
                        .map(face -> face.trace().middle())
                        .allMatch(middle ->
                                Vectors.dot(middle.normal(), round.offsetOf(middle.position())) > 0.9 * round.radius);
        return fits ? Optional.of(round) : Optional.empty();
    }

    /** The vector to a point from the centre, or from the axis. */
    public double[] offsetOf(double[] point) {
        return across(Vectors.minus(point, centre));
    }

    /** A vector without its part along the axis. */
    public double[] across(double[] vector) {
        return Vectors.plus(vector, -Vectors.dot(vector, axis), axis);
    }

    /** How far a point lies outside. */
    public double depthOf(double[] point) {
        return Vectors.norm(offsetOf(point)) - radius;
    }
}
