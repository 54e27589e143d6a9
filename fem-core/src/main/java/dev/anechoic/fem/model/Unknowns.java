package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The numbering of the unknowns: each field's components at the nodes where it lives, and any extra ones. */
public final class Unknowns {
    private final int nodeCount;

    /** Per field, the first of each node's unknowns, or -1. */
    private final Map<Field, int[]> firsts = new LinkedHashMap<>();

    private int count;

    Unknowns(int nodeCount) {
        this.nodeCount = nodeCount;
    }

    public int count() {
        return count;
    }

    public List<Field> fields() {
        return List.copyOf(firsts.keySet());
    }

    /** Gives a field unknowns at those of the nodes that have none yet. */
    public void allocate(Field field, int[] nodes) {
        int[] first = firsts.computeIfAbsent(field, unused -> {
            int[] none = new int[nodeCount];
            Arrays.fill(none, -1);
            return none;
        });
        for (int node : nodes) {
            if (first[node] < 0) {
                first[node] = extra(field.components());
            }
        }
    }

    /** Makes unknowns that belong to no node, numbered in a row, and returns the first. */
    public int extra(int howMany) {
        count += howMany;
        return count - howMany;
    }

    public boolean has(Field field, int node) {
        int[] first = firsts.get(field);
        return first != null && first[node] >= 0;
    }

    /** Whether a field lives on the whole of an element. */
    public boolean covers(Field field, Element element) {
        return Arrays.stream(element.nodes()).allMatch(node -> has(field, node));
    }

    /** The unknown of one component of a field at a node. */
    public int at(Field field, int node, int component) {
        int[] first = firsts.get(field);
        if (first == null || first[node] < 0) {
            throw absent(field);
        }
        return first[node] + Objects.checkIndex(component, field.components());
    }

    /** A field's unknowns at some nodes, in the order of an element matrix: component × nodes + node. */
    public int[] of(Field field, int[] nodes) {
        int[] first = firsts.get(field);
        int[] unknowns = new int[field.components() * nodes.length];
        for (int a = 0; a < nodes.length; a++) {
            if (first == null || first[nodes[a]] < 0) {
                throw absent(field);
            }
            for (int component = 0; component < field.components(); component++) {
                unknowns[component * nodes.length + a] = first[nodes[a]] + component;
            }
        }
        return unknowns;
    }

    /** The unknowns of several fields on an element, one field after another. */
    public int[] of(List<Field> fields, Element element) {
        return fields.size() == 1
                ? of(fields.get(0), element.nodes())
                : fields.stream()
                        .flatMapToInt(field -> Arrays.stream(of(field, element.nodes())))
                        .toArray();
    }

    /** The unknowns at nodes of the fields that are pressures. */
    public BitSet pressures() {
        BitSet pressures = new BitSet();
        firsts.forEach((field, first) -> Arrays.stream(first)
                .filter(row -> row >= 0 && field.isPressure())
                .forEach(row -> pressures.set(row, row + field.components())));
        return pressures;
    }

    private static InputException absent(Field field) {
        return InputException.of(
                "This needs the field '%s', which no region has there. Check the group, and the physics next to it.",
                field.name());
    }
}
