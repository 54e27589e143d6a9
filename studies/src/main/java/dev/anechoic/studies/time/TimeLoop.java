package dev.anechoic.studies.time;

import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.time.internal.Stepper;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes the steps of a run, records them stage by stage, and stops if they start to diverge. */
final class TimeLoop {
    private static final int STAGES = 100;
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_ENERGY_ROWS = 200;

    private final Stepper stepper;
    private final TransientProbes history;
    private final Recorder recorder;
    private final int frames;
    private final InstabilityDetector growth;
    private Table probes = emptyHistory();
    private Table energies = emptyEnergies();

    TimeLoop(Stepper stepper, TransientProbes history, Recorder recorder, int frames) {
        this.stepper = stepper;
        this.history = history;
        this.recorder = recorder;
        this.frames = frames;
        growth = new InstabilityDetector(stepper, history.problem());
    }

    void run() {
        int steps = stepper.steps();
        List<double[]> state = Stream.concat(stepper.state().stream(), Stream.of(history.state(), growth.state()))
                .toList();
        int resumed = recorder.resume(state);
        if (resumed == 0) {
            record(0);
        }
        int stage = (steps + STAGES - 1) / STAGES;
        for (int done = resumed; done < steps; done += stage) {
            int from = done + 1;
            int to = (int) Math.min(steps, (long) done + stage);
            try {
                recorder.log()
                        .run("stepping", () -> IntStream.rangeClosed(from, to).forEach(this::take));
            } finally {
                flush();
            }
            recorder.checkpoint(to, state);
            recorder.progress(to, steps);
        }
    }

    private void take(int count) {
        stepper.advanceTo(count);
        record(count);
        growth.fault(count).ifPresent(fault -> {
            recorder.summary("diverged", count * stepper.step());
            throw new SolverException(fault);
        });
    }

    private void record(int count) {
        double time = count * stepper.step();
        if (count % (1 + stepper.steps() / MOST_SAMPLES) == 0) {
            history.probe(stepper, time, probes);
        }
        if (count == 0 || isMark(count, Math.min(MOST_ENERGY_ROWS, 1 + stepper.steps() / 4))) {
            history.energy(stepper, time, energies);
        }
        if (frames > 0 && (count == 0 || isMark(count, frames))) {
            recorder.field(
                    "field",
                    time,
                    history.field(
                            stepper,
                            time,
                            IntStream.rangeClosed(count + 1, stepper.steps())
                                    .filter(later -> isMark(later, frames))
                                    .mapToDouble(later -> later * stepper.step())));
        }
    }

    /** Whether a step is the first at or after one of so many even marks. */
    private boolean isMark(int count, long marks) {
        return count * marks / stepper.steps() > (count - 1) * marks / stepper.steps();
    }

    private void flush() {
        Stream.of(probes, energies).filter(table -> !table.rows().isEmpty()).forEach(recorder::rows);
        probes = emptyHistory();
        energies = emptyEnergies();
    }

    private static Table emptyHistory() {
        return Table.of("history", "time", "quantity", "x", "y", "z", "value");
    }

    private static Table emptyEnergies() {
        return Table.of("energy", "time", "kinetic", "potential", "total");
    }
}
