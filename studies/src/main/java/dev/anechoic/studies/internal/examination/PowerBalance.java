package dev.anechoic.studies.internal.examination;

import dev.anechoic.fem.model.IncidentMode;
import dev.anechoic.fem.model.Opening;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Text;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hipparchus.complex.Complex;

/**
 * The mean power of a steady answer, part by part. No part may give out power, and what the loads put in must be what
 * is absorbed and radiated. Neither needs a theory of the error.
 */
public final class PowerBalance {
    /** A fault is a power above this share of those that flow, or for an exterior of its apparent power. */
    private static final double TOLERANCE = 0.02;

    /** Powers below this share of the apparent power of all the terms are rounding. */
    private static final double ROUNDING = 1e-8;

    /** A part whose mean power is below this share of its apparent power has no loss. */
    private static final double LOSSLESS = 1e-12;

    private final Problem problem;
    private final BitSet pressures;
    private final Set<String> warned = new HashSet<>();

    public PowerBalance(Problem problem) {
        this.problem = problem;
        pressures = problem.pressures();
    }

    /** Warns once of each fault. It may be called from several threads. */
    public void examine(Solution solution) {
        Complex omega = solution.omega();
        DenseMatrix values = solution.values();
        DenseMatrix forces = new DenseMatrix(values.rows(), 1);
        Map<Origin, Double> absorbed = new LinkedHashMap<>();
        double noise = 0;
        for (Term term : problem.operator().terms()) {
            if (term.origin().kind() != Origin.Kind.EXTERIOR) {
                DenseMatrix own = term.times(omega, values);
                forces.add(Complex.ONE, own);
                Power power = power(values, own, omega);
                absorbed.merge(term.origin(), power.mean, Double::sum);
                noise += ROUNDING * power.apparent;
            }
        }
        Map<Opening, Power> radiated = new LinkedHashMap<>();
        DenseMatrix outgoing = solution.outgoingValues();
        for (Opening opening : problem.layout().openings()) {
            DenseMatrix own = solution.fluxThrough(opening).times(-1);
            forces.add(Complex.ONE, own);
            radiated.put(opening, power(outgoing, own, omega));
        }
        double lost =
                absorbed.values().stream().mapToDouble(Double::doubleValue).sum();
        double left = radiated.values().stream().mapToDouble(Power::mean).sum();
        double apparent =
                radiated.values().stream().mapToDouble(Power::apparent).sum();
        double fault = noise + TOLERANCE * (Math.abs(lost) + Math.abs(left));
        String hertz = Text.number(omega.getReal() / (2 * Math.PI));
        radiated.forEach((opening, power) -> {
            if (-power.mean > fault + TOLERANCE * apparent
                    && isNew(opening.origin().toString())) {
                problem.log()
                        .warnAt(
                                Wording.centres(opening.boundary().faces()),
                                "At %s Hz the exterior %s sends %s W into the model, which no passive exterior does, so the answer is not to be trusted. Use another treatment, such as a port on a guide, or move the boundary out; 'anechoic compare' ranks them.",
                                hertz,
                                opening.origin(),
                                Text.number(-power.mean));
            }
        });
        absorbed.forEach((origin, power) -> {
            if (-power > fault
                    && origin.kind() != Origin.Kind.ADDITION
                    && !Gain.isKnown(problem, origin)
                    && isNew(origin.toString())) {
                problem.log()
                        .warn(
                                "At %s Hz %s gives out %s W: it has gain. %s",
                                hertz, origin, Text.number(-power), Gain.CONVENTION);
            }
        });
        double attached = absorbed.entrySet().stream()
                .filter(entry -> entry.getKey().kind() == Origin.Kind.ADDITION)
                .mapToDouble(Map.Entry::getValue)
                .sum();
        if (-attached > fault && isNew("attachments")) {
            problem.log()
                    .warn(
                            "At %s Hz the attachments give out %s W: they have gain. %s",
                            hertz, Text.number(-attached), Gain.CONVENTION);
        }
        if (isDrivenFromWithin(solution)) {
            double supplied = supplied(solution, forces);
            if (Math.abs(supplied - lost - left) > fault + TOLERANCE * apparent && isNew("balance")) {
                problem.log()
                        .warn(
                                "At %s Hz the power does not balance: %s W go in, %s W are absorbed and %s W are radiated. The answer is not to be trusted; check the couplings, and any terms of your own.",
                                hertz, Text.number(supplied), Text.number(lost), Text.number(left));
            }
        }
    }

    /** The power that each region, wall and attachment absorbs, in the whole symmetric body. A coupling only hands power on. */
    public Map<Origin, Double> absorbed(Solution solution) {
        DenseMatrix values = solution.totalValues();
        Map<Origin, Power> sums = new LinkedHashMap<>();
        for (Term term : solution.problem().operator().terms()) {
            Origin origin = term.origin();
            if (origin.kind() != Origin.Kind.EXTERIOR && !origin.group().equals("interfaces")) {
                sums.merge(
                        origin,
                        power(values, term.times(solution.omega(), values), solution.omega()),
                        (a, b) -> new Power(a.mean + b.mean, a.apparent + b.apparent));
            }
        }
        Map<Origin, Double> absorbed = new LinkedHashMap<>();
        sums.forEach((origin, power) -> absorbed.put(
                origin,
                Math.abs(power.mean) < LOSSLESS * power.apparent
                        ? 0
                        : problem.layout().symmetricCopies() * power.mean));
        return absorbed;
    }

    /** An incident wave brings its power in through the exterior, and loads may reach into a meshed layer. */
    private boolean isDrivenFromWithin(Solution solution) {
        return solution.loadCase().waves().isEmpty()
                && solution.loadCase().loads().stream().noneMatch(IncidentMode.class::isInstance)
                && StrayFaces.layerCells(problem.layout()).isEmpty();
    }

    /** The power of the loads, and of the reactions on the motion that is prescribed. */
    private double supplied(Solution solution, DenseMatrix forces) {
        Complex omega = solution.omega();
        DenseMatrix loads = problem.loads(solution.loadCase(), omega).forces();
        DenseMatrix prescribed =
                solution.values().minus(problem.reduction(omega).constrain(solution.values()));
        return power(solution.values(), loads, omega).mean + power(prescribed, forces.minus(loads), omega).mean;
    }

    /** -Σ w Im(ū f), where w is ω/2 for a motion and 1/2ω for a pressure. */
    private Power power(DenseMatrix values, DenseMatrix forces, Complex omega) {
        double mean = 0;
        double apparent = 0;
        for (int row = 0; row < values.rows(); row++) {
            double weight = pressures.get(row) ? 0.5 / omega.getReal() : 0.5 * omega.getReal();
            double re = values.real(row, 0) * forces.real(row, 0) + values.imaginary(row, 0) * forces.imaginary(row, 0);
            double im = values.real(row, 0) * forces.imaginary(row, 0) - values.imaginary(row, 0) * forces.real(row, 0);
            mean -= weight * im;
            apparent += weight * Math.sqrt(re * re + im * im);
        }
        return new Power(mean, apparent);
    }

    private synchronized boolean isNew(String fault) {
        return warned.add(fault);
    }

    private record Power(double mean, double apparent) {}
}
