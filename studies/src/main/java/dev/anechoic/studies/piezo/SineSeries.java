package dev.anechoic.studies.piezo;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.ModeShapeWriter;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A simply supported rectangular bimorph with any electrodes and circuits, on its short-circuit modes (Sugino, Ruzzene and Erturk, "An analytical framework for locally
 * resonant piezoelectric metamaterial plates"). The mesh serves only to outline the electrodes and to show the field.
 */
@Plugin(
        name = "sine_series",
        summary =
                "The modes or the forced response of a simply supported rectangular piezo_plate, by a series of sines.")
public record SineSeries(
        @Option("The number of sines along each side.") int terms,

        @Option(
                "Whether the dropped modes add their static share to the capacitances; without it the error falls only as 1 / terms.")
        boolean corrected,

        @Option("The number of modes, if there are no frequencies.")
        int count,

        @Option(value = "The frequencies of the response to the model's forces.", unit = "Hz") @Nullable
        Frequencies frequencies)
        implements Analysis {
    public SineSeries {
        Require.between("terms", terms, 1, 80);
        Require.between("count", count, 1, 5000);
    }

    public SineSeries() {
        this(30, true, 10, null);
    }

    public static SineSeries lowest(int modes) {
        return Options.with(new SineSeries(), "count", modes);
    }

    public static SineSeries at(double... hertz) {
        return Options.with(new SineSeries(), "frequencies", Frequencies.of(hertz));
    }

    public SineSeries terms(int perSide) {
        return Options.with(this, "terms", perSide);
    }

    public SineSeries corrected(boolean wanted) {
        return Options.with(this, "corrected", wanted);
    }

    /** The tables {@code modes}, or else {@code voltages} and the deflections at some points as {@code probes}. */
    public Results solve(Model model, double[]... points) {
        return Results.of(
                this,
                model,
                points.length == 0 ? Outputs.none() : Outputs.none().probes(List.of(points)));
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        Problem problem = assemble(model, outputs, recorder.log());
        ModeShapeWriter shapes = new ModeShapeWriter(problem.layout(), outputs, "sine_series");
        SineModes modes = recorder.log().time("assembly", () -> new SineModes(model, problem, terms, corrected));
        recorder.summary("unknowns", modes.unknowns());
        if (frequencies == null) {
            Table table = Table.of("modes", "mode", "frequency_re", "frequency_im", "residual");
            for (Vibration mode : recorder.log().time("eigenvalues", () -> modes.lowest(count))) {
                int number = table.rows().size() + 1;
                table.add(number, mode.omega().getReal() / (2 * Math.PI), 0.0, mode.residual());
                if (outputs.field() || outputs.probes() != null) {
                    Solution shape = problem.vibration(
                            mode.omega(), ModeShapeWriter.withUnitPeak(problem, modes.onMesh(mode.shape())));
                    shapes.probe(recorder, "mode " + number, shape);
                    shapes.draw(recorder, "mode", number, shape);
                }
            }
            recorder.rows(table);
            return;
        }
        Map<String, List<Source.Concentrated>> cases = forces(model);
        for (double frequency : frequencies.values()) {
            Complex omega = new Complex(2 * Math.PI * frequency);
            cases.forEach((name, forces) -> {
                SineModes.Forced forced = recorder.log().time("solution", () -> modes.respond(omega, forces));
                Table voltages = Table.of("voltages", "frequency", "case", "electrode", "re", "im");
                forced.voltages().forEach((electrode, voltage) -> voltages.add(frequency, name, electrode, voltage));
                recorder.rows(voltages);
                if (outputs.probes() != null) {
                    recorder.rows(Probe.table(
                            frequency,
                            name,
                            "uz",
                            outputs.probes().points(),
                            point -> modes.deflection(forced.amplitudes(), point)));
                }
                if (outputs.field()) {
                    shapes.draw(
                            recorder,
                            cases.size() == 1 ? "field" : "field_" + name,
                            frequency,
                            problem.vibration(omega, modes.onMesh(forced.amplitudes())));
                }
            });
        }
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = assemble(model, outputs, log);
        new ModeShapeWriter(problem.layout(), outputs, "sine_series");
        int unknowns = new SineModes(model, problem, terms, corrected).unknowns();
        return new Forecast(
                unknowns,
                80L * unknowns * (frequencies == null ? unknowns : unknowns - terms * terms),
                OptionalDouble.empty());
    }

    private Problem assemble(Model model, Outputs outputs, Log log) {
        if (frequencies != null) {
            Require.positive("frequencies", frequencies.band().lowest());
            if (forces(model).isEmpty()
                    || (outputs.probes() != null
                            && !Set.of("uz").containsAll(outputs.probes().quantities()))) {
                throw SineModes.refusal("a 'force' at its frequencies, and probes of uz alone");
            }
        }
        return model.assemble(frequencies == null ? Band.NONE : frequencies.band(), log);
    }

    private static Map<String, List<Source.Concentrated>> forces(Model model) {
        Map<String, List<Source.Concentrated>> cases = new LinkedHashMap<>();
        for (Model.CaseSource entry : model.sources()) {
            if (!(entry.source() instanceof Source.Concentrated force)) {
                throw SineModes.refusal("sources of the type 'force'").under("sources");
            }
            cases.computeIfAbsent(entry.caseName(), unused -> new ArrayList<>()).add(force);
        }
        return cases;
    }
}
