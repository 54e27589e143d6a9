package dev.anechoic.boundaries.bem;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.space.Element;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts the faces round each node into sheets. Faces are in one sheet at a node if a chain of joins leads between them there. */
final class NodeSheets {
    private final List<Element> faces;
    private final int[] starts;
    private final DisjointSets sets;

    NodeSheets(List<Element> faces) {
        this.faces = faces;
        starts = new int[faces.size() + 1];
        for (int e = 0; e < faces.size(); e++) {
            starts[e + 1] = starts[e] + faces.get(e).nodes().length;
        }
        sets = new DisjointSets(starts[faces.size()]);
        // A pole's node stands for several functions of one face.
        IntStream.range(0, faces.size()).forEach(e -> join(e, e, faces.get(e).nodes()));
    }

    /** Joins two faces at those of some nodes that they share, and tells whether there are any. */
    boolean join(int one, int other, int[] nodes) {
        int[] first = faces.get(one).nodes();
        int[] second = faces.get(other).nodes();
        boolean any = false;
        for (int a = 0; a < first.length; a++) {
            int node = first[a];
            for (int b = 0; b < second.length; b++) {
                if (second[b] == node && Arrays.stream(nodes).anyMatch(wanted -> wanted == node)) {
                    sets.join(starts[one] + a, starts[other] + b);
                    any = true;
                }
            }
        }
        return any;
    }

    /**
     * For each function of each face, the number of its node's copy, or -1 in the first sheet at that node.
     *
     * @param originals receives the node of each copy
     * @param taken the nodes at which even the first sheet needs a copy
     */
    int[][] copies(List<Integer> originals, BitSet taken) {
        BitSet seen = (BitSet) taken.clone();
        int[] ofSheet = new int[starts[faces.size()]];
        int[][] copies = new int[faces.size()][];
        for (int e = 0; e < faces.size(); e++) {
            int[] nodes = faces.get(e).nodes();
            copies[e] = new int[nodes.length];
            for (int a = 0; a < nodes.length; a++) {
                int sheet = sets.root(starts[e] + a);
                if (sheet == starts[e] + a) {
                    ofSheet[sheet] = seen.get(nodes[a]) ? originals.size() : -1;
                    if (ofSheet[sheet] >= 0) {
                        originals.add(nodes[a]);
                    }
                    seen.set(nodes[a]);
                }
                copies[e][a] = ofSheet[sheet];
            }
        }
        return copies;
    }
}
