package dev.anechoic.elements.acoustic;

import dev.anechoic.elements.internal.slit.Slits;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The faces on which a group is a wall of a fluid, and the terms of walls and sheets there. */
final class FluidWalls {
    static final String FLUID = "The fluid that it faces; by default that of the region there.";

    private FluidWalls() {}

    /** The faces of the fluid on a boundary: two for each of its cells that lies inside the fluid. */
    static List<Face> wetted(Boundary boundary, Layout layout) {
        List<Face> wetted = boundary.faces().stream()
                .filter(face -> layout.regionOf(face).has(Acoustic.PRESSURE))
                .toList();
        if (wetted.isEmpty()) {
            throw InputException.of(
                    "'%s' is not on the surface of an acoustic region. Name a group of the faces that bound the fluid.",
                    boundary);
        }
        return wetted;
    }

    /** Adds a wall's terms, as they are beside each fluid. */
    static void addTerms(BoundaryCondition wall, Boundary boundary, Assembly assembly) {
        Layout layout = assembly.layout();
        wetted(boundary, layout).stream()
                .collect(Collectors.groupingBy(
                        face -> wall.beside(layout.regionOf(face).physics()), LinkedHashMap::new, Collectors.toList()))
                .forEach((own, faces) ->
                        assembly.add(List.of(Acoustic.PRESSURE), Face.traces(faces), own.terms(assembly.ambient())));
    }

    /** The fluid of a region, or that in its pores. */
    static Fluid fluidOf(Physics physics) {
        if (physics instanceof Incompressible liquid) {
            return liquid.material();
        }
        return physics instanceof Acoustic acoustic ? acoustic.material().free() : Fluid.AIR;
    }

    /** Adds -iω ∫ (p₁ - p₂)(q₁ - q₂) / Z, for a sheet whose impedance may depend on the fluid round it. */
    static void addSheet(Boundary boundary, Assembly assembly, Function<Fluid, Property> impedanceIn) {
        Layout layout = assembly.layout();
        List<Face> wetted = wetted(boundary, layout);
        List<Slits.Pair> pairs = Slits.pairs(assembly.space(), wetted);
        if (2 * pairs.size() < wetted.size()) {
            throw InputException.of(
                    "%d faces of '%s' have fluid on one side only, so no sound can pass through them. Mesh the fluid on both sides together, with no cut, or give a wall an 'impedance'.",
                    wetted.size() - 2 * pairs.size(), boundary);
        }
        warnIfOpen(boundary, wetted, assembly);
        pairs.stream()
                .collect(Collectors.groupingBy(
                        pair -> fluidOf(layout.regionOf(pair.front()).physics()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((fluid, own) -> assembly.add(
                        own.stream()
                                .map(pair -> unknownsOf(pair, assembly.unknowns()))
                                .toList(),
                        (block, omega) -> own.get(block).front().trace(),
                        false,
                        List.of(jump(impedanceIn.apply(fluid)))));
    }

    private static int[] unknownsOf(Slits.Pair pair, Unknowns unknowns) {
        return Stream.of(pair.front().trace().nodes(), pair.backNodes())
                .flatMapToInt(nodes -> Arrays.stream(unknowns.of(Acoustic.PRESSURE, nodes)))
                .toArray();
    }

    private static WeakTerm jump(Property impedance) {
        return WeakTerm.of(
                Factor.DAMPING,
                (point, form) -> {
                    Complex admittance = impedance.at(point).reciprocal();
                    form.addMass(admittance);
                    form.add(0, Derivative.VALUE, 1, Derivative.VALUE, admittance.negate());
                    form.add(1, Derivative.VALUE, 0, Derivative.VALUE, admittance.negate());
                },
                impedance);
    }

    private static void warnIfOpen(Boundary boundary, List<Face> faces, Assembly assembly) {
        Set<Side> sides = faces.stream().map(Face::side).collect(Collectors.toSet());
        for (Opening opening : assembly.layout().openings()) {
            if (assembly.layout().wallsAt(opening.boundary()).stream()
                    .anyMatch(wall -> sides.contains(wall.face().side()))) {
                assembly.log()
                        .warn(
                                "The sheet '%s' meets the open boundary '%s', and beyond it goes on as a hard wall. End it inside the mesh.",
                                boundary, opening.boundary());
            }
        }
    }
}
