package dev.anechoic.meshio.internal.msh;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The words and binary numbers of a stream, with errors that say where they are. */
final class MshInput {
    private static final int LONGEST_WORD = 1024;
    private static final double[] TENS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private final InputStream stream;
    private final String name;
    private final long length;
    private final byte[] bytes = new byte[1 << 16];
    private final ByteBuffer view = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    private final byte[] word = new byte[LONGEST_WORD];
    private int wordLength;
    private int position;
    private int limit;
    private long passed;
    private long line = 1;
    private boolean binary;
    private boolean bareReturns;
    private boolean hasLines = true;
    private int sizeBytes = 8;
    private String section = "MeshFormat";

    /** The length bounds the number of bytes in the stream. */
    MshInput(InputStream stream, String name, long length) {
        this.stream = stream;
        this.name = name;
        this.length = length;
    }

    void enter(String newSection) {
        section = newSection;
    }

    /** Reads the integer 1 that tells a binary file's byte order. */
    void readByteOrder(int bytesPerSize) {
        sizeBytes = bytesPerSize;
        hasLines = false;
        startData(true);
        int one = integer();
        if (one == Integer.reverseBytes(1)) {
            view.order(ByteOrder.BIG_ENDIAN);
        } else if (one != 1) {
            throw error("the byte-order mark of this binary file is damaged; was it copied as text?");
        }
        binary = false;
    }

    /** Goes on in text, or in binary from the start of the next line. */
    void startData(boolean isBinary) {
        if (isBinary) {
            restOfLine();
        }
        binary = isBinary;
    }

    boolean isBinary() {
        return binary;
    }

    int integer() {
        if (binary) {
            return view.getInt(take(4));
        }
        long value = wholeWord();
        if (value != (int) value) {
            throw error("the number %d is too large here.", value);
        }
        return (int) value;
    }

    /** A count or tag of the width that the header gave. */
    long size() {
        if (!binary) {
            return wholeWord();
        }
        return sizeBytes == 8 ? view.getLong(take(8)) : Integer.toUnsignedLong(view.getInt(take(4)));
    }

