package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.space.Space;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Finds the faces of a condition's or an exterior's group that touch no region, and on which it does nothing. */
final class StrayFaces {
    private StrayFaces() {}

    static void report(Layout layout, Log log) {
        Space space = layout.space();
        Mesh mesh = space.mesh();
        BitSet layers = layerCells(layout);
        IntPredicate stray = cell -> layout.regionOf(cell).isEmpty()
                && space.topology().sidesUnder(cell).stream()
                        .noneMatch(side -> layers.get(side.cell())
                                || layout.regionOf(side.cell()).isPresent());
        Stream.concat(
                        layout.conditions().stream().map(Layout.Condition::boundary),
                        layout.openings().stream().map(Opening::boundary))
                .filter(boundary -> !boundary.faces().isEmpty() && mesh.dimension() > 1)
                .flatMap(boundary -> boundary.groups().stream())
                .forEach(name -> {
                    Group group = mesh.group(name, mesh.dimension() - 1);
                    List<double[]> places = Arrays.stream(group.cells())
                            .filter(stray)
                            .mapToObj(cell -> space.element(cell).centre())
                            .toList();
                    if (!places.isEmpty()) {
                        log.warnAt(
                                places,
                                "%d of the %s of '%s' touch no region, %s, and are left out. Take them out of the group, or mesh them with the region, in Gmsh with BooleanFragments.",
                                places.size(),
                                Wording.faces(group.size()),
                                name,
                                Wording.near(places));
                    }
                });
    }

    /** The cells that the user meshed for exteriors. */
    static BitSet layerCells(Layout layout) {
        BitSet layers = new BitSet();
        layout.openings().stream()
                .flatMap(opening -> opening.exterior().meshedRegion().stream())
                .forEach(group -> Arrays.stream(
                                layout.space().mesh().group(group).cells())
                        .forEach(layers::set));
        return layers;
    }
}
