package dev.anechoic.studies.periodic;

import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.estimate.Eigenvalues;
import dev.anechoic.studies.internal.estimate.Judgement;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.tuning.SpectralRun;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.PeriodicProblem;
import dev.anechoic.studies.periodic.internal.waveguide.CutOnGuide;
import dev.anechoic.studies.periodic.internal.waveguide.OpenSection;
import dev.anechoic.studies.periodic.internal.waveguide.PeriodicGuide;
import dev.anechoic.studies.periodic.internal.waveguide.SectionGuide;
import dev.anechoic.studies.periodic.internal.waveguide.SectionNames;
import dev.anechoic.studies.periodic.internal.waveguide.Waveguide;
import dev.anechoic.studies.periodic.internal.waveguide.WavevectorLine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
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

        @Option(SpectralRun.OPTION) @Nullable Boolean errorEstimate,

        @Option(
                value = "In a plate that is meshed as a line, the direction of travel, from y towards z.",
                unit = "degree")
        double angle,

        @Option(
                value =
                        "The frequencies at which the field holds the waves' shapes; by default the highest. They are solved too.",
                unit = "Hz")
        List<Double> shapes)
        implements Analysis {

    /** The search that judges another finds so many waves more. */
    private static final int SPARE = 4;

    private static final double SAME = 1e-9;

    public Dispersion {
        Require.between("count", count, 1, 1000);
        Require.that("angle", Double.isFinite(angle), "must be finite");
        shapes = List.copyOf(shapes);
        shapes.forEach(frequency -> Require.positive("shapes", frequency));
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
                null,
                0,
                List.of());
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

    /** The direction of travel in a plate, in degrees from y towards z. */
    public Dispersion angle(double degrees) {
        return Options.with(this, "angle", degrees);
    }

    /** The frequencies, in Hz, at which {@link #run} writes the waves' shapes. */
    public Dispersion shapes(double... hertz) {
        return Options.with(this, "shapes", Frequencies.of(hertz).values());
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
                        Map<DispersionCurves.Wave, DenseMatrix> kept = new LinkedHashMap<>();
                        Dispersion wider = generous ? count(count + SPARE) : Dispersion.this;
                        return new Found(
                                problem,
                                new DispersionSweep(frequencies, wider.count)
                                        .solve(
                                                wider.guide(variant, problem, own),
                                                generous || !lattice.isEmpty()
                                                        ? null
                                                        : SectionNames.of(variant, problem)
                                                                .orElse(null),
                                                own,
                                                (wave, found) -> {
                                                    if (!generous && shaped.test(wave)) {
                                                        kept.put(
                                                                wave,
                                                                found.values().get());
                                                    }
                                                }),
                                kept);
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

    /** A plate's materials are turned, so that its waves still travel along y. */
    private Model cellOf(Model model) {
        if (angle == 0) {
            return lattice.isEmpty() ? model : PeriodicProblem.asCell(model, vectors());
        }
        if (!lattice.isEmpty() || model.space().ambient().physicalDimension() != 1) {
            throw new InputException(
                            "'angle' serves a plate that is meshed as a line through its thickness. For another guide, turn the material's 'axes'.")
                    .under("analysis", "angle");
        }
        Model turned = model;
        for (Map.Entry<String, Physics> region : model.regions().entrySet()) {
            if (region.getValue() instanceof Elasticity solid) {
                turned = turned.region(region.getKey(), solid.turnedAboutX(-angle));
            }
        }
        return turned;
    }

    /** The one of its frequencies that differs from a given one only by rounding, or else that one. */
    private double solvedAs(double frequency) {
        return frequencies.values().stream()
                .filter(own -> Math.abs(own - frequency) < SAME * own)
                .findFirst()
                .orElse(frequency);
    }

    /** The curves of {@link #matrices}, which need no model. */
    public DispersionCurves solve() {
        Require.that("matrices", matrices != null, "must be given, or else a model");
        Log log = new Log();
        return new DispersionSweep(frequencies, count).solve(guide(null, null, log), null, log, (wave, found) -> {});
    }

    @Override
    public boolean needsModel() {
        return matrices == null;
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        if (matrices != null) {
            DispersionCurves curves = new DispersionSweep(frequencies, count)
                    .solve(guide(null, null, recorder.log()), null, recorder.log(), (wave, found) -> {});
            DispersionSweep.record(curves, Judgement.withEigenvalueErrors(curves.table(), null), recorder);
            return;
        }
        ModeShapeWriter.check(model, outputs, "dispersion");
        List<Double> shown = shapes.isEmpty()
                ? List.of(Collections.max(frequencies.values()))
                : shapes.stream().map(this::solvedAs).toList();
        Dispersion all = frequencies.values().containsAll(shown)
                ? this
                : Options.with(
                        this,
                        "frequencies",
                        new Frequencies(Stream.concat(frequencies.values().stream(), shown.stream())
                                .distinct()
                                .sorted()
                                .toList()));
        Predicate<DispersionCurves.Wave> drawn = wave -> outputs.field() && shown.contains(wave.frequency());
        SpectralRun<Found> run =
                all.search(model, errorEstimate, drawn.or(wave -> outputs.probes() != null), recorder.log());
        Problem problem = run.found().problem;
        ModeShapeWriter writer = new ModeShapeWriter(problem.layout(), outputs, "dispersion");
        run.found().shapes.forEach((wave, values) -> {
            Solution shape = problem.vibration(
                    new Complex(2 * Math.PI * wave.frequency()), ModeShapeWriter.withUnitPeak(problem, values));
            writer.probe(recorder, "branch " + wave.branch(), shape);
            if (drawn.test(wave)) {
                writer.draw(
                        recorder,
                        shown.size() == 1 ? "mode" : "mode" + (shown.indexOf(wave.frequency()) + 1),
                        wave.branch(),
                        shape);
            }
        });
        DispersionSweep.record(
                run.found().curves, run.withErrors(run.found().curves.table()), recorder);
        run.summarise(recorder);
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
