package dev.anechoic.studies.analysis;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Judges whether a mesh resolves the shortest waves of a problem's band. */
public final class Resolution {
    /** A mesh that has this share of the points that it needs has about enough. */
    private static final double ABOUT = 0.97;

    private static final double WAVELENGTHS_IN_A_HUGE_CELL = 2;
    private static final double MILLIMETRES_IN_A_METRE = 1000;
    private static final int CELLS_SAMPLED = 2000;
    private static final int OVERLOOK_ONE_CELL_IN = 20;

    private Resolution() {}

    /**
     * The fewest points per wavelength, order × wavelength / cell size, with a warning if they are too few. The
     * coarsest twentieth of a region's cells is overlooked.
     */
    public static OptionalDouble check(Problem problem) {
        return check(problem, problem.band().highest());
    }

    /** The same at one angular frequency. */
    public static OptionalDouble check(Problem problem, double omega) {
        int order = problem.space().order();
        double needed = needed(order);
        OptionalDouble fewest = OptionalDouble.empty();
        for (Region region : omega > 0 ? problem.layout().regions() : List.<Region>of()) {
            OptionalDouble found = pointsPerWavelength(region, order, omega);
            if (found.isPresent() && found.getAsDouble() < ABOUT * needed) {
                problem.log()
                        .warn(
                                "Region '%s' has %.1f points per wavelength at %s Hz; order %d needs about %s. Refine the mesh or raise the order.",
                                region,
                                found.getAsDouble(),
                                Text.number(omega / (2 * Math.PI)),
                                order,
                                Text.number(needed));
            }
            if (found.isPresent()
                    && found.getAsDouble() < order / WAVELENGTHS_IN_A_HUGE_CELL
                    && MILLIMETRES_IN_A_METRE * found.getAsDouble() > 1) {
                problem.log()
                        .warn(
                                "The cells are several wavelengths wide. If the mesh is in millimetres, give it scale: 0.001.");
            }
            if (found.orElse(Double.POSITIVE_INFINITY) < fewest.orElse(Double.POSITIVE_INFINITY)) {
                fewest = found;
            }
        }
        return fewest;
    }

    /** The points per wavelength below which the error of an order passes a few per cent. */
    private static double needed(int order) {
        return order == 1 ? 12 : order == 2 ? 7 : order == 3 ? 5.5 : 4.5;
    }

    private static OptionalDouble pointsPerWavelength(Region region, int order, double omega) {
        List<Element> elements = region.elements();
        int stride = 1 + elements.size() / CELLS_SAMPLED;
        double[] counts = IntStream.iterate(0, i -> i < elements.size(), i -> i + stride)
                .mapToObj(elements::get)
                .flatMapToDouble(element -> region.physics().wavelength(element.centre(), omega).stream()
                        .map(wavelength -> order * wavelength / element.meanEdge()))
                .sorted()
                .toArray();
        return counts.length == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(counts[counts.length / OVERLOOK_ONE_CELL_IN]);
    }
}
