package dev.anechoic.studies.internal.waveguide;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Σ γʲ Aⱼ x = 0 for small dense matrices, with every root found at once. It is shifted and inverted, which is several times quicker than the QZ method. */
final class FaceProblem {
    private static final Complex SHIFT = new Complex(0.87, 0.31);

    private final List<DenseMatrix> scaled;
    private final double[] weights;

    FaceProblem(List<DenseMatrix> coefficients) {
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

    /** The finite roots. */
    Eigenpairs solve() {
        int size = weights.length;
        int degree = scaled.size() - 1;
        // Horner's scheme turns the matrices into those of the powers of δ = γ - shift.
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
                        .solve(taylor.stream()
                                .skip(1)
                                .reduce(DenseMatrix::beside)
                                .orElseThrow()));
        for (int i = size; i < degree * size; i++) {
            companion.set(i, i - size, 1, 0);
        }
        Eigensystem inverses = Eigensystem.of(companion);
        double negligible = 1e-13 * inverses.values().get(degree * size - 1).norm();
        int[] finite = IntStream.range(0, degree * size)
                .filter(i -> inverses.values().get(i).norm() > negligible)
                .toArray();
        List<Complex> roots = Arrays.stream(finite)
                .mapToObj(i -> SHIFT.add(inverses.values().get(i).reciprocal()))
                .toList();
        DenseMatrix vectors = inverses.vectors().selectColumns(finite).block(0, 0, size, finite.length);
        return new Eigenpairs(roots, vectors.scaleRows(i -> weights[i]), residuals(roots, vectors));
    }

    private List<Double> residuals(List<Complex> roots, DenseMatrix vectors) {
        List<DenseMatrix> products =
                scaled.stream().map(matrix -> matrix.times(vectors)).toList();
        return IntStream.range(0, roots.size())
                .mapToObj(i -> {
                    DenseMatrix sum = new DenseMatrix(weights.length, 1);
                    double terms = 0;
                    Complex power = Complex.ONE;
                    for (DenseMatrix product : products) {
                        DenseMatrix term = product.column(i);
                        sum.add(power, term);
                        terms += Math.max(1, power.norm()) * term.norm();
                        power = power.multiply(roots.get(i));
                    }
                    return terms == 0 ? 0 : sum.norm() / terms;
                })
                .toList();
    }
}
