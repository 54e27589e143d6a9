package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where to give the far field: evenly round a plane, along listed directions, or back towards each plane wave. */
public record Directions(
        @Option("The plane of a full circle of directions: xy, xz or yz.")
        Plane plane,

        @Option("The number of directions round the circle.")
        int count,

        @Option("Directions to use in place of the circle.") List<double[]> directions,

        @Option("Whether to give only the echo towards each case's plane wave.")
        boolean monostatic,

        @Option(value = "The step of a balloon: all azimuths and elevations, in place of the circle.", unit = "degree")
        @Nullable
        Double sphere) {
    public Directions {
        Require.that(
                "sphere",
                sphere == null || (sphere >= 0.25 && sphere <= 90 && Math.abs(Math.IEEEremainder(180, sphere)) < 1e-6),
                "must be a step from 0.25 to 90 degrees that divides 180");
        Require.that(
                "sphere",
                sphere == null || (directions.isEmpty() && !monostatic),
                "cannot be given with 'directions' or 'monostatic'");
        Require.between("count", count, 1, 1_000_000);
        directions = directions.stream()
                .map(direction -> Vectors.direction("directions", direction))
                .toList();
    }

    public Directions(Plane plane, int count, List<double[]> directions, boolean monostatic) {
        this(plane, count, directions, monostatic, null);
    }

    public Directions() {
        this(Plane.XY, 360, List.of(), false);
    }

    public static Directions around(Plane plane, int count) {
        return new Directions(plane, count, List.of(), false);
    }

    public static Directions along(double[]... directions) {
        return new Directions(Plane.XY, 360, List.of(directions), false);
    }

    /** A balloon, in steps of some degrees. */
    public static Directions sphere(double step) {
        return new Directions(Plane.XY, 360, List.of(), false, step);
    }

    public static Directions backscatter() {
        return new Directions(Plane.XY, 360, List.of(), true);
    }

    /** The unit vectors. The circle starts on the plane's first axis and turns towards its second. */
    public List<double[]> vectors() {
        if (!directions.isEmpty()) {
            return directions;
        }
        if (sphere != null) {
            return balloon((int) Math.round(180 / sphere));
        }
        List<double[]> circle = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double[] direction = new double[3];
            direction[plane == Plane.YZ ? 1 : 0] = Math.cos(2 * Math.PI * i / count);
            direction[plane == Plane.XY ? 1 : 2] = Math.sin(2 * Math.PI * i / count);
            circle.add(direction);
        }
        return circle;
    }

    /** Ring by ring from the pole at -z, with each pole once. */
    private static List<double[]> balloon(int steps) {
        List<double[]> all = new ArrayList<>();
        for (int ring = 0; ring <= steps; ring++) {
            double elevation = Math.PI * ring / steps - Math.PI / 2;
            for (int i = 0; i < (ring % steps == 0 ? 1 : 2 * steps); i++) {
                double azimuth = Math.PI * i / steps;
                all.add(Vectors.of(
                        Math.cos(elevation) * Math.cos(azimuth),
                        Math.cos(elevation) * Math.sin(azimuth),
                        Math.sin(elevation)));
            }
        }
        return all;
    }

    /** A coordinate plane. */
    public enum Plane {
        XY,
        XZ,
        YZ
    }
}
