package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.cli.study.Study;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each acoustic model from a study file, against a closed form or a published value. */
class AcousticReferencesTest {
    private static final double RHO_C = 1.204 * 343.2;

    private static final String DUCT = """
            mesh: {shape: rectangle, to: [0.2, 0.02], divisions: [8, 1]}
            order: 6
            regions: {all: {physics: acoustic, material: air}}
            exterior: {xmin: hardy_port}
            sources: [{type: port_mode, port: xmin}]
            analysis: {type: harmonic, frequencies: [1000]}
            outputs: {probes: [[0.05, 0.01], [0.15, 0.01]], field: false}
            """;

    private static final String PARTED = """
            Point(1) = {0, 0, 0}; Point(2) = {0.1, 0, 0}; Point(3) = {0.15, 0, 0};
            Line(1) = {1, 2}; Line(2) = {2, 3};
            Extrude {0, 0.02, 0} { Line{1, 2}; }
            Mesh.MeshSizeMax = 0.02;
            Physical Surface("left") = {6}; Physical Surface("right") = {10};
            Physical Curve("xmin") = {4}; Physical Curve("sheet") = {5}; Physical Curve("xmax") = {9};
            Physical Curve("sides") = {1, 2, 3, 7};
            Periodic Curve{3} = {1}; Periodic Curve{7} = {2};
            """;

    private static final String SPHERE = """
            mesh: {shape: annulus, inner_radius: 0.1, outer_radius: 0.14, angles: [-90, 90], size: 0.04}
            axisymmetric: true
            order: 5
            regions: {all: {physics: acoustic, material: air}}
            exterior: {outer: aml}
            analysis: {type: harmonic, frequencies: [500]}
            outputs: {probes: [[0, 1]], field: false}
            """;

    @TempDir
    Path folder;

    private Results solve(String study, String... settings) {
        Results results = Study.read(Studies.write(folder, study), settings).solve();
        assertThat(results.log().warnings()).isEmpty();
        return results;
    }

    private static Complex probe(Results results, int row) {
        return new Complex(
                results.table("probes").numbers("re")[row],
                results.table("probes").numbers("im")[row]);
    }

    private static double transmission(Results results, String column) {
        return results.table("transmission").numbers(column)[0];
    }

    private Complex wavenumberIn(String material, double frequency) {
        Results results = solve(
                DUCT,
                "order=9",
                "exterior.xmax=hardy_port",
                "regions.all.material=" + material,
                "analysis.frequencies=" + frequency);
        return probe(results, 1)
                .divide(probe(results, 0))
                .log()
                .multiplyMinusI()
                .divide(0.1);
    }

    /** Kirchhoff's decay between two walls that are many boundary layers apart. */
    private static double kirchhoff(double width) {
        double viscous = Math.sqrt(2 * 1.84e-5 / 1.204 / (2000 * Math.PI));
        return 2000 * Math.PI / 343.2 * viscous * (1 + 0.4 / Math.sqrt(0.71)) / (2 * width);
    }

    @Test
    void aNarrowTubeHasZwikkerAndKostensWavenumber() {
        assertThat(wavenumberIn("{type: narrow_tube, radius: 0.001}", 1000)
                        .subtract(new Complex(19.2475, 0.9913))
                        .norm())
                .isLessThan(1e-4);
    }

    @Test
    void aWideSlitAndBoundaryLayersHaveKirchhoffsDecay() {
        assertThat(wavenumberIn("{type: slit, width: 0.02}", 1000).getImaginary())
                .isCloseTo(kirchhoff(0.02), withinPercentage(1));
        Results walls =
                solve(DUCT, "exterior.xmax=hardy_port", "boundaries={ymin: boundary_layer, ymax: boundary_layer}");
        assertThat(-Math.log(transmission(walls, "transmission")) / 0.4)
                .isCloseTo(kirchhoff(0.02), withinPercentage(1));
    }

