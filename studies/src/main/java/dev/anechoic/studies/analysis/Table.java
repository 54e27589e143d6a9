package dev.anechoic.studies.analysis;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Rows of results under named columns. Each cell is a number or a string.
 *
 * @param name the file's name without {@code .csv}
 */
public record Table(String name, List<String> columns, List<List<Object>> rows) {
    /** The cell of a number that does not apply to its row. */
    public static final String ABSENT = "";

    /** An empty table to add rows to. */
    public static Table of(String name, String... columns) {
        return new Table(name, List.of(columns), new ArrayList<>());
    }

    /** Adds a row. Where fewer values are given than there are columns, a point fills one for each coordinate, and a complex number two. */
    public void add(Object... values) {
        List<Object> cells = Stream.of(values)
                .<Object>flatMap(value -> values.length < columns.size() ? cellsOf(value) : Stream.of(value))
                .toList();
        if (cells.size() != columns.size()) {
            throw new IllegalArgumentException("A row of '" + name + "' needs the cells " + columns);
        }
        rows.add(List.copyOf(cells));
    }

    /** The same rows with one more column, last. */
    public Table with(String column, IntFunction<Object> cellOfRow) {
        return new Table(
                name,
                Stream.concat(columns.stream(), Stream.of(column)).toList(),
                IntStream.range(0, rows.size())
                        .mapToObj(row -> Stream.concat(rows.get(row).stream(), Stream.of(cellOfRow.apply(row)))
                                .toList())
                        .toList());
    }

    /** A column of numbers, with NaN where one is absent. */
    public double[] numbers(String column) {
        int index = columns.indexOf(column);
        if (index < 0) {
            throw InputException.unknown("column of " + name + ":", column, columns);
        }
        return rows.stream()
                .mapToDouble(
                        row -> ABSENT.equals(row.get(index)) ? Double.NaN : ((Number) row.get(index)).doubleValue())
                .toArray();
    }

    private static Stream<?> cellsOf(Object value) {
        if (value instanceof Complex number) {
            return Stream.of(number.getReal(), number.getImaginary());
        }
        return value instanceof double[] point ? Arrays.stream(point).boxed() : Stream.of(value);
    }
}
