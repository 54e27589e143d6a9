package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.Arrays;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A box. Its faces are {@code xmin} to {@code zmax}, and together {@code outer}. */
@Plugin(name = "box", summary = "A box aligned with the axes.")
public record Box(
        @Option(value = "The corner with the least x, y and z.", unit = "m")
        double[] from,

        @Option(value = "The opposite corner.", unit = "m") double[] to,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells along x, y and z, in place of a size.")
        int @Nullable [] divisions,

        @Option("The cells: tetrahedron, hexahedron, prism or pyramid.")
        Shape cells)
        implements BuiltInShape {
    @NullUnmarked
    public Box {
        GridMesher.check(from, to, 3);
        ShapeOptions.checkSizing(size, divisions, 3);
        ShapeOptions.checkCells(cells, Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID);
    }

    public Box() {
        this(new double[3], new double[] {1, 1, 1}, null, null, Shape.HEXAHEDRON);
    }

    /** The box with a corner at the origin. */
    public static Box of(double x, double y, double z) {
        return between(new double[3], new double[] {x, y, z});
    }

    public static Box between(double[] from, double[] to) {
        return new Box(from.clone(), to.clone(), null, null, Shape.HEXAHEDRON);
    }

    public Box size(double target) {
        return new Box(from, to, target, null, cells);
    }

    public Box divisions(int alongX, int alongY, int alongZ) {
        return new Box(from, to, null, new int[] {alongX, alongY, alongZ}, cells);
    }

    public Box cells(Shape shape) {
        return new Box(from, to, size, divisions, shape);
    }

    @Override
    public Mesh mesh() {
        return GridMesher.mesh("the box", from, to, size, divisions, cells);
    }

    @Override
    public double cellsAcross() {
        return Arrays.stream(GridMesher.counts(from, to, size, divisions))
                .sorted()
                .limit(2)
                .asDoubleStream()
                .reduce(1, (a, b) -> a * b);
    }
}
