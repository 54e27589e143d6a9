package dev.anechoic.meshio.domain;

import static dev.anechoic.meshio.domain.CadScript.Joining.FUSE;
import static dev.anechoic.meshio.domain.CadScript.Joining.FUSE_LOOSELY;
import static dev.anechoic.meshio.domain.CadScript.Joining.FUSE_NUDGED;
import static dev.anechoic.meshio.domain.CadScript.Joining.NONE;
import static dev.anechoic.meshio.domain.CadScript.Joining.PLAIN_UNIONS;
import static dev.anechoic.meshio.domain.CadScript.Joining.REWRITE;
import static dev.anechoic.meshio.domain.CadScript.Joining.SEW;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.CadScript.Joining;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.CellLabel;
import dev.anechoic.meshio.internal.surface.Compartments;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.meshio.internal.surface.Untangler;
import dev.anechoic.meshio.internal.surface.Winding;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Gmsh mesh the surface of a CAD file or a script, in one way after another until that bounds a body. */
final class CadBody {
    /** Near a pointed tip a solid's triangles may close up into a flap. One under this share of the area is cut off. */
    private static final double FLAP = 2e-3;

    /** A triangle may turn so many times as far as was asked. */
    private static final double STEEPEST = 3;

    /** Later attempts get so many seconds, and so many times those of the first, since a mesher can run away. */
    private static final double LEAST_PATIENCE = 30;

    private static final double PATIENCE = 20;

    /** Two triangles of one face are folded if they leave their edge within 30° of each other, as seen this far in. */
    private static final double FOLDED = 0.87;

    private static final double STEP_IN = 1e-3;

    private final AutomaticDomain domain;
    private final Log log;
    private final CadScript script;
    private final CadNames names;
    private final BodySizes sizes;
    private final List<Joining> joinings;
    private double patience = Double.POSITIVE_INFINITY;
    private @Nullable BodyFault fault;
    private GmshProgram.@Nullable Outcome failure;

    CadBody(AutomaticDomain domain, double least, Log log) {
        this.domain = domain;
        this.log = log;
        // A size in the wrong unit would keep Gmsh busy for hours, so the body is measured first.
        CadScript usual = CadScript.of(domain);
        GmshProgram.Outcome first = usual.survey(false, log);
        boolean retried =
                usual.unifies() && first.errors().stream().anyMatch(error -> error.contains("boolean operator"));
        script = retried ? new CadScript(domain, false) : usual;
        GmshProgram.Outcome outcome = retried ? script.survey(false, log) : first;
        if (outcome.stoppedAtALine()) {
            throw outcome.refusal(domain.name()).under("body");
        }
        if (retried) {
            log.note("Gmsh could not merge the faces of a union in %s, so they are left as they meet.", domain.name());
        }
        Optional<CadNames> healed = outcome.errors().isEmpty() ? Optional.empty() : namesOn(script.survey(true, log));
        names = namesOn(outcome)
                .or(() -> healed)
                .orElseThrow(() -> outcome.refusal(domain.name()).under("body"));
        // Faces that could not be meshed would be missing from the measurements.
        SimplexMesh rough = healed.orElse(names).surface().subset(cell -> true);
        BodySymmetry.complete(rough, domain, new Log());
        sizes = BodySizes.of(rough, new Compartments(rough), domain, log).withFloor(least);
        joinings = joiningsFor(rough);
    }

    private Optional<CadNames> namesOn(GmshProgram.Outcome survey) {
        return Optional.ofNullable(survey.mesh())
                .filter(mesh -> mesh.cells(2).length > 0)
                .map(mesh -> new CadNames(mesh.scaled(script.unit()), domain, log));
    }

