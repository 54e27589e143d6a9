package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vibrating walls, ducts and point sources against closed forms. */
class RadiationTest {
    private static final double DENSITY = 1.3;
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(DENSITY, 1));

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 2, 7})
    void aBaffledPistonHasItsPressureAndImpedance(double k) {
        Mesh mesh = Disk.of(1.5)
                .angles(0, 90)
                .divisions(12)
                .cells(Shape.TRIANGLE)
                .geometryOrder(3)
                .mesh();
        Model model = Model.on(mesh)
                .order(4)
                .axisymmetric()
                .region("all", FLUID)
                .exterior("outer", Aml.defaults())
                .boundary("start", Velocity.of(Property.ofPosition(x -> new Complex(x[0] < 1 ? 1 : 0))));
        Response response = Harmonic.at(k / (2 * Math.PI)).solve(model).response();
        for (double height : new double[] {0.3, 1, 4, 30}) {
            Complex exact = new Complex(0, k * height)
                    .exp()
                    .subtract(new Complex(0, k * Math.hypot(1, height)).exp())
                    .multiply(DENSITY);
            assertThat(response.probe("pressure", 0, height).subtract(exact).norm())
                    .isLessThan(5e-3 * exact.norm());
        }
        // Z / ρc = 1 - J₁(2ka) / ka - i H₁(2ka) / ka, with Struve's function from its integral.
        QuadratureRule rule = Gauss.rule(Shape.LINE, 40);
        Complex force = Complex.ZERO;
        double struve = 0;
        for (int q = 0; q < rule.size(); q++) {
            double t = rule.point(q)[0];
            force = force.add(response.probe("pressure", t, 0).multiply(2 * t * rule.weight(q)));
            struve += 2
                    * k
                    * rule.weight(q)
                    * Math.sin(2 * k * Math.cos(t * Math.PI / 2))
                    * Math.pow(Math.sin(t * Math.PI / 2), 2);
        }
        Complex impedance = new Complex(1 - Bessel.j(1, 2 * k).value(1) / k, -struve / k).multiply(DENSITY);
        assertThat(force.getReal()).isCloseTo(impedance.getReal(), withinPercentage(0.5));
        assertThat(force.getImaginary()).isCloseTo(impedance.getImaginary(), withinPercentage(0.5));
        assertThat(response.power()).isCloseTo(impedance.getReal() * Math.PI / 2, withinPercentage(0.5));
    }

    @Test
    void aPulsatingSphereIsExactWithTheCurvatureTerm() {
        double k = 1.2;
        Model model = Model.on(SphericalShell.of(1, 1.5)
                        .part(SphericalShell.Part.OCTANT)
                        .size(0.2)
                        .geometryOrder(3)
                        .mesh())
                .order(3)
                .region("all", FLUID)
                .boundary("inner", Velocity.of(1));
        Complex exact = new Complex(0, -k * DENSITY).divide(new Complex(1, -k));
        Response curved = Harmonic.at(k / (2 * Math.PI))
                .solve(model.exterior("outer", Sommerfeld.defaults()))
                .response();
        Response flat = Harmonic.at(k / (2 * Math.PI))
                .solve(model.exterior("outer", new Sommerfeld(false)))
                .response();
        assertThat(curved.average("pressure", "inner").subtract(exact).norm()).isLessThan(3e-3 * exact.norm());
        assertThat(flat.average("pressure", "inner").subtract(exact).norm()).isGreaterThan(0.1 * exact.norm());
    }

    @Test
    void aLossyDuctWithAnImpedanceEndHasItsStandingWave() {
        Complex impedance = new Complex(2, -1);
        Model model = Model.on(Rectangle.of(1, 0.2).size(0.1).mesh())
                .order(5)
                .region("all", Acoustic.of(Fluid.of(DENSITY, 1).lossFactor(0.1)))
                .boundary("xmin", Pressure.of(1))
                .boundary("xmax", Impedance.of(impedance));
        Response response = Harmonic.at(1).solve(model).response();
        Complex speed = new Complex(1, -0.1).sqrt();
        Complex ik = new Complex(0, 2 * Math.PI).divide(speed);
        Complex reflection = impedance.subtract(speed.multiply(DENSITY)).divide(impedance.add(speed.multiply(DENSITY)));
        DoubleFunction<Complex> shape =
                x -> ik.multiply(x - 1).exp().add(ik.multiply(1 - x).exp().multiply(reflection));
        assertThat(Errors.scattered(response, x -> shape.apply(x[0]).divide(shape.apply(0))))
                .isLessThan(1e-6);
        assertThat(response.probe("pressure", 1, 0.1)
                        .divide(response.probe("vx", 1, 0.1))
                        .subtract(impedance)
                        .norm())
                .isLessThan(1e-4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLinerGoesOnAlongTheLayer(boolean automatic) {
        // cos(βy) exp(iαx) is a mode if β tan β = -iωρ / Z at the wall y = 1.
        double k = 3;
        Complex across = new Complex(0.9, -0.3);
        Complex along = new Complex(k * k).subtract(across.square()).sqrt();
        Function<double[], Complex> mode = x -> across.multiply(x[1])
                .cos()
                .multiply(along.multiplyPlusI().multiply(x[0]).exp());
        Model model = Model.on(Rectangle.of(1, 1).size(0.2).mesh())
                .order(5)
                .region("all", FLUID)
                .boundary("xmin", new Pressure(Property.ofPosition(mode)))
                .boundary("ymax", Impedance.of(new Complex(0, -k * DENSITY).divide(across.multiply(across.tan()))))
                .exterior("xmax", automatic ? Aml.defaults() : Pml.defaults());
        assertThat(Errors.scattered(Harmonic.at(k / (2 * Math.PI)).solve(model).response(), mode))
                .isLessThan(1e-5);
    }

    @Test
    void aMonopoleInASquareKeepsItsSymmetryAndItsFreeField() {
        double k = 6;
        Model model = Model.on(Rectangle.between(new double[] {-1, -1}, new double[] {1, 1})
                        .divisions(10, 10)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(5)
                .region("all", FLUID)
                .exterior("outer", Aml.defaults())
                .source(Monopole.at(0, 0));
        Response response = Harmonic.at(k / (2 * Math.PI)).solve(model).response();
        Complex value = response.probe("pressure", 0.7, 0.3);
        assertThat(response.probe("pressure", -0.3, 0.7).subtract(value).norm()).isLessThan(1e-9);
        assertThat(response.probe("pressure", 0.7, -0.3).subtract(value).norm()).isLessThan(1e-9);
        Function<double[], Complex> free =
                x -> Bessel.hankel(0, k * Vectors.norm(x)).value(0).multiply(new Complex(0, 0.25));
        assertThat(Errors.over(Errors.circle(1.2, 16), x -> response.probe("pressure", x), free))
                .isLessThan(1e-4);
    }

    @Test
    void eachCaseHasItsOwnSources() {
        Model model = Model.on(Line.of(0, 1).divisions(8).mesh())
                .order(6)
                .region("all", FLUID)
                .exterior("xmax", Aml.defaults())
                .boundary("xmin", Velocity.of(1), "piston")
                .source(Monopole.at(0).amplitude(2), "point")
                .source(Monopole.at(0), "point");
        HarmonicResult result = Harmonic.at(1).solve(model);
        assertThat(result.response(1, "piston")
                        .probe("pressure", 1)
                        .subtract(DENSITY)
                        .norm())
                .isLessThan(1e-6);
        assertThat(result.response(1, "point")
                        .probe("pressure", 1)
                        .subtract(new Complex(0, 3 / (2 * Math.PI)))
                        .norm())
                .isLessThan(1e-6);
    }
}
