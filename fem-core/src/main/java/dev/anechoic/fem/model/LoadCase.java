package dev.anechoic.fem.model;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The loads and incident waves that act together.
 *
 * @param direct the free fields of sources inside the mesh: part of the unknowns, but not of the scattered field
 */
public record LoadCase(String name, List<Load> loads, List<IncidentWave> waves, List<IncidentWave> direct) {
    /** The name of the case of sources that give none. */
    public static final String DEFAULT = "default";

    /** Nothing acting, as in a free vibration. */
    public static final LoadCase NONE = new LoadCase(DEFAULT, List.of(), List.of(), List.of());

    /** The sum of the incident waves at one frequency. */
    public IncidentWave.Values incident(Complex omega) {
        return IncidentWave.Values.sum(
                waves.stream().map(wave -> wave.at(omega)).toList());
    }

    /** The sum of the direct fields at a point. */
    public Complex directAt(double[] position, Complex omega) {
        double[] sums = new double[8];
        direct.forEach(wave -> wave.at(omega).addAt(position, sums));
        return new Complex(sums[0], sums[1]);
    }

    /** Whether the unknowns of a region leave out the incident waves. */
    public boolean illuminates(Region region) {
        return !waves.isEmpty() && waves.get(0).regions().contains(region);
    }

    /** The same for one of its cells. */
    public boolean illuminates(Region region, int cell) {
        return illuminates(region) && waves.get(0).crosses(cell);
    }
}
