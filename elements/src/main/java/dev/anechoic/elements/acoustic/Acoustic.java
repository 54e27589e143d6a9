package dev.anechoic.elements.acoustic;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The pressure in a fluid: ∇·(∇p / ρ) + ω² p / (ρ c²) = 0. */
@Plugin(name = "acoustic", summary = "Sound pressure in a fluid, in 1D, 2D, 3D or axisymmetric form.")
public record Acoustic(
        @Option(value = "The fluid.", required = true) Fluid material) implements ScalarMedium {
    /** The field of every acoustic region. */
    public static final Field PRESSURE = new Field("pressure", 1, true);

    public Acoustic() {
        this(Fluid.AIR);
    }

    public static Acoustic of(Fluid fluid) {
        return new Acoustic(fluid);
    }

    @Override
    public Field field(Ambient ambient) {
        return PRESSURE;
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        material.model().ifPresent(model -> Ranges.check(assembly, model, region.name(), model::doubtAt));
        if (region.dimension() == assembly.ambient().dimension() && SealedCavities.areSmall(assembly)) {
            SealedCavities.add(this, region, assembly);
        } else {
            ScalarMedium.super.addTo(region, assembly);
        }
    }

    @Override
    public Complex conductance(double[] position, Complex omega) {
        return material.densityAt(position, omega).reciprocal();
    }

    @Override
    public Complex speed(double[] position, Complex omega) {
        return material.speedAt(position, omega);
    }

    @Override
    public List<Property> properties() {
        return material.properties();
    }

    @Override
    public double powerFactor(double omega) {
        return 0.5 / omega;
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return List.of(
                Quantity.of("pressure", "Pa", point -> point.value(PRESSURE, 0)).shown(),
                Quantity.of("scattered_pressure", "Pa", point -> point.scattered(PRESSURE))
                        .shown(),
                Quantity.of(
                        "incident_pressure",
                        "Pa",
                        point -> point.value(PRESSURE, 0).subtract(point.scattered(PRESSURE))),
                velocity("vx", 0),
                velocity("vy", 1),
                velocity("vz", 2));
    }

    /** v = ∇p / (iωρ). */
    private Quantity velocity(String name, int axis) {
        return Quantity.of(
                name,
                "m/s",
                point -> point.derivative(SealedCavities.gradientField(point), 0, axis)
                        .multiply(conductance(point.position(), point.omega()))
                        .divide(point.omega().multiplyPlusI()));
    }
}
