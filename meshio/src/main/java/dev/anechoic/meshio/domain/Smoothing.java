package dev.anechoic.meshio.domain;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Side;
import dev.anechoic.meshio.internal.refinement.Lifting;
import dev.anechoic.meshio.internal.refinement.SmoothWalls;
import dev.anechoic.meshio.internal.surface.Curvature;
import dev.anechoic.solvers.support.Require;
import java.util.function.Predicate;

/**
 * Lifts a mesh's walls and interfaces to a smooth shape through their nodes. Edges where straight facets turn by more
 * than 40° stay sharp, flat parts stay flat, and circles, spheres, cylinders and cones come out exact.
 */
public final class Smoothing {
    /** What the option {@code smooth} says of itself. */
    public static final String OPTION =
            "True lifts flat facets to a smooth surface between sharp edges; false says that the facets are the true shape.";

    private static final int DEFAULT_ORDER = 4;
    static final int FIT_DEGREE = 4;

    private final Mesh mesh;
    private final int order;
    private final Predicate<Side> kept;

    private Smoothing(Mesh mesh, int order, Predicate<Side> kept) {
        this.mesh = mesh;
        this.order = Require.between("order", order, 2, Curvature.HIGHEST_ORDER);
        this.kept = kept;
    }

    public static Smoothing of(Mesh mesh) {
        return new Smoothing(mesh, DEFAULT_ORDER, side -> false);
    }

    /** The order of the cells that are bent; by default 4. */
    public Smoothing order(int degree) {
        return new Smoothing(mesh, degree, kept);
    }

    /** With some sides of cells left as they are. */
    public Smoothing keeping(Predicate<Side> sides) {
        return new Smoothing(mesh, order, sides);
    }

    /** The same cells, bent; the mesh itself if it is flat between its edges. */
    public Mesh mesh() {
        return lifting(FIT_DEGREE, order, false).mesh();
    }

    /** The bent mesh for a model, whose error is judged against a fit of higher degree. It warns where cells have no room to bend. */
    public MeshGeometry geometry(Log log) {

        MeshGeometry geometry = MeshGeometry.of(
                        lifting(FIT_DEGREE, order, false).mesh(log))
                .approximating(() -> lifting(FIT_DEGREE + 2, order + 2, true).mesh());
        return order + 2 < Curvature.HIGHEST_ORDER
                ? geometry.improvedBy(() -> order(order + 2).geometry(log))
                : geometry;
    }

    private Lifting lifting(int degree, int cellOrder, boolean rival) {
        return new Lifting(mesh, cellOrder, new SmoothWalls(mesh, kept, degree, rival));
    }
}
