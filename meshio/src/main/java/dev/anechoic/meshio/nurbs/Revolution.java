package dev.anechoic.meshio.nurbs;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A surface of revolution about the x axis, which is the group {@code body}. With a gap or an outer profile, the space round it is {@code fluid}, and ends at {@code outer};
 * filled, the space inside it is {@code interior}. An open profile has the edges {@code start} and {@code end}, and a sector the cuts {@code first} and {@code last}.
 */
@Plugin(
        name = "revolution",
        summary = "A body of revolution about the x axis from a profile of lines and arcs, with the fluid round it.")
public record Revolution(
        @Option(
                value =
                        "Points [x, radius]; a third number makes the piece that ends there an arc that turns left by so many degrees.",
                unit = "m",
                required = true)
        List<double[]> profile,

        @Option(value = GAP, unit = "m") @Nullable Double gap,

        @Option(value = "The fluid's outer profile, with as many points, in place of a gap.", unit = "m") @Nullable
        List<double[]> outer,

        @Option(FILLED) boolean filled,

        @Option(
                value = "The start and end of a sector, from the y axis towards z; by default the full circle.",
                unit = "degree")
        double @Nullable [] angles,

        @Option(MERIDIAN) boolean meridian)
        implements ExactShape {
    static final String GAP = "The thickness of the fluid round the body; by default there is none.";
    static final String FILLED = "Whether the space inside the body is a region too.";
    static final String MERIDIAN = "Whether to give only the meridian, with y as its axis, for an axisymmetric model.";

    @NullUnmarked
    public Revolution {
        boolean capped = Generatrix.checked("profile", profile).isCapped();
        if (gap != null) {
            Require.positive("gap", gap);
        }
        if (outer != null) {
            Require.that("outer", gap == null, "cannot be given together with 'gap'; remove one");
            Require.that(
                    "outer",
                    Generatrix.checked("outer", outer).rows().size() == profile.size(),
                    "needs as many points as 'profile'");
        }
        Require.that("filled", !filled || capped, "needs a profile that starts and ends on the axis");
        Require.that(
                "angles",
                angles == null || (angles.length == 2 && angles[1] > angles[0] && angles[1] - angles[0] <= 360),
                "must be two rising angles at most 360 degrees apart, such as [0, 90]");
    }

    public Revolution() {
        this(List.of(new double[] {-1, 0}, new double[] {1, 0, -180}), null, null, false, null, false);
    }

    public static Revolution of(double[]... profile) {
        return new Revolution(List.of(profile), null, null, false, null, false);
    }

    public Revolution gap(double thickness) {
        return new Revolution(profile, thickness, null, filled, angles, meridian);
    }

    public Revolution outer(double[]... points) {
        return new Revolution(profile, null, List.of(points), filled, angles, meridian);
    }

    public Revolution filled(boolean inside) {
        return new Revolution(profile, gap, outer, inside, angles, meridian);
    }

    public Revolution angles(double start, double end) {
        return new Revolution(profile, gap, outer, filled, new double[] {start, end}, meridian);
    }

    public Revolution meridian(boolean flat) {
        return new Revolution(profile, gap, outer, filled, angles, flat);
    }

    @Override
    public Patches patches() {
        Generatrix body = new Generatrix(profile);
        Generatrix rim = outer != null ? new Generatrix(outer) : gap != null ? body.offset(gap) : body;
        Nurbs surface = swept(body.curve(rim));
        String across = meridian ? ".v" : ".w";
        List<Nurbs> patches = new ArrayList<>();
        Map<String, List<String>> groups = new LinkedHashMap<>();
        if (outer != null || gap != null) {
            patches.add(Nurbs.between(surface, swept(rim.curve(body))));
            groups.putAll(Map.of("fluid", List.of("patch1"), "outer", List.of("patch1" + across + "max")));
        }
        if (filled) {
            double middle = (body.point(0)[0] + body.point(profile.size() - 1)[0]) / 2;
            patches.add(Nurbs.between(
                    surface, surface.mapped(point -> meridian ? Vectors.of(0, middle) : Vectors.of(middle))));
            groups.put("interior", List.of("patch" + patches.size()));
        }
        groups.put("body", List.of(patches.isEmpty() ? "patch1" : "patch1" + across + "min"));
        if (patches.isEmpty()) {
            patches.add(surface);
        }
        Map<String, String> sides = new TreeMap<>(Map.of("start", ".umin", "end", ".umax"));
        if (angles != null && !meridian) {
            sides.putAll(Map.of("first", ".vmin", "last", ".vmax"));
        }
        sides.forEach((group, side) -> groups.put(
                group,
                IntStream.rangeClosed(1, patches.size())
                        .mapToObj(p -> "patch" + p + side)
                        .toList()));
        return new Patches("the body of revolution", patches, new TreeMap<>(groups), new Refinement());
    }

    private Nurbs swept(Nurbs curve) {
        if (meridian) {
            return curve.mapped(point -> Vectors.of(point[1], point[0]));
        }
        double start = angles == null ? 0 : Math.toRadians(angles[0]);
        return curve.mapped(point -> Vectors.of(point[0], point[1] * Math.cos(start), point[1] * Math.sin(start)))
                .revolved(new double[3], Vectors.of(1), angles == null ? 360 : angles[1] - angles[0]);
    }
}
