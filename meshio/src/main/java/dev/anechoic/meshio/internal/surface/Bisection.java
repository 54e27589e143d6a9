package dev.anechoic.meshio.internal.surface;

import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/** Refines a surface along its own curved shape, longest edges first, which keeps its angles from closing (Rivara). */
public final class Bisection {
    /** On a folded curve the halves of an edge need be no shorter, so a path is given up after so many cuts. */
    private static final int MOST_CUTS = 100;

    private Bisection() {}

    /** Cuts triangles until none is too large. */
    public static void refine(SimplexMesh surface, Predicate<Simplex> tooLarge) {
        for (List<Simplex> large = select(surface, tooLarge); !large.isEmpty(); large = select(surface, tooLarge)) {
            halve(surface, large);
        }
    }

    /** Cuts each of some triangles at least once. */
    public static void halve(SimplexMesh surface, List<Simplex> cells) {
        for (Simplex cell : cells) {
            for (int cuts = 0; !cell.removed; cuts++) {
                VertexPair own = surface.longestEdge(cell);
                surface.split(cuts < MOST_CUTS ? endOfPath(surface, own) : own, 0.5);
            }
        }
    }

    private static List<Simplex> select(SimplexMesh surface, Predicate<Simplex> wanted) {
        return surface.cells().stream().filter(wanted).toList();
    }

    /** Goes from neighbour to neighbour over ever longer edges, to one that is the longest of all its triangles. */
    private static VertexPair endOfPath(SimplexMesh surface, VertexPair start) {
        VertexPair edge = start;
        while (true) {
            VertexPair longer = surface.at(edge).stream()
                    .map(surface::longestEdge)
                    .max(Comparator.comparingDouble(surface::length))
                    .orElseThrow();
            if (surface.length(longer) <= surface.length(edge)) {
                return edge;
            }
            edge = longer;
        }
    }
}
