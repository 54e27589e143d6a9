package dev.anechoic.meshio.internal.surface;

import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A proposed change to a surface of straight triangles that keeps its topology and its seams. */
public record EdgeEdit(List<Simplex> old, List<Simplex> fresh) {
    /** Merges one end of an edge into the other. A vertex on a seam can only go along it. */
    public static Optional<EdgeEdit> collapse(SimplexMesh surface, int gone, int kept) {
        VertexPair edge = VertexPair.of(gone, kept);
        int flanks = surface.at(edge).size();
        if (flanks == 0) {
            return Optional.empty();
        }
        int[] neighbours = surface.neighbours(gone);
        int[] others = surface.neighbours(kept);
        int seams = 0;
        int common = 0;
        boolean plain = isPlain(surface.at(gone), neighbours);
        for (int neighbour : neighbours) {
            seams += !plain && surface.isSeam(VertexPair.of(gone, neighbour)) ? 1 : 0;
            common += Arrays.binarySearch(others, neighbour) >= 0 ? 1 : 0;
        }
        // A common neighbour that faces no flank would be pinched.
        if (common != flanks || !(seams == 0 || (seams == 2 && surface.isSeam(edge)))) {
            return Optional.empty();
        }
        List<Simplex> fresh = new ArrayList<>();
        for (Simplex cell : surface.at(gone)) {
            if (!cell.has(kept)) {
                fresh.add(cell.with(gone, kept));
            }
        }
        boolean flattens = fresh.isEmpty()
                || (fresh.size() == 1
                        && !surface.holding(fresh.get(0).corners()).isEmpty());
        return flattens ? Optional.empty() : Optional.of(new EdgeEdit(List.copyOf(surface.at(gone)), fresh));
    }

    /** Whether a fan has one label, and each of its spokes two triangles. */
    private static boolean isPlain(List<Simplex> fan, int[] neighbours) {
        int[] flanks = new int[neighbours.length];
        for (Simplex cell : fan) {
            for (int corner : cell.corners()) {
                int place = Arrays.binarySearch(neighbours, corner);
                if (!cell.label().equals(fan.get(0).label()) || (place >= 0 && ++flanks[place] > 2)) {
                    return false;
                }
            }
        }
        return fan.size() == neighbours.length;
    }

    /** Puts the other diagonal of its two triangles in place of an edge. */
    public static Optional<EdgeEdit> flip(SimplexMesh surface, VertexPair edge) {
        if (surface.isSeam(edge)) {
            return Optional.empty();
        }
        List<Simplex> pair = surface.at(edge);
        int left = pair.get(0).opposite(edge.a(), edge.b());
        int right = pair.get(1).opposite(edge.a(), edge.b());
        return surface.at(VertexPair.of(left, right)).isEmpty()
                ? Optional.of(new EdgeEdit(
                        pair,
                        List.of(pair.get(0).with(edge.b(), right), pair.get(1).with(edge.a(), left))))
                : Optional.empty();
    }

    /** The quality of the worst of some triangles. */
    public static double worst(SimplexMesh surface, List<Simplex> cells) {
        double worst = 1;
        for (Simplex cell : cells) {
            worst = Math.min(worst, surface.flat(cell).quality());
        }
        return worst;
    }

    public void apply(SimplexMesh surface) {
        old.forEach(surface::remove);
        fresh.forEach(surface::add);
    }
}
