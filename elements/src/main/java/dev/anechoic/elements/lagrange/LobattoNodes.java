package dev.anechoic.elements.lagrange;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Interpolation nodes with a small Lebesgue constant: Gauss-Lobatto points along lines, and on simplices
 * their recursive blend (T. Isaac, "Recursive, parameter-free, explicitly defined interpolation nodes for
 * simplices"). They are symmetric, and a cell's nodes on a side are that side's own.
 */
final class LobattoNodes {
    private static final Map<Integer, double[]> LINES = new ConcurrentHashMap<>();

    private LobattoNodes() {}

    static double[] position(Shape shape, int order, int[] index) {
        if (shape == Shape.PYRAMID) {
            return inPyramid(order, index);
        }
        int simplexAxes = switch (shape) {
            case TETRAHEDRON -> 3;
            case TRIANGLE, PRISM -> 2;
            default -> 0;
        };
        int[] barycentric = Arrays.copyOf(index, simplexAxes + 1);
        barycentric[simplexAxes] = order - Arrays.stream(index, 0, simplexAxes).sum();
        double[] position = Arrays.copyOf(blend(barycentric), 3);
        for (int axis = simplexAxes; axis < 3; axis++) {
            position[axis] = line(order)[index[axis]];
        }
        return position;
    }

    /** A node on a side is that side's own, and one inside lies on the even lattice. */
    private static double[] inPyramid(int order, int[] index) {
        double[] even =
                Arrays.stream(index).mapToDouble(i -> (double) i / order).toArray();
        for (int side = 0; side < Shape.PYRAMID.sideCount(); side++) {
            Shape shape = Shape.PYRAMID.sideShape(side);
            for (int[] onSide : CellType.of(shape, order).lattice()) {
                double[] place = Arrays.stream(onSide)
                        .mapToDouble(i -> (double) i / order)
                        .toArray();
                if (Vectors.distance(Shape.PYRAMID.fromSide(side, place), even) < 0.5 / order) {
                    return Shape.PYRAMID.fromSide(side, position(shape, order, onSide));
                }
            }
        }
        return even;
    }

    /** A weighted mean of the nodes that the index gives on each side when one entry is left out. */
    private static double[] blend(int[] index) {
        if (index.length == 1) {
            return new double[] {1};
        }
        int order = 0;
        for (int entry : index) {
            order += entry;
        }
        double[] sum = new double[index.length];
        double total = 0;
        for (int omitted = 0; omitted < index.length; omitted++) {
            int[] rest = Arrays.copyOf(index, index.length - 1);
            System.arraycopy(index, omitted + 1, rest, omitted, rest.length - omitted);
            double weight = line(order)[order - index[omitted]];
            double[] onSide = blend(rest);
            for (int i = 0; i < rest.length; i++) {
                sum[i < omitted ? i : i + 1] += weight * onSide[i];
            }
            total += weight;
        }
        for (int i = 0; i < sum.length; i++) {
            sum[i] /= total;
        }
        return sum;
    }

    private static double[] line(int order) {
        return LINES.computeIfAbsent(order, Gauss::lobattoPoints);
    }
}
