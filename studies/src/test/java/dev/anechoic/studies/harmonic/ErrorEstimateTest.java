package dev.anechoic.studies.harmonic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.periodic.PeriodicAbc;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Meshes;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The estimate is between half and three times the true error, on good and on bad models. */
class ErrorEstimateTest {
    private static final Exterior LAYER = Aml.defaults();
    private static final Exterior FIRST_ORDER = Sommerfeld.defaults();

    @Tag("validation")
    @Test
    void itFollowsTheTrueErrorOnGoodAndBadModels() {
        List<Trial.Outcome> outcomes = Stream.of(meshes(), exteriors(), others(), unusualMedia())
                .flatMap(List::stream)
                .map(Trial::run)
                .toList();
        outcomes.forEach(System.out::println);
        assertThat(outcomes).allMatch(outcome -> outcome.ratio() > 0.5 && outcome.ratio() < 3);
    }

    @Test
    void itBlamesTheRightPartAndNamesTheCure() {
        Trial.Outcome close =
                Trial.ofField("close", Trial.disk(1.3, 0.2, 4, FIRST_ORDER), 4).run();
        assertThat(close.ratio()).isBetween(0.5, 3.0);
        assertThat(close.results().summary().get("error_advice").toString()).contains("exterior", "aml");
        Trial.Outcome coarse =
                Trial.ofField("coarse", Trial.disk(1.6, 0.3, 2, LAYER), 5).run();
        assertThat(coarse.ratio()).isBetween(0.5, 3.0);
        assertThat(coarse.results().summary().get("error_advice").toString()).contains("raise 'order' to 3");
    }

    @Test
    void itSeesThatALayerFailsOnABackwardWave() {
        Trial.Outcome outcome = unusualMedia().get(0).run();
        assertThat(outcome.error()).isGreaterThan(0.5);
        assertThat(outcome.ratio()).isBetween(0.5, 3.0);
    }

    @Test
    void aStepInAPropertyIsJudgedAsTheBorderOfTwoRegionsIs() {
        Mesh halves = Meshes.grouped(Rectangle.of(1, 0.25).divisions(4, 1).mesh(), x -> x[0] < 0.5 ? "light" : "heavy");
        Model duct = Model.on(halves).order(5).boundary("xmin", Velocity.of(1));
        Property density = Property.ofPosition(x -> new Complex(x[0] < 0.5 ? 1 : 3));
        double[] estimates = Stream.of(
                        duct.region("all", Acoustic.of(new Fluid(density, Property.of(1), Property.of(0)))),
                        duct.region("light", Acoustic.of(Fluid.of(1, 1))).region("heavy", Acoustic.of(Fluid.of(3, 1))))
                .mapToDouble(model -> Harmonic.at(1.2)
                        .solve(model)
                        .errorEstimate()
                        .orElseThrow()
                        .total())
                .toArray();
        assertThat(estimates[0] / estimates[1]).isBetween(0.9, 1.1);
        assertThat(estimates[0]).isLessThan(1e-3);
    }

    @Test
    void itCanBeTurnedOff() {
        assertThat(Harmonic.at(0.5)
                        .errorEstimate(false)
                        .solve(Trial.disk(1.3, 0.3, 2, LAYER))
                        .errorEstimate())
                .isEmpty();
    }

    private static List<Trial> meshes() {
        Mesh block = Meshes.withoutCore(Trial.square(10, Shape.QUADRILATERAL), 0.4);
        Mesh slender = Meshes.moved(
                Annulus.of(1, 2)
                        .size(0.2)
                        .cells(Shape.TRIANGLE)
                        .geometryOrder(3)
                        .mesh(),
                x -> Vectors.of(x[0], x[1] * (1 - 0.75 / Vectors.norm(x))));
        return List.of(
                Trial.ofField("disk, order 1", Trial.disk(1.5, 0.06, 1, LAYER), 5),
                Trial.ofField("disk, order 2", Trial.disk(1.5, 0.12, 2, LAYER), 5),
                Trial.ofField("disk, order 3", Trial.disk(1.5, 0.25, 3, LAYER), 5),
                Trial.ofField("disk, order 5", Trial.disk(1.5, 0.3, 5, LAYER), 10),
                Trial.ofField(
                        "disk, quadrilaterals",
                        Trial.scattering(
                                Annulus.of(1, 1.6)
                                        .size(0.2)
                                        .cells(Shape.QUADRILATERAL)
                                        .geometryOrder(4)
                                        .mesh(),
                                4,
                                LAYER),
                        10),
                Trial.ofField("coarse mesh, order 1", Trial.disk(3, 0.2, 1, LAYER), 4),
                Trial.ofField("coarse mesh, order 2", Trial.disk(3, 0.3, 2, LAYER), 7),
                Trial.ofField("low frequency", Trial.disk(1.5, 0.25, 2, LAYER), 0.05),
                Trial.ofField("square body, order 2", Trial.scattering(block, 2, LAYER), 4),
                Trial.ofField("square body, order 4", Trial.scattering(block, 4, LAYER), 4),
                Trial.ofField("slender body, grazing", Trial.scattering(slender, 3, LAYER), 8),
                Trial.ofField(
                                "sphere",
                                Trial.scattering(
                                        SphericalShell.of(1, 1.4)
                                                .part(SphericalShell.Part.QUARTER)
                                                .size(0.35)
                                                .geometryOrder(3)
                                                .mesh(),
                                        2,
                                        LAYER),
                                3)
                        .against(Aml.defaults().order(5)),
                Trial.ofField("disk, probes", Trial.disk(1.5, 0.2, 3, LAYER), 8)
                        .at(Errors.circle(1.27, 30), "scattered_pressure"),
                Trial.ofField("disk, probes beyond", Trial.disk(1.5, 0.2, 2, LAYER), 6)
                        .at(Errors.circle(3, 12), "scattered_pressure"));
    }

