package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One model, with nothing changed but the name of its exterior. The local conditions may err by their reflection at 45°. */
class SwapTest {
    @ParameterizedTest
    @CsvSource({
        "aml, 1e-3",
        "pml, 1e-3",
        "hardy, 1e-3",
        "discrete_green, 1e-4",
        "periodic_abc, 0.03",
        "sommerfeld, 0.17"
    })
    void aMonopoleInASquare(String name, double tolerance) {
        Model model = Model.on(Grids.square(1, 12, (x, y) -> "air"))
                .order(4)
                .region("all", Acoustic.of(Fluid.of(1.2, 2 * Math.PI)))
                .source(Monopole.at(0, 0))
                .exterior(
                        "outer",
                        Objects.requireNonNull(Plugins.all(Exterior.class).get(name)));
        HarmonicResult result = Harmonic.at(8).solve(model);
        double worst = 0;
        for (double[] point : new double[][] {{0.6, 0}, {0.7, 0.7}, {-0.3, 0.9}, {-1, -0.5}}) {
            Complex exact = Bessel.hankel(0, 8 * Math.hypot(point[0], point[1]))
                    .value(0)
                    .multiplyPlusI()
                    .divide(4);
            worst = Math.max(
                    worst,
                    result.probe("pressure", point).divide(exact).subtract(1).norm());
        }

        assertThat(worst).isLessThan(tolerance);
    }
}
