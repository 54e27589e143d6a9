package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Log;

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

    /** Tells that this many of the run's steps are done, and all their results recorded. */
    default void progress(int done, int total) {}
}
