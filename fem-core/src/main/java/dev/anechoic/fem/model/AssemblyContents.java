package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that the views of one {@link Assembly} have collected. */
final class AssemblyContents {
    final Layout layout;
    final Band band;
    final Log log;
    final Unknowns unknowns;
    final Constraints constraints = new Constraints();
    final List<Term> terms = new ArrayList<>();
    final List<WeakForm> forms = new ArrayList<>();
    final List<Load> commonLoads = new ArrayList<>();
    final Set<Term> termsOfForms = new HashSet<>();
    final Map<Origin, TimeStretch> stretchings = new HashMap<>();
    /** The signal that loads follow while they are being added. */
    @Nullable
    Signal signal;

    final Set<Validity> validities = new CopyOnWriteArraySet<>(Set.of(Validity.SOUND));
    final List<LoadCase> timedWaves = new ArrayList<>();
    final List<Gauge> gauges = new ArrayList<>();
    final List<Consumer<Solution>> inspections = new ArrayList<>();
    final List<Element> grown = new ArrayList<>();
    private final Map<String, LoadCase> cases = new LinkedHashMap<>();

    AssemblyContents(Layout layout, Band band, Log log) {
        this.layout = layout;
        this.band = band;
        this.log = log;
        unknowns = new Unknowns(layout.space().nodeCount());
        for (Region region : layout.regions()) {
            try {
                for (Field field : region.physics().fields(layout.space().ambient())) {
                    unknowns.allocate(field, region.nodes());
                }
            } catch (InputException e) {
                throw e.under("regions", region.name());
            }
        }
        // A meshed layer gets its unknowns now, so that conditions can reach into it.
        Space space = layout.space();
        for (Opening opening : layout.openings()) {
            opening.exterior().meshedRegion().ifPresent(group -> {
                int[] nodes =
                        Element.nodesOf(space.elements(space.mesh().group(group).cells()));
                for (Region region : layout.regionsOn(opening.boundary())) {
                    region.physics().fields(space.ambient()).forEach(field -> unknowns.allocate(field, nodes));
                }
            });
        }
    }

    /** The case of this name, to add to. */
    LoadCase loadCase(String name) {
        return cases.computeIfAbsent(
                name, unused -> new LoadCase(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }

    /** A copy of the loads and the incident waves that a case has of its own. */
    LoadCase soFar(@Nullable String name) {
        LoadCase own = cases.getOrDefault(name, LoadCase.NONE);
        return new LoadCase(own.name(), List.copyOf(own.loads()), List.copyOf(own.waves()), List.of());
    }

    /** Keeps the incident waves that a case has gained, with the loads that came with them. */
    void noteTimedWaves(LoadCase before, LoadCase after) {
        if (after.waves().size() > before.waves().size()) {
            timedWaves.add(new LoadCase(
                    after.name(),
                    after.loads().subList(before.loads().size(), after.loads().size()),
                    after.waves().subList(before.waves().size(), after.waves().size()),
                    List.of()));
        }
    }

    /** The cases in the order that they were named, each with the loads that act in all. */
    List<LoadCase> cases() {
        if (cases.isEmpty() && !commonLoads.isEmpty()) {
            loadCase(LoadCase.DEFAULT);
        }
        return cases.values().stream()
                .map(own -> new LoadCase(
                        own.name(),
                        Stream.concat(commonLoads.stream(), own.loads().stream())
                                .toList(),
                        List.copyOf(own.waves()),
                        List.copyOf(own.direct())))
                .toList();
    }
}
