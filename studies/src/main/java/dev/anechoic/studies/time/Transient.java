package dev.anechoic.studies.time;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.TimedCondition;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.fem.model.TimedSource;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.internal.examination.Parts;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.internal.InitialState;
import dev.anechoic.studies.time.internal.Stepper;
import dev.anechoic.studies.time.internal.SteppingScheme;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Steps a model through time by Newmark's methods, from rest or from an initial state. Its sources and prescribed values follow their signals. */
@Plugin(name = "transient", summary = "The response in time, by explicit or implicit steps.")
public record Transient(
        @Option(value = "The time to stop at.", unit = "s", required = true)
        double end,

        @Option(
                value = "The time step; by default just below the stability limit, and short enough for the signals.",
                unit = "s")
        @Nullable
        Double step,

        @Option("How to step. Cells that cannot be lumped are implicit in any case, and a pml is explicit.")
        Method integrator,

        @Option("Regions or exteriors that have their own integrator or step, by name.")
        Map<String, Subdomain> subdomains,

        @Option("The values at the start, by quantity: pressure, or ux to rz.")
        Map<String, Property> initial,

        @Option("Their rates of change at the start.") Map<String, Property> initialRate,

        @Option("The number of fields to write, evenly over the run.")
        int frames,

        @Option(
                "Whether damping and matched layers are second order in time; if not, they follow the paper's first-order rule.")
        boolean centred,

        @Option(
                "For amplitude ratios: regions to compare with and without, each with the region whose physics replaces it.")
        Map<String, String> without)
        implements Analysis {
    private static final int STEPS_PER_PERIOD = 20;

    public Transient {
        Require.positive("end", end);
        Require.positive("step", Objects.requireNonNullElse(step, 1.0));
        Require.between("frames", frames, 1, 100_000);
    }

    public Transient() {
        this(1, null, Method.EXPLICIT, Map.of(), Map.of(), Map.of(), 40, true, Map.of());
    }

    /** Up to a time, in s. */
    public static Transient until(double end) {
        return Options.with(new Transient(), "end", end);
    }

    public Transient step(double seconds) {
        return Options.with(this, "step", seconds);
    }

    public Transient integrator(Method method) {
        return Options.with(this, "integrator", method);
    }

    public Transient centred(boolean wanted) {
        return Options.with(this, "centred", wanted);
    }

    /** With one region or exterior on its own integrator, and with so many steps for each of the analysis's. */
    public Transient subdomain(String name, Method method, int substeps) {
        return Options.with(this, "subdomains", Settings.and(subdomains, name, new Subdomain(method, substeps)));
    }

    public Transient initial(String quantity, Property value) {
        return Options.with(this, "initial", Settings.and(initial, quantity, value));
    }

    public Transient initialRate(String quantity, Property value) {
        return Options.with(this, "initial_rate", Settings.and(initialRate, quantity, value));
    }

    public Transient frames(int given) {
        return Options.with(this, "frames", given);
    }

    public Transient without(Map<String, String> values) {
        return Options.with(this, "without", values);
    }

    /** The tables {@code history}, {@code peaks} and {@code energy}, for some quantities at some points. */
    public Results solve(Model model, List<double[]> points, String... quantities) {
        return Results.of(this, model, Outputs.none().probes(points, quantities));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        double[] baseline = new double[0];
        if (!without.isEmpty()) {
            Require.that("without", outputs.probes() != null, "needs probes, at which to take the ratios");
            Model plain = model;
            for (Map.Entry<String, String> entry : without.entrySet()) {
                regionOf(model, entry.getKey());
                plain = plain.region(entry.getKey(), regionOf(model, entry.getValue()));
            }
            baseline = Results.of(Options.with(this, "without", Map.of()), plain, outputs.field(false))
                    .table("peaks")
                    .numbers("peak");
        }
        Problem problem = model.assemble(bandOf(model, model.layout(new Log())), recorder.log());
        TransientProbes history = new TransientProbes(problem, outputs);
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.grownCells(problem.grownCells());
        try (Stepper stepper = stepper(model, problem)) {
            recorder.summary("steps", stepper.steps());
            recorder.summary("bytes", stepper.bytes());
            recorder.summary("step", stepper.step());
            recorder.log()
                    .run(
                            "assembly",
                            () -> stepper.start(
                                    InitialState.of(problem, "initial", initial),
                                    InitialState.of(problem, "initial_rate", initialRate)));
            history.add(stepper.incident());
            new TimeLoop(stepper, history, recorder, outputs.field() ? frames : 0).run();
        }
        history.peaks(baseline).ifPresent(recorder::rows);
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(bandOf(model, model.layout(new Log())), log);
        new TransientProbes(problem, outputs);
        InitialState.of(problem, "initial", initial);
        InitialState.of(problem, "initial_rate", initialRate);
        try (Stepper stepper = stepper(model, problem)) {
            return new Forecast(problem.reduction().freeCount(), stepper.bytes(), checkResolution(problem));
        }
    }

    private Stepper stepper(Model model, Problem problem) {
        List<String> known = Stream.concat(model.regions().keySet().stream(), model.exteriors().keySet().stream())
                .toList();
        subdomains
                .keySet()
                .forEach(name -> Require.among("region or exterior", List.of(name), known, "subdomains", name));
        double highest = highestOf(problem, Signal::highestFrequency);
        checkResolution(problem);
        Subdomain usual = new Subdomain();
        SteppingScheme scheme = new SteppingScheme(
                end,
                step,
                Math.min(end / 200, highest > 0 ? 1 / (STEPS_PER_PERIOD * highest) : end),
                name -> Objects.requireNonNullElse(
                                subdomains.getOrDefault(name, usual).integrator(), integrator)
                        == Method.IMPLICIT,
                name -> subdomains.getOrDefault(name, usual).substeps(),
                centred,
                model.solver());
        Stepper stepper = problem.log().time("assembly", () -> new Stepper(problem, scheme));
        if (initial.isEmpty() && initialRate.isEmpty()) {
            new Parts(problem).warnOfUndriven();
        }
        if (stepper.signals().isEmpty() && stepper.incident().isEmpty() && initial.isEmpty() && initialRate.isEmpty()) {
            stepper.close();
            throw new InputException("Nothing drives the model. Add a source with a signal, or an initial state.")
                    .under("sources");
        }
        if (stepper.step() * highest > 0.2) {
            problem.log()
                    .warn(
                            "The step gives only %.1f points to the signal's shortest period. Shorten it.",
                            1 / (stepper.step() * highest));
        }
        return stepper;
    }

    /** Layers are designed for the signals, which are known once the sources are added; with no frequency there, for a wave as long as the mesh. */
    static Band bandOf(Model model, Layout layout) {
        Region first = layout.regions().get(0);
        double[] origin = layout.space().nodePosition(first.nodes()[0]);
        double extent = Arrays.stream(first.nodes())
                .mapToDouble(node -> Vectors.distance(origin, layout.space().nodePosition(node)))
                .max()
                .orElseThrow();
        double fallback = first.physics() instanceof Continuum medium
                ? medium.speeds(origin, 1).fastest() / extent
                : 1;
        List<Signal> signals = Stream.concat(
                        model.sources().stream().map(Model.CaseSource::source), model.boundaries().values().stream())
                .flatMap(part -> part instanceof TimedSource driven
                        ? Stream.of(driven.signal())
                        : part instanceof TimedCondition timed ? Stream.of(timed.signal()) : Stream.<Signal>empty())
                .toList();
        double main = signals.stream()
                .mapToDouble(Signal::mainFrequency)
                .filter(frequency -> frequency > 0)
                .min()
                .orElse(fallback);
        double highest = signals.stream().mapToDouble(Signal::highestFrequency).reduce(main, Math::max);
        return Band.inTime(2 * Math.PI * main, 2 * Math.PI * highest);
    }

    private static OptionalDouble checkResolution(Problem problem) {
        return Resolution.check(problem, 2 * Math.PI * highestOf(problem, Signal::resolvedFrequency));
    }

    private static double highestOf(Problem problem, ToDoubleFunction<Signal> frequency) {
        return problem.cases().stream()
                .flatMap(loadCase -> loadCase.loads().stream())
                .mapToDouble(load -> load instanceof TimedLoad timed ? frequency.applyAsDouble(timed.signal()) : 0)
                .max()
                .orElse(0);
    }

    private static Physics regionOf(Model model, String name) {
        return Require.entry("region", name, model.regions(), "without");
    }

    /** The member of Newmark's family. */
    public enum Method {
        /** Central differences on a lumped mass. */
        EXPLICIT,
        /** Average acceleration, on the consistent mass. */
        IMPLICIT
    }

    /** How one region or exterior is stepped. */
    public record Subdomain(
            @Option("Its integrator; by default the analysis's.") @Nullable
            Method integrator,

            @Option("Its steps for each of the analysis's; by default one, or as many as a rayleigh_layer needs.")
            @Nullable
            Integer substeps) {
        public Subdomain {
            Require.between("substeps", Objects.requireNonNullElse(substeps, 1), 1, 100_000);
        }

        public Subdomain() {
            this(null, null);
        }
    }
}
