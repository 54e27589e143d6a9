package dev.anechoic.tests.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.meshio.nurbs.Brick;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.tests.support.Near;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Spline patches in a periodic cell and at a port. */
class SplineCellTest {
    @Test
    void aThinPlateRepeatsWithItsSlope() {
        Model cell = Model.on(Brick.of(1, 1).patches().refined(4, 4))
                .region("all", Plate.of(Elastic.of(1200, 1.2e7, 0), 0.01));
        BandStructure.Wave wave = Bands.on(new double[] {1, 0}, new double[] {0, 1})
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
