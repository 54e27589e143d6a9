package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.surface.Bisection;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.SurfaceRepair;
import dev.anechoic.meshio.internal.surface.Untangler;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Optional;

/** From a body's file to its mesh: the surface, the walls round it, straight tetrahedra, and then their curves. */
final class DomainMesher {
    /** Where cells stay tangled, the surface is refined if it bulges by more than this share of the least size. */
    private static final double WORTH_REFINING = 0.05;

    /** Flattening that changes more than this share of the body's volume is a warning. */
    private static final double HARMLESS_CHANGE = 0.005;

    /** Boundary elements are the quicker route once the hull has so many times the body's area, and more triangles too. */
    private static final double EMPTY_HULL = 3;

    private AutomaticDomain domain;
    private double flattenedShare;
    private final Log log;

    DomainMesher(AutomaticDomain domain, Log log) {
        this.domain = domain;
        this.log = log;
    }

    Mesh mesh() {
        return mesh(1);
    }

    /** @param least the share of the usual least size down to which curvature drives the cells */
    Mesh mesh(double least) {
        flattenedShare = 0;
        BodySurface body = BodySurface.read(domain, least, log);
        SimplexMesh surface = body.surface();
        BodySizes sizes = body.sizes();
        log.resolve("mesh.size", sizes.edge());
        log.resolve("mesh.gap", sizes.gap());
        BodySymmetry.require(body, domain);
        List<Simplex> whole = surface.cells();
        domain.patches().forEach((name, spot) -> BodyPatches.cut(surface, name, spot, log));
        FinRims.gradeSurface(surface, sizes.edge());
        BodySymmetry.halve(surface, domain.symmetry());
        if (!surface.cells().equals(whole)) {
            BodySurface.uncross(surface, sizes).ifPresent(fault -> {
                throw fault.refusal(domain);
            });
        }
        return fill(body, enclose(surface, sizes), Integer.MAX_VALUE);
    }

    /** The domain, with its enclosure chosen once the mesh is made. */
    AutomaticDomain domain() {
        return domain;
    }

    private SimplexMesh enclose(SimplexMesh surface, BodySizes sizes) {
        if (domain.enclosure() == AutomaticDomain.Enclosure.BOX
                || domain.enclosure() == AutomaticDomain.Enclosure.NONE) {
            return box(surface, sizes);
        }
        SimplexMesh hull = OffsetHull.of(surface, sizes, domain.symmetry());
        if (domain.enclosure() == AutomaticDomain.Enclosure.AUTO) {
            boolean empty = hull.area(hull.cells()) > EMPTY_HULL * surface.area(surface.cells())
                    && hull.cells().size() > surface.cells().size();
            domain = domain.enclosure(empty ? AutomaticDomain.Enclosure.NONE : AutomaticDomain.Enclosure.HULL);
            return empty ? box(surface, sizes) : hull;
        }
        return hull;
    }

    /** The share of the body's volume that flattening has moved, once the mesh is made. */
    double flattenedShare() {
        return flattenedShare;
    }

    /** @param before how many cells were tangled before the last refinement, which goes on while it halves their number */
    private Mesh fill(BodySurface body, SimplexMesh enclosure, int before) {
        BodySizes sizes = body.sizes();
        DomainWalls walls = new DomainWalls(body.surface(), enclosure, sizes, domain, log);
        Untangler.Flattening flattened =
                body.flattened().plus(Untangler.ofSurface(walls.mesh()).untangle());
        if (domain.enclosure() == AutomaticDomain.Enclosure.NONE && !domain.filled()) {
            report(flattened, walls.bodyVolume());
            return new DomainGroups(walls, walls.mesh(), domain, log).mesh();
        }
        return new GapMesh(walls).fill(domain, sizes.coarsest(), log, cells -> {
            FinRims.gradeVolume(cells, walls.mesh());
            Untangler untangler = Untangler.ofVolume(cells, walls.mesh());
            List<Simplex> tangled = untangler.mend();
            Optional<BodySurface> refined = tangled.size() < before / 2 ? refinedAt(tangled, body) : Optional.empty();
            if (refined.isPresent()) {
                log.note("The surface of %s was refined where its curves left the cells no room.", domain.name());
                return Optional.of(fill(refined.get(), enclosure, tangled.size()));
            }
            Untangler.Flattening all = flattened.plus(untangler.untangle());
            if (!untangler.isValid()) {
                return Optional.empty();
            }
            report(all, walls.bodyVolume());
            return Optional.of(new DomainGroups(walls, cells, domain, log).mesh());
        });
    }

    /** The surface with the curved triangles at the edges of tangled cells halved, if there are any and it stays sound. */
    private static Optional<BodySurface> refinedAt(List<Simplex> tangled, BodySurface body) {
        SimplexMesh surface = body.surface().subset(cell -> true);
        List<Simplex> coarse = tangled.stream()
                .flatMap(cell -> cell.edges().stream())
                .filter(edge -> edge.b() < surface.pointCount())
                .flatMap(edge -> surface.at(edge).stream())
                .filter(cell -> surface.curved(cell).height()
                        > WORTH_REFINING * body.sizes().floor())
                .toList();
        Bisection.halve(surface, coarse);
        return coarse.isEmpty() || BodySurface.uncross(surface, body.sizes()).isPresent()
                ? Optional.empty()
                : Optional.of(new BodySurface(surface, body.sizes(), body.flattened()));
    }

    private void report(Untangler.Flattening flattened, double volume) {
        if (flattened.triangles() == 0) {
            return;
        }
        String done = Text.format(
                "To keep the cells valid, %d curved triangles of %s were flattened in part, by at most %s m",
                flattened.triangles(), domain.name(), Text.number(flattened.distance()));
        flattenedShare = flattened.volume() / volume;
        if (flattenedShare > HARMLESS_CHANGE) {
            log.warn(
                    "%s. That may change its volume by %.1f%%. Raise 'cells_per_turn', or refine the surface.",
                    done, 100 * flattenedShare);
        } else {
            log.note("%s.", done);
        }
    }

    /** The offset box, without its faces on planes of symmetry. */
    private SimplexMesh box(SimplexMesh surface, BodySizes sizes) {
        BoundingBox bounds =
                BoundingBox.of(surface.outline().toArray(double[][]::new)).widened(sizes.gap());
        domain.symmetry().forEach(plane -> bounds.low()[plane.axis()] = 0);
        Mesh box = Box.between(bounds.low(), bounds.high())
                .size(sizes.coarsest())
                .cells(Shape.TETRAHEDRON)
                .mesh();
        SimplexMesh faces = new SurfaceRepair(box, cell -> DomainWalls.OUTER).surface();
        BodySymmetry.halve(faces, domain.symmetry());
        return faces;
    }
}
