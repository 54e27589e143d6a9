package dev.anechoic.elements.internal.carrier;

import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The carriers of one assembled model, by region. */
public final class Carriers {
    private final Map<Region, Carrier> byRegion = new ConcurrentHashMap<>();

    private Carriers() {}

    public static Carriers of(Layout layout) {
        return layout.remember(Carriers.class, Carriers::new);
    }

    public void put(Region region, Carrier carrier) {
        byRegion.put(region, carrier);
    }

    public Optional<Carrier> in(Region region) {
        return Optional.ofNullable(byRegion.get(region));
    }

    public Stream<Carrier> all() {
        return byRegion.values().stream();
    }
}
