package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Probes far nearer to a monopole than its cell is long, against the free field and its images. */
class NearSourceTest {
    private static final double K = 5;
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(2, 1));

    private static HarmonicResult solve(Model model, double... source) {
        return Harmonic.at(K / (2 * Math.PI))
                .errorEstimate(false)
                .solve(model.order(4).region("all", FLUID).source(Monopole.at(source)));
    }

    private static Complex line(double x, double y) {
        return Bessel.hankel(0, K * Math.hypot(x, y)).value(0).multiply(new Complex(0, 0.25));
    }

    private static Complex point(double r) {
        return new Complex(0, K * r).exp().divide(4 * Math.PI * r);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 3e-3, 0.05, 0.2})
    void inAPlane(double distance) {
        HarmonicResult result =
                solve(Model.on(Disk.of(1).size(0.2).mesh()).exterior("outer", Aml.defaults()), -0.21, 0.1);
        Near.relative(result.probe("pressure", -0.21, 0.1 + distance), line(0, distance), 2e-4);
        Near.absolute(result.probe("scattered_pressure", -0.21, 0.1 + distance), 0, 0, 1e-4);
        Near.relative(
                result.probe("vy", -0.21, 0.1 + distance),
                Bessel.hankel(1, K * distance).value(1).divide(-8),
                1e-3);
        assertThat(result.log().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0.004, 1", "0.03, -1", "0.15, 1"})
    void overAWall(double height, int sign) {
        Model model = Model.on(Rectangle.of(2, 1).size(0.2).mesh())
                .boundary("ymin", sign > 0 ? new Hard() : new Soft())
                .exterior("xmin", Pml.defaults())
                .exterior("xmax", Pml.defaults())
                .exterior("ymax", Pml.defaults());
        Near.relative(
                solve(model, 0.93, height).probe("pressure", 0.935, height),
                line(0.005, 0).add(line(0.005, 2 * height).multiply(sign)),
                5e-4);
    }

    @Test
    void onTheInterfaceOfTwoFluidsItWarns() {
        Model model = Model.on(Grids.square(1, 6, (x, y) -> y > 0 ? "light" : "heavy"))
                .region("light", FLUID)
                .region("heavy", Acoustic.of(Fluid.of(7, 1)))
                .exterior("outer", Pml.defaults())
                .source(Monopole.at(0.1, 0));
        HarmonicResult result = Harmonic.at(0.3).errorEstimate(false).solve(model);
        result.probe("pressure", 0.11, 0.01);
        assertThat(result.log().warnings()).singleElement().asString().contains("border of a medium");
    }

    @Test
    void onAnAxisAndInSpace() {
        Model meridian = Model.on(Rectangle.of(1, 1).size(0.2).mesh())
                .axisymmetric()
                .exterior("xmax", Pml.defaults())
                .exterior("ymax", Pml.defaults());
        Near.relative(
                solve(meridian, 0, 0.33).probe("pressure", 0.01, 0.33),
                point(0.01).add(point(Math.hypot(0.01, 0.66))),
                1e-4);
        Model corner = Model.on(Box.of(0.8, 0.8, 0.8)
                        .divisions(4, 4, 4)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .exterior("xmax", Pml.defaults())
                .exterior("ymax", Pml.defaults())
                .exterior("zmax", Pml.defaults());
        Near.relative(
                solve(corner, 0, 0, 0).probe("pressure", 0.02, 0.01, 0.02),
                point(0.03).multiply(8),
                1e-3);
    }

    @Test
    void onSplines() {
        Model square = Model.on(Brick.of(2, 2).patches().refined(4, 30)).exterior("outer", Pml.defaults());
        Near.relative(solve(square, 0.9, 1.13).probe("pressure", 0.902, 1.13), line(0.002, 0), 2e-4);
    }

    @Test
    void onALineAndOnTheSourceItself() {
        Model duct = Model.on(Line.of(0, 2).size(0.25).mesh())
                .exterior("xmin", Sommerfeld.defaults())
                .exterior("xmax", Sommerfeld.defaults());
        Near.relative(solve(duct, 0.9).probe("pressure", 0.9), 0, 1 / (2 * K), 1e-4);
        HarmonicResult result =
                solve(Model.on(Disk.of(1).size(0.3).mesh()).exterior("outer", Aml.defaults()), 0.1, 0.2);
        Near.absolute(result.probe("scattered_pressure", 0.1, 0.2), 0, 0, 1e-3);
        assertThat(result.log().warnings()).isEmpty();
        result.probe("pressure", 0.1, 0.2);
        assertThat(result.log().warnings()).singleElement().asString().contains("on a point source");
    }
}