    /** The table of ISO 9613-2. */
    @Test
    void airAbsorbsAsTheStandardSays() {
        // A metre of duct, so that the loss of 0.08 dB stands well above the ports' reflection.
        Results results = solve(
                DUCT,
                "mesh={shape: rectangle, to: [1.2, 0.01], divisions: [48, 1]}",
                "order=9",
                "exterior.xmax=hardy_port",
                "regions.all.material={type: air, temperature: 20, humidity: 70}",
                "analysis.frequencies=7943",
                "outputs.probes=[[0.1, 0.005], [1.1, 0.005]]");
        double perKilometre =
                20e3 * Math.log10(probe(results, 0).norm() / probe(results, 1).norm());
        assertThat(perKilometre).isCloseTo(76.6, within(0.1));
    }

    @Test
    void wallsAbsorbWhatTheirModelsSay() {
        Complex impedance = new Complex(1 + 9.08 * Math.pow(50, -0.75), 11.9 * Math.pow(50, -0.73));
        Results fibres = solve(
                DUCT, "boundaries.xmax={type: impedance, material: {type: delany_bazley, flow_resistivity: 20000}}");
        assertThat(transmission(fibres, "reflection"))
                .isCloseTo(
                        Math.pow(impedance.subtract(1).divide(impedance.add(1)).norm(), 2), within(1e-5));

        Results given = solve(
                DUCT,
                "boundaries.xmax={type: absorbing, coefficient: 0.35, incidence: normal}",
                "outputs.dissipation=true");
        assertThat(Arrays.stream(given.table("dissipation").numbers("power")).sum()
                        / transmission(given, "incident_power"))
                .isCloseTo(0.35, within(1e-5));
    }

    @Test
    void aSheetOfTheAirsImpedancePassesTwoThirdsOfThePressure() {
        Tools.require("gmsh");
        Studies.write(folder, "duct.geo", PARTED);
        Results results = solve(
                DUCT,
                "mesh=duct.geo",
                "exterior.xmax=hardy_port",
                "boundaries.sheet={type: transfer_impedance, value: " + RHO_C + "}");
        assertThat(transmission(results, "transmission_loss_db")).isCloseTo(20 * Math.log10(1.5), within(1e-4));
    }

    /** Paris's integral of the layer's transfer matrix. */
    @Tag("validation")
    @Test
    void woolAbsorbsADiffuseFieldInACellOfSpace() {
        Tools.require("gmsh");
        Studies.write(folder, "cell.geo", """
                Point(1) = {0, 0, 0}; Extrude {0.02, 0, 0} {Point{1}; Layers{1};}
                Extrude {0, 0.02, 0} {Curve{1}; Layers{1}; Recombine;}
                a() = Extrude {0, 0, 0.05} {Surface{5}; Layers{2}; Recombine;};
                b() = Extrude {0, 0, 0.02} {Surface{a(0)}; Layers{1}; Recombine;};
                Physical Volume("layer") = {a(1)}; Physical Volume("room") = {b(1)}; Physical Surface("top") = {b(0)};
                Physical Surface("ys") = {a(2), a(4), b(2), b(4)}; Physical Surface("xs") = {a(3), a(5), b(3), b(5)};
                """);
        Results results = solve("""
                mesh: cell.geo
                order: 3
                regions:
                  room: {physics: acoustic, material: air}
                  layer: {physics: acoustic, material: {type: miki, flow_resistivity: 10000}}
                boundaries:
                  xs: {type: bloch, period: [0.02, 0, 0]}
                  ys: {type: bloch, period: [0, 0.02, 0]}
                exterior: {top: hardy_port}
                sources: [{type: diffuse_field, through: top}]
                analysis: {type: harmonic, frequencies: [500], error_estimate: false}
                outputs: {field: false}
                """);
        assertThat(transmission(results, "absorption")).isCloseTo(0.5876, within(1e-4));
    }

