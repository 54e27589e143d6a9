package dev.anechoic.boundaries.internal.pml;

import dev.anechoic.boundaries.internal.layer.AbsorptionProfile;
import dev.anechoic.boundaries.internal.layer.GrownLayer;
import dev.anechoic.boundaries.internal.layer.LayerPlan;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.TimeStretch;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A layer with real geometry and a fixed outer face, grown in even cells or laid on meshed ones. It absorbs by the terms that it is given, or by a stretch in time. */
public final class RealLayer {
    private final OpenSurface surface;
    private final Optional<CanonicalSurface> casing;
    private final List<? extends SmoothSurface> sheets;
    private final @Nullable MeshedLayer meshed;
    private final double[] thickness;
    private final int count;

    /** Of the thickness and the number of cells of a grown layer, one that is not given follows from the other and the depth of the cells behind the boundary. */
    public RealLayer(
            OpenSurface surface,
            @Nullable String region,
            @Nullable Double depth,
            @Nullable Integer layers,
            double defaultDepth) {
        this.surface = surface;
        surface.requireConvex();
        casing = CanonicalSurface.box(surface)
                .or(() -> CanonicalSurface.sphere(surface))
                .or(() -> CanonicalSurface.can(surface));
        sheets = casing.isPresent()
                ? casing.get().sheets()
                : region == null ? List.of() : List.of(new ConvexFacets(surface));
        meshed = region == null ? null : new MeshedLayer(surface, region, sheets);
        double whole = depth != null ? depth : layers != null ? layers * cellDepth(surface) : defaultDepth;
        count = layers != null ? layers : (int) Math.max(1, Math.ceil(whole / cellDepth(surface) - 0.05));
        if (meshed == null && count > 1000) {
            throw new UnsuitableException(
                    "The layer on '%s' would be %d cells deep. Give it a smaller 'thickness', or use 'pml'.",
                    surface.boundary(), count);
        }
        thickness = meshed != null
                ? meshed.thicknesses()
                : DoubleStream.generate(() -> whole)
                        .limit(Math.max(1, sheets.size()))
                        .toArray();
    }

    /** The mean depth of the cells behind a surface: it is along the normal that they resolve a wave that leaves. */
    public static double cellDepth(OpenSurface surface) {
        Mesh mesh = surface.mesh();
        return surface.faces().stream()
                .mapToDouble(face -> {
                    IntegrationPoint centre = face.trace().middle();
                    DoubleUnaryOperator height = node -> Vectors.dot(centre.normal(), mesh.node((int) node));
                    return Arrays.stream(face.side().vertices(mesh))
                                    .asDoubleStream()
                                    .map(height)
                                    .min()
                                    .orElseThrow()
                            - Arrays.stream(mesh.nodes(face.cell()))
                                    .asDoubleStream()
                                    .map(height)
                                    .min()
                                    .orElseThrow();
                })
                .average()
                .orElseThrow();
    }

    /** Adds the cells, with the terms that each medium has there. */
    public void add(Function<Continuum, List<WeakTerm>> terms) {
        if (meshed != null) {
            meshed.addReal(terms);
            return;
        }
        LayerPlan plan = new LayerPlan(
                surface,
                new LayerPlan.Settings(
                        count,
                        thickness[0],
                        surface.assembly().space().order(),
                        1.0,
                        AbsorptionProfile.polynomial(0, 1),
                        false),
                Double.POSITIVE_INFINITY);
        GrownLayer.growReal(
                surface,
                plan,
                casing.map(CanonicalSurface::columns).orElseGet(() -> SurfaceNormals.columns(surface)),
                terms);
    }

    /**
     * The rate β = β₀ (depth / L)ⁿ, in 1/s, with the β₀ at which the fastest wave returns with the given reflection. In a corner it is the largest of the sides'. Linear cells
     * of a grown layer take the value at their centre.
     */
    public ToDoubleFunction<IntegrationPoint> rate(int power, double reflection) {
        double scale = peakTimesThickness(power, reflection);
        boolean stepped = meshed == null && surface.assembly().space().order() == 1;
        return point -> {
            double[] x = point.coordinates();
            double rate = 0;
            for (int j = 0; j < thickness.length; j++) {
                double depth = Vectors.norm(excess(j, x, point.position())) / thickness[j];
                if (depth > 1e-9) {
                    rate = Math.max(
                            rate,
                            scale
                                    / thickness[j]
                                    * Math.pow(stepped ? (Math.floor(depth * count) + 0.5) / count : depth, power));
                }
            }
            return rate;
        };
    }

    /** The stretch in time whose rate along the normal of each side is that rate. */
    public TimeStretch stretch(int power, double reflection) {
        if (meshed != null && casing.isEmpty()) {
            throw new UnsuitableException(
                    "In time, a meshed layer must lie on a box, a cylinder or a sphere, and '%s' is none. Leave 'region' out to grow one.",
                    surface.boundary());
        }
        double scale = peakTimesThickness(power, reflection);
        return new ShiftGradients(
                (x, foot) -> {
                    double[] shift = new double[3];
                    for (int j = 0; j < thickness.length; j++) {
                        double[] excess = excess(j, x, foot);
                        shift = Vectors.plus(
                                shift,
                                scale
                                        / thickness[j]
                                        * Math.pow(Vectors.norm(excess) / thickness[j], power)
                                        / (power + 1),
                                excess);
                    }
                    return shift;
                },
                1e-7 * scale / Arrays.stream(thickness).min().orElseThrow());
    }

    private double[] excess(int side, double[] point, double[] foot) {
        return sheets.isEmpty() ? Vectors.minus(point, foot) : sheets.get(side).excess(point);
    }

    private double peakTimesThickness(int power, double reflection) {
        return -(power + 1) * surface.fastestSpeed(surface.assembly().band().lowest()) * Math.log(reflection) / 2;
    }
}
