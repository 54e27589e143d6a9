package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.spline.Patches;

/** A plug-in that makes NURBS patches from a few numbers, chosen by the {@code type} of a mesh's {@code shape}. */
public interface ExactShape {
    /** The patches, unrefined. */
    Patches patches();
}