    /** The transfer matrix of 50 mm of Miki's material. */
    @Test
    void woolAbsorbsAtAnAngle() {
        Tools.require("gmsh");
        Studies.write(folder, "duct.geo", PARTED);
        Results results = solve(
                DUCT,
                "mesh=duct.geo",
                "regions={left: {physics: acoustic, material: air}, right: {physics: acoustic, material: {type: miki, flow_resistivity: 10000}}}",
                "boundaries.sides={type: bloch, period: [0, 0.02], direction: [1, 1]}",
                "analysis.frequencies=[500, 1000]");
        assertThat(results.table("transmission").numbers("absorption"))
                .containsExactly(new double[] {0.6132, 0.8706}, within(1e-4));
    }

    @Test
    void aShakingSphereHasItsLevelAndIntensity() {
        Results results = solve(
                SPHERE, "boundaries.inner={type: velocity, value: 0.01, direction: [0, 1]}", "outputs.intensity=true");
        double ka = 100 * Math.PI / 343.2;
        double power = Math.pow(ka, 4) / (4 + Math.pow(ka, 4)) * RHO_C * 0.04 * Math.PI * 1e-4 / 6;
        assertThat(probe(results, 0).subtract(new Complex(0.16020, -0.01160)).norm())
                .isLessThan(2e-5);
        assertThat(results.table("levels").numbers("spl_db")[0]).isCloseTo(75.09, within(0.005));
        assertThat(results.table("intensity").numbers("iy")[0])
                .isCloseTo(3 * power / (4 * Math.PI), withinPercentage(0.05));
    }

    @Test
    void aHardSphereHasItsTargetStrength() {
        Results results = solve(
                SPHERE,
                "mesh={shape: annulus, inner_radius: 0.5, outer_radius: 0.7, angles: [-90, 90], size: 0.2}",
                "regions.all.material=water",
                "sources=[{type: plane_wave, direction: [0, 1]}]",
                "analysis.frequencies=1500",
                "outputs.far_field={monostatic: true}");
        assertThat(results.table("far_field").numbers("level_db")[0]).isCloseTo(-13.846, within(0.002));
    }

    @Test
    void pointSourcesHaveTheirFreeFields() {
        String ball = "mesh={shape: disk, radius: 0.2, angles: [-90, 90], size: 0.07}";
        double k = 1000 * Math.PI / 343.2;
        Complex green = new Complex(0, k).exp().divide(4 * Math.PI);
        Complex pumped = probe(solve(SPHERE, ball, "sources=[{type: monopole, at: [0, 0], volume_flow: 1e-3}]"), 0);
        Complex pushed =
                probe(solve(SPHERE, ball, "sources=[{type: dipole, at: [0, 0], direction: [0, 1], amplitude: 2}]"), 0);
        assertThat(pumped.divide(green.multiply(new Complex(0, -Math.PI * 1.204)))
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
        assertThat(pushed.divide(green.multiply(new Complex(2, -2 * k)))
                        .subtract(1)
                        .norm())
                .isLessThan(1e-3);
    }

    /** A wavenumber integral, for a line source half a metre up that is heard 100 m away. */
    @ParameterizedTest
    @CsvSource({"125, 3.585", "500, -21.227"})
    void groundRaisesLowSoundAndTakesHighSoundAway(double frequency, double level) {
        Results results = solve("""
                mesh: {shape: rectangle, from: [-0.5, 0], to: [0.5, 1], size: 0.25}
                order: 6
                regions: {all: {physics: acoustic, material: air}}
                boundaries: {ymin: {type: impedance, material: {type: miki, flow_resistivity: 200000}}}
                exterior: {xmin: pml, xmax: pml, ymax: pml}
                sources: [{type: monopole, at: [0, 0.5]}]
                analysis: {type: harmonic, frequencies: [1]}
                outputs: {probes: [[100, 1.5]], field: false}
                """, "analysis.frequencies=" + frequency);
        double free = Bessel.hankel(0, 2 * Math.PI * frequency / 343.2 * Math.hypot(100, 1))
                        .value(0)
                        .norm()
                / 4;
        assertThat(20 * Math.log10(probe(results, 0).norm() / free)).isCloseTo(level, within(0.02));
    }
}
