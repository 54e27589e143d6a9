package dev.anechoic.meshio.text;

import dev.anechoic.elements.acoustic.VelocityScan;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Reads velocities at scattered points: {@code x,y,z}, then {@code vn_re,vn_im} or {@code vx_re,vx_im,vy_re,...}, and
 * {@code frequency} if they vary.
 */
public final class ScanTable {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<String> NORMAL = List.of("vn", "v", "velocity", "value", "");
    private static final List<String> REAL = List.of("re", "real", "");
    private static final List<String> IMAGINARY = List.of("im", "imag", "imaginary");

    private final Path file;
    private final NumberTable table;
    private final Set<String> unread;

    private ScanTable(Path file, NumberTable table) {
        this.file = file;
        this.table = table;
        unread = new LinkedHashSet<>(table.names());
    }

    public static VelocityScan read(Path file) {
        return new ScanTable(file, NumberTable.read(file)).scan(UnaryOperator.identity());
    }

    /**
     * @param doubts is told of units that are not understood
     * @param conversion takes each value to the time factor exp(-iωt)
     */
    public static VelocityScan read(Path file, Consumer<String> doubts, UnaryOperator<Complex> conversion) {
        return new ScanTable(file, NumberTable.read(file, doubts)).scan(conversion);
    }

    private VelocityScan scan(UnaryOperator<Complex> conversion) {
        int rows = table.column("x").length;
        List<double[]> coordinates = AXES.stream()
                .map(axis -> column(Stream.of(axis)).orElse(new double[rows]))
                .toList();
        Optional<double[]> frequency = column(Stream.of("frequency", "freq", "f"));
        List<Complex[]> parts = velocities(rows);
        Map<List<Double>, Integer> numbers = new LinkedHashMap<>();
        Map<Double, Map<Integer, Integer>> rowsByFrequency = new TreeMap<>();
        for (int row = 0; row < rows; row++) {
            int at = row;
            List<Double> point =
                    coordinates.stream().map(column -> column[at] + 0.0).toList();
            Integer earlier = rowsByFrequency
                    .computeIfAbsent(frequency.map(column -> column[at]).orElse(0.0), unused -> new TreeMap<>())
                    .put(numbers.computeIfAbsent(point, unused -> numbers.size()), row);
            if (earlier != null && parts.stream().anyMatch(part -> !part[earlier].equals(part[at]))) {
                throw InputException.of(
                        "%s gives two velocities at %s. Keep one, or add a column 'frequency' that tells them apart.",
                        file, Text.point(point.get(0), point.get(1), point.get(2)));
            }
        }
        List<DenseMatrix> values = new ArrayList<>();
        rowsByFrequency.forEach((hertz, own) -> {
            if (own.size() < numbers.size()) {
                throw InputException.of(
                        "%s has %d of its %d points at %s Hz. Give the same points at every frequency.",
                        file, own.size(), numbers.size(), Text.number(hertz));
            }
            List<Integer> order = List.copyOf(own.values());
            values.add(
                    DenseMatrix.of(order.size(), parts.size(), (i, j) -> conversion.apply(parts.get(j)[order.get(i)])));
        });
        return new VelocityScan(
                String.valueOf(file.getFileName()),
                numbers.keySet().stream()
                        .map(point ->
                                point.stream().mapToDouble(Double::doubleValue).toArray())
                        .toList(),
                frequency.isEmpty()
                        ? new double[0]
                        : rowsByFrequency.keySet().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                values);
    }

    /** The three components, of which absent ones are zero, or else the normal velocity. */
    private List<Complex[]> velocities(int rows) {
        List<Optional<Complex[]>> vector =
                AXES.stream().map(axis -> complex(List.of("v" + axis), rows)).toList();
        Complex[] zeros = Collections.nCopies(rows, Complex.ZERO).toArray(Complex[]::new);
        List<Complex[]> parts = vector.stream().anyMatch(Optional::isPresent)
                ? vector.stream().map(part -> part.orElse(zeros)).toList()
                : complex(NORMAL, rows).stream().toList();
        unread.removeIf(name -> !table.hasNumbers(name) || NumberTable.isLabel(name));
        if (parts.isEmpty() || !unread.isEmpty()) {
            throw InputException.of(
                    "%s has the columns %s. A scan has x, y and z; then vn_re and vn_im, or vx_re, vx_im, vy_re and so on; and frequency if it varies.",
                    file, String.join(", ", table.names()));
        }
        return parts;
    }

    private Optional<Complex[]> complex(List<String> stems, int rows) {
        Function<List<String>, Optional<double[]>> part =
                ends -> column(stems.stream().flatMap(stem -> ends.stream().map(end -> stem + end)));
        Optional<double[]> real = part.apply(REAL);
        Optional<double[]> imaginary = part.apply(IMAGINARY);
        double[] re = real.orElse(new double[rows]);
        double[] im = imaginary.orElse(new double[rows]);
        return real.or(() -> imaginary)
                .map(unused -> IntStream.range(0, rows)
                        .mapToObj(i -> new Complex(re[i], im[i]))
                        .toArray(Complex[]::new));
    }

    /** The first column that has one of some names, whatever parts their words. */
    private Optional<double[]> column(Stream<String> names) {
        Optional<String> found = names.flatMap(name -> table.names().stream()
                        .filter(own ->
                                !own.isEmpty() && own.replaceAll("[ _.-]", "").equals(name)))
                .findFirst();
        found.ifPresent(unread::remove);
        return found.map(table::column);
    }
}
