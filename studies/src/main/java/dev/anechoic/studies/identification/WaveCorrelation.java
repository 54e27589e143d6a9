package dev.anechoic.studies.identification;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Finds the plane wave that a sampled field most resembles, by inhomogeneous wave correlation. */
public final class WaveCorrelation {
    private final List<double[]> points;
    private final List<Complex> values;
    private final double[] weights;
    private final double spacing;

    /** A weight may be a sample's share of the area, or its coherence. */
    public WaveCorrelation(List<double[]> points, List<Complex> values, double[] weights) {
        Require.that(
                "file",
                points.size() >= 4
                        && values.size() == points.size()
                        && weights.length == points.size()
                        && Arrays.stream(weights).allMatch(weight -> weight >= 0)
                        && values.stream().anyMatch(value -> !value.isZero()),
                "needs four or more samples that are not all zero, with weights that are not negative");
        this.points = points.stream().map(Vectors::of).toList();
        this.values = List.copyOf(values);
        this.weights = weights.clone();
        spacing = IntStream.iterate(0, i -> i < points.size(), i -> i + 1 + points.size() / 64)
                .mapToDouble(i -> this.points.stream()
                        .mapToDouble(other -> Vectors.distance(other, this.points.get(i)))
                        .filter(distance -> distance > 0)
                        .min()
                        .orElse(0))
                .average()
                .orElseThrow();
        Require.that("file", spacing > 0, "needs samples at different points");
    }

    /**
     * The best wave along a direction, up to the wavenumber that the spacing allows; none if the samples do not spread that way.
     *
     * @param decaying whether it may decay; if not, this is the peak of the Fourier transform
     */
    public Optional<Match> along(double[] direction, boolean decaying) {
        double[] unit = Vectors.direction("direction", direction);
        double[] places = points.stream()
                .mapToDouble(point -> Vectors.dot(point, unit) - Vectors.dot(points.get(0), unit))
                .toArray();
        double extent = Arrays.stream(places).max().orElseThrow()
                - Arrays.stream(places).min().orElseThrow();
        if (extent < spacing) {
            return Optional.empty();
        }
        double coarse = 0.5 / extent;
        Complex best = IntStream.range(1, (int) (Math.PI / (spacing * coarse)))
                .mapToObj(i -> new Match(new Complex(i * coarse), correlation(places, new Complex(i * coarse))))
                .max(Comparator.comparingDouble(Match::correlation))
                .orElseThrow()
                .wavenumber;
        double score = correlation(places, best);
        double step = coarse;
        for (int trial = 0; step > 1e-8 / extent && trial < 500; trial++) {
            double before = score;
            for (Complex move : decaying
                    ? List.of(Complex.ONE, Complex.MINUS_ONE, Complex.I, Complex.MINUS_I)
                    : List.of(Complex.ONE, Complex.MINUS_ONE)) {
                Complex moved = best.add(move.multiply(step));
                double own = moved.getReal() > 0 ? correlation(places, moved) : 0;
                best = own > score ? moved : best;
                score = own > score ? own : score;
            }
            step /= score > before ? 1 : 2;
        }
        return Optional.of(new Match(best, score));
    }

    /** |Σ w u conj(e)| / √(Σ w |u|² Σ w |e|²), with e = exp(iks). */
    private double correlation(double[] places, Complex k) {
        double[] sums = new double[4];
        for (int i = 0; i < places.length; i++) {
            double size = Math.exp(-k.getImaginary() * places[i]);
            double cosine = size * Math.cos(k.getReal() * places[i]);
            double sine = size * Math.sin(k.getReal() * places[i]);
            Complex value = values.get(i);
            sums[0] += weights[i] * (value.getReal() * cosine + value.getImaginary() * sine);
            sums[1] += weights[i] * (value.getImaginary() * cosine - value.getReal() * sine);
            sums[2] += weights[i] * (value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary());
            sums[3] += weights[i] * size * size;
        }
        return Math.hypot(sums[0], sums[1]) / Math.sqrt(sums[2] * sums[3]);
    }

    /** A wave exp(ik n·x), with its likeness to the field from 0 to 1. */
    public record Match(Complex wavenumber, double correlation) {}
}
