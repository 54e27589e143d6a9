package dev.anechoic.meshio.text;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts a text into rows of cells, and finds where its numbers begin and which decimal mark they use. */
final class DelimitedText {
    /** What a number with one thousands separator looks like. */
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    /** A number with commas between its thousands, which a spreadsheet puts in quotes. */
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3})+(?:\\.\\d*)?");

    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("\\s*+#(?:[\\p{Lu}/0]++[!?]|N/?[AV]\\b|#++[,;\\t])");

    private static final int LONGEST_CELL_SHOWN = 40;

    private final Path file;
    private final char delimiter;
    private final List<List<String>> headings = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private int width;

    DelimitedText(Path file) {
        this.file = file;
        List<String> lines = TextFiles.read(file)
                .lines()
                .map(line -> line.replace('\u00a0', ' ').replace("\u001a", ""))
                .toList();
        String last = lines.stream()
                .filter(line -> line.chars().anyMatch(Character::isDigit) && !isComment(line))
                .reduce("", (earlier, later) -> later);
        delimiter = last.contains(";")
                ? ';'
                : last.contains("|")
                        ? '|'
                        : last.strip().contains("\t") && !last.contains(",\t") && !last.contains("\t,")
                                ? '\t'
                                : last.contains(",") ? ',' : ' ';
        List<String> model = cells(last);
        int[] numeric = IntStream.range(0, model.size())
                .filter(i -> isNumber(model.get(i)))
                .toArray();
        if (numeric.length == 0) {
            throw InputException.of(
                    "%s holds no table of numbers%s. Cut the columns with commas and write decimal points, or cut them with semicolons.",
                    file,
                    model.isEmpty() || model.get(0).length() > LONGEST_CELL_SHOWN
                            ? ""
                            : ": its last row starts with '" + model.get(0) + "'");
        }
        for (int i = 0; i < lines.size(); i++) {
            add(lines.get(i), i + 1, numeric);
        }
        width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int named = headings.isEmpty() ? 0 : headings.get(headings.size() - 1).size();
        if (named > 0
                && named < width
                && headings.get(headings.size() - 1).stream()
                        .anyMatch(cell -> cell.matches("(?i)[xyzft]|frequency|time"))) {
            throw InputException.of(
                    "%s:%d: The header has %d columns and the rows have %d. If these are decimal commas, cut the columns with semicolons.",
                    file, rows.get(0).line(), named, width);
        }
        width = named > width
                        && delimiter != ' '
                        && headings.get(headings.size() - 1).stream()
                                .anyMatch(cell -> cell.matches("(?i)[xyzft]|frequency|time"))
                ? named
                : width;
        checkDecimalMark();
    }

    int width() {
        return width;
    }

    /** The rows above the numbers. */
    List<List<String>> headings() {
        return headings;
    }

    boolean startsWithNumber(int column) {
        return isNumber(rows.get(0).cell(column));
    }

    List<String> words(int column) {
        return rows.stream().map(row -> row.cell(column)).toList();
    }

    double[] numbers(int column) {
        return rows.stream()
                .mapToDouble(row -> number(row.cell(column))
                        .orElseThrow(() -> InputException.of(
                                "%s:%d: Column %d holds %s, where a finite number is needed.",
                                file,
                                row.line(),
                                column + 1,
                                row.cell(column).isEmpty() ? "nothing" : "'" + row.cell(column) + "'")))
                .toArray();
    }

    private void add(String line, int number, int[] numeric) {
        Row row = new Row(number, cells(isComment(line) ? line.strip().substring(1) : line));
        boolean anyNumber = row.cells().stream().anyMatch(this::isNumber);
        if (row.cells().isEmpty()
                || (isComment(line)
                        && (anyNumber || !rows.isEmpty() || !row.cells().contains("x")))) {
            return;
        }
        boolean couldBeData = anyNumber && row.cells().size() > numeric[numeric.length - 1];
        if (!rows.isEmpty() || couldBeData || isNumber(row.cell(numeric[0]))) {
            rows.add(row);
        } else {
            headings.add(row.cells());
        }
    }

    /** Where a point or a comma could group thousands, some number must show that it does not. */
    private void checkDecimalMark() {
        if (delimiter == ' ') {
            return;
        }
        List<String> numbers = rows.stream()
                .flatMap(row -> row.cells().stream())
                .filter(this::isNumber)
                .toList();
        List<String> commas =
                numbers.stream().filter(cell -> cell.contains(",")).toList();
        List<String> points =
                numbers.stream().filter(cell -> cell.contains(".")).toList();
        if (delimiter == ',') {
            if (points.isEmpty()
                    && !commas.isEmpty()
                    && commas.stream().allMatch(cell -> GROUPED.matcher(cell).matches())) {
                throw ambiguous(commas.get(0));
            }
            return;
        }
        if (!commas.isEmpty() && !points.isEmpty()) {
            throw InputException.of(
                    "%s has both '%s' and '%s'. Use one decimal mark, and no thousands separator.",
                    file, commas.get(0), points.get(0));
        }
        List<String> doubtful = delimiter == ';' ? points : commas;
        if (!doubtful.isEmpty()
                && doubtful.stream().allMatch(cell -> GROUPED.matcher(cell).matches())) {
            throw ambiguous(doubtful.get(0));
        }
    }

    private InputException ambiguous(String cell) {
        return InputException.of(
                "In %s, '%s' could be a decimal or have a thousands separator. Cut the columns with commas, and write decimal points.",
                file, cell);
    }

    private List<String> cells(String line) {
        List<String> cells = delimiter == ' '
                ? TextFiles.cells(line.strip().replaceAll("\\s++(?![(\\[])", "\t"), '\t')
                : TextFiles.cells(line, delimiter);
        int end = cells.size();
        while (end > 0 && cells.get(end - 1).isBlank()) {
            end--;
        }
        return cells.subList(0, end).stream().map(String::strip).toList();
    }

    private OptionalDouble number(String cell) {
        if (delimiter != ',') {
            return TextFiles.number(cell.replace(',', '.'));
        }
        return TextFiles.number(THOUSANDS.matcher(cell).matches() ? cell.replace(",", "") : cell);
    }

    private boolean isNumber(String cell) {
        return number(cell).isPresent();
    }

    private static boolean isComment(String line) {
        // A spreadsheet's error, such as #DIV/0! or #N/A, is a broken number and not a comment.
        return line.stripLeading().startsWith("#")
                && !SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    private record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
        }
    }
}
