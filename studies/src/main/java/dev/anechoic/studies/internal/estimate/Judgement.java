package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Location;
import dev.anechoic.studies.analysis.ErrorEstimate;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The error of one load case at one frequency, or of a search for eigenvalues.
 *
 * @param rows the absolute error of each row, by the name of its table
 * @param richer the solution that it was found from, unless that could not be had
 */
public record Judgement(
        ErrorEstimate estimate,
        Map<String, double[]> rows,
        @Nullable Solution richer) {
    /** The last column of the tables whose rows have an error. */
    public static final String COLUMN = "error";

    static final String PROBES = "probes";
    static final String FAR_FIELD = "far_field";
    static final String EIGENVALUES = "eigenvalues";

    /** A table with its rows' errors, if it is one that has them. Where they are not known they are absent. */
    public static Table withErrors(Table table, @Nullable Judgement judgement) {
        return List.of(PROBES, FAR_FIELD).contains(table.name()) ? with(table, table.name(), judgement) : table;
    }

    /** A table that has a row for each eigenvalue, with their errors. */
    public static Table withEigenvalueErrors(Table table, @Nullable Judgement judgement) {
        return with(table, EIGENVALUES, judgement);
    }

    private static Table with(Table table, String key, @Nullable Judgement judgement) {
        double[] errors = judgement == null ? null : judgement.rows.get(key);
        return table.with(COLUMN, row -> errors == null || Double.isNaN(errors[row]) ? Table.ABSENT : errors[row]);
    }

    /** The cells of the probes whose error is above the mean. */
    public BitSet worstCells(List<Probe> probes) {
        double[] errors = rows.getOrDefault(PROBES, new double[0]);
        double mean = Arrays.stream(errors).average().orElse(0);
        BitSet cells = new BitSet();
        for (int row = 0; row < errors.length; row++) {
            Location location = probes.get(row).location();
            if (location != null && errors[row] >= mean) {
                cells.set(location.cell());
            }
        }
        return cells;
    }
}
