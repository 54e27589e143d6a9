package dev.anechoic.fem.model;

import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
        Map<Integer, List<Integer>> facesAt = new HashMap<>();
        for (int i = 0; i < faces.size(); i++) {
            for (int node : faces.get(i).trace().nodes()) {
                facesAt.computeIfAbsent(node, unused -> new ArrayList<>(2)).add(i);
            }
        }
        List<Boundary> pieces = new ArrayList<>();
        BitSet taken = new BitSet();
        for (int seed = 0; seed < faces.size(); seed = taken.nextClearBit(seed)) {
            List<Integer> piece = new ArrayList<>(List.of(seed));
            taken.set(seed);
            for (int next = 0; next < piece.size(); next++) {
                for (int node : faces.get(piece.get(next)).trace().nodes()) {
                    for (int other : facesAt.getOrDefault(node, List.of())) {
                        if (!taken.get(other)) {
                            taken.set(other);
                            piece.add(other);
                        }
                    }
                }
            }
            List<Face> own = piece.stream().sorted().map(faces::get).toList();
            pieces.add(new Boundary(name, Face.traces(own), own, groups));
        }
        return pieces;
    }

    @Override
    public String toString() {
        return name;
    }
}