    /** Fills an array with sizes if {@code wide}, and else with integers. */
    void readAll(long[] values, boolean wide) {
        if (!binary || !wide || sizeBytes != Long.BYTES) {
            Arrays.setAll(values, i -> wide ? size() : integer());
            return;
        }
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, bytes.length / (2 * Long.BYTES));
            view.position(take(Long.BYTES * count)).asLongBuffer().get(values, done, count);
            done += count;
        }
    }

    /** Refuses a count of more things, each of so many numbers, than the rest of the file can hold. */
    int checked(long count, int numbersEach, String things) {
        long room = (length - passed - position) / (2L * numbersEach);
        if (count < 0 || count > Math.min(room, Integer.MAX_VALUE / Math.max(8, 2 * numbersEach))) {
            throw error(
                    "it announces %d %s, more than the file holds. It is truncated or corrupt: save it again.",
                    count, things);
        }
        return (int) count;
    }

    /** A finite number. */
    double real() {
        double value = binary ? view.getDouble(take(8)) : realWord();
        if (!Double.isFinite(value)) {
            throw error("a coordinate is not a finite number.");
        }
        return value;
    }

    void skipReals(int count) {
        for (int i = 0; i < count; i++) {
            if (binary) {
                take(8);
            } else {
                scanWord();
            }
        }
    }

    /** The first byte of the next word, or -1 at the end. */
    int peek() {
        while (position < limit || fill()) {
            int next = bytes[position] & 0xFF;
            if (next > ' ') {
                return next;
            }
            line += next == '\n' ? 1 : 0;
            position++;
        }
        return -1;
    }

    String word() {
        scanWord();
        return new String(word, 0, wordLength, StandardCharsets.ISO_8859_1);
    }

    /** The text up to the line's end, which is passed. */
    String restOfLine() {
        int count = 0;
        while ((position < limit || fill()) && bytes[position++] != '\n') {
            if (count < LONGEST_WORD) {
                word[count++] = bytes[position - 1];
            }
        }
        line++;
        return TextFiles.decode(Arrays.copyOf(word, count)).strip();
    }

    /** Passes the end mark of the section, which must come next. */
    void leave() {
        binary = false;
        String found = word();
        if (!found.equalsIgnoreCase("$End" + section)) {
            throw error(
                    "expected $End%s but found '%s'. A count in this section is wrong: save the mesh again.",
                    section, printable(found));
        }
    }

    /** Passes everything up to the end mark of the section. */
    void skipSection() {
        String mark = ("$End" + section).toLowerCase(Locale.ROOT);
        for (int matched = 0; matched < mark.length(); ) {
            int next = Character.toLowerCase(bytes[take(1)] & 0xFF);
            line += next == '\n' ? 1 : 0;
            matched = next == mark.charAt(matched) ? matched + 1 : next == '$' ? 1 : 0;
        }
    }

    InputException error(String format, Object... values) {
        String place = hasLines ? "line " + line : "byte " + (passed + position);
        return InputException.of("%s, %s, in $%s: %s", name, place, printable(section), Text.format(format, values));
    }

    static String printable(String text) {
        return text.substring(0, Math.min(40, text.length())).replaceAll("[^ -~]", "?");
    }

    private long wholeWord() {
        scanWord();
        int start = word[0] == '-' || word[0] == '+' ? 1 : 0;
        boolean valid = wordLength > start && wordLength - start <= 18;
        long value = 0;
        for (int i = start; valid && i < wordLength; i++) {
            valid = word[i] >= '0' && word[i] <= '9';
            value = 10 * value + word[i] - '0';
        }
        if (!valid) {
            throw unexpected("a whole number");
        }
        return word[0] == '-' ? -value : value;
    }

    /** Digits that fit a double, over a power of ten that does too, need one correctly rounded division. */
    private double realWord() {
        scanWord();
        long digits = 0;
        int point = -1;
        int first = word[0] == '-' ? 1 : 0;
        int at = first;
        for (; at < wordLength && digits < 1L << 53; at++) {
            if (word[at] >= '0' && word[at] <= '9') {
                digits = 10 * digits + word[at] - '0';
            } else if (word[at] == '.' && point < 0 && at > first) {
                point = at;
            } else {
                break;
            }
        }
        int decimals = point < 0 ? 0 : wordLength - 1 - point;
        if (at == wordLength && at > first && digits < 1L << 53 && decimals < TENS.length) {
            return (1 - 2 * first) * (digits / TENS[decimals]);
        }
        return TextFiles.number(new String(word, 0, wordLength, StandardCharsets.UTF_8))
                .orElseThrow(() -> unexpected("a finite number"));
    }

    private InputException unexpected(String wanted) {
        String found = printable(new String(word, 0, wordLength, StandardCharsets.ISO_8859_1));
        String hint = found.contains(",")
                ? "The format needs decimal points, not commas."
                : found.startsWith("$")
                        ? "The section is shorter than its counts say."
                        : "The file is corrupt: save it again.";
        return error("expected %s but found '%s'. %s", wanted, found, hint);
    }

    private void scanWord() {
        if (peek() < 0) {
            throw truncated();
        }
        wordLength = 0;
        while ((position < limit || fill()) && (bytes[position] & 0xFF) > ' ') {
            if (wordLength == LONGEST_WORD) {
                throw unexpected("a word");
            }
            word[wordLength++] = bytes[position++];
        }
    }

    /** Passes some bytes, and returns where they start in the buffer. */
    private int take(int count) {
        while (limit - position < count) {
            if (!fill()) {
                throw truncated();
            }
        }
        position += count;
        return position - count;
    }

    private InputException truncated() {
        return error("the file ends before $End%s. It is truncated: copy or save it again.", printable(section));
    }

    /** A file whose first block has no line feed at all ends its lines with carriage returns alone. */
    private void mendLineEnds(int from) {
        if (passed + from == 0) {
            bareReturns = IntStream.range(0, limit).noneMatch(at -> bytes[at] == '\n');
        }
        for (int at = from; bareReturns && at < limit; at++) {
            bytes[at] = bytes[at] == '\r' ? (byte) '\n' : bytes[at];
        }
    }

    private boolean fill() {
        System.arraycopy(bytes, position, bytes, 0, limit - position);
        passed += position;
        limit -= position;
        position = 0;
        try {
            int count = stream.read(bytes, limit, bytes.length - limit);
            int from = limit;
            limit += Math.max(0, count);
            mendLineEnds(from);
            return count > 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
