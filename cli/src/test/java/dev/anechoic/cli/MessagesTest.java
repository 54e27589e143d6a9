package dev.anechoic.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Invocation;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run says of doubtful input, and that its summaries do not mislead. */
class MessagesTest {
    private static final String PORT = """
            mesh: {shape: rectangle, to: [1, 0.1], divisions: [4, 1]}
            order: 4
            regions: {all: {physics: acoustic, material: {density: 1, sound_speed: 1}}}
            boundaries: {xmax: {type: impedance, value: 3}}
            exterior: {xmin: hardy_port}
            sources: [{type: port_mode, port: xmin}]
            analysis: {type: harmonic, frequencies: 0.5}
            """;

    @TempDir
    Path folder;

    private Invocation run(String study) {
        return Invocation.of("run", Studies.write(folder, study), "--out", folder.resolve("out"));
    }

    private Table table(String name) {
        return Studies.table(folder.resolve("out"), name);
    }

    @Test
    void aParameterThatNothingUsesIsWarnedOf() {
        assertThat(run(Studies.DUCT + "parameters: {depth: 2}\nsweep: {depth: [1, 2]}")
                        .succeeded()
                        .err())
                .contains("Warning", "'depth'", "runs are equal");
        assertThat(run(Studies.DUCT + "parameters: {depth: 2}").succeeded().err())
                .contains("Nothing uses the parameter 'depth'");
        assertThat(run(Studies.DUCT
                                + "parameters: {k: 2 * pi}\nexpect: [{table: probes, value: exp(i * k * x), tolerance: 1e-3}]")
                        .succeeded()
                        .err())
                .doesNotContain("Warning");
    }

    @Test
    void aSweepGivesEachNoteOnce() {
        assertThat(run(PORT.replace("value: 3", "value: z") + "parameters: {z: 3}\nsweep: {z: [2, 3, 4]}")
                        .succeeded()
                        .err())
                .containsOnlyOnce("Taken for a rigid wall");
    }

    @Test
    void theCheckRefusesALoadThatFailsInTheMiddleOfASweep() {
        String study = Studies.DUCT
                .replace("frequencies: [1]", "frequencies: [1, 2, 3]")
                .replace("value: 1}", "value: 1 / round(omega / pi - 4)}");
        Invocation.of("check", Studies.write(folder, study)).refused("not a finite number");
    }

    @Test
    void aHeaderThatIsNotUnderstoodIsWarnedOfInTheCheck() {
        Studies.write(folder, "wall.csv", "frequency,re [furlong]\n0.5,1.5\n2,1.5\n");
        Studies.write(folder, "points.csv", "r,theta\n0.3,0.1\n");
        Path study = Studies.write(
                folder,
                Studies.DUCT
                        .replace("value: 1.5", "value: wall.csv")
                        .replace("[[0.3, 0.1], [0.85, 0.1]]", "points.csv"));
        assertThat(Invocation.of("check", study).succeeded().err())
                .contains("'furlong'", "wall.csv", "'r,theta'", "points.csv");
    }

    @Test
    void theCheckRefusesATableThatEndsBelowTheBand() {
        Studies.write(folder, "drive.csv", "frequency,value\n0.1,1\n0.5,1\n");
        Path study = Studies.write(folder, Studies.DUCT.replace("pressure, value: 1", "pressure, value: drive.csv"));
        assertThat(Invocation.of("check", study).err()).contains("Error", "Extend the table");
    }

    @Test
    void aFindingsPlacesGoIntoTheSummary() throws IOException {
        run(Studies.DUCT.replace("boundaries:", "boundaries:\n  outer: soft")).succeeded();
        assertThat(Studies.summary(folder.resolve("out")).get("places").toString())
                .contains("'outer' wins", "[1.0, 0.1, 0.0]");
    }

    /** A wall of three times the fluid's impedance sends back a quarter of the power. */
    @Test
    void onePortHasAReflectionAndAPowerButNoTransmissionLoss() {
        run(PORT).succeeded();
        assertThat(table("transmission").numbers("reflection")[0]).isCloseTo(0.25, within(1e-5));
        assertThat(table("transmission").numbers("transmission_loss_db")[0]).isNaN();
        assertThat(table("power").numbers("power")[0]).isCloseTo(0.25 * 0.05, within(1e-6));
    }

