package dev.anechoic.studies.internal.output;

import dev.anechoic.studies.analysis.Table;
import java.util.List;

/** A row of a table, read by the names of its columns. */
record Row(List<String> columns, List<Object> cells) {
    static List<Row> allOf(Table table) {
        return table.rows().stream()
                .map(cells -> new Row(table.columns(), cells))
                .toList();
    }

    /** The rows of the tables of one name. */
    static List<Row> allOf(List<Table> tables, String name) {
        return tables.stream()
                .filter(table -> table.name().equals(name))
                .flatMap(table -> allOf(table).stream())
                .toList();
    }

    Object cell(String column) {
        return cells.get(columns.indexOf(column));
    }

    String text(String column) {
        return cell(column).toString();
    }

    /** NaN if it is absent. */
    double number(String column) {
        return cell(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    double[] point() {
        return new double[] {number("x"), number("y"), number("z")};
    }
}
