package dev.anechoic.meshio.domain;

import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.refinement.Lifting;
import dev.anechoic.meshio.internal.refinement.MeshSampler;
import dev.anechoic.meshio.internal.surface.Curvature;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;

/** A domain's mesh for a model, with the truer shape that its error is judged against. */
final class DomainGeometry {
    /** Below this tolerance, CAD faces start with two orders more. */
    private static final double TIGHT = 1e-6;

    /** Flattening may move this share of the tolerance, as a share of the body's volume. */
    private static final double HARMLESS = 0.05;

    private static final double SHRINKING = 0.3;
    private static final int MOST_REMESHES = 2;

    private DomainGeometry() {}

    /** @param tolerance the relative error that the model is to stay within, if it has one */
    static MeshGeometry of(AutomaticDomain domain, OptionalDouble tolerance, Log log) {
        if (CadScript.canLoad(domain)) {
            int least = AutomaticDomain.LEAST_GEOMETRY_ORDER;
            if (tolerance.isPresent() && domain.geometryOrder() == null) {
                return ofCad(domain, tolerance.getAsDouble() < TIGHT ? least + 2 : least, tolerance.getAsDouble(), log);
            }
            Mesh mesh = domain.mesh(log);
            return Objects.requireNonNullElse(domain.geometryOrder(), least) < least
                    ? MeshGeometry.of(mesh)
                    : MeshGeometry.exact(mesh);
        }
        Mesh mesh = domain.mesh(log);
        IntFunction<Mesh> lifted =
                degree -> lifting(domain, mesh, degree).map(Lifting::mesh).orElse(mesh);
        if (Boolean.TRUE.equals(domain.smooth())) {
            return lifting(domain, mesh, Smoothing.FIT_DEGREE)
                    .map(lifting -> MeshGeometry.of(lifting.mesh(log))
                            .approximating(() -> lifted.apply(Smoothing.FIT_DEGREE + 2)))
                    .orElseGet(() -> Smoothing.of(mesh).geometry(log));
        }
        return MeshGeometry.of(mesh)
                .approximating(() -> lifted.apply(domain.smooth() == null ? Smoothing.FIT_DEGREE : 0));
    }

    /** Cells of an order, which are those of two orders more with their finest detail left out. */
    private static MeshGeometry ofCad(AutomaticDomain domain, int order, double tolerance, Log log) {
        DomainMesher mesher = domain.geometryOrder(order + 2).mesher(log);
        Mesh truer = leastFlattened(mesher, tolerance, log);
        Mesh mesh = MeshSampler.truncated(truer, order);
        MeshGeometry geometry = MeshGeometry.of(mesh).approximating(() -> truer).flattenedBy(mesher.flattenedShare());
        return order + 2 < Curvature.HIGHEST_ORDER
                ? geometry.improvedBy(
                        () -> ofCad(domain.enclosure(mesher.domain().enclosure()), order + 2, tolerance, log))
                : geometry;
    }

    /** What is flattened at a pointed tip falls as the cube of the least cells. */
    private static Mesh leastFlattened(DomainMesher mesher, double tolerance, Log log) {
        Mesh mesh = mesher.mesh();
        for (int again = 1; again <= MOST_REMESHES && mesher.flattenedShare() > HARMLESS * tolerance; again++) {
            log.note("That is too much for the tolerance, so the sharpest curves get smaller cells.");
            mesh = mesher.mesh(Math.pow(SHRINKING, again));
        }
        return mesh;
    }

    /** None if the file's cells are curved already. */
    private static Optional<Lifting> lifting(AutomaticDomain domain, Mesh mesh, int degree) {
        SimplexMesh facets = BodySurface.facetsOf(domain);
        return facets.curvature().isEmpty()
                ? Optional.of(new Lifting(mesh, FacetShape.ORDER, new FacetShape(facets, domain, mesh, degree)))
                : Optional.empty();
    }
}
