package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.CrossSection;
import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberLoad;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.structure.Freedom;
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
        for (Member member : MemberRegistry.of(problem.layout()).all()) {
            if (member.isExact()) {
                loads.add(new MemberLoad(
                        member,
                        (along, omega) -> along.spread(
                                x -> density(member, x, omega), 0, member.axis().length(), 2)));
            }
        }
        return new LoadCase(LoadCase.DEFAULT, loads, List.of(), List.of());
    }

    private DenseMatrix density(Member member, double x, Complex omega) {
        EnergyDensity energy = member.equations().density().at(x, Complex.ZERO);
        DenseMatrix moved = displacement.in(member, x);
        return energy.damping()
                .times(moved)
                .plus(energy.mass().times(moved.times(omega.multiplyMinusI()).plus(velocity.in(member, x))));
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

        /** Each of a member's own displacements, fitted over its section to the translations, or else to the rotations. */
        DenseMatrix in(Member member, double x) {
            int size = member.equations().size();
            double[][] products = new double[size][2];
            double[][] sizes = new double[size][2];
            double[][] squares = new double[size][2];
            for (CrossSection.Share share :
                    member.section().shares(member.axis().at(x))) {
                DenseMatrix motion = member.section().motionAt(share.position());
                for (Freedom freedom : Freedom.values()) {
                    Property field = given.get(freedom.key());
                    double value = field == null
                            ? 0
                            : field.at(share.position(), Complex.ZERO).getReal();
                    int kind = freedom.isRotation() ? 1 : 0;
                    for (int i = 0; i < size; i++) {
                        double part = motion.real(i, freedom.ordinal());
                        products[i][kind] += share.weight() * part * value;
                        sizes[i][kind] += Math.abs(share.weight() * part * value);
                        squares[i][kind] += share.weight() * part * part;
                    }
                }
            }
            return DenseMatrix.of(size, 1, (i, j) -> {
                int kind = squares[i][0] > 0 ? 0 : 1;
                // What cancels across the section is made exactly zero, or the quadrature along it would chase
                // rounding.
                boolean cancels = Math.abs(products[i][kind]) <= 1e-11 * sizes[i][kind];
                return new Complex(cancels ? 0 : products[i][kind] / squares[i][kind]);
            });
        }
    }
}
