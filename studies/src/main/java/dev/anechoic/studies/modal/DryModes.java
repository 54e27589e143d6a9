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
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Sets beside each mode of a model in an incompressible fluid the mode without the fluid that it most resembles. */
final class DryModes {
    /** Dry modes this close in frequency are one repeated mode. */
    private static final double REPEATED = 1e-3;

    private DryModes() {}

    /** Whether the exteriors add inertia and nothing else. */
    static boolean apply(Problem problem) {
        List<Term> exterior = problem.operator()
                .where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                .terms();
        return !exterior.isEmpty()
                && exterior.stream().allMatch(term -> term.factor().equals(Factor.INERTIA));
    }

    /** The fluid changes the modes' order, so twice as many dry ones are searched. The share is the part of a wet shape's dry kinetic energy that lies in its match. */
    static Table beside(List<Mode> wet, Problem problem, SparseSolver solver) {
        Operator structure = problem.operator().where(term -> term.origin().kind() != Origin.Kind.EXTERIOR);
        List<SparseMatrix> matrices = structure.polynomial();
        List<Vibration> dry = new Spectrum(
                        matrices.stream().map(problem.reduction()::reduce).toList(), solver)
                .lowest(2 * wet.size());
        SparseMatrix mass = matrices.get(2);
        List<DenseMatrix> shapes = dry.stream()
                .map(vibration -> unit(problem.reduction().expand(vibration.shape()), mass))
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
