package dev.anechoic.fem.internal.topology;

import java.util.Arrays;

/** Numbers edges or faces by their sets of vertices, in the order that they are first met. */
public final class EntityTable {
    private static final int STRIDE = 4;

    /** The entities that share a lowest vertex form a chain; this is where each starts, plus one. */
    private final int[] heads;

    /** Per entity: the next in its chain, plus one, and its other vertices. */
    private int[] records = new int[16 * STRIDE];

    private int size;

    public EntityTable(int vertexCount) {
        heads = new int[vertexCount];
    }

    public int size() {
        return size;
    }

    /** The number of the entity with these one to four vertices, which is added if it is new. */
    public int add(int... vertices) {
        int[] key = keyOf(vertices);
        int found = search(key);
        if (found >= 0) {
            return found;
        }
        if (STRIDE * size == records.length) {
            records = Arrays.copyOf(records, 2 * records.length);
        }
        System.arraycopy(key, 0, records, STRIDE * size, STRIDE);
        records[STRIDE * size] = heads[key[0]];
        heads[key[0]] = ++size;
        return size - 1;
    }

    /** The number of the entity with these vertices, or -1. */
    public int find(int... vertices) {
        return search(keyOf(vertices));
    }

    private int search(int[] key) {
        int entity = heads[key[0]] - 1;
        while (entity >= 0) {
            int at = STRIDE * entity;
            if (records[at + 1] == key[1] && records[at + 2] == key[2] && records[at + 3] == key[3]) {
                break;
            }
            entity = records[at] - 1;
        }
        return entity;
    }

    private static int[] keyOf(int[] vertices) {
        int[] key = {-1, -1, -1, -1};
        for (int i = 0; i < vertices.length; i++) {
            int at = i;
            for (; at > 0 && key[at - 1] > vertices[i]; at--) {
                key[at] = key[at - 1];
            }
            key[at] = vertices[i];
        }
        return key;
    }
}
