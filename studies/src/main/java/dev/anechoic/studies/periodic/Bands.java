package dev.anechoic.studies.periodic;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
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
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.estimate.Eigenvalues;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.tuning.SpectralRun;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.internal.BandSolver;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.PeriodicProblem;
import dev.anechoic.studies.periodic.internal.PlaneWaveBands;
import dev.anechoic.studies.periodic.internal.QuadraticBands;
import dev.anechoic.studies.periodic.internal.SparseBands;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The frequencies of the Bloch waves of a periodic medium, of which the model is one cell. */
@Plugin(
        name = "bands",
        summary =
                "The band structure of a periodic medium, with its gaps, group velocities and iso-frequency contours.")
public record Bands(
        @Option(value = "The one, two or three vectors along which the mesh repeats.", unit = "m", required = true)
        List<double[]> lattice,

        @Option("The number of bands.") int count,

        @Option("Wavevectors, as fractions of the reciprocal vectors, in place of a path.")
        List<double[]> points,

        @Option("Named points to pass through, such as G, X, M; by default the lattice's usual path.")
        List<String> path,

        @Option("The number of points along the path.") int samples,

        @Option("The steps across the whole zone along each reciprocal vector, in place of a path.") @Nullable
        Integer grid,

        @Option(value = "Frequencies whose contours to trace over the zone of a plane lattice.", unit = "Hz")
        List<Double> contours,

        @Option(
                "How the cell is reduced: none, bloch_modes, plane_waves for a shunted plate, or quadratic for equal resonators.")
        Basis reduction,

        @Option("The settings of bloch_modes.") BlochModes synthesis,

        @Option("The highest index of plane_waves in each direction.")
        int harmonics,

        @Option(SpectralRun.OPTION) @Nullable Boolean errorEstimate)
        implements Analysis {
    /** Above this many unknowns, one point at a time keeps all the threads busy and the memory low. */
    private static final int SIDE_BY_SIDE = 50_000;

    public Bands {
        Require.between("count", count, 1, 2000);
        Require.between("samples", samples, 2, 100_000);
        Require.between("grid", Objects.requireNonNullElse(grid, 2), 2, 400);
        Require.between("harmonics", harmonics, 1, 30);
        contours.forEach(frequency -> Require.positive("contours", frequency));
        Require.that(
                "points",
                (points.isEmpty() ? 0 : 1) + (path.isEmpty() ? 0 : 1) + (grid == null && contours.isEmpty() ? 0 : 1)
                        <= 1,
                "or 'path' or 'grid' with 'contours' may be given, but only one of them");
    }

    public Bands(
            List<double[]> lattice,
            int count,
            List<double[]> points,
            List<String> path,
            int samples,
            @Nullable Integer grid,
            List<Double> contours,
            Basis reduction,
            BlochModes synthesis,
            int harmonics) {
        this(lattice, count, points, path, samples, grid, contours, reduction, synthesis, harmonics, null);
    }

    public Bands() {
        this(List.of(), 10, List.of(), List.of(), 61, null, List.of(), Basis.NONE, new BlochModes(), 7);
    }

    public static Bands on(double[]... lattice) {
        return Options.with(new Bands(), "lattice", List.of(lattice));
    }

    public Bands count(int bands) {
        return Options.with(this, "count", bands);
    }

    public Bands at(double[]... fractions) {
        return Options.with(this, "points", List.of(fractions));
    }

    public Bands along(String... names) {
        return Options.with(this, "path", List.of(names));
    }

    public Bands samples(int number) {
        return Options.with(this, "samples", number);
    }

    public Bands grid(int steps) {
        return Options.with(this, "grid", steps);
    }

    public Bands contoursAt(double... frequencies) {
        return Options.with(this, "contours", Arrays.stream(frequencies).boxed().toList());
    }

    public Bands reduced(BlochModes settings) {
        return Options.with(Options.with(this, "synthesis", settings), "reduction", Basis.BLOCH_MODES);
    }

    public Bands reduction(Basis basis) {
        return Options.with(this, "reduction", basis);
    }

    public Bands planeWaves(int highest) {
        return Options.with(Options.with(this, "harmonics", highest), "reduction", Basis.PLANE_WAVES);
    }

    /** Whether {@link #run} estimates the error. */
    public Bands errorEstimate(boolean wanted) {
        return Options.with(this, "error_estimate", wanted);
    }

    public BandStructure solve(Model model) {
        return search(model, false, new Log()).found().structure;
    }

    private SpectralRun<Found> search(Model model, @Nullable Boolean estimated, Log log) {
        return new SpectralRun<>(
                new SpectralRun.Search<>() {
                    @Override
                    public Found solve(Model variant, boolean generous, Log own) {
                        PeriodicProblem periodic = prepare(variant, own);
                        return new Found(periodic.problem(), Bands.this.solve(model, periodic, !generous));
                    }

                    @Override
                    public Eigenvalues eigenvalues(Found found) {
                        return new Eigenvalues(
                                found.problem,
                                found.structure.points().stream()
                                        .map(point -> point.waves().stream()
                                                .map(BandStructure.Wave::frequency)
                                                .toList())
                                        .toList(),
                                true,
                                row -> true,
                                List.of());
                    }

                    @Override
                    public List<String> gaps() {
                        return reduction == Basis.BLOCH_MODES ? List.of("the reduction") : List.of();
                    }
                },
                cellOf(model),
                Band.NONE,
                reduction == Basis.PLANE_WAVES ? Boolean.FALSE : estimated,
                log);
    }

    private Model cellOf(Model model) {
        zone();
        return PeriodicProblem.asCell(model, new Lattice(lattice));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        ModeShapeWriter.check(model, outputs, "bands");
        SpectralRun<Found> run = search(model, errorEstimate, recorder.log());
        ModeShapeWriter shapes = new ModeShapeWriter(run.found().problem.layout(), outputs, "bands");
        BandStructure structure = run.found().structure;
        BandTables.record(structure, run::withErrors, recorder);
        run.summarise(recorder);
        if (!contours.isEmpty()) {
            recorder.rows(BandTables.contours(structure, zone().grid(), contours));
        }
        for (int number = 1; number <= structure.points().size(); number++) {
            BandStructure.Point point = structure.points().get(number - 1);
            String name = point.label().isEmpty() ? "point" + number : point.label();
            for (int band = 1; band <= point.waves().size() && (outputs.field() || outputs.probes() != null); band++) {
                Solution shape =
                        point.waves().get(band - 1).shape().map(Supplier::get).orElse(null);
                if (shape != null) {
                    shapes.probe(recorder, name + " band " + band, shape);
                    shapes.draw(recorder, "mode_" + name, band, shape);
                }
            }
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem =
                prepare(SpectralRun.first(cellOf(model), Band.NONE, log), log).problem();
        new ModeShapeWriter(problem.layout(), outputs, "bands");
        return Forecast.of(problem, model.solver());
    }

    private PeriodicProblem prepare(Model model, Log log) {
        if (model.exteriors().values().stream().anyMatch(Exterior::radiates)) {
            throw new InputException(
                            "'bands' needs a closed cell, since an exterior is tuned to a frequency. Use 'dispersion' with the same 'lattice'.")
                    .under("exterior");
        }
        Problem problem = model.assemble(Band.NONE, log);
        Spectrum.requirePolynomial(problem, "bands", ", or use 'dispersion' with the same 'lattice'");
        return log.time("setup", () -> new PeriodicProblem(problem, new Lattice(lattice)));
    }

    private ZoneSamples zone() {
        try {
            Lattice cell = new Lattice(lattice);
            Require.that("contours", contours.isEmpty() || cell.dimension() == 2, "needs a lattice of two vectors");
            return !points.isEmpty()
                    ? ZoneSamples.listed(cell, points)
                    : grid != null || !contours.isEmpty()
                            ? ZoneSamples.grid(cell, Objects.requireNonNullElse(grid, 20))
                            : ZoneSamples.along(cell, path.isEmpty() ? cell.path() : path, samples);
        } catch (InputException e) {
            throw e.under("analysis");
        }
    }

    private BandStructure solve(Model model, PeriodicProblem periodic, boolean withGaps) {
        Problem problem = periodic.problem();
        Log log = problem.log();
        Lattice cell = new Lattice(lattice);
        BandSolver solver = switch (reduction) {
            case NONE -> SparseBands.of(periodic, model.solver());
            case BLOCH_MODES -> synthesis.reduce(periodic.cell("'bloch_modes'"), count, model.solver(), log);
            case QUADRATIC -> new QuadraticBands(periodic.cell("'quadratic'"));
            case PLANE_WAVES -> new PlaneWaveBands(model, problem, cell, harmonics);
        };
        ZoneSamples zone = zone();
        BandStructure.Point[] solved = new BandStructure.Point[zone.fractions().size()];
        IntConsumer one = i -> solved[i] =
                point(problem, cell, zone, i, solver.at(phases(zone.fractions().get(i)), count));
        int unknowns = solver.unknowns();
        log.run("eigenvalues", () -> {
            if (unknowns < SIDE_BY_SIDE) {
                Parallel.forEach(solved.length, one);
            } else {
                IntStream.range(0, solved.length).forEach(one);
            }
        });
        if (Arrays.stream(solved).anyMatch(point -> point.waves().size() < count)) {
            log.warn("The cell has fewer than the %d bands asked for. A finer mesh has more.", count);
        }
        Arrays.stream(solved)
                .flatMap(point -> point.waves().stream())
                .mapToDouble(wave -> 2 * Math.PI * wave.frequency().getReal())
                .max()
                .ifPresent(omega -> Resolution.check(problem, omega));
        List<BandStructure.Gap> gaps = withGaps && (zone.isPath() || zone.grid() > 0 || solved.length > 1)
                ? log.time(
                        "gaps",
                        () -> new Gaps(
                                        List.of(solved),
                                        zone.isPath(),
                                        fractions -> solver.at(phases(fractions), count).stream()
                                                .mapToDouble(
                                                        wave -> wave.omega().getReal() / (2 * Math.PI))
                                                .toArray())
                                .all())
                : List.of();
        return new BandStructure(List.of(solved), gaps, unknowns, log);
    }

    private static BandStructure.Point point(
            Problem problem, Lattice cell, ZoneSamples zone, int index, List<BandSolver.Wave> found) {
        double close = 1e-6
                * found.stream().mapToDouble(wave -> wave.omega().norm()).max().orElse(0);
        // Where k and -k are one point, bands that touch leave it with opposite slopes.
        boolean standing = Arrays.stream(zone.fractions().get(index)).allMatch(part -> 2 * part == Math.rint(2 * part));
        List<BandStructure.Wave> waves = found.stream()
                .sorted(Comparator.comparingDouble(wave -> wave.omega().getReal()))
                .map(wave -> {
                    List<BandSolver.Wave> twins = found.stream()
                            .filter(other ->
                                    other.omega().subtract(wave.omega()).norm() <= close)
                            .toList();
                    double[] group = wave.omega().norm() < 10 * close || (twins.size() > 1 && standing)
                            ? new double[3]
                            : Vectors.times(
                                    1.0 / twins.size(),
                                    twins.stream()
                                            .map(twin -> cell.translation(twin.slopes()))
                                            .reduce(new double[3], (a, b) -> Vectors.plus(a, 1, b)));
                    Supplier<Solution> shape = () -> problem.vibration(
                            wave.omega(),
                            ModeShapeWriter.withUnitPeak(problem, wave.shape().get()));
                    return new BandStructure.Wave(
                            new Complex(
                                            Math.abs(wave.omega().getReal()),
                                            wave.omega().getImaginary())
                                    .divide(2 * Math.PI),
                            group,
                            wave.residual(),
                            zone.isShown(index) ? Optional.of(shape) : Optional.empty());
                })
                .toList();
        return new BandStructure.Point(
                zone.fractions().get(index),
                cell.wavevector(zone.fractions().get(index)),
                zone.labels().get(index),
                waves);
    }

    private static double[] phases(double[] fractions) {
        return Arrays.stream(fractions).map(fraction -> 2 * Math.PI * fraction).toArray();
    }

    private record Found(Problem problem, BandStructure structure) {}

    /** What the cell's field is expanded in. */
    public enum Basis {
        /** The elements themselves. */
        NONE,
        /** A few modes of the cell's interior and boundary. */
        BLOCH_MODES,
        /** Plane waves, for a uniform piezoelectric plate with shunted electrodes. */
        PLANE_WAVES,
        /** The elements of a small cell, with its equally tuned resonators condensed into a quadratic eigenproblem. */
        QUADRATIC
    }
}
