package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads and writes the {@code .g2} files of GoTools and Splipy: spline curves, surfaces and volumes. */
public final class GoTools {
    private static final List<Integer> CLASSES = List.of(100, 200, 700);

    private final String name;
    private final String text;
    private final Matcher words;

    private GoTools(String name, String text) {
        this.name = name;
        this.text = text;
        words = Pattern.compile("\\S+").matcher(text);
    }

    /**
     * Reads every patch of a file, unrefined.
     *
     * @throws InputException with the patch and the line, if one is not sound
     */
    public static Patches read(Path file) {
        GoTools reader = new GoTools(String.valueOf(file.getFileName()), TextFiles.read(file));
        List<Nurbs> patches = new ArrayList<>();
        reader.skipTitle();
        while (reader.words.find()) {
            int start = reader.words.start();
            try {
                patches.add(reader.patch());
            } catch (InputException e) {
                long line = 1
                        + reader.text
                                .chars()
                                .limit(start)
                                .filter(letter -> letter == '\n')
                                .count();
                throw new InputException(
                        Text.format(
                                "%s, patch%d (from line %d): %s",
                                reader.name, patches.size() + 1, line, e.getMessage()),
                        e);
            }
        }
        return Patches.of(reader.name, patches.toArray(Nurbs[]::new));
    }

    /** Writes the patches as they are before refinement. The format has no place for groups. */
    public static void write(Patches geometry, Path file) {
        StringBuilder out = new StringBuilder();
        for (Nurbs patch : geometry.patches()) {
            out.append(CLASSES.get(patch.dimension() - 1)).append(" 1 0 0\n3 1\n");
            for (int axis = 0; axis < patch.dimension(); axis++) {
                Knots knots = patch.knots(axis);
                out.append(knots.size())
                        .append(' ')
                        .append(knots.degree() + 1)
                        .append('\n')
                        .append(joined(knots.values()))
                        .append('\n');
            }
            for (int i = 0; i < patch.size(); i++) {
                out.append(joined(Vectors.times(patch.weight(i), patch.controlPoint(i))))
                        .append(' ')
                        .append(patch.weight(i))
                        .append('\n');
            }
        }
        try {
            Files.writeString(file, out);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }

    private void skipTitle() {
        Matcher first = Pattern.compile("(?m)^[ \\t]*+\\d").matcher(text);
        words.region(first.find() ? first.start() : text.length(), text.length());
    }

    /** Reads the patch whose first word was just found. */
    private Nurbs patch() {
        int dimension = 1 + CLASSES.stream().map(String::valueOf).toList().indexOf(words.group());
        if (dimension == 0) {
            throw InputException.of(
                    "The entity '%.20s' is not a spline curve (100), surface (200) or volume (700). Convert trimmed and elementary shapes to splines; or else the patch before has too many numbers.",
                    words.group());
        }
        count();
        count();
        for (int colours = count(); colours > 0; colours--) {
            number();
        }
        int coordinates = count();
        int rational = count();
        if (coordinates < 1 || coordinates > 3 || rational > 1) {
            throw new InputException("The second line must give 1 to 3 coordinates, and then 0 or 1 for weights.");
        }
        List<Knots> knots = new ArrayList<>();
        long size = 1;
        for (int axis = 0; axis < dimension; axis++) {
            int functions = count();
            int order = count();
            size = within(size * functions);
            try {
                knots.add(Knots.of(order - 1, numbers(functions + order)));
            } catch (InputException e) {
                throw new InputException("Bad knots along " + "uvw".charAt(axis) + ". " + e.getMessage(), e);
            }
        }
        double[][] points = new double[(int) size][];
        double[] weights = new double[points.length];
        for (int i = 0; i < points.length; i++) {
            double[] weighted = Vectors.of(numbers(coordinates));
            weights[i] = rational == 1 ? number() : 1;
            points[i] = Vectors.times(1 / weights[i], weighted);
        }
        return Nurbs.of(knots, points, weights);
    }

    private double[] numbers(int count) {
        return DoubleStream.generate(this::number).limit(count).toArray();
    }

    private int count() {
        double value = number();
        if (value < 0 || value != Math.rint(value)) {
            throw InputException.of("Expected a count but found '%.20s'.", words.group());
        }
        return within((long) value);
    }

    private int within(long count) {
        if (count > text.length() / 2) {
            throw InputException.of(
                    "It announces %d numbers, more than the file holds. It is truncated or corrupt.", count);
        }
        return (int) count;
    }

    private double number() {
        if (!words.find()) {
            throw new InputException("The file ends inside the patch. It is truncated, or a count is too large.");
        }
        return TextFiles.number(words.group())
                .orElseThrow(() -> InputException.of(
                        "Expected a number, with a decimal point, but found '%.20s'.", words.group()));
    }

    private static String joined(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }
}