    @Test
    void anAnswerThatIsExactGetsNoAdviceToRefine() {
        String passing = PORT.replace("value: 3", "value: 1")
                .replace("hardy_port", "sommerfeld")
                .replace("port_mode, port: xmin", "plane_wave, direction: [1, 0]");
        assertThat(run(passing + "outputs: {probes: {points: [[0.5, 0.05]]}}")
                        .succeeded()
                        .out())
                .contains("Neither the mesh nor")
                .doesNotContain("raise");
    }

    @Test
    void aFluidOnAStructureWithoutLossHasNoQualityFactors() {
        Model model = Model.on(Grids.of(
                        Grids.even(0, 1, 10),
                        Grids.even(0, 0.2, 2),
                        (x, y) -> x < 0.3 ? "plug" : "water",
                        (x, y) -> x == 0 ? "xmin" : x == 1 ? "xmax" : ""))
                .region("plug", PlaneStrain.of(Elastic.of(1500, 4e8, 0.35)))
                .region("water", Acoustic.of(Fluid.WATER))
                .boundary("xmin", Fixed.all())
                .boundary("xmax", new Soft());
        Results results = Results.of(Modes.lowest(8), model, Outputs.none());
        assertThat(results.tables()).doesNotContainKey("damping");
        assertThat(results.table("modes").numbers("frequency_im")).hasSize(8).containsOnly(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dtn", "hardy"})
    void aFrequencyFarBeyondTheMeshIsRefusedAsSuch(String exterior) {
        assertThat(run("""
                mesh: {shape: disk, radius: 2, size: 1}
                regions: {all: {physics: acoustic, material: water}}
                sources: [{type: monopole, at: [0, 0]}]
                analysis: {type: harmonic, frequencies: 3e7}
                exterior:
                  outer:\s""" + exterior).err())
                .contains("Error", "wavelengths wide", "in Hz")
                .doesNotContain("'order'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"box, size: 0.001", "spherical_shell, size: 0.004"})
    void aSlipInTheSizeIsRefusedBeforeMeshing(String shape) {
        assertThat(run(PORT.replace("rectangle, to: [1, 0.1], divisions: [4, 1]", shape))
                        .err())
                .contains("Error", "cross-section", "'size'");
    }

    @Test
    void aLargeSiteInTimeIsNotTakenForMillimetres() {
        Gmsh.write(Rectangle.of(80, 20).size(10).mesh(), folder.resolve("site.msh"));
        assertThat(run("""
                mesh: site.msh
                regions: {all: {physics: plane_strain, material: {density: 1800, shear_speed: 200, pressure_speed: 400}}}
                sources: [{type: force, at: [40, 20], value: [0, 1], signal: {type: ricker, period: 0.5}}]
                analysis: {type: transient, end: 0.1}
                """).succeeded().err()).doesNotContain("Warning", "millimetres");
    }

    @Test
    void aMeshThatHasAboutThePointsItNeedsIsNotWarnedOf() {
        String linear = Studies.DUCT.replace("order: 6", "order: 1").replace("[5, 1]", "[15, 3]");
        assertThat(run(linear.replace("frequencies: [1]", "frequencies: [1.253]"))
                        .err())
                .doesNotContain("points per wavelength");
        assertThat(run(linear.replace("frequencies: [1]", "frequencies: [1.5]")).err())
                .contains("10.0 points per wavelength");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "w = 1; w = 3; top = w;|sets the parameter 'w' again",
                "w = 1; top = 3;|reads the parameter 'w'",
                "w = 1; w = 2 * w; If (w > 9) w = 9; EndIf top = w;|"
            })
    void aParameterThatAScriptIgnoresIsWarnedOf(String start, @Nullable String warning) {
        Tools.require("gmsh");
        Studies.write(
                folder, "tube.geo", start + "\nPoint(1) = {0, 0, 0}; Point(2) = {top, 0, 0}; Line(1) = {1, 2};\n");
        Path study = Studies.write(folder, """
                mesh: {file: tube.geo, parameters: {w: 2}}
                regions: {all: {physics: acoustic, material: air}}
                analysis: modes
                """);
        String said = Invocation.of("check", study).succeeded().err();
        assertThat(said.contains("Warning")).isEqualTo(warning != null);
        assertThat(said).contains(Objects.requireNonNullElse(warning, ""));
    }
}
