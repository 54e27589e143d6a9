package dev.anechoic.meshio.text;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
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
    private static final Pattern BRACKETED = Pattern.compile("(.*?)[ _/]*+[(\\[](.*)[)\\]]");
    private static final Pattern SUFFIXED = Pattern.compile("(.*?)(?: in |[ _/]++)(\\S+)");

    /** A coordinate by another name, such as {@code pos_x} or {@code X coord}. */
    private static final String PLACE = "(?:pos(?:ition)?|coord(?:inate)?s?|loc(?:ation)?|point|probe|mic|node)?";

    private static final Pattern COORDINATE = Pattern.compile(PLACE + "[ _.-]*([xyz])[ _.-]*" + PLACE);

    /** Columns that only number the rows. */
    private static final Pattern LABEL =
            Pattern.compile("(?:#|id|no|nr|index|number|name|label|mic|microphone|probe|point|node|sensor|[ _.])+");

    /** Columns whose values stay in degrees or decibels. */
    private static final Pattern NOT_SI = Pattern.compile("azimuth|elevation|angle|level.*");

    private static final int LONGEST_HEADING = 200;

    private final Consumer<String> doubts;
    private final List<String> unknownUnits = new ArrayList<>();
    private final Path file;
    private final DelimitedText text;
    private final List<String> names = new ArrayList<>();
    private final double[] factors;

    private NumberTable(Path file, Consumer<String> doubts) {
        this.doubts = doubts;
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
                        .allMatch(cell -> cell.matches("-?|[(\\[].*|.*/.*")
                                || (!cell.isEmpty() && Units.factor(cell).isPresent()));
        // The last columns may have no unit.
        while (unitRow && header.size() < text.width()) {
            header.add("");
        }
        for (int i = 0; i < header.size() && header.size() == text.width(); i++) {
            String cell = unitRow
                    ? above.get(above.size() - 2).get(i) + " [" + header.get(i).replaceAll("[()\\[\\]]", "") + "]"
                    : header.get(i);
            name(i, cell);
        }
    }

    /** Parts a heading into a name and a unit. Without brackets, only a known unit is taken for one. */
    private void name(int column, String heading) {
        Matcher bracketed = BRACKETED.matcher(heading);
        Matcher suffixed = SUFFIXED.matcher(heading);
        String name = heading;
        String unit = "";
        if (heading.length() < LONGEST_HEADING && bracketed.matches()) {
            name = bracketed.group(1);
            unit = bracketed.group(2).strip();
        } else if (heading.length() < LONGEST_HEADING
                && suffixed.matches()
                && suffixed.group(2).matches("\\p{L}.*")
                && Units.factor(suffixed.group(2)).isPresent()) {
            name = suffixed.group(1);
            unit = suffixed.group(2);
        }
        name = name.strip().toLowerCase(Locale.ROOT);
        Matcher coordinate = COORDINATE.matcher(name);
        names.add(coordinate.matches() ? coordinate.group(1) : name);
        OptionalDouble factor = Units.factor(unit);
        boolean angular = name.matches("f|freq|frequency") && unit.startsWith("rad");
        factors[column] = factor.orElse(1) / (angular ? 2 * Math.PI : 1);
        unknownUnits.add(factor.isPresent() || NOT_SI.matcher(name).matches() ? "" : unit);
    }

    /** Reads a table, and gives any doubt about its header to the platform's logger. */
    public static NumberTable read(Path file) {
        return read(
                file, doubt -> System.getLogger(NumberTable.class.getName()).log(System.Logger.Level.WARNING, doubt));
    }

    /**
     * @param doubts is told when a column is read whose unit or name is not understood
     * @throws InputException with the line, if the file is not a table of numbers or could be read in two ways
     */
    public static NumberTable read(Path file, Consumer<String> doubts) {
        return new NumberTable(file, doubts);
    }

    /** Whether a column is there, and holds numbers and not remarks. */
    public boolean hasNumbers(String name) {
        return names.contains(name) && text.startsWithNumber(names.indexOf(name));
    }

    /** Whether a column of this name only numbers the rows. */
    static boolean isLabel(String name) {
        return name.isEmpty() || LABEL.matcher(name).matches();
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
                                    .filter(i -> text.startsWithNumber(i)
                                            && !LABEL.matcher(names.get(i)).matches())
                                    .count()
                            > columns.size()) {
                throw InputException.of(
                        "%s has the columns %s. Name the coordinates x, y and z, and give all three beside any other numbers.",
                        file, names);
            }
        } else {
            if (!names.isEmpty()) {
                doubts.accept(Text.format(
                        "The header '%s' of %s is not understood, so its columns are read in their order. Name them x, y and z, or time and value; or remove the header.",
                        String.join(",", names), file));
            }
            IntStream.range(0, factors.length).forEach(i -> columns.add(column(i)));
        }
        return IntStream.range(0, columns.get(0).length)
                .mapToObj(row ->
                        columns.stream().mapToDouble(column -> column[row]).toArray())
                .toList();
    }

    private double[] column(int index) {
        if (index < unknownUnits.size() && !unknownUnits.get(index).isEmpty()) {
            doubts.accept(Text.format(
                    "The unit '%s' of the column '%s' in %s is not known, so its numbers are read as SI. Convert them, or write the unit in symbols, as in [kPa s/m].",
                    unknownUnits.get(index), names.get(index), file));
        }
        return Arrays.stream(text.numbers(index))
                .map(value -> value * factors[index])
                .toArray();
    }
}
