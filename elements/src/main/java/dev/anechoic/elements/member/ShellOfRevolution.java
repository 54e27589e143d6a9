package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A thin shell of revolution whose meridian is a chain of straight lines, with x the radius and y the axis. Around it the
 * motion is a sum of harmonics. The nodes hold the motion at θ = 0.
 *
 * @param fluid what fills it, if it is a pipe
 */
record ShellOfRevolution(ConicalShell wall, @Nullable PipeFluid fluid) implements MemberPhysics {
    /** A member's displacements: along the meridian, across it, around the axis, and the meridian's turn. */
    static final List<Freedom> OWN = List.of(Freedom.UX, Freedom.UY, Freedom.UZ, Freedom.RZ);

    static final String MIRRORED =
            "Whether the motion is symmetric about the plane z = 0, torsion aside. If not, each harmonic comes twice, a quarter of a wave apart.";

    static Optional<ShellOfRevolution> of(Physics physics) {
        if (physics instanceof Pipe pipe) {
            return Optional.of(new ShellOfRevolution(
                    new ConicalShell(
                            pipe.material(),
                            pipe.thickness(),
                            pipe.harmonics(),
                            pipe.mirrored(),
                            ConicalShell.Theory.ARNOLD_WARBURTON,
                            null),
                    new PipeFluid(pipe.fluid(), pipe.fluidTerms(), pipe.openEnds())));
        }
        return physics instanceof ConicalShell wall ? Optional.of(new ShellOfRevolution(wall, null)) : Optional.empty();
    }

    /** The unknowns that each harmonic has inside the shell. They follow the wall's four. */
    int innerSize() {
        return fluid == null ? 0 : fluid.fluidTerms();
    }

    List<Property> properties() {
        return fluid == null
                ? wall.material().properties()
                : FrameAssembler.with(
                        wall.material(),
                        fluid.fluid().density(),
                        fluid.fluid().soundSpeed(),
                        fluid.fluid().lossFactor());
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(Motion.displacement(2), Motion.DEFLECTION, Motion.rotation(1));
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Meridian meridian = new Meridian(this, assembly);
        meridian.add(region);
        if (fluid != null) {
            fluid.openEnds(meridian, region, assembly);
            fluid.checkResolution(region, assembly);
        }
    }

    @Override
    public Map<Integer, double[]> motionAround(
            Assembly assembly, int node, double angle, double halfAngle, boolean lopsided) {
        if (lopsided && wall.mirrored()) {
            throw new InputException(
                    "This body is not symmetric about the plane z = 0, as the shell's motion is. Give the shell 'mirrored: false'.");
        }
        return new Meridian(this, assembly).motionAround(node, angle, halfAngle);
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Stream.concat(
                        Meridian.quantities(this).stream(),
                        Stream.ofNullable(fluid).map(PipeFluid::pressure))
                .toList();
    }
}
