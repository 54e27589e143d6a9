package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.background.OpenSpace;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Directions;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The directivity index: the far field's intensity in its strongest direction, over that of the same power spread evenly. */
final class Directivity {
    /** Unless a far field is asked for, the search is left out if its directions times the open faces pass this. */
    private static final double MOST_WORK = 2e4;

    private static final int FEWEST_DIRECTIONS = 16;
    private static final int MOST_DIRECTIONS = 5000;
    private static final int PEAKS_CLIMBED = 2;
    private static final int HALVINGS = 6;
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

    private final HelmholtzSurface surface;
    private final Ambient ambient;

    private Directivity(HelmholtzSurface surface, Ambient ambient) {
        this.surface = surface;
        this.ambient = ambient;
    }

    /** The index as a ratio, given the whole radiated power; NaN where it is not sought. An echo has one only with a balloon. */
    static double factor(OutputContext reading, double power, @Nullable Directions asked) {
        Layout layout = reading.solution().problem().layout();
        if (!reading.solution().loadCase().waves().isEmpty() && (asked == null || asked.sphere() == null)) {
            return Double.NaN;
        }
        try {
            return new Directivity(
                                    HelmholtzSurface.of(layout, "The far field"),
                                    layout.space().ambient())
                            .strongest(reading, asked == null ? MOST_WORK : Double.POSITIVE_INFINITY)
                    / power;
        } catch (InputException noFreeSpace) {
            return Double.NaN;
        }
    }

    /** The power of a source that is as strong in every direction as this is in its strongest. */
    private double strongest(OutputContext reading, double mostWork) {
        Complex omega = reading.solution().omega();
        double[] place = surface.spaces().get(0).faces().get(0).trace().centre();
        double diameter =
                surface.spaces().stream().mapToDouble(OpenSpace::diameter).max().orElseThrow();
        double phase = diameter
                * surface.spaces()
                        .get(0)
                        .mediumAt(place)
                        .wavenumber(place, omega)
                        .norm();
        boolean round = isRound();
        int count = FEWEST_DIRECTIONS + (int) Math.min(MOST_DIRECTIONS, round ? 4 * phase : 2 * phase * phase);
        if ((double) count
                        * surface.spaces().stream()
                                .mapToInt(space -> space.faces().size())
                                .sum()
                > mostWork) {
            return Double.NaN;
        }
        reading.prepareBeyond();
        ToDoubleFunction<double[]> intensity = direction -> intensity(reading, direction, omega);
        double spacing = round ? 2 * Math.PI / count : Math.sqrt(4 * Math.PI / count);
        List<Peak> samples = Parallel.map(count, i -> {
            double z = round ? 0 : 1 - (2.0 * i + 1) / count;
            double azimuth = i * (round ? spacing : GOLDEN_ANGLE);
            double[] direction =
                    Vectors.of(Math.sqrt(1 - z * z) * Math.cos(azimuth), Math.sqrt(1 - z * z) * Math.sin(azimuth), z);
            return new Peak(direction, intensity.applyAsDouble(direction));
        });
        double strongest = samples.stream()
                .sorted(Comparator.comparingDouble(Peak::intensity).reversed())
                .limit(PEAKS_CLIMBED)
                .mapToDouble(start -> climb(start, spacing, intensity))
                .max()
                .orElseThrow();
        return (ambient.physicalDimension() == 3 ? 4 : 2) * Math.PI * strongest;
    }

    /** Whether the directions in the xy plane stand for all. */
    private boolean isRound() {
        return ambient.dimension() == 2 && !ambient.summed();
    }

    /** A compass search over the directions. */
    private double climb(Peak start, double spacing, ToDoubleFunction<double[]> intensity) {
        Peak best = start;
        for (int halvings = 1; halvings <= HALVINGS; ) {
            double[] from = best.direction;
            double[] first =
                    Vectors.unit(Vectors.cross(Math.abs(from[2]) < 0.5 ? Vectors.of(0, 0, 1) : Vectors.of(1), from));
            double step = Math.scalb(spacing, -halvings);
            Peak next = (isRound() ? Stream.of(first) : Stream.of(first, Vectors.cross(from, first)))
                    .flatMap(along -> Stream.of(step, -step).map(by -> Vectors.unit(Vectors.plus(from, by, along))))
                    .map(direction -> new Peak(direction, intensity.applyAsDouble(direction)))
                    .max(Comparator.comparingDouble(Peak::intensity))
                    .orElseThrow();
            halvings += next.intensity > (1 + 1e-4) * best.intensity ? 0 : 1;
            best = next.intensity > best.intensity ? next : best;
        }
        return best.intensity;
    }

    /** |F|² / 2ρc. */
    private double intensity(OutputContext reading, double[] direction, Complex omega) {
        double[] origin = new double[3];
        return surface.spaces().stream()
                .filter(space -> space.isVisible(direction))
                .map(space -> space.mediumAlong(direction))
                .mapToDouble(medium -> Math.pow(reading.farAlong(direction).norm(), 2)
                        * medium.conductance(origin, omega)
                                .multiply(medium.wavenumber(origin, omega))
                                .getReal()
                        * medium.powerFactor(omega.getReal()))
                .findFirst()
                .orElse(0);
    }

    private record Peak(double[] direction, double intensity) {}
}
