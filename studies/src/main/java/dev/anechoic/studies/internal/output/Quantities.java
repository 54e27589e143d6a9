package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Optional;

/** Finds quantities by name among those of a model's regions. */
public final class Quantities {
    private Quantities() {}

    public static Optional<Quantity> of(Layout layout, Region region, String name) {
        return region.physics().quantities(layout.space().ambient()).stream()
                .filter(quantity -> quantity.name().equals(name))
                .findFirst();
    }

    /** Refuses a name that no region knows. */
    public static void require(Layout layout, String name) {
        List<String> known = layout.regions().stream()
                .flatMap(region -> region.physics().quantities(layout.space().ambient()).stream())
                .map(Quantity::name)
                .distinct()
                .toList();
        Require.among("quantity", List.of(name), known, "quantities");
    }

    /** The names given, or if there are none, the region's first quantity with the rest of its vector. */
    public static List<String> orDefault(List<String> names, Layout layout, Region region) {
        List<Quantity> all = region.physics().quantities(layout.space().ambient());
        return !names.isEmpty()
                ? names
                : all.stream()
                        .filter(quantity -> quantity.equals(all.get(0))
                                || (!quantity.array().isEmpty()
                                        && quantity.array().equals(all.get(0).array())))
                        .map(Quantity::name)
                        .toList();
    }
}
