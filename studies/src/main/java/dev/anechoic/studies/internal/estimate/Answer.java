package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.ResponseTables;

/** The solution of one load case at one frequency, with the tables that read it. */
public record Answer(ResponseTables tables, OutputContext reading) {
    public Solution solution() {
        return reading.solution();
    }
}
