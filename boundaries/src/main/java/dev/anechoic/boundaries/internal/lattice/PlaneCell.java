package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The dynamic stiffness of a four-sided cell of a plane lattice, on the unknowns that it shares with its neighbours. */
public record PlaneCell(DenseMatrix matrix, Tiling tiling) {
    /** The classes on the face that an axis crosses, and then the others. */
    public int[] classesAcross(int axis) {
        int[] face = faceClasses(axis);
        return IntStream.concat(
                        Arrays.stream(face),
                        IntStream.range(0, tiling.count()).filter(c -> Arrays.binarySearch(face, c) < 0))
                .toArray();
    }

    /** The classes on the face that an axis crosses, rising. */
    public int[] faceClasses(int axis) {
        return IntStream.range(0, tiling.size())
                .filter(i -> tiling.shift(i)[axis] == 1)
                .map(tiling::classOf)
                .distinct()
                .sorted()
                .toArray();
    }

    /** The cell on its two faces across an axis and then its sides, in a wave with a given factor along the other axis. */
    public DenseMatrix strip(int axis, Complex sideways) {
        int face = faceClasses(axis).length;
        int[] order = classesAcross(axis);
        int[] place = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            place[order[i]] = i < face ? i : i + face;
        }
        Tiling across = new Tiling(
                IntStream.range(0, tiling.size())
                        .map(i -> place[tiling.classOf(i)] + face * tiling.shift(i)[axis])
                        .toArray(),
                IntStream.range(0, tiling.size())
                        .mapToObj(i -> new int[] {tiling.shift(i)[1 - axis]})
                        .toArray(int[][]::new));
        return across.fold(matrix, sideways);
    }

    /** The chain of such strips along an axis. */
    public Period chain(int axis, Complex sideways) {
        return new Period(strip(axis, sideways), faceClasses(axis).length);
    }
}
