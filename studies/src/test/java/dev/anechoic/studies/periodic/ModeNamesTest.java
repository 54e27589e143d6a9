package dev.anechoic.studies.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Layup;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** The names, directions and shapes of guided waves. The solid has a shear speed of one, and a plate a thickness of one. */
class ModeNamesTest {
    private static final Elastic METAL = Elastic.of(1, 2.6, 0.3);
    private static final double PLATE_SPEED = Math.sqrt(2 / 0.7);

    private static Model plate() {
        return Model.on(Line.of(0, 1).divisions(4).mesh()).order(4);
    }

    private static List<String> names(DispersionCurves curves, double frequency) {
        return curves.at(frequency).stream()
                .map(DispersionCurves.Wave::name)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The cut-offs are at 0.5 for A1 and SH1, 0.935 for S1 and 1 for S2 and SH2; S1 turns back just below its own. */
    @Test
    void aPlatesWavesAppearAtTheirCutOffs() {
        DispersionCurves curves = Dispersion.at(0.01, 0.6, 0.9, 1.1).solve(plate().region("all", Solid.of(METAL)));
        assertThat(names(curves, 0.01)).containsExactly("A0", "SH0", "S0");
        assertThat(names(curves, 0.6)).containsExactlyInAnyOrder("A0", "SH0", "S0", "A1", "SH1");
        assertThat(names(curves, 0.9)).containsExactlyInAnyOrder("A0", "SH0", "S0", "A1", "SH1", "S1", "S2b");
        assertThat(names(curves, 1.1)).containsExactlyInAnyOrder("A0", "SH0", "S0", "A1", "SH1", "S1", "S2", "SH2");
        assertThat(curves.named("S0", 0.01).orElseThrow().phaseVelocity()).isCloseTo(PLATE_SPEED, within(1e-3));
        Near.relative(curves.named("SH2", 1.1).orElseThrow().wavenumber(), 2 * Math.PI * Math.sqrt(0.21), 0, 1e-5);
    }

    @Test
    void aRodsWavesHaveTheirOrders() {
        double frequency = 2.1 / (2 * Math.PI);
        DispersionCurves curves = Dispersion.at(frequency)
                .count(2)
                .solve(Model.on(Disk.of(1).size(0.9).geometryOrder(3).mesh())
                        .order(3)
                        .region("all", Solid.of(METAL)));
        assertThat(names(curves, frequency))
                .containsExactly("F(1,1)", "F(1,1)", "T(0,1)", "L(0,1)", "F(1,2)", "F(1,2)");
        Near.relative(curves.named("T(0,1)", frequency).orElseThrow().wavenumber(), 2.1, 0, 1e-4);
    }

    @Test
    void aLeakyWaveKeepsTheNameOfTheBarePlates() {
        Model model = Model.on(Meshes.grouped(
                        Line.of(-1, 2).divisions(6).mesh(), at -> at[0] > 0 && at[0] < 1 ? "plate" : "fluid"))
                .order(4)
                .region("plate", Solid.of(METAL))
                .region("fluid", Acoustic.of(Fluid.of(0.1, 0.45)))
                .exterior("outer", Aml.defaults());
        DispersionCurves curves = Dispersion.at(0.3).count(6).solve(model);
        Near.relative(curves.named("SH0", 0.3).orElseThrow().wavenumber(), 0.6 * Math.PI, 0, 1e-6);
        assertThat(curves.named("A0", 0.3).orElseThrow().phaseVelocity()).isBetween(0.6, 0.8);
        assertThat(curves.named("S0", 0.3).orElseThrow().attenuation()).isPositive();
    }

    /** At a low frequency S0 has the speed √(A / ρh) of lamination theory, with the complex moduli. */
    @Test
    void aLaminatesWavesFollowTheirDirection() {
        Elastic ply = Elastic.of(
                1,
                new Orthotropic(
                        new double[] {14, 1, 1},
                        new double[] {0.3, 0.5, 0.5},
                        new double[3],
                        new double[] {0.14, 0.05, 0.05},
                        new double[3]));
        Model model = plate().region("all", Solid.of(Layup.of(ply, 0.25, 30, 30).symmetric(true)));
        for (double angle : new double[] {30, 120}) {
            Complex modulus = angle == 30 ? new Complex(14, -0.14) : new Complex(1, -0.05);
            Near.relative(
                    Dispersion.at(0.01)
                            .angle(angle)
                            .solve(model)
                            .named("S0", 0.01)
                            .orElseThrow()
                            .wavenumber(),
                    modulus.sqrt().reciprocal().multiply(0.02 * Math.PI),
                    1e-6);
        }
        assertThat(names(Dispersion.at(0.01).solve(model), 0.01)).containsExactly("A0", "SH0", "S0");
    }

    @Test
    void shapesAreWrittenAtAnyFrequency() {
        Results results = Results.of(
                Dispersion.at(0.1, 0.7).count(1).shapes(0.3, 0.7).errorEstimate(false),
                plate().region("all", Solid.of(METAL)),
                new Outputs());
        assertThat(results.fields().get("mode1")).hasSize(3);
        assertThat(results.fields().get("mode2")).hasSize(5);
    }

    @Test
    void aPortTakesAModeByItsName() {
        Model strip = Model.on(Rectangle.of(1, 1)
                        .divisions(2, 2)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(4)
                .region("all", PlaneStrain.of(METAL))
                .exteriors(List.of("xmin", "xmax"), HardyPort.defaults());
        Harmonic harmonic = Harmonic.at(0.05).errorEstimate(false);
        Results results = Results.of(harmonic, strip.source(PortMode.of("xmin", "s0")), Outputs.none());
        Table ports = results.table("ports");
        int through = IntStream.range(0, 4)
                .filter(row -> ports.numbers("power_ratio")[row] > 0.999)
                .findFirst()
                .orElseThrow();
        assertThat(ports.rows().get(through)).contains("xmax", "S0");
        assertThat(ports.numbers("k_re")[through]).isCloseTo(0.1 * Math.PI / PLATE_SPEED, within(1e-4));
        assertThatThrownBy(() -> harmonic.solve(strip.source(PortMode.of("xmin", "A1"))))
                .hasMessageContaining("[A0, S0]");
    }
}
