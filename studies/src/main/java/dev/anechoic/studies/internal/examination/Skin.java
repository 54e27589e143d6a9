package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The outer faces of the regions that have the mesh's dimension, with what is known to lie on them. Members have none. */
final class Skin {
    private final Layout layout;
    private final int[] cells;
    private final List<Face> faces = new ArrayList<>();
    private final List<Face> crowded = new ArrayList<>();
    private final Set<Side> covered = new HashSet<>();
    private final Set<Side> conditioned = new HashSet<>();
    private final Map<Side, Group> smallestGroups = new HashMap<>();

    Skin(Layout layout) {
        this.layout = layout;
        Space space = layout.space();
        Mesh mesh = space.mesh();
        cells = layout.regions().stream()
                .filter(region -> region.dimension() == mesh.dimension()
                        && (mesh.dimension() > 1 || region.physics() instanceof Continuum))
                .flatMapToInt(region -> Arrays.stream(region.cells()))
                .toArray();
        for (int cell : cells) {
            for (int index = 0; index < mesh.shape(cell).sideCount(); index++) {
                Side side = new Side(cell, index);
                int neighbours = layout.regionsAcross(side).size();
                if (neighbours == 0) {
                    faces.add(space.face(side));
                } else if (neighbours > 1
                        && mesh.dimension() == space.ambient().dimension()
                        && layout.regionOf(cell).orElseThrow().physics() instanceof Continuum) {
                    crowded.add(space.face(side));
                }
            }
        }
        faces.removeIf(face -> isCollapsed(face, space));
        IntStream.concat(
                        sheets().flatMapToInt(region -> Arrays.stream(region.cells())),
                        Arrays.stream(Role.SCREEN.cellsOf(mesh)))
                .forEach(cell -> covered.addAll(space.topology().sidesUnder(cell)));
        layout.ties().forEach(tie -> covered.addAll(tie.sides()));
        layout.conditions().forEach(entry -> entry.boundary().faces().forEach(face -> conditioned.add(face.side())));
        layout.conditions().stream()
                .filter(entry -> entry.condition().partsFluid())
                .flatMap(entry -> entry.boundary().groups().stream())
                .flatMapToInt(name ->
                        Arrays.stream(mesh.group(name, mesh.dimension() - 1).cells()))
                .mapToObj(space.topology()::sidesUnder)
                .filter(sides -> sides.size() == 2)
                .forEach(covered::addAll);
        for (Group group : cells.length == 0 ? List.<Group>of() : mesh.groups()) {
            if (group.dimension() == mesh.dimension() - 1 && !Role.isOne(group)) {
                sidesOf(group)
                        .forEach(side -> smallestGroups.merge(
                                side, group, (one, other) -> other.size() < one.size() ? other : one));
            }
        }
    }

    Layout layout() {
        return layout;
    }

    int[] cells() {
        return cells;
    }

    List<Face> faces() {
        return faces;
    }

    /** Faces that more than two cells share, where there is room for two. */
    List<Face> crowded() {
        return crowded;
    }

    /** The regions of one dimension fewer than the mesh. */
    Stream<Region> sheets() {
        return layout.regions().stream()
                .filter(region -> region.dimension() == layout.space().mesh().dimension() - 1);
    }

    /** Whether a sheet, a screen or a tie lies on a side. */
    boolean isCovered(Side side) {
        return covered.contains(side);
    }

    boolean hasCondition(Side side) {
        return conditioned.contains(side);
    }

    /** The smallest group of faces that holds a side. */
    Optional<Group> groupOf(Side side) {
        return Optional.ofNullable(smallestGroups.get(side));
    }

    Stream<Side> sidesOf(Group group) {
        return Arrays.stream(group.cells())
                .mapToObj(layout.space().topology()::sidesUnder)
                .flatMap(List::stream);
    }

    /** Whether a face has no extent: the pole of a spline patch, or the axis of a body of revolution. */
    private static boolean isCollapsed(Face face, Space space) {
        Element trace = face.trace();
        double size = space.element(face.cell()).meanEdge();
        IntegrationPoint centre = trace.at(trace.shape().centre());
        double extent = switch (trace.shape().dimension()) {
            case 0 -> 1;
            case 1 -> Vectors.norm(centre.tangent(0)) / size;
            default -> Vectors.norm(Vectors.cross(centre.tangent(0), centre.tangent(1))) / (size * size);
        };
        return extent < 1e-9 || (space.ambient().axisymmetric() && centre.position()[0] < 1e-9 * size);
    }
}
