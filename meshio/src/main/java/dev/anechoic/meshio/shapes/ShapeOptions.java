package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The checks and the sizing rule that the shapes share. */
final class ShapeOptions {
    static final String SIZE = "The target length of a cell's edge; by default a tenth of the shape's extent.";
    static final String ORDER = "The polynomial order of the curved cells, from 1 to 5.";
    static final String ANGLES =
            "The start and end of a sector, counter-clockwise from the x axis; by default the full circle.";
    static final String PLANE_CELLS = "The cells: triangle or quadrilateral.";

    private ShapeOptions() {}

    static void checkSizing(@Nullable Double size, int @Nullable [] divisions, int axes) {
        if (size != null) {
            Require.positive("size", size);
            Require.that("divisions", divisions == null, "cannot be given together with 'size'; remove one");
        }
        if (divisions != null) {
            Require.that("divisions", divisions.length == axes, "must list " + axes + " whole numbers");
            Arrays.stream(divisions).forEach(count -> Require.between("divisions", count, 1, 10_000_000));
        }
    }

    static void checkCells(Shape cells, Shape... allowed) {
        String names = Arrays.toString(allowed).toLowerCase(Locale.ROOT);
        Require.that("cells", List.of(allowed).contains(cells), "must be one of " + names);
    }

    static void checkRadii(double inner, double outer) {
        Require.positive("inner_radius", inner);
        Require.positive("outer_radius", outer);
        Require.that("outer_radius", outer > inner, "must be larger than 'inner_radius'");
    }

    /** The cells along a length, for a size that is by default a tenth of the extent. */
    static int count(double length, @Nullable Double size, double extent) {
        return atLeast(length / (size == null ? extent / 10 : size));
    }

    /** Rounds up, forgiving round-off, to a count small enough to multiply by an order. */
    static int atLeast(double count) {
        return (int) Math.min(1e8, Math.max(1, Math.ceil(count - 1e-9)));
    }
}
