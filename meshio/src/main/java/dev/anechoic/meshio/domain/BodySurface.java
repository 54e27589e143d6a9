package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.internal.facets.FacetFile;
import dev.anechoic.meshio.internal.surface.Bisection;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.Compartments;
import dev.anechoic.meshio.internal.surface.Crossings;
import dev.anechoic.meshio.internal.surface.Decimation;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.SurfaceRepair;
import dev.anechoic.meshio.internal.surface.Untangler;
import dev.anechoic.meshio.internal.surface.Winding;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A body's whole surface, in metres: closed, facing outwards, and crossing itself nowhere.
 *
 * @param flattened what it lost of its curvature to become so
 */
record BodySurface(SimplexMesh surface, BodySizes sizes, Untangler.Flattening flattened) {
    /** Triangles are cut if an edge is this many times the size; a mesher's own edges spread nearly so far. */
    private static final double TOO_LONG = 1.6;

    /** A mesh is somebody's own work, and is kept, unless it has more triangles than this. */
    private static final int DENSE = 20_000;

    /** Crossing chords are refined for at most so many rounds, and until the triangles have grown by the next factor. */
    private static final int MOST_ROUNDS = 14;

    private static final int MOST_GROWTH = 12;

    /** Chords that lie within this share of the least size from their surface cross only where it does. */
    private static final double NEARLY_FLAT = 1e-4;

    private static final double ROUNDING = 1e-6;

    /** @param least the share of the usual least size down to which a CAD face's curvature drives the cells */
    static BodySurface read(AutomaticDomain domain, double least, Log log) {
        return CadScript.canLoad(domain)
                ? new CadBody(domain, least, log).surface()
                : ofFacets(readFacets(domain), domain, log);
    }

    /** The facets of a body that is no CAD file, mended and made whole, but not remeshed. */
    static SimplexMesh facetsOf(AutomaticDomain domain) {
        SimplexMesh facets = new SurfaceRepair(readFacets(domain), cell -> CellLabel.of(0))
                .closeCracks()
                .surface();
        BodySymmetry.complete(facets, domain, new Log());
        return facets;
    }

    private static Mesh readFacets(AutomaticDomain domain) {
        Mesh mesh = switch (domain.extension()) {
            case "msh" -> Gmsh.read(domain.body());
            case "stl", "ply", "obj" -> FacetFile.read(domain.body(), domain.extension());
            default ->
                throw InputException.of(
                                "%s is not a kind of body that can be read. Give a STEP, IGES, BREP, STL, PLY, OBJ, MSH or .geo file.",
                                domain.name())
                        .under("body");
        };
        return requireFaces(mesh, domain).scaled(domain.scale());
    }

    static Mesh requireFaces(Mesh mesh, AutomaticDomain domain) {
        if (mesh.cells(2).length == 0) {
            throw InputException.of("%s has no surface cells. Save the body's surface with it.", domain.name())
                    .under("body");
        }
        return mesh;
    }

    private static BodySurface ofFacets(Mesh mesh, AutomaticDomain domain, Log log) {
        CellLabel[] labels = new CellLabel[mesh.cellCount()];
        Arrays.fill(labels, CellLabel.of(0));
        for (Group group : mesh.groups()) {
            Map<CellLabel, CellLabel> widened = new HashMap<>();
            for (int cell : group.cells()) {
                labels[cell] = widened.computeIfAbsent(labels[cell], label -> label.withGroup(group.name()));
            }
        }
        SurfaceRepair repair = new SurfaceRepair(mesh, cell -> labels[cell]).closeCracks();
        SimplexMesh surface = repair.surface();
        if (surface.cells().isEmpty()) {
            throw InputException.of("No facet of %s has an area. Export the body again.", domain.name())
                    .under("body");
        }
        BodySymmetry.complete(surface, domain, log);
        Compartments compartments = new Compartments(surface);
        BodyFault.opening(surface, compartments).ifPresent(fault -> {
            throw fault.refusal(domain);
        });
        BodySizes sizes = BodySizes.of(surface, compartments, domain, log);
        List<String> mended = new ArrayList<>(repair.mended());
        SurfaceRepair.counted(Winding.orient(surface, compartments), "flipped facet")
                .ifPresent(mended::add);
        if (!mended.isEmpty()) {
            log.note("Mended in %s: %s.", domain.name(), String.join(", ", mended));
        }
        SimplexMesh sized = remeshed(surface, sizes, domain, log);
        Bisection.refine(sized, cell -> sized.length(sized.longestEdge(cell)) > TOO_LONG * sizes.edge());
        Untangler.Flattening flattened = Untangler.ofSurface(sized).untangle();
        uncross(sized, sizes).ifPresent(fault -> {
            throw fault.refusal(domain);
        });
        return new BodySurface(sized, sizes, flattened);
    }

    private static SimplexMesh remeshed(SimplexMesh facets, BodySizes sizes, AutomaticDomain domain, Log log) {
        int given = facets.cells().size();
        boolean kept = domain.extension().equals("msh") && domain.deviation() == null && given <= DENSE;
        if (kept || sizes.deviation() == 0 || !facets.curvature().isEmpty()) {
            return facets;
        }
        if (given > DENSE) {
            log.progress("Remeshing the %d facets of %s...", given, domain.name());
        }
        Decimation.Remeshed made = Decimation.remesh(facets, sizes.edge(), sizes.deviation());
        int count = made.surface().cells().size();
        log.resolve("mesh.deviation", made.deviation());
        if (made.deviation() > ROUNDING * sizes.edge() || count != given) {
            log.note(
                    "The %d facets of %s were remeshed as %d triangles, within %.2g m of them.",
                    given, domain.name(), count, made.deviation());
        }
        return made.surface().compact();
    }

    /** The chords of a thin curved wall can cross where the wall does not. Refines there, and gives the fault that is left. */
    static Optional<BodyFault> uncross(SimplexMesh surface, BodySizes sizes) {
        int most = MOST_GROWTH * surface.cells().size();
        for (int round = 0; true; round++) {
            List<Simplex> crossing = new Crossings(surface).all();
            List<Simplex> curved = crossing.stream()
                    .filter(cell -> surface.curved(cell).height() > NEARLY_FLAT * sizes.floor())
                    .toList();
            if (crossing.isEmpty()) {
                return Optional.empty();
            }
            if (curved.isEmpty() || round == MOST_ROUNDS || surface.cells().size() > most) {
                return Optional.of(BodyFault.crossing(surface, crossing));
            }
            Bisection.halve(surface, curved);
        }
    }
}
