package dev.anechoic.meshio.internal.refinement;

import dev.anechoic.fem.mesh.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How each shape is cut towards some of its vertices. A corner of a part is a pair (s, v) of the shape's vertices: the
 * point a little way from s towards v. Each side is cut as its own shape would be, so neighbours agree.
 */
final class GradedCuts {
    private static final Map<Integer, List<Part>> KNOWN = new ConcurrentHashMap<>();

    private GradedCuts() {}

    /** The parts of a shape whose singular vertices are given by a bit each; none if it has no such cut. */
    static List<Part> of(Shape shape, int singular) {
        return KNOWN.computeIfAbsent(
                Shape.values().length * singular + shape.ordinal(),
                unused -> cut(shape, IntStream.range(0, shape.vertexCount()).toArray(), singular));
    }

    static int bitsOf(int... places) {
        return Arrays.stream(places).map(place -> 1 << place).sum();
    }

    /** @param names the vertices of the whole that this shape, perhaps one of its sides, has for its own */
    private static List<Part> cut(Shape shape, int[] names, int singular) {
        int[] near =
                Arrays.stream(names).filter(name -> (singular >> name & 1) == 1).toArray();
        int[] far =
                Arrays.stream(names).filter(name -> (singular >> name & 1) == 0).toArray();
        if (near.length == 0 || far.length == 0) {
            return List.of(new Part(shape, kept(names)));
        }
        if (near.length == 1) {
            return towardsVertex(shape, names, near[0]);
        }
        if (shape == Shape.TRIANGLE || (shape == Shape.TETRAHEDRON && far.length == 1)) {
            List<int[]> across = Arrays.stream(near)
                    .mapToObj(name -> new int[] {name, far[0]})
                    .toList();
            return List.of(
                    between(kept(near), across),
                    new Part(
                            shape,
                            Stream.concat(across.stream(), kept(far).stream()).toList()));
        }
        if (shape == Shape.TETRAHEDRON) {
            IntFunction<List<int[]>> inner = i ->
                    List.of(new int[] {near[i], near[i]}, new int[] {near[i], far[0]}, new int[] {near[i], far[1]});
            IntFunction<List<int[]>> outer =
                    i -> List.of(new int[] {far[i], far[i]}, new int[] {near[0], far[i]}, new int[] {near[1], far[i]});
            return List.of(between(inner.apply(0), inner.apply(1)), between(outer.apply(0), outer.apply(1)));
        }
        return IntStream.range(0, shape.sideCount())
                .mapToObj(side -> asProduct(shape, side, singular))
                .filter(parts -> !parts.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The shape shrunk towards the vertex, and the space between that and each side which the vertex is not on. */
    private static List<Part> towardsVertex(Shape shape, int[] names, int vertex) {
        List<Part> parts = new ArrayList<>(List.of(new Part(
                shape,
                Arrays.stream(names).mapToObj(name -> new int[] {vertex, name}).toList())));
        for (int side = 0; side < shape.sideCount(); side++) {
            int[] corners =
                    Arrays.stream(shape.side(side)).map(place -> names[place]).toArray();
            if (Arrays.stream(corners).noneMatch(name -> name == vertex)) {
                parts.add(between(
                        Arrays.stream(corners)
                                .mapToObj(name -> new int[] {vertex, name})
                                .toList(),
                        kept(corners)));
            }
        }
        return parts;
    }

    /** The cut of a shape that is one of its sides swept along a line: across that line, or the side's own cut swept along it. */
    private static List<Part> asProduct(Shape shape, int side, int singular) {
        int[] base = shape.side(side);
        if (2 * base.length != shape.vertexCount()) {
            return List.of();
        }
        int[] above = new int[shape.vertexCount()];
        for (int edge = 0; edge < shape.edgeCount(); edge++) {
            for (int end = 0; end < 2; end++) {
                int other = shape.edge(edge)[1 - end];
                above[shape.edge(edge)[end]] = (bitsOf(base) >> other & 1) == 0 ? other : above[shape.edge(edge)[end]];
            }
        }
        if (singular == bitsOf(base)) {
            List<int[]> across = Arrays.stream(base)
                    .mapToObj(name -> new int[] {name, above[name]})
                    .toList();
            return List.of(
                    between(kept(base), across),
                    between(
                            across,
                            kept(Arrays.stream(base).map(name -> above[name]).toArray())));
        }
        boolean alike = Arrays.stream(base).allMatch(name -> (singular >> name & 1) == (singular >> above[name] & 1));
        // A quadrilateral side with two singular vertices is met again as the side that they lie on.
        boolean simple = base.length == 3 || (base.length == 4 && Integer.bitCount(singular) == 2);
        return alike && simple
                ? cut(shape.sideShape(side), base, singular).stream()
                        .map(part -> between(
                                part.corners,
                                part.corners.stream()
                                        .map(pair -> new int[] {above[pair[0]], above[pair[1]]})
                                        .toList()))
                        .toList()
                : List.of();
    }

    private static List<int[]> kept(int[] names) {
        return Arrays.stream(names).mapToObj(name -> new int[] {name, name}).toList();
    }

    /** The line, quadrilateral, prism or hexahedron between two points, lines or faces. */
    private static Part between(List<int[]> bottom, List<int[]> top) {
        List<int[]> corners = new ArrayList<>(bottom);
        corners.addAll(bottom.size() == 2 ? List.of(top.get(1), top.get(0)) : top);
        return new Part(
                List.of(Shape.LINE, Shape.QUADRILATERAL, Shape.PRISM, Shape.HEXAHEDRON)
                        .get(bottom.size() - 1),
                corners);
    }

    /** One of the cells that a shape is cut into. */
    record Part(Shape shape, List<int[]> corners) {}
}
