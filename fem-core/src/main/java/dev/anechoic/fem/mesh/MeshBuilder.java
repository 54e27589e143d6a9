package dev.anechoic.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Collects the nodes, cells and groups of a {@link Mesh}. */
public final class MeshBuilder {
    private final String name;
    private double[] coordinates = new double[48];
    private int nodeCount;
    private final List<CellType> types = new ArrayList<>();
    private int[] cellStarts = new int[17];
    private int[] cellNodes = new int[64];
    private long[] cellTags = new long[16];
    private final Map<Long, BitSet> members = new TreeMap<>();
    private final Map<Long, String> names = new HashMap<>();
    private final List<PeriodicLink> links = new ArrayList<>();

    MeshBuilder(String name) {
        this.name = name;
    }

    /** Adds a node and returns its index. */
    public int addNode(double x, double y, double z) {
        if (3 * nodeCount == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 2 * coordinates.length);
        }
        coordinates[3 * nodeCount] = x;
        coordinates[3 * nodeCount + 1] = y;
        coordinates[3 * nodeCount + 2] = z;
        return nodeCount++;
    }

    /** Adds a cell, tagged with its index plus one, and returns its index. */
    public int addCell(CellType type, int... nodes) {
        return addCell(types.size() + 1L, type, nodes);
    }

    /** Adds a cell and returns its index. The nodes are copied. */
    public int addCell(long tag, CellType type, int[] nodes) {
        int cell = types.size();
        boolean checked =
                cell > 0 && types.get(cell - 1).equals(type) && cellStarts[cell] - cellStarts[cell - 1] == nodes.length;
        if (!checked && nodes.length != type.nodeCount()) {
            throw new IllegalArgumentException(type + " has " + type.nodeCount() + " nodes, not " + nodes.length);
        }
        if (cell == cellTags.length) {
            cellTags = Arrays.copyOf(cellTags, 2 * cell);
            cellStarts = Arrays.copyOf(cellStarts, 2 * cell + 1);
        }
        int start = cellStarts[cell];
        if (start + nodes.length > cellNodes.length) {
            cellNodes = Arrays.copyOf(cellNodes, 2 * (start + nodes.length));
        }
        for (int i = 0; i < nodes.length; i++) {
            cellNodes[start + i] = Objects.checkIndex(nodes[i], nodeCount);
        }
        cellStarts[cell + 1] = start + nodes.length;
        cellTags[cell] = tag;
        types.add(type);
        return cell;
    }

    /** The nodes of a cell that was added. */
    public int[] nodes(int cell) {
        return Arrays.copyOfRange(cellNodes, cellStarts[cell], cellStarts[cell + 1]);
    }

    /** Puts a cell in the group that has this tag and the cell's dimension. */
    public void addToGroup(int tag, int cell) {
        long key = key(types.get(cell).shape().dimension(), tag);
        members.computeIfAbsent(key, unused -> new BitSet()).set(cell);
    }

    /** Puts a cell in the group that has this name and the cell's dimension, making it if it is new. */
    public void addToGroup(String group, int cell) {
        int dimension = types.get(cell).shape().dimension();
        int tag = 1;
        while (members.containsKey(key(dimension, tag)) && !group.equals(names.get(key(dimension, tag)))) {
            tag++;
        }
        nameGroup(dimension, tag, group);
        addToGroup(tag, cell);
    }

    public void nameGroup(int dimension, int tag, String group) {
        names.put(key(dimension, tag), group);
        members.computeIfAbsent(key(dimension, tag), unused -> new BitSet());
    }

    public void addPeriodicLink(PeriodicLink link) {
        links.add(link);
    }

    public Mesh build() {
        List<Group> groups = new ArrayList<>();
        members.forEach((key, cells) -> groups.add(new Group(
                (int) (key >> 32),
                key.intValue(),
                names.getOrDefault(key, ""),
                cells.stream().toArray())));
        int cellCount = types.size();
        return new Mesh(
                name,
                Arrays.copyOf(coordinates, 3 * nodeCount),
                types.toArray(CellType[]::new),
                Arrays.copyOf(cellStarts, cellCount + 1),
                Arrays.copyOf(cellNodes, cellStarts[cellCount]),
                Arrays.copyOf(cellTags, cellCount),
                List.copyOf(groups),
                List.copyOf(links));
    }

    private static long key(int dimension, int tag) {
        return ((long) dimension << 32) | Integer.toUnsignedLong(tag);
    }
}
