package dev.anechoic.studies.internal.waveguide;

import dev.anechoic.studies.internal.periodic.Cell;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * A line through the Brillouin zone: the phases μ = offset + σ steps along the lattice vectors.
 *
 * @param perRadian the wavenumber along the line for each radian of σ
 */
public record Heading(int[] steps, double[] offset, double perRadian) {
    /** The power of γ = exp(iσ) that goes with a shift. */
    int power(int[] shift) {
        return IntStream.range(0, steps.length)
                .map(axis -> steps[axis] * shift[axis])
                .sum();
    }

    Complex[] fixedFactors() {
        return Cell.factors(offset);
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
