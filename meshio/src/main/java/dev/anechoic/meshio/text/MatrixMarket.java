package dev.anechoic.meshio.text;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Reads square matrices from Matrix Market files, in coordinate or array form. */
public final class MatrixMarket {
    private MatrixMarket() {}

    /** Reads a real, integer or complex matrix that is general, symmetric, skew-symmetric or Hermitian. */
    public static SparseMatrix read(Path file) {
        List<String> lines = TextFiles.read(file).lines().toList();
        String[] banner = lines.isEmpty()
                ? new String[0]
                : lines.get(0).strip().toLowerCase(Locale.ROOT).split("\\s+", -1);
        if (banner.length != 5
                || !banner[0].equals("%%matrixmarket")
                || !Set.of("coordinate", "array").contains(banner[2])
                || !Set.of("real", "integer", "double", "complex").contains(banner[3])
                || !Set.of("general", "symmetric", "skew-symmetric", "hermitian")
                        .contains(banner[4])) {
            throw fault(file, 0, "a line such as '%%MatrixMarket matrix coordinate real symmetric'");
        }
        boolean listed = banner[2].equals("coordinate");
        int parts = banner[3].equals("complex") ? 2 : 1;
        int[] data = IntStream.range(1, lines.size())
                .filter(i -> !lines.get(i).isBlank() && !lines.get(i).startsWith("%"))
                .toArray();
        double[] sizes = data.length == 0 ? new double[2] : numbers(file, lines, data[0], listed ? 3 : 2);
        int size = (int) sizes[0];
        if (size < 1 || sizes[1] != size) {
            throw fault(file, data.length == 0 ? lines.size() : data[0], "the size of a square matrix");
        }
        int below = banner[4].equals("skew-symmetric") ? 1 : 0;
        long expected = listed
                ? (long) sizes[2]
                : banner[4].equals("general") ? (long) size * size : (size - below) * (size - below + 1L) / 2;
        if (data.length - 1 != expected) {
            throw InputException.of(
                    "%s has %d entries, but its header promises %d. Export it again.", file, data.length - 1, expected);
        }
        SparseBuilder builder = SparseMatrix.builder(size, banner[4].equals("symmetric"));
        for (int entry = 1, row = below, column = 0; entry < data.length; entry++) {
            double[] values = numbers(file, lines, data[entry], parts + (listed ? 2 : 0));
            if (listed
                    && Arrays.stream(values, 0, 2)
                            .anyMatch(index -> index < 1 || index > size || index != Math.rint(index))) {
                throw fault(file, data[entry], "a row and a column from 1 to " + size);
            }
            add(
                    builder,
                    banner[4],
                    listed ? (int) values[0] - 1 : row,
                    listed ? (int) values[1] - 1 : column,
                    new Complex(values[values.length - parts], parts == 2 ? values[values.length - 1] : 0));
            if (++row == size) {
                column++;
                row = banner[4].equals("general") ? 0 : column + below;
            }
        }
        return builder.build();
    }

    private static void add(SparseBuilder builder, String symmetry, int row, int column, Complex value) {
        builder.add(row, column, value);
        if (row != column && !symmetry.equals("general")) {
            builder.add(
                    column,
                    row,
                    symmetry.equals("symmetric")
                            ? value
                            : symmetry.equals("hermitian") ? value.conjugate() : value.negate());
        }
    }

    private static double[] numbers(Path file, List<String> lines, int line, int count) {
        String[] words = lines.get(line).strip().split("\\s+", -1);
        if (words.length != count) {
            throw fault(file, line, count + " numbers");
        }
        return Arrays.stream(words)
                .mapToDouble(word -> TextFiles.number(word)
                        .orElseThrow(() -> fault(file, line, "a number in place of '" + word + "'")))
                .toArray();
    }

    private static InputException fault(Path file, int line, String expected) {
        return InputException.of("%s, line %d: expected %s.", file, line + 1, expected);
    }
}
