package dev.anechoic.elements.structure;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A group that moves as one body, such as a footing. A {@link Force} or a {@link Moment} on the group acts at its centre. */
@Plugin(name = "rigid", summary = "A group of a structure that moves as one rigid body, such as a footing.")
public record Rigid(
        @Option("What follows the body, from ux to rz; by default all. With the vertical alone, the contact is smooth.")
        List<Freedom> components,

        @Option(
                value = "The point where its loads act, and its mass lies; by default the group's centroid.",
                unit = "m")
        double @Nullable [] centre,

        @Option(value = "Its mass.", unit = "kg") double mass,

        @Option(value = "Its moments of inertia about x, y and z through the centre.", unit = "kg·m²")
        double[] inertia,

        @Option(
                "Whether it is held, and moved by one in a load case for each motion, so that the reactions are its impedance matrix.")
        boolean impedance)
        implements BoundaryCondition {
    @NullUnmarked
    public Rigid {
        components = List.copyOf(components);
        centre = centre == null ? null : Vectors.checked("centre", centre);
        Require.notNegative("mass", mass);
        Require.that("inertia", inertia.length == 3, "needs three numbers");
        Arrays.stream(inertia).forEach(moment -> Require.notNegative("inertia", moment));
        Require.that(
                "impedance",
                !impedance || mass + Vectors.norm(inertia) == 0,
                "is that of a body with no mass; leave out 'mass' and 'inertia'");
    }

    public Rigid() {
        this(List.of(), null, 0, new double[3], false);
    }

    /** A body that is bonded to the structure, or that moves only some of its freedoms. */
    public static Rigid of(Freedom... components) {
        return new Rigid(List.of(components), null, 0, new double[3], false);
    }

    public Rigid centre(double... point) {
        return new Rigid(components, point, mass, inertia, impedance);
    }

    public Rigid mass(double kilograms) {
        return new Rigid(components, centre, kilograms, inertia, impedance);
    }

    public Rigid inertia(double aboutX, double aboutY, double aboutZ) {
        return new Rigid(components, centre, mass, new double[] {aboutX, aboutY, aboutZ}, impedance);
    }

    public Rigid impedance(boolean wanted) {
        return new Rigid(components, centre, mass, inertia, wanted);
    }

    public Rigid components(List<Freedom> values) {
        return Options.with(this, "components", values);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        if (assembly.ambient().axisymmetric()) {
            Require.that("centre", centre == null || (centre[0] == 0 && centre[2] == 0), "must lie on the axis, x = 0");
            Require.that(
                    "inertia", inertia[0] == inertia[2], "must be the same about x and z in an axisymmetric model");
            Require.that(
                    "components",
                    !assembly.ambient().varies() || components.contains(Freedom.UX) == components.contains(Freedom.UZ),
                    "must have both ux and uz, or neither, with a harmonic round the axis");
        }
        RigidGroup body = new RigidGroup(boundary, this, assembly);
        assembly.gauge(body);
        if (impedance) {
            requireWhole(boundary, assembly.layout());
            body.moveInTurn(assembly);
        } else {
            body.tie(assembly.constraints());
        }
        if (mass + Vectors.norm(inertia) > 0) {
            body.addInertia(new double[] {mass, mass, mass, inertia[0], inertia[1], inertia[2]}, assembly);
        }
    }

    RigidMotions motionsOf(Boundary group, Space space, Unknowns unknowns) {
        return new RigidMotions(
                group, space, unknowns, centre, freedom -> components.isEmpty() || components.contains(freedom));
    }

    private static void requireWhole(Boundary boundary, Layout layout) {
        int[] nodes = boundary.nodes();
        for (Layout.Condition other : layout.conditions()) {
            if (other.condition() instanceof EssentialCondition
                    && Arrays.stream(other.boundary().nodes())
                            .anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)) {
                throw InputException.of(
                                "'%s' touches '%s', whose condition some of its motions would break. Mesh the whole body, or leave out 'impedance' and load it with a force.",
                                boundary, other.boundary())
                        .under("impedance");
            }
        }
    }
}
