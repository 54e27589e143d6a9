package dev.anechoic.studies.internal.tuning;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Resolution;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.WallProbes;
import dev.anechoic.studies.internal.sum.Summation;
import dev.anechoic.studies.internal.sweep.Recording;
import dev.anechoic.studies.internal.sweep.Sweeper;
import dev.anechoic.studies.model.Model;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a model at some frequencies: as it is, or adapted to a tolerance if it leaves anything open.
 *
 * @param frequencies in Hz; a static load has the one frequency zero
 */
public record SteadyRun(
        Model model,
        Outputs outputs,
        List<Double> frequencies,
        Band band,
        Examiner examiner,
        AdaptiveSweep.Route route) {
    public SteadyRun {
        model = Summation.firstTerm(model);
    }

    /** The route that factorises at every frequency. */
    public static final AdaptiveSweep.Route DIRECT = new AdaptiveSweep.Route() {
        @Override
        public boolean reduces(Sweeper sweeper) {
            return false;
        }

        @Override
        public <R> void solve(Sweeper sweeper, boolean many, Sweeper.Listener<R> listener) {
            sweeper.solveDirectly(listener);
        }
    };

    /** The problem that a run would solve first at its highest frequency, examined. */
    public Problem first(Log log) {
        if (model.isAdaptive()) {
            log.note(
                    "The sizes are those of the first trial. Its estimate takes about three times the memory, and later trials may take more.");
        }
        if (!Adaptation.isWanted(model)) {
            return examiner.examined(model, log);
        }
        Adaptation adaptation = new Adaptation(model, log);
        return examiner.examined(adaptation.start(band, isAveraged(adaptation)), log);
    }

    /** Hands the tables and fields to a recorder. */
    public void record(boolean estimated, Recorder recorder) {
        Recording recording = new Recording(frequencies, outputs.field(), model.isAdaptive(), recorder);
        solve(estimated, recording, recorder.log());
        recording.worst().warnIfLarge(model, recorder.log());
    }

    /** @param estimated whether the error is wanted; an adapted model always has it */
    public <T> void solve(boolean estimated, Sweeper.Listener<T> listener, Log log) {
        if (Adaptation.isWanted(model)) {
            Adaptation adaptation = log.time("choosing", () -> new Adaptation(model, log));
            boolean averaged = log.time("choosing", () -> isAveraged(adaptation));
            examiner.examined(log.time("choosing", () -> adaptation.start(band, averaged)), log);
            new AdaptiveSweep<>(adaptation, outputs, frequencies, route, listener, log).solve(averaged);
        } else {
            Problem problem = examiner.examined(model, log);
            Resolution.check(problem);
            route.solve(new Sweeper(model, problem, outputs, frequencies, estimated), true, listener);
        }
    }

    /** Whether all the outputs are read through the Helmholtz integral, which converges at twice the rate of the field. */
    private boolean isAveraged(Adaptation adaptation) {
        List<Probe> probes =
                outputs.probes() == null ? List.of() : Probe.all(model.layout(new Log()), outputs.probes());
        BitSet inMesh = new BitSet();
        IntStream.range(0, probes.size())
                .forEach(i -> inMesh.set(i, probes.get(i).location() != null));
        if (!inMesh.isEmpty()
                && adaptation.choosesOrders()
                && model.space().mesh().dimension() == 3) {
            inMesh.andNot(WallProbes.among(probes, examiner.examined(adaptation.start(band, true), new Log())));
        }
        return (outputs.farField() != null || !probes.isEmpty()) && inMesh.isEmpty();
    }

    /** Assembles a model for the band, and refuses or warns of what is wrong with it. */
    @FunctionalInterface
    public interface Examiner {
        Problem examined(Model model, Log log);
    }
}
