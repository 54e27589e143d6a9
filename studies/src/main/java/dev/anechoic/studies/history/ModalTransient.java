package dev.anechoic.studies.history;

import dev.anechoic.elements.signal.Impulse;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Settings;
import dev.anechoic.studies.internal.spectrum.Transcendental;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A history as a series of residues, one for each mode, with no time step (Yang, "Exact transient vibration of stepped
 * bars, shafts and strings carrying lumped masses"). Its sources and prescribed values follow their signals.
 */
@Plugin(
        name = "modal_transient",
        summary =
                "Histories with no time step, as a sum over real or complex modes; also for exact members and series.")
public record ModalTransient(
        @Option(value = "The time to stop at.", unit = "s", required = true)
        double end,

        @Option(value = "The time from one output to the next.", unit = "s", required = true)
        double step,

        @Option("The number of modes.") int modes,

        @Option("Whether to add what the other modes give: statically, or for a sine in the steady state.")
        boolean correction,

        @Option(Histories.DERIVATIVE) int derivative,
        @Option(Histories.INITIAL) Map<String, Property> initial,
        @Option(Histories.INITIAL_RATE) Map<String, Property> initialRate,

        @Option(value = "Frequencies at which to give the modes' sum as well, in the table probes.", unit = "Hz")
        Frequencies frequencies)
        implements Analysis {
    private static final String NAME = "modal_transient";

    public ModalTransient {
        Require.that(
                "step",
                step > 0 && end >= step && end / step <= 1e7,
                "must be positive, and give from one to ten million times");
        Require.between("modes", modes, 1, 5000);
        Require.between("derivative", derivative, 0, 2);
    }

    public ModalTransient() {
        this(1, 1, 50, true, 0, Map.of(), Map.of(), Frequencies.of());
    }

    /** Up to a time, with outputs a step apart, both in s. */
    public static ModalTransient until(double end, double step) {
        return new ModalTransient(end, step, 50, true, 0, Map.of(), Map.of(), Frequencies.of());
    }

    public ModalTransient modes(int count) {
        return Options.with(this, "modes", count);
    }

    public ModalTransient initial(String quantity, Property value) {
        return Options.with(this, "initial", Settings.and(initial, quantity, value));
    }

    public ModalTransient initialRate(String quantity, Property value) {
        return Options.with(this, "initial_rate", Settings.and(initialRate, quantity, value));
    }

    public ModalTransient correction(boolean wanted) {
        return Options.with(this, "correction", wanted);
    }

    public ModalTransient derivative(int given) {
        return Options.with(this, "derivative", given);
    }

    public ModalTransient frequencies(Frequencies given) {
        return Options.with(this, "frequencies", given);
    }

    /** The tables {@code history} and {@code residues}, for some quantities at some points. */
    public Results solve(Model model, List<double[]> points, String... quantities) {
        return Results.of(this, model, Outputs.none().probes(points, quantities));
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        return Forecast.of(checked(model, outputs, log), model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        int rigid = new Transcendental(checked(model, outputs, recorder.log()), model.solver()).rigidCount();
        // Each rigid motion may bring a drift, and one mode must lie beyond them all.
        List<Mode> found = Modes.lowest(Math.max(modes, 2 * rigid + 1)).solve(model, recorder.log());
        if (found.isEmpty()) {
            throw new SolverException("No modes were found to sum. Check that the model has mass.");
        }
        Problem problem = found.get(0).shape().problem();
        List<Probe> probes = Probe.all(problem.layout(), outputs.probes());
        InitialConditions start = InitialConditions.of(problem, initial, initialRate);
        Residues residues = new Residues(model.solver(), found, rigid, probes, end);
        List<Complex> rates =
                residues.poles().stream().map(Complex::multiplyMinusI).toList();
        List<Part> parts = new ArrayList<>();
        Histories.drives(problem, start, end).forEach((signal, loads) -> {
            DenseMatrix shares = residues.of(loads);
            double carrier = 2 * Math.PI * signal.steadyFrequency();
            parts.add(new Part(
                    new Convolution(signal, rates, end),
                    shares,
                    carrier,
                    missing(residues, loads, shares, carrier, recorder.log())));
        });
        parts.stream()
                .map(Part::shares)
                .reduce(DenseMatrix::plus)
                .ifPresent(shares -> record(recorder, probes, residues, shares));
        if (!start.isAtRest()) {
            parts.add(new Part(
                    new Convolution(new Impulse(), rates, end),
                    residues.released(start),
                    0,
                    new DenseMatrix(probes.size(), 1)));
        }
        for (int index = 0; index * step <= end * (1 + 1e-12); index++) {
            double time = index * step;
            DenseMatrix total = parts.stream()
                    .map(part -> part.at(time, derivative))
                    .reduce(DenseMatrix::plus)
                    .orElseThrow();
            recorder.rows(Histories.table(probes, time, i -> total.real(i, 0)));
        }
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.summary(
                "residual", found.stream().mapToDouble(Mode::residual).max().orElseThrow());
    }

    private Problem checked(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(Band.NONE, log);
        Histories.probes(problem, model.solver(), outputs, NAME, end);
        Histories.drives(problem, InitialConditions.of(problem, initial, initialRate), end);
        return problem;
    }

    private DenseMatrix missing(Residues residues, LoadCase loads, DenseMatrix shares, double carrier, Log log) {
        boolean resonant = residues.poles().stream()
                .anyMatch(pole -> pole.subtract(carrier).norm() < 1e-6 * carrier);
        if (correction && resonant) {
            log.warn("A sine drives the model at a resonance, so the modes that it leaves out are not corrected for.");
        }
        return correction && !resonant ? residues.missing(loads, shares, carrier) : new DenseMatrix(shares.rows(), 1);
    }

    private void record(Recorder recorder, List<Probe> probes, Residues residues, DenseMatrix shares) {
        Table each =
                Table.of("residues", "mode", "frequency_re", "frequency_im", "quantity", "x", "y", "z", "re", "im");
        Table sums = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        for (int i = 0; i < probes.size(); i++) {
            String name = probes.get(i).quantity().name();
            double[] at = probes.get(i).point();
            for (int k = 0; k < residues.simple().size(); k++) {
                Complex frequency = residues.simple().get(k).frequency();
                each.add(k + 1, frequency, name, at, shares.get(i, k));
            }
            for (double frequency : frequencies.values()) {
                Complex sum = residues.sum(shares, 2 * Math.PI * frequency).get(i, 0);
                sums.add(frequency, LoadCase.DEFAULT, name, at, sum);
            }
        }
        Stream.of(each, sums).filter(table -> !table.rows().isEmpty()).forEach(recorder::rows);
    }

    /** What one signal drives. The modes that are left out follow it at once, or in the steady state of its carrier. */
    private record Part(Convolution convolution, DenseMatrix shares, double carrier, DenseMatrix missing) {
        /** The real part is the probes' values. Times must rise from call to call. */
        DenseMatrix at(double time, int derivative) {
            convolution.advanceTo(time);
            Complex following = carrier > 0
                    ? new Complex(0, Math.PI / 2 * (1 - derivative) - carrier * time)
                            .exp()
                            .multiply(Math.pow(carrier, derivative))
                    : new Complex(convolution.signal(derivative));
            return shares.times(convolution.integrals(derivative))
                    .times(new Complex(0, -2))
                    .plus(missing.times(following));
        }
    }
}
