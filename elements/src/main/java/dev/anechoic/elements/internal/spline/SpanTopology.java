package dev.anechoic.elements.internal.spline;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spans meet their neighbours inside a patch, and across a joint those whose sides have the same nodes. A collapsed side meets itself, so it is no boundary. */
final class SpanTopology implements Topology {
    private final SplineSpace space;
    private final SpanCells cells;
    private final Map<Set<Integer>, List<Side>> joints = new HashMap<>();
    private final Map<Side, List<Side>> jointOf = new LinkedHashMap<>();

    SpanTopology(SplineSpace space, SpanCells cells, int dimension) {
        this.space = space;
        this.cells = cells;
        Shape shape = SpanBasis.shapeOf(dimension);
        for (SpanCells.Piece piece : cells.pieces()) {
            for (int cell : piece.dimension() == dimension ? piece.cells().toArray() : new int[0]) {
                for (int index = 0; index < shape.sideCount(); index++) {
                    Side side = new Side(cell, index);
                    if (neighbour(side) == null && !space.basis(cell).isCollapsed(index)) {
                        List<Side> joint =
                                joints.computeIfAbsent(key(space.face(side).trace()), unused -> new ArrayList<>(2));
                        joint.add(side);
                        jointOf.put(side, joint);
                    }
                }
            }
        }
    }

    @Override
    public List<Side> across(Side side) {
        Side inside = neighbour(side);
        List<Side> joint = jointOf.get(side);
        return joint == null
                ? List.of(inside == null ? side : inside)
                : joint.stream().filter(other -> !other.equals(side)).toList();
    }

    @Override
    public List<Side> sidesUnder(int boundaryCell) {
        return List.copyOf(joints.getOrDefault(key(space.element(boundaryCell)), List.of()));
    }

    /** Refuses sides that touch without sharing their functions, which would leave a crack. */
    void requireConforming(String name, double tolerance) {
        List<Side> free = new ArrayList<>();
        jointOf.forEach((side, joint) -> {
            if (joint.size() == 1) {
                free.add(side);
            } else if (Vectors.distance(centre(side), centre(joint.get(0))) > 10 * tolerance) {
                throw mismatch(name, side, joint.get(0).cell(), "share control points but not their knots or weights");
            }
        });
        Map<Integer, List<Side>> byPatch = free.stream()
                .collect(Collectors.groupingBy(
                        side -> cells.pieceOf(side.cell()).patch(), TreeMap::new, Collectors.toList()));
        if (byPatch.size() < 2) {
            return;
        }
        byPatch.forEach((patch, sides) -> {
            Locator others = new Locator(
                    space,
                    free.stream()
                            .mapToInt(Side::cell)
                            .filter(cell -> cells.pieceOf(cell).patch() != patch)
                            .distinct()
                            .toArray());
            for (int i = 0; i < sides.size(); i += 1 + sides.size() / 200) {
                Optional<Location> found = others.locate(centre(sides.get(i)), 1e-4);
                if (found.isPresent()) {
                    throw mismatch(name, sides.get(i), found.get().cell(), "touch but have different control points");
                }
            }
        });
    }

    private InputException mismatch(String name, Side side, int other, String how) {
        int across = space.basis(side.cell()).axisAndEnd(side.index());
        return InputException.of(
                "The patches of %s do not match: %s.%s%s and %s %s near %s. Give both the same knots, weights and control points along the joint.",
                name,
                cells.pieceOf(side.cell()).name(),
                "uvw".charAt(across / 2),
                across % 2 == 0 ? "min" : "max",
                cells.pieceOf(other).name(),
                how,
                Text.point(centre(side)));
    }

    private double[] centre(Side side) {
        return space.face(side).trace().centre();
    }

    /** The side of the next span in the same patch, if there is one. */
    private @Nullable Side neighbour(Side side) {
        SpanBasis basis = space.basis(side.cell());
        int across = basis.axisAndEnd(side.index());
        KnotSpan span = basis.spans().get(across / 2);
        int step = 2 * (across % 2) - 1;
        if (span.index() + step < 0 || span.index() + step == span.knots().spanCount()) {
            return null;
        }
        for (int axis = 0; axis < across / 2; axis++) {
            step *= basis.spans().get(axis).knots().spanCount();
        }
        int opposite = 0;
        while (basis.axisAndEnd(opposite) != (across ^ 1)) {
            opposite++;
        }
        return new Side(side.cell() + step, opposite);
    }

    private static Set<Integer> key(Element element) {
        return Arrays.stream(element.nodes()).boxed().collect(Collectors.toSet());
    }
}
