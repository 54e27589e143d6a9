package dev.anechoic.elements.internal.carrier;

import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The carriers of one assembled model, by region. */
public final class LoadCarriers {
    private final Map<Region, LoadCarrier> byRegion = new ConcurrentHashMap<>();

    private LoadCarriers() {}

    public static LoadCarriers of(Layout layout) {
        return layout.remember(LoadCarriers.class, LoadCarriers::new);
    }

    public void put(Region region, LoadCarrier carrier) {
        byRegion.put(region, carrier);
    }

    public Optional<LoadCarrier> in(Region region) {
        return Optional.ofNullable(byRegion.get(region));
    }

    public Stream<LoadCarrier> all() {
        return byRegion.values().stream();
    }
}
