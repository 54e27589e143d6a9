package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.Optional;

/** How a member's own displacements move the points around its axis. */
@FunctionalInterface
public interface CrossSection {
    /** One row for each of them: the three displacements and the three rotations that it gives a point. */
    DenseMatrix motionAt(double[] position);

    /** The points that stand for the section at a point of the axis, with the share of a spread load that each takes. */
    default List<Share> shares(double[] onAxis) {
        return List.of(new Share(onAxis, 1));
    }

    /** The direction that a pressure pushes against, if the member has a face. */
    default Optional<double[]> normal() {
        return Optional.empty();
    }

    /** What tells it from the other members of its cell, such as "harmonic 2". */
    default String label() {
        return "";
    }

    /** A point with its weight. */
    record Share(double[] position, double weight) {}
}
