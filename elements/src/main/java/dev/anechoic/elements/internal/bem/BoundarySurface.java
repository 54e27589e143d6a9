package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The faces of an integral equation, whose normals point into the exterior, with their images. */
public final class BoundarySurface {
    private static final int FEWEST_POINTS = 3;
    /** Lines cost so little that they take more points than their degree asks. */
    private static final int SPARE_ON_LINES = 3;
    /** Points for each radian of phase from the middle of a face to its end. */
    private static final double POINTS_PER_RADIAN = 0.9;

    final Ambient ambient;
    final List<BoundaryElement> elements;
    /** The sign of each image's field. */
    final double[] signs;
    /** The elements of each image, the first being the surface itself. */
    final List<List<BoundaryElement>> images;
    /** The relative error of the integral over one face. */
    final double tolerance;

    private final int[] nodes;

    /**
     *
     * @param faces two of them that share their mapping are the sides of a screen
     * @param isometries one for each image besides the surface itself
     * @param wavenumber the highest
     * @param extraPoints Gauss points along each direction beyond those that the degree and the wave need
     */
    public BoundarySurface(
            List<Element> faces,
            List<? extends Isometry> isometries,
            double wavenumber,
            int extraPoints,
            double tolerance) {
        signs = DoubleStream.concat(DoubleStream.of(1), isometries.stream().mapToDouble(Isometry::sign))
                .toArray();
        this.tolerance = tolerance;
        ambient = faces.get(0).ambient();
        nodes = Element.nodesOf(faces);
        List<List<Element>> sides = sidesOf(faces);
        elements = Parallel.map(sides.size(), e -> {
            Element face = sides.get(e).get(0);
            int[] functions = Arrays.stream(nodesOf(sides.get(e)))
                    .map(node -> Arrays.binarySearch(nodes, node))
                    .toArray();

            int across = pointsAcross(face, wavenumber) + extraPoints;
            return new BoundaryElement(face, functions, across, tolerance);
        });
        images = Stream.concat(
                        Stream.of(elements),
                        isometries.stream()
                                .map(isometry -> Parallel.map(elements.size(), e -> {
                                    BoundaryElement own = elements.get(e);
                                    Element image = imageOf(own.face, isometry);
                                    return new BoundaryElement(image, own.functions, own.across, tolerance);
                                })))
                .toList();
    }

    /** The faces, with the two sides of a screen together. */
    static List<List<Element>> sidesOf(List<Element> faces) {
        IdentityHashMap<Mapping, List<Element>> byMapping = new IdentityHashMap<>();
        List<List<Element>> sides = new ArrayList<>();
        for (Element face : faces) {
            List<Element> own = byMapping.computeIfAbsent(face.mapping(), unused -> new ArrayList<>());
            if (own.isEmpty()) {
                sides.add(own);
            }
            own.add(face);
        }
        return sides;
    }

    /** The nodes of one face, side after side. */
    static int[] nodesOf(List<Element> sides) {
        return sides.stream().flatMapToInt(side -> Arrays.stream(side.nodes())).toArray();
    }

    /** The number of functions, which are in the order of their nodes. */
    int size() {
        return nodes.length;
    }

    /** That of the sphere, or in 2D the circle, with the same area. */
    double radius() {
        double area = images.size()
                * elements.stream()
                        .flatMapToDouble(element -> Arrays.stream(element.areas))
                        .sum();
        return ambient.physicalDimension() == 2 ? area / (2 * Math.PI) : Math.sqrt(area / (4 * Math.PI));
    }

    /** The image of a face, with its normal turned too. */
    private static Element imageOf(Element face, Isometry isometry) {
        double handedness = Vectors.dot(
                Vectors.cross(isometry.turn(Vectors.of(1)), isometry.turn(Vectors.of(0, 1))),
                isometry.turn(Vectors.of(0, 0, 1)));
        Mapping mapping = rule -> {
            MappedPoints own = face.mapping().map(rule);
            double[] moved = new double[own.real().length];
            for (int column = 0; column < moved.length / 3; column++) {
                double[] vector = own.column(column / 4, column % 4);
                System.arraycopy(
                        column % 4 == 0 ? isometry.move(vector) : isometry.turn(vector), 0, moved, 3 * column, 3);
            }
            return new MappedPoints(moved, null, null);
        };
        int orientation = handedness > 0 ? face.orientation() : -face.orientation();
        return new Element(face.basis(), face.nodes(), mapping, face.rule(), orientation, face.ambient());
    }

    private static int pointsAcross(Element face, double wavenumber) {
        int degree = face.basis().order();
        int wave = 2 + (int) (POINTS_PER_RADIAN * wavenumber * face.meanEdge() / 2);
        return Math.max(FEWEST_POINTS, Math.max(degree + 1, wave)) + (face.shape() == Shape.LINE ? SPARE_ON_LINES : 0);
    }
}
