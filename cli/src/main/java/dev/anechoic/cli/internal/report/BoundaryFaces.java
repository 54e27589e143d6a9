package dev.anechoic.cli.internal.report;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import java.util.Arrays;

/** Finds the sides of solid cells that no other of them shares. It goes by position, so cells need not share nodes. */
final class BoundaryFaces {
    private BoundaryFaces() {}

    /** For each cell, one bit for each side that is on the skin. */
    static byte[] of(Mesh mesh, int[] cells, double size) {
        long[] keys = new long[6 * cells.length];
        for (int i = 0; i < cells.length; i++) {
            Shape shape = mesh.shape(cells[i]);
            for (int side = 0; side < shape.sideCount(); side++) {
                for (int vertex : shape.side(side)) {
                    keys[6 * i + side] += hash(mesh, mesh.node(cells[i], vertex), 1.37e-7 * size);
                }
            }
        }
        long[] sorted = keys.clone();
        Arrays.sort(sorted);
        byte[] masks = new byte[cells.length];
        for (int i = 0; i < keys.length; i++) {
            int at = keys[i] == 0 ? -1 : Arrays.binarySearch(sorted, keys[i]);
            if (at >= 0
                    && (at == 0 || sorted[at - 1] != keys[i])
                    && (at == sorted.length - 1 || sorted[at + 1] != keys[i])) {
                masks[i / 6] |= (byte) (1 << (i % 6));
            }
        }
        return masks;
    }

    /** A well-mixed number for the box of a grid that a node lies in. */
    static long hash(Mesh mesh, int node, double spacing) {
        long hash = 1;
        for (int axis = 0; axis < 3; axis++) {
            hash = (hash + Math.round(mesh.coordinate(node, axis) / spacing)) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
        }
        return hash ^ (hash >>> 32);
    }
}
