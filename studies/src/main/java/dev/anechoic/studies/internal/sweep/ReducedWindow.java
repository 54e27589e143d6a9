package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.internal.system.FrequencySystem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A reduced model for a run of neighbouring frequencies. It factorises where the residual is largest, and uses each
 * factorisation to correct the frequencies nearby as well. It stops when the residual is far below the tolerance at
 * every frequency asked for, which no resonance that the loads excite can hide from.
 */
final class ReducedWindow {
    private static final int MOST_VECTORS = 140;
    private static final int MOST_CORRECTIONS = 16;

    /** The residual is held this far below the tolerance, since a resonance magnifies it. */
    private static final double SAFETY = 1e-2;

    /** A factorisation helps the frequencies within this ratio of its own. */
    private static final double REACH = 1.4;
    /** The residual is also held to this share of the tolerance over the magnification seen, but never below the floor of rounding. */
    private static final double MARGIN = 0.3;

    private static final double LEAST_RESIDUAL = 1e-11;
    private static final int TESTED_NEARBY = 12;
    private static final int SOLVES_PER_CORRECTION = 2;

    private final FrequencySystem system;
    private final double[] frequencies;
    private final double tolerance;
    private final Problem problem;
    private final ReducedModel model;
    private final DenseMatrix[] loads;
    private final double[] residuals;
    private final Set<Integer> factorised = new HashSet<>();

    /** The largest ratio of a true error to its residual, and the largest error of the interpolation, so far. */
    private double magnification = 1;

    private double interpolationError;

    /** @param frequencies in Hz, rising */
    ReducedWindow(Problem exact, FrequencySystem system, double[] frequencies, double tolerance) {
        this.system = system;
        this.frequencies = frequencies;
        this.tolerance = tolerance;
        int last = frequencies.length - 1;
        problem = exact.log()
                .time(
                        "assembly",
                        () -> exact.with(Interpolation.of(
                                exact.operator(),
                                IntStream.rangeClosed(0, last)
                                        .mapToDouble(i -> omega(i).getReal())
                                        .toArray())));
        Sketch sketch = new Sketch(exact.log().time("assembly", () -> system.at(omega(last / 2))), 3 * MOST_VECTORS);
        model = new ReducedModel(problem, sketch);
        loads = new DenseMatrix[frequencies.length];
        problem.log().run("loads", () -> Parallel.forEach(loads.length, i -> loads[i] = sketch.of(loadsAt(i))));
        residuals = new double[frequencies.length];
        Arrays.fill(residuals, 1);
    }

    /**
     * Builds the basis; false if the window is too wide for one.
     *
     * @param witness sees the first factorisation and each later one, with the first case's direct solution
     */
    boolean build(BiConsumer<Solution, FrequencySystem.Factorised> witness) {
        for (int next = frequencies.length / 2 - (frequencies.length + 1) % 2; next >= 0; next = nextToFactorise()) {
            if (model.size() + problem.cases().size() > MOST_VECTORS
                    || factorised.size() > frequencies.length / 2
                    || !factorised.add(next)) {
                return false;
            }
            try (FrequencySystem.Factorised factors = system.factorise(omega(next))) {
                snapshot(next, factors, witness);
                if (interpolationError > tolerance) {
                    return false;
                }
                correctAround(next, factors);
            }
            assess(IntStream.range(0, frequencies.length).toArray());
        }
        return true;
    }

    /** The estimated relative error of the reduced solutions against direct ones. */
    double error() {
        return magnification * residual() + interpolationError;
    }

    double residual() {
        return Arrays.stream(residuals).max().orElseThrow();
    }

    int size() {
        return model.size();
    }

    int factorisations() {
        return factorised.size();
    }

    /** The solution of each case at one of the frequencies. */
    List<Solution> solve(int index) {
        DenseMatrix answers = model.expand(model.fit(omega(index), loads[index]).weights());
        return IntStream.range(0, answers.columns())
                .mapToObj(i ->
                        problem.excite(problem.cases().get(i), omega(index)).solution(answers.column(i)))
                .toList();
    }

