package dev.anechoic.cli.internal.study;

import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.cli.internal.binding.InCase;
import dev.anechoic.cli.internal.binding.Order;
import dev.anechoic.cli.internal.mesh.MeshFile;
import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.Source;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Convention;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.time.Transient;
import dev.anechoic.studies.time.TransientComparison;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The top-level keys of a study. */
public record StudyFile(
        @Option("A line that heads the report.") @Nullable String title,

        @Option("Named numbers and expressions, which any number in the study may use.")
        Map<String, Node> parameters,

        @Option("The geometry. Only an analysis that brings its own data can do without it, and without regions.")
        @Nullable
        MeshSource mesh,

        @Option("The polynomial order of the field, by default 2; the geometry keeps the mesh's own.") @Nullable
        Order order,

        @Option("The relative error of the outputs to stay within. All that the study leaves out is chosen to meet it.")
        @Nullable
        Double tolerance,

        @Option("Whether the mesh is a meridian of a body of revolution, with x the radius and y the axis.") @Nullable
        Axisymmetry axisymmetric,

        @Option("The time factor of every complex input and output.")
        Convention convention,

        @Option(value = "The same as that of the outputs.", unit = "Pa") @Nullable
        Double referencePressure,

        @Option("Materials that regions and other parts can name.")
        Map<String, Node> materials,

        @Option("The physics of each group of cells.") Map<String, Physics> regions,

        @Option("The condition on each boundary group. By default a fluid's is hard and a structure's is free.")
        Map<String, InCase<BoundaryCondition>> boundaries,

        @Option(
                "Pairs of groups that were meshed apart, such as [[left, right]]. Each pair is joined wherever it touches.")
        List<List<String>> ties,

        @Option("What lies beyond each open boundary group.")
        Map<String, Exterior> exterior,

        @Option("What drives the model. Sources add up, unless they have different case names.")
        List<InCase<Source>> sources,

        @Option("Masses, springs and other parts that are added to the model.")
        List<Addition> attachments,

        @Option(value = "What to solve for.", required = true) @Nullable
        Analysis analysis,

        @Option("What to write besides the analysis's own tables.")
        Outputs outputs,

        @Option("The sparse direct solver.") SparseSolver solver,

        @Option(
                "For the compare command: options of the comparison analysis. Its frequencies are by default the study's.")
        Map<String, Node> compare,

        @Option("Files for other programs.") Exports export,

        @Option("Lists or ranges of values, by parameter or key path. Every combination is run, into the same tables.")
        Map<String, Node> sweep,

        @Option("Values that the results must have, which make the study a regression check.")
        List<Expectation> expect) {
    private static final double LARGEST_LIKELY_SIZE = 30;

    /** A cut of n unknowns has n²/2 factors of four bytes or more, and the cuts of its two halves at least as many again. */
    private static final double LEAST_BYTES_PER_CUT_ENTRY = 4;

    public StudyFile {
        outputs = referencePressure == null ? outputs : outputs.referencePressure(referencePressure);
        Require.that(
                "tolerance",
                tolerance == null || (tolerance >= 1e-10 && tolerance < 1),
                "must lie between 1e-10 and 1");
        Require.that(
                "mesh",
                mesh != null || analysis == null || !analysis.needsModel(),
                "is missing: give a file, a shape, or nodes and lines");
        Require.that(
                "ties",
                ties.stream().allMatch(pair -> pair.size() == 2),
                "must be a list of pairs of groups, such as [[left, right]]");
        for (int i = 0; i < expect.size(); i++) {
            try {
                expect.get(i).requireComplete();
            } catch (InputException e) {
                throw e.under("expect", Integer.toString(i));
            }
        }
    }

    public StudyFile() {
        this(
                null,
                Map.of(),
                null,
                null,
                null,
                null,
                Convention.MINUS,
                null,
                Map.of(),
                Map.of(),
                Map.of(),
                List.of(),
                Map.of(),
                List.of(),
                List.of(),
                null,
                new Outputs(),
                Supernodal.defaults(),
                Map.of(),
                new Exports(),
                Map.of(),
                List.of());
    }

    /** An analysis at given frequencies, or with signals, can tell millimetres by the wavelength. For any other, size is the only sign. */
    private void doubtUnits(MeshFile file, Model model, Log log) {
        if (analysis instanceof Record options
                && Options.valuesOf(options).values().stream().noneMatch(Frequencies.class::isInstance)) {
            Mesh cells = model.space().mesh();
            double reach = IntStream.range(0, cells.nodeCount())
                    .mapToDouble(node -> Vectors.distance(cells.node(node), cells.node(0)))
                    .max()
                    .orElse(0);
            if (reach > LARGEST_LIKELY_SIZE) {
                log.warn(
                        "The mesh is about %.0f m across. If it is in millimetres, write mesh: {file: %s, scale: 0.001}; if in metres, scale: 1.",
                        reach, String.valueOf(file.file().getFileName()));
            }
        }
    }

    /** The mesh, told of the shortest wavelength at the analysis's highest frequency, if it has one. */
    private MeshSource sizedMesh() {
        if (mesh instanceof MeshSource.AroundBody given) {
            List<Physics> media = exterior.values().stream()
                    .flatMap(own -> own.medium().stream())
                    .toList();
            // An exterior that brings its own fluid needs none meshed.
            AutomaticDomain.Enclosure enclosure = given.domain().enclosure();
            if (!media.isEmpty() && !exterior.containsKey("outer")) {
                enclosure = AutomaticDomain.Enclosure.NONE;
            } else if (SurfaceRoute.of(this, given.domain()).isPresent()) {
                enclosure = AutomaticDomain.Enclosure.AUTO;
            } else if (enclosure == AutomaticDomain.Enclosure.AUTO) {
                enclosure = AutomaticDomain.Enclosure.HULL;
            }
            MeshSource.AroundBody body =
                    new MeshSource.AroundBody(given.domain().enclosure(enclosure));
            OptionalDouble shortest = analysis instanceof Record options
                            && Options.valuesOf(options).get("frequencies") instanceof Frequencies frequencies
                    ? Stream.concat(regions.values().stream(), media.stream())
                            .flatMapToDouble(
                                    physics -> physics
                                            .wavelength(
                                                    new double[3],
                                                    frequencies.band().highest())
                                            .stream())
                            .filter(Double::isFinite)
                            .min()
                    : OptionalDouble.empty();
            Integer degree = order == null ? null : order.degree();
            return tolerance != null || (order != null && degree == null)
                    ? body.within(Objects.requireNonNullElse(tolerance, automaticTolerance()), shortest, degree)
                    : body.resolving(shortest, Objects.requireNonNullElse(degree, 2));
        }
        if (mesh instanceof MeshFile file && (exterior.containsKey("outer") || boundaries.containsKey("outer"))) {
            return file.withOuter();
        }
        return mesh == null ? new MeshSource.BuiltIn(new Line()) : mesh;
    }

    /** The study's exteriors; round a body with a tolerance, by default {@code auto}. */
    private Map<String, Exterior> exteriors() {
        boolean implied = tolerance != null
                && mesh instanceof MeshSource.AroundBody
                && exterior.isEmpty()
                && !boundaries.containsKey("outer")
                && regions.containsKey("fluid");
        return implied ? Map.of("outer", new Auto()) : exterior;
    }

    /** Boundary elements, if the mesher was free to leave the fluid out, and did. */
    private Optional<Exterior> exteriorOnBody(Model model, Log log) {
        Optional<Exterior> chosen = mesh instanceof MeshSource.AroundBody body
                        && model.space().mesh().cells(3).length == 0
                ? SurfaceRoute.of(this, body.domain())
                : Optional.empty();
        if (chosen.isPresent()) {
            log.note(
                    "The body's hull would hold mostly empty fluid, so 'bem' is taken on its surface. For a meshed fluid, write exterior: {outer: aml}.");
        }
        return chosen;
    }

    private boolean isStepped() {
        return analysis instanceof Transient || analysis instanceof TransientComparison;
    }

    private double automaticTolerance() {
        return exterior.values().stream()
                .flatMapToDouble(each -> each.automaticTolerance().stream())
                .min()
                .orElse(new Auto().tolerance());
    }

    /** Refuses a shape, before it is meshed, if even the dense factors of one cut through it would not fit. */
    private void requireRoom() {
        if (mesh instanceof MeshSource.BuiltIn built && solver instanceof Supernodal && !isStepped()) {
            double degree = order == null ? 2 : Objects.requireNonNullElse(order.degree(), 1);
            double cut = built.shape().cellsAcross() * degree * degree;
            double bytes = LEAST_BYTES_PER_CUT_ENTRY * cut * cut;
            if (bytes > Memory.available()) {
                throw InputException.of(
                        "The shape is %s cells in cross-section, so its factors need over %s GB of memory, but only %s GB is available. Raise 'size', or lower 'divisions' or 'order'.",
                        Text.number(built.shape().cellsAcross()),
                        Text.number(bytes / 1e9),
                        Text.number(Memory.available() / 1e9));
            }
        }
    }

    /** Loads the mesh, and gives it everything but the analysis. */
    public Model model(Log log) {
        Model model;
        try {
            requireRoom();
            model = log.time("mesh", () -> sizedMesh().open(log)).solver(solver);
        } catch (InputException e) {
            throw e.under("mesh");
        }

        if (order != null) {
            Integer degree = order.degree();
            model = degree == null ? model.automaticOrder() : model.order(degree);
        }
        model = tolerance == null ? model : model.tolerance(tolerance);
        model = axisymmetric == null ? model : axisymmetric.applyTo(model);
        Optional<Exterior> onBody = exteriorOnBody(model, log);
        for (var region : (onBody.isEmpty() ? regions : Map.<String, Physics>of()).entrySet()) {
            model = model.region(region.getKey(), region.getValue());
        }
        for (var boundary : boundaries.entrySet()) {
            Signal signal = boundary.getValue().signal();
            BoundaryCondition condition = signal == null
                    ? boundary.getValue().value()
                    : signal.prescribe(boundary.getValue().value());
            String caseName = boundary.getValue().caseName();
            model = caseName == null
                    ? model.boundary(boundary.getKey(), condition)
                    : model.boundary(boundary.getKey(), condition, caseName);
        }
        for (List<String> pair : ties) {
            model = model.tie(pair.get(0), pair.get(1));
        }
        for (var opening : onBody.map(own -> Map.of("body", own))
                .orElseGet(this::exteriors)
                .entrySet()) {
            model = model.exterior(opening.getKey(), opening.getValue());
        }
        for (InCase<Source> source : sources) {
            Signal signal = source.signal();
            model = model.source(
                    signal == null ? source.value() : signal.drive(source.value()),
                    Objects.requireNonNullElse(source.caseName(), LoadCase.DEFAULT));
        }
        for (Addition attachment : attachments) {
            model = model.add(attachment);
        }
        if (mesh instanceof MeshFile file && file.scale() == null && !isStepped()) {
            doubtUnits(file, model, log);
        }
        return model;
    }
}
