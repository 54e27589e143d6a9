package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.TimedLoad;
import java.util.function.BiConsumer;
import org.hipparchus.complex.Complex;

/** A load along a member. It gives nodal loads, and stays in its case for the field inside the member. */
public record MemberLoad(Member member, BiConsumer<SpanLoads, Complex> loading) implements Load {
    /** All that a case puts on a member. */
    public static SpanLoads on(Member member, LoadCase loadCase, Complex omega) {
        SpanLoads loads = new SpanLoads(1);
        for (Load load : loadCase.loads()) {
            if (untimed(load) instanceof MemberLoad own && own.member.equals(member)) {
                own.loading.accept(loads, omega);
            }
        }
        return loads;
    }

    /** Whether a load of a case lies along an exact member. */
    public static boolean isOnExactMember(Load load) {
        return untimed(load) instanceof MemberLoad own && own.member.isExact();
    }

    private static Load untimed(Load load) {
        return load instanceof TimedLoad timed ? timed.load() : load;
    }

    @Override
    public void addTo(LoadVector vector, Complex omega) {
        SpanLoads loads = new SpanLoads(1);
        loading.accept(loads, omega);
        member.load(loads, omega, vector.forces());
    }
}
