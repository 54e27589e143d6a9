package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.List;

/** The pressure in a liquid without sound, ∇·(∇p / ρ) = 0. It adds mass to the structures that it touches, and keeps its volume. */
@Plugin(
        name = "incompressible",
        summary = "A meshed liquid without sound waves, which adds mass to the structures that it wets.")
public record Incompressible(
        @Option(value = "The liquid; only its density counts.", required = true)
        Fluid material) implements Physics {
    public Incompressible() {
        this(Fluid.WATER);
    }

    public static Incompressible of(double density) {
        return new Incompressible(Fluid.of(density, 1));
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(Acoustic.PRESSURE);
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Require.that(
                "physics",
                region.dimension() == assembly.ambient().dimension(),
                "can be 'incompressible' only on cells that fill their space");
        assembly.add(
                fields(assembly.ambient()),
                region.elements(),
                Acoustic.of(material).terms(assembly.ambient()).stream()
                        .filter(term -> term.factor().equals(Factor.STIFFNESS))
                        .toList());
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Acoustic.of(material).quantities(ambient).stream()
                .filter(quantity -> !quantity.name().endsWith("_pressure"))
                .toList();
    }
}
