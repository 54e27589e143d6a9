package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** The space between the spheres {@code inner} and {@code outer} about the origin, or a part of it. */
@Plugin(name = "spherical_shell", summary = "The space between two spheres about the origin, or a part of it.")
public record SphericalShell(
        @Option(value = "The radius of the inner sphere.", unit = "m")
        double innerRadius,

        @Option(value = "The radius of the outer sphere.", unit = "m")
        double outerRadius,

        @Option("What to keep: whole, half (z > 0), quarter (y, z > 0) or octant (x, y, z > 0).")
        Part part,

        @Option(value = ShapeOptions.SIZE, unit = "m") @Nullable
        Double size,

        @Option("The number of cells along the radius and, at least, around a great circle, in place of a size.")
        int @Nullable [] divisions,

        @Option("The cells: tetrahedron, prism or hexahedron.")
        Shape cells,

        @Option(ShapeOptions.ORDER) int geometryOrder)
        implements BuiltInShape {
    /** What is kept of the shell. The cut planes are the groups {@code zmin}, {@code ymin} and {@code xmin}. */
    public enum Part {
        WHOLE(0),
        HALF(1),
        QUARTER(2),
        OCTANT(3);

        private final int cuts;

        Part(int cuts) {
            this.cuts = cuts;
        }

        boolean isCutAcross(int axis) {
            return axis >= 3 - cuts;
        }
    }

    @NullUnmarked
    public SphericalShell {
        ShapeOptions.checkRadii(innerRadius, outerRadius);
        ShapeOptions.checkSizing(size, divisions, 2);
        ShapeOptions.checkCells(cells, Shape.TETRAHEDRON, Shape.PRISM, Shape.HEXAHEDRON);
        Require.between("geometry_order", geometryOrder, 1, 5);
    }

    public SphericalShell() {
        this(1, 2, Part.WHOLE, null, null, Shape.PRISM, 4);
    }

    public static SphericalShell of(double innerRadius, double outerRadius) {
        return new SphericalShell(innerRadius, outerRadius, Part.WHOLE, null, null, Shape.PRISM, 4);
    }

    public SphericalShell part(Part kept) {
        return new SphericalShell(innerRadius, outerRadius, kept, size, divisions, cells, geometryOrder);
    }

    public SphericalShell size(double target) {
        return new SphericalShell(innerRadius, outerRadius, part, target, null, cells, geometryOrder);
    }

    public SphericalShell divisions(int radial, int around) {
        return new SphericalShell(
                innerRadius, outerRadius, part, null, new int[] {radial, around}, cells, geometryOrder);
    }

    public SphericalShell cells(Shape shape) {
        return new SphericalShell(innerRadius, outerRadius, part, size, divisions, shape, geometryOrder);
    }

    public SphericalShell geometryOrder(int order) {
        return new SphericalShell(innerRadius, outerRadius, part, size, divisions, cells, order);
    }

    @Override
    public double cellsAcross() {
        return (double) radial() * around() / (1 << Math.min(2, part.cuts));
    }

    @Override
    public Mesh mesh() {
        var mesher = new PatchMesher("the spherical shell", cells, geometryOrder);
        mesher.boundary(at -> at[0] == 0, "inner");
        mesher.boundary(at -> at[0] == 1, "outer");
        for (int i = 0; i < 3; i++) {
            int axis = i;
            if (part.isCutAcross(axis)) {
                mesher.boundary(at -> at[1 + axis] == 0, "xyz".charAt(axis) + "min");
            }
        }
        return mesher.mesh(new ShellPatches(this, radial(), around()).list());
    }

    private int radial() {
        return divisions != null ? divisions[0] : ShapeOptions.count(outerRadius - innerRadius, size, 2 * outerRadius);
    }

    private int around() {
        return divisions != null ? divisions[1] : ShapeOptions.count(2 * Math.PI * outerRadius, size, 2 * outerRadius);
    }
}
