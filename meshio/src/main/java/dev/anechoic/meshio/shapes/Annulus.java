package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A ring about the origin in the plane z = 0, between the circles {@code inner} and {@code outer}. A sector
 * also has the straight edges {@code start} and {@code end}.
 */
@Plugin(name = "annulus", summary = "A ring about the origin in the plane z = 0, or a sector of one.")
public record Annulus(
        @Option(value = "The radius of the hole.", unit = "m")
        double innerRadius,

        @Option(value = "The radius of the rim.", unit = "m")
        double outerRadius,

        @Option(value = ShapeOptions.ANGLES, unit = "degree")
        double @Nullable [] angles,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells along the radius and along the arc, in place of a size.")
        int @Nullable [] divisions,

        @Option(ShapeOptions.PLANE_CELLS) Shape cells,
        @Option(ShapeOptions.ORDER) int geometryOrder)
        implements BuiltInShape {
    @NullUnmarked
    public Annulus {
        ShapeOptions.checkRadii(innerRadius, outerRadius);
        ShapeOptions.checkSizing(size, divisions, 2);
        ShapeOptions.checkCells(cells, Shape.TRIANGLE, Shape.QUADRILATERAL);
        Require.between("geometry_order", geometryOrder, 1, 5);
        Arc.of(angles);
    }

    public Annulus() {
        this(1, 2, null, null, null, Shape.QUADRILATERAL, 4);
    }

    public static Annulus of(double innerRadius, double outerRadius) {
        return new Annulus(innerRadius, outerRadius, null, null, null, Shape.QUADRILATERAL, 4);
    }

    /** The sector between two angles, in degrees. */
    public Annulus angles(double start, double end) {
        return new Annulus(innerRadius, outerRadius, new double[] {start, end}, size, divisions, cells, geometryOrder);
    }

    public Annulus size(double target) {
        return new Annulus(innerRadius, outerRadius, angles, target, null, cells, geometryOrder);
    }

    public Annulus divisions(int radial, int around) {
        return new Annulus(innerRadius, outerRadius, angles, null, new int[] {radial, around}, cells, geometryOrder);
    }

    public Annulus cells(Shape shape) {
        return new Annulus(innerRadius, outerRadius, angles, size, divisions, shape, geometryOrder);
    }

    public Annulus geometryOrder(int order) {
        return new Annulus(innerRadius, outerRadius, angles, size, divisions, cells, order);
    }

    @Override
    public Mesh mesh() {
        Arc arc = Arc.of(angles);
        int[] counts = divisions != null ? divisions : countsFromSize(arc);
        Require.that("divisions", arc.span() <= 120.0 * counts[1], "must give each cell at most 120 degrees of arc");
        int across = counts[0] * geometryOrder;
        int around = counts[1] * geometryOrder;
        var mesher = new PatchMesher("the annulus", cells, geometryOrder);
        mesher.boundary(at -> at[0] == 0, "inner");
        mesher.boundary(at -> at[0] == across, "outer");
        if (!arc.closed()) {
            mesher.boundary(at -> at[1] == 0, "start");
            mesher.boundary(at -> at[1] == around, "end");
        }
        return mesher.mesh(List.of(new StructuredPatch(
                false,
                counts,
                at -> new double[] {at[0], arc.closed() ? at[1] % around : at[1]},
                at -> arc.point(innerRadius + (outerRadius - innerRadius) * at[0] / across, at[1] / around))));
    }

    private int[] countsFromSize(Arc arc) {
        int around = ShapeOptions.count(Math.toRadians(arc.span()) * outerRadius, size, 2 * outerRadius);
        return new int[] {
            ShapeOptions.count(outerRadius - innerRadius, size, 2 * outerRadius),
            Math.max(around, ShapeOptions.atLeast(arc.span() / 45))
        };
    }
}
