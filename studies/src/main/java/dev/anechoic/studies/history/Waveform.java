package dev.anechoic.studies.history;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The factor in time on every load, which starts at t = 0. Each shape has a convolution in closed form. */
public record Waveform(
        @Option("1; sin 2πft; 1 - exp(-rate t); a unit impulse; or straight lines through points.")
        Kind shape,

        @Option(value = "The frequency of the sine.", unit = "Hz")
        double frequency,

        @Option(value = "The rate of the rise.", unit = "1/s")
        double rate,

        @Option("The table's rows of time and value, from time 0. The last value holds on.")
        List<double[]> points) {
    public Waveform {
        Require.that(
                "frequency",
                (shape == Kind.SINE) == (frequency > 0),
                "must be positive for a sine, and belongs to no other shape");
        Require.that(
                "rate",
                (shape == Kind.RISE) == (rate > 0),
                "must be positive for a rise, and belongs to no other shape");
        Require.that(
                "points",
                (shape == Kind.TABLE) != points.isEmpty(),
                "must be given for a table, and belongs to no other shape");
        for (int i = 0; i < points.size(); i++) {
            Require.that(
                    "points",
                    points.get(i).length == 2
                            && (i == 0 ? points.get(0)[0] == 0 : points.get(i)[0] > points.get(i - 1)[0]),
                    "needs rows of a time and a value, with times that rise from 0");
        }
    }

    /** A step. */
    public Waveform() {
        this(Kind.STEP, 0, 0, List.of());
    }

    public static Waveform sine(double frequency) {
        return new Waveform(Kind.SINE, frequency, 0, List.of());
    }

    double at(double time) {
        return switch (shape) {
            case STEP -> 1;
            case SINE -> Math.sin(2 * Math.PI * frequency * time);
            case RISE -> -Math.expm1(-rate * time);
            case IMPULSE -> 0;
            case TABLE ->
                points.get(0)[1]
                        + IntStream.range(0, points.size())
                                .mapToDouble(i -> bend(i) * Math.max(0, time - points.get(i)[0]))
                                .sum();
        };
    }

    /** ∫ exp(p (t - τ)) s(τ) dτ from 0 to t. */
    Complex convolved(Complex p, double time) {
        Complex turning = new Complex(0, 2 * Math.PI * frequency);
        return switch (shape) {
            case STEP -> exponential(p, Complex.ZERO, time);
            case SINE ->
                exponential(p, turning, time)
                        .subtract(exponential(p, turning.negate(), time))
                        .divide(new Complex(0, 2));
            case RISE -> exponential(p, Complex.ZERO, time).subtract(exponential(p, new Complex(-rate), time));
            case IMPULSE -> p.multiply(time).exp();
            case TABLE ->
                IntStream.range(0, points.size())
                        .filter(i -> points.get(i)[0] < time)
                        .mapToObj(i -> {
                            double since = time - points.get(i)[0];
                            return remainder(2, p.multiply(since)).multiply(bend(i) * since * since);
                        })
                        .reduce(exponential(p, Complex.ZERO, time).multiply(points.get(0)[1]), Complex::add);
        };
    }

    /** The change of slope at a point of the table. */
    private double bend(int index) {
        return slope(index) - slope(index - 1);
    }

    private double slope(int index) {
        return index < 0 || index == points.size() - 1
                ? 0
                : (points.get(index + 1)[1] - points.get(index)[1]) / (points.get(index + 1)[0] - points.get(index)[0]);
    }

    /** The convolution of two exponentials, which neither cancels at resonance nor overflows. */
    private static Complex exponential(Complex p, Complex q, double time) {
        return p.getReal() > q.getReal()
                ? exponential(q, p, time)
                : q.multiply(time)
                        .exp()
                        .multiply(remainder(1, p.subtract(q).multiply(time)))
                        .multiply(time);
    }

    /** Σ zᵏ / (k + n)!: the exponential without its first n terms, over zⁿ. */
    private static Complex remainder(int n, Complex z) {
        if (z.norm() > 0.5) {
            return (n == 1 ? z.exp() : remainder(1, z)).subtract(1).divide(z);
        }
        Complex sum = Complex.ONE;
        for (int k = 16; k >= 1; k--) {
            sum = sum.multiply(z).divide(k + n).add(1);
        }
        return sum.divide(n);
    }

    /** The shapes. */
    public enum Kind {
        STEP,
        SINE,
        RISE,
        IMPULSE,
        TABLE
    }
}
