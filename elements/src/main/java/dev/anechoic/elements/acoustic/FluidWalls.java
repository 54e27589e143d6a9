package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;

/** Checks that a group can be a wall of a fluid. */
final class FluidWalls {
    private FluidWalls() {}

    /** The faces of the fluid on a boundary, which must not run through the fluid. */
    static List<Element> oneSided(Boundary boundary, Assembly assembly) {
        Layout layout = assembly.layout();
        List<Face> wetted = boundary.faces().stream()
                .filter(face -> layout.regionOf(face).has(Acoustic.PRESSURE))
                .toList();
        if (wetted.isEmpty()) {
            throw InputException.of(
                    "'%s' is not on the surface of an acoustic region. Name a group of the faces that bound the fluid.",
                    boundary);
        }
        for (Face face : wetted) {
            if (layout.regionsAcross(face.side()).stream().anyMatch(region -> region.has(Acoustic.PRESSURE))) {
                throw InputException.of(
                        "'%s' has fluid on both sides near %s, so it cannot be a wall. Cut the body out of the mesh, leave its cells out of the regions, or split a thin wall with Gmsh's Crack plug-in.",
                        boundary, Text.point(face.trace().centre()));
            }
        }
        return Face.traces(wetted);
    }
}
