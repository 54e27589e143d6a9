package dev.anechoic.elements.internal.coupling;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.internal.slit.SlitSpace;
import dev.anechoic.elements.internal.slit.Slits;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Coupling;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Wherever a fluid touches a structure, its pressure loads the structure and the structure's normal motion drives it. */
@Plugin(name = "fluid_structure", summary = "Couples fluids to the solids, shells and plates that they touch.")
public record FluidStructure() implements Coupling {
    /** A sheet, a screen or a wall with fluid on both sides needs a pressure on each. */
    @Override
    public Space prepare(Layout layout) {
        Set<Side> slits = new HashSet<>();
        List<List<Side>> parted = new ArrayList<>(sidesUnderSheets(layout));
        for (int screen : Role.SCREEN.cellsOf(layout.space().mesh())) {
            parted.add(layout.space().topology().sidesUnder(screen));
        }
        for (Layout.Condition wall : layout.conditions()) {
            for (Face face : wall.boundary().faces()) {
                parted.add(Stream.concat(Stream.of(face.side()), layout.space().topology().across(face.side()).stream())
                        .toList());
            }
        }
        for (List<Side> sides : parted) {
            if (sides.size() == 2
                    && sides.stream()
                            .allMatch(side -> layout.regionOf(side.cell())
                                    .filter(FluidStructure::isFluid)
                                    .isPresent())) {
                slits.addAll(sides);
            }
        }
        int[] fluid = layout.regions().stream()
                .filter(FluidStructure::isFluid)
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .toArray();
        return slits.isEmpty() ? layout.space() : new SlitSpace(layout.space(), fluid, slits);
    }

    @Override
    public void couple(Assembly assembly) {
        Layout layout = assembly.layout();
        List<Region> fluids =
                layout.regions().stream().filter(FluidStructure::isFluid).toList();
        if (fluids.isEmpty()
                || layout.regions().stream().noneMatch(region -> Motion.isStructure(region, assembly.ambient()))) {
            return;
        }
        Set<Side> covered =
                sidesUnderSheets(layout).stream().flatMap(List::stream).collect(Collectors.toSet());
        List<Element> wetted = layout.surfaceOf(fluids).stream()
                .filter(face -> covered.contains(face.side())
                        || layout.regionsAcross(face.side()).stream()
                                .anyMatch(region -> Motion.isStructure(region, assembly.ambient())))
                .map(Face::trace)
                .toList();
        if (wetted.isEmpty() && layout.ties().isEmpty()) {
            assembly.log()
                    .warn(
                            "No fluid shares a face with a structure, so they are not coupled. If they should be, mesh them together: in Gmsh, with BooleanFragments or Coherence. Or join them under 'ties'.");
        }
        for (Field field : assembly.unknowns().fields()) {
            List<Freedom> freedoms = Motion.freedomsOf(field);
            if (!freedoms.isEmpty() && !freedoms.get(0).isRotation()) {
                add(assembly, field, wetted);
            }
        }
    }

    private void add(Assembly assembly, Field field, List<Element> wetted) {
        List<Element> faces = new ArrayList<>();
        List<int[]> unknowns = new ArrayList<>();
        for (Element face : wetted) {
            int[] nodes = Slits.originals(assembly.space(), face.nodes());
            if (Arrays.stream(nodes).allMatch(node -> assembly.unknowns().has(field, node))) {
                faces.add(face);
                unknowns.add(IntStream.concat(
                                Arrays.stream(assembly.unknowns().of(Acoustic.PRESSURE, face.nodes())),
                                Arrays.stream(assembly.unknowns().of(field, nodes)))
                        .toArray());
            }
        }
        assembly.add(
                unknowns,
                (block, omega) -> faces.get(block),
                false,
                terms(Acoustic.PRESSURE, field, IntegrationPoint::normal));
    }

    /** With n out of the fluid: -∫ p n·v on the structure, and -ω² ∫ q n·u on the fluid. */
    @Override
    public List<WeakTerm> terms(Field first, Field second, Normal normal) {
        List<Freedom> freedoms = Motion.freedomsOf(second);
        if (!first.equals(Acoustic.PRESSURE)
                || freedoms.isEmpty()
                || freedoms.get(0).isRotation()) {
            return List.of();
        }
        WeakTerm load = WeakTerm.of(Factor.STIFFNESS, (point, form) -> {
            for (int c = 0; c < freedoms.size(); c++) {
                form.add(
                        1 + c,
                        Derivative.VALUE,
                        0,
                        Derivative.VALUE,
                        normal.at(point, freedoms.get(c).axis()).negate());
            }
        });
        WeakTerm drive = WeakTerm.of(Factor.INERTIA, (point, form) -> {
            for (int c = 0; c < freedoms.size(); c++) {
                form.add(
                        0,
                        Derivative.VALUE,
                        1 + c,
                        Derivative.VALUE,
                        normal.at(point, freedoms.get(c).axis()));
            }
        });
        return List.of(load.unsymmetric(), drive.unsymmetric());
    }

    private static List<List<Side>> sidesUnderSheets(Layout layout) {
        Space space = layout.space();
        return layout.regions().stream()
                .filter(region -> region.dimension() == space.mesh().dimension() - 1
                        && Motion.isStructure(region, space.ambient()))
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .mapToObj(space.topology()::sidesUnder)
                .toList();
    }

    private static boolean isFluid(Region region) {
        return region.has(Acoustic.PRESSURE);
    }
}
