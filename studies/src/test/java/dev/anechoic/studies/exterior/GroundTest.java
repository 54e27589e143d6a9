package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.LayeredGround;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers and dashpots on solids: a half-space, layered ground, and the full space about an axis. */
class GroundTest {
    private static final Elastic ROCK = Elastic.ofSpeeds(1.3, 2.6, 1.5);
    private static final Elastic SOIL = Elastic.ofSpeeds(1, 2, 1);

    private static Exterior named(String name) {
        return Objects.requireNonNull(Plugins.all(Exterior.class).get(name));
    }

    @ParameterizedTest
    @CsvSource({
        "aml, false, 1e-2",
        "pml, false, 1e-2",
        "sommerfeld, false, 0.2",
        "aml, true, 1e-2",
        "pml, true, 1e-2",
        "sommerfeld, true, 0.2"
    })
    void aStripLoadOnTheGround(String name, boolean layered, double tolerance) {
        Elastic top = layered ? SOIL : ROCK;
        Mesh mesh = Grids.of(
                Grids.even(0, 2, 8),
                Grids.even(-2, 0, 8),
                (x, y) -> y > -0.5 ? "top" : "base",
                (x, y) -> x == 0 ? "middle" : y == 0 ? "surface" : x == 2 || y == -2 ? "outer" : "");
        Property load = Property.ofPosition(x -> new Complex(Math.exp(-x[0] * x[0] / 0.09)));
        Model model = Model.on(mesh)
                .order(4)
                .region("top", PlaneStrain.of(top))
                .region("base", PlaneStrain.of(ROCK))
                .boundary("middle", Symmetry.plane())
                .exterior("outer", named(name))
                .source(new Traction("surface", List.of(Property.of(0), load), null, List.of()));
        HarmonicResult result = Harmonic.at(1).errorEstimate(false).solve(model);
        LayeredGround exact = new LayeredGround(top, 0.5, ROCK, 2 * Math.PI, 0.3);
        double worst = DoubleStream.of(0, 0.9, 1.8)
                .map(x -> result.probe("uy", x, 0)
                        .divide(exact.deflection(x))
                        .subtract(1)
                        .norm())
                .max()
                .orElseThrow();

        assertThat(worst).isLessThan(tolerance);
    }

    @ParameterizedTest
    @CsvSource({"aml, 1e-3", "pml, 1e-3", "sommerfeld, 0.1"})
    void aPulsatingCavityAboutAnAxis(String name, double tolerance) {
        Model model = Model.on(Annulus.of(1, 3)
                        .angles(-90, 90)
                        .size(0.6)
                        .geometryOrder(4)
                        .mesh())
                .order(5)
                .axisymmetric()
                .region("all", Solid.of(SOIL))
                .exterior("outer", named(name))
                .source(Traction.pressure("inner", 1));
        // u = A h₁(kr), and the stress at the wall is A [4 k h₀ - 4 h₁] = -1 for these speeds.
        ComplexOrders wall = Bessel.sphericalHankel(1, Math.PI);
        Complex exact = Bessel.sphericalHankel(1, 2 * Math.PI)
                .value(1)
                .divide(wall.value(1).subtract(wall.value(0).multiply(Math.PI)).multiply(4));
        Near.relative(
                Harmonic.at(1)
                        .errorEstimate(false)
                        .solve(model)
                        .probe("ux", 1.2, 1.6)
                        .divide(0.6),
                exact,
                tolerance);
    }
}
