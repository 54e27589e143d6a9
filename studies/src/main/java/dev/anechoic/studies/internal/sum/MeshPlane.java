package dev.anechoic.studies.internal.sum;

import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The plane of a meridian or a section as a mirror, which turns the term of one wavenumber into that of the opposite one. */
final class MeshPlane {
    private static final double ROUNDING = 1e-6;

    private MeshPlane() {}

    /** Whether the problems of two opposite wavenumbers are each other's images, as they are unless a solid has a helical or slanting grain. */
    static boolean mirrors(Problem one, Problem opposite, Complex omega) {
        BitSet reversed = Motion.unknownsAcrossPlane(one);
        if (reversed.isEmpty()) {
            return true;
        }
        UnaryOperator<DenseMatrix> image = values -> values.scaleRows(row -> reversed.get(row) ? -1 : 1);
        DenseMatrix trial =
                DenseMatrix.of(one.operator().size(), 1, (row, unused) -> new Complex(0, (double) row * row).exp());
        DenseMatrix own = image.apply(one.operator().times(omega, image.apply(trial)));
        DenseMatrix other = opposite.operator().times(omega, trial);
        return IntStream.range(0, own.rows())
                .allMatch(row -> own.get(row, 0).subtract(other.get(row, 0)).norm()
                        <= ROUNDING * own.get(row, 0).norm());
    }
}
