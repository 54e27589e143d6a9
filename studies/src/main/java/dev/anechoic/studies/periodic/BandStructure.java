package dev.anechoic.studies.periodic;

import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Solution;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;

/** The bands at some points of the zone, and the gaps between them. */
public record BandStructure(List<Point> points, List<Gap> gaps, int unknowns, Log log) {
    /** The frequencies at a point, counted from zero, in Hz. */
    public double[] frequencies(int point) {
        return points.get(point).waves.stream()
                .mapToDouble(wave -> wave.frequency.getReal())
                .toArray();
    }

    /** The gaps that hold at every point. */
    public List<Gap> completeGaps() {
        return gaps.stream().filter(gap -> gap.along.equals(Gap.COMPLETE)).toList();
    }

    /**
     * One wavevector with its waves, by rising frequency.
     *
     * @param fractions of the reciprocal vectors
     * @param wavevector in rad/m
     * @param label its name, or an empty string
     */
    public record Point(double[] fractions, double[] wavevector, String label, List<Wave> waves) {}

    /**
     * One Bloch wave.
     *
     * @param frequency in Hz; complex if the cell has losses
     * @param groupVelocity in m/s; where bands touch, their mean
     * @param residual that of the sparse eigenproblem; zero on a reduced basis, where none is measured
     * @param shape gives its field, with a peak of one; kept only at named points and at points given one by one
     */
    public record Wave(
            Complex frequency, double[] groupVelocity, double residual, Optional<Supplier<Solution>> shape) {}

    /**
     * Frequencies, in Hz, that no wave has.
     *
     * @param along {@link #COMPLETE}, or the leg of the path on which it holds, such as {@code G-X}
     * @param aboveBand the band under it, counted from 1
     */
    public record Gap(String along, int aboveBand, double from, double to) {
        /** A gap at every point that was solved. */
        public static final String COMPLETE = "complete";
    }
}
