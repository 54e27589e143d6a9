package dev.anechoic.fem.model;

import dev.anechoic.fem.space.Face;
import org.jspecify.annotations.Nullable;

/**
 * A face of the model that is not open.
 *
 * @param condition what holds there; absent for the natural condition, which is hard for a fluid and free for a solid
 */
public record Wall(Face face, @Nullable BoundaryCondition condition) {
    /** How it mirrors a scalar wave. */
    public BoundaryCondition.Reflection reflection() {
        return condition == null ? BoundaryCondition.Reflection.EVEN : condition.reflection();
    }
}
