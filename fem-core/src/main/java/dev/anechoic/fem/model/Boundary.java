package dev.anechoic.fem.model;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A named part of the mesh that takes a condition or an exterior.
 *
 * @param name the group's name; for equal exteriors that touch, and so act as one, the names joined by commas
 * @param elements one for each of the group's cells, which may be of any dimension
 * @param faces the sides of regions' cells that lie on it: none for a group of points or edges, and two for each of
 *     its cells that has a region on both sides
 * @param groups the names of the groups that it is made of
 */
public record Boundary(String name, List<Element> elements, List<Face> faces, List<String> groups) {
    public Boundary(String name, List<Element> elements, List<Face> faces) {
        this(name, elements, faces, List.of(name));
    }

    /** A boundary that is just some faces. */
    public static Boundary of(String name, List<Face> faces) {
        return new Boundary(name, Face.traces(faces), faces);
    }

    /** The space's nodes on it, rising. */
    public int[] nodes() {
        return Element.nodesOf(elements);
    }

    /** The mean size of its elements, in m; zero if they are points. */
    public double meanEdge() {
        return elements.stream().mapToDouble(Element::meanEdge).average().orElse(0);
    }

    /** Its parts that share no node with each other. */
    public List<Boundary> pieces() {
        Map<Integer, Integer> firstAt = new HashMap<>();
        DisjointSets sets = new DisjointSets(faces.size());
        for (int i = 0; i < faces.size(); i++) {
            for (int node : faces.get(i).trace().nodes()) {
                sets.join(i, Objects.requireNonNullElse(firstAt.putIfAbsent(node, i), i));
            }
        }
        return sets.setsOf(IntStream.range(0, faces.size())).stream()
                .map(set -> Arrays.stream(set).mapToObj(faces::get).toList())
                .map(own -> new Boundary(name, Face.traces(own), own, groups))
                .toList();
    }

    @Override
    public String toString() {
        return name;
    }
}
