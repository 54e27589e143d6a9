package dev.anechoic.fem.model;

import dev.anechoic.fem.space.Space;

/** Joins regions of different physics that touch. Every one that is listed as a service sees every model. */
public interface Coupling {
    /** Adds the terms for the interfaces that it knows, if the model has any. */
    void couple(Assembly assembly);

    /** The space to build the model on, given its regions and the conditions that part fluids on the present one. It differs if a field must jump inside the mesh. */
    default Space prepare(Layout layout) {
        return layout.space();
    }
}
