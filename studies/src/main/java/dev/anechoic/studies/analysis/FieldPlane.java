package dev.anechoic.studies.analysis;

import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.Require;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A square grid of points at which to give the pressure. Those inside a body or behind a wall are left out. */
public record FieldPlane(
        @Option("The axes that it lies along: xy, xz or yz.")
        Directions.Plane axes,

        @Option(value = "Its middle; by default that of the mesh.", unit = "m")
        double @Nullable [] centre,

        @Option(value = "Its side; by default three times the mesh's size.", unit = "m") @Nullable
        Double width,

        @Option("The number of points along a side.") int count,

        @Option(
                value = "Where to give it: at the solved frequency nearest to each; by default at the middle one.",
                unit = "Hz")
        List<Double> frequencies) {
    @NullUnmarked
    public FieldPlane {
        Require.positive("width", Objects.requireNonNullElse(width, 1.0));
        Require.between("count", count, 2, 600);
        frequencies = List.copyOf(frequencies);
        frequencies.forEach(frequency -> Require.positive("frequencies", frequency));
    }

    public FieldPlane() {
        this(Directions.Plane.XY, null, null, 80, List.of());
    }

    /** The same plane at frequencies that are among some that are solved. */
    public FieldPlane among(List<Double> solved) {
        return new FieldPlane(
                axes,
                centre,
                width,
                count,
                frequencies.isEmpty()
                        ? List.of(solved.get(solved.size() / 2))
                        : frequencies.stream()
                                .map(wanted -> Collections.min(
                                        solved, Comparator.comparingDouble(each -> Math.abs(each - wanted))))
                                .toList());
    }

    public FieldPlane axes(Directions.Plane given) {
        return Options.with(this, "axes", given);
    }

    public FieldPlane centre(double... values) {
        return Options.with(this, "centre", values);
    }

    public FieldPlane width(double given) {
        return Options.with(this, "width", given);
    }

    public FieldPlane count(int given) {
        return Options.with(this, "count", given);
    }

    public FieldPlane frequencies(List<Double> values) {
        return Options.with(this, "frequencies", values);
    }
}
