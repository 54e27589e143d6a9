package dev.anechoic.elements.periodic;

import dev.anechoic.elements.internal.periodic.PeriodicNodePairs;
import dev.anechoic.elements.internal.periodic.PeriodicTie;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition.Reflection;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * Joins two opposite sides, so that the field one period further on is exp(i k·period) times the field here. Both sides
 * take the same condition. Layers and ports that end on them repeat too.
 */
@Plugin(name = "bloch", summary = "Periodic sides with a phase between them, for slabs and gratings at any incidence.")
public record Bloch(
        @Option(value = "The vector from one side to the other.", unit = "m", required = true)
        double[] period,

        @Option(value = "A fixed k; by default zero.", unit = "rad/m")
        double @Nullable [] wavevector,

        @Option("The direction of the incident plane wave, in place of a fixed k, which then follows the frequency.")
        double @Nullable [] direction,

        @Option(value = "That wave's speed; by default that of the medium at the first open boundary.", unit = "m/s")
        @Nullable
        Double speed)
        implements EssentialCondition.Periodic {
    @NullUnmarked
    public Bloch {
        period = Vectors.checked("period", period);
        Require.positive("period", Vectors.norm(period));
        Require.that("direction", wavevector == null || direction == null, "cannot be given with 'wavevector'");
        Require.that(
                "speed",
                speed == null || (speed > 0 && direction != null),
                "must be positive, and goes with 'direction'");
        wavevector = wavevector == null ? null : Vectors.checked("wavevector", wavevector);
        direction = direction == null ? null : Vectors.direction("direction", direction);
    }

    public Bloch() {
        this(new double[] {1}, null, null, null);
    }

    public static Bloch period(double... vector) {
        return new Bloch(vector, null, null, null);
    }

    public Bloch withWavevector(double... k) {
        return new Bloch(period, k, null, null);
    }

    public Bloch withDirection(double... incident) {
        return new Bloch(period, null, incident, speed);
    }

    public Bloch speed(double given) {
        return Options.with(this, "speed", given);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        Layout layout = assembly.layout();
        List<Layout.Condition> alike = layout.conditions().stream()
                .filter(entry -> entry.condition() instanceof Bloch other
                        && Vectors.norm(Vectors.cross(other.period, period)) < 1e-9 * Vectors.dot(period, period))
                .toList();
        if (!alike.get(0).boundary().name().equals(boundary.name())) {
            Bloch first = (Bloch) alike.get(0).condition();
            Require.that(
                    "period",
                    Math.abs(Vectors.norm(first.period) / Vectors.norm(period) - 1) < 1e-9
                            && Arrays.equals(first.wavevector, wavevector)
                            && Arrays.equals(first.direction, direction)
                            && Objects.equals(first.speed, speed),
                    "and the phase must be those of '" + alike.get(0).boundary() + "'");
            return;
        }
        PeriodicNodePairs partners = new PeriodicNodePairs(layout, assembly.unknowns(), Vectors.norm(period));
        partners.refuseRounded(period);
        List<int[]> pairs = new ArrayList<>(partners.coinciding(period));
        pairs.addAll(PeriodicTie.add(partners, period, assembly));
        Set<Side> named = alike.stream()
                .flatMap(entry -> entry.boundary().faces().stream())
                .map(Face::side)
                .collect(Collectors.toSet());
        Set<Side> joined = Stream.of(period, Vectors.times(-1, period))
                .flatMap(vector -> partners.facesMovedBy(vector).stream())
                .map(Face::side)
                .collect(Collectors.toSet());
        Require.that(
                "period",
                !pairs.isEmpty() && joined.containsAll(named),
                "does not carry this side onto an opposite one; check it against the mesh");
        if (!named.containsAll(joined)) {
            throw new InputException(
                    "The side opposite this one has no 'bloch' condition. Give both sides the same one.");
        }
        pairs.forEach(pair -> tie(assembly, pair[0], pair[1]));
    }

    /** Makes an unknown repeat another that lies one period before it, for a part whose own unknowns cross these sides. */
    public void tie(Assembly assembly, int copy, int source) {
        Layout layout = assembly.layout();
        // Found now in any case, so that bad input is refused under its own key.
        Complex fixed = factor(layout, Complex.ONE);
        if (direction == null || Math.abs(Vectors.dot(direction, period)) < 1e-12 * Vectors.norm(period)) {
            assembly.constraints().tie(copy, source, fixed);
        } else {
            assembly.constraints().tie(copy, source, omega -> factor(layout, omega));
        }
    }

    @Override
    public Reflection reflection() {
        return Reflection.PERIODIC;
    }

    @Override
    public double phase(double omega, DoubleSupplier speedOutside) {
        if (direction == null) {
            return wavevector == null ? 0 : Vectors.dot(wavevector, period);
        }
        return omega * Vectors.dot(direction, period) / (speed != null ? speed : speedOutside.getAsDouble());
    }

    @Override
    public Complex factor(Layout layout, Complex omega) {
        double phase = phaseIn(layout, omega.getReal());
        return new Complex(Math.cos(phase), Math.abs(phase) < 1e-12 ? 0 : Math.sin(phase));
    }

    /** k·period in a model, with its whole turns. */
    public double phaseIn(Layout layout, double omega) {
        return phase(omega, () -> speedIn(layout, omega));
    }

    private static double speedIn(Layout layout, double omega) {

        for (Opening opening : layout.openings()) {
            for (Face face : opening.boundary().faces()) {
                if (layout.regionOf(face).physics() instanceof ScalarMedium medium) {
                    return medium.speeds(
                                    layout.space().nodePosition(face.trace().nodes()[0]), omega)
                            .slowest();
                }
            }
        }
        throw new InputException("'direction' needs the wave's 'speed', as no open boundary has a fluid behind it.")
                .under("speed");
    }
}
