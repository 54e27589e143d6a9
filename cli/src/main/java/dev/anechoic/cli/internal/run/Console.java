package dev.anechoic.cli.internal.run;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Text;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Where a command speaks: results to one stream; messages and progress to the other.
 *
 * @param narrated the notes shown so far, which the further runs of a sweep do not repeat
 * @param lines how many messages it has told
 */
public record Console(PrintWriter out, PrintWriter err, Set<String> narrated, AtomicLong lines) {
    public Console(PrintWriter out, PrintWriter err) {
        this(out, err, ConcurrentHashMap.newKeySet(), new AtomicLong());
    }

    public void print(String format, Object... values) {
        out.println(harmless(Text.format(format, values)));
    }

    public void tell(String format, Object... values) {
        lines.incrementAndGet();
        err.println(harmless(Text.format(format, values)));
    }

    /** A log that shows each warning, note and line of progress as it comes. */
    public Log log() {
        return new Log(warning -> tell("Warning: %s", warning), line -> {
            if (narrated.add(line)) {
                tell("%s", line);
            }
        });
    }

    /** Prints rows in aligned columns. */
    public void table(List<? extends List<?>> rows) {
        List<List<String>> cells = rows.stream()
                .map(row -> row.stream().map(Console::cell).toList())
                .toList();
        int[] widths = new int[cells.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : cells) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        for (List<String> row : cells) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append("  ")
                        .append(row.get(i))
                        .append(" ".repeat(widths[i] - row.get(i).length()));
            }
            print("%s", line.toString().stripTrailing());
        }
    }

    private static String cell(Object value) {
        return value instanceof Double number
                ? Text.format("%.7g", number)
                        .replaceAll("(\\.\\d*?)0+(?=e|$)", "$1")
                        .replaceAll("\\.(?=e|$)", "")
                : value.toString();
    }

    /** Names from the user's files must not steer the terminal. */
    private static String harmless(String text) {
        return text.replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", "?");
    }
}
