package dev.anechoic.fem.model;

import java.util.List;
import org.hipparchus.complex.Complex;

/** The loads and incident waves that act together. */
public record LoadCase(String name, List<Load> loads, List<IncidentWave> waves) {
    /** The name of the case of sources that give none. */
    public static final String DEFAULT = "default";

    /** Nothing acting, as in a free vibration. */
    public static final LoadCase NONE = new LoadCase(DEFAULT, List.of(), List.of());

    /** The sum of the incident waves at one frequency. */
    public IncidentWave.Values incident(Complex omega) {
        List<IncidentWave.Values> parts =
                waves.stream().map(wave -> wave.at(omega)).toList();
        return (position, sums) -> {
            for (IncidentWave.Values part : parts) {
                part.addAt(position, sums);
            }
        };
    }

    /** Whether the unknowns of a region leave out the incident waves. */
    public boolean illuminates(Region region) {
        return !waves.isEmpty() && waves.get(0).regions().contains(region);
    }
}
