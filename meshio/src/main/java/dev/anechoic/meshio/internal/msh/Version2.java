package dev.anechoic.meshio.internal.msh;

import java.util.Arrays;

/** The nodes and elements of MSH 2. It repeats an element for each of its groups, so equal elements are merged. */
final class Version2 {
    private final MeshRecords records;
    private final MshInput in;
    private final boolean binary;
    /** The cells that share a lowest node form a chain: where each starts, and each cell's successor, plus one. */
    private int[] heads = new int[0];

    private int[] successors = new int[16];
    private long[] digests = new long[16];

    Version2(MeshRecords records, boolean binary) {
        this.records = records;
        this.binary = binary;
        in = records.in;
    }

    void readNodes(boolean parametric) {
        int count = records.expectNodes(in.size());
        in.startData(binary);
        for (int node = 0; node < count; node++) {
            records.readNode(binary ? in.integer() : in.size());
            if (parametric) {
                int dimension = records.readDimension();
                in.integer();
                in.skipReals(dimension % 3);
            }
        }
    }

    void readElements() {
        int left = in.checked(in.size(), 4, "elements");
        heads = Arrays.copyOf(heads, records.nodeCount());
        in.startData(binary);
        while (left > 0) {
            long tag = binary ? 0 : in.size();
            ElementType type = records.readType();
            int count = binary ? in.checked(in.integer(), 2, "elements") : 1;
            int labels = in.checked(in.integer(), 1, "tags");
            if (count > left) {
                throw in.error("a block has more elements than the section announces.");
            }
            for (int i = 0; i < count; i++) {
                readElement(binary ? in.integer() : tag, type, labels);
            }
            left -= count;
        }
    }

    /** The first label is the group. The others give the entity and the partitions, which do not matter. */
    private void readElement(long tag, ElementType type, int labels) {
        int group = labels > 0 ? Math.abs(in.integer()) : 0;
        for (int i = 1; i < labels; i++) {
            in.integer();
        }
        int[] nodes = new int[type.places().length];
        records.readCell(tag, type, !binary, nodes);
        int cell = findOrAdd(tag, type, nodes);
        if (group != 0) {
            records.builder.addToGroup(group, cell);
        }
    }

    private int findOrAdd(long tag, ElementType type, int[] nodes) {
        int lowest = nodes[0];
        long digest = type.number();
        for (int node : nodes) {
            lowest = Math.min(lowest, node);
            digest += (long) node * node << 8;
        }
        for (int cell = heads[lowest] - 1; cell >= 0; cell = successors[cell] - 1) {
            if (digests[cell] == digest && Arrays.equals(sorted(records.builder.nodes(cell)), sorted(nodes))) {
                return cell;
            }
        }
        int cell = records.builder.addCell(tag, type.cell(), nodes);
        if (cell == successors.length) {
            successors = Arrays.copyOf(successors, 2 * cell);
            digests = Arrays.copyOf(digests, 2 * cell);
        }
        digests[cell] = digest;
        successors[cell] = heads[lowest];
        heads[lowest] = cell + 1;
        return cell;
    }

    private static int[] sorted(int[] nodes) {
        return Arrays.stream(nodes).sorted().toArray();
    }
}
