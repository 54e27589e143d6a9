package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A place on a member that has unknowns.
 *
 * @param x its distance from the member's start
 * @param toLocal gives the member's displacements from those unknowns
 */
public record Station(double x, int[] unknowns, DenseMatrix toLocal) {
    /** A station whose unknowns are the member's own displacements, numbered in a row. */
    public static Station local(double x, int first, int size) {
        return new Station(x, IntStream.range(first, first + size).toArray(), DenseMatrix.identity(size));
    }

    public DenseMatrix displacements(DenseMatrix values) {
        return toLocal.times(values.selectRows(unknowns));
    }

    /** Adds a column of local forces to the loads on all the unknowns. */
    public void load(DenseMatrix force, DenseMatrix loads) {
        loads.add(unknowns, new int[] {0}, toLocal.transposeTimes(force));
    }

    /** The unknowns of the span from here to another station. */
    public int[] unknownsTo(Station next) {
        return IntStream.concat(Arrays.stream(unknowns), Arrays.stream(next.unknowns))
                .toArray();
    }

    /** The map from those unknowns to the displacements of both ends. */
    public DenseMatrix toLocalWith(Station next) {
        DenseMatrix both = new DenseMatrix(2 * toLocal.rows(), unknowns.length + next.unknowns.length);
        both.setBlock(0, 0, toLocal);
        both.setBlock(toLocal.rows(), unknowns.length, next.toLocal);
        return both;
    }

    /** A matrix on the displacements of both ends, as one on their unknowns. */
    public DenseMatrix global(Station next, DenseMatrix local) {
        DenseMatrix both = toLocalWith(next);
        return both.transposeTimes(local.times(both));
    }
}
