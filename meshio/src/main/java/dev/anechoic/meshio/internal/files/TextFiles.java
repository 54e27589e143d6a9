package dev.anechoic.meshio.internal.files;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads text in any of the usual encodings, with any line ends, and the numbers in it under any locale. */
public final class TextFiles {
    /** Text that is read whole may be this long. */
    private static final int MOST_BYTES = 256 << 20;

    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");

    private TextFiles() {}

    /** A file's text, with no byte-order mark and with {@code \n} at the end of each line that had an end. */
    public static String read(Path file) {
        return decode(bytes(file));
    }

    /** The bytes of a file that may mix text with binary data. UTF-16 becomes UTF-8. */
    public static byte[] narrowBytes(Path file) {
        byte[] bytes = bytes(file);
        return wideEncoding(bytes).isPresent() ? decode(bytes).getBytes(StandardCharsets.UTF_8) : bytes;
    }

    private static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 8)) {
                throw InputException.of(
                        "%s holds %s MB, too much for a text file of this kind. Check that it is the right file.",
                        file, Text.number(Files.size(file) / 1e6));
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** Decodes UTF-16, with or without its mark, or UTF-8, or failing those Windows-1252. */
    public static String decode(byte[] bytes) {
        String text = wideEncoding(bytes).map(wide -> new String(bytes, wide)).orElseGet(() -> decodeNarrow(bytes));
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** The form of UTF-16 that text starting with these bytes is in, if any. */
    public static Optional<Charset> wideEncoding(byte[] start) {
        if (start.length < 2) {
            return Optional.empty();
        }
        if ((start[0] == -1 && start[1] == -2) || (start[0] != 0 && start[1] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        boolean big = (start[0] == -2 && start[1] == -1) || (start[0] == 0 && start[1] != 0);
        return big ? Optional.of(StandardCharsets.UTF_16BE) : Optional.empty();
    }

    /** The finite number that a word such as {@code 12}, {@code -.5}, {@code 1e3} or {@code 1.0D+03} spells, if it spells one. */
    public static OptionalDouble number(String word) {
        String plain = word.strip().replace('\u2212', '-');
        if (!NUMBER.matcher(plain).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(plain.replace('d', 'e').replace('D', 'e'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** The cells of one line of a table. A cell in double quotes may hold the delimiter, and a quote as two. */
    public static List<String> cells(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char letter = line.charAt(i);
            if (letter == '"' && quoted && line.startsWith("\"", i + 1)) {
                cell.append(line.charAt(++i));
            } else if (letter == '"') {
                quoted = !quoted;
            } else if (letter == delimiter && !quoted) {
                cells.add(cell.toString());
                cell.setLength(0);
            } else {
                cell.append(letter);
            }
        }
        cells.add(cell.toString());
        return cells;
    }

    /** The error to throw for a file that could not be read. */
    public static InputException unreadable(Path file, IOException cause) {
        String reason;
        if (Files.isDirectory(file)) {
            reason = "it is a folder, not a file";
        } else if (cause instanceof NoSuchFileException) {
            reason = "there is no such file. Check the path";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission is denied";
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        return new InputException("Cannot read " + file + ": " + reason + ".", cause);
    }

    private static String decodeNarrow(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException legacy) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
