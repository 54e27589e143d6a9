package dev.anechoic.studies.model;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Refuses, by name, whatever breaks the symmetry that a harmonic or a wavenumber assumes. */
final class AssumedSymmetry {
    /** Properties are compared at so many places, and differ if they do so by this share. */
    private static final int SAMPLES = 16;

    private static final double ROUNDING = 1e-9;

    private final Layout layout;
    private final Ambient ambient;
    private final Complex omega;

    private AssumedSymmetry(Layout layout, Band band) {
        this.layout = layout;
        ambient = layout.space().ambient();
        omega = new Complex(band.highest());
    }

    /** Refuses the parts that cannot follow a wavenumber at all. */
    static void requireFollowers(Model model, Band band) {
        Ambient ambient = model.space().ambient();
        if (ambient.wavenumber() == null) {
            return;
        }
        if (model.hasAllHarmonics()) {
            throw new InputException(
                            "Only 'harmonic' and 'static' analyses sum the harmonics. Give one, as in axisymmetric: {harmonic: 1}, or sweep 'axisymmetric.harmonic'.")
                    .under("axisymmetric");
        }
        for (int i = 0; ambient.summed() && i < model.sources().size(); i++) {
            Source source = model.sources().get(i).source();
            if (!ambient.axisymmetric() && !(source instanceof Source.Point)) {
                throw InputException.of(
                                "With 'invariant: z' the sources are points, which '%s' is not. Give the analysis its 'wavenumber' instead.",
                                Plugins.nameOf(source))
                        .under("sources", Integer.toString(i));
            }
            require(source, ambient, "Use a 3D mesh.", "sources", Integer.toString(i));
        }
        for (int i = 0; !ambient.summed() && i < model.sources().size(); i++) {
            if (model.sources().get(i).source() instanceof Source.Point point
                    && Vectors.of(Objects.requireNonNullElse(point.at(), new double[3]))[2] != 0) {
                throw InputException.of(
                                "This '%s' lies off the plane z = 0, but here a source goes on %s. For one at a point of space, write %s.",
                                Plugins.nameOf(point),
                                ambient.axisymmetric() ? "round the axis" : "along z",
                                ambient.axisymmetric()
                                        ? "axisymmetric: {harmonics: auto}"
                                        : "'invariant: z' in place of the 'wavenumber'")
                        .under("sources", Integer.toString(i), "at");
            }
        }
        if (band.stepped()) {
            throw new InputException(
                            "A transient analysis takes no harmonic. Write 'axisymmetric: true', or use a 3D mesh.")
                    .under("axisymmetric");
        }
        model.regions()
                .forEach((name, physics) ->
                        require(physics, ambient, "Use 'solid', 'shell' or 'acoustic'.", "regions", name));
        model.exteriors()
                .forEach((name, exterior) ->
                        require(exterior, ambient, "Use 'aml' or 'pml', on a meshed medium.", "exterior", name));
        for (int i = 0; i < model.additions().size(); i++) {
            require(
                    model.additions().get(i),
                    ambient,
                    "Mesh it, or use a 3D model.",
                    "attachments",
                    Integer.toString(i));
            if (ambient.summed()
                    && model.additions().get(i) instanceof Record options
                    && Options.valuesOf(options).get("at") != null) {
                throw InputException.of(
                                "A '%s' at one point breaks the symmetry that this model assumes. Spread it over a 'group', which goes on %s, or use a 3D mesh.",
                                Plugins.nameOf(options), ambient.axisymmetric() ? "round the axis" : "along z")
                        .under("attachments", Integer.toString(i));
            }
        }
    }

    /** Terms of one's own, given as a lambda, are taken to be weak forms. */
    static boolean admits(Object part, Ambient ambient) {
        return ambient.wavenumber() == null
                || !(ambient.varies() || ambient.summed())
                || part.getClass().isSynthetic()
                || (part instanceof FollowsWavenumber follower && follower.follows(ambient));
    }

    private static void require(Object part, Ambient ambient, String instead, String... place) {
        if (!admits(part, ambient)) {
            throw InputException.of(
                            "'%s' cannot follow fields that vary %s. %s",
                            Plugins.nameOf(part), ambient.axisymmetric() ? "round the axis" : "along z", instead)
                    .under(place);
        }
    }

    /** Refuses the values that change out of the plane of the mesh, where they would never be read. */
    static void requireUniform(Model model, Layout layout, Band band) {
        if (layout.space().ambient().wavenumber() == null) {
            return;
        }
        AssumedSymmetry symmetry = new AssumedSymmetry(layout, band);
        layout.regions()
                .forEach(region -> symmetry.check(region.physics(), region.elements(), "regions", region.name()));
        layout.conditions()
                .forEach(entry -> symmetry.check(
                        entry.condition(),
                        entry.boundary().elements(),
                        "boundaries",
                        entry.boundary().name()));
        for (int i = 0; i < model.sources().size(); i++) {
            symmetry.check(
                    model.sources().get(i).source(),
                    Region.elementsOf(layout.regions()),
                    "sources",
                    Integer.toString(i));
        }
    }

    private void check(Object part, List<Element> elements, String... place) {
        // In a sum, loads are three-dimensional.
        if (ambient.summed() && part instanceof FollowsWavenumber && !(part instanceof Physics)) {
            return;
        }
        List<double[]> points = IntStream.iterate(0, i -> i < elements.size(), i -> i + 1 + elements.size() / SAMPLES)
                .mapToObj(i -> elements.get(i).centre())
                .toList();
        breaking("", part, points).findFirst().ifPresent(key -> {
            throw InputException.of(
                            "'%s' of '%s' changes %s, which breaks the symmetry that this model assumes. Make it a function of x and y alone, or use a 3D mesh.",
                            key,
                            place[0].equals("sources") ? Plugins.nameOf(part) : place[1],
                            ambient.axisymmetric() ? "round the axis" : "along z")
                    .under(place);
        });
    }

    /** The keys of those properties among some options that are not uniform. */
    private Stream<String> breaking(String key, @Nullable Object value, List<double[]> points) {
        if (value instanceof Property property) {
            return !property.dependsOnPosition() || isUniform(property, points) ? Stream.empty() : Stream.of(key);
        }
        if (value instanceof List<?> items) {
            return items.stream().flatMap(item -> breaking(key, item, points));
        }
        return value instanceof Record options
                ? Options.valuesOf(options).entrySet().stream()
                        .flatMap(entry -> breaking(entry.getKey(), entry.getValue(), points))
                : Stream.empty();
    }

    /** About an axis, x may stand for the radius, or the value may be the same all round. */
    private boolean isUniform(Property property, List<double[]> points) {
        double size = points.stream().mapToDouble(Vectors::norm).max().orElse(0)
                + layout.regions().get(0).elements().get(0).meanEdge();
        return isKept(property, points, (point, step) -> Vectors.of(point[0], point[1], step * size))
                || (ambient.axisymmetric() && isKept(property, points, Ambient::turned));
    }

    private boolean isKept(Property property, List<double[]> points, BiFunction<double[], Double, double[]> move) {
        return points.stream().allMatch(point -> {
            Complex own = property.at(point, omega);
            return Stream.of(0.07, -0.43, 1.1, -2.9, 23.0)
                    .allMatch(step -> property.at(move.apply(point, step), omega)
                                    .subtract(own)
                                    .norm()
                            <= ROUNDING * own.norm());
        });
    }
}
