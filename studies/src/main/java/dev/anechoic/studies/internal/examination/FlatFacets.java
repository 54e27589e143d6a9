package dev.anechoic.studies.internal.examination;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Face;
import dev.anechoic.meshio.domain.Smoothing;
import java.util.List;

/** Finds a curved body that a mesh of linear cells has made a polygon. */
public final class FlatFacets {
    /** A curved wall faces more ways than this. */
    private static final int FEWEST_NORMALS = 8;

    private static final double SAME_NORMAL = 0.02;

    /** Facets that turn by θ lie θ/8 of their length from the curve: this is for about 4°. */
    private static final double PLAIN = 0.007;

    private FlatFacets() {}

    /** Warns if a smooth shape through the nodes lies well off the facets, unless the mesh's maker knows the true one. */
    public static void report(MeshGeometry geometry, Layout layout, Log log) {
        Mesh mesh = geometry.mesh();
        if (!geometry.isRough() || geometry.isCurved() || mesh.dimension() < 2) {
            return;
        }
        PointTable normals = new PointTable(SAME_NORMAL);
        int distinct = layout.regions().stream()
                .filter(region -> region.dimension() > 1)
                .flatMap(region -> region.dimension() < layout.space().ambient().dimension()
                        ? region.elements().stream()
                        : layout.surfaceOf(List.of(region)).stream()
                                .filter(face -> !layout.isOpen(face.side()))
                                .map(Face::trace))
                .mapToInt(face -> normals.add(face.middle().normal()) + 1)
                .max()
                .orElse(0);
        if (distinct > FEWEST_NORMALS
                && geometry.departure(Smoothing.of(mesh)
                                .keeping(layout::isOpen)
                                .order(2)
                                .mesh())
                        > PLAIN) {
            log.warn(
                    "%s has flat facets on a body that is plainly curved, and no order mends that. Give the mesh 'smooth: true', or curved cells; if the facets are the true shape, 'smooth: false'.",
                    mesh.name());
        }
    }
}
