package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A physics of one field that fills its space and is a plain weak form. A layer can continue it by stretching the
 * coordinates, and knows nothing else about it.
 */
public interface Continuum extends Physics, FollowsWavenumber {
    Field field(Ambient ambient);

    List<WeakTerm> terms(Ambient ambient);

    /** The range of its phase speeds at a point. */
    Speeds speeds(double[] position, double omega);

    /** The terms on a face that absorb a plane wave that meets it head on. */
    List<WeakTerm> dashpots(Ambient ambient);

    /** The mean power through a boundary is this times Im(uᴴ q), where q holds the outward nodal fluxes. */
    double powerFactor(double omega);

    /** The components of the field that vanish on the axis of an axisymmetric model. */
    default int[] componentsFixedOnAxis() {
        return new int[0];
    }

    @Override
    default List<Field> fields(Ambient ambient) {
        return List.of(field(ambient));
    }

    @Override
    default void addTo(Region region, Assembly assembly) {
        Ambient ambient = assembly.ambient();
        if (region.dimension() != ambient.dimension()) {
            throw InputException.of(
                    "'%s' needs cells that fill their space, but '%s' has %dD cells in a %dD model. Name a group of"
                            + " %dD cells, or move a flat mesh into the plane z = 0.",
                    Plugins.nameOf(this), region.name(), region.dimension(), ambient.dimension(), ambient.dimension());
        }
        assembly.add(fields(ambient), region.elements(), terms(ambient));
        region.holdAxis(field(ambient), componentsFixedOnAxis(), assembly);
    }

    @Override
    default OptionalDouble wavelength(double[] position, double omega) {
        return OptionalDouble.of(2 * Math.PI * speeds(position, omega).slowest() / omega);
    }

    /** Phase speeds, in m/s. */
    record Speeds(double slowest, double fastest) {}
}
