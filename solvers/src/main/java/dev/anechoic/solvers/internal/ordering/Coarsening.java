package dev.anechoic.solvers.internal.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One level of coarsening: each vertex merges with the free neighbour that it is tied to most strongly. */
final class Coarsening {
    final Graph coarse;
    final int[] coarseOf;
    /** How many edges of the finest graph each coarse edge stands for. */
    final int[] strengths;

    private final Graph fine;
    private final int @Nullable [] fineStrengths;
    private final int[] mate;

    Coarsening(Graph fine, int @Nullable [] fineStrengths, int heaviest, SplittableRandom random) {
        this.fine = fine;
        this.fineStrengths = fineStrengths;
        mate = new int[fine.size()];
        coarseOf = new int[fine.size()];
        Arrays.fill(mate, -1);
        for (int vertex : shuffled(fine.size(), random)) {
            if (mate[vertex] < 0) {
                int other = partner(vertex, heaviest - fine.weights()[vertex]);
                mate[vertex] = other;
                mate[other] = vertex;
            }
        }
        int count = 0;
        for (int v = 0; v < fine.size(); v++) {
            coarseOf[v] = mate[v] >= v ? count++ : coarseOf[mate[v]];
        }
        int edges = (int) Math.min(fine.starts()[fine.size()], (long) count * count);
        strengths = new int[edges];
        coarse = new Graph(new int[count + 1], new int[edges], new int[count]);
        int[] place = new int[count];
        Arrays.fill(place, -1);
        for (int v = 0; v < fine.size(); v++) {
            if (mate[v] >= v) {
                int end = merge(v, place, coarse.starts()[coarseOf[v]]);
                coarse.starts()[coarseOf[v] + 1] = mate[v] == v ? end : merge(mate[v], place, end);
            }
        }
    }

    private static int[] shuffled(int size, SplittableRandom random) {
        int[] order = new int[size];
        for (int i = 0; i < size; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    private int partner(int vertex, int room) {
        int best = vertex;
        float strongest = 0;
        for (int at = fine.starts()[vertex], end = fine.starts()[vertex + 1]; at < end; at++) {
            int other = fine.neighbours()[at];
            if (mate[other] < 0 && fine.weights()[other] <= room) {
                // The share of the neighbour's ties that lead here, so that hubs do not attract everyone.
                float strength = (fineStrengths == null ? 1f : fineStrengths[at]) / fine.degree(other);
                if (strength > strongest) {
                    strongest = strength;
                    best = other;
                }
            }
        }
        return best;
    }

    private int merge(int vertex, int[] place, int from) {
        int target = coarseOf[vertex];
        int first = coarse.starts()[target];
        int count = from;
        coarse.weights()[target] += fine.weights()[vertex];
        for (int at = fine.starts()[vertex], end = fine.starts()[vertex + 1]; at < end; at++) {
            int other = coarseOf[fine.neighbours()[at]];
            if (other != target) {
                if (place[other] < first) {
                    place[other] = count;
                    coarse.neighbours()[count++] = other;
                }
                strengths[place[other]] += fineStrengths == null ? 1 : fineStrengths[at];
            }
        }
        return count;
    }
}
