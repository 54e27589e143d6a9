package dev.anechoic.studies.model;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Tie;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds a model's ties on its mesh, and refuses those that join nothing or that an exterior would have to carry on. */
final class TiedGroups {
    private final Layout layout;
    private final Mesh mesh;
    private final Log log;

    /** The pairs of faces so far. A pair that two ties name, or one from both sides, counts once. */
    private final Set<Set<Side>> paired = new HashSet<>();

    private TiedGroups(Layout layout, Log log) {
        this.layout = layout;
        this.log = log;
        mesh = layout.space().mesh();
    }

    /** The layout with its ties, one for each pair of names. */
    static Layout place(List<List<String>> names, Layout layout, Log log) {
        TiedGroups groups = new TiedGroups(layout, log);
        List<Tie> ties = new ArrayList<>();
        for (List<String> pair : names) {
            Placement.under(
                    () -> ties.add(groups.tie(pair.get(0), pair.get(1))), "ties", Integer.toString(ties.size()));
        }
        return ties.isEmpty() ? layout : layout.withTies(ties);
    }

    private Tie tie(String first, String second) {
        List<Face> ones = facesOf(first);
        List<Face> others = facesOf(second);
        List<Overlap> overlaps = Tie.between(layout, ones, others, new double[3]).overlaps().stream()
                .filter(overlap -> overlap.first().cell() != overlap.second().cell())
                .toList();
        if (overlaps.isEmpty()) {
            throw InputException.of(
                    "No face of '%s' lies against one of '%s'. Flat faces must be within 1%% of their size of each other: check the groups, and the parts' places and units.",
                    first, second);
        }
        requireEnclosed(overlaps);
        warnOfConditions(overlaps);
        double area = overlaps.stream().mapToDouble(Overlap::area).sum();
        log.note(
                "Tied %.0f%% of the outer faces of '%s' to %.0f%% of those of '%s'.",
                100 * area / areaOf(ones), first, 100 * area / areaOf(others), second);
        List<Overlap> fresh = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            if (paired.add(Set.of(overlap.first().side(), overlap.second().side()))) {
                fresh.add(overlap);
            }
        }
        return new Tie(fresh);
    }

    /** The outer faces of a group of cells or of faces; of a shell, its own cells. */
    private List<Face> facesOf(String name) {
        Space space = layout.space();
        int dimension = space.ambient().dimension();
        Group group = mesh.group(name, dimension - 1);
        if (dimension == 1 || group.dimension() < dimension - 1) {
            throw InputException.of(
                    "'%s' has %dD cells in a %dD model. A tie joins surfaces in 3D and lines in 2D, or the regions behind them; edges and points must share their nodes.",
                    name, group.dimension(), dimension);
        }
        List<Face> faces = new ArrayList<>();
        for (int cell : group.cells()) {
            if (group.dimension() < dimension && layout.regionOf(cell).isPresent()) {
                faces.add(new Face(new Side(cell, Side.FRONT), space.element(cell)));
                continue;
            }
            Stream<Side> sides = group.dimension() < dimension
                    ? space.topology().sidesUnder(cell).stream()
                    : IntStream.range(0, mesh.shape(cell).sideCount()).mapToObj(side -> new Side(cell, side));
            sides.filter(side -> side.index() >= 0
                            && layout.regionOf(side.cell()).isPresent()
                            && layout.regionsAcross(side).isEmpty())
                    .map(space::face)
                    .forEach(faces::add);
        }
        if (faces.isEmpty()) {
            throw InputException.of(
                    "'%s' has no faces where a region ends. Give the cells behind it a physics; if they share their nodes with those across it, they need no tie.",
                    name);
        }
        return faces;
    }

    private void requireEnclosed(List<Overlap> overlaps) {
        Set<Side> atOpenings = layout.openings().stream()
                .flatMap(opening -> layout.wallsAt(opening.boundary()).stream())
                .map(wall -> wall.face().side())
                .collect(Collectors.toSet());
        for (Overlap overlap : overlaps) {
            List<Side> sides = List.of(overlap.first().side(), overlap.second().side());
            if (atOpenings.containsAll(sides) || sides.stream().anyMatch(layout::isOpen)) {
                throw InputException.of(
                        "The tie reaches an open boundary near %s, and an exterior cannot carry it on. Mesh all that touches the open boundary as one part.",
                        Text.point(overlap.first().trace().centre()));
            }
        }
    }

    private void warnOfConditions(List<Overlap> overlaps) {
        for (Layout.Condition entry : layout.conditions()) {
            Set<Side> sides = entry.boundary().faces().stream().map(Face::side).collect(Collectors.toSet());
            List<double[]> places = overlaps.stream()
                    .filter(overlap -> sides.contains(overlap.first().side())
                            && sides.contains(overlap.second().side()))
                    .map(overlap -> overlap.first().trace().centre())
                    .toList();
            if (!places.isEmpty() && entry.condition().reflection() != BoundaryCondition.Reflection.EVEN) {
                log.warnAt(
                        places,
                        "The condition on '%s' also acts on both sides of a tie, near %s, which is no wall. Take the tied faces out of that group.",
                        entry.boundary(),
                        Text.point(places.get(0)));
            }
        }
    }

    private static double areaOf(List<Face> faces) {
        return faces.stream()
                .flatMapToDouble(face -> Arrays.stream(face.trace().weights()))
                .sum();
    }
}
