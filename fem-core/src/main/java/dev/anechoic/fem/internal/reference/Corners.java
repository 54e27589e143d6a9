package dev.anechoic.fem.internal.reference;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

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

    /** Points just inside the vertices, where even a cell with a collapsed side has a Jacobian. */
    public static QuadratureRule justInside(Shape shape) {
        return of(shape)
                .remember(
                        Corners.class,
                        QuadratureRule.class,
                        () -> QuadratureRule.at(
                                shape,
                                IntStream.range(0, shape.vertexCount())
                                        .mapToObj(v -> Vectors.plus(
                                                shape.vertex(v), 1e-7, Vectors.minus(shape.centre(), shape.vertex(v))))
                                        .toArray(double[][]::new)));
    }

    public static QuadratureRule of(Shape shape) {
        return Objects.requireNonNull(RULES.get(shape));
    }
}
