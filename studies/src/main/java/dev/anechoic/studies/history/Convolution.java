package dev.anechoic.studies.history;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;

/**
 * The integrals y = ∫ exp(p (t - τ)) g(τ) dτ from 0 to t, of one signal g for several rates p, as t advances. The signal is
 * cut into pieces on which it is a polynomial to ten digits, and each piece is convolved in closed form.
 */
final class Convolution {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 8);
    private static final int TERMS = RULE.size();

    /** From values at the rule's points to the factors of uʲ / j!. */
    private static final DenseMatrix FIT = Lu.of(DenseMatrix.of(
                    TERMS,
                    TERMS,
                    (i, j) -> new Complex(Math.pow(RULE.point(i)[0], j) / CombinatoricsUtils.factorial(j))))
            .inverse();

    private static final int PEAK_SAMPLES = 101;
    private static final double DIFFERENCE_PHASE = 1e-4;
    private static final double FIT_TOLERANCE = 1e-10;
    private static final double TIME_ROUNDING = 1e-13;

    private static final double[] CHECKS = {1e-9, 0.5, 1 - 1e-9};

    private final Signal signal;
    private final List<Complex> rates;
    private final double end;
    private final NavigableSet<Double> landmarks = new TreeSet<>();
    private final Complex[] sums;
    private double peak;
    private double time;

    Convolution(Signal signal, List<Complex> rates, double end) {
        this.signal = signal;
        this.rates = rates;
        this.end = end;
        sums = new Complex[rates.size()];
        Arrays.fill(sums, Complex.ZERO);
        Arrays.stream(signal.landmarks()).forEach(landmarks::add);
        peak = DoubleStream.concat(
                        Arrays.stream(signal.landmarks()),
                        IntStream.range(0, PEAK_SAMPLES).mapToDouble(i -> end * i / PEAK_SAMPLES))
                .map(at -> Math.abs(signalAt(at)))
                .max()
                .orElseThrow();
    }

    void advanceTo(double next) {
        if (signal.instant().isPresent()) {
            double since = next - signal.instant().getAsDouble();
            Arrays.setAll(
                    sums,
                    k -> since < 0 ? Complex.ZERO : rates.get(k).multiply(since).exp());
            time = next;
        }
        while (time < next) {
            double stop = Math.min(next, Objects.requireNonNullElse(landmarks.higher(time), next));
            add(time, stop);
            time = stop;
        }
    }

    /** The integrals or one of their derivatives, as a column: y' = p y + g. */
    DenseMatrix integrals(int derivative) {
        if (derivative == 0) {
            return DenseMatrix.of(sums.length, 1, (k, j) -> sums[k]);
        }
        DenseMatrix lower = integrals(derivative - 1);
        double driving = signal(derivative - 1);
        return DenseMatrix.of(
                sums.length, 1, (k, j) -> rates.get(k).multiply(lower.get(k, 0)).add(driving));
    }

    /** The signal, or its first or second derivative, just after the present time. */
    double signal(int derivative) {
        double step = DIFFERENCE_PHASE / Math.max(1 / end, 2 * Math.PI * signal.highestFrequency());
        double first = signalAt(time + step) - signalAt(time);
        double second = signalAt(time + 2 * step) - signalAt(time + step) - first;
        return derivative == 0
                ? signalAt(time)
                : derivative == 1 ? (first - second / 2) / step : second / (step * step);
    }

    private double signalAt(double at) {
        return signal.instant().isPresent() ? 0 : signal.at(at);
    }

    private void add(double from, double to) {
        double length = to - from;
        DenseMatrix samples =
                DenseMatrix.of(TERMS, 1, (q, j) -> new Complex(signal.at(from + length * RULE.point(q)[0])));
        peak = Math.max(peak, samples.peak().norm());
        // The rounding of a late time limits what a fast signal can be known to.
        double allowed = peak * (FIT_TOLERANCE + TIME_ROUNDING * to * signal.highestFrequency());
        boolean fits = Arrays.stream(CHECKS)
                .allMatch(share -> Math.abs(signal.at(from + length * share)
                                - IntStream.range(0, TERMS)
                                        .mapToDouble(q -> RULE.cardinal(q, share) * samples.real(q, 0))
                                        .sum())
                        <= allowed);
        if (!fits && length > TIME_ROUNDING * end) {
            add(from, from + length / 2);
            add(from + length / 2, to);
            return;
        }
        DenseMatrix factors = FIT.times(samples);
        for (int k = 0; k < sums.length; k++) {
            Complex[] remainders = remainders(rates.get(k).multiply(length));
            sums[k] = sums[k].multiply(remainders[0]);
            for (int j = 0; j < TERMS; j++) {
                sums[k] = sums[k].add(remainders[j + 1].multiply(length * factors.real(j, 0)));
            }
        }
    }

    /** φₙ = Σ zᵏ / (k + n)!, the exponential without its first n terms over zⁿ, in the direction that does not cancel. */
    private static Complex[] remainders(Complex z) {
        Complex[] all = new Complex[TERMS + 1];
        if (z.norm() > 3) {
            all[0] = z.exp();
            for (int n = 1; n <= TERMS; n++) {
                all[n] = all[n - 1]
                        .subtract(1.0 / CombinatoricsUtils.factorial(n - 1))
                        .divide(z);
            }
            return all;
        }
        Complex scaled = Complex.ONE;
        for (int n = TERMS + 22; n > 0; n--) {
            scaled = scaled.multiply(z).divide(n).add(1);
            if (n <= TERMS + 1) {
                all[n - 1] = scaled.divide((double) CombinatoricsUtils.factorial(n - 1));
            }
        }
        return all;
    }
}
