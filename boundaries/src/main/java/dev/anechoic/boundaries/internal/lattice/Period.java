package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.internal.eigen.BlochFactors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The dynamic stiffness of one period of a chain, on its left and right faces. A Bloch wave has right = λ left, and
 * solves (D_RL + λ (D_LL + D_RR) + λ² D_LR) φ = 0. Under exp(-iωt), it leaves to the right if it decays that way or
 * carries energy that way; the sign of its phase does not tell.
 */
public final class Period {
    /** A factor whose modulus is this close to one belongs to a travelling wave. */
    private static final double TRAVELS = 1e-7;

    private final int size;
    private final DenseMatrix faces;
    private final DenseMatrix inner;
    private final Eigensystem roots;
    /** The roots from the most clearly right-going to the most clearly left-going. */
    private final int[] order;

    /** Takes a matrix on the left face, the right face and then any inner unknowns, which are condensed. */
    public Period(DenseMatrix matrix, int faceSize) {
        size = faceSize;
        Schur.Condensed<DenseMatrix> condensed = Schur.of(
                matrix,
                IntStream.range(0, 2 * size).toArray(),
                IntStream.range(2 * size, matrix.rows()).toArray());
        inner = condensed.response();
        faces = condensed.complement();
        roots = new BlochFactors(List.of(block(1, 0), block(0, 0).plus(block(1, 1)), block(0, 1))).solve();
        double[] keys =
                IntStream.range(0, 2 * size).mapToDouble(this::leftwardness).toArray();
        order = IntStream.range(0, 2 * size)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> keys[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    public static boolean travels(Complex factor) {
        return Math.abs(factor.norm() - 1) < TRAVELS;
    }

    /** All the factors λ, with their left faces. */
    public Eigensystem roots() {
        return roots;
    }

    /** The factors of the waves that leave to the right. */
    public List<Complex> outgoing() {
        return Arrays.stream(order, 0, size).mapToObj(roots.values()::get).toList();
    }

    /** The matrix that takes a face to the next on its right, in waves that leave that way. */
    public DenseMatrix rightward() {
        return propagator(Arrays.copyOfRange(order, 0, size), factor -> factor);
    }

    /** The matrix that takes a face to the next on its left, in waves that leave that way. */
    public DenseMatrix leftward() {
        return propagator(
                Arrays.copyOfRange(order, size, 2 * size),
                factor -> factor.isInfinite() ? Complex.ZERO : factor.reciprocal());
    }

    /** The dynamic stiffness of a chain that goes on for ever to the right of a face. */
    public DenseMatrix stiffness() {
        return block(0, 0).plus(block(0, 1).times(rightward()));
    }

    /** A block of the condensed matrix; 0 is the left face and 1 the right. */
    public DenseMatrix block(int row, int column) {
        return faces.block(row * size, column * size, size, size);
    }

    /** The inner unknowns that go with the values on both faces. */
    public DenseMatrix inner(DenseMatrix left, DenseMatrix right) {
        return inner.rows() == 0
                ? new DenseMatrix(0, left.columns())
                : inner.block(0, 0, inner.rows(), size)
                        .times(left)
                        .plus(inner.block(0, size, inner.rows(), size).times(right));
    }

    private double leftwardness(int root) {
        Complex factor = roots.values().get(root);
        if (!travels(factor)) {
            return factor.norm() - 1;
        }
        DenseMatrix shape = roots.vectors().column(root);
        DenseMatrix force = block(0, 0).plus(block(0, 1).times(factor)).times(shape);
        return TRAVELS * shape.adjointTimes(force).imaginary(0, 0) / Math.max(force.norm(), Double.MIN_NORMAL);
    }

    /** U Λ U⁻¹. */
    private DenseMatrix propagator(int[] waves, UnaryOperator<Complex> step) {
        DenseMatrix shapes = roots.vectors().selectColumns(waves);
        return shapes.scaleColumns(j -> step.apply(roots.values().get(waves[j])))
                .times(Lu.ofNearlySingular(shapes).inverse());
    }
}
