package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A rectangle in the plane z = 0. Its sides are {@code xmin} to {@code ymax}, and together {@code outer}. */
@Plugin(name = "rectangle", summary = "A rectangle in the plane z = 0, aligned with the axes.")
public record Rectangle(
        @Option(value = "The corner with the least x and y.", unit = "m")
        double[] from,

        @Option(value = "The opposite corner.", unit = "m") double[] to,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells along x and y, in place of a size.")
        int @Nullable [] divisions,

        @Option(ShapeOptions.PLANE_CELLS) Shape cells)
        implements BuiltInShape {
    @NullUnmarked
    public Rectangle {
        GridMesher.check(from, to, 2);
        ShapeOptions.checkSizing(size, divisions, 2);
        ShapeOptions.checkCells(cells, Shape.TRIANGLE, Shape.QUADRILATERAL);
    }

    public Rectangle() {
        this(new double[2], new double[] {1, 1}, null, null, Shape.QUADRILATERAL);
    }

    /** The rectangle with a corner at the origin. */
    public static Rectangle of(double width, double height) {
        return between(new double[2], new double[] {width, height});
    }

    public static Rectangle between(double[] from, double[] to) {
        return new Rectangle(from.clone(), to.clone(), null, null, Shape.QUADRILATERAL);
    }

    public Rectangle size(double target) {
        return new Rectangle(from, to, target, null, cells);
    }

    public Rectangle divisions(int alongX, int alongY) {
        return new Rectangle(from, to, null, new int[] {alongX, alongY}, cells);
    }

    public Rectangle cells(Shape shape) {
        return new Rectangle(from, to, size, divisions, shape);
    }

    @Override
    public Mesh mesh() {
        return GridMesher.mesh("the rectangle", from, to, size, divisions, cells);
    }
}
