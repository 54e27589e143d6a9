package dev.anechoic.fem.model;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where everything lies: the regions, conditions and openings of a model on its space. It never changes. */
public final class Layout {
    /** A point this far outside a cell, as a fraction of its size, lies on a surface that the mesh approximates. */
    private static final double SLACK = 0.02;

    private final Space space;
    private final List<Region> regions;
    private final @Nullable Region[] owners;
    private final List<Condition> conditions;
    private final List<Opening> openings;
    private final List<Tie> ties;
    private final Map<Side, BoundaryCondition> conditionAt = new HashMap<>();
    private final Set<Side> open = new HashSet<>();
    private final Map<Region, Locator> locators = new ConcurrentHashMap<>();

    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>();

    /** Regions alone, with no conditions or openings yet. Regions must not overlap. */
    public Layout(Space space, List<Region> regions) {
        this(space, regions, List.of(), List.of(), List.of());
    }

    private Layout(
            Space space, List<Region> regions, List<Condition> conditions, List<Opening> openings, List<Tie> ties) {
        this.ties = List.copyOf(ties);
        this.space = space;
        this.regions = List.copyOf(regions);
        this.conditions = List.copyOf(conditions);
        this.openings = List.copyOf(openings);
        owners = new Region[space.mesh().cellCount()];
        for (Region region : regions) {
            for (int cell : region.cells()) {
                if (owners[cell] != null) {
                    throw InputException.of(
                                    "The regions '%s' and '%s' share cell %d. Give each cell one physics.",
                                    owners[cell], region, space.mesh().tag(cell))
                            .under("regions", region.name());
                }
                owners[cell] = region;
            }
        }
        for (Condition entry : conditions) {
            entry.boundary()
                    .faces()
                    .forEach(face -> conditionAt.merge(face.side(), entry.condition(), Layout::prevailing));
        }
        for (Opening opening : openings) {
            opening.boundary().faces().forEach(face -> open.add(face.side()));
        }
    }

    /** Of two conditions on one face, one that holds the field prevails, and a plain wall yields. */
    private static BoundaryCondition prevailing(BoundaryCondition earlier, BoundaryCondition later) {
        return earlier.reflection() == BoundaryCondition.Reflection.ODD
                        || later.reflection() == BoundaryCondition.Reflection.EVEN
                ? earlier
                : later;
    }

    /** The same regions with these conditions and openings. */
    public Layout with(List<Condition> newConditions, List<Opening> newOpenings) {
        return new Layout(space, regions, newConditions, newOpenings, ties);
    }

    public Layout withTies(List<Tie> newTies) {
        return new Layout(space, regions, conditions, openings, newTies);
    }

    public List<Tie> ties() {
        return ties;
    }

    public Space space() {
        return space;
    }

    public List<Region> regions() {
        return regions;
    }

    public List<Condition> conditions() {
        return conditions;
    }

    public List<Opening> openings() {
        return openings;
    }

    public Optional<Region> regionOf(int cell) {
        return Optional.ofNullable(owners[cell]);
    }

    /** The region behind a face. */
    public Region regionOf(Face face) {
        return Objects.requireNonNull(owners[face.cell()]);
    }

    /** The regions behind a boundary's faces, each once. */
    public List<Region> regionsOn(Boundary boundary) {
        return boundary.faces().stream().map(this::regionOf).distinct().toList();
    }

    /** The regions that have cells on the other side of a side. */
    public List<Region> regionsAcross(Side side) {
        return space.topology().across(side).stream()
                .flatMap(other -> regionOf(other.cell()).stream())
                .toList();
    }

    public boolean isOpen(Side side) {
        return open.contains(side);
    }

