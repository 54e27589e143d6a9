package dev.anechoic.meshio.internal.surface;

import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sets of numbers that grow by joining (union-find). */
public final class DisjointSets {
    private final int[] parents;

    public DisjointSets(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    public void join(int one, int other) {
        int first = root(one);
        int second = root(other);
        parents[Math.max(first, second)] = Math.min(first, second);
    }

    /** The least member of a number's set. */
    public int root(int member) {
        int at = member;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }

    /** Some numbers, sorted into their sets. */
    public List<int[]> setsOf(IntStream members) {
        Map<Integer, IntStream.Builder> sets = new LinkedHashMap<>();
        members.forEach(member -> sets.computeIfAbsent(root(member), unused -> IntStream.builder())
                .add(member));
        return sets.values().stream().map(set -> set.build().toArray()).toList();
    }

    /** Some triangles of a surface, sorted into the sheets that hang together across the edges that pass a test. */
    public static List<List<Simplex>> sheets(SimplexMesh surface, List<Simplex> some, Predicate<VertexPair> joins) {
        Map<Simplex, Integer> numbers = new IdentityHashMap<>();
        some.forEach(cell -> numbers.put(cell, numbers.size()));
        DisjointSets sets = new DisjointSets(some.size());
        for (int i = 0; i < some.size(); i++) {
            for (VertexPair edge : some.get(i).edges()) {
                for (Simplex other : joins.test(edge) ? surface.at(edge) : List.<Simplex>of()) {
                    sets.join(i, numbers.getOrDefault(other, i));
                }
            }
        }
        return sets.setsOf(IntStream.range(0, some.size())).stream()
                .map(set -> Arrays.stream(set).mapToObj(some::get).toList())
                .toList();
    }
}
