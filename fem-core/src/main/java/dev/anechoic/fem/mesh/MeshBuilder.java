package dev.anechoic.fem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
    private final ArrayList<CellType> types = new ArrayList<>();
    private int[] cellStarts = new int[17];
    private int[] cellNodes = new int[64];
    private long[] cellTags = new long[16];
    private final Map<Long, Members> members = new TreeMap<>();
    private final Map<Long, String> names = new HashMap<>();
    private final Map<List<Object>, Integer> tagsByName = new HashMap<>();
    /** For each dimension, a tag below which all are taken. */
    private final int[] freeTags = {1, 1, 1, 1};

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

    public int addNode(double[] position) {
        return addNode(position[0], position[1], position[2]);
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
        reserve(1, nodes.length);
        int start = cellStarts[cell];
        for (int i = 0; i < nodes.length; i++) {
            cellNodes[start + i] = Objects.checkIndex(nodes[i], nodeCount);
        }
        cellStarts[cell + 1] = start + nodes.length;
        cellTags[cell] = tag;
        types.add(type);
        return cell;
    }

    /** Adds cells of one type with these tags, and their nodes one cell after another. Returns the first one's index. */
    public int addCells(CellType type, long[] tags, int[] nodes) {
        int size = type.nodeCount();
        if (nodes.length != size * tags.length) {
            throw new IllegalArgumentException(type + " has " + size + " nodes to each cell");
        }
        for (int node : nodes) {
            Objects.checkIndex(node, nodeCount);
        }
        int first = types.size();
        reserve(tags.length, nodes.length);
        System.arraycopy(tags, 0, cellTags, first, tags.length);
        System.arraycopy(nodes, 0, cellNodes, cellStarts[first], nodes.length);
        for (int cell = first; cell < first + tags.length; cell++) {
            cellStarts[cell + 1] = cellStarts[cell] + size;
        }
        types.addAll(Collections.nCopies(tags.length, type));
        return first;
    }

    /** Makes room for so many more cells, with so many nodes in all. */
    public void reserve(int cells, int nodes) {
        int count = types.size();
        if (count + cells > cellTags.length) {
            cellTags = Arrays.copyOf(cellTags, Math.max(count + cells, 2 * count));
            cellStarts = Arrays.copyOf(cellStarts, cellTags.length + 1);
            types.ensureCapacity(cellTags.length);
        }
        int used = cellStarts[count];
        if (used + nodes > cellNodes.length) {
            cellNodes = Arrays.copyOf(cellNodes, Math.max(used + nodes, 2 * used));
        }
    }

    /** The nodes of a cell that was added. */
    public int[] nodes(int cell) {
        return Arrays.copyOfRange(cellNodes, cellStarts[cell], cellStarts[cell + 1]);
    }

    /** Puts a cell in the group that has this tag and the cell's dimension. */
    public void addToGroup(int tag, int cell) {
        addToGroup(tag, cell, 1);
    }

    /** Puts a run of cells of one dimension in the group that has this tag. */
    public void addToGroup(int tag, int firstCell, int count) {
        long key = key(types.get(firstCell).shape().dimension(), tag);
        members.computeIfAbsent(key, unused -> new Members()).add(firstCell, count);
    }

    /** Puts a cell in the group that has this name and the cell's dimension, making it if it is new. */
    public void addToGroup(String group, int cell) {
        int dimension = types.get(cell).shape().dimension();
        while (members.containsKey(key(dimension, freeTags[dimension]))) {
            freeTags[dimension]++;
        }
        int tag = tagsByName.getOrDefault(List.of(dimension, group), freeTags[dimension]);
        nameGroup(dimension, tag, group);
        addToGroup(tag, cell);
    }

    public void nameGroup(int dimension, int tag, String group) {
        String former = names.put(key(dimension, tag), group);
        if (former != null && !former.equals(group)) {
            tagsByName.remove(List.of(dimension, former), tag);
        }
        tagsByName.putIfAbsent(List.of(dimension, group), tag);
        members.computeIfAbsent(key(dimension, tag), unused -> new Members());
    }

    /** Forgets the groups that have a name but no cells, unless all are so: that is a fault worth showing. */
    public void dropEmptyGroups() {
        if (!members.values().stream().allMatch(Members::isEmpty)) {
            members.values().removeIf(Members::isEmpty);
        }
    }

    public void addPeriodicLink(PeriodicLink link) {
        links.add(link);
    }

    public Mesh build() {
        List<Group> groups = new ArrayList<>();
        members.forEach((key, cells) ->
                groups.add(new Group((int) (key >> 32), key.intValue(), names.getOrDefault(key, ""), cells.rising())));
        int cellCount = types.size();
        return new Mesh(
                name,
                Arrays.copyOf(coordinates, 3 * nodeCount),
                types.toArray(CellType[]::new),
                // A full array can be shared, because adding to it would replace it.
                cellTags.length == cellCount ? cellStarts : Arrays.copyOf(cellStarts, cellCount + 1),
                cellNodes.length == cellStarts[cellCount] ? cellNodes : Arrays.copyOf(cellNodes, cellStarts[cellCount]),
                cellTags.length == cellCount ? cellTags : Arrays.copyOf(cellTags, cellCount),
                List.copyOf(groups),
                List.copyOf(links));
    }

    private static long key(int dimension, int tag) {
        return ((long) dimension << 32) | Integer.toUnsignedLong(tag);
    }

    /** The cells of a group, as they were added. */
    private static final class Members {
        private int[] cells = new int[1];
        private int size;
        private boolean sorted = true;

        void add(int first, int count) {
            sorted &= size == 0 || cells[size - 1] < first;
            if (size + count > cells.length) {
                cells = Arrays.copyOf(cells, Math.max(size + count, 2 * size));
            }
            for (int i = 0; i < count; i++) {
                cells[size++] = first + i;
            }
        }

        boolean isEmpty() {
            return size == 0;
        }

        int[] rising() {
            return sorted
                    ? Arrays.copyOf(cells, size)
                    : Arrays.stream(cells, 0, size).sorted().distinct().toArray();
        }
    }
}
