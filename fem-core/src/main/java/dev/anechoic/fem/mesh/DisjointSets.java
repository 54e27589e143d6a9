package dev.anechoic.fem.mesh;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Puts some numbers in one set. */
    public void joinAll(int[] members) {
        for (int member : members) {
            join(members[0], member);
        }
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
}
