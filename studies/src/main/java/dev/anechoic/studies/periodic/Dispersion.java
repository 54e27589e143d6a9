package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.estimate.Eigenvalues;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.tuning.SpectralRun;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.PeriodicProblem;
import dev.anechoic.studies.periodic.internal.waveguide.BranchTracker;
import dev.anechoic.studies.periodic.internal.waveguide.CutOnGuide;
import dev.anechoic.studies.periodic.internal.waveguide.OpenSection;
import dev.anechoic.studies.periodic.internal.waveguide.PeriodicGuide;
import dev.anechoic.studies.periodic.internal.waveguide.SectionGuide;
import dev.anechoic.studies.periodic.internal.waveguide.Waveguide;
import dev.anechoic.studies.periodic.internal.waveguide.WavevectorLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The wavenumbers of a guide at given frequencies. The model is its cross-section or, with a lattice, one period of it. */
@Plugin(
        name = "dispersion",
        summary = "The real and complex wavenumbers of a waveguide or a periodic medium, from a section or one period.")
public record Dispersion(
        @Option(value = "The frequencies: a list, or from, to and count.", unit = "Hz", required = true)
        Frequencies frequencies,

        @Option("The number of waves at each frequency; all that travel are given even if they are more.")
        int count,

        @Option(value = "The vectors along which the mesh repeats; with none, it is a cross-section.", unit = "m")
        List<double[]> lattice,

        @Option("The line through the zone, in whole reciprocal vectors; by default the first.")
        int[] direction,

        @Option("Where that line starts, as fractions of the reciprocal vectors.")
        double[] offset,

        @Option("How a period is reduced: none, cut_on or bloch_modes.")
        Basis reduction,

        @Option(
                "For cut_on, the correlation with earlier shapes up to which a wave is kept; by default the residual decides.")
        @Nullable
        Double correlation,

        @Option("The settings of bloch_modes.") BlochModes synthesis,

        @Option(
                value = "With a layer round a section, the phase speed about which leaky waves are sought.",
                unit = "m/s")
        @Nullable
        Double nearSpeed,

        @Option("The matrices of one period, in place of a mesh.") @Nullable
        CellMatrices matrices,

        @Option(SpectralRun.OPTION) @Nullable Boolean errorEstimate)
        implements Analysis {
    private static final int SIDE_BY_SIDE = 50_000;

    /** The search that judges another finds so many waves more. */
    private static final int SPARE = 4;

    public Dispersion {
        Require.between("count", count, 1, 1000);
        Require.that(
                "correlation",
                correlation == null || (correlation > 0 && correlation <= 1),
                "must lie between 0 and 1");
        Require.positive("near_speed", Objects.requireNonNullElse(nearSpeed, 1.0));
        Require.that("matrices", matrices == null || lattice.isEmpty(), "has its own 'length', and takes no 'lattice'");
    }

    public Dispersion(
            Frequencies frequencies,
            int count,
            List<double[]> lattice,
            int[] direction,
            double[] offset,
            Basis reduction,
            @Nullable Double correlation,
            BlochModes synthesis,
            @Nullable Double nearSpeed,
            @Nullable CellMatrices matrices) {
        this(
                frequencies,
                count,
                lattice,
                direction,
                offset,
                reduction,
                correlation,
                synthesis,
                nearSpeed,
                matrices,
                null);
    }

    public Dispersion() {
        this(
                Frequencies.of(),
                10,
                List.of(),
                new int[0],
                new double[0],
                Basis.NONE,
                null,
                new BlochModes(),
                null,
                null);
    }

    public static Dispersion at(double... frequencies) {
        return over(Frequencies.of(frequencies));
    }

    public static Dispersion over(Frequencies frequencies) {
        return Options.with(new Dispersion(), "frequencies", frequencies);
    }

    public Dispersion count(int waves) {
        return Options.with(this, "count", waves);
    }

    public Dispersion on(double[]... vectors) {
        return Options.with(this, "lattice", List.of(vectors));
    }

    public Dispersion along(int... steps) {
        return Options.with(this, "direction", steps);
    }

    public Dispersion from(double... fractions) {
        return Options.with(this, "offset", fractions);
    }

    public Dispersion reduced(BlochModes settings) {
        return Options.with(this, "synthesis", settings).reduction(Basis.BLOCH_MODES);
    }

    public Dispersion reduction(Basis basis) {
        return Options.with(this, "reduction", basis);
    }

    public Dispersion correlation(double limit) {
        return Options.with(this, "correlation", limit);
    }

    public Dispersion nearSpeed(double speed) {
        return Options.with(this, "near_speed", speed);
    }

    public Dispersion matrices(CellMatrices files) {
        return Options.with(this, "matrices", files);
    }

    /** Whether {@link #run} estimates the error. */
    public Dispersion errorEstimate(boolean wanted) {
        return Options.with(this, "error_estimate", wanted);
    }

    public DispersionCurves solve(Model model) {
        return matrices != null
                ? solve()
                : search(model, false, wave -> false, new Log()).found().curves;
    }

    /** @param shaped the waves whose shapes are to be kept */
    private SpectralRun<Found> search(
            Model model, @Nullable Boolean estimated, Predicate<DispersionCurves.Wave> shaped, Log log) {
        return new SpectralRun<>(
                new SpectralRun.Search<>() {
                    @Override
                    public Found solve(Model variant, boolean generous, Log own) {
                        Problem problem = assemble(variant, own);
                        Map<DispersionCurves.Wave, DenseMatrix> shapes = new LinkedHashMap<>();
                        Dispersion wider = generous ? count(count + SPARE) : Dispersion.this;
                        return new Found(
                                problem,
                                wider.sweep(wider.guide(variant, problem, own), own, (wave, found) -> {
                                    if (!generous && shaped.test(wave)) {
                                        shapes.put(wave, found.values().get());
                                    }
                                }),
                                shapes);
                    }

                    @Override
                    public Eigenvalues eigenvalues(Found found) {
                        List<DispersionCurves.Wave> waves = found.curves.waves();
                        List<List<Complex>> sets = new ArrayList<>();
                        int at = 0;
                        for (double frequency : frequencies.values()) {
                            sets.add(new ArrayList<>());
                            for (; at < waves.size() && waves.get(at).frequency() == frequency; at++) {
                                sets.get(sets.size() - 1).add(waves.get(at).wavenumber());
                            }
                        }
                        boolean anyTravels = waves.stream().anyMatch(wave -> wave.groupVelocity() != 0);
                        return new Eigenvalues(
                                found.problem,
                                sets,
                                false,
                                row -> !anyTravels || waves.get(row).groupVelocity() != 0,
                                List.of());
                    }

                    @Override
                    public boolean takesOtherExteriors() {
                        return false;
                    }

                    @Override
                    public List<String> gaps() {
                        return reduction == Basis.NONE ? List.of() : List.of("the reduction");
                    }
                },
                cellOf(model),
                frequencies.band(),
                estimated,
                log);
    }

    private Model cellOf(Model model) {
        return lattice.isEmpty() ? model : PeriodicProblem.asCell(model, vectors());
    }

    /** The curves of {@link #matrices}, which need no model. */
    public DispersionCurves solve() {
        Require.that("matrices", matrices != null, "must be given, or else a model");
        Log log = new Log();
        return sweep(guide(null, null, log), log, (wave, found) -> {});
    }

    @Override
    public boolean needsModel() {
        return matrices == null;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        if (matrices != null) {
            DispersionCurves curves = sweep(guide(null, null, recorder.log()), recorder.log(), (wave, found) -> {});
            record(curves, Judgement.withEigenvalueErrors(curves.table(), null), recorder);
            return;
        }
        ModeShapeWriter.check(model, outputs, "dispersion");
        double top = Collections.max(frequencies.values());
        Predicate<DispersionCurves.Wave> drawn = wave -> outputs.field() && wave.frequency() == top;
        SpectralRun<Found> run =
                search(model, errorEstimate, drawn.or(wave -> outputs.probes() != null), recorder.log());
        Problem problem = run.found().problem;
        ModeShapeWriter shapes = new ModeShapeWriter(problem.layout(), outputs, "dispersion");
        run.found().shapes.forEach((wave, values) -> {
            Solution shape = problem.vibration(
                    new Complex(2 * Math.PI * wave.frequency()), ModeShapeWriter.withUnitPeak(problem, values));
            shapes.probe(recorder, "branch " + wave.branch(), shape);
            if (drawn.test(wave)) {
                shapes.draw(recorder, "mode", wave.branch(), shape);
            }
        });
        record(run.found().curves, run.withErrors(run.found().curves.table()), recorder);
        run.summarise(recorder);
    }

    private static void record(DispersionCurves curves, Table wavenumbers, Recorder recorder) {
        Table travelling = Table.of("waves", "frequency", "branch", "phase_velocity", "attenuation_db", "residual");
        for (DispersionCurves.Wave wave : curves.waves()) {

            if (wave.groupVelocity() != 0) {
                travelling.add(
                        wave.frequency(), wave.branch(), wave.phaseVelocity(), wave.attenuation(), wave.residual());
            }
        }
        Table cutOffs = Table.of("cut_offs", "mode", "cut_off");
        curves.cutOffs().forEach(frequency -> cutOffs.add(cutOffs.rows().size() + 1, frequency));
        recorder.rows(wavenumbers);
        Stream.of(travelling, cutOffs).filter(table -> !table.rows().isEmpty()).forEach(recorder::rows);
        recorder.summary("unknowns", curves.unknowns());
        recorder.summary(
                "residual",
                curves.waves().stream()
                        .filter(wave -> wave.groupVelocity() != 0)
                        .mapToDouble(DispersionCurves.Wave::residual)
                        .max()
                        .orElse(0));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Model first = matrices != null ? model : SpectralRun.first(cellOf(model), frequencies.band(), log);
        Problem problem = matrices != null ? null : assemble(first, log);
        int unknowns = reduction(Basis.NONE).guide(first, problem, log).unknowns();
        if (problem == null) {
            return new Forecast(unknowns, 0, OptionalDouble.empty());
        }
        new ModeShapeWriter(problem.layout(), outputs, "dispersion");
        return Forecast.of(problem, model.solver());
    }

    /** The band is never a single frequency, so that the matrices of each power of ω stay apart. */
    private Problem assemble(Model cell, Log log) {
        Band band = frequencies.band();
        Problem problem = cell.assemble(
                Band.between(band.lowest(), Math.nextUp(band.highest())).ofSection(lattice.isEmpty() ? 1 : 0), log);
        Resolution.check(problem);
        return problem;
    }

    private Lattice vectors() {
        try {
            return new Lattice(matrices != null ? List.of(new double[] {matrices.length()}) : lattice);
        } catch (InputException e) {
            throw e.under("analysis");
        }
    }

    private Waveguide guide(@Nullable Model model, @Nullable Problem problem, Log log) {
        SparseSolver solver = model == null ? Supernodal.defaults() : model.solver();
        try {
            if (model != null && problem != null && lattice.isEmpty()) {
                Require.that(
                        "lattice",
                        reduction == Basis.NONE && direction.length + offset.length == 0,
                        "must be given for a 'reduction', a 'direction' or an 'offset'");
                return problem.layout().openings().isEmpty()
                        ? new SectionGuide(problem, nearSpeed, solver)
                        : new OpenSection(model, problem, nearSpeed);
            }
            Require.that("near_speed", nearSpeed == null, "serves only a cross-section");
            WavevectorLine heading = WavevectorLine.of(vectors(), direction, offset);
            PeriodicGuide full = problem == null
                    ? PeriodicGuide.of(Objects.requireNonNull(matrices).read(), heading, solver)
                    : PeriodicGuide.of(new PeriodicProblem(problem, vectors()), heading, solver);
            return switch (reduction) {
                case NONE -> full;
                case CUT_ON ->
                    log.time("reduction", () -> new CutOnGuide(full, frequencies, count, correlation, solver, log));
                case BLOCH_MODES ->
                    full.on(synthesis
                            .reduce(
                                    full.cell(),
                                    full.cutOffs(1.2 * frequencies.band().highest())
                                                    .size()
                                            + 4,
                                    solver,
                                    log)
                            .cell());
            };
        } catch (InputException e) {
            throw e.place().size() == 1 && !e.place().contains("boundaries") ? e.under("analysis") : e;
        }
    }

    /** Solves a few frequencies at a time, and numbers their branches in order. */
    private DispersionCurves sweep(
            Waveguide guide, Log log, BiConsumer<DispersionCurves.Wave, Waveguide.Wave> receiver) {
        List<DispersionCurves.Wave> waves = new ArrayList<>();
        BranchTracker branches = new BranchTracker();
        List<Double> values = frequencies.values();
        int width = guide.unknowns() < SIDE_BY_SIDE ? 4 * Parallel.threads() : 1;
        for (int first = 0; first < values.size(); first += width) {
            List<Double> batch = values.subList(first, Math.min(first + width, values.size()));
            Map<Integer, List<Waveguide.Wave>> found = new ConcurrentHashMap<>();
            log.run(
                    "eigenvalues",
                    () -> Parallel.forEach(
                            batch.size(), i -> found.put(i, guide.at(2 * Math.PI * batch.get(i), count))));
            for (int i = 0; i < batch.size(); i++) {
                List<Waveguide.Wave> own = Objects.requireNonNull(found.get(i));
                int[] numbers = branches.next(own);
                for (int j = 0; j < numbers.length; j++) {
                    waves.add(new DispersionCurves.Wave(
                            batch.get(i),
                            numbers[j],
                            own.get(j).wavenumber(),
                            own.get(j).groupVelocity(),
                            own.get(j).residual()));
                    receiver.accept(waves.get(waves.size() - 1), own.get(j));
                }
            }
        }
        if (waves.isEmpty()) {
            log.warn("No wave was found. With a layer round a section, move 'near_speed'.");
        }
        return new DispersionCurves(
                waves,
                log.time("cut_offs", () -> guide.cutOffs(frequencies.band().highest())).stream()
                        .map(omega -> Math.abs(omega) / (2 * Math.PI))
                        .sorted()
                        .toList(),
                guide.unknowns(),
                log);
    }

    private record Found(Problem problem, DispersionCurves curves, Map<DispersionCurves.Wave, DenseMatrix> shapes) {}

    /** What a period's field is expanded in. */
    public enum Basis {
        /** The elements themselves. */
        NONE,
        /** The waves that travel at the cut-on frequencies; it holds no near fields. */
        CUT_ON,
        /** A few modes of the cell's interior and boundary. */
        BLOCH_MODES
    }
}
