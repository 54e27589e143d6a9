package dev.anechoic.meshio.internal.msh;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The entities, nodes and elements of MSH 4.0 and 4.1. Groups belong to entities, and elements come in blocks by entity. */
final class Version4 {
    private static final int BATCH = 256;

    private final MeshRecords records;
    private final MshInput in;
    /** Whether it is 4.1, whose tags are as wide as its counts. */
    private final boolean wide;

    private final Map<Long, int[]> groups = new HashMap<>();
    private final Set<Long> modelGroups = new HashSet<>();
    private final Set<Integer> ghosts = new HashSet<>();
    private int highestDimension;
    private boolean hasElements;

    Version4(MeshRecords records, boolean wide) {
        this.records = records;
        this.wide = wide;
        in = records.in;
    }

    void readEntities(boolean partitioned) {
        if (hasElements) {
            throw in.error("the entities must come before the elements.");
        }
        if (partitioned) {
            count();
            for (int left = in.checked(count(), 2, "ghost entities"); left > 0; left--) {
                ghosts.add(in.integer());
                in.integer();
            }
        }
        long[] counts = {in.size(), in.size(), in.size(), in.size()};
        for (int dimension = 0; dimension <= 3; dimension++) {
            for (int left = in.checked(counts[dimension], 5, "entities"); left > 0; left--) {
                readEntity(dimension, partitioned);
            }
        }
    }

    private void readEntity(int dimension, boolean partitioned) {
        int tag = in.integer();
        boolean cut = false;
        if (partitioned) {
            cut = in.integer() > dimension;
            in.integer();
            readTags(count());
        }
        in.skipReals(dimension == 0 && wide ? 3 : 6);
        IntStream tags = Arrays.stream(readTags(in.size())).map(Math::abs).filter(group -> group != 0);
        // A cut between partitions carries the tags of the entity that it cuts. It must not join a boundary that has
        // the same number.
        int[] own = (cut ? tags.filter(group -> !modelGroups.contains(key(dimension, group))) : tags).toArray();
        for (int group : partitioned ? new int[0] : own) {
            modelGroups.add(key(dimension, group));
        }
        groups.put(key(dimension, tag), own);
        highestDimension = Math.max(highestDimension, dimension);
        if (dimension > 0) {
            readTags(in.size());
        }
    }

    void readNodes() {
        int blocks = in.checked(in.size(), 4, "blocks");
        int left = records.expectNodes(in.size());
        skipTagRange();
        for (int block = 0; block < blocks; block++) {
            int dimension = (int) (readEntityKey() >> 32);
            int parameters = in.integer() == 0 ? 0 : dimension;
            long[] tags = new long[in.checked(in.size(), 4, "nodes")];
            if (wide) {
                in.readAll(tags, true);
            }
            for (long tag : tags) {
                records.readNode(wide ? tag : in.integer());
                in.skipReals(parameters);
            }
            left -= tags.length;
        }
        requireNoneLeft(left, "nodes");
    }

    void readElements() {
        hasElements = true;
        int blocks = in.checked(in.size(), 4, "blocks");
        int left = in.checked(in.size(), 2, "elements");
        skipTagRange();
        for (int block = 0; block < blocks; block++) {
            long entity = readEntityKey();
            ElementType type = records.readType();
            int count = in.checked(in.size(), 1 + type.places().length, "elements");
            boolean ghost = type.dimension() == highestDimension && ghosts.contains((int) entity);
            int[] own = groups.getOrDefault(entity, new int[0]);
            records.builder.reserve(count, count * type.places().length);
            for (int done = 0; done < count; done += BATCH) {
                long[] numbers = new long[Math.min(BATCH, count - done) * (1 + type.places().length)];
                in.readAll(numbers, wide);
                if (!ghost) {
                    addCells(type, numbers, own);
                }
            }
            left -= count;
        }
        requireNoneLeft(left, "elements");
    }

    /** Each element is its tag followed by its nodes' tags. */
    private void addCells(ElementType type, long[] numbers, int[] own) {
        int[] places = type.places();
        long[] tags = new long[numbers.length / (1 + places.length)];
        int[] nodes = new int[tags.length * places.length];
        for (int cell = 0, at = 0; cell < tags.length; cell++) {
            tags[cell] = numbers[at++];
            for (int place : places) {
                nodes[cell * places.length + place] = records.nodeOf(tags[cell], numbers[at++]);
            }
        }
        int first = records.builder.addCells(type.cell(), tags, nodes);
        for (int group : own) {
            records.builder.addToGroup(group, first, tags.length);
        }
    }

    private void requireNoneLeft(int left, String things) {
        if (left != 0) {
            throw in.error(
                    "the blocks hold %d %s %s than the section announces. Save the mesh again.",
                    Math.abs(left), left > 0 ? "fewer" : "more", things);
        }
    }

    private void skipTagRange() {
        if (wide) {
            in.size();
            in.size();
        }
    }

    private long readEntityKey() {
        int first = wide ? records.readDimension() : in.integer();
        return wide ? key(first, in.integer()) : key(records.readDimension(), first);
    }

    /** A number that 4.0 stores as an integer and 4.1 as a size. */
    private long count() {
        return wide ? in.size() : in.integer();
    }

    private int[] readTags(long count) {
        int[] tags = new int[in.checked(count, 1, "tags")];
        Arrays.setAll(tags, i -> in.integer());
        return tags;
    }

    private static long key(int dimension, int tag) {
        return (long) dimension << 32 | Integer.toUnsignedLong(tag);
    }
}
