package dev.anechoic.studies.random;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

/** The statistics of any model from its direct responses, for a noise that stops at some frequency. */
record BandLimited(Function<Complex, DenseMatrix> response, double highest) {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 7);
    private static final int OCTAVES = 12;
    private static final int DEEPEST = 24;

    /** conj(H) Hᵀ at a real frequency. */
    DenseMatrix spectra(double omega) {
        DenseMatrix row = response.apply(new Complex(omega)).transpose();
        return row.adjointTimes(row);
    }

    /** The spectra's integral over both signs of ω: octave by octave, halving wherever two Gauss rules disagree. The skirts of a peak lead it there. */
    DenseMatrix covariance() {
        // The lowest go first: a model that fails there should do so at once.
        List<DenseMatrix> rough = IntStream.rangeClosed(0, OCTAVES)
                .mapToObj(i -> RULE.integrate(this::spectra, edge(i), edge(i + 1)))
                .toList();
        DenseMatrix whole = rough.stream().reduce(DenseMatrix::plus).orElseThrow();
        return IntStream.rangeClosed(0, OCTAVES)
                .mapToObj(i -> refined(edge(i), edge(i + 1), rough.get(i), whole, 0))
                .reduce(DenseMatrix::plus)
                .orElseThrow()
                .times(2);
    }

    /**
     * The response to a unit impulse, by an inverse Fourier transform. The frequencies have a little growth, which smooths
     * the peaks and leaves 1e-4 of what rings on into the transform's next period.
     */
    double[][] impulse(double step, int steps) {
        int size = 8 * Integer.highestOneBit(steps + 1);
        double spacing = 2 * Math.PI / (size * step);
        double growth = Math.log(1e4) / (size * step);
        List<DenseMatrix> responses = IntStream.range(0, (int) Math.min(size / 2.0, highest / spacing + 1))
                .mapToObj(k -> response.apply(new Complex((k + 0.5) * spacing, growth)))
                .toList();
        double[][] histories = new double[responses.get(0).rows()][];
        for (int probe = 0; probe < histories.length; probe++) {
            int row = probe;
            Complex[] sums = new FastFourierTransformer(DftNormalization.STANDARD)
                    .transform(
                            IntStream.range(0, size)
                                    .mapToObj(k -> k < responses.size()
                                            ? responses.get(k).get(row, 0)
                                            : Complex.ZERO)
                                    .toArray(Complex[]::new),
                            TransformType.FORWARD);
            histories[probe] = IntStream.rangeClosed(0, steps)
                    .mapToDouble(n -> sums[n].multiply(new Complex(growth, -spacing / 2)
                                            .multiply(n * step)
                                            .exp())
                                    .getReal()
                            * spacing
                            / Math.PI)
                    .toArray();
        }
        return histories;
    }

    private double edge(int octave) {
        return octave == 0 ? 0 : Math.scalb(highest, octave - 1 - OCTAVES);
    }

    /** A part that is negligible in the whole need not converge by itself: near zero it may be singular, or only noise. */
    private DenseMatrix refined(double low, double high, DenseMatrix rough, DenseMatrix whole, int depth) {
        double middle = (low + high) / 2;
        DenseMatrix left = RULE.integrate(this::spectra, low, middle);
        DenseMatrix right = RULE.integrate(this::spectra, middle, high);
        DenseMatrix fine = left.plus(right);
        if (IntStream.range(0, fine.rows())
                .allMatch(i -> Math.abs(fine.real(i, i) - rough.real(i, i))
                        <= 1e-6 * fine.real(i, i) + 1e-7 * whole.real(i, i) + 1e-18 * fine.norm())) {
            return fine;
        }
        if (depth > DEEPEST) {
            // A jump in the load's spectrum leaves a sliver, whereas an undamped peak outweighs the whole.
            if (fine.norm() < 1e-5 * whole.norm()) {
                return fine;
            }
            throw new SolverException("The variance does not converge near " + Text.number(high / (2 * Math.PI))
                    + " Hz. A mode there has no damping, or the model is free.");
        }
        return refined(low, middle, left, whole, depth + 1).plus(refined(middle, high, right, whole, depth + 1));
    }
}
