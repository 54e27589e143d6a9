package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Element;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;

/** Holds back the tables of a run, and hands them on a step at a time. */
final class StepRecorder implements Recorder {
    private final Recorder target;
    private final boolean passesOn;
    private final IntPredicate wanted;
    private final BiConsumer<Integer, List<Table>> receiver;
    private final Map<String, Object> summary = new LinkedHashMap<>();
    private List<Table> held = new ArrayList<>();

    /** @param passesOn whether the run's fields and summary go to the target too */
    StepRecorder(Recorder target, boolean passesOn, IntPredicate wanted, BiConsumer<Integer, List<Table>> receiver) {
        this.target = target;
        this.passesOn = passesOn;
        this.wanted = wanted;
        this.receiver = receiver;
    }

    Map<String, Object> summary() {
        return summary;
    }

    @Override
    public Log log() {
        return target.log();
    }

    @Override
    public void rows(Table table) {
        held.add(table);
    }

    @Override
    public void field(String series, double key, SampledField field) {
        if (passesOn) {
            target.field(series, key, field);
        }
    }

    @Override
    public void summary(String key, Object value) {
        summary.put(key, value);
        if (passesOn) {
            target.summary(key, value);
        }
    }

    @Override
    public void grownCells(List<Element> cells) {
        if (passesOn) {
            target.grownCells(cells);
        }
    }

    @Override
    public boolean takes(int step, int total) {
        return wanted.test(step);
    }

    @Override
    public void progress(int done, int total) {
        receiver.accept(done - 1, held);
        held = new ArrayList<>();
    }
}
