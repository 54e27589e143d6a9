package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Mapping;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A face, an edge or a vertex of the boundary, with the directions that it is swept along: one for a face, and two
 * or three to fill the edges and corners of a box.
 *
 * @param face a face that holds the base, and gives it its medium
 * @param sweeps by rising family
 */
public record ExtrudedEntity(Face face, Element base, List<Sweep> sweeps) {
    /** A face swept along one direction. */
    public static ExtrudedEntity of(Face face, Mapping direction) {
        return new ExtrudedEntity(face, face.trace(), List.of(new Sweep(0, direction)));
    }

    /** The feet on a base of some points of a column: the section of a product rule, which repeats, or else one for each point. */
    public static QuadratureRule feetOf(QuadratureRule points, Shape base, int sweeps) {
        QuadratureRule feet = points;
        for (int j = 0; j < sweeps && feet != null; j++) {
            feet = feet.section();
        }
        return feet != null
                ? feet
                : points.remember(
                        base,
                        QuadratureRule.class,
                        () -> QuadratureRule.at(
                                base,
                                IntStream.range(0, points.size())
                                        .mapToObj(q -> Vectors.of(Arrays.copyOf(points.point(q), base.dimension())))
                                        .toArray(double[][]::new)));
    }

    /** The column over one side of the base. */
    public ExtrudedEntity onSide(int side) {
        return new ExtrudedEntity(
                face,
                SideTrace.of(base, side),
                sweeps.stream()
                        .map(sweep -> new Sweep(sweep.family, SideTrace.of(sweep.direction, base.shape(), side)))
                        .toList());
    }

    /**
     * One direction of a column.
     *
     * @param family columns that share a node and a family share the unknowns along it
     * @param direction the vector over the base's reference cell
     */
    public record Sweep(int family, Mapping direction) {}
}
