package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.internal.layer.FittedQuadric;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Wall;
import dev.anechoic.fem.space.Face;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A boundary recognised as a box, a can or a sphere, in any orientation, or as a part of one.
 *
 * @param families the index of the sheet that each face lies on
 */
public record CanonicalSurface(OpenSurface surface, List<SmoothSurface.Exact> sheets, int[] families) {
    /** The sine of the angle by which an interface may miss a normal. */
    private static final double ASKEW = 0.01;

    /** Flat sides at right angles. */
    public static Optional<CanonicalSurface> box(OpenSurface surface) {
        return withFlats(surface, new ArrayList<>(), face -> false);
    }

    /** A sphere, or in 2D a circle. */
    public static Optional<CanonicalSurface> sphere(OpenSurface surface) {
        return FittedQuadric.of(surface)
                .flatMap(round ->
                        withFlats(surface, new ArrayList<>(List.of(new SmoothSurface.Curved(round))), face -> true));
    }

    /** A cylinder with flat ends; in 2D a circle, and in a meridian a box. */
    public static Optional<CanonicalSurface> can(OpenSurface surface) {
        if (surface.ambient().dimension() < 3) {
            return surface.ambient().axisymmetric() ? box(surface) : sphere(surface);
        }
        // The axis is normal to an end or to a wall, and many faces share the normal of either.
        Map<List<Long>, List<double[]>> byNormal = Stream.concat(
                        surface.faces().stream(), surface.walls().stream().map(Wall::face))
                .map(Face::normal)
                .collect(Collectors.groupingBy(
                        normal -> Arrays.stream(normal)
                                .mapToObj(x -> Math.round(x * 1e5))
                                .toList(),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return byNormal.values().stream()
                .sorted(Comparator.comparingInt(same -> -same.size()))
                .limit(6)
                .flatMap(same -> canAbout(surface, same.get(0)).stream())
                .findFirst();
    }

    /** Whether a curved sheet meets an interface askew, so that a layer along its normals would bend that. */
    public boolean bendsInterfaces() {
        if (!(sheets.get(0) instanceof SmoothSurface.Curved curved) || sheets.size() > 1) {
            return false;
        }
        Set<Integer> rim = Arrays.stream(surface.vertices()).boxed().collect(Collectors.toSet());
        return ExtrusionDirections.interfacesAt(surface).stream()
                .anyMatch(face -> Arrays.stream(face.side().vertices(surface.mesh()))
                        .anyMatch(vertex -> rim.contains(vertex)
                                && Math.abs(Vectors.dot(
                                                curved.directionAt(
                                                        surface.mesh().node(vertex)),
                                                face.normal()))
                                        > ASKEW));
    }

    /** The columns of a layer on it: one on each face, and more that fill its edges and corners. */
    public List<ExtrudedEntity> columns() {
        List<ExtrudedEntity> columns = new ArrayList<>();
        Map<Set<Integer>, Set<Integer>> meeting = new HashMap<>();
        List<Face> faces = surface.faces();
        for (int i = 0; i < faces.size(); i++) {
            int[] vertices = faces.get(i).side().vertices(surface.mesh());
            ExtrudedEntity whole = ExtrudedEntity.of(
                    faces.get(i), sheets.get(families[i]).over(faces.get(i).trace()));
            columns.add(swept(whole, Set.of(families[i])));
            Shape shape = whole.base().shape();
            for (int side = 0; side < shape.sideCount(); side++) {
                int[] ends = Arrays.stream(shape.side(side))
                        .map(corner -> vertices[corner])
                        .toArray();
                Set<Integer> atSide = meeting.computeIfAbsent(
                        Arrays.stream(ends).boxed().collect(Collectors.toSet()), unused -> new TreeSet<>());
                if (atSide.add(families[i]) && atSide.size() == 2) {
                    columns.add(swept(whole.onSide(side), atSide));
                }
                if (ends.length == 2) {
                    Set<Integer> atVertex = meeting.computeIfAbsent(Set.of(ends[0]), unused -> new TreeSet<>());
                    if (atVertex.add(families[i]) && atVertex.size() == 3) {
                        columns.add(swept(whole.onSide(side).onSide(0), atVertex));
                    }
                }
            }
        }
        return columns;
    }

    private ExtrudedEntity swept(ExtrudedEntity column, Set<Integer> along) {
        return new ExtrudedEntity(
                column.face(),
                column.base(),
                along.stream()
                        .map(family -> new ExtrudedEntity.Sweep(
                                family, sheets.get(family).over(column.base())))
                        .toList());
    }

    private static Optional<CanonicalSurface> canAbout(OpenSurface surface, double[] axis) {
        Predicate<Face> lateral = face -> Math.abs(Vectors.dot(face.normal(), axis)) < 0.5;
        return FittedQuadric.through(surface.faces().stream().filter(lateral).toList(), surface.mesh(), axis)
                .flatMap(round ->
                        withFlats(surface, new ArrayList<>(List.of(new SmoothSurface.Curved(round))), lateral));
    }

    /** Puts each face that is not on the curved sheet on a flat one. All must meet each other and walls squarely. */
    private static Optional<CanonicalSurface> withFlats(
            OpenSurface surface, List<SmoothSurface.Exact> sheets, Predicate<Face> curved) {
        int[] families = new int[surface.faces().size()];
        Map<Integer, Integer> familyAt = new HashMap<>();
        for (int i = 0; i < families.length; i++) {
            Face face = surface.faces().get(i);
            families[i] = curved.test(face) ? 0 : flatOf(face, sheets);
            if (families[i] < 0) {
                return Optional.empty();
            }
            for (int vertex : face.side().vertices(surface.mesh())) {
                familyAt.merge(vertex, families[i], (one, other) -> one.equals(other) ? one : -1);
            }
        }
        for (Wall wall : surface.walls()) {
            for (int vertex : wall.face().side().vertices(surface.mesh())) {
                int family = familyAt.getOrDefault(vertex, -1);
                if (family >= 0
                        && Math.abs(Vectors.dot(
                                        sheets.get(family)
                                                .directionAt(surface.mesh().node(vertex)),
                                        wall.face().normal()))
                                > 0.1) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new CanonicalSurface(surface, sheets, families));
    }

    /** The flat sheet of a face, which is added if it is new; -1 if it is askew to another, or steps from it. */
    private static int flatOf(Face face, List<SmoothSurface.Exact> sheets) {
        double[] normal = face.normal();
        double[] centre = face.trace().centre();
        for (int family = 0; family < sheets.size(); family++) {
            double cosine = Vectors.dot(sheets.get(family).directionAt(centre), normal);
            if (cosine > 1 - 1e-8 && sheets.get(family) instanceof SmoothSurface.Flat flat) {
                return Math.abs(Vectors.dot(flat.normal(), centre) - flat.offset())
                                <= 1e-3 * face.trace().meanEdge()
                        ? family
                        : -1;
            }
            if (Math.abs(cosine) > 1e-4 && cosine > -1 + 1e-8) {
                return -1;
            }
        }
        sheets.add(new SmoothSurface.Flat(normal, Vectors.dot(normal, centre)));
        return sheets.size() - 1;
    }
}
