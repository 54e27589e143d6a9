package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.shell.Shell;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Open boundaries that are part fluid and part solid. */
class MixedBoundaryTest {
    private static final Acoustic WATER = Acoustic.of(Fluid.of(1000, 1500));
    private static final Elastic SEDIMENT = Elastic.ofSpeeds(2000, 1800, 600);
    private static final Elastic STEEL = Elastic.ofSpeeds(7850, 5960, 3260);

    // A source 0.25 m over the sediment at 300 Hz: the wavenumber integral of the bed's reflection coefficient, by
    // another program.
    private static final double[][] POINTS = {{1.2, 0.05}, {1.7, 0.9}, {0.6, 1.6}};
    private static final double[][] OF_LINE = {
        {-0.10688197, 0.11144175}, {-0.15863629, 0.00836159}, {-0.17242309, 0.06874298}
    };
    private static final double[][] OF_POINT = {
        {-0.00961708, 0.05589983}, {-0.03708951, 0.0354048}, {-0.03043406, 0.05876304}
    };

    private static void assertSeabed(Model model, double strength, double[][] expected, double tolerance) {
        HarmonicResult result = Harmonic.at(300)
                .errorEstimate(false)
                .solve(model.region("water", WATER).source(Monopole.at(0, 0.25).amplitude(strength)));
        assertThat(result.log().warnings()).isEmpty();
        for (int i = 0; i < POINTS.length; i++) {
            Near.relative(result.response().probe("pressure", POINTS[i]), expected[i][0], expected[i][1], tolerance);
        }
    }

    @Test
    void aSeabedGoesOnThroughGrownLayers() {
        Mesh box = Grids.square(2, 8, (x, y) -> y > 0 ? "water" : "bed");
        Mesh meridian = Grids.of(
                Grids.even(0, 2, 4),
                Grids.even(-2, 2, 8),
                (x, y) -> y > 0 ? "water" : "bed",
                (x, y) -> x == 2 || Math.abs(y) == 2 ? "outer" : "");
        for (Exterior layer : List.of(Aml.defaults(), Pml.defaults())) {
            assertSeabed(
                    Model.on(box)
                            .order(6)
                            .region("bed", PlaneStrain.of(SEDIMENT))
                            .exterior("outer", layer),
                    1,
                    OF_LINE,
                    3e-4);
            assertSeabed(
                    Model.on(meridian)
                            .order(6)
                            .axisymmetric()
                            .region("bed", Solid.of(SEDIMENT))
                            .exterior("outer", layer),
                    1,
                    OF_POINT,
                    3e-4);
        }
    }

    @Test
    void aSeabedGoesOnThroughAMeshedLayer() {
        Mesh mesh = Grids.square(
                3.5, 14, (x, y) -> Math.max(Math.abs(x), Math.abs(y)) > 2 ? "layer" : y > 0 ? "water" : "bed");
        assertSeabed(
                Model.on(mesh).order(6).region("bed", PlaneStrain.of(SEDIMENT)).exterior("outer", Pml.on("layer")),
                1,
                OF_LINE,
                1e-3);
    }

