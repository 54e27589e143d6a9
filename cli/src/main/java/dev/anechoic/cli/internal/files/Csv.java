package dev.anechoic.cli.internal.files;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.studies.analysis.Table;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Result tables as CSV in UTF-8: one header row, and numbers that read back to the same bits. */
public final class Csv {
    private Csv() {}

    /** Adds rows to a file, after the header if the file is new. One that an earlier release began keeps its columns. */
    public static void append(Table table, Path file) throws IOException {
        boolean fresh = !Files.exists(file);
        int width = fresh
                ? table.columns().size()
                : Math.min(table.columns().size(), read(file, 0).columns().size());
        try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            if (fresh) {
                write(table.columns(), out);
            }
            for (List<Object> row : table.rows()) {
                write(row.subList(0, width), out);
            }
        }
    }

    /** Reads a table that {@link #append} wrote: at most so many rows. */
    public static Table read(Path file, int most) {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            Table table = new Table(
                    String.valueOf(file.getFileName()).replaceAll("\\.csv$", ""),
                    TextFiles.cells(in.readLine(), ','),
                    new ArrayList<>());

            for (String line = in.readLine(); line != null && table.rows().size() < most; line = in.readLine()) {
                table.rows()
                        .add(TextFiles.cells(line, ',').stream().map(Csv::parse).toList());
            }
            return table;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read " + file, e);
        }
    }

    private static Object parse(String cell) {
        OptionalDouble number = TextFiles.number(cell);
        return switch (cell) {
            case "nan" -> Double.NaN;
            case "inf" -> Double.POSITIVE_INFINITY;
            case "-inf" -> Double.NEGATIVE_INFINITY;
            default -> number.isPresent() ? number.getAsDouble() : cell.startsWith("'") ? cell.substring(1) : cell;
        };
    }

    private static void write(List<?> cells, Writer out) throws IOException {
        for (int i = 0; i < cells.size(); i++) {
            out.write(
                    cells.get(i) instanceof Number number
                            ? number(number)
                            : text(cells.get(i).toString()));
            out.write(i == cells.size() - 1 ? '\n' : ',');
        }
    }

    private static String number(Number number) {
        double value = number.doubleValue();
        return Double.isFinite(value) ? number.toString() : Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }

    /** A name that a spreadsheet would take for a formula gets an apostrophe, which makes it text. */
    private static String text(String name) {
        String line = name.replace('\r', ' ').replace('\n', ' ').replace('\t', ' ');
        boolean formula = !line.isBlank()
                && "=+-@'".indexOf(line.stripLeading().charAt(0)) >= 0
                && TextFiles.number(line).isEmpty();
        String safe = formula ? "'" + line : line;
        return safe.contains(",") || safe.contains("\"") || safe.contains(";")
                ? '"' + safe.replace("\"", "\"\"") + '"'
                : safe;
    }
}
