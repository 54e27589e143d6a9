package dev.anechoic.meshio.internal.decks;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** An Abaqus keyword, in capitals and without spaces, with its options and its lines of data. */
record KeywordBlock(DeckLine line, String keyword, Map<String, String> options, List<DeckLine> rows) {
    private static final Set<String> TAKE_INPUT = Set.of("INCLUDE", "NODE", "ELEMENT", "NSET", "ELSET");

    /** All the blocks of a deck, with included files in their places. */
    static List<KeywordBlock> readAll(Deck deck) {
        List<KeywordBlock> blocks = new ArrayList<>();
        while (deck.advance()) {
            String text = deck.line().text().strip();
            if (text.isEmpty() || text.startsWith("**")) {
                continue;
            }
            if (text.startsWith("*")) {
                KeywordBlock block = new KeywordBlock(
                        deck.line(),
                        squeezed(deck.line().fields().get(0).substring(1)),
                        new HashMap<>(),
                        new ArrayList<>());
                block.addOptions(deck.line(), 1);
                if (!block.keyword.equals("INCLUDE")) {
                    blocks.add(block);
                }
                if (block.keyword.equals("INCLUDE") || (TAKE_INPUT.contains(block.keyword) && block.has("INPUT"))) {
                    deck.include(block.required("INPUT"));
                }
            } else if (!blocks.isEmpty()) {
                KeywordBlock block = blocks.get(blocks.size() - 1);
                // Options go on after a keyword line that ends with a comma.
                if (block.rows.isEmpty()
                        && block.line.text().strip().endsWith(",")
                        && (text.contains("=") || squeezed(text).equals("GENERATE"))) {
                    block.addOptions(deck.line(), 0);
                } else {
                    block.rows.add(deck.line());
                }
            }
        }
        return blocks;
    }

    boolean has(String option) {
        return options.containsKey(option);
    }

    /** An option's value in capitals, or a default. */
    String choice(String option, String absent) {
        return squeezed(options.getOrDefault(option, absent));
    }

    String required(String option) {
        String value = options.getOrDefault(option, "");
        if (value.isEmpty()) {
            throw line.error("*%s needs %s=. Add it.", keyword, option);
        }
        return value;
    }

    /** Three numbers of a row, from this field on; blanks are zero. */
    static double[] point(DeckLine row, int first) {
        List<String> fields = row.fields();
        return IntStream.range(first, first + 3)
                .mapToObj(i -> DeckLine.field(fields, i))
                .mapToDouble(word -> word.isEmpty() ? 0 : row.real(word))
                .toArray();
    }

    private void addOptions(DeckLine source, int first) {
        source.fields().stream()
                .skip(first)
                .map(field -> field.split("=", 2))
                .forEach(pair -> options.put(squeezed(pair[0]), pair.length > 1 ? pair[1].strip() : ""));
    }

    private static String squeezed(String word) {
        return word.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
    }
}
