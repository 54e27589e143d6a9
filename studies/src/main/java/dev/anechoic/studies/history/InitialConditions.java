package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.InitialMotion;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.time.internal.InitialState;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;

/** The displacement and the velocity at time zero. */
record InitialConditions(Profile displacement, Profile velocity) {
    static InitialConditions of(Problem problem, Map<String, Property> initial, Map<String, Property> initialRate) {
        return new InitialConditions(
                Profile.of(problem, "initial", initial), Profile.of(problem, "initial_rate", initialRate));
    }

    boolean isAtRest() {
        return displacement.given.isEmpty() && velocity.given.isEmpty();
    }

    /** The load (C - iωM) u + M v, whose impulse sets a model at rest moving from this state. */
    LoadCase asLoads(Problem problem) {
        for (Term term : problem.operator().terms()) {
            if (term.varies() && !term.isCounted()) {
                throw InputException.of(
                                "An initial state needs values that do not depend on frequency, unlike those of %s.",
                                term.origin())
                        .under("initial");
            }
        }
        List<SparseMatrix> lumped =
                problem.operator().where(term -> !term.varies()).polynomial();
        DenseMatrix momentum =
                lumped.get(1).times(displacement.atNodes).plus(lumped.get(2).times(velocity.atNodes));
        DenseMatrix moment = lumped.get(2).times(displacement.atNodes);
        List<Load> loads = new ArrayList<>();
        loads.add((vector, omega) ->
                vector.forces().add(Complex.ONE, momentum.plus(moment.times(omega.multiplyMinusI()))));
        loads.addAll(new InitialMotion(displacement.given, velocity.given).loads(problem.layout()));
        return new LoadCase(LoadCase.DEFAULT, loads, List.of(), List.of());
    }

    /** Functions of position by quantity, with their values on all the unknowns. */
    record Profile(Map<String, Property> given, DenseMatrix atNodes) {
        static Profile of(Problem problem, String key, Map<String, Property> given) {
            double[] values = InitialState.of(problem, key, given);
            return new Profile(given, DenseMatrix.of(values.length, 1, (i, j) -> new Complex(values[i])));
        }

        Profile minus(DenseMatrix part) {
            return new Profile(given, atNodes.minus(part));
        }
    }
}
