package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/** A stretch of the x axis. Its ends are the groups {@code xmin} and {@code xmax}, and together {@code outer}. */
@Plugin(name = "line", summary = "A stretch of the x axis, in equal cells.")
public record Line(
        @Option(value = "The x of its start.", unit = "m") double from,
        @Option(value = "The x of its end.", unit = "m") double to,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells, in place of a size.") @Nullable
        Integer divisions)
        implements BuiltInShape {
    public Line {
        GridMesher.check(new double[] {from}, new double[] {to}, 1);
        ShapeOptions.checkSizing(size, divisions == null ? null : new int[] {divisions}, 1);
    }

    public Line() {
        this(0, 1, null, null);
    }

    public static Line of(double from, double to) {
        return new Line(from, to, null, null);
    }

    public Line size(double target) {
        return new Line(from, to, target, null);
    }

    public Line divisions(int count) {
        return new Line(from, to, null, count);
    }

    @Override
    public Mesh mesh() {
        int[] counts = divisions == null ? null : new int[] {divisions};
        return GridMesher.mesh("the line", new double[] {from}, new double[] {to}, size, counts, Shape.LINE);
    }
}
