package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.Axis;
import dev.anechoic.elements.internal.member.Energy;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A thin shell of revolution whose meridian is a chain of straight lines, with x the radius and y the axis. Around it
 * the motion is a sum of harmonics n: cos nθ in the meridian's plane, and sin nθ across it. The nodes hold the motion
 * at θ = 0.
 */
interface Revolved extends MemberPhysics {
    /** A member's displacements: along the meridian, across it, around the axis, and the meridian's turn. */
    List<Freedom> OWN = List.of(Freedom.UX, Freedom.UY, Freedom.UZ, Freedom.RZ);

    String MIRRORED =
            "Whether the motion is symmetric about the plane z = 0, torsion aside. If not, each harmonic comes twice, a quarter of a wave apart.";

    Elastic material();

    double thickness();

    List<Integer> harmonics();

    boolean mirrored();

    ConicalShell.Theory theory();

    /** Where the expansion in the change of radius stops, if it does. */
    default @Nullable Integer perturbationOrder() {
        return null;
    }

    /** The unknowns that each harmonic has inside the shell. */
    default int innerSize() {
        return 0;
    }

    /** Adds the energy of what is inside; its displacements follow the shell's four. */
    default void addInner(Energy energy, Axis axis, int harmonic, Complex omega) {}

    default List<Property> properties() {
        return material().properties();
    }

    @Override
    default boolean isExact() {
        return true;
    }

    @Override
    default List<Field> fields(Ambient ambient) {
        return List.of(Motion.displacement(2), Motion.DEFLECTION, Motion.rotation(1));
    }

    @Override
    default void addTo(Region region, Assembly assembly) {
        new Meridian(this, assembly).add(region);
    }

    @Override
    default Map<Integer, double[]> motionAround(
            Assembly assembly, int node, double angle, double halfAngle, boolean lopsided) {
        if (lopsided && mirrored()) {
            throw new InputException(
                    "This body is not symmetric about the plane z = 0, as the shell's motion is. Give the shell 'mirrored: false'.");
        }
        return new Meridian(this, assembly).motionAround(node, angle, halfAngle);
    }

    @Override
    default List<Quantity> quantities(Ambient ambient) {
        return Meridian.quantities(this);
    }
}
