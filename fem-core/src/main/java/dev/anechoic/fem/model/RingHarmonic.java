package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.space.Ambient;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** The harmonic m of functions of the angle round a ring: the mean of f(θ) exp(-imθ), by a trapezoidal rule that is doubled until it settles. */
final class RingHarmonic {
    private static final int FEWEST_POINTS = 48;
    private static final int MOST_DOUBLINGS = 5;

    /** As a share of the largest sample, a change that is negligible; and so is a harmonic. */
    private static final double SETTLED = 1e-11;

    private RingHarmonic() {}

    static Complex[] of(int harmonic, DoubleFunction<Complex[]> functions) {
        int count = FEWEST_POINTS + 2 * Math.abs(harmonic);
        double[] largest = {0};
        Complex[] mean = mean(harmonic, functions, count, 0, largest);
        for (int doubling = 0; doubling < MOST_DOUBLINGS; doubling++, count *= 2) {
            Complex[] between = mean(harmonic, functions, count, 0.5, largest);
            double change = 0;
            for (int i = 0; i < mean.length; i++) {
                change = Math.max(change, between[i].subtract(mean[i]).norm());
                mean[i] = mean[i].add(between[i]).multiply(0.5);
            }
            if (change <= SETTLED * largest[0]) {
                break;
            }
        }
        return Stream.of(mean)
                .map(value -> value.norm() <= SETTLED * largest[0] ? Complex.ZERO : value)
                .toArray(Complex[]::new);
    }

    /** The components of a vector, or of a scalar, along the radius, the axis and the ring at an angle. */
    static Complex[] cylindrical(Complex[] values, double angle) {
        if (values.length < 3) {
            return values;
        }
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new Complex[] {
            values[0].multiply(cos).add(values[2].multiply(sin)),
            values[1],
            values[2].multiply(cos).subtract(values[0].multiply(sin))
        };
    }

    /** The harmonic of a scalar wave, with its derivatives in the meridian. */
    static IncidentWave.Values of(int harmonic, IncidentWave.Values wave) {
        return new IncidentWave.Values() {
            @Override
            public void addAt(double[] position, double[] sums) {
                add(sums, (angle, own) -> wave.addAt(Ambient.turned(position, angle), own));
            }

            @Override
            public void addWithin(double[] centre, double[] position, double[] sums) {
                add(
                        sums,
                        (angle, own) ->
                                wave.addWithin(Ambient.turned(centre, angle), Ambient.turned(position, angle), own));
            }

            private void add(double[] sums, BiConsumer<Double, double[]> sample) {
                Complex[] share = of(harmonic, angle -> {
                    double[] own = new double[SUMS];
                    sample.accept(angle, own);
                    Complex[] gradient = cylindrical(
                            new Complex[] {
                                new Complex(own[2], own[3]), new Complex(own[4], own[5]), new Complex(own[6], own[7])
                            },
                            angle);
                    return new Complex[] {new Complex(own[0], own[1]), gradient[0], gradient[1]};
                });
                for (int i = 0; i < share.length; i++) {
                    sums[2 * i] += share[i].getReal();
                    sums[2 * i + 1] += share[i].getImaginary();
                }
            }
        };
    }

    private static Complex[] mean(
            int harmonic, DoubleFunction<Complex[]> functions, int count, double offset, double[] largest) {
        Complex[] sums = {};
        for (int q = 0; q < count; q++) {
            double angle = 2 * Math.PI * (q + offset) / count;
            Complex[] values = functions.apply(angle);
            Complex weight = new Complex(Math.cos(harmonic * angle) / count, -Math.sin(harmonic * angle) / count);
            sums = q == 0 ? new Complex[values.length] : sums;
            for (int i = 0; i < values.length; i++) {
                largest[0] = Math.max(largest[0], Math.abs(values[i].getReal()) + Math.abs(values[i].getImaginary()));
                sums[i] = values[i].multiply(weight).add(q == 0 ? Complex.ZERO : sums[i]);
            }
        }
        return sums;
    }

    /** The share of a wave that one term of a sum round an axis takes. */
    record Wave(IncidentWave source, int harmonic) implements IncidentWave {
        @Override
        public Field field() {
            return source.field();
        }

        @Override
        public List<Region> regions() {
            return source.regions();
        }

        @Override
        public boolean crosses(int cell) {
            return source.crosses(cell);
        }

        @Override
        public Values at(Complex omega) {
            return source.at(omega).harmonic(harmonic);
        }

        @Override
        public Values whole(Complex omega) {
            return source.at(omega);
        }

        @Override
        public Optional<double[]> direction() {
            return source.direction();
        }

        @Override
        public Complex amplitude() {
            return source.amplitude();
        }
    }
}
