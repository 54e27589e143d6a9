package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Unknowns;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** The members of one assembled model, by cell, and the stretches that they have lately needed. */
public final class MemberRegistry {
    /** Where a span is cut in two. No simple support makes a mode of the whole coincide with one of a clamped part. */
    private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

    private static final long MOST_DOUBLES_KEPT = 4_000_000;

    private final Map<Integer, List<Member>> byCell = new TreeMap<>();
    private final Map<Key, DynamicStiffness> stretches = new ConcurrentHashMap<>();
    private final AtomicLong kept = new AtomicLong();

    private MemberRegistry() {}

    public static MemberRegistry of(Layout layout) {
        return layout.remember(MemberRegistry.class, MemberRegistry::new);
    }

    /** The members of a cell: one, or one for each harmonic. */
    public List<Member> in(int cell) {
        return byCell.getOrDefault(cell, List.of());
    }

    public List<Member> all() {
        return byCell.values().stream().flatMap(List::stream).toList();
    }

    public void put(int cell, List<Member> members) {
        byCell.put(cell, members);
    }

    /** A member with static shape functions between its stations. */
    public Member ordinary(MemberEquations equations, MemberAxis axis, CrossSection section, List<Station> stations) {
        return new Member(equations, axis, section, stations, false, this);
    }

    /** An exact member. Each span gains a station, so that no mode of the model hides in a pole of its stiffness. */
    public Member exact(
            MemberEquations equations, MemberAxis axis, CrossSection section, List<Station> given, Unknowns unknowns) {
        List<Station> stations = new ArrayList<>(given.subList(0, 1));
        for (int i = 1; i < given.size(); i++) {
            double from = given.get(i - 1).x();
            stations.add(Station.local(
                    from + GOLDEN * (given.get(i).x() - from), unknowns.extra(equations.size()), equations.size()));
            stations.add(given.get(i));
        }
        return new Member(equations, axis, section, stations, true, this);
    }

    /** Equal spans of uniform members share a stretch; their lengths may differ by rounding. */
    DynamicStiffness stretch(MemberEquations equations, double from, double to, TimeDerivatives rates) {
        Key key = new Key(
                equations,
                equations.isUniform() ? 0 : from,
                Double.longBitsToDouble((Double.doubleToLongBits(to - from) + 64) & -128L),
                rates);
        DynamicStiffness stretch = stretches.get(key);
        if (stretch == null) {
            stretch = DynamicStiffness.of(equations, key.from, key.length, rates);
            if (kept.addAndGet(stretch.weight()) > MOST_DOUBLES_KEPT) {
                stretches.clear();
                kept.set(0);
            }
            stretches.put(key, stretch);
        }
        return stretch;
    }

    private record Key(MemberEquations equations, double from, double length, TimeDerivatives rates) {}
}
