package dev.anechoic.fem.model;

import java.util.List;

/** A table that a part of the model fills from each solution, such as the mode amplitudes of a port. */
public interface Gauge {
    /** The table's name. Gauges of one name share a table, and must have the same columns. */
    String name();

    /** The columns that follow {@code frequency} and {@code case}. */
    List<String> columns();

    /** The rows for one solution; each cell is a number or a string. */
    List<List<Object>> read(Solution solution);
}
