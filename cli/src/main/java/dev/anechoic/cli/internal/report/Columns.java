package dev.anechoic.cli.internal.report;

import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a table's rows by column name, and sorts them into curves. */
record Columns(Table table) {
    boolean has(String... columns) {
        return table.columns().containsAll(List.of(columns));
    }

    /** A cell as a number, or NaN if it is text or absent. */
    double number(List<Object> row, String column) {
        int index = table.columns().indexOf(column);
        return index >= 0 && row.get(index) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean isNumeric(String column) {
        return has(column) && cells(column).allMatch(Number.class::isInstance);
    }

    long distinct(String column) {
        return has(column) ? cells(column).distinct().count() : 0;
    }

    /** The rows for each value of a column; all of them under an empty name if there is no such column. */
    Map<String, Columns> splitBy(String column) {
        int index = table.columns().indexOf(column);
        Map<String, Columns> parts = new LinkedHashMap<>();
        for (List<Object> row : table.rows()) {
            parts.computeIfAbsent(
                            index < 0 ? "" : row.get(index).toString(),
                            unused -> new Columns(new Table(table.name(), table.columns(), new ArrayList<>())))
                    .table
                    .rows()
                    .add(row);
        }
        return parts;
    }

    /** One curve for each combination of those key columns that vary. */
    Map<String, List<double[]>> curves(
            Collection<String> keys, ToDoubleFunction<List<Object>> x, ToDoubleFunction<List<Object>> y) {
        int[] varying = keys.stream()
                .distinct()
                .filter(key -> distinct(key) > 1)
                .mapToInt(table.columns()::indexOf)
                .toArray();
        Map<List<Object>, List<double[]>> byKey = new LinkedHashMap<>();
        for (List<Object> row : table.rows()) {
            byKey.computeIfAbsent(Arrays.stream(varying).mapToObj(row::get).toList(), unused -> new ArrayList<>())
                    .add(new double[] {x.applyAsDouble(row), y.applyAsDouble(row)});
        }
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        byKey.forEach((key, points) -> {
            String name = IntStream.range(0, varying.length)
                    .mapToObj(i -> label(table.columns().get(varying[i]), key.get(i)))
                    .collect(Collectors.joining(", "));
            curves.put(curves.containsKey(name) ? name + " (" + curves.size() + ")" : name, points);
        });
        return curves;
    }

    Map<String, List<double[]>> curves(Collection<String> keys, String x, String y) {
        return curves(keys, row -> number(row, x), row -> number(row, y));
    }

    private Stream<Object> cells(String column) {
        int index = table.columns().indexOf(column);
        return table.rows().stream().map(row -> row.get(index));
    }

    private static String label(String column, Object value) {
        if (!(value instanceof Number number)) {
            return value.toString();
        }
        return column.equals("frequency")
                ? Text.number(number.doubleValue()) + " Hz"
                : column + " " + Text.number(number.doubleValue());
    }
}
