package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.auto.Auto;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.boundaries.thinlayer.ThinLayer;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ends of guides where layers fail: ground on rock, and ducts near a cut-off. */
class GuideEndTest {
    private static final Elastic CLAY = Elastic.ofSpeeds(1700, 310, 140).lossFactor(0.1);
    private static final Elastic SAND = Elastic.ofSpeeds(1900, 480, 230).lossFactor(0.1);
    private static final double WIDTH = 0.3;
    private static final double CUT_OFF = 340 / (2 * WIDTH);

    /** A metre of clay on two of sand on rock, loaded within a metre of x = 0. */
    private static Model ground(boolean aboutAxis, int length, Elastic clay, Elastic sand) {
        Mesh mesh = Grids.of(
                Grids.even(0, length, length),
                Grids.even(-3, 0, 3),
                (x, y) -> y > -1 ? "clay" : "sand",
                (x, y) ->
                        x == 0 ? "middle" : x == length ? "end" : y == -3 ? "rock" : y == 0 && x < 1 ? "footing" : "");
        Model model = Model.on(mesh).order(4).boundary("rock", Fixed.all()).source(Traction.pressure("footing", 1));
        return aboutAxis
                ? model.axisymmetric().region("clay", Solid.of(clay)).region("sand", Solid.of(sand))
                : model.region("clay", PlaneStrain.of(clay))
                        .region("sand", PlaneStrain.of(sand))
                        .boundary("middle", Symmetry.plane());
    }

    private static Model duct(Exterior end, double crossMode) {
        return Model.on(Rectangle.of(0.8, WIDTH).divisions(8, 4).mesh())
                .order(5)
                .region("all", Acoustic.of(Fluid.of(1, 340)))
                .boundary(
                        "xmin",
                        new Pressure(Property.ofPosition(
                                x -> new Complex(1 + crossMode * Math.cos(Math.PI * x[1] / WIDTH)))))
                .exterior("xmax", end);
    }

    private static HarmonicResult solve(Model model, double... frequencies) {
        return Harmonic.at(frequencies).errorEstimate(false).solve(model);
    }

    /** Below the first cut-off, among slow complex waves, and with several that travel. */
    @ParameterizedTest
    @CsvSource({"false, 9", "false, 33", "false, 52", "true, 9", "true, 33", "true, 52"})
    void theThinLayerStandsForGroundSoLongThatItsWavesDieOut(boolean aboutAxis, double frequency) {
        HarmonicResult cut = solve(ground(aboutAxis, 2, CLAY, SAND).exterior("end", ThinLayer.defaults()), frequency);
        HarmonicResult whole = solve(ground(aboutAxis, 160, CLAY, SAND), frequency);
        Near.relative(cut.probe("uy", 0.2, 0), whole.probe("uy", 0.2, 0), 1e-5);
        Near.relative(cut.probe("ux", 1.5, -0.6), whole.probe("ux", 1.5, -0.6), 1e-4);
        assertThat(cut.response().power()).isPositive();
        assertThat(cut.log().warnings()).isEmpty();
    }