    private List<Joining> joiningsFor(SimplexMesh rough) {
        Map<CellLabel.Part, List<Simplex>> solids = new HashMap<>();
        rough.cells()
                .forEach(cell -> cell.label()
                        .solids()
                        .forEach(solid -> solids.computeIfAbsent(solid, unused -> new ArrayList<>())
                                .add(cell)));
        boolean loose =
                rough.cells().stream().anyMatch(cell -> cell.label().solids().isEmpty());
        List<Joining> healing = script.unifies() ? List.of(PLAIN_UNIONS, REWRITE) : List.of(REWRITE);
        if (!solids.isEmpty()) {
            List<Joining> usual =
                    !loose && lieApart(rough, solids.values()) ? List.of(NONE) : List.of(FUSE, FUSE_LOOSELY, NONE);
            return Stream.concat(usual.stream(), healing.stream()).toList();
        }
        if (rough.edges().stream().allMatch(edge -> rough.at(edge).size() > 1)) {
            return List.of(NONE, FUSE);
        }
        return script.isScript() ? List.of(FUSE, NONE, FUSE_LOOSELY) : List.of(SEW, FUSE, FUSE_LOOSELY, NONE);
    }

    /** Whether the boxes of some solids are a cell apart, so that there is nothing to fuse. */
    private boolean lieApart(SimplexMesh rough, Collection<List<Simplex>> solids) {
        List<BoundingBox> boxes = solids.stream()
                .map(cells -> rough.bounds(cells).widened(sizes.edge() / 2))
                .toList();
        return boxes.stream()
                .allMatch(box -> boxes.stream().filter(box::overlaps).count() == 1);
    }

    /** The first sound surface that follows the body closely, or else the sound one that follows it best. */
    BodySurface surface() {
        // Moving a part changes the body, so it comes after all else has failed.
        Candidate best = bestOf(joinings)
                .or(() -> joinings.contains(FUSE_LOOSELY) && fault != null && fault.kind() != BodyFault.Kind.OPEN
                        ? bestOf(List.of(FUSE_NUDGED))
                        : Optional.empty())
                .orElseThrow(() -> fault != null
                        ? fault.refusal(domain)
                        : Objects.requireNonNull(failure).refusal(domain.name()).under("body"));
        report(best.joining);
        return best.body;
    }

    private Optional<Candidate> bestOf(List<Joining> ways) {
        List<Joining> hopeful = new ArrayList<>(ways);
        List<Candidate> sound = new ArrayList<>();
        for (CadScript.Variation variation : CadScript.Variation.values()) {
            for (Joining joining : List.copyOf(hopeful)) {
                Optional<Candidate> candidate = attempt(joining, variation, hopeful);
                if (candidate.isPresent()) {
                    sound.add(candidate.get());
                    hopeful.retainAll(List.of(joining));
                    break;
                }
            }
            if (sound.stream().anyMatch(candidate -> candidate.error <= sizes.floor())) {
                break;
            }
        }
        return sound.stream().min(Comparator.comparingDouble(Candidate::error));
    }

    private Optional<Candidate> attempt(Joining joining, CadScript.Variation variation, List<Joining> hopeful) {
        long start = System.nanoTime();
        GmshProgram.Outcome outcome = script.surface(joining, variation, sizes, patience, log);
        if (Double.isInfinite(patience) && !outcome.stoppedAtALine()) {
            patience = LEAST_PATIENCE + PATIENCE * (System.nanoTime() - start) * 1e-9;
        }
        Optional<Mesh> mesh = outcome.sound().filter(made -> made.cells(2).length > 0);
        if (mesh.isEmpty()) {
            failure = failure == null || joining == NONE ? outcome : failure;
            if (outcome.stoppedAtALine()) {
                hopeful.remove(joining);
            }
            return Optional.empty();
        }
        SimplexMesh surface = names.label(mesh.get().scaled(script.unit()), joining != NONE);
        prepare(surface);
        double unresolved = Math.max(unresolvedBulge(surface), longestFold(surface));
        Untangler.Flattening flattened = Untangler.ofSurface(surface).untangle();
        BodyFault found = settle(surface).orElse(null);
        if (found == null) {
            return Optional.of(new Candidate(
                    new BodySurface(surface, sizes, flattened), joining, Math.max(unresolved, flattened.distance())));
        }
        fault = fault == null ? found : fault;
        // A hole between loose faces is the file's own, and so is one in a solid that a second mesher leaves too.
        if (found.kind() == BodyFault.Kind.OPEN
                && (variation.ordinal() > 0
                        || found.cells().stream().noneMatch(cell -> cell.label().boundsSolid()))) {
            hopeful.remove(joining);
        }
        return Optional.empty();
    }

