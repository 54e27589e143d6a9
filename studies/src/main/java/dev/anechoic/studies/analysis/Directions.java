package dev.anechoic.studies.analysis;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.List;

/** Where to give the far field: evenly round a plane, along listed directions, or back towards each plane wave. */
public record Directions(
        @Option("The plane of a full circle of directions: xy, xz or yz.")
        Plane plane,

        @Option("The number of directions round the circle.")
        int count,

        @Option("Directions to use in place of the circle.") List<double[]> directions,

        @Option("Whether to give only the echo towards each case's plane wave.")
        boolean monostatic) {
    public Directions {
        Require.between("count", count, 1, 1_000_000);
        directions = directions.stream()
                .map(direction -> Vectors.direction("directions", direction))
                .toList();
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

    public static Directions backscatter() {
        return new Directions(Plane.XY, 360, List.of(), true);
    }

    /** The unit vectors. The circle starts on the plane's first axis and turns towards its second. */
    public List<double[]> vectors() {
        if (!directions.isEmpty()) {
            return directions;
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

    /** A coordinate plane. */
    public enum Plane {
        XY,
        XZ,
        YZ
    }
}
