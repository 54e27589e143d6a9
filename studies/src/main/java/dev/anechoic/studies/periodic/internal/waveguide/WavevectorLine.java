package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A line through the Brillouin zone: the phases μ = offset + σ steps along the lattice vectors.
 *
 * @param perRadian the wavenumber along the line for each radian of σ
 */
public record WavevectorLine(int[] steps, double[] offset, double perRadian) {
    /** The line of a study's {@code direction} and {@code offset}; either may be empty. */
    public static WavevectorLine of(Lattice vectors, int[] direction, double[] offset) {
        int dimension = vectors.dimension();
        Require.that(
                "direction",
                direction.length == 0
                        || (direction.length == dimension
                                && Arrays.stream(direction).anyMatch(step -> step != 0)),
                "needs one whole number for each lattice vector, not all zero");
        Require.that(
                "offset",
                offset.length == 0 || offset.length == dimension,
                "needs one fraction for each lattice vector");
        int[] steps = Arrays.copyOf(direction.length == 0 ? new int[] {1} : direction, dimension);
        return new WavevectorLine(
                steps,
                Arrays.stream(Arrays.copyOf(offset, dimension))
                        .map(fraction -> 2 * Math.PI * fraction)
                        .toArray(),
                Vectors.norm(vectors.wavevector(
                                Arrays.stream(steps).asDoubleStream().toArray()))
                        / (2 * Math.PI));
    }

    /** The power of γ = exp(iσ) that goes with a shift. */
    public int power(int[] shift) {
        return IntStream.range(0, steps.length)
                .map(axis -> steps[axis] * shift[axis])
                .sum();
    }

    /** The group velocity along the line, from ∂ω/∂μ along each lattice vector. */
    double velocity(double[] slopes) {
        return IntStream.range(0, steps.length)
                        .mapToDouble(axis -> slopes[axis] * steps[axis])
                        .sum()
                / perRadian;
    }

    /** The factors of the offset alone. */
    public Complex[] fixedFactors() {
        return UnitCell.factors(offset);
    }

    Complex[] factors(Complex phase) {
        return IntStream.range(0, steps.length)
                .mapToObj(axis -> phase.multiply(steps[axis])
                        .add(offset[axis])
                        .multiplyPlusI()
                        .exp())
                .toArray(Complex[]::new);
    }
}
