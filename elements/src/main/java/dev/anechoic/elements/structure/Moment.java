package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Force} that is only a moment. */
@Plugin(name = "moment", summary = "A moment on a rigid group, or at a point of a structure with rotations.")
public record Moment(
        @Option(value = "Where it acts.", unit = "m") double @Nullable [] at,

        @Option("A rigid group, or a group of points that each take it, in place of 'at'.") @Nullable
        String group,

        @Option(value = "Its components about x, y and z.", unit = "N·m", required = true)
        List<Property> value)
        implements Source.Point, FollowsWavenumber {
    public Moment() {
        this(null, null, List.of());
    }

    public static Moment on(String group, double... components) {
        return new Moment(null, group, ForceAndMoment.constants(components));
    }

    @Override
    public void addTo(Assembly assembly) {
        new Force(at, group, List.of(), value).addTo(assembly);
    }
}
