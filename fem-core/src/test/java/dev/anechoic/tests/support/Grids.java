package dev.anechoic.tests.support;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Meshes of rectangles on given grid lines. */
public final class Grids {
    private Grids() {}

    /** Evenly spaced lines, with both ends. */
    public static double[] even(double from, double to, int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> from + (to - from) * i / cells)
                .toArray();
    }

    /** Some lines, with more that close in on a few of them from both sides by thirds. */
    public static double[] graded(double[] lines, double first, int levels, double... at) {
        DoubleStream extra = Arrays.stream(at)
                .flatMap(line -> IntStream.range(0, 2 * levels)
                        .mapToDouble(i -> line + (i % 2 == 0 ? first : -first) / Math.pow(3, i >> 1)));
        return DoubleStream.concat(Arrays.stream(lines), extra)
                .filter(line -> line >= lines[0] && line <= lines[lines.length - 1])
                .sorted()
                .distinct()
                .toArray();
    }

    /** Each namer gives the group of the cell or the edge with a midpoint, or an empty name to leave it out. */
    public static Mesh of(double[] xs, double[] ys, Namer cells, Namer edges) {
        MeshBuilder builder = Mesh.builder("grid");
        for (double y : ys) {
            for (double x : xs) {
                builder.addNode(x, y, 0);
            }
        }
        int row = xs.length;
        for (int j = 0; j < ys.length; j++) {
            for (int i = 0; i < row; i++) {
                int at = j * row + i;
                if (i > 0 && j > 0) {
                    add(
                            builder,
                            cells.at((xs[i - 1] + xs[i]) / 2, (ys[j - 1] + ys[j]) / 2),
                            Shape.QUADRILATERAL,
                            at - row - 1,
                            at - row,
                            at,
                            at - 1);
                }
                if (i > 0) {
                    add(builder, edges.at((xs[i - 1] + xs[i]) / 2, ys[j]), Shape.LINE, at - 1, at);
                }
                if (j > 0) {
                    add(builder, edges.at(xs[i], (ys[j - 1] + ys[j]) / 2), Shape.LINE, at - row, at);
                }
            }
        }
        return builder.build();
    }

    /** A square about the origin, with the boundary {@code outer}. */
    public static Mesh square(double half, int divisions, Namer cells) {
        double[] lines = even(-half, half, divisions);
        return of(lines, lines, cells, (x, y) -> Math.max(Math.abs(x), Math.abs(y)) > half * (1 - 1e-9) ? "outer" : "");
    }

    private static void add(MeshBuilder builder, String group, Shape shape, int... nodes) {
        if (!group.isEmpty()) {
            builder.addToGroup(group, builder.addCell(CellType.of(shape, 1), nodes));
        }
    }

    /** Names a place. */
    @FunctionalInterface
    public interface Namer {
        String at(double x, double y);
    }
}
