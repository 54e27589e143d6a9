package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The cells across a grown layer. A field fades over a cell's size near the boundary, and is absorbed over c/ω. When
 * that is many cells, at low frequency, the layer's cells grow geometrically from the one scale to the other. Their
 * number is fixed for the band, and their sizes follow the frequency smoothly.
 */
public final class LayerPlan {
    /** Fewer functions than this across a cell cannot follow an oblique wave as it is absorbed. */
    private static final int LEAST_ORDER = 4;

    static final int HIGHEST_ORDER = 24;

    /** The most that a cell may exceed the one before, when their number is ours to choose. */
    private static final double GROWTH = 3.5;

    /** The most cells of the boundary that c/ω may span for one cell of the layer to follow both. */
    private static final double SINGLE_CELL_REACH = 2.5;

    /** A single cell absorbs best if the wave's phase turns by this much across it, for each order. */
    private static final double RADIANS_PER_ORDER = 0.5;

    private final OpenSurface surface;
    private final Settings settings;
    private final int order;
    private final int count;
    private final double firstCell;
    private final @Nullable DepthScaling scaling;

    public LayerPlan(OpenSurface surface, Settings settings) {
        this(surface, settings, surface.cellSize());
    }

    /** With the size that its first cell would have at the mesh's own order. */
    public LayerPlan(OpenSurface surface, Settings settings, double cellSize) {
        this.surface = surface;
        this.settings = settings;
        surface.requireFrequency();
        Assembly assembly = surface.assembly();
        int meshOrder = orderOn(surface);
        // A resonance grows towards the layer, which magnifies the layer's error.
        boolean resonant = assembly.band().reference() != null
                && assembly.band().lowest() == assembly.band().highest();
        int plain = Objects.requireNonNullElse(settings.order, Math.max(meshOrder, LEAST_ORDER))
                + (resonant && settings.order == null ? 4 : 0);
        scaling = SectionScaling.applies(assembly.band(), settings)
                ? new SectionScaling(surface)
                : ObliqueScaling.applies(surface, settings) ? new ObliqueScaling(surface, plain) : null;
        order = scaling != null ? scaling.order(settings.order) : plain;
        firstCell = cellSize * Math.sqrt((double) order / meshOrder);
        double lowest = tuning(new Complex(assembly.band().lowest())).norm();
        double reach = surface.fastestSpeed(lowest) / lowest;
        int needed = 2;
        while (span(GROWTH, needed) * firstCell < 1.5 * reach) {
            needed++;
        }
        count = scaling != null ? scaling.count(assembly.band()) : Objects.requireNonNullElse(settings.layers, needed);
        ComplexDepths deepest = at(new Complex(lowest));
        assembly.resolve("layers", count);
        assembly.resolve("order", order);
        assembly.resolve("thickness", deepest.thickness());
        double first = deepest.ends()[1] * Math.hypot(1, reach / deepest.thickness());
        if (scaling == null
                && assembly.band().sectionLevel() == 0
                && count < needed
                && (first > 6 * firstCell || growth(reach, firstCell) > 8)) {
            assembly.warn(
                    Validity.INACCURATE,
                    "The layer on '%s' cannot absorb well at %s Hz, where a wavelength is %s cells long. Give it %d layers, or leave 'layers' and 'grading' out.",
                    surface.boundary(),
                    Text.number(lowest / (2 * Math.PI)),
                    Text.number(2 * Math.PI * reach / surface.cellSize()),
                    needed);
        }
    }

    /**
     * One hyperbolic cell, if that is as good as two: on a boundary that its mesh calls rounded, at frequencies for
     * which c/ω spans only a cell or two. It gets one order more than the field.
     */
    public static Optional<Settings> singleCell(
            OpenSurface surface, AbsorptionProfile profile, @Nullable Integer chosen) {
        surface.requireFrequency();
        Band band = surface.assembly().band();
        boolean serves = surface.isRounded()
                && surface.ambient().axialWavenumber().isZero()
                && band.reference() == null
                && surface.fastestSpeed(band.lowest()) / band.lowest() <= SINGLE_CELL_REACH * surface.cellSize();
        int order = Objects.requireNonNullElse(chosen, Math.max(LEAST_ORDER, orderOn(surface) + 1));
        return serves
                ? Optional.of(new Settings(1, null, order, null, profile, false, RADIANS_PER_ORDER * order))
                : Optional.empty();
    }

