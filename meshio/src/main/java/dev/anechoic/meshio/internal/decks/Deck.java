package dev.anechoic.meshio.internal.decks;

import dev.anechoic.meshio.internal.files.TextFiles;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/** The lines of a text file and of those that it includes, or the words on them. */
final class Deck {
    private static final int DEEPEST = 20;
    private static final int MOST_INCLUDES = 10_000;
    private static final Pattern SPACE = Pattern.compile("\\s+");

    private final Path main;
    private final Deque<OpenFile> open = new ArrayDeque<>();
    private final Deque<String> words = new ArrayDeque<>();
    private DeckLine line;
    private int includes;
    private long room = Runtime.getRuntime().maxMemory() / 8;

    Deck(Path file) {
        main = file;
        line = new DeckLine(String.valueOf(file.getFileName()), 0, "");
        open.push(new OpenFile(file));
    }

    /** Whether the file being read holds a pattern anywhere. */
    boolean holds(Pattern pattern) {
        return pattern.matcher(open.getFirst().text).find();
    }

    /** Moves to the next line, if there is one. */
    boolean advance() {
        words.clear();
        while (!open.isEmpty() && open.getFirst().at >= open.getFirst().text.length()) {
            open.pop();
        }
        if (!open.isEmpty()) {
            line = open.getFirst().next();
        }
        return !open.isEmpty();
    }

    DeckLine line() {
        return line;
    }

    /** The next line, which must be there. */
    DeckLine next() {
        if (!advance()) {
            throw line.error("the file ends too soon. It is truncated: copy or save it again.");
        }
        return line;
    }

    /** The next word, on this line or a later one. A # starts a comment. */
    String word() {
        while (words.isEmpty()) {
            String text = next().text();
            int comment = text.indexOf('#');
            SPACE.splitAsStream(comment < 0 ? text : text.substring(0, comment))
                    .filter(word -> !word.isEmpty())
                    .forEach(words::add);
        }
        return words.pop();
    }

    int whole() {
        String word = word();
        return line.whole(word);
    }

    double real() {
        String word = word();
        return line.real(word);
    }

    /** Forgets the words that are left on this line. */
    void endLine() {
        words.clear();
    }

    /** Goes on in another file, which lies beside the including one or beside the main one. */
    void include(String name) {
        String portable = name.strip().replace('\\', '/');
        Path file;
        try {
            file = open.isEmpty() ? main : open.getFirst().path;
            file = Files.exists(file.resolveSibling(portable))
                    ? file.resolveSibling(portable)
                    : main.resolveSibling(portable);
        } catch (InvalidPathException e) {
            throw line.error("%s is not a file's name.", DeckLine.quoted(name));
        }
        if (!Files.isRegularFile(file)) {
            throw line.error("the included file %s is missing. Put it there, or mend its name.", file);
        }
        open.push(new OpenFile(file));
        room -= open.getFirst().text.length();
        if (open.size() > DEEPEST || ++includes > MOST_INCLUDES || room < 0) {
            throw line.error("the included files are too many, too deep or too large. Does one include itself?");
        }
    }

    private static final class OpenFile {
        final Path path;
        final String name;
        final String text;
        int at;
        int number;

        OpenFile(Path path) {
            this.path = path;
            name = String.valueOf(path.getFileName());
            text = TextFiles.read(path);
        }

        DeckLine next() {
            int start = at;
            int end = text.indexOf('\n', start);
            at = (end < 0 ? text.length() : end) + 1;
            return new DeckLine(name, ++number, text.substring(start, at - 1));
        }
    }
}
