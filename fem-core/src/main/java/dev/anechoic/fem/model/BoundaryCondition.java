package dev.anechoic.fem.model;

import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Ambient;
import java.util.List;

/** What holds on a named boundary: a plug-in, chosen by the {@code type} of an entry of {@code boundaries}. */
public interface BoundaryCondition {
    /** Adds its terms, constraints and loads. */
    void apply(Boundary boundary, Assembly assembly);

    /** The terms that it puts on its faces, for a layer to continue where this wall meets an open boundary. */
    default List<WeakTerm> terms(Ambient ambient) {
        return List.of();
    }

    /** The condition where it bounds a region, if its {@link #terms} depend on what is there. */
    default BoundaryCondition beside(Physics physics) {
        return this;
    }

    /** Whether, on faces inside a fluid, it is a sheet with a pressure of its own on each side. */
    default boolean partsFluid() {
        return false;
    }

    /** How a plane wall with this condition mirrors a scalar wave. */
    default Reflection reflection() {
        return Reflection.PARTIAL;
    }

    /** The image that a plane wall makes of a scalar wave. */
    enum Reflection {
        /** An equal image: a hard wall. */
        EVEN,
        /** An opposite image: a soft wall. */
        ODD,
        /** The wall is a plane of symmetry, so the sources must be their own images. */
        SYMMETRIC,
        /** No wall at all: the model repeats beyond it. */
        PERIODIC,
        /** No simple image. */
        PARTIAL,
        /** A plane of symmetry, in the part of a sum whose field is odd about it. */
        ANTISYMMETRIC;

        /** Whether the rest of the body lies behind the wall. */
        public boolean isSymmetry() {
            return this == SYMMETRIC || this == ANTISYMMETRIC;
        }
    }
}
