package dev.anechoic.meshio.internal.msh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** A map from tags to indices: an array while the tags are about as dense as files usually have them, and a hash map for the rest. */
final class TagIndex {
    private int[] dense = new int[1024];
    private final Map<Long, Integer> sparse = new HashMap<>();

    /** Makes room for the tags up to this one. */
    void expect(int highest) {
        if (highest >= dense.length) {
            dense = Arrays.copyOf(dense, highest + 1);
        }
    }

    void put(long tag, int index) {
        if (tag >= dense.length && tag < 4L * index) {
            expect((int) Math.min(2 * tag, Integer.MAX_VALUE / 2));
        }
        if (tag >= 0 && tag < dense.length) {
            dense[(int) tag] = index + 1;
        } else {
            sparse.put(tag, index);
        }
    }

    /** The index of a tag, or -1. */
    int get(long tag) {
        int index = tag >= 0 && tag < dense.length ? dense[(int) tag] - 1 : -1;
        return index >= 0 || sparse.isEmpty() ? index : sparse.getOrDefault(tag, -1);
    }
}
