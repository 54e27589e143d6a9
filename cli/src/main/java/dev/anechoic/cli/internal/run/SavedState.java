package dev.anechoic.cli.internal.run;

import dev.anechoic.cli.internal.files.Staging;
import dev.anechoic.meshio.internal.files.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The arrays of a run whose steps build on each other, in a file beside its checkpoint. */
final class SavedState {
    private static final String PREFIX = ".state-";
    private static final int CHUNK = 1 << 16;

    private SavedState() {}

    static void write(Staging staging, int run, int steps, List<double[]> state) {
        ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * CHUNK);
        try (OutputStream out = Files.newOutputStream(staging.file(nameOf(run, steps)))) {
            for (double[] array : state) {
                for (int from = 0; from < array.length; from += CHUNK) {
                    int count = Math.min(CHUNK, array.length - from);
                    buffer.asDoubleBuffer().put(array, from, count);
                    out.write(buffer.array(), 0, Double.BYTES * count);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to " + staging.folder(), e);
        }
    }

    static boolean exists(Staging staging, int run, int steps) {
        return Files.exists(staging.file(nameOf(run, steps)));
    }

    /** Deletes every saved state but this one. */
    static void dropOthers(Staging staging, int run, int steps) {
        try {
            staging.delete(staging.names().stream()
                    .filter(name -> name.startsWith(PREFIX) && !name.equals(nameOf(run, steps)))
                    .toList());
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write to " + staging.folder(), e);
        }
    }

    static void read(Staging staging, int run, int steps, List<double[]> state) {
        Path file = staging.file(nameOf(run, steps));
        if (file.toFile().length()
                != state.stream()
                        .mapToLong(array -> (long) Double.BYTES * array.length)
                        .sum()) {
            throw Checkpoint.changed();
        }
        try (InputStream in = Files.newInputStream(file)) {
            for (double[] array : state) {
                for (int from = 0; from < array.length; from += CHUNK) {
                    int count = Math.min(CHUNK, array.length - from);
                    ByteBuffer.wrap(in.readNBytes(Double.BYTES * count))
                            .asDoubleBuffer()
                            .get(array, from, count);
                }
            }
        } catch (IOException e) {
            throw TextFiles.unreadable(file, e);
        }
    }

    private static String nameOf(int run, int steps) {
        return PREFIX + run + "-" + steps;
    }
}