    /** A group of the mesh, preferably one of faces, as a boundary of the regions. */
    public Boundary boundary(String name) {
        Mesh mesh = space.mesh();
        Group group = mesh.group(name, mesh.dimension() - 1);
        if (group.size() == 0) {
            throw InputException.of("The group '%s' of %s has no cells. Check its definition.", name, mesh.name());
        }
        List<Element> elements = new ArrayList<>();
        List<Face> faces = new ArrayList<>();
        for (int cell : group.cells()) {
            int before = faces.size();
            if (group.dimension() == mesh.dimension() - 1
                    || !FilmSpace.backsOn(space, cell).isEmpty()) {
                for (Side side : space.topology().sidesUnder(cell)) {
                    if (owners[side.cell()] != null) {
                        faces.add(space.face(side));
                    }
                }
            }
            List<Face> own = faces.subList(before, faces.size());
            if (own.isEmpty() || owners[cell] != null) {
                elements.add(space.element(cell));
            } else {
                // Both sides of a bare screen take a condition on the nodes.
                elements.addAll(Face.traces(regionOf(own.get(0)).isFilm() ? own : own.subList(0, 1)));
            }
        }
        return new Boundary(name, elements, faces);
    }

    /** The sides of some regions' cells that have none of these regions on their other side. */
    public List<Face> surfaceOf(List<Region> some) {
        List<Face> faces = new ArrayList<>();
        for (Region region : some) {
            for (int cell : region.cells()) {
                int count = region.isFilm() ? 0 : space.mesh().shape(cell).sideCount();
                for (int index = region.isFilm() ? Side.BACK : 0; index < count; index++) {
                    Side side = new Side(cell, index);
                    if (Collections.disjoint(regionsAcross(side), some)) {
                        faces.add(space.face(side));
                    }
                }
            }
        }
        return faces;
    }

    /** The walls that meet the rim of a boundary along an edge, or in 2D at a point: baffles, ground, duct walls. */
    public List<Wall> wallsAt(Boundary boundary) {
        if (boundary.faces().stream().anyMatch(face -> regionOf(face).isFilm())) {
            return List.of();
        }
        Mesh mesh = space.mesh();
        BitSet vertices = new BitSet();
        boundary.faces()
                .forEach(face -> Arrays.stream(face.side().vertices(mesh)).forEach(vertices::set));
        List<Wall> walls = new ArrayList<>();
        for (int cell = 0; cell < owners.length && mesh.dimension() > 1; cell++) {
            boolean filled = owners[cell] != null && mesh.shape(cell).dimension() == mesh.dimension();
            for (int index = 0; filled && index < mesh.shape(cell).sideCount(); index++) {
                Side side = new Side(cell, index);
                int shared = 0;
                for (int vertex : side.vertices(mesh)) {
                    shared += vertices.get(vertex) ? 1 : 0;
                }
                if (shared >= mesh.dimension() - 1
                        && !isOpen(side)
                        && regionsAcross(side).isEmpty()) {
                    Face face = space.face(side);
                    BoundaryCondition condition = conditionAt.get(side);
                    walls.add(new Wall(
                            face,
                            condition == null
                                    ? null
                                    : condition.beside(regionOf(face).physics())));
                }
            }
        }
        return walls;
    }

    /** How many times the model fits into the whole body that its planes of symmetry stand for. */
    public double symmetricCopies() {
        return remember(SymmetryPlanes.class, () -> SymmetryPlanes.of(this)).copies();
    }

    /** The cell of a wanted region that holds a point, or that it lies just outside. */
    public Optional<Location> locate(double[] point, Predicate<Region> wanted) {
        for (double slack : new double[] {0, SLACK}) {
            for (Region region : regions) {
                if (wanted.test(region)) {
                    Locator locator = locators.computeIfAbsent(region, unused -> new Locator(space, region.cells()));
                    Optional<Location> found = locator.locate(Vectors.of(point), slack);
                    if (space instanceof FilmSpace film && region.isFilm()) {
                        found = found.flatMap(near -> film.facing(near, Vectors.of(point)));
                    }
                    if (found.isPresent()) {
                        return found;
                    }
                }
            }
        }
        return Optional.empty();
    }

    /** Keeps one thing of a kind that is computed from this layout, for all who need it. */
    public <T> T remember(Class<T> kind, Supplier<T> compute) {
        Object known = derived.get(kind);
        if (known == null) {
            T fresh = compute.get();
            known = Objects.requireNonNullElse(derived.putIfAbsent(kind, fresh), fresh);
        }
        return kind.cast(known);
    }

    /** A boundary with what holds on it. */
    public record Condition(Boundary boundary, BoundaryCondition condition) {}
}
