package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.ElasticSupport;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Mass;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.LambWave;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Halla and Nannen's elastic strips, and ducts with closed forms. */
class HardyPortTest {
    private static final double OMEGA = 1.66;
    private static final HardyPort FIRST =
            HardyPort.defaults().poles(new Complex(-0.374158, -0.488609), new Complex(-0.775234, 1.03962));
    private static final HardyPort SECOND =
            HardyPort.defaults().poles(new Complex(-0.182086, -0.237784), new Complex(-1.71492, 2.29978));
    private static final HardyPort SINGLE = HardyPort.defaults().poles(new Complex(-1, 1), new Complex(-1, 1));
    private static final Acoustic FLUID = Acoustic.of(Fluid.of(1, 2 * Math.PI));

    private static Model strip(double length) {
        return Model.on(Rectangle.between(new double[] {0, -1}, new double[] {length, 1})
                        .divisions((int) (4 * length), 8)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(5)
                .region("all", PlaneStrain.of(Elastic.of(1, 1, 0.25)));
    }

    private static HarmonicResult solve(Model model) {
        return Harmonic.at(OMEGA / (2 * Math.PI)).errorEstimate(false).solve(model);
    }

    private static List<LambWave> nineWaves() {
        double[][] roots = {
            {2.294799, 0},
            {1.187087, 0},
            {-0.493724, 0},
            {1.579967, 4.901868},
            {-1.579967, 4.901868},
            {3.007234, 0},
            {1.278513, 0},
            {1.422092, 3.054840},
            {-1.422092, 3.054840}
        };
        return IntStream.range(0, 9)
                .mapToObj(i -> {
                    LambWave wave = new LambWave(0.25, OMEGA, i < 5, new Complex(roots[i][0], roots[i][1])).refined();
                    Near.absolute(wave.wavenumber(), roots[i][0], roots[i][1], 1e-5);
                    return wave;
                })
                .toList();
    }

    @Test
    void oneWavenumberLeavesTheRightWay() {
        for (double k : new double[] {0.4, 1.5}) {
            Model line = Model.on(Line.of(-1, 0).divisions(1).mesh())
                    .order(10)
                    .region("all", FLUID)
                    .exterior("xmax", FIRST.order(40))
                    .boundary("xmin", new Pressure(Property.of(1)));
            Near.absolute(
                    Harmonic.at(k).errorEstimate(false).solve(line).probe("pressure", 0),
                    new Complex(0, k < 1 ? -k : k).exp(),
                    1e-7);
        }
    }

    @Test
    void aLoadedEndRadiatesABackwardWave() {
        Model loaded = strip(3).source(Traction.on("xmin", 1, 0));
        for (HardyPort port : List.of(FIRST.order(80), HardyPort.defaults())) {
            HarmonicResult result = solve(loaded.exterior("xmax", port));
            Near.absolute(result.response().average("ux", "xmin").multiply(2), 0.002435, 0.529764, 1e-4);
            assertThat(result.log().warnings()).isEmpty();
        }
        Model wrong = loaded.exterior("xmax", SINGLE.order(80));
        Near.absolute(solve(wrong).response().average("ux", "xmin").multiply(2), 0.0046, 1.6550, 1e-3);
        assertThat(solve(wrong).log().warnings()).anyMatch(warning -> warning.contains("as incoming"));
    }

    @ParameterizedTest
    @CsvSource({"1.62, 1.626, false", "1.627, 1.627, true", "1.72, 1.72, true", "1.722, 1.8, false", "1.5, 1.9, true"})
    void aLayerWarnsInTheBackwardBandAlone(double from, double to, boolean backward) {
        Log log = new Log();
        strip(0.5).order(3).exterior("xmax", Aml.defaults()).assemble(Band.between(from, to), log);
        assertThat(log.warnings().stream().anyMatch(warning -> warning.contains("hardy_port")))
                .isEqualTo(backward);
    }

    @Test
    @Tag("validation")
    void nineLambWavesConvergeExponentially() {
        List<LambWave> waves = nineWaves();
        double[] sizes = waves.stream().mapToDouble(LambWave::size).toArray();
        BiFunction<Integer, double[], Complex> exact = (c, x) -> IntStream.range(0, 9)
                .mapToObj(i -> waves.get(i).displacement(c, x[0], x[1]).divide(sizes[i]))
                .reduce(Complex.ZERO, Complex::add);
        Model driven = strip(15)
                .boundary(
                        "xmin",
                        Displacement.of(
                                Property.ofPosition(x -> exact.apply(0, x)),
                                Property.ofPosition(x -> exact.apply(1, x))));
        Map<Integer, Double> expected = Map.of(10, 4e-2, 20, 1e-3, 30, 4e-5, 40, 3e-6, 60, 1e-6);
        expected.forEach((order, error) -> assertThat(energyError(
                        solve(driven.exterior("xmax", FIRST.order(order)))
                                .response()
                                .solution(),
                        exact))
                .isBetween(error / 5, error * 5));
        assertThat(energyError(
                        solve(driven.exterior("xmax", SINGLE.order(40)))
                                .response()
                                .solution(),
                        exact))
                .isGreaterThan(1);
    }

    /** The relative error in H¹, on two Gauss points each way in every cell. */
    private static double energyError(Solution solution, BiFunction<Integer, double[], Complex> exact) {
        double[] sums = new double[2];
        for (int cell : solution.problem().layout().regions().get(0).cells()) {
            for (FieldPoint point :
                    solution.at(cell, solution.problem().space().element(cell), Gauss.rule(Shape.QUADRILATERAL, 2))) {
                for (int part = 0; part < 6; part++) {
                    double[] step = new double[3];
                    step[part / 2] = 1e-5;
                    Complex wanted = part >= 4
                            ? exact.apply(part % 2, point.position())
                            : exact.apply(part % 2, Vectors.plus(point.position(), 1, step))
                                    .subtract(exact.apply(part % 2, Vectors.minus(point.position(), step)))
                                    .divide(2e-5);
                    Complex found = part >= 4
                            ? point.value(Motion.displacement(2), part % 2)
                            : point.derivative(Motion.displacement(2), part % 2, part / 2);
                    sums[0] += Math.pow(found.subtract(wanted).norm(), 2);
                    sums[1] += Math.pow(wanted.norm(), 2);
                }
            }
        }

        return Math.sqrt(sums[0] / sums[1]);
    }

    private static List<Complex> resonances(Model model, double real, double imaginary, int count) {
        return Modes.near(new Complex(real, imaginary).divide(2 * Math.PI), count).solve(model).stream()
                .map(mode -> mode.frequency().multiply(2 * Math.PI))
                .toList();
    }

    @Test
    @Tag("long")
    void aBlockOnAStripHasThePublishedResonances() {
        Mesh mesh = Grids.of(
                Grids.graded(Grids.even(-10, 10, 16), 0.3, 4, -5, 5),
                Grids.graded(Grids.even(-1, 6, 7), 0.3, 4, 1, 6),
                (x, y) -> y < 1 || Math.abs(x) < 5 ? "solid" : "",
                (x, y) -> y == 6 && Math.abs(x) < 5 ? "top" : Math.abs(x) == 10 && y < 1 ? "ports" : "");
        Model model = Model.on(mesh)
                .order(5)
                .region("all", PlaneStrain.of(Elastic.of(1, 1, 0.2)))
                .boundary("top", Fixed.all())
                .exterior("ports", SECOND.order(100));
        List<Complex> found = resonances(model, 1.637, -0.01, 4);
        Near.among(found, 1.60923, -0.01896, 1e-4);
        Near.among(found, 1.62495, -0.00285, 1e-4);
        Near.among(found, 1.65468, -0.00289, 1e-4);
        Near.among(found, 1.66039, -0.01128, 1e-4);
    }

    @Test
    @Tag("long")
    void aSprungInclusionHasThePublishedResonances() {
        double[] lines = Grids.graded(Grids.even(-1, 1, 4), 0.12, 1, -0.5, 0.5);
        Mesh mesh = Grids.of(
                Grids.graded(Grids.even(-2, 2, 8), 0.12, 1, -0.5, 0.5),
                lines,
                (x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 0.5 ? "heavy" : "light",
                (x, y) -> Math.abs(x) == 2 ? "ports" : Math.max(Math.abs(x), Math.abs(y)) == 0.5 ? "outline" : "");
        Model model = Model.on(mesh)
                .order(5)
                .region("light", PlaneStrain.of(Elastic.of(1, 1, 0.2)))
                .region("heavy", PlaneStrain.of(Elastic.of(4, 1, 0.2)));
        List<Complex> found = resonances(
                model.boundary("outline", ElasticSupport.of(11)).exterior("ports", SECOND.order(150)), 1.63, -0.03, 3);
        Near.among(found, 1.63653, -0.04568, 1e-4);
        Near.among(found, 1.61957, -0.01391, 1e-4);
        Near.among(found, 1.63261, -0.02569, 1e-4);
        assertThat(resonances(
                        model.boundary("outline", Fixed.all()).exterior("ports", HardyPort.defaults()), 1.897, 0, 2))
                .hasSize(2)
                .allSatisfy(omega -> Near.absolute(omega, 1.8972, 0, 1e-4));
    }

    @Test
    void anExpansionChamberLosesWhatPlaneWavesPredict() {
        Mesh mesh = Grids.of(
                Grids.even(-1, 11, 24),
                new double[] {0, 0.01, 0.04},
                (x, y) -> y < 0.01 || (x > 0 && x < 10) ? "air" : "",
                (x, y) -> y > 0.01 ? "" : x == -1 ? "in" : x == 11 ? "out" : "");
        Model duct = Model.on(mesh)
                .order(3)
                .region("all", FLUID)
                .exterior("in", HardyPort.defaults())
                .exterior("out", HardyPort.defaults())
                .source(PortMode.of("in", 1));
        Table table = Results.of(Harmonic.at(0.1, 0.157, 0.25).errorEstimate(false), duct, Outputs.none())
                .table("transmission");
        for (int i = 0; i < 3; i++) {
            double sine = Math.sin(10 * table.numbers("frequency")[i]);
            assertThat(table.numbers("transmission_loss_db")[i])
                    .isCloseTo(10 * Math.log10(1 + Math.pow((4 - 0.25) / 2 * sine, 2)), within(0.02));
            assertThat(table.numbers("reflection")[i] + table.numbers("transmission")[i])
                    .isCloseTo(1, within(1e-5));
        }
    }

    @Test
    void aSlantedDuctPassesItsSecondModeAcrossACutOff() {
        Mesh mesh = Meshes.moved(
                Rectangle.of(2, Math.PI).divisions(3, 4).mesh(),
                x -> Vectors.of(0.8 * x[0] - 0.6 * x[1], 0.6 * x[0] + 0.8 * x[1]));
        Model duct = Model.on(mesh)
                .order(6)
                .region("all", FLUID)
                .boundary("ymin", new Soft())
                .boundary("ymax", new Soft())
                .exterior("xmin", HardyPort.defaults())
                .exterior("xmax", HardyPort.defaults())
                .source(PortMode.of("xmin", 2));
        for (Response response :
                Harmonic.at(2.2, 2.9, 3.4).errorEstimate(false).solve(duct).responses()) {
            Complex ratio =
                    response.probe("pressure", 1.6 - 0.6, 1.2 + 0.8).divide(response.probe("pressure", -0.6, 0.8));
            Near.absolute(ratio, new Complex(0, 2 * Math.sqrt(Math.pow(response.frequency(), 2) - 4)).exp(), 1e-4);
        }
    }

    @Test
    void aLinedDuctGoesOnWithItsLining() {
        Function<Double, Complex> pressure = length -> Harmonic.at(2)
                .errorEstimate(false)
                .solve(Model.on(Rectangle.of(length, 1)
                                .size(0.25)
                                .cells(Shape.QUADRILATERAL)
                                .mesh())
                        .order(4)
                        .region("all", FLUID)
                        .boundary("ymax", new Impedance(Property.of(new Complex(20, 9))))
                        .boundary("xmin", new Pressure(Property.of(1)))
                        .exterior("xmax", HardyPort.defaults()))
                .probe("pressure", 0.9, 0.4);
        Near.absolute(pressure.apply(1.0), pressure.apply(4.0), 1e-5);
    }

    @Test
    void aSquareBarConservesPowerAmongItsFourModes() {
        Model bar = Model.on(Box.of(2, 1, 1)
                        .divisions(4, 1, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh())
                .order(3)
                .region("all", Solid.of(Elastic.of(1, 1, 0.3)))
                .add(Mass.at(new double[] {1, 0.2, 0.9}, 0.3))
                .exterior("xmin", HardyPort.defaults())
                .exterior("xmax", HardyPort.defaults())
                .source(PortMode.of("xmin", 2));
        double[] shares = Results.of(Harmonic.at(0.1).errorEstimate(false), bar, Outputs.none())
                .table("ports")
                .numbers("power_ratio");
        assertThat(shares).hasSize(8);
        assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-4));
    }

    @Test
    void refusesABoundaryThatEndsNoGuide() {
        assertThatThrownBy(() ->
                        solve(Model.on(Disk.of(1).mesh()).region("all", FLUID).exterior("outer", HardyPort.defaults())))
                .hasMessageContaining("is not flat")
                .hasMessageContaining("would work here: aml");
    }
}
