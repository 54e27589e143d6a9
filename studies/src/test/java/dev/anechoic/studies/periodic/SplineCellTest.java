package dev.anechoic.studies.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Resonator;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Spline patches in a periodic cell and at a port. */
class SplineCellTest {
    private static final Plate PLATE = Plate.of(Elastic.of(1200, 1.2e7, 0), 0.01);
    private static final double[] X = {1, 0};
    private static final double[] Y = {0, 1};

    @Test
    void aThinPlateRepeatsWithItsSlope() {
        Model cell = Model.on(Brick.of(1, 1).patches().refined(4, 4)).region("all", PLATE);
        BandStructure.Wave wave = Bands.on(X, Y)
                .count(2)
                .at(new double[] {0.2, 0.1})
                .solve(cell)
                .points()
                .get(0)
                .waves()
                .get(0);
        // ω = k² √(D / m), with D = 1 and m = 12.
        assertThat(wave.frequency().getReal()).isCloseTo(2 * Math.PI * 0.05 / Math.sqrt(12), withinPercentage(0.01));
        assertThat(wave.groupVelocity()[0]).isCloseTo(0.8 * Math.PI / Math.sqrt(12), withinPercentage(0.1));
    }

    @Test
    void aThinPlateReducesAndGivesWavenumbers() {
        Model cell = Model.on(Brick.of(1, 1).patches().refined(4, 6))
                .region("all", PLATE)
                .add(Resonator.at(new double[] {0.4, 0.55}, 6, 300));
        Bands bands = Bands.on(X, Y).count(5).at(new double[] {0.2, 0.1});
        double[] full = bands.solve(cell).frequencies(0);
        assertThat(bands.reduced(BlochModes.within(1e-5)).solve(cell).frequencies(0))
                .containsExactly(full, within(1e-5 * full[4]));
        Dispersion line = Dispersion.at(full[0]).on(X, Y).from(0, 0.1);
        for (Dispersion route : List.of(line, line.reduced(BlochModes.within(1e-6)))) {
            Near.among(route.solve(cell).wavenumbers(full[0]), 0.4 * Math.PI, 0, 1e-5);
        }
        // With no resonator, k⁴ = 12 ω².
        List<Complex> bare = Dispersion.at(0.1)
                .on(X, Y)
                .solve(Model.on(Brick.of(1, 1).patches().refined(4, 4)).region("all", PLATE))
                .wavenumbers(0.1);
        double k = Math.pow(12, 0.25) * Math.sqrt(0.2 * Math.PI);
        Near.among(bare, k, 0, 1e-5);
        Near.among(bare, 0, k, 1e-5);
    }

    @Test
    void aSupportedStripHasItsWaveOnTheCutOnBasis() {
        Model strip = Model.on(Brick.of(0.3, 1).patches().refined(4, 5))
                .region("all", PLATE)
                .boundary("ymin", Fixed.of(Freedom.UZ))
                .boundary("ymax", Fixed.of(Freedom.UZ));
        Dispersion sweep = Dispersion.at(0.5, 0.8, 1).on(new double[] {0.3, 0});
        for (Dispersion route : List.of(sweep, sweep.reduction(Dispersion.Basis.CUT_ON))) {
            Near.relative(
                    route.solve(strip).wavenumbers(0.8).get(0),
                    Math.sqrt(1.6 * Math.PI * Math.sqrt(12) - Math.PI * Math.PI),
                    0,
                    1e-4);
        }
    }

    @Test
    void aCellOfOneSpanHasBandsButNoReduction() {
        Model coarse = Model.on(Brick.of(1, 1).patches().refined(2, 1)).region("all", PLATE);
        Bands bands = Bands.on(X, Y).count(1).at(new double[] {0.02, 0});
        assertThat(bands.solve(coarse).frequencies(0)[0])
                .isCloseTo(2 * Math.PI * 4e-4 / Math.sqrt(12), withinPercentage(0.2));
        assertThatThrownBy(() -> bands.reduced(new BlochModes()).solve(coarse))
                .hasMessageContaining("Refine a spline cell");
    }

    @Test
    void aLossyCellOfOneSpanHasTheVelocityOfAThinPlate() {
        Model coarse = Model.on(Brick.of(1, 1).patches().refined(2, 1))
                .region("all", Plate.of(Elastic.of(1200, 1.2e7, 0).lossFactor(0.05), 0.01));
        // ω = k² √(D / m), so the group velocity is twice the phase velocity.
        assertThat(Bands.on(X, Y)
                        .count(1)
                        .at(new double[] {0.02, 0})
                        .solve(coarse)
                        .points()
                        .get(0)
                        .waves()
                        .get(0)
                        .groupVelocity()[0])
                .isCloseTo(2 * (2 * Math.PI * 0.02) / Math.sqrt(12), withinPercentage(1));
    }

    @Test
    void theHardyElementsMatchFreeSpaceAndADuctsModes() {
        Model box = Model.on(Brick.of(1, 1).patches().refined(4, 10))
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .source(Monopole.at(0.4, 0.5));
        double k = 1.6 * Math.PI;
        Near.relative(
                Harmonic.at(0.8).solve(box.exterior("outer", Hardy.defaults())).probe("pressure", 0.9, 0.7),
                Bessel.hankel(0, k * Math.hypot(0.5, 0.2))
                        .value(0)
                        .multiplyPlusI()
                        .divide(4),
                1e-3);
        Complex series = IntStream.range(0, 20)
                .mapToObj(n -> {
                    Complex ik = new Complex(k * k - n * n * Math.PI * Math.PI)
                            .sqrt()
                            .multiplyPlusI();
                    return ik.multiply(0.5)
                            .exp()
                            .add(ik.multiply(1.3).exp())
                            .divide(ik)
                            .multiply((n == 0 ? -0.5 : -1) * Math.cos(0.5 * n * Math.PI) * Math.cos(0.7 * n * Math.PI));
                })
                .reduce(Complex.ZERO, Complex::add);
        Near.relative(
                Harmonic.at(0.8)
                        .solve(box.exterior("xmax", HardyPort.defaults()))
                        .probe("pressure", 0.9, 0.7),
                series,
                1e-3);
    }
}
