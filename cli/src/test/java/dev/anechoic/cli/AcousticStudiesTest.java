package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.cli.internal.expression.Parameters;
import dev.anechoic.cli.study.Study;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a study file does for acoustics: models by their type, the time convention, and scans from tables. */
class AcousticStudiesTest {
    private static final String TUBE = """
            mesh: {shape: rectangle, to: [0.3, 0.1], divisions: [3, 2]}
            order: 5
            materials:
              wool: {type: miki, flow_resistivity: 5000}
            regions:
              all: {physics: acoustic, material: {density: 1.2+0.1i, sound_speed: 340 - 0.04i * f}}
            boundaries:
              xmin: {type: velocity, value: 1+2i}
              xmax: {type: impedance, material: {base: wool, flow_resistivity: 10000}, thickness: 0.05}
              ymax: {type: impedance, value: 900+400i}
            sources: [{type: monopole, at: [0.1, 0.02], amplitude: 0+700i}]
            analysis: {type: harmonic, frequencies: [600]}
            outputs: {probes: {points: [[0.25, 0.07]]}}
            """;

    @TempDir
    Path folder;

    private Complex probe(String study, String... settings) {
        Table probes =
                Study.read(Studies.write(folder, study), settings).solve().table("probes");
        return new Complex(probes.numbers("re")[0], probes.numbers("im")[0]);
    }

    @Test
    void theOtherConventionConjugatesEveryInputAndOutput() throws IOException {
        String other = "convention: exp(+iwt)\n"
                + TUBE.replaceAll("\\+([\\d.]+i)", "-$1").replace("340 -", "340 +");
        Complex expected = probe(TUBE).conjugate();
        assertThat(probe(other)).isEqualTo(expected);
        Path results = folder.resolve("results");
        assertThat(Invocation.of("run", Studies.write(folder, other), "--out", results)
                        .succeeded()
                        .err())
                .doesNotContain("Warning");
        assertThat(Studies.table(results, "probes").numbers("im")[0]).isEqualTo(expected.getImaginary());
        assertThat(Studies.summary(results).get("options").toString()).contains("900.0-400.0i", "exp(+iwt)");
    }

    @Test
    void aScanGivesTheFieldOfTheVelocityThatItSamples() {
        StringBuilder scan = new StringBuilder("point;X [mm];Y [mm];frequency;vx_re;vx_im;vy_re\n");
        for (int row = 0; row < 2 * 13; row++) {
            double y = 0.1 * Math.pow(row % 13 / 12.0, 1.3);
            int frequency = row < 13 ? 500 : 900;
            scan.append(Text.format(
                    "%d;0;%s;%d;%s;%s;7%n", row, 1000 * y, frequency, Math.cos(30 * y), frequency * y / 60));
        }
        Studies.write(folder, "scan.csv", scan.toString());
        Complex exact =
                probe(TUBE, "sources=[]", "boundaries.xmin={type: velocity, value: cos(30 * y) + i * f * y / 60}");
        String scanned = TUBE.replace("value: 1+2i", "file: scan.csv");
        assertThat(probe(scanned, "sources=[]").divide(exact).subtract(1).norm())
                .isLessThan(1e-3);
        assertThatThrownBy(() -> probe(scanned, "analysis.frequencies=1000"))
                .hasMessageContaining("covers 500 to 900 Hz");
        assertThat(Study.read(Studies.write(folder, scanned), "mesh.to=[0.3, 0.2]")
                        .solve()
                        .log()
                        .warnings())
                .anyMatch(warning -> warning.contains("do not cover"));
    }

    /** The tutorials that are too long to be run whole, each at one frequency, against the source that its own expectation names. */
    @Tag("validation")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "panel | analysis.frequencies=1000 | expect=[{table: transmission, column: transmission_loss_db, values: [27.48, 24.35], absolute: 0.1}] | mesh={file: panel.geo, parameters: {cells: 6}}",
                "head | analysis.frequencies=2000 | sources.0.count=4 | mesh.wavelength=343.2 / 4000",
                "noise-barrier | analysis.frequencies={bands: third_octave, from: 500, to: 500, per_band: 2} | expect.0.values=[0.383, 4.282] | outputs.plane=false"
            })
    void theLongTutorialsMeetTheirExpectations(String example, String frequencies, String rows, String other) {
        Tools.require("gmsh");
        Invocation run = Invocation.of(
                        "run",
                        Tools.root().resolve("examples").resolve(example),
                        "--out",
                        folder,
                        "--set",
                        frequencies,
                        "--set",
                        rows,
                        "--set",
                        other,
                        "--set",
                        "analysis.error_estimate=false")
                .succeeded();
        assertThat(run.err()).doesNotContain("Warning");
        assertThat(run.out()).contains("As expected");
    }

    @Test
    void theTerminalAndTheReportLeadWithTheAnswer() throws IOException {
        Path study = Studies.write(folder, """
        mesh: {shape: rectangle, to: [0.1, 0.02], divisions: [2, 1]}
        order: 5
        regions: {all: {physics: acoustic, material: air}}
        boundaries: {xmax: {type: impedance, material: {type: miki, flow_resistivity: 10000}, thickness: 0.05}}
        exterior: {xmin: hardy_port}
        sources: [{type: port_mode, port: xmin}]
        analysis: {type: harmonic, frequencies: [500, 1000]}
        """);
        assertThat(Invocation.of("run", study).succeeded().out())
                .startsWith("Absorption coefficient: from 0.4835 at 500 Hz to 0.8824 at 1000 Hz");
        assertThat(Files.readString(folder.resolve("results/report.html")))
                .containsPattern("\"plots\": ?\\[\\{\"title\": ?\"Absorption coefficient\"")
                .doesNotContain("Im k");
    }

    /** Abramowitz and Stegun's tables. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "besselj(1, 2)|0.5767248078",
                "bessely(0, 1)|0.0882569642",
                "besseli(1, 2)|1.5906368546",
                "besselk(1, 2)|0.1398658818",
                "im(hankel2(0, 1))|-0.0882569642",
                "im(besselk(0, -1))|-3.9774632605",
                "sphericalj(1, 1)|0.3011686789"
            })
    void expressionsHaveBesselFunctions(String text, double value) {
        assertThat(new Parameters(Map.of()).real(text)).isCloseTo(value, within(1e-9));
    }
}