    /** Gmsh's meshers can fail on a face without a word, and leave a few large triangles that bulge far. Gives the furthest. */
    private double unresolvedBulge(SimplexMesh surface) {
        // An arc that turns by θ bulges by θ/8 of its length.
        double steepest = STEEPEST * 2 * Math.PI / Math.max(1, domain.cellsPerTurn()) / 8;
        return surface.cells().stream()
                .filter(cell -> surface.curved(cell).height() > steepest * surface.length(surface.longestEdge(cell)))
                .mapToDouble(cell -> surface.curved(cell).height())
                .max()
                .orElse(0);
    }

    /** A mesher can also lay a triangle back over its neighbour, though their chords do not cross. Gives the longest such edge. */
    private static double longestFold(SimplexMesh surface) {
        return surface.edges().stream()
                .filter(edge -> !surface.isSeam(edge)
                        && Vectors.dot(inwards(surface, edge, 0), inwards(surface, edge, 1)) > FOLDED)
                .mapToDouble(surface::length)
                .max()
                .orElse(0);
    }

    /** The direction from the middle of an edge into one of its curved triangles, across the edge. */
    private static double[] inwards(SimplexMesh surface, VertexPair edge, int flank) {
        Simplex cell = surface.at(edge).get(flank);
        double[] middle = new double[3];
        middle[cell.placeOf(edge.a())] = 0.5;
        middle[cell.placeOf(edge.b())] = 0.5;
        double[] inside = Vectors.times(1 - STEP_IN, middle);
        inside[cell.placeOf(cell.opposite(edge.a(), edge.b()))] = STEP_IN;
        double[] step = Vectors.minus(
                surface.curved(cell).at(inside), surface.curved(cell).at(middle));
        double[] along = Vectors.unit(Vectors.minus(surface.point(edge.b()), surface.point(edge.a())));
        return Vectors.unit(Vectors.plus(step, -Vectors.dot(step, along), along));
    }

    /** Drops the faces between fused solids, unless they are wanted, and completes half a body. */
    private void prepare(SimplexMesh surface) {
        for (Simplex cell : domain.filled() ? List.<Simplex>of() : surface.cells()) {
            if (cell.label().groups().isEmpty() && cell.label().isContact()) {
                surface.remove(cell);
            }
        }
        BodySymmetry.complete(surface, domain, log);
    }

    private Optional<BodyFault> settle(SimplexMesh surface) {
        Compartments compartments = new Compartments(surface);
        List<Simplex> flaps = surface.cells().stream()
                .filter(cell -> compartments.isFin(cell) && cell.label().boundsSolid())
                .toList();
        if (surface.area(flaps) < FLAP * surface.area(surface.cells())) {
            flaps.forEach(surface::remove);
        }
        Optional<BodyFault> found = BodyFault.opening(
                        surface, flaps.isEmpty() ? compartments : new Compartments(surface))
                .or(() -> BodySurface.uncross(surface, sizes));
        if (found.isEmpty()) {
            Winding.orient(surface, new Compartments(surface));
        }
        return found;
    }

    private void report(Joining joining) {
        switch (joining) {
            case NONE -> {}
            case SEW -> log.note("The loose faces of %s were sewn.", domain.name());
            case FUSE, FUSE_LOOSELY -> log.note("The parts of %s were fused wherever they meet.", domain.name());
            case FUSE_NUDGED ->
                log.note(
                        "The parts of %s could not be fused as they lie, so all but one were moved by %s m first.",
                        domain.name(), Text.number(CadScript.NUDGE * sizes.edge()));
            case PLAIN_UNIONS, REWRITE ->
                log.note("Gmsh could not mesh %s as it is, so its faces were healed first.", domain.name());
        }
    }

    /** A sound surface, and how far it may lie from the body. */
    private record Candidate(BodySurface body, Joining joining, double error) {}
}
