package dev.anechoic.fem.internal.reference;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.List;

/** The points of a rule on one side of a cell, in the cell's own reference coordinates. */
public final class SidePoints {
    private SidePoints() {}

    public static QuadratureRule of(Shape cell, int side, QuadratureRule onSide) {
        return onSide.remember(List.of(cell, side), QuadratureRule.class, () -> {
            double[][] points = new double[onSide.size()][];
            Arrays.setAll(points, q -> cell.fromSide(side, onSide.point(q)));
            return QuadratureRule.at(cell, points);
        });
    }
}
