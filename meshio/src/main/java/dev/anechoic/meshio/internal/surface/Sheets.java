package dev.anechoic.meshio.internal.surface;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sorts the triangles of a surface into the pieces that hang together. */
public final class Sheets {
    private Sheets() {}

    /** Some triangles of a surface, sorted into the sheets that hang together across the edges that pass a test. */
    public static List<List<Simplex>> of(SimplexMesh surface, List<Simplex> some, Predicate<VertexPair> joins) {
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
