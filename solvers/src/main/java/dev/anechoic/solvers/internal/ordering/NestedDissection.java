package dev.anechoic.solvers.internal.ordering;

import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A fill-reducing order: both sides of a separator first, each ordered likewise, then the separator. */
public final class NestedDissection {
    private static final int LEAF = 200;

    private final Graph whole;
    private final int[] order;

    private NestedDissection(Graph whole) {
        this.whole = whole;
        this.order = new int[whole.size()];
    }

    /** The vertices in the order of their elimination. It does not depend on the number of threads. */
    public static int[] order(Graph graph) {
        NestedDissection dissection = new NestedDissection(graph);
        dissection.run();
        return dissection.order;
    }

    private void run() {
        // Vertices tied to a large share of the graph belong to every separator: they go last.
        double dense = Math.max(
                LEAF, Math.max(10 * Math.sqrt(whole.size()), 10.0 * whole.starts()[whole.size()] / (whole.size() + 1)));
        int[] sparse = new int[whole.size()];
        int count = 0;
        for (int v = 0, last = whole.size(); v < whole.size(); v++) {
            if (whole.degree(v) > dense) {
                order[--last] = v;
            } else {
                sparse[count++] = v;
            }
        }
        int[] kept = Arrays.copyOf(sparse, count);
        List<Part> parts = List.of(new Part(whole, kept, kept, 0));
        while (!parts.isEmpty()) {
            List<Part> level = parts;
            List<List<Part>> halves = new ArrayList<>(Collections.nCopies(level.size(), List.of()));
            Parallel.forEach(level.size(), () -> {
                MinimumDegree leaves = new MinimumDegree(whole);
                return i -> halves.set(i, dissect(level.get(i), leaves));
            });
            parts = new ArrayList<>();
            halves.forEach(parts::addAll);
        }
    }

    private List<Part> dissect(Part part, MinimumDegree leaves) {
        int size = part.names.length;
        if (size <= LEAF) {
            leaves.order(part.names, order, part.offset);
            return List.of();
        }
        Graph graph = size == part.parent.size() ? part.parent : part.parent.restrictedTo(part.vertices);
        Separator separator = Separator.of(graph, 31L * part.offset + size);
        int[] first = separator.vertices(0);
        int[] second = separator.vertices(1);
        if (first.length == 0 || second.length == 0) {
            // Nothing separates a graph that is nearly complete, and its order hardly matters.
            System.arraycopy(part.names, 0, order, part.offset, size);
            return List.of();
        }
        int[] between = part.namesOf(separator.vertices(Separator.BETWEEN));
        System.arraycopy(between, 0, order, part.offset + size - between.length, between.length);
        return List.of(
                new Part(graph, first, part.namesOf(first), part.offset),
                new Part(graph, second, part.namesOf(second), part.offset + first.length));
    }

    /** Some vertices of a parent graph, their names in the whole graph, and their place in the order. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Part(Graph parent, int[] vertices, int[] names, int offset) {
        int[] namesOf(int[] some) {
            int[] found = new int[some.length];
            for (int i = 0; i < some.length; i++) {
                found[i] = names[some[i]];
            }
            return found;
        }
    }
}
