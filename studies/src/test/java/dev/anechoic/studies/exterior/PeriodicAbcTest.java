package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.boundaries.periodic.PeriodicAbc;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.PlaneForce;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Duhamel and Nguyen's point sources, and periodic media against the exact exterior. */
class PeriodicAbcTest {
    private static final Elastic STEEL = Elastic.of(7800, 2e11, 0.3);
    private static final PeriodicAbc SECOND = PeriodicAbc.defaults();

    private static Model square(int divisions) {
        return Model.on(Grids.square(0.5, divisions, (x, y) -> "medium")).order(1);
    }

    private static Model air(int divisions, Exterior exterior) {
        return square(divisions)
                .region("all", Acoustic.of(Fluid.of(1, 340)))
                .source(Monopole.at(0, 0))
                .exterior("outer", exterior);
    }

    private static Model steel(Exterior exterior) {
        return square(40)
                .region("all", PlaneStrain.of(STEEL))
                .source(Force.at(0, 0).value(1, 0))
                .exterior("outer", exterior);
    }

    private static double percent(Response response, double x, double y) {
        Complex exact = Bessel.hankel(0, 2 * Math.PI * response.frequency() / 340 * Math.hypot(x, y))
                .value(0)
                .multiplyPlusI()
                .divide(4);
        return 100 * response.probe("pressure", x, y).divide(exact).subtract(1).norm();
    }

    @ParameterizedTest
    @CsvSource({
        "0, NONE, -0.109104, -0.041578, -0.014845, -0.104390, 5.7, 8.8",
        "2, NONE, -0.103761, -0.043580, -0.012625, -0.114807, 11.4, 11.7",
        "2, ONE_SIDED, -0.110419, -0.044558, -0.008397, -0.099668, 3.1, 3.3",
        "2, RADIATING, -0.111121, -0.043415, -0.005290, -0.099253, 1.9, 2.1"
    })
    void aPointSourceInAir(
            int order,
            PeriodicAbc.Corners corners,
            double re,
            double im,
            double cornerRe,
            double cornerIm,
            double mean,
            double cornerMean) {
        HarmonicResult result = Harmonic.over(Frequencies.linear(300, 1000, 15))
                .errorEstimate(false)
                .solve(air(40, SECOND.order(order).corners(corners)));
        Near.absolute(result.response(500, "default").probe("pressure", 0.3, 0), re, im, 1e-5);
        Near.absolute(result.response(500, "default").probe("pressure", 0.3, 0.3), cornerRe, cornerIm, 1e-5);
        assertThat(result.responses().stream()
                        .mapToDouble(response -> percent(response, 0.3, 0))
                        .average()
                        .orElseThrow())
                .isCloseTo(mean, within(0.06));
        assertThat(result.responses().stream()
                        .mapToDouble(response -> percent(response, 0.3, 0.3))
                        .average()
                        .orElseThrow())
                .isCloseTo(cornerMean, within(0.06));
    }

    @Test
    void aFinerMeshLeavesOnlyTheConditionsError() {
        Response response =
                Harmonic.at(1000).errorEstimate(false).solve(air(80, SECOND)).response();
        assertThat(new double[] {percent(response, 0.3, 0), percent(response, 0.3, 0.3)})
                .containsExactly(new double[] {1.18, 0.38}, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "0, -0.92302, 0.50496, -0.80784, -1.06991, -0.39371, -0.59808",
        "2, -0.95719, 0.47307, -0.65420, -0.90968, -0.42613, -0.52709"
    })
    void aPointForceInSteel(
            int order, double aheadRe, double aheadIm, double besideRe, double besideIm, double edgeRe, double edgeIm) {
        HarmonicResult result = Harmonic.at(5000).errorEstimate(false).solve(steel(SECOND.order(order)));
        Near.relative(result.probe("ux", 0.3, 0).multiply(1e12), aheadRe, aheadIm, 1e-4);
        Near.relative(result.probe("ux", 0, 0.3).multiply(1e12), besideRe, besideIm, 1e-4);
        Near.relative(result.probe("ux", 0.5, 0).multiply(1e12), edgeRe, edgeIm, 1e-4);
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"0, NONE, 23.3", "2, NONE, 24.7", "2, ONE_SIDED, 8.1"})
    void theMeanErrorInSteel(int order, PeriodicAbc.Corners corners, double mean) {
        assertThat(meanError(steel(SECOND.order(order).corners(corners)))).isCloseTo(mean, within(0.06));
    }

    @Test
    void highOrderElementsInSteelGainFromOrderTwo() {
        Model coarse = square(8)
                .order(4)
                .region("all", PlaneStrain.of(STEEL))
                .source(Force.at(0, 0).value(1, 0));
        double first = meanError(coarse.exterior("outer", SECOND.order(0)));
        double second = meanError(coarse.exterior("outer", SECOND));

        assertThat(second).isLessThan(first / 2);
    }

    private static double meanError(Model model) {
        return Harmonic.over(Frequencies.linear(3000, 10_000, 15))
                .errorEstimate(false)
                .solve(model)
                .responses()
                .stream()
                .mapToDouble(response -> 100
                        * response.probe("ux", 0.5, 0)
                                .divide(new PlaneForce(STEEL, 2 * Math.PI * response.frequency())
                                        .displacement(0, 0.5, 0))
                                .subtract(1)
                                .norm())
                .average()
                .orElseThrow();
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"1, true", "2, false"})
    void aPeriodicMediumApproachesItsExactExterior(int order, boolean layered) {
        Mesh mesh = Grids.square(
                6,
                layered ? 48 : 36,
                (x, y) -> (layered
                                ? Math.floorMod((int) Math.floor(4 * x), 2) == 0
                                : Math.abs(x - Math.rint(x)) > 0.34 && Math.abs(y - Math.rint(y)) > 0.34)
                        ? "soft"
                        : "stiff");
        Model model = Model.on(mesh)
                .order(order)
                .region("soft", Acoustic.of(Fluid.of(1, 1)))
                .region("stiff", Acoustic.of(Fluid.of(0.25, 1.5)))
                .source(Monopole.at(0.1, 0.05));
        double[] period = layered ? new double[] {0.5, 0.25} : new double[] {1, 1};
        Response exact = Harmonic.at(0.17)
                .solve(model.exterior("outer", DiscreteGreen.defaults().period(period[0], period[1])))
                .response();
        Function<Exterior, Double> error = exterior -> {
            Solution found = Harmonic.at(0.17)
                    .solve(model.exterior("outer", exterior))
                    .response()
                    .solution();
            return found.values().minus(exact.solution().values()).norm()
                    / exact.solution().values().norm();
        };
        PeriodicAbc abc = SECOND.period(period[0], period[1]);
        assertThat(error.apply(abc)).isLessThan(0.5 * error.apply(abc.order(0))).isLessThan(0.03);
        assertThatThrownBy(() -> Harmonic.at(0.17).solve(model.exterior("outer", SECOND.period(0.4, 0.4))))
                .hasMessageContaining("repeats a rectangular cell");
    }
}
