package dev.anechoic.studies.time.internal;

import java.util.Arrays;
import java.util.List;

/**
 * What an explicit step needs of one cell for one of its terms.
 *
 * @param place a point in it
 * @param rows its unknowns, by component and then by function
 * @param inverses ∂ξ/∂x at each point
 * @param rates in a matched layer, the rate of stretching along each of the three axes at each point; otherwise empty
 * @param frames those axes at each point, as the columns of a matrix; empty if they are the model's own
 * @param viscous whether it acts on the velocity, and not on the displacement
 * @param physical whether it belongs to the model itself, and not to an exterior
 */
record ExplicitCell(
        SampledBasis stencil,
        double[] place,
        int[] rows,
        double[] inverses,
        double[] weights,
        List<PointCoefficients> laws,
        double[] rates,
        double[] frames,
        boolean viscous,
        boolean physical) {
    Kind kind() {
        int axes = 0;
        for (int i = 0; i < rates.length; i++) {
            axes |= rates[i] > 0 ? 1 << (i % 3) : 0;
        }
        return new Kind(
                stencil,
                rows.length / stencil.nodes,
                laws.stream().anyMatch(law -> law.readsValues),
                axes,
                frames.length > 0,
                viscous,
                physical);
    }

    /** Whether another cell of its kind has the same matrix. */
    boolean isTwinOf(ExplicitCell other) {
        return frames.length == 0
                && Arrays.equals(inverses, other.inverses)
                && Arrays.equals(weights, other.weights)
                && laws.equals(other.laws);
    }

    /**
     * What cells must have in common to be stepped side by side.
     *
     * @param stretchedAxes a bit for each axis along which a matched layer stretches them
     * @param turned whether those axes differ from the model's
     */
    record Kind(
            SampledBasis stencil,
            int components,
            boolean readsValues,
            int stretchedAxes,
            boolean turned,
            boolean viscous,
            boolean physical) {
        int size() {
            return components * stencil.nodes;
        }

        boolean stretches(int axis) {
            return (stretchedAxes >> axis & 1) != 0;
        }
    }
}
