package dev.anechoic.studies.internal.refinement;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Side;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Where the field may be singular, found from the model alone: re-entrant edges and corners, the rims of screens,
 * pointed tips, changes of group along a wall, and point loads. Vertices are numbered as the model's own mesh has them.
 */
public final class Singularities {
    /** A wall that turns by more than 35° has an edge. */
    private static final double SHARP = Math.cos(Math.toRadians(35));

    /** In a fluid, a change of condition is singular where the walls turn by less than 80°; in a solid, anywhere. */
    private static final double OBTUSE = Math.cos(Math.toRadians(80));

    /** The two faces at the rim of a screen are opposite. */
    private static final double OPPOSITE = -0.99;

    private final Layout layout;
    private final Mesh mesh;
    private final BitSet vertices = new BitSet();
    private final BitSet pinned = new BitSet();
    private final Set<List<Integer>> edges = new HashSet<>();
    private final List<Location> points = new ArrayList<>();
    private final Map<Side, Set<String>> groups = new HashMap<>();

    /** @param mesh the model's own, before any screen has parted its vertices */
    public Singularities(Model model, Layout layout, Mesh mesh) {
        this.layout = layout;
        this.mesh = mesh;
        for (Group group : mesh.groups()) {
            for (int cell : group.dimension() == mesh.dimension() - 1 ? group.cells() : new int[0]) {
                layout.space()
                        .topology()
                        .sidesUnder(cell)
                        .forEach(side -> groups.computeIfAbsent(side, unused -> new HashSet<>())
                                .add(group.name()));
            }
        }
        Map<Physics, List<Region>> media = layout.regions().stream()
                .filter(region -> region.dimension() > 1
                        && region.dimension() == layout.space().ambient().dimension())
                .collect(Collectors.groupingBy(Region::physics));
        media.values().forEach(this::findOnWalls);
        for (Layout.Condition entry : layout.conditions()) {
            if (entry.condition().reflection() == BoundaryCondition.Reflection.PERIODIC) {
                pin(entry.boundary().faces());
            } else if (entry.boundary().faces().isEmpty()) {
                findOnGroups(entry.boundary());
            }
        }
        if (layout.space() instanceof FilmSpace) {
            FilmEdges.of(layout, mesh, SHARP).forEach(this::add);
        } else {
            layout.openings().forEach(opening -> pin(opening.boundary().faces()));
        }
        for (Model.CaseSource entry : model.sources()) {
            if (entry.source() instanceof Source.Point source && source.at() != null && mesh.dimension() > 1) {
                layout.locate(source.at(), region -> true).ifPresent(points::add);
            }
        }
    }

    /** Whether a vertex is singular. */
    public boolean has(int vertex) {
        return vertices.get(vertex);
    }

    /** Whether the cells at a vertex must stay whole, because an exterior or a periodic side counts on their faces. */
    public boolean isPinned(int vertex) {
        return pinned.get(vertex);
    }

    /** Whether the edge between two vertices is singular all along. */
    public boolean hasEdge(int first, int second) {
        return edges.contains(List.of(Math.min(first, second), Math.max(first, second)));
    }

    /** Where the point loads act. */
    public List<Location> points() {
        return points;
    }

    /** Whether a cell has a singular vertex, or holds a point load. */
    public boolean touches(int cell) {
        return IntStream.range(0, mesh.shape(cell).vertexCount()).anyMatch(v -> has(mesh.node(cell, v)))
                || points.stream().anyMatch(point -> point.cell() == cell);
    }

    private void findOnWalls(List<Region> medium) {
        boolean solid = medium.get(0).physics().fields(layout.space().ambient()).stream()
                .anyMatch(field -> field.components() > 1);
        Map<List<Integer>, List<Ridge>> ridges = new HashMap<>();
        Map<Integer, List<double[]>> normals = new HashMap<>();
        for (Face face : layout.surfaceOf(medium)) {
            int[] parted = face.side().vertices(layout.space().mesh());
            int[] own = face.side().vertices(mesh);
            Shape shape = face.trace().shape();
            IntegrationPoint corners =
                    new IntegrationPoint(face.trace(), QuadratureRule.insideVertices(shape), Complex.ZERO);
            for (int side = 0; !layout.isOpen(face.side()) && side < shape.sideCount(); side++) {
                ridges.computeIfAbsent(sorted(shape.side(side), parted), unused -> new ArrayList<>())
                        .add(new Ridge(face, Joints.middle(face.trace(), side), sorted(shape.side(side), own)));
                normals.computeIfAbsent(own[side], unused -> new ArrayList<>())
                        .add(corners.moveTo(side).normal());
            }
        }
        BitSet creased = new BitSet();
        for (List<Ridge> pair : ridges.values()) {
            Ridge first = pair.get(0);
            if (pair.size() > 1
                    && Vectors.dot(first.middle.normal(), pair.get(1).middle.normal()) < SHARP) {
                first.ends.forEach(creased::set);
            }
            if (pair.size() > 2 || (pair.size() == 2 && isSingular(first, pair.get(1), solid))) {
                add(first.ends);
            }
        }
        // At the tip of a cone the normals fan out, though no edge runs into it.
        normals.forEach((vertex, fan) -> {
            if (!creased.get(vertex)
                    && fan.stream().anyMatch(normal -> Vectors.dot(normal, fan.get(0)) < SHARP * SHARP)) {
                vertices.set(vertex);
            }
        });
    }

    private boolean isSingular(Ridge first, Ridge second, boolean solid) {
        double[] normal = first.middle.normal();
        double cosine = Vectors.dot(normal, second.middle.normal());
        double[] along = Vectors.minus(second.face.trace().centre(), second.middle.position());
        boolean reentrant = cosine < OPPOSITE || (cosine < SHARP && Vectors.dot(normal, along) > 0);
        boolean changes = !Objects.equals(groups.get(first.face.side()), groups.get(second.face.side()))
                || !layout.regionsAcross(first.face.side()).equals(layout.regionsAcross(second.face.side()));
        return reentrant || (changes && (solid || cosine > OBTUSE));
    }

    /** A condition on points or on edges. */
    private void findOnGroups(Boundary boundary) {
        for (Group group : mesh.groups()) {
            if (boundary.groups().contains(group.name()) && group.dimension() < mesh.dimension() - 1) {
                for (int cell : group.cells()) {
                    add(sorted(
                            IntStream.range(0, mesh.shape(cell).vertexCount()).toArray(), mesh.nodes(cell)));
                }
            }
        }
    }

    private void add(List<Integer> ends) {
        ends.forEach(vertices::set);
        edges.add(ends);
    }

    private void pin(List<Face> faces) {
        faces.forEach(face -> Arrays.stream(face.side().vertices(mesh)).forEach(pinned::set));
    }

    private static List<Integer> sorted(int[] places, int[] numbers) {
        return Arrays.stream(places)
                .map(place -> numbers[place])
                .sorted()
                .boxed()
                .toList();
    }

    /** A side of a wall's face: an edge in 3D, and a vertex in 2D. */
    private record Ridge(Face face, IntegrationPoint middle, List<Integer> ends) {}
}
