package dev.anechoic.meshio.internal.msh;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.PeriodicLink;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The records that all versions of the format share, and the mesh that they add up to. */
final class MeshRecords {
    final MshInput in;
    final MeshBuilder builder;
    private final TagIndex nodes = new TagIndex();
    private int nodeCount;

    MeshRecords(MshInput in, String name) {
        this.in = in;
        builder = Mesh.builder(name);
    }

    int nodeCount() {
        return nodeCount;
    }

    /** Checks the announced number of nodes, and makes room for their tags. */
    int expectNodes(long announced) {
        int count = in.checked(announced, 4, "nodes");
        nodes.expect(count);
        return count;
    }

    /** Reads the coordinates of the node with this tag. */
    void readNode(long tag) {
        if (nodes.get(tag) >= 0) {
            throw in.error("node %d is defined twice.", tag);
        }
        nodes.put(tag, builder.addNode(in.real(), in.real(), in.real()));
        nodeCount++;
    }

    int readDimension() {
        int dimension = in.integer();
        if (dimension < 0 || dimension > 3) {
            throw in.error("a dimension must be from 0 to 3, but is %d.", dimension);
        }
        return dimension;
    }

    ElementType readType() {
        int number = in.integer();
        ElementType type = ElementType.of(number);
        if (type == null) {
            throw in.error(
                    "element type %d is not supported. Use lines, triangles, quadrilaterals, tetrahedra, prisms or hexahedra up to order 5, and pyramids up to order 2.",
                    number);
        }
        return type;
    }

    /** Reads an element's node tags, and stores their indices in our order. */
    void readCell(long tag, ElementType type, boolean wide, int[] cell) {
        for (int place : type.places()) {
            cell[place] = nodeOf(tag, wide ? in.size() : in.integer());
        }
    }

    /** The index of a node that an element names. */
    int nodeOf(long element, long node) {
        int index = nodes.get(node);
        if (index < 0) {
            throw in.error("element %d uses node %d, which the file does not define.", element, node);
        }
        return index;
    }

    void readNames() {
        for (int left = in.checked(in.integer(), 3, "names"); left > 0; left--) {
            int dimension = readDimension();
            int tag = in.integer();
            String name = in.restOfLine();
            boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
            builder.nameGroup(
                    dimension,
                    Math.abs(tag),
                    quoted ? name.substring(1, name.length() - 1).strip() : name);
        }
    }

    /** Reads the links of version 4.1 if {@code wide}, and else those of the older versions. */
    void readPeriodic(boolean wide) {
        for (int left = in.checked(wide ? in.size() : in.integer(), 4, "links"); left > 0; left--) {
            int dimension = readDimension();
            in.integer();
            in.integer();
            double[] affine = null;
            if (wide) {
                int values = in.checked(in.size(), 1, "numbers");
                if (values == 16) {
                    affine = readAffine();
                } else {
                    in.skipReals(values);
                }
            } else if (!in.isBinary() && Character.toUpperCase(in.peek()) == 'A') {
                in.word();
                affine = readAffine();
            }
            long count = in.size();
            // In binary 4.0 a negative count stands for the word "Affine".
            if (count < 0 && !wide) {
                affine = readAffine();
                count = in.size();
            }
            readPairs(dimension, in.checked(count, 2, "pairs"), wide, affine);
        }
    }

    private double[] readAffine() {
        double[] affine = new double[16];
        Arrays.setAll(affine, i -> in.real());
        return affine;
    }

    /** Gmsh also lists pairs on entities that it did not save; those are left out. */
    private void readPairs(int dimension, int count, boolean wide, double @Nullable [] affine) {
        IntStream.Builder copies = IntStream.builder();
        IntStream.Builder masters = IntStream.builder();
        for (int pair = 0; pair < count; pair++) {
            int copy = nodes.get(wide ? in.size() : in.integer());
            int master = nodes.get(wide ? in.size() : in.integer());
            if (copy >= 0 && master >= 0) {
                copies.add(copy);
                masters.add(master);
            }
        }
        builder.addPeriodicLink(new PeriodicLink(
                dimension, copies.build().toArray(), masters.build().toArray(), affine));
    }
}
