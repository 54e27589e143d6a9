package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.DiffuseField;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.elements.acoustic.Absorbing;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.JohnsonChampouxAllard;
import dev.anechoic.elements.acoustic.Miki;
import dev.anechoic.elements.acoustic.Perforate;
import dev.anechoic.elements.acoustic.TransferImpedance;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.elements.wave.Dipole;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.FieldPlane;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.OctaveBands;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundResultsTest {
    private static final double K = 2 * Math.PI * 500 / 343.2;
    private static final Model SPHERE = open(Annulus.of(0.1, 0.14)
                    .size(0.04)
                    .angles(-90, 90)
                    .geometryOrder(4)
                    .mesh())
            .axisymmetric();
    private static final Model DISK = open(Disk.of(0.3).size(0.1).mesh());

    private static Model open(Mesh mesh) {
        return Model.on(mesh).order(5).region("all", Acoustic.of(Fluid.AIR)).exterior("outer", Aml.defaults());
    }

    private static Results solve(Model model, Outputs outputs) {
        return solve(Harmonic.at(500), model, outputs);
    }

    private static Results solve(Harmonic analysis, Model model, Outputs outputs) {
        Results results = Results.of(analysis.errorEstimate(false), model, outputs);
        assertThat(results.log().warnings()).isEmpty();
        return results;
    }

    private static Outputs probes(double[]... points) {
        return Outputs.none().probes(List.of(points));
    }

    private static Complex pressure(Results results, int row) {
        return new Complex(
                results.table("probes").numbers("re")[row],
                results.table("probes").numbers("im")[row]);
    }

    @Test
    void aShakingSphereHasTheLevelsAndTheEfficiencyOfADipole() {
        Results results = solve(
                SPHERE.boundary("inner", Velocity.of(0.01).along(0, 1)),
                probes(new double[] {0, 1}).intensity(true).radiation(List.of("inner")));
        assertThat(pressure(results, 0).subtract(new Complex(0.16020, -0.01160)).norm())
                .isLessThan(2e-5);
        assertThat(results.table("levels").numbers("spl_db")[0]).isCloseTo(75.09, within(0.005));
        assertThat(results.table("levels").numbers("spl_dba")[0]).isCloseTo(75.09 - 3.25, within(0.01));
        double ka = 0.1 * K;
        double efficiency = Math.pow(ka, 4) / (4 + Math.pow(ka, 4));
        double power = efficiency * Ducts.RHO_C * 0.04 * Math.PI * 1e-4 / 6;
        Table radiation = results.table("radiation");
        assertThat(radiation.numbers("efficiency")[0]).isCloseTo(efficiency, withinPercentage(0.02));
        assertThat(radiation.numbers("impedance_im")[0])
                .isCloseTo(-Ducts.RHO_C * ka * (2 + ka * ka) / (4 + Math.pow(ka, 4)), withinPercentage(0.02));
        assertThat(results.table("power").numbers("level_db")[0])
                .isCloseTo(10 * Math.log10(power / 1e-12), within(0.002));
        assertThat(results.table("power").numbers("directivity_index")[0]).isCloseTo(10 * Math.log10(3), within(0.002));
        assertThat(results.table("intensity").numbers("iy")[0])
                .isCloseTo(3 * power / (4 * Math.PI), withinPercentage(0.05));
    }

    @Test
    void aBalloonOfASpheresEchoHoldsItsTargetStrength() {
        Model sonar = open(Annulus.of(0.5, 0.7)
                        .size(0.2)
                        .angles(-90, 90)
                        .geometryOrder(4)
                        .mesh())
                .axisymmetric()
                .region("all", Acoustic.of(Fluid.WATER))
                .source(PlaneWave.along(0, 1));
        Table far = solve(Harmonic.at(1500), sonar, Outputs.none().farField(Directions.sphere(90)))
                .table("far_field");
        assertThat(far.numbers("elevation")).containsExactly(-90, 0, 0, 0, 0, 90);
        assertThat(far.numbers("level_db")[4]).isCloseTo(-13.846, within(0.002));
    }

    @Test
    void aMonopoleHasThePowerOrTheFlowThatItIsGiven() {
        Model ball = open(Disk.of(0.3).size(0.1).angles(-90, 90).mesh()).axisymmetric();
        for (Model model : List.of(DISK, ball)) {
            assertThat(solve(model.source(Monopole.at(0, 0.03).power(1e-3)), Outputs.none())
                            .table("power")
                            .numbers("level_db")[0])
                    .isCloseTo(90, within(0.005));
        }
        Complex expected =
                new Complex(0, 2 * K).exp().multiply(new Complex(0, -1000 * Math.PI * 1.204 * 1e-3 / (8 * Math.PI)));
        assertThat(pressure(solve(ball.source(Monopole.at(0, 0).volumeFlow(1e-3)), probes(new double[] {2, 0})), 0)
                        .divide(expected)
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
    }

    /** On a node, inside a cell and beyond the mesh, heard within a cell of it and far away. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.043, 0.5})
    void aDipoleHasItsFreeField(double x) {
        double[][] offsets = {{0.02, 0.01, 0}, {-0.15, 0.2, 0}, {1, 2, 0}};
        double[] at = {x, x / 3, 0};
        Results results = solve(
                DISK.source(Dipole.at(at, 3, 4)),
                probes(Stream.of(offsets)
                        .map(offset -> Vectors.plus(at, 1, offset))
                        .toArray(double[][]::new)));
        for (int i = 0; i < offsets.length; i++) {
            double r = Vectors.norm(offsets[i]);
            Complex exact = Bessel.hankel(1, K * r)
                    .value(1)
                    .multiplyPlusI()
                    .multiply(K / 4 * Vectors.dot(offsets[i], Vectors.of(0.6, 0.8)) / r);
            assertThat(pressure(results, i).divide(exact).subtract(1).norm()).isLessThan(2e-3);
        }
    }

    @Test
    void aDiffuseFieldIsTwiceAsStrongOnAWallAsInTheRoom() {
        Model wall = open(Disk.of(0.3).size(0.1).angles(0, 180).mesh()).source(new DiffuseField());
        double[] heights = {0, 0.1, 0.25};
        Results results = solve(
                wall,
                probes(Arrays.stream(heights).mapToObj(y -> new double[] {0, y}).toArray(double[][]::new)));
        for (int i = 0; i < heights.length; i++) {
            double waterhouse = 1 + Bessel.j(0, 2 * K * heights[i]).value(0);
            assertThat(results.table("levels").numbers("spl_db")[i])
                    .isCloseTo(10 * Math.log10(waterhouse / 8e-10), within(0.01));
        }
        assertThatThrownBy(() -> solve(wall.source(Monopole.at(0, 0.1)), Outputs.none()))
                .hasMessageContaining("only load of its case");
    }

    @Test
    void anObliqueModeKeepsItsPhaseAtEveryOrder() {
        Bloch sides = Bloch.period(0, Ducts.WIDTH).withDirection(1, 2);
        Model cell = Ducts.driven(Fluid.AIR).boundary("ymin", sides).boundary("ymax", sides);
        Outputs probe = probes(new double[] {0, 0.01});
        Complex finest = pressure(solve(Harmonic.at(3500), cell.order(6), probe), 0);
        for (int order = 3; order < 6; order++) {
            assertThat(pressure(solve(Harmonic.at(3500), cell.order(order), probe), 0)
                            .subtract(finest)
                            .norm())
                    .isLessThan(0.02);
        }
    }

    @Test
    void aWallInADiffuseFieldAbsorbsItsDiffuseCoefficient() {
        Bloch sides = Bloch.period(0, Ducts.WIDTH);
        Model wall = Ducts.filled(Fluid.AIR)
                .order(3)
                .exterior("xmin", HardyPort.defaults())
                .boundary("ymin", sides)
                .boundary("ymax", sides)
                .boundary("xmax", Absorbing.of(0.7, Absorbing.Incidence.DIFFUSE))
                .source(DiffuseField.through("xmin"));
        assertThat(Ducts.transmission(wall, 500, "absorption")).isCloseTo(0.7, within(1e-3));
    }

    @Test
    void thePowerThatIsLostIsFoundWhereItIsLost() {
        Model duct = Ducts.driven(Miki.of(5000))
                .boundary("sheet", TransferImpedance.of(new Complex(200)))
                .boundary("xmax", Impedance.of(new Complex(900)));
        Results results = solve(duct, probes(new double[] {0.1, 0.01}).dissipation(true));
        double[] lost = results.table("dissipation").numbers("power");
        Table ports = results.table("transmission");
        assertThat(lost[0]).isZero();
        assertThat(lost[3])
                .isCloseTo(Math.pow(pressure(results, 0).norm(), 2) / 1800 * Ducts.WIDTH, withinPercentage(1e-3));
        assertThat(Arrays.stream(lost).sum())
                .isCloseTo(ports.numbers("absorption")[0] * ports.numbers("incident_power")[0], withinPercentage(1e-3));
    }

    /** A limp foil lets 1 / (1 + (ωm / 2ρc)²) of the power through. */
    @Test
    void bandsAverageThePowerAndCompareItWithThatWithoutAPart() {
        Model foil = Ducts.driven(Fluid.AIR)
                .exterior("xmax", HardyPort.defaults())
                .boundary("sheet", new TransferImpedance(Property.ofFrequency(f -> new Complex(0, -2 * Math.PI * f))));
        Frequencies octaves = new OctaveBands(OctaveBands.Width.OCTAVE, 125, 250, 3).frequencies();
        Results results =
                solve(Harmonic.over(octaves).without("sheet", "none"), foil, probes(new double[] {0.05, 0.01}));
        double[] through = IntStream.range(20, 26)
                .mapToDouble(n -> 1 / (1 + Math.pow(Math.PI * Math.pow(10, n / 10.0) / Ducts.RHO_C, 2)))
                .toArray();
        assertThat(results.table("insertion_loss").numbers("insertion_loss_db")[0])
                .isCloseTo(-10 * Math.log10(through[0]), within(1e-3));
        double loss = -10 * Math.log10(Arrays.stream(through, 3, 6).average().orElseThrow());
        assertThat(results.table("band_levels").rows().stream()
                        .filter(row -> row.get(0).equals(250.0)
                                && row.get(2).toString().endsWith("loss")))
                .hasSize(3)
                .allSatisfy(row -> assertThat((double) row.get(6)).isCloseTo(loss, within(1e-3)));
    }

    @Test
    void aPlaneRunsOnBeyondTheMeshAndLeavesOutTheBody() {
        Table plane = solve(
                        SPHERE.boundary("inner", Velocity.of(1)),
                        Outputs.none().plane(new FieldPlane(Directions.Plane.XY, null, 0.8, 8, List.of())))
                .table("plane");
        assertThat(plane.rows()).hasSize(60);
        for (int i = 0; i < 60; i++) {
            double r = Math.hypot(plane.numbers("x")[i], plane.numbers("y")[i]);
            assertThat(Math.hypot(plane.numbers("re")[i], plane.numbers("im")[i]))
                    .isCloseTo(Ducts.RHO_C * 0.01 * K / Math.hypot(1, 0.1 * K) / r, withinPercentage(0.05));
        }
    }

    /** A steel block that is pushed moves as one mass, and sends a plane wave down the duct. */
    @Test
    void aStructureHasARadiationEfficiency() {
        Model piston = Model.on(Ducts.mesh())
                .order(4)
                .region("right", Acoustic.of(Fluid.AIR))
                .exterior("xmax", HardyPort.defaults())
                .region("left", PlaneStrain.of(Elastic.STEEL))
                .source(Traction.on("xmin", 1, 0));
        Table radiation =
                solve(piston, Outputs.none().radiation(List.of("sheet"))).table("radiation");
        assertThat(radiation.numbers("efficiency")[0]).isCloseTo(1, within(1e-4));
        assertThat(radiation.numbers("mean_square_velocity")[0])
                .isCloseTo(0.5 / Math.pow(1000 * Math.PI * 785, 2), withinPercentage(2));
    }

    @Test
    void aPorousSweepIsReducedAndEstimated() {
        Model lined =
                Ducts.driven(new JohnsonChampouxAllard().equivalent()).boundary("sheet", Perforate.of(0.2, 1e-3, 2e-3));
        Harmonic sweep = Harmonic.over(Frequencies.linear(400, 1600, 30));
        Outputs probe = probes(new double[] {0.05, 0.01});
        Results reduced = Results.of(sweep.sweep(Harmonic.Sweep.REDUCED), lined, probe);
        assertThat(reduced.log().warnings()).isEmpty();
        assertThat(reduced.summary()).containsKeys("reduction", "error_estimate");
        assertThat(reduced.table("levels").numbers("spl_db"))
                .containsExactly(solve(sweep, lined, probe).table("levels").numbers("spl_db"), within(1e-3));
    }

    /** The wavenumber integral for a line source 0.5 m over grass, heard 100 m away at 1.5 m. */
    @ParameterizedTest
    @CsvSource({"125, 3.585", "500, -21.227"})
    void theGroundGivesItsDip(double frequency, double excess) {
        Model site = Model.on(Rectangle.between(new double[] {-0.5, 0}, new double[] {0.5, 1})
                        .size(0.25)
                        .mesh())
                .order(5)
                .region("all", Acoustic.of(Fluid.AIR))
                .boundary("ymin", Impedance.of(Miki.of(200_000)))
                .exteriors(List.of("xmin", "xmax", "ymax"), Aml.defaults())
                .source(Monopole.at(0, 0.5));
        double free = Bessel.hankel(0, K * frequency / 500 * Math.hypot(100, 1))
                        .value(0)
                        .norm()
                / 4;
        assertThat(20
                        * Math.log10(pressure(solve(Harmonic.at(frequency), site, probes(new double[] {100, 1.5})), 0)
                                        .norm()
                                / free))
                .isCloseTo(excess, within(0.02));
    }
}
