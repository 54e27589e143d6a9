package dev.anechoic.studies.modal;

import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.spectrum.Vibration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sets beside each mode of a model in an incompressible fluid the mode without the fluid that it most resembles. */
final class DryModes {
    /** Dry modes this close in frequency are one repeated mode. */
    private static final double REPEATED = 1e-3;

    private DryModes() {}

    /** Whether there are exteriors, and none of them radiates. */
    static boolean apply(Problem problem) {
        List<Opening> openings = problem.layout().openings();
        return !openings.isEmpty()
                && openings.stream().noneMatch(opening -> opening.exterior().radiates());
    }

    /** The fluid changes the modes' order, so twice as many dry ones are searched. The share is the part of a wet shape's dry kinetic energy that lies in its match. */
    static Table beside(List<Mode> wet, Problem problem, SparseSolver solver) {
        Operator structure = problem.operator().where(term -> term.origin().kind() != Origin.Kind.EXTERIOR);
        List<SparseMatrix> matrices = structure.polynomial();
        // The exteriors' own unknowns have no stiffness now, and are held.
        Constraints constraints = problem.constraints();
        List<Term> exterior = problem.operator()
                .where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                .terms();
        IntStream.range(0, structure.size())
                .filter(row -> matrices.get(0).pattern().indexOf(row, row) < 0
                        && exterior.stream().anyMatch(term -> term.pattern().indexOf(row, row) >= 0))
                .forEach(constraints::fix);
        Reduction reduction = constraints.eliminate(structure.size());
        List<Vibration> dry =
                new Spectrum(matrices.stream().map(reduction::reduce).toList(), solver).lowest(2 * wet.size());
        SparseMatrix mass = matrices.get(2);
        List<DenseMatrix> shapes = dry.stream()
                .map(vibration -> unit(reduction.expand(vibration.shape()), mass))
                .toList();
        double[] frequencies = dry.stream()
                .mapToDouble(vibration -> vibration.omega().getReal() / (2 * Math.PI))
                .toArray();
        double floor = frequencies[frequencies.length - 1] * REPEATED;
        Table table = Table.of("wet_modes", "mode", "wet_frequency", "dry_frequency", "dry_mode", "share");
        for (int number = 1; number <= wet.size(); number++) {
            DenseMatrix momentum = mass.times(unit(wet.get(number - 1).shape().values(), mass));
            double[] shares = shapes.stream()
                    .mapToDouble(shape -> Math.pow(shape.adjointTimes(momentum).norm(), 2))
                    .toArray();
            int best = IntStream.range(0, shares.length)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> shares[k]))
                    .orElseThrow();
            double share = IntStream.range(0, shares.length)
                    .filter(k -> Math.abs(frequencies[k] - frequencies[best])
                            <= Math.max(floor, REPEATED * frequencies[best]))
                    .mapToDouble(k -> shares[k])
                    .sum();
            table.add(number, wet.get(number - 1).frequency().getReal(), frequencies[best], best + 1, share);
        }
        return table;
    }

    private static DenseMatrix unit(DenseMatrix shape, SparseMatrix mass) {
        return shape.times(1 / Math.sqrt(shape.adjointTimes(mass.times(shape)).norm()));
    }
}
