package dev.anechoic.meshio.internal.msh;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes numbers as text or as little-endian binary. */
final class MshOutput {
    private final OutputStream stream;
    private final boolean binary;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    private boolean startOfLine = true;

    MshOutput(OutputStream stream, boolean binary) {
        this.stream = stream;
        this.binary = binary;
    }

    /** A line of text, in either kind of file. */
    void line(String text) {
        put(text + "\n");
    }

    void integers(int... values) {
        for (int value : values) {
            if (binary) {
                room().putInt(value);
            } else {
                word(Integer.toString(value));
            }
        }
    }

    void sizes(long... values) {
        for (long value : values) {
            if (binary) {
                room().putLong(value);
            } else {
                word(Long.toString(value));
            }
        }
    }

    void reals(double... values) {
        for (double value : values) {
            if (binary) {
                room().putDouble(value);
            } else {
                word(Double.toString(value));
            }
        }
    }

    void endRecord(long... lastSizes) {
        sizes(lastSizes);
        if (!binary) {
            line("");
        }
        startOfLine = true;
    }

    void endSection(String name) {
        line((binary ? "\n$End" : "$End") + name);
    }

    void flush() {
        try {
            stream.write(buffer.array(), 0, buffer.position());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.clear();
    }

    private void word(String text) {
        put(startOfLine ? text : " " + text);
        startOfLine = false;
    }

    private void put(String text) {
        for (byte next : text.getBytes(StandardCharsets.UTF_8)) {
            room().put(next);
        }
    }

    private ByteBuffer room() {
        if (buffer.remaining() < Long.BYTES) {
            flush();
        }
        return buffer;
    }
}
