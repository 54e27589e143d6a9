package dev.anechoic.boundaries.addedmass;

import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.internal.spline.PatchSet;
import dev.anechoic.elements.internal.spline.SplineSpace;
import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.operator.AppliedTerm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The inertia of an unbounded incompressible fluid on a closed structure. It holds at low frequency, and radiates nothing (del Toro Llorens and Kiendl, "An isogeometric
 * finite element-boundary element approach for the vibration analysis of submerged thin-walled structures").
 */
@Plugin(
        name = "added_mass",
        summary = "The inertia of an unbounded incompressible fluid on a closed shell or solid, with no fluid mesh.")
public record AddedMass(
        @Option(value = "The fluid.", required = true) Fluid material,

        @Option("The degree of the fluid's potential; by default the structure's.") @Nullable
        Integer degree,

        @Option("On NURBS, the parts that each knot span is cut into for the fluid; by default as for the structure.")
        @Nullable
        Integer subdivisions,

        @Option(value = "On NURBS, the longest span for the fluid.", unit = "m") @Nullable
        Double size)
        implements Exterior {
    /** Beyond this product of wavenumber and radius, the fluid's compressibility changes the added mass by several per cent. */
    private static final double COMPACT = 0.5;

    private static final AppliedTerm.Convergence CONVERGENCE = new AppliedTerm.Convergence(
            1e-6, 1000, "Move the frequency off a resonance, or give the structure a loss.");

    public AddedMass {
        Require.that("material", material.density().isConstant(), "must have a constant density");
        Require.between("degree", Objects.requireNonNullElse(degree, 1), 1, Knots.HIGHEST_DEGREE);
        Require.positive("subdivisions", Objects.requireNonNullElse(subdivisions, 1));
        Require.positive("size", Objects.requireNonNullElse(size, 1.0));
    }

    public AddedMass() {
        this(Fluid.WATER, null, null, null);
    }

    public static AddedMass of(Fluid fluid) {
        return new AddedMass(fluid, null, null, null);
    }

    /** With the fluid's own refinement of the same NURBS patches. */
    public AddedMass refined(int fluidDegree, int parts) {
        return new AddedMass(material, fluidDegree, parts, null);
    }

    /** The 6 by 6 added mass of a closed group moving as a rigid body: along x, y and z, and then about those axes through the origin. */
    public double[][] rigidBody(Space space, String group) {
        ClosedSurface fluid = new ClosedSurface(fluidSpace(space), List.of(group));
        return new FluidInertia(fluid, fluid, density(), (key, value) -> {}).rigidBody();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        Field field = Motion.displacement(3);
        if (assembly.ambient().dimension() != 3
                || !boundary.elements().stream()
                        .allMatch(element -> element.shape().dimension() == 2
                                && assembly.unknowns().covers(field, element))) {
            throw new UnsuitableException(
                    "'added_mass' needs the closed surface of a shell or a solid in 3D, which '%s' is not.", boundary);
        }
        ClosedSurface structure = new ClosedSurface(assembly.space(), boundary.groups());
        Space fluidSpace = fluidSpace(assembly.space());
        ClosedSurface fluid =
                fluidSpace.equals(assembly.space()) ? structure : new ClosedSurface(fluidSpace, boundary.groups());
        assembly.resolve("fluid_unknowns", fluid.size());
        warnIfCompressible(structure, assembly);
        int[] unknowns = assembly.unknowns().of(field, structure.nodes());
        Supplier<FluidInertia> inertia = () -> new FluidInertia(structure, fluid, density(), assembly::resolve);
        if (FluidInertia.isSmall(structure, fluid)) {
            assembly.add(
                    Factor.INERTIA,
                    true,
                    Blocks.of(unknowns),
                    (block, out) -> inertia.get().addTo(out));
            return;
        }
        Blocks faces = new Blocks(structure.elements().stream()
                .map(face -> assembly.unknowns()
                        .of(
                                field,
                                Arrays.stream(face.nodes())
                                        .map(place -> structure.nodes()[place])
                                        .toArray()))
                .toList());
        assembly.addApplied(
                Factor.INERTIA,
                false,
                true,
                new AppliedTerm(unknowns, unknowns, faces, CONVERGENCE, omega -> inertia.get()));
    }

    @Override
    public boolean isFreeSpace() {
        return false;
    }

    @Override
    public boolean radiates() {
        return false;
    }

    private double density() {
        return material.density().at(new double[3], Complex.ZERO).getReal();
    }

    private Space fluidSpace(Space space) {
        if (degree == null && subdivisions == null && size == null) {
            return space;
        }
        int order = Objects.requireNonNullElse(degree, space.order());
        if (space instanceof SplineSpace splines) {
            Refinement own = splines.geometry().refinement();
            Refinement chosen = subdivisions == null && size == null
                    ? new Refinement(order, own.subdivisions(), own.size(), null)
                    : new Refinement(order, Objects.requireNonNullElse(subdivisions, 1), size, null);
            PatchSet set = splines.geometry();
            return new Patches(set.name(), set.patches(), set.groups(), chosen).space(OptionalInt.empty(), false);
        }
        Require.that(
                size == null ? "subdivisions" : "size", subdivisions == null && size == null, "needs a NURBS geometry");
        Require.that(
                "degree",
                space instanceof LagrangeSpace,
                "cannot be chosen in a model that has a sheet wetted on both sides");
        return new LagrangeSpace(space.mesh(), order, false);
    }

    private void warnIfCompressible(ClosedSurface surface, Assembly assembly) {
        double omega = assembly.band().highest();
        double product = omega
                / material.soundSpeed().at(new double[3], new Complex(omega)).norm()
                * Math.cbrt(3 * surface.volume() / (4 * Math.PI));
        if (product > COMPACT) {
            assembly.warn(
                    Validity.INACCURATE,
                    "'added_mass' takes the fluid as incompressible, but ka is %s at %s Hz, so sound is radiated. Mesh the fluid and use 'aml' instead.",
                    Text.number(product),
                    Text.number(omega / (2 * Math.PI)));
        }
    }
}
