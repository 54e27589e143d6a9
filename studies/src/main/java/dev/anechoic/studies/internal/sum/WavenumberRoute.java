package dev.anechoic.studies.internal.sum;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * The path of the integral over the wavenumber along z, for loads of the frequency ω that move at the speed v. A term has the
 * frequency ω + kv. Where every wave is known to run forwards, the path leaves the real axis, and passes below the waves
 * that run towards +z and above the others. Elsewhere it keeps to the real axis, and the waves need a loss.
 */
final class WavenumberRoute {
    /** The depth of the path is at most this share of the least wavenumber, and so many nepers over the distance that is read. */
    private static final double DEPTH = 0.4;

    private static final double NEPERS = 1.5;

    /** The slowest wave on a solid's surface, as a share of its shear speed. */
    private static final double SURFACE = 0.85;

    /** The greatest wavenumber that a cell follows, times its size over its order. */
    private static final double RESOLVED = 2.2;

    /** The taper is erfc((k/K - 0.55) / 0.17) / 2, which is one at zero and nothing at K. */
    private static final double TAPER_MIDDLE = 0.55;

    private static final double TAPER_WIDTH = 0.17;

    private static final int CELLS_SAMPLED = 200;
    private static final int OVERLOOK_ONE_CELL_IN = 20;

    private final double omega;
    private final double speed;
    private final DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
    private final double depth;
    private final double negligible;
    private final double limit;

    /**
     * @param reach the greatest distance along z that is read
     * @param negligible a wavenumber below which the integrand needs no detail
     */
    WavenumberRoute(Layout layout, double omega, double speed, double reach, double negligible) {
        this.omega = omega;
        this.speed = speed;
        this.negligible = negligible;
        List<Double> limits = new ArrayList<>();
        for (Region region : layout.regions()) {
            List<Element> cells = region.elements();
            for (int i = 0; i < cells.size(); i += 1 + cells.size() / CELLS_SAMPLED) {
                Element cell = cells.get(i);
                region.physics()
                        .wavelength(cell.centre(), omega)
                        .ifPresent(length -> speeds.accept(length * omega / (2 * Math.PI)));
                if (region.physics() instanceof Continuum medium) {
                    Continuum.Speeds own = medium.speeds(cell.centre(), omega);
                    speeds.accept(own.fastest());
                    // A load that outruns a wave sends it out sideways, with the wavenumber k √(M² - 1).
                    double mach = Math.abs(speed) / (own.slowest() * (own.slowest() < own.fastest() ? SURFACE : 1));
                    limits.add(RESOLVED
                            * cell.basis().order()
                            / cell.meanEdge()
                            / Math.sqrt(Math.max(0, mach * mach - 1)));
                }
            }
        }
        Collections.sort(limits);
        limit = limits.isEmpty() ? Double.POSITIVE_INFINITY : limits.get(limits.size() / OVERLOOK_ONE_CELL_IN);
        double least = omega / (speeds.getMax() + Math.abs(speed));
        depth = runsForwards(layout) && least > negligible ? Math.min(DEPTH * least, NEPERS / reach) : 0;
    }

    /** Fluids have no backward waves, nor has one isotropic solid that is open and nowhere held. */
    private boolean runsForwards(Layout layout) {
        List<Physics> media =
                layout.regions().stream().map(Region::physics).distinct().toList();
        boolean analytic = speed == 0
                || media.stream()
                        .allMatch(physics -> physics instanceof Elasticity solid
                                && solid.material().properties().stream().allMatch(Property::isConstant));
        return analytic
                && (media.stream().allMatch(ScalarMedium.class::isInstance)
                        || (media.size() == 1
                                && media.get(0) instanceof Elasticity solid
                                && solid.material().isIsotropic()
                                && solid.material().properties().stream().noneMatch(Property::dependsOnPosition)
                                && !layout.openings().isEmpty()
                                && layout.conditions().stream()
                                        .allMatch(entry ->
                                                entry.condition().reflection().isSymmetry())));
    }

    /** The furthest along z that can be read: on a path off the real axis, errors grow with the distance. */
    double furthest() {
        return 4 * NEPERS / depth;
    }

    Complex frequency(Complex wavenumber) {
        return wavenumber.multiply(speed).add(omega);
    }

    /** The wavenumber past which the mesh cannot follow the waves that a fast load sends out; else infinite. */
    double limit() {
        return limit;
    }

    /** The integrand is faded out towards the limit, which spreads the load over a length of about a cell. */
    double taper(Complex wavenumber) {
        return limit == Double.POSITIVE_INFINITY
                ? 1
                : Erf.erfc((Math.abs(wavenumber.getReal()) / limit - TAPER_MIDDLE) / TAPER_WIDTH) / 2;
    }

    /** The point of the path on one side of zero, 1 or -1, times that side. It meets the real axis where the frequency changes sign. */
    Complex at(int side, double real) {
        return new Complex(real, -Math.min(depth, Math.min(real, Math.abs(real - standstill(side)))));
    }

    /** Where the terms of one side have no frequency; infinite if they all have. */
    private double standstill(int side) {
        return side * speed < 0 ? omega / Math.abs(speed) : Double.POSITIVE_INFINITY;
    }

    /** The real parts at which the path bends or the integrand may, rising. */
    double[] corners(int side) {
        DoubleStream grazing = DoubleStream.of(speeds.getMax(), speeds.getMin())
                .flatMap(c -> DoubleStream.of(omega / (c - side * speed), -omega / (c + side * speed)));
        double still = standstill(side);
        return DoubleStream.concat(
                        depth > 0
                                ? DoubleStream.of(depth, still - depth, still, still + depth)
                                : DoubleStream.concat(grazing, DoubleStream.of(still)),
                        DoubleStream.of(limit))
                .filter(real -> real > (depth > 0 ? 0 : negligible) && real <= limit && Double.isFinite(real))
                .sorted()
                .distinct()
                .toArray();
    }

    /** The wavenumber up to which one side may have a wave that runs along z, so that it cannot end sooner. */
    double lastWave(int side) {
        double slowest = SURFACE * speeds.getMin();
        return Math.max(negligible, omega / Math.max(slowest - side * speed, (1 - SURFACE) * slowest));
    }
}
