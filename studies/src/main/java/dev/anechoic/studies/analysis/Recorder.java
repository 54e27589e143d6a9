package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.space.Element;
import java.util.List;

/** Where an analysis puts its results. It is called from one thread at a time. */
public interface Recorder {
    Log log();

    /** Appends rows to the table of their name. */
    void rows(Table table);

    /**
     * Stores one field of a series.
     *
     * @param series such as {@code field} or {@code mode}
     * @param key its place in the series: a frequency, a time, or a mode's number
     */
    void field(String series, double key, SampledField field);

    /** Sets an entry of the summary to a number, a string, or a list or map of those. */
    void summary(String key, Object value);

    /** Gives the cells that exteriors grew beyond the mesh, for pictures of the model. */
    default void grownCells(List<Element> cells) {}

    /**
     * Whether a step, counted from 0, is to be computed here: not if an interrupted run has recorded it, or another
     * process takes it. An analysis whose steps do not depend on each other asks about each, records rows and fields
     * only within the steps that it takes, in their order, and calls {@link #progress} with {@code step + 1} after each.
     * One that never asks is always run whole.
     */
    default boolean takes(int step, int total) {
        return true;
    }

    /** For steps that build on each other: overwrites the state with that of an interrupted run, if there is one, and returns the steps that it had done. */
    default int resume(List<double[]> state) {
        return 0;
    }

    /** Offers the state after some such steps, all of whose results are recorded, to be saved for {@link #resume}. */
    default void checkpoint(int done, List<double[]> state) {}

    /** Tells that this many of the run's steps are done, and all their results recorded. */
    default void progress(int done, int total) {}
}
