package dev.anechoic.fem.model;

import dev.anechoic.fem.space.Ambient;

/**
 * A physics, an exterior or an attachment that stays right where fields have an {@link Ambient#wavenumber wavenumber}, as
 * any does that is only weak forms. A source that has it gives its own share to each term of a sum. Others are refused there.
 */
public interface FollowsWavenumber {
    /** Whether it does so in this ambient. */
    default boolean follows(Ambient ambient) {
        return true;
    }
}
