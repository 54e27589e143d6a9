package dev.anechoic.meshio.internal.surface;

import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The way round in which the triangles of a surface are numbered. */
public final class Winding {
    private Winding() {}

    /** Turns every triangle to face the shallower of its compartments, or else as its neighbours do. Returns how many disagreed with most. */
    public static int orient(SimplexMesh surface, Compartments compartments) {
        int[] depths = compartments.depths();
        List<Simplex> cells = surface.cells();
        List<Simplex> wrong = new ArrayList<>();
        Set<Simplex> settled = new HashSet<>();
        for (Simplex cell : cells) {
            int rise = depths[compartments.front(cell)] - depths[compartments.back(cell)];
            if (rise > 0) {
                wrong.add(cell);
            } else if (rise == 0 && settled.add(cell)) {
                spread(surface, cell, settled, wrong);
            }
        }
        wrong.forEach(cell -> surface.replace(cell, cell.reversed()));
        return Math.min(wrong.size(), cells.size() - wrong.size());
    }

    /** Finds the triangles of a sheet that run against its first. */
    private static void spread(SimplexMesh surface, Simplex first, Set<Simplex> settled, List<Simplex> wrong) {
        Deque<Map.Entry<Simplex, Boolean>> waiting = new ArrayDeque<>(List.of(Map.entry(first, false)));
        while (!waiting.isEmpty()) {
            Simplex cell = waiting.element().getKey();
            boolean turned = waiting.remove().getValue();
            if (turned) {
                wrong.add(cell);
            }
            for (VertexPair edge : cell.edges()) {
                List<Simplex> pair = surface.at(edge);
                for (Simplex other : pair) {
                    if (pair.size() == 2 && settled.add(other)) {
                        boolean alike = cell.runs(edge.a(), edge.b()) == other.runs(edge.a(), edge.b());
                        waiting.add(Map.entry(other, turned != alike));
                    }
                }
            }
        }
    }
}
