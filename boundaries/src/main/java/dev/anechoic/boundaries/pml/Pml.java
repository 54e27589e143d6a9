package dev.anechoic.boundaries.pml;

import dev.anechoic.boundaries.internal.guide.GuideCheck;
import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.boundaries.internal.layer.GrownLayer;
import dev.anechoic.boundaries.internal.layer.LayerPlan;
import dev.anechoic.boundaries.internal.pml.CanonicalSurface;
import dev.anechoic.boundaries.internal.pml.ConvexFacets;
import dev.anechoic.boundaries.internal.pml.MeshedLayer;
import dev.anechoic.boundaries.internal.pml.SurfaceNormals;
import dev.anechoic.boundaries.internal.pml.TransientLayer;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A perfectly matched layer in the coordinates of its boundary's shape, grown on it or laid on meshed cells. */
@Plugin(name = "pml", summary = "A Cartesian, cylindrical, spherical or conformal layer, grown or on a meshed region.")
public record Pml(
        @Option("The coordinates that are stretched; by default those that the boundary's shape suits.")
        Coordinates coordinates,

        @Option("A group of cells that were meshed as the layer; without one, it is grown.") @Nullable
        String region,

        @Option(value = "The thickness of a grown layer; by default about one cell for each layer.", unit = "m")
        @Nullable
        Double thickness,

        @Option("The number of cells across a grown layer; two, and more at low frequency.") @Nullable
        Integer layers,

        @Option("The polynomial order across a grown layer; the model's, and at least 4.") @Nullable
        Integer order,

        @Option("The ratio of each grown cell to the one before; by default it follows the frequency.") @Nullable
        Double grading,

        @Option("How the absorption grows with depth; by default hyperbolic wherever that can serve.")
        Absorption absorption,

        @Option("The factor on the hyperbolic absorption.") double strength,

        @Option("The power of the depth in the polynomial absorption; by default 3, and in time 2.") @Nullable
        Integer power,

        @Option(
                "The reflection of a normal wave that the polynomial absorption aims at; by default 1e-6, and in time 1e-3.")
        @Nullable
        Double reflection,

        @Option("Whether the stretch is interpolated from complex node coordinates, and not evaluated exactly.")
        boolean complexNodes)
        implements Exterior, FollowsWavenumber {
    private static final double REFLECTION = 1e-6;
    /** A transient comparison counts thickness in units of so many nodes. */
    private static final double NODES_IN_TIME = 12;

    public Pml {
        LayerPlan.Settings.check(layers, thickness, order, grading);
        Require.positive("strength", strength);
        Require.between("power", Objects.requireNonNullElse(power, 0), 0, 8);
        Require.that(
                "reflection", reflection == null || (reflection > 0 && reflection < 1), "must lie between 0 and 1");
        Require.that(
                "region",
                region == null || Stream.of(thickness, layers, order, grading).allMatch(Objects::isNull),
                "gives the layer its cells, so leave out 'thickness', 'layers', 'order' and 'grading'");
        Require.that(
                "absorption",
                !complexNodes || absorption != Absorption.HYPERBOLIC,
                "must be polynomial with complex nodes, since the hyperbolic one is infinite at the last node");
    }

    public Pml() {
        this(Coordinates.AUTO, null, null, null, null, null, Absorption.AUTO, 2, null, null, false);
    }

    public static Pml defaults() {
        return new Pml();
    }

    /** A layer on cells that the user meshed. */
    public static Pml on(String region) {
        return Options.with(new Pml(), "region", region);
    }

    public Pml coordinates(Coordinates kind) {
        return Options.with(this, "coordinates", kind);
    }

    public Pml thickness(double metres) {
        return Options.with(this, "thickness", metres);
    }

    public Pml layers(int count) {
        return Options.with(this, "layers", count);
    }

    public Pml order(int across) {
        return Options.with(this, "order", across);
    }

    public Pml grading(double ratio) {
        return Options.with(this, "grading", ratio);
    }

    public Pml hyperbolic(double factor) {
        return Options.with(Options.with(this, "absorption", Absorption.HYPERBOLIC), "strength", factor);
    }

    public Pml polynomial(int exponent, double aim) {
        return Options.with(
                Options.with(Options.with(this, "absorption", Absorption.POLYNOMIAL), "power", exponent),
                "reflection",
                aim);
    }

    public Pml complexNodes(boolean wanted) {
        return Options.with(this, "complex_nodes", wanted);
    }

    @Override
    public Optional<String> meshedRegion() {
        return Optional.ofNullable(region);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        int cells = (int) Math.ceil(NODES_IN_TIME / layout.space().order());
        Pml thick = polynomial(3, 1e-7);
        return switch (purpose) {
            case TRANSIENT -> List.of(layers((cells + 1) / 2), this);
            case TRANSIENT_REFERENCE -> List.of(thick.layers(3 * cells), thick.layers(2 * cells));
            default -> List.of();
        };
    }

    @Override
    public int offerPrecedence() {
        return 40;
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = assembly.band().stepped()
                ? new OpenSurface(boundary, assembly, "pml")
                : OpenSurface.mixed(boundary, assembly, "pml");
        if (assembly.band().stepped()) {
            attachInTime(surface);
            return;
        }
        surface.requireConvex();
        GuideCheck.watchLayer(surface);
        Optional<CanonicalSurface> casing = recognise(surface);
        if (region == null) {
            LayerPlan plan = new LayerPlan(
                    surface,
                    new LayerPlan.Settings(layers, thickness, order, grading, profile(assembly, true), complexNodes));
            GrownLayer.grow(
                    surface,
                    plan,
                    casing.map(CanonicalSurface::columns).orElseGet(() -> SurfaceNormals.columns(surface)));
        } else {
            MeshedLayer layer = new MeshedLayer(
                    surface, region, casing.isPresent() ? casing.get().sheets() : List.of(new ConvexFacets(surface)));
            layer.add(profile(assembly, layer.isEven()), complexNodes);
        }
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        // Meshed cells cannot be refined, so a different profile shows how much the answer depends on them.
        return Optional.of(
                region != null
                        ? polynomial(2, Objects.requireNonNullElse(reflection, REFLECTION) / 30)
                        : defaults().order(LayerPlan.refinedOrder(order, space)));
    }

    @Override
    public boolean growsCells() {
        return region == null;
    }

    @Override
    public List<Exterior> ladder() {
        Pml free = new Pml().coordinates(coordinates);
        return region != null
                ? List.of(this)
                : List.of(free.layers(1).order(3), free.layers(1), free, free.order(6), free.order(8), free.order(12));
    }

    private void attachInTime(OpenSurface surface) {
        Require.that(
                "absorption",
                absorption != Absorption.HYPERBOLIC && !complexNodes,
                "must be polynomial in a transient analysis");
        TransientLayer.requireNone(order, grading, strength != defaults().strength);
        new TransientLayer(region, thickness, layers, power, reflection).attach(surface);
    }

    /** The boundary as the shape asked for, or as the first that it is; empty for a conformal layer. */
    private Optional<CanonicalSurface> recognise(OpenSurface surface) {
        for (Coordinates kind : coordinates == Coordinates.AUTO
                ? List.of(Coordinates.CARTESIAN, Coordinates.SPHERICAL, Coordinates.CYLINDRICAL)
                : List.of(coordinates)) {
            Optional<CanonicalSurface> casing = switch (kind) {
                case CARTESIAN -> CanonicalSurface.box(surface);
                case SPHERICAL -> CanonicalSurface.sphere(surface);
                case CYLINDRICAL -> CanonicalSurface.can(surface);
                default -> Optional.empty();
            };
            if (casing.isPresent()
                    && !(coordinates == Coordinates.AUTO
                            && region == null
                            && casing.get().bendsInterfaces())) {
                boolean circle =
                        kind == Coordinates.SPHERICAL && surface.ambient().physicalDimension() == 2;
                surface.assembly().resolve("coordinates", word(circle ? Coordinates.CYLINDRICAL : kind));
                return casing;
            }
        }
        if (coordinates != Coordinates.AUTO && coordinates != Coordinates.CONFORMAL) {
            throw new UnsuitableException(
                    "A %s 'pml' needs %s that meets any wall at right angles, and '%s' is not one. Leave 'coordinates' out.",
                    word(coordinates),
                    coordinates == Coordinates.CARTESIAN
                            ? "a box"
                            : coordinates == Coordinates.SPHERICAL ? "a sphere" : "a cylinder",
                    surface.boundary());
        }
        surface.assembly().resolve("coordinates", word(Coordinates.CONFORMAL));
        return Optional.empty();
    }

    private AbsorptionProfile profile(Assembly assembly, boolean even) {
        Require.that(
                "absorption",
                even || absorption != Absorption.HYPERBOLIC,
                "can be hyperbolic only in a layer of even thickness; make it polynomial");
        boolean hyperbolic = absorption != Absorption.POLYNOMIAL && even && !complexNodes;
        assembly.resolve("absorption", word(hyperbolic ? Absorption.HYPERBOLIC : Absorption.POLYNOMIAL));
        return hyperbolic
                ? AbsorptionProfile.hyperbolic(strength)
                : AbsorptionProfile.polynomial(
                        Objects.requireNonNullElse(power, 3), Objects.requireNonNullElse(reflection, REFLECTION));
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    /** The coordinates whose outward one is stretched. */
    public enum Coordinates {
        AUTO,
        CARTESIAN,
        CYLINDRICAL,
        SPHERICAL,
        /** Along the normal of any convex surface. */
        CONFORMAL
    }

    /** The absorption σ at a depth r of a layer of thickness δ. */
    public enum Absorption {
        AUTO,
        /** strength / (δ - r). */
        HYPERBOLIC,
        /** As a power of r. */
        POLYNOMIAL
    }
}
