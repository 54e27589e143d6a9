package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.files.TextFiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * One entry of Nastran's bulk data, with its continuations joined.
 *
 * @param fields its data, eight to a line, without the name and the marks of continuation
 */
record BulkCard(DeckLine line, String name, List<String> fields) {
    private static final int WIDTH = 8;
    private static final int PER_LINE = 8;
    private static final Pattern CONTROL = Pattern.compile("(?im)^[ \\t]*+(CEND|BEGIN[ \\t]++BULK)\\b");
    private static final Pattern BEGIN = Pattern.compile("BEGIN\\s+BULK");
    private static final Pattern BARE_EXPONENT = Pattern.compile("(?<=[\\d.])(?=[+-])");

    /** Passes on the cards of a deck, or of a file of bulk data alone, in small, large or free fields. */
    static void readAll(Deck deck, MeshDraft draft, Consumer<BulkCard> reader) {
        boolean whole = deck.holds(CONTROL);
        boolean inBulk = !whole;
        boolean ended = false;
        BulkCard card = null;
        while (!ended && deck.advance()) {
            DeckLine line = plain(deck.line());
            String text = line.text().strip();
            if (text.startsWith("INCLUDE")) {
                deck.include(includedName(deck));
            } else if (text.equals("CEND")) {
                inBulk = false;
            } else if (text.startsWith("BEGIN")) {
                if (!BEGIN.matcher(text).matches()) {
                    throw line.refusal(text, "Export the model as one part, without superelements.");
                }
                inBulk = true;
            } else if (inBulk && !text.isEmpty()) {
                List<String> fields = split(line);
                String head = fields.remove(0);
                if (text.startsWith("=")
                        || text.contains("*(")
                        || fields.stream().anyMatch(f -> f.startsWith("="))) {
                    throw line.refusal("replication with = or *", "Write the cards out in full.");
                }
                if (!head.isEmpty() && head.charAt(0) != '+' && head.charAt(0) != '*') {
                    if (card != null) {
                        reader.accept(card);
                    }
                    card = new BulkCard(line, head.replace("*", "").strip(), fields);
                    ended = text.startsWith("ENDDATA");
                } else if (card != null) {
                    card.fields.addAll(fields);
                }
            }
        }
        if (!ended && card != null) {
            reader.accept(card);
        }
        if (whole && !ended) {
            draft.warn("it has no ENDDATA, so it may be truncated. Check it, and end it with that line.");
        }
    }

    String text(int index) {
        return DeckLine.field(fields, index);
    }

    int whole(int index) {
        return line.whole(text(index));
    }

    int whole(int index, int blank) {
        return text(index).isEmpty() ? blank : whole(index);
    }

    /** A blank is zero, and 1.5-3 is 1.5E-3. */
    double real(int index) {
        return text(index).isEmpty()
                ? 0
                : line.real(BARE_EXPONENT.matcher(text(index)).replaceFirst("E"));
    }

    double[] point(int index) {
        return Vectors.of(real(index), real(index + 1), real(index + 2));
    }

    /** The line in capitals, without its comment, and with tabs as spaces up to the next field. */
    private static DeckLine plain(DeckLine line) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < line.text().length() && line.text().charAt(i) != '$'; i++) {
            char letter = line.text().charAt(i);
            if (letter == '\t') {
                text.append(" ".repeat(WIDTH - text.length() % WIDTH));
            } else {
                text.append(Character.toUpperCase(letter));
            }
        }
        return new DeckLine(line.file(), line.number(), text.toString());
    }

    /** The first field, and the data: four large fields or eight small ones, or all those of an overlong free line. */
    private static List<String> split(DeckLine line) {
        boolean free = line.columns(0, WIDTH * (PER_LINE + 1)).contains(",");
        List<String> fields = free ? line.fields() : new ArrayList<>(List.of(line.columns(0, WIDTH)));
        int count = DeckLine.field(fields, 0).contains("*") ? PER_LINE / 2 : PER_LINE;
        if (free && fields.size() == count + 2) {
            String last = fields.get(count + 1);
            if (last.startsWith("+") || TextFiles.number(last).isEmpty()) {
                fields.remove(count + 1);
            }
        }
        int width = WIDTH * PER_LINE / count;
        while (fields.size() <= count) {
            fields.add(free ? "" : line.columns(WIDTH + width * (fields.size() - 1), width));
        }
        return fields;
    }

    /** A name in quotes may run over several lines. */
    private static String includedName(Deck deck) {
        StringBuilder name = new StringBuilder(
                deck.line().text().strip().substring("INCLUDE".length()).strip());
        String quote = name.substring(0, Math.min(1, name.length()));
        if (!quote.equals("'") && !quote.equals("\"")) {
            return name.toString();
        }
        for (int from = 1; name.indexOf(quote, from) < 0; ) {
            from = name.length();
            name.append(deck.next().text().strip());
        }
        return name.substring(1, name.indexOf(quote, 1));
    }
}
