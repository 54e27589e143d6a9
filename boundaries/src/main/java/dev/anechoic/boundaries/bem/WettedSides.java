package dev.anechoic.boundaries.bem;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Side;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sides of a surface that an unbounded fluid reaches, whichever way its cells face. Round each edge, the two
 * sides that look at each other bound the same space. A set of sides that is joined so is wetted unless it is the inside
 * of a void, or lies within another body. Side 2e has the normal of element e, and side 2e + 1 the opposite.
 */
final class WettedSides {
    /** A point this near a plane, as a share of its face, lies in it. */
    static final double IN_PLANE = 1e-4;
    /** The two sides of a screen enclose nothing, to within this share of what either would. */
    private static final double ROUNDING = 1e-9;

    private static final double[] BEYOND_AXIS = {-1, 0, 0};

    private final List<Element> elements;
    private final List<Mirror> mirrors;
    private final Ambient ambient;
    private final List<Link> links = new ArrayList<>();
    private final List<Side> freeEdges = new ArrayList<>();
    private final int[] wet;

    /** @param images those in the mirrors, the surface itself among them */
    WettedSides(List<Element> elements, List<Mirror> mirrors, List<Image> images) {
        this.elements = elements;
        this.mirrors = mirrors;
        ambient = elements.get(0).ambient();
        Joints.of(elements).forEach(this::linkRound);
        DisjointSets sets = new DisjointSets(2 * elements.size());
        links.forEach(link -> sets.join(link.one, link.other));
        double[] origin = onAllMirrors();
        List<int[]> outsides =
                sets.setsOf(IntStream.range(0, 2 * elements.size()).filter(side -> !facesWall(side))).stream()
                        .filter(set -> isOutside(set, origin))
                        .toList();
        List<Predicate<double[]>> bodies = outsides.stream()
                .map(set -> HelmholtzSurface.inside(
                        Arrays.stream(set).mapToObj(this::element).toList(), images))
                .toList();
        wet = IntStream.range(0, outsides.size())
                .filter(own -> {
                    double[] point = element(outsides.get(own)[0]).centre();
                    return IntStream.range(0, bodies.size())
                            .noneMatch(
                                    other -> other != own && bodies.get(other).test(point));
                })
                .flatMap(own -> Arrays.stream(outsides.get(own)))
                .sorted()
                .toArray();
    }

    /** The wetted sides, rising. */
    int[] sides() {
        return wet;
    }

    /** The pairs of sides that go on from each other. */
    List<Link> links() {
        return links;
    }

    /** The edges round which the fluid passes from one side of a screen to the other. */
    List<Side> freeEdges() {
        return freeEdges.stream()
                .filter(edge -> Arrays.binarySearch(wet, 2 * edge.cell()) >= 0)
                .toList();
    }

    /** A side's element, with its normal. */
    Element element(int side) {
        Element own = elements.get(side / 2);
        return side % 2 == 0
                ? own
                : new Element(own.basis(), own.nodes(), own.mapping(), own.rule(), -own.orientation(), ambient);
    }

    /** Takes the faces at an edge in their order round it. A wall or the axis parts those on either hand of it. */
    private void linkRound(List<Side> joint) {
        Side lead = joint.get(0);
        Element first = elements.get(lead.cell());
        double[] axis =
                first.shape() == Shape.LINE ? Vectors.of(0, 0, 1) : Vectors.unit(Joints.tangent(first, lead.index()));
        double[] place = Joints.middle(first, lead.index()).position();
        double slack = IN_PLANE * first.meanEdge();
        List<Spoke> spokes = new ArrayList<>();
        joint.forEach(side -> spokes.add(spokeOf(side, axis)));
        mirrors.stream()
                .filter(mirror -> Math.abs(mirror.depthOf(place)) < slack)
                .forEach(mirror -> spokes.add(new Spoke(mirror.normal(), -1, null)));
        if (ambient.axisymmetric() && place[0] < slack) {
            spokes.add(new Spoke(BEYOND_AXIS, -1, null));
        }
        double[] start = spokes.get(0).direction;
        double[] quarter = Vectors.cross(axis, start);
        spokes.sort(Comparator.comparingDouble(
                spoke -> Math.atan2(Vectors.dot(spoke.direction, quarter), Vectors.dot(spoke.direction, start))));
        for (int i = 0; i < spokes.size(); i++) {
            Spoke from = spokes.get(i);
            Spoke to = spokes.get((i + 1) % spokes.size());
            if (from.edge != null && to.edge != null) {
                links.add(new Link(from.ahead, to.ahead ^ 1, from.edge));
            }
        }
        if (spokes.size() == 1) {
            freeEdges.add(lead);
        }
    }

    private Spoke spokeOf(Side edge, double[] axis) {
        Element element = elements.get(edge.cell());
        Shape shape = element.shape();
        IntegrationPoint point = Joints.middle(element, edge.index());
        double[] step = Vectors.minus(shape.centre(), shape.fromSide(edge.index(), Vectors.of(0.5)));
        double[] inward = Vectors.plus(Vectors.times(step[0], point.tangent(0)), step[1], point.tangent(1));
        inward = Vectors.unit(Vectors.plus(inward, -Vectors.dot(inward, axis), axis));
        boolean frontAhead = Vectors.dot(point.normal(), Vectors.cross(axis, inward)) > 0;
        return new Spoke(inward, 2 * edge.cell() + (frontAhead ? 0 : 1), edge);
    }

    /** Whether a side lies in a wall and looks into it. */
    private boolean facesWall(int side) {
        Element face = element(side);
        IntegrationPoint middle = face.middle();
        return mirrors.stream()
                .anyMatch(mirror -> Math.abs(mirror.depthOf(middle.position())) < IN_PLANE * face.meanEdge()
                        && Vectors.dot(mirror.normal(), middle.normal()) > 1 - IN_PLANE);
    }

    /** The volume within some sides goes as ∫ (x - o)·n, to which walls through o add nothing. It is negative for a void. */
    private boolean isOutside(int[] sides, double[] origin) {
        double volume = 0;
        double scale = 0;
        for (int side : sides) {
            Element face = element(side);
            IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
            for (int q = 0; q < face.rule().size(); q++) {
                double[] lever = Vectors.minus(point.moveTo(q).position(), origin);
                volume += point.weightReal() * Vectors.dot(lever, point.normal());
                scale += point.weightReal() * Vectors.norm(lever);
            }
        }
        boolean inWall = Arrays.stream(sides).allMatch(side -> facesWall(side ^ 1));
        return inWall || volume > -ROUNDING * scale;
    }

    /** By projecting on each in turn, which converges since they meet at whole fractions of 180°. */
    private double[] onAllMirrors() {
        double[] point =
                ambient.axisymmetric() ? new double[3] : elements.get(0).centre();
        for (int round = 0; round < 1000; round++) {
            for (Mirror mirror : mirrors) {
                point = Vectors.plus(point, -mirror.depthOf(point), mirror.normal());
            }
        }
        return point;
    }

    /** Two sides that meet at an edge of the first one's element. */
    record Link(int one, int other, Side edge) {}

    /**
     * What leaves an edge in some direction: a face, or with no edge of its own a wall.
     *
     * @param ahead the face's side that looks towards the next
     */
    private record Spoke(
            double[] direction, int ahead, @Nullable Side edge) {}
}
