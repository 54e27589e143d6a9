package dev.anechoic.meshio.shapes;

import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A structured piece of a shape.
 *
 * @param triangular whether the first two axes span a triangle, and not a rectangle
 * @param divisions the cells along each axis
 * @param label takes the indices of a node on the lattice of all the patch's nodes to numbers that are exactly
 *     equal in all patches that share the node
 * @param position takes a label to x, y and z
 */
record StructuredPatch(
        boolean triangular, int[] divisions, Function<int[], double[]> label, UnaryOperator<double[]> position) {}
