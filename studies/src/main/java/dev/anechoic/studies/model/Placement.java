package dev.anechoic.studies.model;

import dev.anechoic.elements.internal.periodic.PeriodicBorders;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Coupling;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds a model's groups on its mesh, and refuses those that do not fit together. */
final class Placement {
    private final Model model;
    private final Space space;
    private final Mesh mesh;

    /** The cells that the user meshed for each exterior that has some. */
    private final Map<String, BitSet> claimed = new HashMap<>();

    private Placement(Model model) {
        this.model = model;
        space = model.space();
        mesh = space.mesh();
    }

    static Layout of(Model model, Log log) {
        return new Placement(model).layout(log);
    }

    /** Does some work, and places any fault in the input under the given study keys. */
    static void under(Runnable work, String... keys) {
        try {
            work.run();
        } catch (InputException e) {
            throw e.under(keys);
        }
    }

    private Layout layout(Log log) {
        List<String> wetted = model.exteriors().keySet().stream()
                .filter(name -> exteriorOn(name).medium().isPresent())
                .toList();
        if (model.regions().isEmpty() && wetted.isEmpty()) {
            throw new InputException(
                            "The model has no regions. Give a group, or 'all', a physics; or give a surface 'bem' with a 'material'.")
                    .under("regions");
        }
        BitSet taken = new BitSet();
        model.exteriors()
                .forEach((name, exterior) -> exterior.meshedRegion()
                        .ifPresent(group -> under(
                                () -> Arrays.stream(mesh.group(group).cells()).forEach(cell -> {
                                    taken.set(cell);
                                    claimed.computeIfAbsent(name, unused -> new BitSet())
                                            .set(cell);
                                }),
                                "exterior",
                                name,
                                "region")));
        List<Region> regions = new ArrayList<>();
        model.regions()
                .forEach((name, physics) -> under(
                        () -> {
                            int[] all = mesh.group(name).cells();
                            int[] cells = Arrays.stream(all)
                                    .filter(cell -> !taken.get(cell))
                                    .toArray();
                            if (all.length == 0) {
                                throw InputException.of(
                                        "The group '%s' of %s has no cells. Check its definition.", name, mesh.name());
                            }
                            if (cells.length > 0) {
                                regions.addAll(physics.regions(name, space, cells));
                            }
                        },
                        "regions",
                        name));
        Layout dry = prepared(new Layout(space, regions));
        Layout bare = wetted.isEmpty() ? dry : wet(dry, wetted, log);
        Stream.of(Role.VOID, Role.MIRROR)
                .forEach(role -> Arrays.stream(role.cellsOf(mesh)).forEach(taken::set));
        long idle = Arrays.stream(mesh.cells(mesh.dimension()))
                .filter(cell -> !taken.get(cell)
                        && bare.regionOf(cell).isEmpty()
                        && FilmSpace.backsOn(bare.space(), cell).isEmpty())
                .count();
        if (idle > 0 && bare.space() instanceof FilmSpace) {
            // The cells that fill a rigid body are not needed, but a piece of a surface may have been forgotten.
            if (mesh.dimension() < bare.space().ambient().dimension()) {
                log.warn(
                        "%d faces of %s are in no region and have no exterior, so they are left out.",
                        idle, mesh.name());
            }
        } else if (idle > 0) {
            log.warn(
                    "%d cells of %s are in no region and are left out; their surface acts as a wall.",
                    idle, mesh.name());
        }
        List<Layout.Condition> conditions = conditionsOn(bare, condition -> true);
        conditions.addAll(mirrors(bare, conditions));
        List<Opening> openings = new ArrayList<>();
        model.exteriors()
                .forEach((name, exterior) ->
                        under(() -> join(openings, new Opening(openBoundary(bare, name), exterior)), "exterior", name));
        Layout layout = TiedGroups.place(model.ties(), bare.with(conditions, openings), log);
        PeriodicBorders.mark(layout, model.additions());
        conditions.forEach(condition -> requireClosed(layout, condition.boundary()));
        return layout;
    }

    private Exterior exteriorOn(String group) {
        return Objects.requireNonNull(model.exteriors().get(group));
    }

    /** The layout with the medium that the exterior of some groups brings. */
    private Layout wet(Layout dry, List<String> groups, Log log) {
        List<Layout.Condition> conditions = conditionsOn(dry, condition -> true);
        conditions.addAll(mirrors(dry, conditions));
        try {
            return exteriorOn(groups.get(0)).wet(dry.with(conditions, List.of()), groups, log);
        } catch (InputException e) {
            throw e.under("exterior", groups.get(0));
        }
    }

