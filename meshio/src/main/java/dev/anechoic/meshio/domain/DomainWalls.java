package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.Compartments;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All the triangles that bound the cells of a domain: the body's, its enclosure's, and those on planes of symmetry. */
final class DomainWalls {
    /** The body's own faces are numbered from zero up. */
    static final CellLabel OUTER = CellLabel.of(-1);

    private static final int FIRST_MIRROR = -2;

    /** A node that Gmsh gives back within this share of the diagonal from a vertex is that vertex. */
    private static final double SAME_POINT = 1e-11;

    private final SimplexMesh mesh;
    private final Compartments compartments;
    private final int fluid;
    /** For each compartment within the enclosure, the body's triangles on a shortest way to it from the fluid. */
    private final Map<Integer, List<Simplex>> paths;

    private final boolean filled;

    DomainWalls(SimplexMesh surface, SimplexMesh enclosure, BodySizes sizes, AutomaticDomain domain, Log log) {
        filled = domain.filled();
        mesh = surface.subset(cell -> true);
        int first = mesh.pointCount();
        IntStream.range(0, enclosure.pointCount()).forEach(vertex -> mesh.addPoint(enclosure.point(vertex)));
        enclosure
                .cells()
                .forEach(cell -> mesh.add(new Simplex(
                        OUTER,
                        Arrays.stream(cell.corners())
                                .map(vertex -> first + vertex)
                                .toArray())));
        if (!domain.symmetry().isEmpty()) {
            MirrorCaps.add(mesh, domain, sizes, log);
        }
        compartments = new Compartments(mesh);
        Simplex outer = mesh.cells().stream()
                .filter(cell -> cell.label().equals(OUTER))
                .findFirst()
                .orElseThrow();
        fluid = Math.max(compartments.front(outer), compartments.back(outer));
        paths = compartments.pathsFrom(fluid, DomainWalls::isBody);
    }

    static CellLabel mirror(int axis) {
        return CellLabel.of(FIRST_MIRROR - axis);
    }

    static boolean isBody(Simplex cell) {
        return cell.label().entity() >= 0;
    }

    /** The plane of symmetry that a triangle lies on, if it does. */
    static Optional<AutomaticDomain.MirrorPlane> planeOf(Simplex cell) {
        return Arrays.stream(AutomaticDomain.MirrorPlane.values())
                .filter(plane -> cell.label().equals(mirror(plane.axis())))
                .findFirst();
    }

    /** The vertex of each node of a mesh that Gmsh made from some walls. New nodes are added to a mesh that has the same vertices. */
    static int[] match(SimplexMesh known, SimplexMesh growing, Mesh made) {
        BoundingBox box = known.bounds();
        PointTable table = new PointTable(SAME_POINT * (box.diagonal() + Vectors.norm(box.low())));
        List<Integer> vertices = new ArrayList<>();
        // A vertex in use goes before an unused one at the same place.
        IntStream.concat(Arrays.stream(known.vertices()), IntStream.range(0, known.pointCount()))
                .forEach(vertex -> {
                    if (table.add(known.point(vertex)) == vertices.size()) {
                        vertices.add(vertex);
                    }
                });
        int[] vertexOf = new int[made.nodeCount()];
        for (int node = 0; node < vertexOf.length; node++) {
            int number = table.add(made.node(node));
            if (number == vertices.size()) {
                vertices.add(growing.addPoint(made.node(node)));
            }
            vertexOf[node] = vertices.get(number);
        }
        return vertexOf;
    }

    SimplexMesh mesh() {
        return mesh;
    }

    Compartments compartments() {
        return compartments;
    }

    int fluid() {
        return fluid;
    }

    /** The compartments that get cells. */
    List<Integer> meshed() {
        return filled ? List.copyOf(paths.keySet()) : List.of(fluid);
    }

    /** The compartments with cells on the two sides of a triangle; a fin's is there twice. */
    List<Integer> sidesOf(Simplex cell) {
        return Stream.of(compartments.front(cell), compartments.back(cell))
                .filter(side -> filled ? paths.containsKey(side) : side == fluid)
                .sorted()
                .toList();
    }

    /** The volume of the compartments that lie next to the fluid. */
    double bodyVolume() {
        return paths.keySet().stream()
                .filter(compartment -> depth(compartment) == 1)
                .mapToDouble(compartments::volume)
                .sum();
    }

    /** The number of the body's walls between a compartment and the fluid. */
    int depth(int compartment) {
        return paths.getOrDefault(compartment, List.of()).size();
    }

    /** The solids that a compartment lies in: those whose boundary the way to it crosses an odd number of times. */
    Set<CellLabel.Part> solidsAround(int compartment) {
        Set<CellLabel.Part> inside = new LinkedHashSet<>();
        for (Simplex door : paths.getOrDefault(compartment, List.of())) {
            door.label().solids().stream()
                    .filter(solid -> !inside.remove(solid))
                    .forEach(inside::add);
        }
        return inside;
    }
}
