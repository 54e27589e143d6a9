package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.carrier.LoadCarriers;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import java.util.List;
import java.util.OptionalDouble;

/** A record of a member's options. It leaves the work to its law, whose types are no part of the API. */
interface Delegating extends Physics {
    @Override
    default List<Field> fields(Ambient ambient) {
        return lawOf(this).fields(ambient);
    }

    @Override
    default void addTo(Region region, Assembly assembly) {
        MemberPhysics law = lawOf(this);
        LoadCarriers.of(assembly.layout()).put(region, law);
        law.addTo(region, assembly);
        Junctions.check(assembly);
    }

    @Override
    default List<Quantity> quantities(Ambient ambient) {
        return lawOf(this).quantities(ambient);
    }

    @Override
    default int drawingOrder() {
        return lawOf(this).drawingOrder();
    }

    @Override
    default OptionalDouble wavelength(double[] position, double omega) {
        return lawOf(this).wavelength(position, omega);
    }

    private static MemberPhysics lawOf(Physics options) {
        if (options instanceof Bar bar) {
            return bar.new Law();
        }
        if (options instanceof Beam beam) {
            return beam.new Law();
        }
        if (options instanceof Shaft shaft) {
            return shaft.new Law();
        }
        if (options instanceof TautString string) {
            return string.new Law();
        }
        return options instanceof PlateStrip strip
                ? strip.new Law()
                : ShellOfRevolution.of(options).orElseThrow();
    }
}
