package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The vertices of each reference cell, as points to sample. */
public final class Corners {
    private static final Map<Shape, QuadratureRule> RULES = new EnumMap<>(Shape.class);

    static {
        for (Shape shape : Shape.values()) {
            double[][] vertices = new double[shape.vertexCount()][];
            Arrays.setAll(vertices, shape::vertex);
            RULES.put(shape, QuadratureRule.at(shape, vertices));
        }
    }

    private Corners() {}

    public static QuadratureRule of(Shape shape) {
        return Objects.requireNonNull(RULES.get(shape));
    }
}