    /** Without loss the waves are told apart by their power, and the answer must be the limit of a small loss. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withoutLossItTakesTheLimitOfASmallOne(boolean aboutAxis) {
        double[] frequencies = {20, 33, 35, 36, 37, 45};
        List<HarmonicResult> results = DoubleStream.of(0, 1e-6)
                .mapToObj(loss -> solve(
                        ground(aboutAxis, 2, CLAY.lossFactor(loss), SAND.lossFactor(loss))
                                .exterior("end", ThinLayer.defaults()),
                        frequencies))
                .toList();
        for (double frequency : frequencies) {
            Near.relative(
                    results.get(0).response(frequency, "default").probe("uy", 0, 0),
                    results.get(1).response(frequency, "default").probe("uy", 0, 0),
                    1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLayerOnGroundIsRightOrSaysSo(boolean aboutAxis) {
        Model ground = ground(aboutAxis, 5, CLAY.lossFactor(0.02), SAND.lossFactor(0.02));
        int warned = 0;
        for (double frequency : new double[] {2, 12, 26, 32, 35, 42, 65}) {
            HarmonicResult layer = solve(ground.exterior("end", Aml.defaults()), frequency);
            HarmonicResult exact = solve(ground.exterior("end", ThinLayer.defaults()), frequency);
            double error = layer.response()
                            .solution()
                            .values()
                            .block(0, 0, exact.response().solution().values().rows(), 1)
                            .minus(exact.response().solution().values())
                            .norm()
                    / exact.response().solution().values().norm();
            if (layer.log().warnings().isEmpty()) {
                assertThat(error).as("at %s Hz", frequency).isLessThan(0.02);
            } else {
                warned++;
                assertThat(error).as("at %s Hz", frequency).isGreaterThan(0.003);
                assertThat(layer.log().warnings()).anyMatch(warning -> warning.contains("thin_layer"));
            }
        }
        assertThat(warned).isBetween(2, 6);
    }

    @Test
    void aLayerWarnsOfAWaveNearItsCutOffOnlyIfTheWaveIsThere() {
        double[] sweep = {0.5 * CUT_OFF, 1.002 * CUT_OFF, 1.3 * CUT_OFF};
        assertThat(solve(duct(Aml.defaults(), 1), sweep).log().warnings())
                .singleElement()
                .asString()
                .contains("near its cut-off");
        assertThat(solve(duct(Aml.defaults(), 0), sweep).log().warnings()).isEmpty();
        assertThat(solve(duct(Aml.defaults(), 1), sweep[0], sweep[2]).log().warnings())
                .isEmpty();
    }

    @Test
    void aLayerOnASquareDuctWarnsToo() {
        Model model = Model.on(Box.of(0.4, WIDTH, 0.2)
                        .divisions(2, 2, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(4)
                .region("all", Acoustic.of(Fluid.of(1, 340)))
                .exterior("xmax", Pml.defaults())
                .source(Monopole.at(0.1, 0.05, 0.05));
        assertThat(solve(model, 0.998 * CUT_OFF).log().warnings()).anyMatch(warning -> warning.contains("hardy_port"));
    }

    @Test
    void portsAreRightBesideACutOffAndWarnOnIt() {
        double k = 2 * Math.PI * 1.0002 * CUT_OFF / 340;
        double slow = Math.sqrt(k * k - Math.pow(Math.PI / WIDTH, 2));
        for (Exterior end : List.of(HardyPort.defaults(), ThinLayer.defaults())) {
            HarmonicResult beside = solve(duct(end, 1), 1.0002 * CUT_OFF);
            Near.absolute(
                    beside.probe("pressure", 0.7, 0),
                    new Complex(0, 0.7 * k).exp().add(new Complex(0, 0.7 * slow).exp()),
                    1e-4);
            assertThat(beside.log().warnings()).isEmpty();
            assertThat(solve(duct(end, 1), CUT_OFF).log().warnings())
                    .anyMatch(warning -> warning.contains("is a cut-off"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void autoTakesAnExactEndAndTheEstimateSeesThroughALayer(boolean aboutAxis) {
        Model ground = ground(aboutAxis, 3, CLAY, SAND);
        HarmonicResult chosen = Harmonic.at(12, 33).solve(ground.exterior("end", Auto.within(0.05)));
        Near.relative(
                chosen.response(33, "default").probe("uy", 0.2, 0),
                solve(ground(aboutAxis, 160, CLAY, SAND), 33).probe("uy", 0.2, 0),
                1e-3);
        assertThat(chosen.log().warnings()).isEmpty();
        assertThat(Harmonic.at(33)
                        .solve(ground.exterior("end", Aml.defaults()))
                        .errorEstimate()
                        .orElseThrow()
                        .exterior())
                .isGreaterThan(0.05);
    }

    /** Air on a slower fluid reflects as Fresnel says, also at Littrow's angle and beyond it, where the order -1 is the steeper. */
    @Test
    void theFirstModeBetweenBlochSidesKeepsItsAngle() {
        double sine = Math.sin(Math.toRadians(70));
        Mesh mesh = Grids.of(
                Grids.even(0, 1, 5),
                Grids.even(-0.4, 0.4, 4),
                (x, y) -> y > 0 ? "air" : "below",
                (x, y) -> x == 0 || x == 1 ? "sides" : y > 0.39 ? "top" : y < -0.39 ? "bottom" : "");
        Model model = Model.on(mesh)
                .order(5)
                .region("air", Acoustic.of(Fluid.of(1, 1)))
                .region("below", Acoustic.of(Fluid.of(3, 0.8)))
                .boundary("sides", Bloch.period(1, 0).withDirection(sine, -Math.sqrt(1 - sine * sine)))
                .exterior("top", HardyPort.defaults())
                .exterior("bottom", HardyPort.defaults())
                .source(PortMode.of("top", 1));
        double ratio = Math.sqrt(1 / 0.64 - sine * sine) / 3 / Math.sqrt(1 - sine * sine);
        double[] reflections = Results.of(Harmonic.at(0.3, 0.5 / sine, 0.8).errorEstimate(false), model, Outputs.none())
                .table("transmission")
                .numbers("reflection");
        assertThat(DoubleStream.of(reflections))
                .hasSize(3)
                .allSatisfy(reflection ->
                        assertThat(reflection).isCloseTo(Math.pow((1 - ratio) / (1 + ratio), 2), within(1e-4)));
    }

    @Test
    void theThinLayerRefusesGroundThatIsNotAlikeAllRoundTheAxis() {
        Elastic wood = Elastic.of(
                600,
                new Orthotropic(
                        new double[] {9e9, 1e9, 2e9}, new double[] {4e8, 5e8, 6e8}, new double[] {0.2, 0.2, 0.2}));
        assertThatThrownBy(() -> solve(ground(true, 2, wood, SAND).exterior("end", ThinLayer.defaults()), 30))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not the same in all directions");
    }
}
