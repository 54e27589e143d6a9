package dev.anechoic.solvers.eigen;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Eigenvalues with their vectors as columns.
 *
 * @param residuals for each pair, ‖P(λ) x‖ over the sum of the norms of P's terms, with the rows scaled alike
 */
public record Eigenpairs(List<Complex> values, DenseMatrix vectors, List<Double> residuals) {
    public int size() {
        return values.size();
    }

    /** The pairs at these places, in that order. */
    public Eigenpairs select(int... places) {
        return new Eigenpairs(
                Arrays.stream(places).mapToObj(values::get).toList(),
                vectors.selectColumns(places),
                Arrays.stream(places).mapToObj(residuals::get).toList());
    }

    /** The same pairs by a rising key of their values, and at most so many. */
    public Eigenpairs sortedBy(ToDoubleFunction<Complex> key, int most) {
        return select(IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> key.applyAsDouble(values.get(i))))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray());
    }
}