    /** An order across a layer that is markedly more accurate than the one chosen, or than the default on a space. */
    public static int refinedOrder(@Nullable Integer chosen, Space space) {
        return Math.min(
                HIGHEST_ORDER, Objects.requireNonNullElse(chosen, Math.max(space.order() + 1, LEAST_ORDER)) + 2);
    }

    /** The mean order of the cells along a surface, rounded up. */
    private static int orderOn(OpenSurface surface) {
        Space space = surface.assembly().space();
        double mean = surface.faces().stream()
                .mapToInt(face -> space.element(face.cell()).basis().order())
                .average()
                .orElseThrow();
        return Math.max(1, (int) Math.ceil(mean) - surface.assembly().band().enrichment());
    }

    /** The polynomial order across the layer. */
    public int order() {
        return order;
    }

    public int count() {
        return count;
    }

    /** Whether the stretch follows the frequency, and is not frozen. */
    public boolean isMoving() {
        return surface.assembly().band().reference() == null;
    }

    public ComplexDepths at(Complex omega) {
        Complex tuned = tuning(omega);
        if (scaling != null) {
            double depth = scaling.depth(tuned.norm());
            return scaling.turned(ends(depth, growth(depth, scaling.first(tuned.norm()))));
        }
        Complex reach = new Complex(surface.fastestSpeed(tuned.norm())).divide(tuned);
        double thickness = Objects.requireNonNullElse(
                settings.thickness,
                Math.min(Math.hypot(count * firstCell, reach.norm()), settings.radians * reach.norm()));
        double ratio = settings.grading != null
                ? settings.grading
                : growth(
                        Math.hypot(settings.thickness != null ? thickness : count * firstCell, reach.norm()),
                        firstCell);
        return new ComplexDepths(ends(thickness, ratio), reach, settings.profile, settings.nodal);
    }

    private double[] ends(double thickness, double ratio) {
        double[] ends = new double[count + 1];
        Arrays.setAll(ends, cell -> thickness * span(ratio, cell) / span(ratio, count));
        return ends;
    }

    private Complex tuning(Complex omega) {
        return Objects.requireNonNullElse(surface.assembly().band().reference(), omega);
    }

    /** The ratio at which the cells, from the first, add up to a length. */
    private double growth(double length, double first) {
        double low = 1;
        double high = Math.max(1, length / first);
        for (int step = 0; step < 80 && count > 1; step++) {
            double middle = Math.sqrt(low * high);
            if (span(middle, count) * first < length) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** 1 + ratio + ratio² + ..., with so many terms. */
    private static double span(double ratio, int terms) {
        double sum = 0;
        for (int term = 0; term < terms; term++) {
            sum = sum * ratio + 1;
        }
        return sum;
    }

    /**
     * What the user chose; whatever is null is ours to choose.
     *
     * @param radians the most that a wave's phase may turn across a thickness of our choice
     */
    public record Settings(
            @Nullable Integer layers,
            @Nullable Double thickness,
            @Nullable Integer order,
            @Nullable Double grading,
            AbsorptionProfile profile,
            boolean nodal,
            double radians) {
        public Settings(
                @Nullable Integer layers,
                @Nullable Double thickness,
                @Nullable Integer order,
                @Nullable Double grading,
                AbsorptionProfile profile,
                boolean nodal) {
            this(layers, thickness, order, grading, profile, nodal, Double.POSITIVE_INFINITY);
        }

        /** Refuses values out of range, under their study keys. */
        public static void check(
                @Nullable Integer layers,
                @Nullable Double thickness,
                @Nullable Integer order,
                @Nullable Double grading) {
            Require.between("layers", Objects.requireNonNullElse(layers, 1), 1, 200);
            Require.positive("thickness", Objects.requireNonNullElse(thickness, 1.0));
            Require.between("order", Objects.requireNonNullElse(order, 1), 1, HIGHEST_ORDER);
            Require.positive("grading", Objects.requireNonNullElse(grading, 1.0));
        }
    }
}
