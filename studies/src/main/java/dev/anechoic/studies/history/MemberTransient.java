package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.internal.member.SteppedSystem;
import dev.anechoic.elements.internal.member.TimeDerivatives;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Steps in time with members that are exact in space (Zhou and Feng, "Transient response analysis of one-dimensional
 * distributed parameter systems"). Each step is a static problem, loaded by the member's own history.
 */
@Plugin(name = "member_transient", summary = "Newmark or Wilson steps in time, with members that are exact in space.")
public record MemberTransient(
        @Option(value = "The time to stop at.", unit = "s", required = true)
        double end,

        @Option(value = "The time step.", unit = "s", required = true)
        double step,

        @Option("Each step balances the forces at t + theta × step: 1 is Newmark's scheme, and 1.4 Wilson's.")
        double theta,

        @Option("Newmark's β; by default 1/4, and 1/6 if theta exceeds 1.") @Nullable
        Double beta,

        @Option("Newmark's γ.") double gamma,

        @Option("Whether the load at that time is extrapolated from the ends of the step, and not evaluated.")
        boolean extrapolateLoad,

        @Option(Histories.DERIVATIVE) int derivative,
        @Option(Histories.INITIAL) Map<String, Property> initial,
        @Option(Histories.INITIAL_RATE) Map<String, Property> initialRate,

        @Option("The number of fields to write, evenly over the run.")
        int frames)
        implements Analysis {
    private static final String NAME = "member_transient";

    public MemberTransient {
        Require.that(
                "step", step > 0 && end >= step && end / step <= 1e8, "must be positive, and no longer than 'end'");
        Require.between("derivative", derivative, 0, 2);
        Require.between("frames", frames, 1, 100_000);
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
        this(1, 1, 1, null, 0.5, false, 0, Map.of(), Map.of(), 40);
    }

    /** Newmark's average acceleration up to a time, with a step, both in s. */
    public static MemberTransient until(double end, double step) {
        return new MemberTransient(end, step, 1, null, 0.5, false, 0, Map.of(), Map.of(), 40);
    }

    public MemberTransient theta(double value) {
        return Options.with(this, "theta", value);
    }

    public MemberTransient initial(String quantity, Property value) {
        return Options.with(this, "initial", Settings.and(initial, quantity, value));
    }

    public MemberTransient initialRate(String quantity, Property value) {
        return Options.with(this, "initial_rate", Settings.and(initialRate, quantity, value));
    }

    public MemberTransient beta(double given) {
        return Options.with(this, "beta", given);
    }

    public MemberTransient gamma(double given) {
        return Options.with(this, "gamma", given);
    }

    public MemberTransient extrapolateLoad(boolean wanted) {
        return Options.with(this, "extrapolate_load", wanted);
    }

    public MemberTransient derivative(int given) {
        return Options.with(this, "derivative", given);
    }

    public MemberTransient frames(int given) {
        return Options.with(this, "frames", given);
    }

    /** The table {@code history}, for some quantities at some points. */
    public Results solve(Model model, List<double[]> points, String... quantities) {
        return Results.of(this, model, Outputs.none().probes(points, quantities));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(Band.NONE, log);
        probes(problem, model, outputs);
        Histories.drives(problem, InitialConditions.of(problem, initial, initialRate), end);
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = model.assemble(Band.NONE, recorder.log());
        List<Probe> probes = probes(problem, model, outputs);
        ModeShapeWriter shapes = new ModeShapeWriter(problem.layout(), outputs, NAME);
        InitialConditions start = InitialConditions.of(problem, initial, initialRate);
        Map<Signal, LoadCase> drives = Histories.drives(problem, start, end);
        if (drives.keySet().stream().anyMatch(signal -> signal.highestFrequency() * step > 0.2)) {
            recorder.log().warn("The step gives fewer than 5 points to a signal's shortest period. Shorten it.");
        }
        int steps = (int) Math.round(end / step);
        try (SteppedSystem system = new SteppedSystem(problem, model.solver(), rates(), List.copyOf(drives.values()))) {
            recorder.summary("unknowns", problem.reduction().freeCount());
            recorder.log()
                    .run(
                            "stepping",
                            () -> Parallel.alone(() ->
                                    march(system, start, List.copyOf(drives.keySet()), steps, (now, index) -> {
                                        recorder.rows(Histories.table(
                                                probes,
                                                index * step,
                                                i -> probes.get(i).read(now).getReal()));
                                        if (index % ((steps + frames - 1) / frames) == 0) {
                                            shapes.draw(recorder, "field", index * step, now);
                                        }
                                        recorder.progress(index, steps);
                                    })));
            recorder.summary("residual", system.residual());
        }
    }

    private TimeDerivatives rates() {
        double scale = betaOf(beta, theta) * theta * step;
        return new TimeDerivatives(Complex.ZERO, new Complex(gamma / scale), new Complex(1 / (scale * theta * step)));
    }

    /** Hands over the solution at each step, and returns the last displacement. */
    private DenseMatrix march(
            SteppedSystem system,
            InitialConditions start,
            List<Signal> signals,
            int steps,
            ObjIntConsumer<Solution> receiver) {
        TimeDerivatives rates = rates();
        double b = betaOf(beta, theta);
        double reach = theta * step;
        DenseMatrix u = system.initial(
                start.displacement().atNodes(), start.displacement().given());
        DenseMatrix v =
                system.initial(start.velocity().atNodes(), start.velocity().given());
        // The first acceleration is the limit of an implicit step, which needs no derivatives of the initial field.
        DenseMatrix a = system.solve(
                        signals.stream().mapToDouble(signal -> signal.at(0)).toArray(),
                        u.times(rates.second()),
                        u.times(rates.first()).minus(v))
                .minus(u)
                .times(rates.second());
        for (int index = 0; index < steps; index++) {
            receiver.accept(system.solution(List.of(u, v, a).get(derivative)), index);
            double time = index * step;
            DenseMatrix inertial =
                    u.times(rates.second()).plus(v.times(1 / (b * reach))).plus(a.times(0.5 / b - 1));
            DenseMatrix viscous =
                    u.times(rates.first()).plus(v.times(gamma / b - 1)).plus(a.times(reach * (0.5 * gamma / b - 1)));
            double[] loads = signals.stream()
                    .mapToDouble(signal -> extrapolateLoad
                            ? signal.at(time) + theta * (signal.at(time + step) - signal.at(time))
                            : signal.at(time + reach))
                    .toArray();
            DenseMatrix change = system.solve(loads, inertial, viscous)
                    .times(rates.second())
                    .minus(inertial)
                    .minus(a)
                    .times(1 / theta);
            u = u.plus(v.times(step)).plus(a.times(0.5 * step * step)).plus(change.times(b * step * step));
            v = v.plus(a.times(step)).plus(change.times(gamma * step));
            a = a.plus(change);
        }
        receiver.accept(system.solution(List.of(u, v, a).get(derivative)), steps);
        return u;
    }

    private List<Probe> probes(Problem problem, Model model, Outputs outputs) {
        for (Term term : problem.operator().terms()) {
            if (!term.isCounted() && (term.varies() || term.factor().power().orElse(3) > 2)) {
                throw InputException.of(
                                "'%s' needs exact members, masses, dashpots and springs, and %s is none. Use 'modal_transient' or 'harmonic'.",
                                NAME, term.origin())
                        .under("analysis");
            }
        }
        Require.that(
                "regions",
                MemberRegistry.of(problem.layout()).all().stream()
                        .allMatch(member ->
                                !member.isExact() || member.equations().isUniform()),
                "must have uniform members for '" + NAME + "'; use 'modal_transient'");
        return Histories.probes(problem, model.solver(), outputs, NAME, end);
    }

    private static double betaOf(@Nullable Double given, double theta) {
        return given != null ? given : theta > 1 ? 1.0 / 6 : 0.25;
    }
}
