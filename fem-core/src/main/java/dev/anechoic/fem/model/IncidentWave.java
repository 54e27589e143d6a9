package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Location;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * A known scalar wave that comes from beyond the mesh. In the regions that it crosses undisturbed, the unknowns hold
 * only the scattered part of the field, so a weak echo is as accurate as a strong one.
 */
public interface IncidentWave {
    Field field();

    /** The regions whose equation it solves exactly. */
    List<Region> regions();

    Values at(Complex omega);

    /** The direction that it travels in, if it is a plane wave. */
    default Optional<double[]> direction() {
        return Optional.empty();
    }

    /** The point that it spreads from, if it has one. */
    default Optional<double[]> origin() {
        return Optional.empty();
    }

    /** Its amplitude, to which echoes are referred. */
    default Complex amplitude() {
        return Complex.ONE;
    }

    /** For a source in the mesh, adds at a point what the elements there miss of its field, to sums as {@link Values} does. */
    default void addUnresolved(Location location, Complex omega, double[] sums) {}

    /** Roughly the share of the elements' error in a cell that {@link #addUnresolved} leaves: 1 where it adds nothing. */
    default double errorLeft(int cell) {
        return 1;
    }

    /** The wave at one frequency. */
    @FunctionalInterface
    interface Values {
        /** Adds the real and imaginary parts of the value, and then of its x, y and z derivatives, to eight sums. */
        void addAt(double[] position, double[] sums);
    }
}
