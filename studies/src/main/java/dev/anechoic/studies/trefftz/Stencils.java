package dev.anechoic.studies.trefftz;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Weights that give a value or a slope from the nearest points, by a weighted fit of cylindrical waves. A point is left out of
 * the fit for its own value: with it, the fit could return that value unchanged, and the equation would say nothing.
 */
record Stencils(Cloud cloud, Complex omega, int degree, int neighbours) {
    /** The value at a place in a medium, from the points around it other than one just there. */
    Map<Integer, Complex> value(Cloud.Medium medium, double[] position) {
        int[] stencil = others(medium, position);
        double[] centre = centroid(stencil);
        return fit(
                stencil,
                position,
                at -> waves(medium, at, centre, degree, false),
                waves(medium, position, centre, degree, false));
    }

    /** The value anywhere in a medium, from those at the points. */
    Complex interpolate(Cloud.Medium medium, double[] position, DenseMatrix values) {
        int nearest = cloud.nearest(medium, position, 1)[0];
        return Vectors.distance(cloud.points().get(nearest).position(), position) == 0
                ? values.get(nearest, 0)
                : value(medium, position).entrySet().stream()
                        .map(entry -> values.get(entry.getKey(), 0).multiply(entry.getValue()))
                        .reduce(Complex.ZERO, Complex::add);
    }

    /** The value at a point from outgoing waves about a distant centre. */
    Map<Integer, Complex> outgoing(Cloud.Point point, double[] centre, int terms) {
        return fit(
                others(point.medium(), point.position()),
                point.position(),
                at -> waves(point.medium(), at, centre, terms, true),
                waves(point.medium(), point.position(), centre, terms, true));
    }

    /** The flux a ∂u/∂n at a point on an edge. For Fₙ = Jₙ exp(inθ), ∂ₓFₙ = k (Fₙ₋₁ - Fₙ₊₁) / 2 and ∂_yFₙ = ik (Fₙ₋₁ + Fₙ₊₁) / 2. */
    Map<Integer, Complex> flux(Cloud.Point point) {
        int[] stencil = cloud.nearest(point.medium(), point.position(), neighbours);
        double[] centre = centroid(stencil);
        Complex[] wider = waves(point.medium(), point.position(), centre, degree + 1, false);
        Complex normal = new Complex(Objects.requireNonNull(point.normal())[0], point.normal()[1]);
        Complex factor = point.medium()
                .wavenumber(omega)
                .multiply(point.medium().conductance(omega))
                .divide(2);
        return fit(
                stencil,
                point.position(),
                at -> waves(point.medium(), at, centre, degree, false),
                IntStream.rangeClosed(0, 2 * degree)
                        .mapToObj(n -> wider[n].multiply(normal)
                                .subtract(wider[n + 2].multiply(normal.conjugate()))
                                .multiply(factor))
                        .toArray(Complex[]::new));
    }

    private int[] others(Cloud.Medium medium, double[] position) {
        return Arrays.stream(cloud.nearest(medium, position, neighbours))
                .filter(i -> Vectors.distance(cloud.points().get(i).position(), position) > 0)
                .toArray();
    }

    private double[] centroid(int[] stencil) {
        return Arrays.stream(stencil)
                .mapToObj(i -> cloud.points().get(i).position())
                .reduce(new double[3], (sum, position) -> Vectors.plus(sum, 1.0 / stencil.length, position));
    }

    /** Near points weigh most, and each wave is scaled to unit length on the stencil. */
    private Map<Integer, Complex> fit(
            int[] stencil, double[] position, Function<double[], Complex[]> basis, Complex[] target) {
        List<double[]> places = Arrays.stream(stencil)
                .mapToObj(i -> cloud.points().get(i).position())
                .toList();
        double furthest = Vectors.distance(places.get(places.size() - 1), position);
        double[] weights = places.stream()
                .mapToDouble(place -> Math.pow(0.05 + Vectors.distance(place, position) / furthest, -3))
                .toArray();
        List<Complex[]> samples = places.stream().map(basis).toList();
        DenseMatrix waves =
                DenseMatrix.of(stencil.length, target.length, (i, n) -> samples.get(i)[n].multiply(weights[i]));
        double[] lengths = IntStream.range(0, target.length)
                .mapToDouble(n -> waves.column(n).norm())
                .toArray();
        DenseMatrix shares = LeastSquares.solve(
                waves.transpose().scaleRows(n -> 1 / lengths[n]),
                DenseMatrix.of(target.length, 1, (n, j) -> target[n].divide(lengths[n])),
                1e-12);
        Map<Integer, Complex> row = new HashMap<>();
        IntStream.range(0, stencil.length)
                .forEach(i -> row.put(stencil[i], shares.get(i, 0).multiply(weights[i])));
        return row;
    }

    /** Jₙ or Hₙ times exp(inθ), for n from -most to most. */
    private Complex[] waves(Cloud.Medium medium, double[] position, double[] centre, int most, boolean outgoing) {
        Complex argument = medium.wavenumber(omega).multiply(Vectors.distance(position, centre));
        ComplexOrders radial = outgoing ? Bessel.hankel(most, argument) : Bessel.j(most, argument);
        double angle = Math.atan2(position[1] - centre[1], position[0] - centre[0]);
        return IntStream.rangeClosed(-most, most)
                .mapToObj(n -> radial.value(Math.abs(n))
                        .multiply(new Complex(0, n * angle).exp())
                        .multiply(n < 0 && n % 2 != 0 ? -1 : 1))
                .toArray(Complex[]::new);
    }
}
