package dev.anechoic.boundaries.addedmass;

import dev.anechoic.elements.internal.spline.SplineSpace;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The elements of some groups that enclose a volume, turned so that their normals point out of it, with their nodes numbered from zero. */
final class ClosedSurface {
    private final Space space;
    private final int[] cells;
    private final List<Element> elements;
    private final int[] nodes;
    private final int[] signs;
    private double volume;

    ClosedSurface(Space space, List<String> groups) {
        this.space = space;
        cells = groups.stream()
                .flatMapToInt(
                        group -> Arrays.stream(space.mesh().group(group, 2).cells()))
                .distinct()
                .sorted()
                .toArray();
        List<Element> given = space.elements(cells);
        if (given.isEmpty()
                || given.stream().anyMatch(element -> element.shape().dimension() != 2)) {
            throw InputException.of("'%s' is not a group of faces. Name the wetted surface.", String.join(",", groups));
        }
        nodes = Element.nodesOf(given);
        signs = new int[cells.length];
        orient(given, String.join(",", groups));
        elements = IntStream.range(0, cells.length)
                .mapToObj(e -> {
                    Element own = given.get(e);
                    return new Element(
                            own.basis(),
                            Arrays.stream(own.nodes())
                                    .map(node -> Arrays.binarySearch(nodes, node))
                                    .toArray(),
                            own.mapping(),
                            own.rule(),
                            signs[e],
                            own.ambient());
                })
                .toList();
    }

    List<Element> elements() {
        return elements;
    }

    /** The space's nodes, rising. */
    int[] nodes() {
        return nodes;
    }

    int size() {
        return nodes.length;
    }

    double volume() {
        return volume;
    }

    /** A name that elements of two refinements share if they may overlap: that of their patch, or else of their cell. */
    String chart(int element) {
        return space instanceof SplineSpace splines
                ? splines.pieceOf(cells[element])
                : Integer.toString(cells[element]);
    }

    private void orient(List<Element> given, String name) {
        Map<Side, Side> partners = new HashMap<>();
        for (List<Side> joint : Joints.of(given)) {
            if (joint.size() != 2) {
                Side side = joint.get(0);
                throw InputException.of(
                        "'added_mass' needs a closed surface, but '%s' %s at %s%s. Name the whole wetted surface, and nothing else.",
                        name,
                        joint.size() == 1 ? "is open" : "branches",
                        Text.point(Joints.middle(given.get(side.cell()), side.index())
                                .position()),
                        space instanceof SplineSpace ? ", on " + chart(side.cell()) : "");
            }
            partners.put(joint.get(0), joint.get(1));
            partners.put(joint.get(1), joint.get(0));
        }
        for (int seed = 0; seed < signs.length; seed++) {
            if (signs[seed] == 0) {
                List<Integer> body = spreadFrom(seed, given, partners);
                double enclosed = body.stream()
                        .mapToDouble(e -> signs[e] * coneVolume(given.get(e)))
                        .sum();
                body.forEach(e -> signs[e] *= enclosed < 0 ? -1 : 1);
                volume += Math.abs(enclosed);
            }
        }
    }

    /** Neighbours that face the same way run along their shared side in opposite senses. */
    private List<Integer> spreadFrom(int seed, List<Element> given, Map<Side, Side> partners) {
        List<Integer> body = new ArrayList<>(List.of(seed));
        signs[seed] = 1;
        for (int next = 0; next < body.size(); next++) {
            int e = body.get(next);
            for (int index = 0; index < given.get(e).shape().sideCount(); index++) {
                Side other = partners.get(new Side(e, index));
                if (other != null && signs[other.cell()] == 0) {
                    boolean opposite = Vectors.dot(
                                    Joints.tangent(given.get(e), index),
                                    Joints.tangent(given.get(other.cell()), other.index()))
                            < 0;
                    signs[other.cell()] = opposite ? signs[e] : -signs[e];
                    body.add(other.cell());
                }
            }
        }
        return body;
    }

    private static double coneVolume(Element element) {
        MappedPoints mapped = element.mapping().map(element.rule());
        return IntStream.range(0, element.rule().size())
                .mapToDouble(q -> element.rule().weight(q)
                        * Vectors.dot(mapped.position(q), Vectors.cross(mapped.column(q, 1), mapped.column(q, 2)))
                        / 3)
                .sum();
    }
}
