package dev.anechoic.meshio.text;

import dev.anechoic.fem.form.Property;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hipparchus.complex.Complex;

/**
 * A property given at the points of a grid in any of x, y, z and frequency, and linear between them. It refuses to go
 * beyond the grid.
 */
public final class PropertyTable implements Property {
    private static final List<String> AXES = List.of("x", "y", "z", "frequency");

    private final Path file;
    private final List<Axis> axes = new ArrayList<>();
    private final Complex[] values;

    private PropertyTable(Path file, NumberTable table) {
        this.file = file;
        Complex[] given = table.complexColumn();
        int[] places = new int[given.length];
        long size = 1;
        for (String name : table.names()) {
            int variable = AXES.indexOf(name.equals("f") || name.equals("freq") ? "frequency" : name);
            if (variable >= 0 && size <= given.length) {
                double[] column = Arrays.stream(table.column(name))
                        .map(value -> value + 0.0)
                        .toArray();
                Axis axis = new Axis(
                        variable, Arrays.stream(column).distinct().sorted().toArray(), (int) size);
                Arrays.setAll(
                        places, row -> places[row] + axis.stride() * Arrays.binarySearch(axis.knots(), column[row]));
                size *= axis.knots().length;
                // A column that never changes says that the property does not depend on it.
                if (axis.knots().length > 1) {
                    axes.add(axis);
                }
            } else if (variable < 0
                    && table.hasNumbers(name)
                    && !List.of("value", "re", "im", "real", "imag", "imaginary")
                            .contains(name)) {
                throw InputException.of(
                        "%s has a column '%s'. A property's table has some of x, y, z and frequency, then value, or re and im.",
                        file, name);
            }
        }
        if (size != given.length || Arrays.stream(places).distinct().count() != size) {
            throw InputException.of(
                    "%s must give one value at each point of a grid in some of x, y, z and frequency. It repeats a point, or leaves one out.",
                    file);
        }
        values = new Complex[given.length];
        for (int row = 0; row < given.length; row++) {
            values[places[row]] = given[row];
        }
    }

    /** Reads a table with the header {@code frequency,re,im}, {@code x,y,value}, or the like. */
    public static Property read(Path file) {
        return new PropertyTable(file, NumberTable.read(file));
    }

    /** The same, with a listener for units that are not understood. */
    public static Property read(Path file, Consumer<String> doubts) {
        return new PropertyTable(file, NumberTable.read(file, doubts));
    }

    @Override
    public Complex at(double[] position, Complex omega) {
        return between(new double[] {position[0], position[1], position[2], omega.getReal() / (2 * Math.PI)}, 0, 0);
    }

    @Override
    public boolean dependsOnPosition() {
        return axes.stream().anyMatch(axis -> axis.variable() < 3);
    }

    @Override
    public boolean dependsOnFrequency() {
        return axes.stream().anyMatch(axis -> axis.variable() == 3);
    }

    @Override
    public String toString() {
        return String.valueOf(file.getFileName());
    }

    private Complex between(double[] point, int depth, int offset) {
        if (depth == axes.size()) {
            return values[offset];
        }
        Axis axis = axes.get(depth);
        double[] knots = axis.knots();
        double at = point[axis.variable()];
        double last = knots[knots.length - 1];
        double slack = 1e-6 * (last - knots[0]);
        if (at < knots[0] - slack || at > last + slack) {
            throw InputException.of(
                    "%s covers %s from %s to %s, but is needed at %s. Extend the table.",
                    file, AXES.get(axis.variable()), Text.number(knots[0]), Text.number(last), Text.number(at));
        }
        int found = Arrays.binarySearch(knots, at);
        int below = Math.max(0, Math.min(knots.length - 2, found >= 0 ? found : -found - 2));
        double share = (at - knots[below]) / (knots[below + 1] - knots[below]);
        return between(point, depth + 1, offset + below * axis.stride())
                .multiply(1 - share)
                .add(between(point, depth + 1, offset + (below + 1) * axis.stride())
                        .multiply(share));
    }

    private record Axis(int variable, double[] knots, int stride) {}
}
