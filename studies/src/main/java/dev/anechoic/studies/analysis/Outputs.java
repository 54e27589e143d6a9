package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a study asks to have written, besides what its analysis always gives. */
public record Outputs(
        @Option("Points at which to read quantities.") @Nullable
        Probes probes,

        @Option("Directions in which to give the far field.") @Nullable
        Directions farField,

        @Option("Groups over which to average quantities.") @Nullable
        Averages averages,

        @Option("Whether to write the field for ParaView.") boolean field) {
    public Outputs() {
        this(null, null, null, true);
    }

    /** Nothing, not even the field. */
    public static Outputs none() {
        return new Outputs(null, null, null, false);
    }

    public Outputs probes(List<double[]> points, String... quantities) {
        return new Outputs(new Probes(points, List.of(quantities)), farField, averages, field);
    }

    public Outputs farField(Directions directions) {
        return new Outputs(probes, directions, averages, field);
    }

    public Outputs averages(List<String> groups, String... quantities) {
        return new Outputs(probes, farField, new Averages(groups, List.of(quantities)), field);
    }

    public Outputs field(boolean wanted) {
        return new Outputs(probes, farField, averages, wanted);
    }

    /** Refuses probes, far fields and averages, for an analysis that has only its own tables. */
    public void requireNone(String analysis) {
        if (probes != null || farField != null || averages != null) {
            throw InputException.of(
                            "'%s' writes its own tables, and takes no probes, far field or averages. Remove them.",
                            analysis)
                    .under("outputs");
        }
    }

    /** Points and what to read at them. */
    public record Probes(
            @Option(value = "The points, or a CSV file of x, y and z.", unit = "m", required = true)
            List<double[]> points,

            @Option("What to read; by default the field of the region that holds each point.")
            List<String> quantities) {
        public Probes {
            points = points.stream()
                    .map(point -> Vectors.checked("points", point))
                    .toList();
            quantities = List.copyOf(quantities);
        }

        public Probes() {
            this(List.of(), List.of());
        }
    }

    /** Groups of cells or faces, and what to average over each. */
    public record Averages(
            @Option(value = "The groups.", required = true) List<String> groups,

            @Option("What to average; by default the field of the region there.")
            List<String> quantities) {
        public Averages() {
            this(List.of(), List.of());
        }
    }
}
