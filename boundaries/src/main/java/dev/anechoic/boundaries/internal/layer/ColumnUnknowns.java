package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The unknowns of a field above the nodes of a boundary. Columns that share a node and a family of sweeps share them. */
public final class ColumnUnknowns {
    private static final int MOST_FAMILIES = 64;

    private final Assembly assembly;
    private final Field field;

    /** For each set of steps outwards, the first unknown above each node. */
    private final Map<Long, Map<Integer, Integer>> levels = new LinkedHashMap<>();

    public ColumnUnknowns(Assembly assembly, Field field) {
        this.assembly = assembly;
        this.field = field;
    }

    /** The digits of a number, the lowest first. */
    public static int[] digits(int number, int base, int count) {
        int[] digits = new int[count];
        for (int j = 0, rest = number; j < count; j++, rest /= base) {
            digits[j] = rest % base;
        }
        return digits;
    }

    /**
     * The unknowns of one cell of a column, in the order of an element matrix. Level 0 is the boundary itself.
     *
     * @param lowest the cell's first level along each sweep
     * @param count the number of its levels along each
     * @param held the level that is held at zero, or -1
     */
    public int[] of(ExtrudedEntity column, int[] lowest, int count, int held) {
        int[] nodes = column.base().nodes();
        int stack = (int) Math.pow(count, lowest.length);
        int[] unknowns = new int[field.components() * stack * nodes.length];
        for (int level = 0; level < stack; level++) {
            int[] steps = digits(level, count, lowest.length);
            long key = 0;
            boolean fixed = false;
            for (int j = 0; j < lowest.length; j++) {
                int height = lowest[j] + steps[j];
                fixed |= height == held;
                key = height == 0
                        ? key
                        : (key << 20)
                                + (long) height * MOST_FAMILIES
                                + column.sweeps().get(j).family();
            }
            Map<Integer, Integer> firsts = key == 0 ? null : levels.computeIfAbsent(key, unused -> new HashMap<>());
            for (int a = 0; a < nodes.length; a++) {
                int first = firsts == null
                        ? assembly.unknowns().at(field, nodes[a], 0)
                        : firsts.computeIfAbsent(
                                nodes[a], unused -> assembly.unknowns().extra(field.components()));
                for (int component = 0; component < field.components(); component++) {
                    unknowns[(component * stack + level) * nodes.length + a] = first + component;
                    if (fixed) {
                        assembly.constraints().fix(first + component);
                    }
                }
            }
        }
        return unknowns;
    }

    /** Carries the supports of the rim up through all the levels. */
    public void repeatConstraints() {
        for (Map<Integer, Integer> firsts : levels.values()) {
            int[] from = new int[field.components() * firsts.size()];
            int[] copy = new int[from.length];
            int at = 0;
            for (Map.Entry<Integer, Integer> entry : firsts.entrySet()) {
                for (int component = 0; component < field.components(); component++, at++) {
                    from[at] = assembly.unknowns().at(field, entry.getKey(), component);
                    copy[at] = entry.getValue() + component;
                }
            }
            assembly.constraints().repeat(from, List.of(copy));
        }
    }
}
