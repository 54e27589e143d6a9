package dev.anechoic.elements.internal.carrier;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A structure whose field between nodes is not the mesh's polynomial, and that therefore takes the loads on its cells itself. */
public interface LoadCarrier {
    /** Whether it does so with its present options. */
    default boolean takesLoads() {
        return true;
    }

    /** Whether it has no mesh error, which an attachment between its nodes would bring back. */
    boolean isExact();

    /** Whether the mesh's nodes hold its motion. If not, only {@link #motionAt} reaches its unknowns. */
    default boolean movesNodes() {
        return true;
    }

    /** Adds a force and a moment at a point of a cell. */
    void loadAt(Assembly assembly, int cell, double[] point, Wrench load);

    /** Adds a force and a moment, and perhaps a pressure, per unit of a cell. */
    void loadOver(Assembly assembly, int cell, Wrench load, @Nullable Property pressure);

    /** The three displacements and three rotations that each unknown gives a point, if the nodes do not hold its motion. */
    default Map<Integer, double[]> motionAt(Assembly assembly, int cell, double[] point) {
        return Map.of();
    }

    /**
     * For a shell of revolution: the three displacements and three rotations that each unknown gives an arc of the ring through a node.
     *
     * @param lopsided whether what is attached there differs from its mirror image in the plane z = 0
     */
    default Map<Integer, double[]> motionAround(
            Assembly assembly, int node, double angle, double halfAngle, boolean lopsided) {
        return Map.of();
    }

    /** Three forces and then three moments, as one column. */
    @FunctionalInterface
    interface Wrench {
        DenseMatrix at(double[] position, Complex omega);
    }
}
