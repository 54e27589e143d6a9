package dev.anechoic.studies.acoustics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Velocity;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sealed cavities far below a wavelength, against their lumped compliance. */
class SmallCavityTest {
    private static final double LENGTH = 4e-3;

    /** A piston at the end of a tube gives p = iρc v cos k(L - x) / sin kL. */
    @ParameterizedTest
    @ValueSource(doubles = {30, 0.5, 1e-3, 1e-8})
    void aCouplerInSpace(double frequency) {
        Model model = Model.on(Box.of(LENGTH, 2e-3, 1e-3).size(1e-3).mesh())
                .order(3)
                .region("all", Acoustic.of(Fluid.of(1.1, 350)))
                .boundary("xmin", Velocity.of(1e-6));
        double k = 2 * Math.PI * frequency / 350;
        HarmonicResult result = Harmonic.at(frequency).solve(model);
        Near.relative(
                result.probe("pressure", 1e-3, 5e-4, 5e-4),
                0,
                1.1 * 350e-6 * Math.cos(k * 3e-3) / Math.sin(k * LENGTH),
                1e-7);
        Near.relative(result.probe("vx", 1e-3, 5e-4, 5e-4), 1e-6 * Math.sin(k * 3e-3) / Math.sin(k * LENGTH), 0, 1e-6);
        assertThat(result.residual()).isLessThan(1e-6);
        assertThat(result.log().warnings()).isEmpty();
    }

    /** The compliances V / ρc² of a gas and a liquid add up, all through a sweep that starts next to zero. */
    @Test
    void twoFluidsInASweep() {
        double[] lines = Grids.even(0, LENGTH, 6);
        Model model = Model.on(Grids.of(
                        lines, lines, (x, y) -> x < LENGTH / 3 ? "gas" : "oil", (x, y) -> x == 0 ? "piston" : ""))
                .order(3)
                .region("gas", Acoustic.of(Fluid.of(1.1, 350)))
                .region("oil", Acoustic.of(Fluid.of(900, 1300)))
                .boundary("piston", Velocity.of(1));
        double compliance = LENGTH / 3 * (1 / (1.1 * 350 * 350) + 2 / (900.0 * 1300 * 1300));
        HarmonicResult sweep = Harmonic.at(IntStream.rangeClosed(1, 60)
                        .mapToDouble(i -> 1e-4 * i * i)
                        .toArray())
                .solve(model);
        for (Response response : sweep.responses()) {
            Near.relative(
                    response.probe("pressure", 3e-3, 1e-3),
                    0,
                    1 / (2 * Math.PI * response.frequency() * compliance),
                    1e-7);
        }
    }
}
