package dev.anechoic.cli.internal.report;

import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a table's rows by column name, and sorts them into curves.
 *
 * @param swept the columns that a parameter sweep added, which always tell curves apart
 */
record Columns(Table table, List<String> swept) {
    static final String ERROR = "error";

    /** An error as large as the value is drawn down to this share of it. */
    private static final double LEAST_SHARE = 0.01;

    boolean has(String... columns) {
        return table.columns().containsAll(List.of(columns));
    }

    /** A cell as a number, or NaN if it is text or absent. */
    double number(List<Object> row, String column) {
        int index = table.columns().indexOf(column);
        return index >= 0 && row.get(index) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    boolean isNumeric(String column) {
        return has(column) && cells(column).allMatch(cell -> cell instanceof Number || Table.ABSENT.equals(cell));
    }

    long distinct(String column) {
        return has(column) ? cells(column).distinct().count() : 0;
    }

    String text(List<Object> row, String column) {
        return row.get(table.columns().indexOf(column)).toString();
    }

    DoubleSummaryStatistics range(ToDoubleFunction<List<Object>> value) {
        return table.rows().stream().mapToDouble(value).filter(Double::isFinite).summaryStatistics();
    }

    /** The largest size in a column; zero if it has no numbers. */
    double largest(String column) {
        return Math.max(0, range(row -> Math.abs(number(row, column))).getMax());
    }

    double magnitude(List<Object> row) {
        return Math.hypot(number(row, "re"), number(row, "im"));
    }

    Columns where(Predicate<List<Object>> wanted) {
        return new Columns(
                new Table(
                        table.name(),
                        table.columns(),
                        table.rows().stream().filter(wanted).toList()),
                swept);
    }

    /** A value with the ends of its row's error, if that has one. */
    double[] withError(List<Object> row, double value) {
        double error = number(row, ERROR);
        return Double.isFinite(error)
                ? new double[] {
                    value, Math.max(value - error, value > 0 ? LEAST_SHARE * value : value - error), value + error
                }
                : new double[] {value};
    }

    /** A level with the ends of the error of its row's complex value. */
    double[] levelWithError(List<Object> row, double level) {
        double share = number(row, ERROR) / magnitude(row);
        return Double.isFinite(share)
                ? new double[] {
                    level, level + 20 * Math.log10(Math.max(LEAST_SHARE, 1 - share)), level + 20 * Math.log10(1 + share)
                }
                : new double[] {level};
    }

    /** The rows for each value of a column; all of them under an empty name if there is no such column. */
    Map<String, Columns> splitBy(String column) {
        int index = table.columns().indexOf(column);
        Map<String, Columns> parts = new LinkedHashMap<>();
        for (List<Object> row : table.rows()) {
            parts.computeIfAbsent(
                            index < 0 ? "" : row.get(index).toString(),
                            unused -> new Columns(new Table(table.name(), table.columns(), new ArrayList<>()), swept))
                    .table
                    .rows()
                    .add(row);
        }
        return parts;
    }

    /** One curve for each combination of those key columns that vary. Each point is x, and then the values of y. */
    Map<String, List<double[]>> curves(
            Collection<String> keys, ToDoubleFunction<List<Object>> x, Function<List<Object>, double[]> y) {
        int[] varying = keys.stream()
                .distinct()
                .filter(key -> distinct(key) > 1)
                .mapToInt(table.columns()::indexOf)
                .toArray();
        Map<List<Object>, List<double[]>> byKey = new LinkedHashMap<>();
        for (List<Object> row : table.rows()) {
            byKey.computeIfAbsent(Arrays.stream(varying).mapToObj(row::get).toList(), unused -> new ArrayList<>())
                    .add(DoubleStream.concat(DoubleStream.of(x.applyAsDouble(row)), Arrays.stream(y.apply(row)))
                            .toArray());
        }
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        byKey.forEach((key, points) -> {
            String name = IntStream.range(0, varying.length)
                    .mapToObj(i -> label(table.columns().get(varying[i]), key.get(i)))
                    .filter(label -> !label.isEmpty())
                    .collect(Collectors.joining(", "));
            curves.put(curves.containsKey(name) ? name + " (" + curves.size() + ")" : name, points);
        });
        return curves;
    }

    Map<String, List<double[]>> curves(Collection<String> keys, String x, String y) {
        return curves(keys, row -> number(row, x), row -> new double[] {number(row, y)});
    }

    /** The swept columns, and some of the table's own. */
    List<String> keys(String... own) {
        return Stream.concat(swept.stream(), Stream.of(own)).toList();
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
