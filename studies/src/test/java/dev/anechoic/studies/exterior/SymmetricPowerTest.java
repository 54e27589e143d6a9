package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.boundaries.thinlayer.ThinLayer;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.form.Property;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The power of a body that is modelled in part is that of the whole. */
class SymmetricPowerTest {
    private static final double RADIUS = 0.3;
    private static final double K = 3;
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 1));

    private static double power(Model model) {
        return Harmonic.at(K / (2 * Math.PI))
                .errorEstimate(false)
                .solve(model)
                .response()
                .power();
    }

    private static Model sector(double from, double to) {
        return Model.on(Annulus.of(RADIUS, 0.6)
                        .angles(from, to)
                        .size(0.15)
                        .geometryOrder(4)
                        .mesh())
                .order(4)
                .region("all", FLUID)
                .boundary("inner", new Pressure(Property.of(1)))
                .exterior("outer", Aml.defaults());
    }

    /** A unit pressure on a cylinder radiates 2 / (ωρ |H₀(ka)|²). */
    @ParameterizedTest
    @ValueSource(doubles = {180, 90, 30})
    void aSectorOfACylinder(double degrees) {
        double whole = 2 / (K * Math.pow(Bessel.hankel(0, K * RADIUS).value(0).norm(), 2));
        Model sector = sector(0, degrees);
        assertThat(power(sector.boundary("start", Symmetry.plane()).boundary("end", Symmetry.plane())))
                .isCloseTo(whole, withinPercentage(0.02));
        assertThat(power(sector)).as("between hard walls").isCloseTo(whole * degrees / 360, withinPercentage(0.02));
    }

    /** On a sphere it radiates 2πa² / (ρc). The axis is no plane. */
    @Test
    void halfAMeridian() {
        assertThat(power(sector(0, 90)
                        .axisymmetric()
                        .boundary("start", Symmetry.plane())
                        .boundary("end", Symmetry.plane())))
                .isCloseTo(2 * Math.PI * RADIUS * RADIUS, withinPercentage(0.02));
    }

    /** A unit plane wave carries its width over 2ρc, and none of it comes back. */
    @Test
    void halfADuct() {
        Model duct = Model.on(Rectangle.of(1, 0.25).divisions(5, 1).mesh())
                .order(5)
                .region("all", FLUID)
                .boundary("ymin", Symmetry.plane())
                .exterior("xmin", HardyPort.defaults())
                .exterior("xmax", ThinLayer.defaults())
                .source(PortMode.of("xmin", 1));
        assertThat(power(duct)).isCloseTo(0.25, withinPercentage(0.01));
    }
}
