package dev.anechoic.solvers.internal.eigen;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The factors λ of a period's Bloch waves, from its matrices on one face: Σ λʲ Aⱼ x = 0, with every root found at once. It is shifted and inverted, which is several times
 * quicker than the QZ method.
 */
public final class BlochFactors {
    /** Off both the unit circle and the real axis, where the roots of a lossless period gather. */
    public static final Complex SHIFT = new Complex(0.87, 0.31);

    private final List<DenseMatrix> scaled;
    private final double[] weights;

    public BlochFactors(List<DenseMatrix> coefficients) {
        weights = IntStream.range(0, coefficients.get(0).rows())
                .mapToDouble(i -> coefficients.stream()
                        .mapToDouble(matrix -> matrix.get(i, i).norm())
                        .sum())
                .map(size -> size > 0 ? 1 / Math.sqrt(size) : 1)
                .toArray();
        scaled = coefficients.stream()
                .map(matrix -> matrix.scaleRows(i -> weights[i]).scaleColumns(j -> new Complex(weights[j])))
                .toList();
    }

    /** All the roots by rising modulus, infinite ones included, with faces of unit length. */
    public Eigensystem solve() {
        int size = weights.length;
        int degree = scaled.size() - 1;
        // Horner's scheme turns the matrices into those of the powers of δ = λ - shift.
        List<DenseMatrix> taylor = scaled.stream().map(DenseMatrix::copy).toList();
        for (int done = 0; done < degree; done++) {
            for (int j = degree - 1; j >= done; j--) {
                taylor.get(j).add(SHIFT, taylor.get(j + 1));
            }
        }
        DenseMatrix companion = new DenseMatrix(degree * size, degree * size);
        companion.setBlock(
                0,
                0,
                Lu.ofNearlySingular(taylor.get(0).times(-1))
                        .solve(DenseMatrix.beside(size, taylor.subList(1, degree + 1))));
        for (int i = size; i < degree * size; i++) {
            companion.set(i, i - size, 1, 0);
        }
        Eigensystem inverses = Eigensystem.of(companion);
        List<Complex> roots = inverses.values().stream()
                .map(inverse -> inverse.norm() < 1e-14 ? Complex.INF : SHIFT.add(inverse.reciprocal()))
                .toList();
        DenseMatrix faces = new DenseMatrix(size, roots.size());
        for (int i = 0; i < roots.size(); i++) {
            // The vector's blocks are δʲ x, and the largest has the most digits.
            int first = inverses.values().get(i).norm() < 1 ? (degree - 1) * size : 0;
            DenseMatrix face = inverses.vectors().block(first, i, size, 1).scaleRows(row -> weights[row]);
            faces.setBlock(0, i, face.times(1 / face.norm()));
        }
        return Eigensystem.sorted(roots, faces);
    }

    /** What a finite root leaves of the sum, over the size of its terms. */
    public double residual(Complex root, DenseMatrix face) {
        DenseMatrix vector = face.scaleRows(i -> 1 / weights[i]);
        DenseMatrix sum = new DenseMatrix(weights.length, 1);
        double terms = 0;
        Complex power = Complex.ONE;
        for (DenseMatrix matrix : scaled) {
            DenseMatrix term = matrix.times(vector);
            sum.add(power, term);
            terms += Math.max(1, power.norm()) * term.norm();
            power = power.multiply(root);
        }
        return terms == 0 ? 0 : sum.norm() / terms;
    }
}