    /** The conditions on the planes of symmetry that the mesh declares, wherever the model gives none. */
    private List<Layout.Condition> mirrors(Layout bare, List<Layout.Condition> given) {
        if (Role.MIRROR.cellsOf(mesh).length == 0) {
            return List.of();
        }
        Boundary all = bare.boundary(Role.MIRROR.group());
        List<Layout.Condition> mirrors = new ArrayList<>();
        for (double[] normal : new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}) {
            Predicate<Element> onPlane =
                    face -> Math.abs(Vectors.dot(face.at(face.shape().centre()).normal(), normal)) > 0.5;
            List<Face> faces = all.faces().stream()
                    .filter(face -> onPlane.test(face.trace()))
                    .toList();
            Set<Side> sides = faces.stream().map(Face::side).collect(Collectors.toSet());
            if (all.elements().stream().anyMatch(onPlane)
                    && given.stream()
                            .flatMap(entry -> entry.boundary().faces().stream())
                            .noneMatch(face -> sides.contains(face.side()))) {
                mirrors.add(new Layout.Condition(
                        new Boundary(
                                "symmetry",
                                all.elements().stream().filter(onPlane).toList(),
                                faces),
                        new Symmetry(normal)));
            }
        }
        return mirrors;
    }

    private List<Layout.Condition> conditionsOn(Layout layout, Predicate<BoundaryCondition> wanted) {
        List<Layout.Condition> conditions = new ArrayList<>();
        model.boundaries().forEach((name, condition) -> {
            if (wanted.test(condition)) {
                under(() -> conditions.add(new Layout.Condition(layout.boundary(name), condition)), "boundaries", name);
            }
        });
        return conditions;
    }

    private Layout prepared(Layout given) {
        Layout layout = given;
        for (Coupling coupling : ServiceLoader.load(Coupling.class)) {
            Space next = coupling.prepare(layout.with(conditionsOn(layout, BoundaryCondition::partsFluid), List.of()));
            if (!next.equals(layout.space())) {
                layout = new Layout(
                        next,
                        layout.regions().stream()
                                .map(region -> new Region(region.name(), region.physics(), next, region.cells()))
                                .toList());
            }
        }
        return layout;
    }

    private Boundary openBoundary(Layout bare, String name) {
        BitSet layer = claimed.get(name);
        if (layer != null) {
            bare.boundary(name);
            List<Region> filling = bare.regions().stream()
                    .filter(region -> region.dimension() == mesh.dimension())
                    .toList();
            List<Face> faces = bare.surfaceOf(filling).stream()
                    .filter(face ->
                            space.topology().across(face.side()).stream().anyMatch(side -> layer.get(side.cell())))
                    .toList();
            if (faces.isEmpty()) {
                throw new InputException(
                        "The layer's cells touch no region. They must share their inner faces with one.");
            }
            return Boundary.of(name, faces);
        }
        Boundary named = bare.boundary(name);
        return bare.space() instanceof FilmSpace film
                        && exteriorOn(name).medium().isPresent()
                ? Boundary.of(
                        name,
                        named.faces().stream()
                                .filter(face -> bare.regionOf(face).isFilm())
                                .map(face -> film.face(new Side(face.cell(), Side.FRONT)))
                                .toList())
                : named;
    }

    /** Equal exteriors that touch become one, so that the corner between them is treated too. */
    private static void join(List<Opening> openings, Opening added) {
        Boundary boundary = added.boundary();
        for (Opening other : List.copyOf(openings)) {
            Set<Side> sides = other.boundary().faces().stream().map(Face::side).collect(Collectors.toSet());
            if (added.boundary().faces().stream().anyMatch(face -> sides.contains(face.side()))) {
                if (added.exterior().meshedRegion().isPresent()
                        && other.exterior().equals(added.exterior())) {
                    return;
                }
                throw InputException.of(
                        "'%s' and '%s' share faces, and both have an exterior. Keep one.",
                        other.boundary(), added.boundary());
            }
            int[] nodes = other.boundary().nodes();
            if (other.exterior().equals(added.exterior())
                    && Arrays.stream(boundary.nodes()).anyMatch(node -> Arrays.binarySearch(nodes, node) >= 0)) {
                openings.remove(other);
                boundary = new Boundary(
                        other.boundary().name() + "," + boundary.name(),
                        Stream.concat(other.boundary().elements().stream(), boundary.elements().stream())
                                .toList(),
                        Stream.concat(other.boundary().faces().stream(), boundary.faces().stream())
                                .toList(),
                        Stream.concat(other.boundary().groups().stream(), boundary.groups().stream())
                                .toList());
            }
        }
        openings.add(new Opening(boundary, added.exterior()));
    }

    private static void requireClosed(Layout layout, Boundary boundary) {
        if (boundary.faces().stream().anyMatch(face -> layout.isOpen(face.side()))) {
            throw InputException.of(
                            "'%s' has a boundary condition on faces that also have an exterior. Keep one of the two.",
                            boundary)
                    .under("boundaries", boundary.name());
        }
    }
}
