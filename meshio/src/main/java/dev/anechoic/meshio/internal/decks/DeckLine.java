package dev.anechoic.meshio.internal.decks;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.List;

/** A line of a file, which reads numbers and places errors. Number 0 stands for the whole file. */
record DeckLine(String file, int number, String text) {
    private static final int LONGEST_QUOTE = 40;

    InputException error(String format, Object... values) {
        return InputException.of("%s%s: %s", file, number > 0 ? ", line " + number : "", Text.format(format, values));
    }

    /** The error for something that shapes the mesh and that we cannot apply. */
    InputException refusal(String what, String fix) {
        return error("%s changes the geometry, and is not read. %s", quoted(what), fix);
    }

    int whole(String word) {
        try {
            return Integer.parseInt(word.strip());
        } catch (NumberFormatException e) {
            throw error("expected a whole number but found %s. Mend the line, or save the file again.", quoted(word));
        }
    }

    double real(String word) {
        return TextFiles.number(word)
                .orElseThrow(() -> error(
                        "expected a finite number but found %s. Mend the line, or save the file again.", quoted(word)));
    }

    /** The text of some fixed columns, as far as the line has them. */
    String columns(int from, int width) {
        return text.substring(Math.min(from, text.length()), Math.min(from + width, text.length()))
                .strip();
    }

    /** The fields between commas, without the empty ones at the end. */
    List<String> fields() {
        List<String> fields = new ArrayList<>(TextFiles.cells(text, ','));
        fields.replaceAll(String::strip);
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
            fields.remove(fields.size() - 1);
        }
        return fields;
    }

    /** One of some fields; those past the end are blank. */
    static String field(List<String> fields, int index) {
        return index < fields.size() ? fields.get(index) : "";
    }

    static String quoted(String word) {
        return "'" + word.substring(0, Math.min(LONGEST_QUOTE, word.length())).replaceAll("\\p{Cc}", "?") + "'";
    }
}
