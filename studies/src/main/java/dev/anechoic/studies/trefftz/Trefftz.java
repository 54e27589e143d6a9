package dev.anechoic.studies.trefftz;

import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.EssentialCondition.Periodic;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.waveguide.WavevectorLine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Localised Trefftz collocation (Fu, Li, Yin and Yuan, "A localized collocation solver based on T-complete functions for anti-plane transverse elastic wave propagation analysis in
 * 2D phononic crystals"). The points are a {@link PointCloud}, or else the model's nodes. It gives the harmonic response or, with a lattice, the complex bands.
 */
@Plugin(
        name = "trefftz",
        summary =
                "Meshless collocation on a cloud or on a mesh's nodes: 2D scattering, slab transmission or complex bands.")
public record Trefftz(
        @Option(value = "The frequencies.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("A table of x, y, nx, ny, region and boundary, in place of a mesh.") @Nullable
        Path cloud,

        @Option(
                "The highest order of the local Bessel waves; raise it to 8 if there are under 10 points per wavelength.")
        int degree,

        @Option("The points in each stencil.") int neighbours,

        @Option("The highest order of the outgoing waves on open boundaries; 0 gives the first-order absorber.")
        int outgoingTerms,

        @Option(value = "The vectors along which the cell repeats, for its wavenumbers.", unit = "m")
        List<double[]> lattice,

        @Option("The line through the zone, with 0 or ±1 of each reciprocal vector; by default the first.")
        int[] direction,

        @Option("Where that line starts, as fractions of the reciprocal vectors.")
        double[] offset,

        @Option("The number of wavenumbers at each frequency.")
        int count)
        implements Analysis {

    public Trefftz {
        Require.between("degree", degree, 2, 20);
        Require.between("neighbours", neighbours, 2 * degree + 3, 200);
        Require.between("outgoing_terms", outgoingTerms, 0, (neighbours - 3) / 2);
        Require.between("count", count, 1, 100);
    }

    public Trefftz() {
        this(Frequencies.of(), null, 6, 21, 3, List.of(), new int[0], new double[0], 2);
    }

    public static Trefftz at(double... frequencies) {
        return over(Frequencies.of(frequencies));
    }

    public static Trefftz over(Frequencies frequencies) {
        return Options.with(new Trefftz(), "frequencies", frequencies);
    }

    public Trefftz degree(int order) {
        return Options.with(this, "degree", order);
    }

    public Trefftz neighbours(int points) {
        return Options.with(this, "neighbours", points);
    }

    public Trefftz outgoingTerms(int order) {
        return Options.with(this, "outgoing_terms", order);
    }

    public Trefftz on(double[]... vectors) {
        return Options.with(this, "lattice", List.of(vectors));
    }

    public Trefftz along(int... steps) {
        return Options.with(this, "direction", steps);
    }

    public Trefftz from(double... fractions) {
        return Options.with(this, "offset", fractions);
    }

    public Trefftz count(int waves) {
        return Options.with(this, "count", waves);
    }

    public Trefftz cloud(Path given) {
        return Options.with(this, "cloud", given);
    }

    /** The response on a mesh's nodes at each frequency, for each load case. */
    public List<Response> solve(Model model) {
        List<Response> responses = new ArrayList<>();
        Log log = new Log();
        respond(new MeshSampling(assemble(model, log)), model, log, responses::add);
        return responses;
    }

    /** The same on a cloud, whose regions and boundaries the model names; see {@link PointCloud#model}. */
    public List<CloudField> solve(PointCloud points, Model model) {
        List<CloudField> fields = new ArrayList<>();
        respond(sample(points, model), model, new Log(), fields::add);
        return fields;
    }

    /** The complex bands of one cell of the lattice, on its mesh's nodes. */
    public DispersionCurves wavenumbers(Model model) {
        Log log = new Log();
        return wavenumbers(new MeshSampling(assemble(model, log)), model, log);
    }

    /** The same on a cloud. */
    public DispersionCurves wavenumbers(PointCloud points, Model model) {
        return wavenumbers(sample(points, model), model, new Log());
    }

    @Override
    public boolean needsModel() {
        return cloud == null;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Log log = recorder.log();
        Sampling sampling = prepare(model, outputs, log);
        recorder.summary("unknowns", sampling.cloud().points().size());
        if (!lattice.isEmpty()) {
            recorder.rows(wavenumbers(sampling, model, log).table());
            return;
        }
        boolean single =
                sampling.drives(new Complex(frequencies.band().highest())).size() == 1;
        UnaryOperator<String> series = name -> single ? "field" : "field_" + name;
        if (sampling instanceof TableSampling table) {
            respond(table, model, log, field -> field.record(outputs, series.apply(field.caseName()), recorder));
        } else if (sampling instanceof MeshSampling nodes) {
            ModeShapeWriter shapes = shapes(nodes.problem(), outputs);
            ResponseTables tables = new ResponseTables(nodes.problem(), outputs);
            respond(nodes, model, log, response -> {
                tables.of(response.frequency(), new OutputContext(response.solution())).stream()
                        .filter(table -> Set.of("probes", "averages").contains(table.name()))
                        .forEach(recorder::rows);
                shapes.draw(recorder, series.apply(response.caseName()), response.frequency(), response.solution());
            });
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Sampling sampling = prepare(model, outputs, log);
        if (lattice.isEmpty()) {
            requireDriven(sampling);
        } else {
            bands(sampling);
        }
        warnIfCoarse(sampling.cloud(), log);
        int points = sampling.cloud().points().size();
        return new Forecast(points, 200L * points * neighbours, OptionalDouble.empty());
    }

    private Sampling prepare(Model model, Outputs outputs, Log log) {
        if (!lattice.isEmpty()) {
            outputs.requireNone("trefftz");
        }
        if (cloud != null) {
            TableSampling table = log.time("setup", () -> sample(PointCloud.read(cloud), model));
            CloudField.check(outputs, table);
            return table;
        }
        Problem problem = assemble(model, log);
        shapes(problem, outputs);
        return new MeshSampling(problem);
    }

    private static ModeShapeWriter shapes(Problem problem, Outputs outputs) {
        return new ModeShapeWriter(
                problem.layout(), new Outputs(outputs.probes(), outputs.farField(), null, outputs.field()), "trefftz");
    }

    private TableSampling sample(PointCloud points, Model model) {
        requireSupported(model);
        return new TableSampling(
                points, model, lattice.isEmpty() ? List.of() : new Lattice(lattice).neighbourVectors());
    }

    private Problem assemble(Model model, Log log) {
        requireSupported(model);
        return model.assemble(frequencies.band(), log);
    }

    private static void requireSupported(Model model) {
        Require.that("ties", model.ties().isEmpty(), "do not serve 'trefftz', which has no weak form; use 'harmonic'");
        Stream.of(
                        model.boundaries().values().stream()
                                .filter(condition -> !(condition instanceof EssentialCondition)),
                        model.additions().stream(),
                        model.sources().stream()
                                .map(Model.CaseSource::source)
                                .filter(source -> !(source instanceof Source.Plane)))
                .<Object>flatMap(parts -> parts)
                .map(Plugins::nameOf)
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.of(
                            "'trefftz' takes plane waves, and hard, soft, prescribed or periodic sides, but not '%s'. Use 'harmonic'.",
                            name);
                });
    }

    private void requireDriven(Sampling sampling) {
        Require.that("lattice", lattice.isEmpty(), "asks for wavenumbers, and not for a response");
        if (sampling.drives(new Complex(frequencies.band().highest())).isEmpty()) {
            throw new InputException(
                            "Nothing drives the model. Add a plane wave or a prescribed value, or give a 'lattice'.")
                    .under("sources");
        }
    }

    private void warnIfCoarse(Cloud points, Log log) {
        Require.positive("frequencies", frequencies.band().lowest());
        for (Cloud.Medium medium : points.media()) {
            double resolution = 2
                    * Math.PI
                    / (medium.wavenumber(new Complex(frequencies.band().highest()))
                                    .norm()
                            * points.spacing(medium));
            if (resolution < (degree < 8 ? 10 : 6)) {
                log.warn(
                        "'%s' has %.1f points per wavelength; 'trefftz' needs about 10, or 6 with 'degree: 8'.",
                        medium.name(), resolution);
            }
        }
    }

    private void respond(MeshSampling nodes, Model model, Log log, Consumer<Response> receiver) {
        sweep(
                nodes,
                model,
                log,
                (frequency, stencils, drive, values) ->
                        receiver.accept(new Response(frequency, nodes.solution(drive.caseName(), stencils, values))));
    }

    private void respond(TableSampling table, Model model, Log log, Consumer<CloudField> receiver) {
        sweep(
                table,
                model,
                log,
                (frequency, stencils, drive, values) -> receiver.accept(
                        new CloudField(table, stencils, frequency, drive.caseName(), values.plus(drive.incident()))));
    }

    private void sweep(Sampling sampling, Model model, Log log, Receiver receiver) {
        requireDriven(sampling);
        warnIfCoarse(sampling.cloud(), log);
        Map<Periodic, List<int[]>> pairs = new LinkedHashMap<>();
        model.boundaries().values().stream()
                .filter(Periodic.class::isInstance)
                .map(Periodic.class::cast)
                .forEach(sides -> pairs.put(sides, sampling.pairs(sides.period())));
        for (double frequency : frequencies.values()) {
            Stencils stencils = stencils(sampling, frequency);
            List<TrefftzEquations.Link> links = new ArrayList<>();
            pairs.forEach((sides, own) -> own.forEach(pair -> links.add(
                    new TrefftzEquations.Link(pair[0], pair[1], sampling.factor(sides, stencils.omega()), false))));
            TrefftzEquations equations =
                    log.time("assembly", () -> new TrefftzEquations(stencils, outgoingTerms, links));
            List<Sampling.Drive> drives = sampling.drives(stencils.omega());
            DenseMatrix values = log.time("solution", () -> equations.solve(drives, model.solver()));
            IntStream.range(0, drives.size())
                    .forEach(j -> receiver.accept(frequency, stencils, drives.get(j), values.column(j)));
        }
    }

    private ComplexBands bands(Sampling sampling) {
        try {
            Lattice vectors = new Lattice(lattice);
            return new ComplexBands(sampling, vectors, WavevectorLine.of(vectors, direction, offset));
        } catch (InputException e) {
            throw e.under("analysis");
        }
    }

    private DispersionCurves wavenumbers(Sampling sampling, Model model, Log log) {
        if (model.boundaries().values().stream().anyMatch(Periodic.class::isInstance)) {
            throw new InputException(
                            "The 'lattice' joins the cell's sides, and 'offset' gives their phases. Remove the 'bloch' conditions.")
                    .under("boundaries");
        }
        ComplexBands bands = bands(sampling);
        warnIfCoarse(sampling.cloud(), log);
        List<DispersionCurves.Wave> waves = log.time(
                "eigenvalues",
                () -> frequencies.values().stream()
                        .flatMap(frequency -> bands
                                .at(
                                        frequency,
                                        count,
                                        (near, links) -> new TrefftzEquations(
                                                        stencils(sampling, near), outgoingTerms, links)
                                                .factors(model.solver()))
                                .stream())
                        .toList());
        return new DispersionCurves(waves, List.of(), sampling.cloud().points().size(), log);
    }

    private Stencils stencils(Sampling sampling, double frequency) {
        return new Stencils(sampling.cloud(), new Complex(2 * Math.PI * frequency), degree, neighbours);
    }

    /** Takes one case's values at the points, without the incident wave. */
    private interface Receiver {
        void accept(double frequency, Stencils stencils, Sampling.Drive drive, DenseMatrix values);
    }
}
