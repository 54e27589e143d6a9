package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.IncoherentSource;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Sums the load cases of waves whose phases are unrelated. Powers add, so a complex value becomes its root-sum-square. */
final class IncoherentSum {
    private static final Set<String> KEYS = Set.of(
            "frequency",
            "quantity",
            "x",
            "y",
            "z",
            "azimuth",
            "elevation",
            "group",
            "type",
            "boundary",
            "port",
            "electrode");

    private final Set<String> cases;

    /** @param cases those that hold such waves */
    IncoherentSum(Set<String> cases) {
        this.cases = cases;
    }

    /** One frequency's tables, with a row for each case in place of those of its waves. The modes at ports have no sum. */
    List<Table> of(List<Table> tables) {
        if (cases.isEmpty()) {
            return tables;
        }
        List<Table> sums = new ArrayList<>();
        for (String name : tables.stream()
                .map(Table::name)
                .filter(name -> !name.equals("ports"))
                .distinct()
                .toList()) {
            List<Row> rows = Row.allOf(tables, name);
            Map<List<Object>, List<Row>> alike = new LinkedHashMap<>();
            Map<List<Object>, Integer> repeats = new HashMap<>();
            for (Row row : rows) {
                List<Object> place = row.columns().stream()
                        .filter(KEYS::contains)
                        .map(row::cell)
                        .toList();
                // A probe that is listed twice stays two rows.
                int repeat = repeats.merge(List.of(place, ownCase(row)), 1, Integer::sum);
                alike.computeIfAbsent(List.of(place, caseOf(row), repeat), unused -> new ArrayList<>())
                        .add(row);
            }
            if (!rows.isEmpty()) {
                sums.add(new Table(
                        name,
                        rows.get(0).columns(),
                        alike.values().stream().map(this::sum).toList()));
            }
        }
        return sums;
    }

    private static String ownCase(Row row) {
        return row.columns().contains("case") ? row.text("case") : "";
    }

    private String caseOf(Row row) {
        return cases.stream()
                .filter(name -> IncoherentSource.isWaveOf(name, ownCase(row)))
                .findFirst()
                .orElse(ownCase(row));
    }

    private List<Object> sum(List<Row> rows) {
        Row first = rows.get(0);
        return caseOf(first).equals(ownCase(first))
                ? first.cells()
                : first.columns().stream()
                        .map(column -> KEYS.contains(column) ? first.cell(column) : sum(rows, column))
                        .toList();
    }

    private Object sum(List<Row> rows, String column) {
        return switch (column) {
            case "case" -> caseOf(rows.get(0));
            case "re" -> Math.sqrt(squares(rows, "re") + squares(rows, "im"));
            case "im" -> 0.0;
            case "rms", "error" ->
                Double.isNaN(squares(rows, column)) ? Table.ABSENT : Math.sqrt(squares(rows, column));
            case "power", "incident_power", "mean_square_velocity", "ix", "iy", "iz" ->
                total(rows, row -> row.number(column));
            case "spl_db", "spl_dba" -> Decibels.cellOf(total(rows, row -> Decibels.ratioOf(row.number(column))));
            case "level_db" ->
                Decibels.cellOf(
                        rows.get(0).columns().contains("power")
                                ? total(rows, row -> row.number("power")) / Decibels.PICOWATT
                                : squares(rows, "re") + squares(rows, "im"));
            case "reflection", "transmission", "absorption" -> mean(rows, column, "incident_power");
            case "transmission_loss_db" -> Decibels.cellOf(1 / mean(rows, "transmission", "incident_power"));
            case "efficiency", "impedance_re", "impedance_im" -> mean(rows, column, "mean_square_velocity");
            case "directivity_index" -> Table.ABSENT;
            // Sizes, which are alike, and estimates of the error, of which the worst counts.
            default ->
                Collections.max(rows, Comparator.comparingDouble(row -> row.number(column)))
                        .cell(column);
        };
    }

    private static double mean(List<Row> rows, String column, String weight) {
        return total(rows, row -> row.number(column) * row.number(weight)) / total(rows, row -> row.number(weight));
    }

    private static double squares(List<Row> rows, String column) {
        return total(rows, row -> row.number(column) * row.number(column));
    }

    private static double total(List<Row> rows, ToDoubleFunction<Row> term) {
        return rows.stream().mapToDouble(term).sum();
    }
}
