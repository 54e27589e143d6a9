package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.elements.acoustic.Absorbing;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.BoundaryLayer;
import dev.anechoic.elements.acoustic.DelanyBazley;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Hard;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Miki;
import dev.anechoic.elements.acoustic.Perforate;
import dev.anechoic.elements.acoustic.Slit;
import dev.anechoic.elements.acoustic.TransferImpedance;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WallsAndSheetsTest {
    private static final Model THROUGH = Ducts.driven(Fluid.AIR).exterior("xmax", HardyPort.defaults());
    private static final Model CLOSED = Ducts.driven(Fluid.AIR);

    @Test
    void aSheetAcrossADuctLosesWhatItsImpedanceSays() {
        Model cloth = THROUGH.boundary("sheet", TransferImpedance.of(new Complex(Ducts.RHO_C)));
        assertThat(Ducts.transmission(cloth, 700, "transmission_loss_db"))
                .isCloseTo(20 * Math.log10(1.5), within(1e-4));
        assertThat(Ducts.transmission(cloth, 700, "absorption")).isCloseTo(4.0 / 9, within(1e-5));
    }

    @Test
    void aSheetBetweenPeriodicSidesFeelsTheAngle() {
        Bloch sides = Bloch.period(0, Ducts.WIDTH).withDirection(1, Math.sqrt(3));
        Model cloth = THROUGH.boundary("sheet", TransferImpedance.of(new Complex(Ducts.RHO_C)))
                .boundary("ymin", sides)
                .boundary("ymax", sides);
        assertThat(Ducts.transmission(cloth, 700, "transmission_loss_db"))
                .isCloseTo(20 * Math.log10(1.25), within(1e-4));
    }

    @Test
    void wallsInsideAFluidPartIt() {
        Model both = THROUGH.source(PortMode.of("xmax", 1), "back");
        assertThat(Ducts.transmission(both.boundary("sheet", new Hard()), 700, "reflection"))
                .isCloseTo(1, within(1e-5));
        Model lined = both.boundary("sheet", Impedance.of(new Complex(3 * Ducts.RHO_C)));
        assertThat(Ducts.transmission(lined, 700, "absorption")).isCloseTo(0.75, within(1e-5));
    }

    @Test
    void aSheetThatShakesPushesOnOneSideAndPullsOnTheOther() {
        Model piston = Ducts.filled(Fluid.AIR)
                .exteriors(List.of("xmin", "xmax"), HardyPort.defaults())
                .boundary("sheet", Velocity.of(1).along(1, 0));
        Outputs probes = Outputs.none().probes(List.of(new double[] {-0.05, 0.01}, new double[] {0.05, 0.01}));
        double real = Ducts.RHO_C * Math.cos(2 * Math.PI * 700 / 343.2 * 0.05);
        assertThat(Ducts.solve(piston, 700, probes, "probes", "re"))
                .containsExactly(new double[] {-real, real}, within(0.01));
    }

    /** Maa's formulas, as he gives them over ρc. */
    @ParameterizedTest
    @ValueSource(doubles = {300, 600, 1200})
    void aMicroPerforateBeforeACavityAbsorbsAsMaaSays(double frequency) {
        double omega = 2 * Math.PI * frequency;
        double d = 4e-4;
        double t = 5e-4;
        double x = d * Math.sqrt(omega * 1.204 / (4 * 1.84e-5));
        double r = 32
                * 1.84e-5
                * t
                / (0.01 * Ducts.RHO_C * d * d)
                * (Math.sqrt(1 + x * x / 32) + Math.sqrt(2) * x * d / (32 * t));
        double m = omega * t / (0.01 * 343.2) * (1 + 1 / Math.sqrt(9 + x * x / 2) + 0.85 * d / t);
        double absorbed = 4 * r / (Math.pow(1 + r, 2) + Math.pow(m - 1 / Math.tan(omega * 0.1 / 343.2), 2));
        assertThat(Ducts.transmission(CLOSED.boundary("sheet", Perforate.of(0.01, t, d)), frequency, "absorption"))
                .isCloseTo(absorbed, within(1e-5));
    }

    /** The transfer matrix of 50 mm of Miki's material. */
    @ParameterizedTest
    @CsvSource({"500, 0.4835", "1000, 0.8824"})
    void aPorousLayerIsAnImpedance(double frequency, double absorbed) {
        Model lined = CLOSED.boundary("xmax", Impedance.of(Miki.of(10_000), 0.05));
        assertThat(Ducts.transmission(lined, frequency, "absorption")).isCloseTo(absorbed, within(1e-4));
    }

    /** The same at 45°, where the material reacts in its bulk. Twice the depth acts alike at half the frequency and resistivity. */
    @Test
    void aPorousRegionAbsorbsAtAnAngle() {
        Bloch sides = Bloch.period(0, Ducts.WIDTH).withDirection(1, 1);
        Model cell = Ducts.driven(Miki.of(5000)).boundary("ymin", sides).boundary("ymax", sides);
        assertThat(Ducts.transmission(cell, 250, "absorption")).isCloseTo(0.6132, within(1e-4));
    }

    @Test
    void aWallAbsorbsItsCoefficientInTheFluidThatItFaces() {
        Acoustic water = Acoustic.of(Fluid.WATER);
        Model wall = CLOSED.region("left", water)
                .region("right", water)
                .boundary("xmax", Absorbing.of(0.3, Absorbing.Incidence.NORMAL));
        assertThat(Ducts.transmission(wall, 2000, "absorption")).isCloseTo(0.3, within(1e-5));
    }

    @Test
    void boundaryLayersGoOnThroughAPortAndLoseWhatASlitDoes() {
        Fluid gas = Fluid.of(0.17, 1000).viscous(2e-5, 0.68, 1.66);
        Model walls = THROUGH.region("left", Acoustic.of(gas))
                .region("right", Acoustic.of(gas))
                .boundary("ymin", new BoundaryLayer())
                .boundary("ymax", new BoundaryLayer());
        Complex omega = new Complex(2 * Math.PI * 2000);
        double decay =
                omega.divide(new Slit(Ducts.WIDTH, gas).at(omega).speed()).getImaginary();
        assertThat(Ducts.transmission(walls, 2000, "transmission")).isCloseTo(Math.exp(-0.4 * decay), within(1e-4));
        assertThat(Ducts.transmission(walls, 2000, "reflection")).isLessThan(1e-10);
    }

    @Test
    void modelsOutsideTheirRangeDrawAWarning() {
        Map<Model, String> models = Map.of(
                Ducts.driven(DelanyBazley.of(1e5)), "'delany_bazley' on 'right' is outside its range at 100 Hz",
                CLOSED.boundary("xmax", Impedance.of(Miki.of(1e6), 0.01)), "'miki' on 'xmax'",
                CLOSED.boundary("sheet", Perforate.of(0.2, 0.9, 2.5)), "'perforate' on 'sheet'",
                CLOSED.boundary("xmax", Absorbing.of(1, Absorbing.Incidence.DIFFUSE)), "0.951",
                CLOSED.boundary("ymin", new BoundaryLayer(Fluid.AIR.viscous(1, 1, 1))), "not thin");
        models.forEach((model, words) -> {
            Log log = new Log();
            model.assemble(Band.at(200 * Math.PI), log);
            assertThat(log.warnings()).anyMatch(warning -> warning.contains(words));
        });
    }

    @Test
    void aTransferImpedanceNeedsFluidOnBothSides() {
        assertThatThrownBy(() -> Harmonic.at(100).solve(CLOSED.boundary("xmax", new TransferImpedance())))
                .hasMessageContaining("on one side only");
    }
}
