package dev.anechoic.fem.model;

import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.plugin.Plugins;

/** A boundary with what lies beyond it. */
public record Opening(Boundary boundary, Exterior exterior) {
    /** The origin of the terms that the exterior adds. */
    public Origin origin() {
        return new Origin(Origin.Kind.EXTERIOR, boundary.name(), Plugins.nameOf(exterior));
    }
}