    @Test
    @Tag("validation")
    void aSeabedGoesOnThroughTheCornersOfABox() {
        Mesh mesh = Meshes.grouped(
                Box.between(new double[] {0, -0.9, 0}, new double[] {1.8, 1.8, 0.9})
                        .divisions(2, 3, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh(),
                x -> x[1] > 0 ? "water" : "bed");
        Model model = Model.on(mesh)
                .order(4)
                .region("bed", Solid.of(SEDIMENT))
                .boundary("xmin", Symmetry.plane())
                .boundary("zmin", Symmetry.plane())
                .exteriors(
                        List.of("xmax", "ymin", "ymax", "zmax"),
                        Pml.defaults().layers(1).order(6));
        assertSeabed(model, 0.25, OF_POINT, 1e-2);
    }

    @Test
    void aShellThatRunsOutThroughTheBoundaryWarnsUnlessItsEdgeIsHeld() {
        MeshBuilder builder = Mesh.builder("sheet");
        for (int node = 0; node < 12; node++) {
            builder.addNode(node % 4 == 1 || node % 4 == 2 ? 1 : 0, node % 4 / 2, node / 4);
        }
        CellType quadrilateral = CellType.of(Shape.QUADRILATERAL, 1);
        for (int first : new int[] {0, 4}) {
            builder.addToGroup(
                    "water",
                    builder.addCell(
                            CellType.of(Shape.HEXAHEDRON, 1),
                            IntStream.range(first, first + 8).toArray()));
            builder.addToGroup("open", builder.addCell(quadrilateral, first + 1, first + 2, first + 6, first + 5));
        }
        builder.addToGroup("sheet", builder.addCell(quadrilateral, 4, 5, 6, 7));
        builder.addToGroup("edge", builder.addCell(CellType.of(Shape.LINE, 1), 5, 6));
        Model free = Model.on(builder.build())
                .order(2)
                .region("water", WATER)
                .region("sheet", Shell.of(STEEL, 0.01))
                .exterior("open", Sommerfeld.defaults());
        for (Model model : List.of(free, free.boundary("edge", Fixed.all()))) {
            Log log = new Log();
            model.assemble(Band.at(10), log);
            assertThat(log.warnings().stream().anyMatch(warning -> warning.contains("free edge")))
                    .isEqualTo(model.equals(free));
        }
    }

    /** Sends a mode along a guide, and returns its speed after checking that the far end returns nothing. */
    private static double speedThrough(
            Model guide, int mode, double hertz, Exterior end, double reflection, double[] from, double[] to) {
        Model model = guide.exterior("near", HardyPort.defaults())
                .exterior("far", end)
                .source(PortMode.of("near", mode));
        Response response = Harmonic.at(hertz).errorEstimate(false).solve(model).response();
        Gauge ports = response.solution().problem().gauges().get(0);
        List<List<Object>> rows = ports.read(response.solution());
        for (List<Object> row : rows) {
            double share = (Double) row.get(ports.columns().indexOf("power_ratio"));
            boolean onward = row.get(0).equals("far") && row.get(1).equals(mode);
            assertThat(share)
                    .as("%s", row)
                    .isCloseTo(onward ? 1 : 0, within(onward ? reflection : reflection * reflection));
        }
        double k = Math.abs((Double) rows.get(mode - 1).get(ports.columns().indexOf("k_re")));
        Near.absolute(
                response.probe("pressure", to).divide(response.probe("pressure", from)),
                new Complex(0, k * Vectors.distance(from, to)).exp(),
                3 * reflection);
        return 2 * Math.PI * hertz / k;
    }

    private static Mesh strip(double length, double[] ys, Grids.Namer cells) {
        return Grids.of(Grids.even(0, length, 4), ys, cells, (x, y) -> x == 0 ? "near" : x == length ? "far" : "");
    }

    @Test
    void theScholteWaveLeavesThroughAPortAndThroughLayers() {
        Mesh mesh = strip(
                1,
                new double[] {-6, -4, -2.5, -1.2, -0.5, 0, 0.5, 1.2, 2.5},
                (x, y) -> y > 0 ? "water" : y < -4 ? "rock" : "bed");
        Model guide = Model.on(mesh)
                .order(5)
                .region("water", WATER)
                .region("bed", PlaneStrain.of(SEDIMENT))
                .region("rock", PlaneStrain.of(Elastic.ofSpeeds(2400, 4000, 2000)));
        for (Exterior end : List.of(
                HardyPort.defaults(), Aml.defaults().order(8), Pml.defaults().order(8))) {
            assertThat(speedThrough(guide, 1, 300, end, 1e-4, Vectors.of(0.2, 0.01), Vectors.of(0.9, 0.01)))
                    .isCloseTo(529.084, within(0.005));
        }
    }

    /** A thin plate with deep water on both sides has D k⁴ = ω² (m + 2ρ / √(k² - k₀²)). */
    @Test
    void anImmersedPlateCarriesItsBendingWaveOut() {
        double half = 0.001;
        Mesh mesh = strip(
                0.1,
                new double[] {-0.2, -0.1, -0.03, -half, half, 0.03, 0.1, 0.2},
                (x, y) -> y == 0 ? "plate" : "water");
        Model guide = Model.on(mesh).order(5).region("water", WATER).region("plate", PlaneStrain.of(STEEL));
        double omega = 2 * Math.PI * 300;
        double modulus = 4 * 7850 * 3260.0 * 3260 * (1 - Math.pow(3260.0 / 5960, 2));
        for (Exterior end : List.of(HardyPort.defaults(), Aml.defaults().order(8))) {
            double k = omega / speedThrough(guide, 1, 300, end, 1e-3, Vectors.of(0.02, 0.01), Vectors.of(0.09, 0.01));
            double carried = 7850 * 2 * half + 2000 / Math.sqrt(k * k - Math.pow(omega / 1500, 2));
            assertThat(modulus * Math.pow(2 * half, 3) / 12 * Math.pow(k, 4) / (omega * omega * carried))
                    .isCloseTo(1, within(3e-3));
        }
    }

    /** Korteweg's speed in a pipe with a thick wall that is free to shorten, which its own inertia hardly changes. */
    @Test
    void aFilledPipeCarriesItsWaterHammerOut() {
        double inner = 0.05;
        double outer = 0.055;
        double young = 7850 * 3260.0 * 3260 * (3 * 5960.0 * 5960 - 4 * 3260.0 * 3260) / (5960.0 * 5960 - 3260.0 * 3260);
        double poisson = young / (2 * 7850 * 3260.0 * 3260) - 1;
        double give = 2 / young * ((outer * outer + inner * inner) / (outer * outer - inner * inner) + poisson);
        double korteweg = 1 / Math.sqrt(1 / (1500.0 * 1500) + 1000 * give);
        Mesh meridian = Grids.of(
                new double[] {0, inner, outer},
                Grids.even(0, 0.2, 4),
                (x, y) -> x < inner ? "water" : "wall",
                (x, y) -> y == 0 ? "near" : y == 0.2 ? "far" : "");
        Model pipe = Model.on(meridian)
                .order(4)
                .axisymmetric()
                .region("water", WATER)
                .region("wall", Solid.of(STEEL));
        for (Exterior end : List.of(HardyPort.defaults(), Pml.defaults().order(8))) {
            assertThat(speedThrough(pipe, 1, 500, end, 1e-4, Vectors.of(0.01, 0.05), Vectors.of(0.01, 0.18)) / korteweg)
                    .isCloseTo(1, within(2e-3));
        }
    }

    @Test
    @Tag("validation")
    void aFilledSquareTubeIsEndedInThreeDimensions() {
        Mesh mesh = Meshes.grouped(
                Box.of(0.06, 0.06, 0.1)
                        .divisions(3, 3, 2)
                        .cells(Shape.HEXAHEDRON)
                        .mesh(),
                x -> Math.max(x[0], x[1]) < 0.04 ? "water" : "wall");
        Model tube = Model.on(mesh)
                .order(2)
                .region("water", WATER)
                .region("wall", Solid.of(STEEL))
                .boundary("xmin", Symmetry.plane())
                .boundary("ymin", Symmetry.plane())
                .exteriors(List.of("zmin", "zmax"), HardyPort.defaults())
                .source(PortMode.of("zmin", 1));
        Solution solution =
                Harmonic.at(1000).errorEstimate(false).solve(tube).response().solution();
        List<Object> balance = solution.problem().gauges().get(1).read(solution).get(0);
        assertThat((Double) balance.get(1)).isLessThan(1e-8);
        assertThat((Double) balance.get(2)).isCloseTo(1, within(1e-5));
    }
}
