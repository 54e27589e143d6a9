package dev.anechoic.elements.acoustic;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.BoundaryCondition;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A wall of which only the absorption coefficient is known. It is given the real impedance above ρc that absorbs as much. */
@Plugin(name = "absorbing", summary = "A wall of a fluid that is given by its absorption coefficient.")
public record Absorbing(
        @Option(value = "The share of the incident power that it absorbs.", required = true)
        Property coefficient,

        @Option("How that was measured: at normal incidence in a tube, or in the diffuse field of a room.")
        Incidence incidence,

        @Option(FluidWalls.FLUID) @Nullable Fluid fluid)
        implements BoundaryCondition {
    /** The admittance, over that of the fluid, at which a diffuse field is absorbed most. */
    private static final double BEST_ADMITTANCE = 0.6382;

    private static final double MOST_DIFFUSE = diffuseAbsorption(BEST_ADMITTANCE);
    private static final int MOST_EVALUATIONS = 200;

    public Absorbing {
        if (coefficient.isConstant()) {
            checked(coefficient.at(new double[3], Complex.ZERO), incidence);
        }
    }

    public Absorbing() {
        this(Property.of(1), Incidence.NORMAL, null);
    }

    public static Absorbing of(double coefficient, Incidence incidence) {
        return new Absorbing(Property.of(coefficient), incidence, null);
    }

    public Absorbing fluid(Fluid given) {
        return Options.with(this, "fluid", given);
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        FluidWalls.addTerms(this, boundary, assembly);
        double[] place = boundary.elements().get(0).centre();
        Ranges.check(
                assembly,
                this,
                boundary.name(),
                frequency -> incidence == Incidence.DIFFUSE
                                && coefficient
                                                .at(place, new Complex(2 * Math.PI * frequency))
                                                .getReal()
                                        > MOST_DIFFUSE
                        ? Optional.of(
                                "no locally reacting wall absorbs more than 0.951 of a diffuse field, so that is taken")
                        : Optional.empty());
    }

    @Override
    public BoundaryCondition beside(Physics physics) {
        return fluid == null ? new Absorbing(coefficient, incidence, FluidWalls.fluidOf(physics)) : this;
    }

    @Override
    public List<WeakTerm> terms(Ambient ambient) {
        Fluid own = Objects.requireNonNullElse(fluid, Fluid.AIR);
        return List.of(WeakTerm.of(
                Factor.DAMPING,
                (point, form) -> form.addMass(own.mediumAt(point.position(), point.omega())
                        .impedance()
                        .reciprocal()
                        .multiply(admittance(checked(coefficient.at(point), incidence)))),
                Stream.concat(Stream.of(coefficient), own.properties().stream()).toArray(Property[]::new)));
    }

    @Override
    public boolean partsFluid() {
        return true;
    }

    /** ρc/Z. */
    private double admittance(double absorbed) {
        if (incidence == Incidence.NORMAL) {
            double reflection = Math.sqrt(1 - absorbed);
            return (1 - reflection) / (1 + reflection);
        }
        return absorbed >= MOST_DIFFUSE
                ? BEST_ADMITTANCE
                : new BrentSolver(1e-12)
                        .solve(MOST_EVALUATIONS, b -> diffuseAbsorption(b) - absorbed, 0, BEST_ADMITTANCE);
    }

    /** Paris's integral for a real admittance b: 8b [1 + b/(1 + b) - 2b ln(1 + 1/b)]. */
    private static double diffuseAbsorption(double b) {
        return b == 0 ? 0 : 8 * b * (1 + b / (1 + b) - 2 * b * Math.log1p(1 / b));
    }

    /** Rooms measure coefficients somewhat above 1, by the diffraction at a sample's edges. */
    private static double checked(Complex value, Incidence incidence) {
        if (value.getImaginary() != 0
                || value.getReal() < 0
                || value.getReal() > (incidence == Incidence.DIFFUSE ? 1.5 : 1)) {
            throw InputException.of(
                            "'coefficient' must be a real share from 0 to 1, but is %s.", Text.number(value.getReal()))
                    .under("coefficient");
        }
        return value.getReal();
    }

    /** The field in which a coefficient was measured. */
    public enum Incidence {
        NORMAL,
        DIFFUSE
    }
}
