package dev.anechoic.studies.internal.stepping;

import java.util.List;

/**
 * What an explicit step needs of one cell for one of its terms.
 *
 * @param rows its unknowns, by component and then in the stencil's order
 * @param inverses ∂ξ/∂x at each point
 * @param rates in a matched layer, the rate of stretching along each of the three axes at each point; otherwise empty
 * @param viscous whether it acts on the velocity, and not on the displacement
 * @param physical whether it belongs to the model itself, and not to an exterior
 */
record Cell(
        Stencil stencil,
        int[] rows,
        double[] inverses,
        double[] weights,
        List<Law> laws,
        double[] rates,
        boolean viscous,
        boolean physical) {
    int components() {
        return rows.length / stencil.nodes;
    }

    /** The integrals in time that a matched layer keeps: three for each derivative at each point. */
    int memorySize() {
        return rates.length * components() * stencil.dimension;
    }
}
