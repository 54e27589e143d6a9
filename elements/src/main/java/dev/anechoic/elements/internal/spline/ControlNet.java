package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;

/** The nodes of some patches: their control points, of which those that coincide on the patches' sides are one. */
final class ControlNet {
    private final List<Nurbs> patches;
    private final int[][] nodes;
    private final List<double[]> points = new ArrayList<>();

    ControlNet(List<Nurbs> patches) {
        this.patches = patches;
        nodes = new int[patches.size()][];
        PointTable shared = new PointTable(tolerance(patches));
        List<Integer> sharedNodes = new ArrayList<>();
        for (int p = 0; p < nodes.length; p++) {
            Nurbs patch = patches.get(p);
            nodes[p] = new int[patch.size()];
            // A patch of a lower dimension may lie wholly on the side of another.
            boolean lower = patches.stream().anyMatch(other -> other.dimension() > patch.dimension());
            for (int i = 0; i < patch.size(); i++) {
                int entry = lower || isOnSide(patch, i) ? shared.add(patch.controlPoint(i)) : -1;
                if (entry == sharedNodes.size()) {
                    sharedNodes.add(points.size());
                }
                nodes[p][i] = entry < 0 ? points.size() : sharedNodes.get(entry);
                if (nodes[p][i] == points.size()) {
                    points.add(patch.controlPoint(i));
                }
            }
        }
    }

    /** Points this close are one. It allows for files of about seven digits. */
    static double tolerance(List<Nurbs> patches) {
        double[] origin = patches.get(0).controlPoint(0);
        double extent = patches.stream()
                .mapToDouble(patch -> patch.extent() + Vectors.distance(origin, patch.controlPoint(0)))
                .max()
                .orElseThrow();
        if (extent == 0) {
            throw new InputException("All the control points coincide. Check the geometry.");
        }
        return 3e-7 * extent;
    }

    List<Nurbs> patches() {
        return patches;
    }

    int nodeCount() {
        return points.size();
    }

    int node(int patch, int controlPoint) {
        return nodes[patch][controlPoint];
    }

    double[] point(int node) {
        return points.get(node);
    }

    static int indexAlong(Nurbs patch, int controlPoint, int axis) {
        return controlPoint / patch.stride(axis) % patch.knots(axis).size();
    }

    private static boolean isOnSide(Nurbs patch, int controlPoint) {
        for (int axis = 0; axis < patch.dimension(); axis++) {
            if (indexAlong(patch, controlPoint, axis) % (patch.knots(axis).size() - 1) == 0) {
                return true;
            }
        }
        return false;
    }
}
