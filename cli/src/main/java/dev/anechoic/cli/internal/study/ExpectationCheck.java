package dev.anechoic.cli.internal.study;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.binding.Scope;
import dev.anechoic.cli.internal.binding.ValueTypes;
import dev.anechoic.cli.internal.expression.Expression;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.meshio.text.NumberTable;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Holds results against one expectation. */
public record ExpectationCheck(Expectation wanted, Scope scope) {

    /** Checks against the tables, which are read only when asked for, and the summary. */
    public static Verdict of(
            Expectation wanted, Scope scope, Function<String, Table> tables, Map<String, Object> summary) {
        String name = wanted.table();
        String entry = Objects.requireNonNullElse(wanted.summary(), "");
        String subject = name == null ? entry : name + (wanted.column().equals("value") ? "" : " " + wanted.column());
        subject += wanted.where().isEmpty() ? "" : " at " + Described.text(Described.value(wanted.where()));
        try {
            return new ExpectationCheck(wanted, scope)
                    .check(subject, name == null ? entryAsTable(entry, summary) : tables.apply(name));
        } catch (InputException e) {
            return new Verdict(subject, false, String.valueOf(e.getMessage()), wanted.source());
        }
    }

    private static Table entryAsTable(String path, Map<String, Object> summary) {
        Object value = find(summary, path);
        if (value == null) {
            throw InputException.unknown("entry of the summary", path, summary.keySet());
        }
        Table table = Table.of("summary", "value");
        (value instanceof List<?> list ? list : List.of(value)).forEach(table::add);
        return table;
    }

