package dev.anechoic.fem.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;

/** A load with the signal that it follows in time. At a frequency it is the load alone. */
public record TimedLoad(Load load, Signal signal) implements Load {
    /** Some loads by their signals, with those that have none under an empty key. */
    public static Map<Optional<Signal>, List<Load>> bySignal(List<Load> loads) {
        return loads.stream()
                .collect(Collectors.groupingBy(
                        load -> load instanceof TimedLoad timed ? Optional.of(timed.signal) : Optional.empty(),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    @Override
    public void addTo(LoadVector vector, Complex omega) {
        load.addTo(vector, omega);
    }
}
