package dev.anechoic.elements.wave;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A point force F on a fluid, ∇²p + k²p = F·∇δ. It is two opposite monopoles, so it has all their ways with walls and probes. */
@Plugin(name = "dipole", summary = "A point force on a fluid, or in 2D a line force, in the mesh or beyond it.")
public record Dipole(
        @Option(value = "Where it is.", unit = "m", required = true)
        double[] at,

        @Option(value = "The direction of the force.", required = true)
        double[] direction,

        @Option(
                value =
                        "F, for which the free field in 3D is F cos θ (1/r - ik) exp(ikr) / (4πr). In 2D, for each metre.",
                unit = "N")
        Complex amplitude)
        implements Source.Point, FollowsWavenumber {
    /** The monopoles are this share of a cell apart, which leaves an error of that order. */
    private static final double APART = 1e-5;

    public Dipole {
        at = Vectors.checked("at", at);
        direction = Vectors.direction("direction", direction);
        Require.finite("amplitude", amplitude);
    }

    public Dipole() {
        this(new double[3], new double[] {1}, Complex.ONE);
    }

    public static Dipole at(double[] position, double... direction) {
        return new Dipole(position, direction, Complex.ONE);
    }

    public Dipole amplitude(Complex given) {
        return Options.with(this, "amplitude", given);
    }

    @Override
    public void addTo(Assembly assembly) {
        Ambient ambient = assembly.ambient();
        Require.that(
                "direction",
                IntStream.range(0, 3)
                        .allMatch(axis -> direction[axis] == 0
                                || (ambient.axisymmetric()
                                        ? axis == 1 || ambient.summed()
                                        : axis < ambient.dimension())),
                ambient.axisymmetric()
                        ? "must be along the axis, y, in an axisymmetric model. For any other, write axisymmetric: {harmonics: auto}"
                        : "must lie in the space of the model");
        Layout layout = assembly.layout();
        double step = APART
                * layout.locate(ambient.inMesh(at), region -> true)
                        .map(Location::element)
                        .orElse(layout.regions().get(0).elements().get(0))
                        .meanEdge();
        // Both lie ahead of the point, so that they share a cell even if it is on a node.
        new Monopole(Vectors.plus(at, 2 * step, direction), amplitude.divide(step)).addTo(assembly);
        new Monopole(Vectors.plus(at, step, direction), amplitude.divide(-step)).addTo(assembly);
    }
}
