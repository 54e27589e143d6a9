package dev.anechoic.meshio.text;

import dev.anechoic.solvers.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A table of numbers as people and spreadsheets save it: cut by commas, semicolons, tabs or blanks; with or without a
 * header, and a title above that; with empty rows and {@code #} comments; with decimal commas where commas do not cut.
 * A unit after a column's name, as in {@code x [mm]}, is converted to SI.
 */
public final class NumberTable {
    private static final Pattern HEADING =
            Pattern.compile("(.*?)[ _/]*+(?:[(\\[](.*)[)\\]]|(?<=[ _/])(m|mm|cm|[kM]?Hz|hz|khz|m?s))?");
    private static final Map<String, Double> UNITS = Map.ofEntries(
            Map.entry("m", 1.0),
            Map.entry("mm", 1e-3),
            Map.entry("cm", 1e-2),
            Map.entry("km", 1e3),
            Map.entry("µm", 1e-6),
            Map.entry("um", 1e-6),
            Map.entry("in", 0.0254),
            Map.entry("ft", 0.3048),
            Map.entry("hz", 1.0),
            Map.entry("khz", 1e3),
            Map.entry("mhz", 1e6),
            Map.entry("s", 1.0),
            Map.entry("ms", 1e-3),
            Map.entry("pa", 1.0),
            Map.entry("kpa", 1e3),
            Map.entry("mpa", 1e6),
            Map.entry("gpa", 1e9));

    private final Path file;
    private final DelimitedText text;
    private final List<String> names = new ArrayList<>();
    private final double[] factors;

    private NumberTable(Path file) {
        this.file = file;
        text = new DelimitedText(file);
        factors = new double[text.width()];
        Arrays.fill(factors, 1);
        List<List<String>> above = text.headings();
        List<String> header = new ArrayList<>(above.isEmpty() ? List.of() : above.get(above.size() - 1));
        boolean unitRow = above.size() > 1
                && above.get(above.size() - 2).size() == text.width()
                && header.stream().noneMatch(cell -> cell.matches("(?i)([xyzft]|time|frequency) ?/.*"))
                && header.stream()
                        .allMatch(cell ->
                                cell.matches("-?|[(\\[].*|.*/.*") || UNITS.containsKey(cell.toLowerCase(Locale.ROOT)));
        // The last columns may have no unit.
        while (unitRow && header.size() < text.width()) {
            header.add("");
        }
        for (int i = 0; i < header.size() && header.size() == text.width(); i++) {
            String cell = unitRow
                    ? above.get(above.size() - 2).get(i) + " [" + header.get(i).replaceAll("[()\\[\\]]", "") + "]"
                    : header.get(i);
            Matcher parts = HEADING.matcher(cell);
            boolean split = cell.length() < 200 && parts.matches();
            names.add((split ? parts.group(1) : cell).strip().toLowerCase(Locale.ROOT));
            String unit = !split
                    ? ""
                    : Objects.requireNonNullElse(parts.group(2), Objects.requireNonNullElse(parts.group(3), ""));
            factors[i] = UNITS.getOrDefault(unit.strip().toLowerCase(Locale.ROOT), 1.0);
        }
    }

    /** @throws InputException with the line, if the file is not a table of numbers or could be read in two ways */
    public static NumberTable read(Path file) {
        return new NumberTable(file);
    }

    /** Whether a column is there, and holds numbers and not remarks. */
    public boolean hasNumbers(String name) {
        return names.contains(name) && text.startsWithNumber(names.indexOf(name));
    }

    /** The names of the columns in lower case, without units; none if there is no header. */
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public double[] column(String name) {
        return column(indexOf(name));
    }

    /** A column's cells as they are written, such as names; an empty cell gives an empty string. */
    public List<String> words(String name) {
        return text.words(indexOf(name));
    }

    private int indexOf(String name) {
        if (!names.contains(name)) {
            throw InputException.of(
                    "%s needs a column '%s'. %s",
                    file,
                    name,
                    names.isEmpty() ? "It has no header row." : "It has: " + String.join(", ", names) + ".");
        }
        if (names.indexOf(name) != names.lastIndexOf(name)) {
            throw InputException.of("%s has two columns named '%s'. Keep one.", file, name);
        }
        return names.indexOf(name);
    }

    /** The columns {@code re} and {@code im} as one; {@code im} may be absent. */
    public Complex[] complexColumn() {
        double[] real = column(names.contains("value") ? "value" : names.contains("real") ? "real" : "re");
        String other = Stream.of("im", "imag", "imaginary")
                .filter(names::contains)
                .findFirst()
                .orElse("");
        double[] imaginary = other.isEmpty() ? new double[real.length] : column(other);
        return IntStream.range(0, real.length)
                .mapToObj(i -> new Complex(real[i], imaginary[i]))
                .toArray(Complex[]::new);
    }

    /** The rows: the columns x, y and z, or time and value, if the header names them; and otherwise every column in turn. */
    public List<double[]> points() {
        List<double[]> columns = new ArrayList<>();
        Optional<String> time = Stream.of("time", "t").filter(names::contains).findFirst();
        if (time.isPresent() && !names.contains("x")) {
            List<String> others = names.stream()
                    .filter(name -> !name.equals(time.get()) && hasNumbers(name))
                    .toList();
            columns.add(column(time.get()));
            columns.add(column(others.size() == 1 ? others.get(0) : "value"));
        } else if (names.contains("x")) {
            columns.add(column("x"));
            if (names.contains("y") || names.contains("z")) {
                columns.add(column("y"));
            }
            if (names.contains("z")) {
                columns.add(column("z"));
            }
            if (columns.size() < 3
                    && IntStream.range(0, names.size())
                                    .filter(text::startsWithNumber)
                                    .count()
                            > columns.size()) {
                throw InputException.of(
                        "%s has the columns %s. Name the coordinates x, y and z, and give all three beside any other numbers.",
                        file, names);
            }
        } else {
            IntStream.range(0, factors.length).forEach(i -> columns.add(column(i)));
        }
        return IntStream.range(0, columns.get(0).length)
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toList();
    }

    private double[] column(int index) {
        return Arrays.stream(text.numbers(index))
                .map(value -> value * factors[index])
                .toArray();
    }
}
