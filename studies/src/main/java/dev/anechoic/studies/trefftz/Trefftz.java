package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.internal.periodic.Partners;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.internal.waves.Tiling;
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
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.output.ResponseTables;
import dev.anechoic.studies.internal.output.Shapes;
import dev.anechoic.studies.internal.periodic.Lattice;
import dev.anechoic.studies.internal.waveguide.Heading;
import dev.anechoic.studies.internal.waveguide.Wavelengths;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Localised Trefftz collocation (Fu, Li, Yin and Yuan, "A localized collocation solver based on T-complete functions for
 * anti-plane transverse elastic wave propagation analysis in 2D phononic crystals"). The model's nodes are the cloud; its cells
 * serve only to tell the media and the normals. It gives the harmonic response or, with a lattice, the complex bands.
 */
@Plugin(
        name = "trefftz",
        summary = "Meshless collocation on the model's nodes: 2D scattering, slab transmission or complex bands.")
public record Trefftz(
        @Option(value = "The frequencies.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("The highest order of the local Bessel waves; 8 if there are under 12 points per wavelength.")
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
    /** The matrices are not symmetric, so a travelling wave seems to decay by the error of the cloud. */
    private static final double NOISE = 5e-3;

    private static final Set<String> CONDITIONS =
            Set.of("hard", "soft", "pressure", "fixed", "displacement", "symmetry", "bloch");

    public Trefftz {
        Require.between("degree", degree, 2, 20);
        Require.between("neighbours", neighbours, 2 * degree + 3, 200);
        Require.between("outgoing_terms", outgoingTerms, 0, (neighbours - 3) / 2);
        Require.between("count", count, 1, 100);
    }

    public Trefftz() {
        this(Frequencies.of(), 6, 21, 3, List.of(), new int[0], new double[0], 2);
    }

    public static Trefftz at(double... frequencies) {
        return Options.with(new Trefftz(), "frequencies", Frequencies.of(frequencies));
    }

    public Trefftz degree(int order) {
        return Options.with(this, "degree", order);
    }

    public Trefftz outgoingTerms(int order) {
        return Options.with(this, "outgoing_terms", order);
    }

    public Trefftz on(double[]... vectors) {
        return Options.with(this, "lattice", List.of(vectors));
    }

    /** The response at each frequency, for each load case. */
    public List<Response> solve(Model model) {
        return responses(model, assemble(model, new Log()));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = assemble(model, recorder.log());
        Shapes shapes = new Shapes(
                problem.layout(), new Outputs(outputs.probes(), outputs.farField(), null, outputs.field()), "trefftz");
        ResponseTables tables = new ResponseTables(problem, outputs);
        Cloud cloud = new Cloud(problem.layout());
        recorder.summary("unknowns", cloud.points().size());
        if (!lattice.isEmpty()) {
            outputs.requireNone("trefftz");
            recorder.rows(dispersion(model, problem, cloud));
            return;
        }
        for (Response response : responses(model, problem)) {
            tables.of(response.frequency(), response.solution()).stream()
                    .filter(table -> Set.of("probes", "averages").contains(table.name()))
                    .forEach(recorder::rows);
            shapes.draw(
                    recorder,
                    problem.cases().size() == 1 ? "field" : "field_" + response.caseName(),
                    response.frequency(),
                    response.solution());
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        int points = new Cloud(assemble(model, log).layout()).points().size();
        return new Forecast(points, 200L * points * neighbours, OptionalDouble.empty());
    }

    private Problem assemble(Model model, Log log) {
        Stream.concat(
                        model.boundaries().values().stream()
                                .map(Plugins::nameOf)
                                .filter(name -> !CONDITIONS.contains(name)),
                        Stream.concat(
                                        model.additions().stream(),
                                        model.sources().stream()
                                                .map(Model.CaseSource::source)
                                                .filter(source -> !(source instanceof PlaneWave)))
                                .map(Plugins::nameOf))
                .findFirst()
                .ifPresent(name -> {
                    throw InputException.of(
                            "'trefftz' takes plane waves, and hard, soft, prescribed or periodic sides, but not '%s'. Use 'harmonic'.",
                            name);
                });
        Problem problem = model.assemble(frequencies.band(), log);
        if (lattice.isEmpty() && problem.cases().isEmpty()) {
            throw new InputException(
                            "Nothing drives the model. Add a plane wave or a prescribed value, or give a 'lattice'.")
                    .under("sources");
        }
        double shortest = 2
                * Math.PI
                / Wavelengths.wavenumbers(problem.layout(), problem.band().highest(), region -> true)
                        .getMax();
        double spacing = problem.layout().regions().stream()
                        .flatMap(region -> region.elements().stream())
                        .mapToDouble(Element::meanEdge)
                        .average()
                        .orElseThrow()
                / problem.space().order();
        if (shortest < (degree < 8 ? 10 : 6) * spacing) {
            log.warn(
                    "The cloud has %.1f points per wavelength; 'trefftz' needs about 10, or 6 with 'degree: 8'.",
                    shortest / spacing);
        }
        return problem;
    }

    private List<Response> responses(Model model, Problem problem) {
        Cloud cloud = new Cloud(problem.layout());
        List<Response> responses = new ArrayList<>();
        for (double frequency : frequencies.values()) {
            Complex omega = new Complex(2 * Math.PI * frequency);
            List<Collocation.Link> links = new ArrayList<>();
            for (BoundaryCondition condition : model.boundaries().values()) {
                if (condition instanceof Bloch sides) {
                    links.addAll(links(problem, sides.period(), sides.factor(problem.layout(), omega), false));
                }
            }
            Collocation equations =
                    problem.log().time("assembly", () -> new Collocation(problem, cloud, omega, this, links));
            problem.cases()
                    .forEach(loadCase -> responses.add(new Response(
                            frequency,
                            problem.log().time("solution", () -> equations.solve(loadCase, model.solver())))));
        }
        return responses;
    }

    private Table dispersion(Model model, Problem problem, Cloud cloud) {
        Lattice vectors = new Lattice(lattice);
        Heading heading = Heading.of(vectors, direction, offset);
        List<Collocation.Link> links = new ArrayList<>();
        for (int[] step : vectors.neighbours()) {
            int sign = heading.power(step) < 0 ? -1 : 1;
            int[] forwards = Arrays.stream(step).map(part -> sign * part).toArray();
            List<Collocation.Link> found = links(
                    problem,
                    vectors.translation(Arrays.stream(forwards).asDoubleStream().toArray()),
                    Tiling.phase(forwards, heading.fixedFactors()),
                    heading.power(forwards) > 0);
            Require.that(
                    "direction",
                    heading.power(forwards) < 2
                            || found.stream()
                                    .allMatch(link -> cloud.at(link.copy()).isEmpty()),
                    "must not cross any side of the cell twice; use a cell with four sides");
            links.addAll(found);
        }
        Require.that(
                "lattice",
                links.stream().anyMatch(Collocation.Link::scaled),
                "joins no sides of the mesh along that direction");
        Table table = Table.of("dispersion", "frequency", "branch", "k_re", "k_im", "group_velocity");
        for (double frequency : frequencies.values()) {
            DoubleFunction<List<Complex>> phases =
                    ratio -> new Collocation(problem, cloud, new Complex(2 * Math.PI * frequency * ratio), this, links)
                            .factors(model.solver()).stream()
                                    .map(factor -> factor.log().multiplyMinusI())
                                    .sorted(Comparator.comparingDouble(phase -> Math.abs(phase.getImaginary())))
                                    .toList();
            List<Complex> here = phases.apply(1);
            List<Complex> above = Math.abs(here.get(0).getImaginary()) < NOISE ? phases.apply(1 + 1e-5) : here;
            int branch = 0;
            for (Complex phase : here) {
                double change = above.stream()
                        .map(other -> other.subtract(phase))
                        .min(Comparator.comparingDouble(Complex::norm))
                        .orElseThrow()
                        .getReal();
                boolean travels = Math.abs(phase.getImaginary()) < NOISE;
                if (branch < count && (travels ? change > 0 : phase.getImaginary() > 0)) {
                    table.add(
                            frequency,
                            ++branch,
                            (phase.getReal() < NOISE - Math.PI ? -phase.getReal() : phase.getReal())
                                    * heading.perRadian(),
                            phase.getImaginary() * heading.perRadian(),
                            travels ? 2e-5 * Math.PI * frequency / (change * heading.perRadian()) : 0.0);
                }
            }
        }
        return table;
    }

    private static List<Collocation.Link> links(Problem problem, double[] vector, Complex factor, boolean scaled) {
        Map<Integer, Integer> nodes = new HashMap<>();
        for (Field field : problem.unknowns().fields()) {
            IntStream.range(0, problem.space().nodeCount())
                    .filter(node -> problem.unknowns().has(field, node))
                    .forEach(node -> nodes.put(problem.unknowns().at(field, node, 0), node));
        }
        return new Partners(problem.layout(), problem.unknowns(), Vectors.norm(vector))
                .along(vector).stream()
                        .map(pair -> new Collocation.Link(
                                Objects.requireNonNull(nodes.get(pair[0])),
                                Objects.requireNonNull(nodes.get(pair[1])),
                                factor,
                                scaled))
                        .toList();
    }
}
