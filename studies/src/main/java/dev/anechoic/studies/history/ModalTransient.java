package dev.anechoic.studies.history;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Analysis;
import dev.anechoic.studies.analysis.Forecast;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.sweep.DirectSweep;
import dev.anechoic.studies.modal.Mode;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A history as a series of residues, one for each mode, with no time step. The share of a mode x at ω is
 * x (xᵀ f) / (xᵀ Z' x), which needs no integral over the structure.
 */
@Plugin(
        name = "modal_transient",
        summary =
                "Histories with no time step, as a sum over real or complex modes; also for exact members and series.")
public record ModalTransient(
        @Option(value = "The last time.", unit = "s", required = true)
        double end,

        @Option(value = "The time from one output to the next.", unit = "s", required = true)
        double step,

        @Option("The number of modes.") int modes,

        @Option("The factor in time on the loads and prescribed motions.")
        Waveform signal,

        @Option("Whether to add what the other modes give: statically, or for a sine in the steady state.")
        boolean correction,

        @Option("The displacement at time 0 of an undamped model: " + Histories.INITIAL)
        List<Property> initialDisplacement,

        @Option("Its velocity, in the same form.") List<Property> initialVelocity,

        @Option(value = "Frequencies at which to give the modes' sum as well, in the table probes.", unit = "Hz")
        Frequencies frequencies)
        implements Analysis {
    public ModalTransient {
        Require.that(
                "step",
                step > 0 && end >= step && end / step <= 1e7,
                "must be positive, and give from one to ten million times");
        Require.between("modes", modes, 1, 5000);
    }

    public ModalTransient() {
        this(1, 1, 50, new Waveform(), true, List.of(), List.of(), Frequencies.of());
    }

    public static ModalTransient until(double end, double step, int modes, Waveform signal) {
        return new ModalTransient(end, step, modes, signal, true, List.of(), List.of(), Frequencies.of());
    }

    @Override
    public Forecast check(Model model, Outputs outputs, Log log) {
        Problem problem = model.assemble(Band.NONE, log);
        Histories.probes(problem, outputs, "modal_transient", startsMoving());
        return Forecast.of(problem, model.solver());
    }

    @Override
    public void run(Model model, Outputs outputs, Recorder recorder) {
        check(model, outputs, recorder.log());
        List<Mode> found = Modes.lowest(modes).solve(model, recorder.log());
        if (found.isEmpty()) {
            throw new SolverException("The model has no modes that oscillate.");
        }
        Problem problem = found.get(0).shape().problem();
        List<Probe> probes = Histories.probes(problem, outputs, "modal_transient", startsMoving());
        Residues residues = new Residues(problem, found, probes, 1e-5 / end);
        DenseMatrix shares = residues.of(Histories.caseOf(problem));
        DenseMatrix free = residues.released(initialDisplacement, initialVelocity);
        double carrier = 2 * Math.PI * signal.frequency();
        DenseMatrix missing = missing(problem, model, probes, residues, shares, recorder.log());
        for (int index = 0; index * step <= end * (1 + 1e-12); index++) {
            double time = index * step;
            DenseMatrix forced = shares.times(DenseMatrix.of(
                    found.size(),
                    1,
                    (k, j) -> signal.convolved(residues.omega(k).multiplyMinusI(), time)
                            .multiply(new Complex(0, -2))));
            DenseMatrix total = forced.plus(free.times(DenseMatrix.of(
                    found.size(),
                    1,
                    (k, j) -> residues.omega(k).multiply(new Complex(0, -time)).exp())));
            total.add(
                    carrier > 0 ? new Complex(0, -carrier * time).exp().multiplyPlusI() : new Complex(signal.at(time)),
                    missing);
            recorder.rows(Histories.table(probes, time, i -> total.real(i, 0)));
        }
        record(recorder, probes, residues, shares);
        recorder.summary("unknowns", problem.reduction().freeCount());
        recorder.summary(
                "residual", found.stream().mapToDouble(Mode::residual).max().orElseThrow());
    }

    private boolean startsMoving() {
        return !initialDisplacement.isEmpty() || !initialVelocity.isEmpty();
    }

    /** The direct answer at the signal's frequency, less the modes' sum there. */
    private DenseMatrix missing(
            Problem problem, Model model, List<Probe> probes, Residues residues, DenseMatrix shares, Log log) {
        DenseMatrix missing = new DenseMatrix(probes.size(), 1);
        if (correction && !problem.cases().isEmpty() && signal.shape() != Waveform.Kind.IMPULSE) {
            try {
                new DirectSweep(problem, model.solver())
                        .solve(
                                signal.frequency(),
                                solution -> missing.setBlock(
                                        0,
                                        0,
                                        DenseMatrix.of(
                                                        probes.size(),
                                                        1,
                                                        (i, j) -> probes.get(i).read(solution))
                                                .minus(residues.sum(shares, 2 * Math.PI * signal.frequency()))));
            } catch (SolverException singular) {
                log.warn("The model is free, or driven at a resonance, so the modes left out are not corrected for.");
            }
        }
        return missing;
    }

    private void record(Recorder recorder, List<Probe> probes, Residues residues, DenseMatrix shares) {
        Table each =
                Table.of("residues", "mode", "frequency_re", "frequency_im", "quantity", "x", "y", "z", "re", "im");
        Table sums = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        for (int i = 0; i < probes.size(); i++) {
            String name = probes.get(i).quantity().name();
            double[] at = probes.get(i).point();
            for (int k = 0; k < shares.columns(); k++) {
                Complex frequency = residues.omega(k).divide(2 * Math.PI);
                each.add(
                        k + 1,
                        frequency.getReal(),
                        frequency.getImaginary(),
                        name,
                        at[0],
                        at[1],
                        at[2],
                        shares.real(i, k),
                        shares.imaginary(i, k));
            }
            for (double frequency : frequencies.values()) {
                Complex sum = residues.sum(shares, 2 * Math.PI * frequency).get(i, 0);
                sums.add(frequency, LoadCase.DEFAULT, name, at[0], at[1], at[2], sum.getReal(), sum.getImaginary());
            }
        }
        Stream.of(each, sums).filter(table -> !table.rows().isEmpty()).forEach(recorder::rows);
    }
}
