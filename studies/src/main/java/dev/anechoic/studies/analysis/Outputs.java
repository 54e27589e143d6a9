package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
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

        @Option("Whether to write the field for ParaView.") boolean field,

        @Option(value = "The rms pressure of 0 dB; under water it is 1e-6.", unit = "Pa")
        double referencePressure,

        @Option("Whether to give the mean intensity at each probe of pressure.")
        boolean intensity,

        @Option("Whether to give the power that each region, wall and attachment absorbs.")
        boolean dissipation,

        @Option("Vibrating groups whose radiation efficiency and impedance to give.")
        List<String> radiation,

        @Option("A panel in a baffle whose transmission loss to give.") @Nullable
        Panel transmissionLoss,

        @Option("A plane on which to give the pressure, in the mesh and beyond it.") @Nullable
        FieldPlane plane,

        @Option("Supports and rigid groups whose force and moment on the structure to give.")
        List<String> reactions) {
    private static final double IN_AIR = 20e-6;

    public Outputs {
        Require.positive("reference_pressure", referencePressure);
        radiation = List.copyOf(radiation);
        reactions = List.copyOf(reactions);
    }

    public Outputs(@Nullable Probes probes, @Nullable Directions farField, @Nullable Averages averages, boolean field) {
        this(probes, farField, averages, field, IN_AIR, false, false, List.of(), null, null, List.of());
    }

    public Outputs() {
        this(null, null, null, true);
    }

    /** Nothing, not even the field. */
    public static Outputs none() {
        return new Outputs(null, null, null, false);
    }

    public Outputs probes(List<double[]> points, String... quantities) {
        return Options.with(this, "probes", new Probes(points, List.of(quantities)));
    }

    public Outputs farField(Directions directions) {
        return Options.with(this, "far_field", directions);
    }

    public Outputs averages(List<String> groups, String... quantities) {
        return Options.with(this, "averages", new Averages(groups, List.of(quantities)));
    }

    public Outputs field(boolean wanted) {
        return Options.with(this, "field", wanted);
    }

    public Outputs referencePressure(double pascals) {
        return Options.with(this, "reference_pressure", pascals);
    }

    public Outputs intensity(boolean wanted) {
        return Options.with(this, "intensity", wanted);
    }

    public Outputs dissipation(boolean wanted) {
        return Options.with(this, "dissipation", wanted);
    }

    public Outputs radiation(List<String> groups) {
        return Options.with(this, "radiation", groups);
    }

    public Outputs reactions(String... groups) {
        return Options.with(this, "reactions", List.of(groups));
    }

    public Outputs transmissionLoss(String panel, String into) {
        return Options.with(this, "transmission_loss", new Panel(panel, into));
    }

    public Outputs plane(FieldPlane where) {
        return Options.with(this, "plane", where);
    }

    /** Refuses probes, far fields and averages, for an analysis that has only its own tables. */
    public void requireNone(String analysis) {
        requireNoneOfSound(analysis);
        if (probes != null || farField != null || averages != null) {
            throw InputException.of(
                            "'%s' writes its own tables, and takes no probes, far field or averages. Remove them.",
                            analysis)
                    .under("outputs");
        }
    }

    /** Refuses what only a steady sound field has, and reactions, which only a steady response has. */
    public void requireNoneOfSound(String analysis) {
        if (!reactions.isEmpty()) {
            throw InputException.of(
                            "'%s' gives no reactions. Remove them, or use a static or a harmonic analysis.", analysis)
                    .under("outputs", "reactions");
        }
        if (intensity || dissipation || !radiation.isEmpty() || transmissionLoss != null || plane != null) {
            throw InputException.of(
                            "'%s' gives no 'intensity', 'dissipation', 'radiation', 'transmission_loss' or 'plane'. Remove that, or use a harmonic analysis.",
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

    /** A panel, and the side that it sends sound into. */
    public record Panel(
            @Option(value = "The group whose area the incident power falls on.", required = true)
            String panel,

            @Option(value = "The open boundary of the receiving side, or its region.", required = true)
            String into) {
        public Panel() {
            this("", "");
        }
    }
}
