package dev.anechoic.solvers.internal.ordering;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A split of a graph into sides 0 and 1, with no edge between them, and the separator. It is found on
 * a coarsened graph and improved on each finer one by one-sided Fiduccia-Mattheyses passes, after
 * Karypis and Kumar, "A fast and high quality multilevel scheme for partitioning irregular graphs".
 */
final class Separator {
    static final byte BETWEEN = 2;
    private static final int COARSEST = 100;
    private static final int SEEDS = 4;
    private static final double LARGEST_SIDE = 0.7;
    private static final double SLOWEST_COARSENING = 0.9;
    private static final int MOST_IDLE_MOVES = 300;

    private final Graph graph;
    private final byte[] sides;
    private final int[] weights = new int[3];
    private final GainQueue queue;
    /** The moves of a pass: v left the separator, or ~v entered it. */
    private final int[] moves;

    private int moveCount;

    private Separator(Graph graph, byte[] sides) {
        this.graph = graph;
        this.sides = sides;
        queue = new GainQueue(graph.size());
        moves = new int[2 * graph.size()];
        for (int v = 0; v < graph.size(); v++) {
            weights[sides[v]] += graph.weights()[v];
        }
    }

    static Separator of(Graph graph, long seed) {
        int heaviest = (int) (1.5 * graph.totalWeight() / COARSEST) + 2;
        return multilevel(graph, null, heaviest, new SplittableRandom(seed));
    }

    private static Separator multilevel(
            Graph graph, int @Nullable [] strengths, int heaviest, SplittableRandom random) {
        if (graph.size() > COARSEST) {
            Coarsening level = new Coarsening(graph, strengths, heaviest, random);
            if (level.coarse.size() < SLOWEST_COARSENING * graph.size()) {
                byte[] coarse = multilevel(level.coarse, level.strengths, heaviest, random).sides;
                byte[] sides = new byte[graph.size()];
                for (int v = 0; v < sides.length; v++) {
                    sides[v] = coarse[level.coarseOf[v]];
                }
                return new Separator(graph, sides).refined();
            }
        }
        Separator best = grown(graph, random.nextInt(graph.size()));
        for (int trial = 1; trial < SEEDS; trial++) {
            best = best.orBetter(grown(graph, random.nextInt(graph.size())));
        }
        return best;
    }

    /** Grows side 0 breadth first from a seed, until it balances what has not been reached. */
    private static Separator grown(Graph graph, int seed) {
        byte[] sides = new byte[graph.size()];
        Arrays.fill(sides, (byte) 1);
        int[] reached = new int[graph.size()];
        int count = 0;
        int lead = graph.totalWeight();
        int fresh = seed;
        for (int next = 0; lead > 0; next++) {
            if (next == count) {
                while (sides[fresh] != 1) {
                    fresh = (fresh + 1) % graph.size();
                }
                reached[count++] = fresh;
                lead -= graph.weights()[fresh];
            }
            int vertex = reached[next];
            sides[vertex] = 0;
            lead -= graph.weights()[vertex];
            for (int at = graph.starts()[vertex]; at < graph.starts()[vertex + 1]; at++) {
                int other = graph.neighbours()[at];
                if (sides[other] == 1) {
                    sides[other] = BETWEEN;
                    reached[count++] = other;
                    lead -= graph.weights()[other];
                }
            }
        }
        return new Separator(graph, sides).refined();
    }

    Separator orBetter(Separator other) {
        return other.cost() < cost() ? other : this;
    }

    /** The vertices on one side, or in the separator. */
    int[] vertices(int side) {
        int[] found = new int[graph.size()];
        int count = 0;
        for (int v = 0; v < graph.size(); v++) {
            if (sides[v] == side) {
                found[count++] = v;
            }
        }
        return Arrays.copyOf(found, count);
    }

    /** The separator's weight, inflated as the sides grow unequal. */
    private double cost() {
        double both = weights[0] + weights[1] + 1.0;
        return (weights[BETWEEN] + 0.5) * both * both / ((weights[0] + 1e-3) * (weights[1] + 1e-3));
    }

    private Separator refined() {
        int side = weights[0] < weights[1] ? 0 : 1;
        int failures = 0;
        for (int pass = 0; pass < 12 && failures < 2; pass++) {
            failures = pushInto(side) ? 0 : failures + 1;
            side = 1 - side;
        }
        return this;
    }

    /** Moves separator vertices to one side, uphill too, and keeps the best state met. */
    private boolean pushInto(int side) {
        int members = 0;
        for (int v = 0; v < graph.size(); v++) {
            if (sides[v] == BETWEEN) {
                enqueue(v, 1 - side, 0);
                members++;
            }
        }
        double limit = LARGEST_SIDE * (weights[0] + weights[1] + weights[BETWEEN]);
        int patience = Math.min(members, MOST_IDLE_MOVES);
        double best = cost();
        int kept = 0;
        moveCount = 0;
        for (int idle = 0; idle <= patience && !queue.isEmpty() && weights[side] < limit; idle++) {
            move(queue.poll(), side);
            double cost = cost();
            if (cost < best) {
                best = cost;
                kept = moveCount;
                idle = 0;
            }
        }
        while (moveCount > kept) {
            int move = moves[--moveCount];
            assign(move < 0 ? ~move : move, move < 0 ? 1 - side : BETWEEN);
        }
        queue.clear();
        return kept > 0;
    }

    private void move(int vertex, int side) {
        assign(vertex, side);
        moves[moveCount++] = vertex;
        for (int at = graph.starts()[vertex], end = graph.starts()[vertex + 1]; at < end; at++) {
            int other = graph.neighbours()[at];
            if (sides[other] == 1 - side) {
                assign(other, BETWEEN);
                moves[moveCount++] = ~other;
                enqueue(other, 1 - side, graph.weights()[other]);
            }
        }
    }

    /** Queues a separator vertex, and tells its queued neighbours of the weight that left the far side. */
    private void enqueue(int vertex, int farSide, int relief) {
        int gain = graph.weights()[vertex];
        for (int at = graph.starts()[vertex], end = graph.starts()[vertex + 1]; at < end; at++) {
            int other = graph.neighbours()[at];
            if (sides[other] == farSide) {
                gain -= graph.weights()[other];
            } else if (relief > 0) {
                queue.raise(other, relief);
            }
        }
        queue.add(vertex, gain);
    }

    private void assign(int vertex, int side) {
        weights[sides[vertex]] -= graph.weights()[vertex];
        weights[side] += graph.weights()[vertex];
        sides[vertex] = (byte) side;
    }
}
