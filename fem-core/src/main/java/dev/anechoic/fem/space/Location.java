package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;

/** A point as a cell and its reference coordinates there. */
public record Location(int cell, Element element, double[] reference) {
    /** The point as a rule of its own. */
    public QuadratureRule asRule() {
        return QuadratureRule.at(element.shape(), reference);
    }
}