    /** Follows a dotted path, where a key may itself hold dots. */
    private static @Nullable Object find(Map<?, ?> entries, String path) {
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            if (path.startsWith(entry.getKey() + ".") && entry.getValue() instanceof Map<?, ?> inner) {
                return find(inner, path.substring(entry.getKey().toString().length() + 1));
            }
        }
        return entries.get(path);
    }

    private Verdict check(String subject, Table table) {
        List<Map<String, Complex>> rows = rowsOf(table).stream()
                .map(row -> numbersOf(table.columns(), row))
                .toList();
        if (rows.isEmpty()) {
            throw new InputException("No row matches.");
        }
        List<Complex> found = evaluate(
                scope.parameters().parseOver(wanted.column(), rows.get(0).keySet()), rows);
        List<String> notes = new ArrayList<>();
        boolean met = true;
        if (wanted.value() != null || wanted.values() != null) {
            met = compare(found, expected(rows), notes);
        }
        if (wanted.atMost() != null || wanted.atLeast() != null) {
            met &= bound(found, notes);
        }
        return new Verdict(subject, met, String.join("; ", notes), wanted.source());
    }

    private List<Complex> expected(List<Map<String, Complex>> rows) {
        Node values = wanted.values();
        if (values == null) {
            return evaluate(
                    scope.parameters()
                            .parse(String.valueOf(wanted.value()), rows.get(0).keySet()),
                    rows);
        }
        List<Complex> expected = values.isList()
                ? values.items().stream()
                        .map(item -> scope.parameters().value(item.scalar("a number")))
                        .toList()
                : List.of(NumberTable.read((Path) ValueTypes.of(Path.class).read(values, scope))
                        .complexColumn());
        if (expected.size() != rows.size()) {
            throw InputException.of("%d rows match, but %d values are expected.", rows.size(), expected.size());
        }
        return expected;
    }

    private boolean compare(List<Complex> found, List<Complex> expected, List<String> notes) {
        double[] errors = IntStream.range(0, found.size())
                .mapToDouble(i -> found.get(i).subtract(expected.get(i)).norm())
                .toArray();
        double[] sizes = expected.stream().mapToDouble(Complex::norm).toArray();
        int worst = IntStream.range(0, errors.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> errors[i] == 0 ? 0 : errors[i] / allowed(sizes[i])))
                .orElseThrow();
        double error = wanted.norm() ? Arrays.stream(errors).reduce(0, Math::hypot) : errors[worst];
        double size = wanted.norm() ? Arrays.stream(sizes).reduce(0, Math::hypot) : sizes[worst];
        double unit = size > 0 ? size : 1;
        String values = wanted.norm()
                ? "over " + errors.length + " rows"
                : shown(found.get(worst)) + " against " + shown(expected.get(worst))
                        + (errors.length > 1 ? " in the worst of " + errors.length + " rows" : "");
        notes.add(Text.format(
                "%s, %s error %s (allowed %s)",
                values,
                size > 0 ? "relative" : "absolute",
                Text.number(error / unit),
                Text.number(allowed(size) / unit)));
        return error <= allowed(size) && Double.isFinite(error);
    }

    private double allowed(double size) {
        return wanted.tolerance() * size + wanted.absolute();
    }

    /** Bounds hold for a real number itself, and for the magnitude of a complex one. */
    private boolean bound(List<Complex> found, List<String> notes) {
        DoubleSummaryStatistics range = found.stream()
                .mapToDouble(z -> z.getImaginary() == 0 ? z.getReal() : z.norm())
                .summaryStatistics();
        Double most = wanted.atMost();
        Double least = wanted.atLeast();
        if (most != null) {
            notes.add(Text.number(range.getMax()) + " (at most " + Text.number(most) + ")");
        }
        if (least != null) {
            notes.add(Text.number(range.getMin()) + " (at least " + Text.number(least) + ")");
        }
        return (most == null || range.getMax() <= most) && (least == null || range.getMin() >= least);
    }

    private List<List<Object>> rowsOf(Table table) {
        Stream<List<Object>> rows = table.rows().stream();
        for (Map.Entry<String, Node> filter : wanted.where().entrySet()) {
            int column = table.columns().indexOf(filter.getKey());
            if (column < 0) {
                throw InputException.unknown("column", filter.getKey(), table.columns());
            }
            List<Node> choices = filter.getValue().isList() ? filter.getValue().items() : List.of(filter.getValue());
            rows = rows.filter(
                    row -> choices.stream().anyMatch(choice -> matches(row.get(column), choice.scalar("a value"))));
        }
        return rows.toList();
    }

    private boolean matches(Object cell, String choice) {
        if (!(cell instanceof Number number)) {
            return cell.equals(choice);
        }
        try {
            double value = scope.parameters().real(choice);
            return Math.abs(number.doubleValue() - value) <= 1e-6 * Math.abs(value) + 1e-12;
        } catch (InputException name) {
            return false;
        }
    }

    private static Map<String, Complex> numbersOf(List<String> columns, List<Object> row) {
        Map<String, Complex> numbers = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            if (row.get(i) instanceof Number number) {
                numbers.put(columns.get(i), new Complex(number.doubleValue()));
            }
        }
        for (String column : columns) {
            Complex real = numbers.get(column);
            Complex imaginary = numbers.get(column.replaceAll("re$", "im"));
            if (column.matches("(.*_)?re") && real != null && imaginary != null) {
                numbers.putIfAbsent(
                        column.equals("re") ? "value" : column.replaceAll("_re$", ""),
                        new Complex(real.getReal(), imaginary.getReal()));
            }
        }
        return numbers;
    }

    private static List<Complex> evaluate(Expression expression, List<Map<String, Complex>> rows) {
        return rows.stream()
                .map(row -> expression.formula().at(name -> row.getOrDefault(name, Complex.NaN)))
                .toList();
    }

    private static String shown(Complex z) {
        return z.getImaginary() == 0
                ? Text.format("%.7g", z.getReal())
                : Text.format("%.7g%+.7gi", z.getReal(), z.getImaginary());
    }

    /** Whether an expectation was met, and by how much. */
    public record Verdict(String subject, boolean met, String finding, String source) {}
}
