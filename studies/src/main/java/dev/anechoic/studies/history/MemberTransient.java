package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.Rates;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Shapes;
import dev.anechoic.studies.model.Model;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Steps in time with members that are exact in space (Zhou and Feng, "Transient response analysis of one-dimensional
 * distributed parameter systems"). Each step is a static problem, loaded by the member's own history.
 */
@Plugin(name = "member_transient", summary = "Newmark or Wilson steps in time, with members that are exact in space.")
public record MemberTransient(
        @Option(value = "The last time.", unit = "s", required = true)
        double end,

        @Option(value = "The time step.", unit = "s", required = true)
        double step,

        @Option("The factor in time on the loads and prescribed motions.")
        Waveform signal,

        @Option("Each step balances the forces at t + theta × step: 1 is Newmark's scheme, and 1.4 Wilson's.")
        double theta,

        @Option("Newmark's β; by default 1/4, and 1/6 if theta exceeds 1.") @Nullable
        Double beta,

        @Option("Newmark's γ.") double gamma,

        @Option("Whether the load at that time is extrapolated from the ends of the step, and not evaluated.")
        boolean extrapolateLoad,

        @Option(
                "What the probes give: 0 for their quantities, 1 for the rates of those, and 2 for their accelerations.")
        int derivative,

        @Option("The displacement at time 0: " + Histories.INITIAL)
        List<Property> initialDisplacement,

        @Option("The velocity, in the same form.") List<Property> initialVelocity)
        implements Analysis {
    private static final int MOST_FIELDS = 40;

    public MemberTransient {
        Require.that(
                "step", step > 0 && end >= step && end / step <= 1e8, "must be positive, and no longer than 'end'");
        Require.that(
                "signal",
                signal.shape() != Waveform.Kind.IMPULSE,
                "cannot be an impulse here; use a short table, or 'modal_transient'");
        Require.between("derivative", derivative, 0, 2);
        double b = betaOf(beta, theta);
        // Hilber and Hughes's bounds for collocation schemes.
        boolean stable = theta == 1
                ? gamma >= 0.5 && 2 * b >= gamma
                : theta > 1
                        && gamma == 0.5
                        && b <= theta / (2 * theta + 2)
                        && b >= (2 * theta * theta - 1) / (8 * Math.pow(theta, 3) - 4);
        Require.that(
                "theta",
                stable,
                "with 'beta' and 'gamma' must be stable at any step, since an exact member has no highest frequency: use theta 1 with 2 beta ≥ gamma ≥ 1/2, or theta 1.37 or more with beta 1/6");
    }

    public MemberTransient() {
        this(1, 1, new Waveform(), 1, null, 0.5, false, 0, List.of(), List.of());
    }

    public static MemberTransient until(double end, double step, Waveform signal) {
        return new MemberTransient(end, step, signal, 1, null, 0.5, false, 0, List.of(), List.of());
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(Band.NONE, log);
        probes(problem, outputs);
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = model.assemble(Band.NONE, recorder.log());
        List<Probe> probes = probes(problem, outputs);
        double b = betaOf(beta, theta);
        double reach = theta * step;
        Rates rates = new Rates(Complex.ZERO, new Complex(gamma / (b * reach)), new Complex(1 / (b * reach * reach)));
        try (SteppedSystem system = new SteppedSystem(problem, model.solver(), rates)) {
            recorder.summary("unknowns", problem.reduction().freeCount());
            Parallel.alone(() ->
                    march(system, rates, probes, new Shapes(problem.layout(), outputs, "member_transient"), recorder));
            recorder.summary("residual", system.residual());
        }
    }

    private DenseMatrix march(SteppedSystem system, Rates rates, List<Probe> probes, Shapes shapes, Recorder recorder) {
        double b = betaOf(beta, theta);
        double reach = theta * step;
        DenseMatrix u = system.initial(initialDisplacement);
        DenseMatrix v = system.initial(initialVelocity);
        // The first acceleration is the limit of an implicit step, which needs no derivatives of the initial field.
        DenseMatrix a = system.solve(
                        signal.at(0),
                        u.times(rates.second()),
                        u.times(rates.first()).minus(v))
                .minus(u)
                .times(rates.second());
        int steps = (int) Math.round(end / step);
        for (int index = 0; ; index++) {
            double time = index * step;
            Solution now = system.solution(List.of(u, v, a).get(derivative));
            recorder.rows(
                    Histories.table(probes, time, i -> probes.get(i).read(now).getReal()));
            if (index % (1 + steps / MOST_FIELDS) == 0) {
                shapes.draw(recorder, "field", time, now);
            }
            if (index == steps) {
                return u;
            }
            DenseMatrix inertial =
                    u.times(rates.second()).plus(v.times(1 / (b * reach))).plus(a.times(0.5 / b - 1));
            DenseMatrix viscous =
                    u.times(rates.first()).plus(v.times(gamma / b - 1)).plus(a.times(reach * (0.5 * gamma / b - 1)));
            double load = extrapolateLoad
                    ? signal.at(time) + theta * (signal.at(time + step) - signal.at(time))
                    : signal.at(time + reach);
            DenseMatrix change = system.solve(load, inertial, viscous)
                    .times(rates.second())
                    .minus(inertial)
                    .minus(a)
                    .times(1 / theta);
            u = u.plus(v.times(step)).plus(a.times(0.5 * step * step)).plus(change.times(b * step * step));
            v = v.plus(a.times(step)).plus(change.times(gamma * step));
            a = a.plus(change);
            recorder.progress(index + 1, steps);
        }
    }

    private List<Probe> probes(Problem problem, Outputs outputs) {
        for (Term term : problem.operator().terms()) {
            if (!term.isCounted() && (term.varies() || term.factor().power().orElse(3) > 2)) {
                throw InputException.of(
                                "'member_transient' needs exact members, masses, dashpots and springs, and %s is none. Use 'modal_transient'.",
                                term.origin())
                        .under("analysis");
            }
        }
        return Histories.probes(
                problem, outputs, "member_transient", !initialDisplacement.isEmpty() || !initialVelocity.isEmpty());
    }

    private static double betaOf(@Nullable Double given, double theta) {
        return given != null ? given : theta > 1 ? 1.0 / 6 : 0.25;
    }
}