    private void snapshot(
            int index, FrequencySystem.Factorised factors, BiConsumer<Solution, FrequencySystem.Factorised> witness) {
        DenseMatrix forces = loadsAt(index);
        DenseMatrix answers = problem.log().time("solution", () -> factors.solve(forces));
        witness.accept(problem.excite(problem.cases().get(0), omega(index)).solution(answers.column(0)), factors);
        problem.log().run("reduction", () -> {
            double size = answers.norm() + Double.MIN_NORMAL;
            // The factors are of the true matrix, so they show what the interpolated one does to the answer.
            interpolationError = Math.max(
                    interpolationError,
                    factors.solve(model.times(omega(index), answers))
                                    .minus(answers)
                                    .norm()
                            / size);
            if (model.size() > 0) {
                ReducedModel.Fit fit = model.fit(omega(index), loads[index]);
                magnification = Math.max(
                        magnification,
                        model.expand(fit.weights()).minus(answers).norm()
                                / size
                                / Math.max(fit.residual(), 1e-3 * tolerance + interpolationError));
            }
            model.extend(answers);
        });
    }

    /** Adds the factors' answer to the residuals of nearby frequencies, for as long as that is cheaper than new factors. */
    private void correctAround(int centre, FrequencySystem.Factorised factors) {
        int[] nearby = IntStream.range(0, frequencies.length)
                .filter(i -> Math.abs(Math.log(frequencies[i] / frequencies[centre])) < Math.log(REACH))
                .toArray();
        int[] tested = IntStream.range(0, TESTED_NEARBY)
                .map(i -> nearby[i * (nearby.length - 1) / (TESTED_NEARBY - 1)])
                .distinct()
                .toArray();
        for (int round = 0;
                round < Math.min(MOST_CORRECTIONS, system.solvesPerFactorisation() / SOLVES_PER_CORRECTION)
                        && model.size() > 0;
                round++) {
            assess(tested);
            int[] worst = Stream.<IntPredicate>of(i -> i < centre, i -> i > centre)
                    .flatMap(
                            side -> Arrays.stream(tested)
                                    .filter(side)
                                    .boxed()
                                    .max(Comparator.comparingDouble(i -> residuals[i]))
                                    .stream())
                    .filter(i -> residuals[i] > goal())
                    .mapToInt(Integer::intValue)
                    .toArray();
            if (worst.length == 0 || model.size() + 2 * problem.cases().size() > MOST_VECTORS) {
                return;
            }
            problem.log()
                    .run(
                            "reduction",
                            () -> model.extend(factors.solveRoughly(Arrays.stream(worst)
                                    .mapToObj(i -> loadsAt(i)
                                            .minus(model.times(
                                                    omega(i),
                                                    model.expand(model.fit(omega(i), loads[i])
                                                            .weights()))))
                                    .reduce(DenseMatrix::beside)
                                    .orElseThrow())));
        }
    }

    /** Residuals only fall as the basis grows, so one that has met the goal stays as it is. */
    private void assess(int[] indices) {
        problem.log()
                .run(
                        "reduction",
                        () -> Parallel.forEach(indices.length, at -> {
                            int i = indices[at];
                            if (residuals[i] > goal()) {
                                residuals[i] = model.size() == 0
                                        ? Math.signum(loads[i].norm())
                                        : model.fit(omega(i), loads[i]).residual();
                            }
                        }));
    }

    /** The frequency of the largest residual, moved in from an end so that its whole reach is of use; -1 when done. */
    private int nextToFactorise() {
        int worst = IntStream.range(0, residuals.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> residuals[i]))
                .orElseThrow();
        if (residuals[worst] <= goal()) {
            return -1;
        }
        int inward = worst == 0 ? 1 : worst == residuals.length - 1 ? -1 : 0;
        int moved = worst;
        while (inward != 0
                && system.solvesPerFactorisation() >= 2 * SOLVES_PER_CORRECTION
                && Math.abs(Math.log(frequencies[moved] / frequencies[worst])) < Math.log(REACH) / 2
                && moved + inward > 0
                && moved + inward < residuals.length - 1
                && residuals[moved + inward] > goal()) {
            moved += inward;
        }
        return factorised.contains(moved) ? worst : moved;
    }

    private double goal() {
        return Math.max(LEAST_RESIDUAL, tolerance * Math.min(SAFETY, MARGIN / magnification));
    }

    private DenseMatrix loadsAt(int index) {
        return problem.cases().stream()
                .map(loadCase -> problem.excite(loadCase, omega(index)).rightHandSide())
                .reduce(DenseMatrix::beside)
                .orElseThrow();
    }

    private Complex omega(int index) {
        return new Complex(2 * Math.PI * frequencies[index]);
    }
}
