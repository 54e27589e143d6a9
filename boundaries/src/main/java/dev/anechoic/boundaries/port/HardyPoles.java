package dev.anechoic.boundaries.port;

import dev.anechoic.boundaries.internal.guide.GuidedWave;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;

/** The two poles of the element. It takes a wavenumber κ as outgoing if g(iκ) &lt; 1, and then reflects gᴺ of it. */
record HardyPoles(Complex first, Complex second) {
    private static final int STEPS = 1200;

    /** ln g, with g(s) = |s - s₀||s - s₁| / (|s + s₀||s + s₁|). */
    double decay(Complex wavenumber) {
        Complex s = wavenumber.multiplyPlusI();
        return Math.log(Math.max(
                1e-9,
                s.subtract(first).norm()
                        * s.subtract(second).norm()
                        / (s.add(first).norm() * s.add(second).norm())));
    }

    /** The largest ln g of some outgoing waves. One that fades by itself needs only the root of the others' accuracy. */
    double worst(List<Target> targets) {
        double worst = Double.NEGATIVE_INFINITY;
        for (Target target : targets) {
            worst = Math.max(worst, decay(target.wavenumber) * (target.travels ? 1 : 2));
        }
        return worst;
    }

    /** The even order that meets a tolerance; very large if none does. */
    int orderFor(List<Target> targets, double tolerance) {
        double worst = worst(targets);
        return worst < 0 ? 2 * (int) Math.ceil(Math.min(1e6, Math.log(tolerance) / worst) / 2) : Integer.MAX_VALUE;
    }

    HardyPoles times(double factor) {
        return new HardyPoles(first.multiply(factor), second.multiply(factor));
    }

    /** Minimises the worst g by a seeded random search over the poles' moduli and angles, from several starts. */
    static HardyPoles bestFor(List<Target> targets) {
        DoubleSummaryStatistics sizes = targets.stream()
                .mapToDouble(target -> Math.log(target.wavenumber.norm() + 1e-12))
                .summaryStatistics();
        SplittableRandom random = new SplittableRandom(1);
        List<HardyPoles> found = new ArrayList<>();
        for (double angle : new double[] {-0.9, 0.8}) {
            for (double share : new double[] {0, 0.3, 0.6}) {
                double[] best = {
                    sizes.getMin() + share * (sizes.getMax() - sizes.getMin()), angle, sizes.getMax() - 0.5, 0.9
                };
                double least = at(best).worst(targets);
                for (int step = 0; step < STEPS; step++) {
                    double reach = Math.pow(1e-3, random.nextDouble());
                    double[] trial = Arrays.stream(best)
                            .map(value -> value + reach * random.nextDouble(-1, 1))
                            .toArray();
                    double value = at(trial).worst(targets);
                    if (value < least) {
                        best = trial;
                        least = value;
                    }
                }
                found.add(at(best));
            }
        }
        return Collections.min(found, Comparator.comparingDouble(poles -> poles.worst(targets)));
    }

    private static HardyPoles at(double[] parameters) {
        return new HardyPoles(pole(parameters[0], parameters[1]), pole(parameters[2], parameters[3]));
    }

    /** The angle is kept from the imaginary axis, so that the strongly evanescent waves still decay. */
    private static Complex pole(double logModulus, double angle) {
        return new Complex(logModulus, -Math.max(-1.35, Math.min(1.35, angle)))
                .exp()
                .negate();
    }

    /** An outgoing wave that the poles must serve. */
    record Target(Complex wavenumber, boolean travels) {
        /** The outgoing waves that travel, and those of the others that reach furthest. */
        static List<Target> of(List<GuidedWave> waves) {
            List<Target> all = waves.stream()
                    .filter(GuidedWave::isOutgoing)
                    .map(wave -> new Target(wave.wavenumber(), wave.travels()))
                    .toList();
            double nearest = all.stream()
                    .filter(target -> !target.travels)
                    .mapToDouble(target -> target.wavenumber.norm())
                    .min()
                    .orElse(0);
            double limit = 3
                    * all.stream()
                            .filter(Target::travels)
                            .mapToDouble(target -> target.wavenumber.norm())
                            .reduce(nearest, Math::max);
            return all.stream()
                    .filter(target -> target.wavenumber.norm() <= limit)
                    .toList();
        }
    }
}
