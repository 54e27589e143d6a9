package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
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
import dev.anechoic.studies.internal.output.ModeShapeWriter;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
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
        CellMatrices matrices)
        implements Analysis {
    private static final int SIDE_BY_SIDE = 50_000;

    public Dispersion {
        Require.between("count", count, 1, 1000);
        Require.that(
                "correlation",
                correlation == null || (correlation > 0 && correlation <= 1),
                "must lie between 0 and 1");
        Require.positive("near_speed", Objects.requireNonNullElse(nearSpeed, 1.0));
        Require.that("matrices", matrices == null || lattice.isEmpty(), "has its own 'length', and takes no 'lattice'");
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

    public DispersionCurves solve(Model model) {
        Log log = new Log();
        return sweep(guide(model, assemble(model, log), log), log, (wave, found) -> {});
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
        Problem problem = assemble(model, recorder.log());
        ModeShapeWriter shapes = problem == null ? null : new ModeShapeWriter(problem.layout(), outputs, "dispersion");
        double top = Collections.max(frequencies.values());
        DispersionCurves curves = sweep(guide(model, problem, recorder.log()), recorder.log(), (wave, found) -> {
            boolean drawn = outputs.field() && wave.frequency() == top;
            if (problem != null && shapes != null && (drawn || outputs.probes() != null)) {
                Solution shape = problem.vibration(
                        new Complex(2 * Math.PI * wave.frequency()),
                        ModeShapeWriter.withUnitPeak(problem, found.values().get()));
                shapes.probe(recorder, "branch " + wave.branch(), shape);
                if (drawn) {
                    shapes.draw(recorder, "mode", wave.branch(), shape);
                }
            }
        });

        Table travelling = Table.of("waves", "frequency", "branch", "phase_velocity", "attenuation_db", "residual");
        for (DispersionCurves.Wave wave : curves.waves()) {

            if (wave.groupVelocity() != 0) {
                travelling.add(
                        wave.frequency(), wave.branch(), wave.phaseVelocity(), wave.attenuation(), wave.residual());
            }
        }
        Table cutOffs = Table.of("cut_offs", "mode", "cut_off");
        curves.cutOffs().forEach(frequency -> cutOffs.add(cutOffs.rows().size() + 1, frequency));
        recorder.rows(curves.table());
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
        Problem problem = assemble(model, log);
        int unknowns = reduction(Basis.NONE).guide(model, problem, log).unknowns();
        if (problem == null) {
            return new Forecast(unknowns, 0, OptionalDouble.empty());
        }
        new ModeShapeWriter(problem.layout(), outputs, "dispersion");
        return Forecast.of(problem, model.solver());
    }

    /** The band is never a single frequency, so that the matrices of each power of ω stay apart. */
    private @Nullable Problem assemble(Model model, Log log) {
        Band band = frequencies.band();
        if (matrices != null) {
            return null;
        }
        Model cell = lattice.isEmpty() ? model : PeriodicProblem.asCell(model, vectors());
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
