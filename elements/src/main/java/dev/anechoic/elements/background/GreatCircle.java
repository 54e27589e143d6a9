package dev.anechoic.elements.background;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Parallel;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * A far field along many directions of one plane. Sources within a radius R give it only the harmonics of the angle up to
 * about kR, so it is interpolated from as few directions as those need.
 */
final class GreatCircle {
    /** Past kR + 9.5 ∛kR + 4, a harmonic is below 1e-12 of the largest. */
    private static final double TAIL = 9.5;

    private static final int SPARE = 4;

    /** Directions are in a plane if they leave it by less than this. */
    private static final double FLAT = 1e-12;

    private GreatCircle() {}

    /**
     * None if the directions are in no one plane, or too few to gain by it.
     *
     * @param centre of the sphere that holds the sources
     */
    static Optional<List<Complex>> interpolate(
            List<double[]> directions,
            double wavenumber,
            double[] centre,
            double radius,
            Function<double[], Complex> far) {
        double radians = wavenumber * radius;
        int count = 2 * (int) (radians + TAIL * Math.cbrt(radians) + SPARE) + 1;
        if (2 * count > directions.size()) {
            return Optional.empty();
        }
        double[] first = directions.get(0);
        double[] across = directions.stream()
                .map(direction -> Vectors.cross(first, direction))
                .max(Comparator.comparingDouble(Vectors::norm))
                .orElseThrow();
        double[] normal = Vectors.unit(across);
        if (!directions.stream().allMatch(direction -> Math.abs(Vectors.dot(direction, normal)) < FLAT)) {
            return Optional.empty();
        }
        double[] second = Vectors.cross(normal, first);
        Function<double[], Complex> delay =
                direction -> new Complex(0, wavenumber * Vectors.dot(direction, centre)).exp();
        List<Complex> samples = Parallel.map(count, i -> {
            double angle = 2 * Math.PI * i / count;
            double[] direction = Vectors.plus(Vectors.times(Math.cos(angle), first), Math.sin(angle), second);
            return far.apply(direction).multiply(delay.apply(direction));
        });
        return Optional.of(directions.stream()
                .map(direction -> periodic(
                                samples, Math.atan2(Vectors.dot(direction, second), Vectors.dot(direction, first)))
                        .divide(delay.apply(direction)))
                .toList());
    }

    /** The barycentric form of the trigonometric polynomial through an odd number of equally spaced values. */
    private static Complex periodic(List<Complex> samples, double angle) {
        Complex sum = Complex.ZERO;
        double weights = 0;
        for (int i = 0; i < samples.size(); i++) {
            double sine = Math.sin(angle / 2 - Math.PI * i / samples.size());
            if (sine == 0) {
                return samples.get(i);
            }
            double weight = (1 - 2 * (i % 2)) / sine;
            sum = sum.add(samples.get(i).multiply(weight));
            weights += weight;
        }
        return sum.divide(weights);
    }
}
