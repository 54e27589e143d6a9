package dev.anechoic.studies.modal;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.spectrum.Vibration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Sets beside each mode of a model in an incompressible fluid the mode without the fluid that it most resembles. */
final class DryModes {
    /** Dry modes this close in frequency are one repeated mode. */
    private static final double REPEATED = 1e-3;

    /** A mode below this share of the highest dry frequency is rigid. */
    private static final double RIGID = 1e-4;

    private static final int RIGID_MOTIONS = 6;

    /** No more dry modes are sought once there are this many. */
    private static final int MOST_DRY = 200;

    private DryModes() {}

    /** Whether the exteriors add inertia and nothing else. */
    static boolean apply(Problem problem) {
        List<Term> exterior = problem.operator().from(Origin.Kind.EXTERIOR).terms();
        return !exterior.isEmpty()
                && exterior.stream().allMatch(term -> term.factor().equals(Factor.INERTIA));
    }

    /**
     * The fluid changes the modes' order, so dry ones are added until no further one could be a better match. The share is
     * the part of a wet shape's dry kinetic energy that lies in its match.
     */
    static Table beside(List<Mode> wet, Problem problem, SparseSolver solver) {
        Operator structure = problem.operator().where(term -> term.origin().kind() != Origin.Kind.EXTERIOR);
        List<SparseMatrix> matrices = structure.polynomial();
        Spectrum spectrum =
                new Spectrum(matrices.stream().map(problem.reduction()::reduce).toList(), solver);
        SparseMatrix mass = matrices.get(2);
        List<Match> matches;
        int count = Math.max(wet.size(), RIGID_MOTIONS);
        List<Vibration> dry;
        do {
            count *= 2;
            dry = spectrum.lowest(count);
            List<DenseMatrix> shapes = dry.stream()
                    .map(vibration -> unit(problem.reduction().expand(vibration.shape()), mass))
                    .toList();
            double[] frequencies = dry.stream()
                    .mapToDouble(vibration -> vibration.omega().getReal() / (2 * Math.PI))
                    .toArray();
            matches = wet.stream()
                    .map(mode -> match(mode, shapes, frequencies, mass))
                    .toList();
        } while (dry.size() == count && count < MOST_DRY && !matches.stream().allMatch(Match::certain));
        Table table = Table.of("wet_modes", "mode", "wet_frequency", "dry_frequency", "dry_mode", "share");
        for (int number = 1; number <= wet.size(); number++) {
            Match match = matches.get(number - 1);
            double frequency = wet.get(number - 1).frequency().getReal();
            if (match.certain) {
                table.add(number, frequency, match.frequency, match.index + 1, match.share);
            } else {
                table.add(number, frequency, Double.NaN, Double.NaN, Double.NaN);
                problem.log()
                        .note(
                                "Some wet modes have no match among the lowest %d dry ones, so their rows of wet_modes are empty.",
                                dry.size());
            }
        }
        return table;
    }

    /** An elastic mode in a fluid also moves rigidly, to balance the fluid's momentum. That part is no match for it, and is left out. */
    private static Match match(Mode wet, List<DenseMatrix> shapes, double[] frequencies, SparseMatrix mass) {
        DenseMatrix momentum = mass.times(unit(wet.shape().values(), mass));
        double[] shares = shapes.stream()
                .mapToDouble(shape -> Math.pow(shape.adjointTimes(momentum).norm(), 2))
                .toArray();
        double floor = RIGID * frequencies[frequencies.length - 1];
        boolean elastic = wet.frequency().getReal() > floor;
        int[] candidates = IntStream.range(0, shares.length)
                .filter(k -> !elastic || frequencies[k] > floor)
                .toArray();
        double unseen = 1 - Arrays.stream(shares).sum();
        double whole =
                unseen + Arrays.stream(candidates).mapToDouble(k -> shares[k]).sum();
        IntToDoubleFunction repeated = k -> Arrays.stream(candidates)
                .filter(other ->
                        Math.abs(frequencies[other] - frequencies[k]) <= Math.max(floor, REPEATED * frequencies[k]))
                .mapToDouble(other -> shares[other])
                .sum();
        int best = Arrays.stream(candidates)
                .boxed()
                .max(Comparator.<Integer>comparingDouble(repeated::applyAsDouble)
                        .thenComparingDouble(k -> shares[k]))
                .orElse(0);
        double share = repeated.applyAsDouble(best);
        return new Match(best, frequencies[best], share / whole, share >= unseen);
    }

    private static DenseMatrix unit(DenseMatrix shape, SparseMatrix mass) {
        return shape.times(1 / Math.sqrt(shape.adjointTimes(mass.times(shape)).norm()));
    }

    /** @param certain whether no dry mode beyond those found could have a larger share */
    private record Match(int index, double frequency, double share, boolean certain) {}
}
