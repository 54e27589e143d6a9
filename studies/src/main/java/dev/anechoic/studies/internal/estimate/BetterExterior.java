package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/**
 * The same model with more accurate treatments. Given the solution on the boundary, only their own unknowns are
 * solved for; the difference of the two fluxes is the load whose response is the error.
 */
final class BetterExterior {
    private static final Predicate<Term> OUTER = term -> term.origin().kind() == Origin.Kind.EXTERIOR;

    private final Problem better;
    private final Operator beyond;
    private final FrequencySystem whole;
    private final FrequencySystem outside;

    private BetterExterior(Problem better, SparseSolver solver) {
        this.better = better;
        beyond = better.operator().where(OUTER);
        whole = new FrequencySystem(better, solver);
        outside = new FrequencySystem(better.with(beyond), solver);
    }

    /** Tries each treatment's own refinement, and then each reference in the place of all. Empty if none serves. */
    static Optional<BetterExterior> of(Model model, Band band, List<Exterior> references) {
        List<Model> choices = new ArrayList<>(List.of(refined(model, references.get(0), own -> true)));
        references.forEach(reference ->
                choices.add(refined(model, reference, own -> own.meshedRegion().isPresent())));
        return Offers.soundest(choices, choice -> choice, band)
                .map(choice -> new BetterExterior(choice.problem(), model.solver()));
    }

    private static Model refined(Model model, Exterior reference, Predicate<Exterior> keepsItsKind) {
        Model refined = model;
        for (Map.Entry<String, Exterior> entry : model.exteriors().entrySet()) {
            Exterior own = entry.getValue();
            if (own.radiates()) {
                refined = refined.exterior(
                        entry.getKey(),
                        keepsItsKind.test(own) ? own.refined(model.space()).orElse(reference) : reference);
            }
        }
        return refined;
    }

    /** The load on the solution's own unknowns that the better treatments leave unbalanced. */
    DenseMatrix imbalance(Solution solution) {
        Problem problem = solution.problem();
        Complex omega = solution.omega();

        BitSet inner = new BitSet();
        problem.operator().where(OUTER.negate()).terms().forEach(term -> inner.or(term.support()));
        Constraints constraints = better.constraints().at(omega);
        Map<Integer, Complex> held = new HashMap<>();
        inner.stream().forEach(row -> {
            constraints.fix(row);
            held.put(row, solution.values().get(row, 0));
        });
        Reduction reduction = constraints.eliminate(better.operator().size());

        DenseMatrix loads = loads(better, solution);
        DenseMatrix values = reduction.lift(held, null);
        if (reduction.freeCount() > 0) {
            try (FrequencySystem.Factorised factors = outside.factorise(omega, reduction)) {
                values = values.plus(factors.deflection(loads.minus(beyond.times(omega, values))));
            }
        }
        DenseMatrix wanted = loads.minus(beyond.times(omega, values));
        DenseMatrix given =
                loads(problem, solution).minus(problem.operator().where(OUTER).times(omega, solution.values()));
        DenseMatrix imbalance = new DenseMatrix(given.rows(), 1);
        inner.stream().forEach(row -> imbalance.set(row, 0, wanted.get(row, 0).subtract(given.get(row, 0))));
        return imbalance;
    }

    /** The better model's own solution, for the same case and frequency. */
    Solution solve(Solution solution) {
        return whole.solve(
                better.cases().get(solution.problem().cases().indexOf(solution.loadCase())), solution.omega());
    }

    /** The forces of the solution's case in a problem. */
    static DenseMatrix loads(Problem problem, Solution solution) {
        LoadVector vector = new LoadVector(problem.unknowns(), solution.omega());
        problem.cases().stream()
                .filter(loadCase -> loadCase.name().equals(solution.loadCase().name()))
                .forEach(loadCase -> vector.addAll(loadCase.loads()));
        return vector.forces();
    }
}