    private static List<Trial> exteriors() {
        Mesh triangle = Meshes.ring(Meshes.polygon(3, 1.3), 6, 60, 2);
        return List.of(
                Trial.ofField(
                        "one thin layer, low frequency",
                        Trial.disk(1.3, 0.2, 3, Aml.defaults().layers(1).thickness(0.1)),
                        0.1),
                Trial.ofField(
                        "one coarse layer",
                        Trial.disk(1.2, 0.1, 3, Aml.defaults().layers(1).order(2)),
                        8),
                Trial.ofField("first order, close", Trial.disk(1.2, 0.15, 4, FIRST_ORDER), 6),
                Trial.ofField("first order, far", Trial.disk(4, 0.4, 5, FIRST_ORDER), 3),
                Trial.ofField(
                        "acute corners",
                        Trial.scattering(triangle, 3, Aml.defaults().layers(1).order(3)),
                        5),
                Trial.ofField(
                        "short Hardy element",
                        Trial.disk(1.2, 0.15, 4, Hardy.defaults().order(2)),
                        6),
                Trial.ofField(
                        "weak polynomial layer",
                        Trial.disk(1.3, 0.15, 4, Pml.defaults().polynomial(2, 1e-2)),
                        5));
    }

    private static List<Trial> unusualMedia() {
        Model strip = Model.on(Rectangle.between(new double[] {0, -1}, new double[] {3, 1})
                        .divisions(6, 4)
                        .mesh())
                .order(3)
                .region("all", PlaneStrain.of(Elastic.of(1, 1, 0.25)))
                .source(Traction.on("xmin", 1, 0));
        List<double[]> along = IntStream.range(0, 9)
                .mapToObj(i -> Vectors.of(0.21 + 0.3 * i, 0.13 + 0.09 * i))
                .toList();
        Property speed = Property.ofPosition(
                x -> new Complex(1 + 0.3 * Math.cos(4 * Math.PI * x[0]) * Math.cos(4 * Math.PI * x[1])));
        Model lattice = Model.on(Trial.square(8, Shape.QUADRILATERAL))
                .order(2)
                .region("all", Acoustic.of(new Fluid(Property.of(1), speed, Property.of(0))))
                .source(Monopole.at(0, 0));
        Model thin = Model.on(Rectangle.between(new double[] {-0.5, -0.25}, new double[] {4.5, 0.25})
                        .divisions(40, 4)
                        .mesh())
                .order(4)
                .region("all", Trial.FLUID)
                .source(Monopole.at(0, 0));
        return List.of(
                Trial.ofField("backward wave, layer", strip.exterior("xmax", LAYER), 1.66)
                        .against(HardyPort.defaults())
                        .at(along, "ux"),
                Trial.ofField("backward wave, port", strip.exterior("xmax", HardyPort.defaults()), 1.66)
                        .against(HardyPort.defaults())
                        .at(along, "ux"),
                Trial.ofField(
                                "periodic medium",
                                lattice.exterior("outer", PeriodicAbc.defaults().period(0.5, 0.5)),
                                3.8)
                        .against(DiscreteGreen.defaults().period(0.5, 0.5))
                        .at(Errors.circle(0.8, 10), "pressure"),
                Trial.ofField("grazing along a box", thin.exterior("outer", LAYER), 12)
                        .against(Pml.defaults().order(12))
                        .at(
                                IntStream.range(0, 12)
                                        .mapToObj(i -> Vectors.of(0.73 + 0.31 * i, 0.06))
                                        .toList(),
                                "pressure"));
    }

    private static List<Trial> others() {
        Model source = Model.on(Trial.square(12, Shape.QUADRILATERAL))
                .order(2)
                .region("all", Trial.FLUID)
                .source(Monopole.at(0, 0));
        List<double[]> soil = IntStream.range(0, 20)
                .mapToObj(i -> Vectors.of(-0.9 + 0.093 * i, -0.03 - 0.04 * i))
                .toList();
        return List.of(
                Trial.ofField("monopole in a square", source.exterior("outer", LAYER), 8)
                        .at(Errors.circle(0.8, 20), "pressure"),
                Trial.ofField("monopole, order 4", source.order(4).exterior("outer", LAYER), 8)
                        .at(Errors.circle(0.8, 20), "pressure"),
                Trial.ofField(
                                "monopole, periodic condition",
                                source.order(3)
                                        .exterior(
                                                "outer", PeriodicAbc.defaults().order(0)),
                                8)
                        .at(Errors.circle(0.8, 20), "pressure"),
                Trial.ofField("half-space, layer", Trial.ground(0.15, 2, LAYER), 6)
                        .at(soil, "uy"),
                Trial.ofField(
                                "half-space, thin layer",
                                Trial.ground(0.15, 4, Aml.defaults().layers(1).order(2)),
                                6)
                        .at(soil, "uy"),
                Trial.ofField("half-space, dashpots", Trial.ground(0.15, 3, FIRST_ORDER), 6)
                        .at(soil, "uy"),
                Trial.ofField("duct, port", Trial.duct(0.2, 2, HardyPort.defaults()), 5)
                        .against(HardyPort.defaults()),
                Trial.ofField("duct, first order", Trial.duct(0.2, 4, FIRST_ORDER), 5)
                        .against(HardyPort.defaults()));
    }
}
