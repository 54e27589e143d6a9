package dev.anechoic.solvers.internal.ordering;

/** A binary heap of vertices, largest gain first, whose gains can rise. */
final class GainQueue {
    private final int[] heap;
    private final int[] gains;
    private final int[] place;
    private int count;

    GainQueue(int vertices) {
        heap = new int[vertices + 1];
        gains = new int[vertices];
        place = new int[vertices];
    }

    boolean isEmpty() {
        return count == 0;
    }

    void clear() {
        for (; count > 0; count--) {
            place[heap[count]] = 0;
        }
    }

    void add(int vertex, int gain) {
        gains[vertex] = gain;
        lift(vertex, ++count);
    }

    /** Does nothing to a vertex that is not queued. */
    void raise(int vertex, int amount) {
        if (place[vertex] > 0) {
            gains[vertex] += amount;
            lift(vertex, place[vertex]);
        }
    }

    int poll() {
        int top = heap[1];
        int last = heap[count--];
        int at = 1;
        for (int child = 2; child <= count; child = 2 * at) {
            if (child < count && gains[heap[child + 1]] > gains[heap[child]]) {
                child++;
            }
            if (gains[heap[child]] <= gains[last]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(last, at);
        place[top] = 0;
        return top;
    }

    private void lift(int vertex, int from) {
        int at = from;
        for (; at > 1 && gains[heap[at / 2]] < gains[vertex]; at /= 2) {
            put(heap[at / 2], at);
        }
        put(vertex, at);
    }

    private void put(int vertex, int at) {
        heap[at] = vertex;
        place[vertex] = at;
    }
}
