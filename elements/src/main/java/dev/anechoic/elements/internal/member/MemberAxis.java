package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;

/** The straight line that a member lies along. */
public record MemberAxis(double[] origin, double[] tangent, double length) {
    public static MemberAxis between(double[] start, double[] end) {
        return new MemberAxis(start, Vectors.unit(Vectors.minus(end, start)), Vectors.distance(start, end));
    }

    /** The axis of a line cell, which must be straight. */
    public static MemberAxis of(Space space, int cell) {
        Element element = space.element(cell);
        if (element.shape() != Shape.LINE) {
            throw InputException.of(
                    "This physics needs a group of lines, but cell %d is a %s.",
                    space.mesh().tag(cell), element.shape().name().toLowerCase(Locale.ROOT));
        }
        MemberAxis axis = between(
                space.mesh().node(space.mesh().node(cell, 0)),
                space.mesh().node(space.mesh().node(cell, 1)));
        for (int node : space.mesh().nodes(cell)) {
            double[] position = space.mesh().node(node);
            if (!(Vectors.distance(position, axis.at(axis.distanceOf(position))) <= 1e-6 * axis.length)) {
                throw InputException.of(
                        "The member at %s is curved or has no length. Mesh members with straight lines between distinct points.",
                        Text.point(axis.origin));
            }
        }
        return axis;
    }

    public double[] at(double x) {
        return Vectors.plus(origin, x, tangent);
    }

    /** How far along it a point lies, kept within its ends. */
    public double distanceOf(double[] position) {
        return Math.max(0, Math.min(Math.nextDown(length), Vectors.dot(Vectors.minus(position, origin), tangent)));
    }

    /** The space's nodes of a line element, from its start to its end. */
    public int[] nodesAlong(Space space, int cell) {
        return Arrays.stream(space.element(cell).nodes())
                .boxed()
                .sorted(Comparator.comparingDouble(node -> distanceOf(space.nodePosition(node))))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The place of one of those nodes. */
    public double placeOf(Space space, int node) {
        double x = distanceOf(space.nodePosition(node));
        return x < 1e-9 * length ? 0 : x > (1 - 1e-9) * length ? length : x;
    }
}
