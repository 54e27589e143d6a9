package dev.anechoic.elements.acoustic;

import dev.anechoic.elements.internal.slit.Slits;
import dev.anechoic.fem.form.JumpQuadrature;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A vibrating wall. Its load is -iω ∫ v q, for a normal velocity v into the fluid. */
@Plugin(name = "velocity", summary = "A wall of a fluid that vibrates with a prescribed velocity.")
public record Velocity(
        @Option(
                value = "The velocity; along the normal into the fluid, unless a direction is given.",
                unit = "m/s",
                required = true)
        @Alternative("file")
        @Nullable
        Property value,

        @Option("The direction in which the wall moves as a whole.")
        double @Nullable [] direction,

        @Option("A table of velocities at scattered points, in place of a value.") @Nullable
        VelocityScan file)
        implements BoundaryCondition, FollowsWavenumber {
    @NullUnmarked
    public Velocity {
        Require.that("value", (value == null) != (file == null), "or 'file' must be given, and not both");
        Require.that(
                "direction",
                direction == null || file == null || !file.isVector(),
                "cannot be given with a file of vectors");
        direction = direction == null ? null : Vectors.direction("direction", direction);
    }

    public Velocity(Property value, double @Nullable [] direction) {
        this(value, direction, null);
    }

    public Velocity() {
        this(Property.of(1), null);
    }

    public static Velocity of(double value) {
        return of(Property.of(value));
    }

    public static Velocity of(Property value) {
        return new Velocity(value, null);
    }

    public static Velocity of(VelocityScan scan) {
        return new Velocity(null, null, scan);
    }

    /** The same speed as a rigid motion along one direction. */
    public Velocity along(double... motion) {
        return new Velocity(value, motion, file);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        List<Face> wetted = FluidWalls.wetted(boundary, assembly.layout());
        List<Element> faces = Face.traces(wetted);
        if (direction == null
                && (file == null || !file.isVector())
                && !Slits.pairs(assembly.space(), wetted).isEmpty()) {
            assembly.log()
                    .note(
                            "'%s' has fluid on both sides, and moves into both at once. Give it a 'direction' if it is to move to and fro.",
                            boundary);
        }
        Require.that(
                "file",
                file == null || !assembly.ambient().summed(),
                "cannot be read round an axis. Give a 'value', or use a 3D mesh");
        ScanFit fit = file == null ? null : new ScanFit(file, faces);
        if (fit != null) {
            fit.warnOfGaps(boundary.name(), assembly.log());
        }
        assembly.load(new WallMotion(boundary.name(), withJumps(wetted, assembly), omega -> {
            Function<IntegrationPoint, Complex> speed = fit == null ? Objects.requireNonNull(value)::at : fit.at(omega);
            return direction == null
                    ? speed
                    : point -> speed.apply(point).multiply(-Vectors.dot(direction, point.normal()));
        }));
    }

    private List<Face> withJumps(List<Face> faces, Assembly assembly) {
        List<Element> fitted = JumpQuadrature.fitted(
                Face.traces(faces),
                Stream.ofNullable(value).toList(),
                assembly.band().highest());
        return IntStream.range(0, faces.size())
                .mapToObj(i -> new Face(faces.get(i).side(), fitted.get(i)))
                .toList();
    }

    @Override
    public Reflection reflection() {
        return Reflection.EVEN;
    }

    @Override
    public boolean partsFluid() {
        return true;
    }
}
