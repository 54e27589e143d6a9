package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Where the elements of a surface or a curve meet, found from their geometry alone. */
public final class Joints {
    private Joints() {}

    /** The sides that coincide, set by set; a side's cell is its element's place in the list. Sides that have shrunk to a point are left out. */
    public static List<List<Side>> of(List<Element> elements) {
        PointTable middles = new PointTable(
                1e-3 * elements.stream().mapToDouble(Joints::shortestSide).min().orElse(1));
        List<List<Side>> joints = new ArrayList<>();
        for (int e = 0; e < elements.size(); e++) {
            Element element = elements.get(e);
            for (int side = 0; side < element.shape().sideCount(); side++) {
                if (element.shape() == Shape.LINE || hasLength(element, side)) {
                    int joint = middles.add(middle(element, side).position());
                    if (joint == joints.size()) {
                        joints.add(new ArrayList<>(2));
                    }
                    joints.get(joint).add(new Side(e, side));
                }
            }
        }
        return joints;
    }

    /** The geometry at the middle of a side. */
    public static IntegrationPoint middle(Element element, int side) {
        return element.at(element.shape().fromSide(side, Vectors.of(0.5)));
    }

    /** The derivative of the position along a side of a surface, at its middle. */
    public static double[] tangent(Element element, int side) {
        double[] step = element.shape().alongSide(side);
        IntegrationPoint point = middle(element, side);
        return Vectors.plus(Vectors.times(step[0], point.tangent(0)), step[1], point.tangent(1));
    }

    private static boolean hasLength(Element element, int side) {
        return Vectors.norm(tangent(element, side)) > 1e-6 * element.meanEdge();
    }

    private static double shortestSide(Element element) {
        return element.shape() == Shape.LINE
                ? element.meanEdge()
                : IntStream.range(0, element.shape().sideCount())
                        .filter(side -> hasLength(element, side))
                        .mapToDouble(side -> Vectors.norm(tangent(element, side)))
                        .min()
                        .orElse(1);
    }
}
