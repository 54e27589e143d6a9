package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A load spread over a group: per unit length of lines, area of faces, or volume of cells. */
@Plugin(name = "traction", summary = "A load spread over lines, faces or cells of a structure.")
public record Traction(
        @Option(value = "The group that it loads.", required = true)
        String group,

        @Option(value = "Its components along x, y and z, per unit of the group.", unit = "Pa")
        List<Property> value,

        @Option(value = "A pressure that pushes on faces, against their outward normal.", unit = "Pa") @Nullable
        Property pressure,

        @Option(value = "The moments about x, y and z, per unit of the group.", unit = "N")
        List<Property> moment)
        implements Source, FollowsWavenumber {
    public Traction {
        value = List.copyOf(value);
        moment = List.copyOf(moment);
    }

    public Traction() {
        this("all", List.of(), null, List.of());
    }

    public static Traction on(String group, double... components) {
        return new Traction(group, ForceAndMoment.constants(components), null, List.of());
    }

    public static Traction pressure(String group, double pressure) {
        return new Traction(group, List.of(), Property.of(pressure), List.of());
    }

    public Traction value(List<Property> values) {
        return Options.with(this, "value", values);
    }

    public Traction moment(List<Property> values) {
        return Options.with(this, "moment", values);
    }

    @Override
    public void addTo(Assembly assembly) {
        Mesh mesh = assembly.space().mesh();
        List<Element> elements = CarriedLoads.spread(
                assembly,
                mesh.group(group, mesh.dimension() - 1).cells(),
                assembly.layout().boundary(group).elements(),
                new ForceAndMoment(value, moment, pressure));
        if (elements.isEmpty()) {
            return;
        }
        Require.that(
                "pressure",
                pressure == null
                        || elements.get(0).shape().dimension()
                                == assembly.ambient().dimension() - 1,
                "needs a group of faces, which have a normal; give 'value' instead");
        new ForceAndMoment(value, moment, pressure).addTo(assembly, elements);
    }
}
