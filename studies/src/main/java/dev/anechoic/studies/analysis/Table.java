package dev.anechoic.studies.analysis;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of results under named columns. Each cell is a number or a string.
 *
 * @param name the file's name without {@code .csv}
 */
public record Table(String name, List<String> columns, List<List<Object>> rows) {
    /** An empty table to add rows to. */
    public static Table of(String name, String... columns) {
        return new Table(name, List.of(columns), new ArrayList<>());
    }

    public void add(Object... cells) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException("A row of '" + name + "' needs the cells " + columns);
        }
        rows.add(List.of(cells));
    }

    /** A column of numbers. */
    public double[] numbers(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw InputException.unknown("column of " + name + ":", column, columns);
        }
        return rows.stream()
                .mapToDouble(row -> ((Number) row.get(index)).doubleValue())
                .toArray();
    }
}
