package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.pml.Pml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Impedance;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Source;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Baffles with fluid on both sides, interfaces of two fluids, and planes of impedance. */
class HalfSpacesTest {
    private static final Acoustic WATER = Acoustic.of(Fluid.of(1000, 1500));
    private static final Acoustic SAND = Acoustic.of(Fluid.of(1900, 1750));
    private static final Exterior LAYER = Pml.defaults().order(10);
    private static final double HERTZ = 600;
    private static final double K = 2 * Math.PI * HERTZ / 1500;

    private static Response solve(Model model) {
        return Harmonic.at(HERTZ).errorEstimate(false).solve(model).response();
    }

    /** A wall, |y| < 0.25, with a slit, |x| < 0.5; or only what lies above y = 0. */
    private static Model slit(boolean whole) {
        double[] ys = {-1, -0.25, 0, 0.25, 1};
        Mesh mesh = Grids.of(
                Grids.even(-1.5, 1.5, 6),
                whole ? ys : Arrays.copyOfRange(ys, 2, 5),
                (x, y) -> Math.abs(y) > 0.25 || Math.abs(x) < 0.5 ? "water" : "",
                (x, y) -> Math.abs(y) > 0.25 && (Math.abs(x) == 1.5 || Math.abs(y) == 1)
                        ? "open"
                        : y == 0 && Math.abs(x) < 0.5 ? "middle" : "");
        return Model.on(mesh).order(7).region("water", WATER).exterior("open", LAYER);
    }

    @Test
    void aSlitInABaffleIsTheMeanOfItsEvenAndOddHalves() {
        for (int side : new int[] {1, -1}) {
            for (IntFunction<Source> from :
                    List.<IntFunction<Source>>of(up -> PlaneWave.along(0.6, -0.8 * up), up -> Monopole.at(2, 3 * up))) {
                Response whole = solve(slit(true).source(from.apply(side)));
                Response even = solve(slit(false).source(from.apply(1)));
                Response odd = solve(slit(false).boundary("middle", new Soft()).source(from.apply(1)));
                for (int lit : new int[] {1, -1}) {
                    for (BiFunction<Response, Integer, Complex> read : List.<BiFunction<Response, Integer, Complex>>of(
                            (response, up) -> response.probe("pressure", 0.7, 0.6 * up),
                            (response, up) -> response.probe("scattered_pressure", -0.2, 0.9 * up),
                            (response, up) -> response.probe("pressure", -9, 14 * up),
                            (response, up) -> response.farField().amplitude(1, 2 * up))) {
                        Near.relative(
                                read.apply(whole, lit * side),
                                read.apply(even, 1)
                                        .add(read.apply(odd, 1).multiply(lit))
                                        .divide(2),
                                1e-4);
                    }
                }
            }
        }
    }

    /** Water over y = 0, round a hard block that stands on it; below, sand or nothing. */
    private static Model ground(double half, boolean sand, boolean axis) {
        Mesh mesh = Grids.of(
                Grids.even(axis ? 0 : -half, half, (int) (half * (axis ? 2 : 4))),
                Grids.even(sand ? -half : 0, half, (int) (half * (sand ? 4 : 2))),
                (x, y) -> y < 0 ? "sand" : Math.abs(x) < 0.5 && y < 0.5 ? "" : "water",
                (x, y) -> Math.abs(x) == half || Math.abs(y) == half
                        ? "open"
                        : y == 0 && Math.abs(x) > 0.5 ? "ground" : "");
        Model model = Model.on(mesh).order(6).region("water", WATER).exterior("open", LAYER);
        model = sand ? model.region("sand", SAND) : model.boundary("ground", Impedance.of(new Complex(1e6, 2e6)));
        return axis ? model.axisymmetric() : model;
    }

    @Test
    @Tag("validation")
    void sourcesAndProbesBeyondASmallMeshAgreeWithThoseInsideALargeOne() {
        for (boolean sand : new boolean[] {true, false}) {
            for (boolean axis : new boolean[] {false, true}) {
                List<Source> sources =
                        new ArrayList<>(List.of(Monopole.at(axis ? 0 : 1.3, 1.75), PlaneWave.along(axis ? 0 : 3, -1)));
                if (sand) {
                    sources.addAll(List.of(Monopole.at(0, -1.75), PlaneWave.along(axis ? 0 : 1, 1)));
                }
                for (Source source : sources) {
                    Response small = solve(ground(1, sand, axis).source(source));
                    Response large = solve(ground(2.5, sand, axis).source(source));
                    for (double[] point :
                            new double[][] {{0.8, 0.3}, {1.01, 0.002}, {2.2, 0.001}, {2.1, sand ? -0.9 : 0.9}, {40, 3}
                            }) {
                        for (String quantity : point[0] == 2.1 ? List.of("pressure", "vx") : List.of("pressure")) {
                            Near.relative(small.probe(quantity, point), large.probe(quantity, point), 2e-3);
                        }
                    }
                }
            }
        }
    }

    @Test
    @Tag("validation")
    void theFarFieldIsTheLimitOfTheProbesOnBothSidesOfAnInterface() {
        double range = 1500;
        for (boolean axis : new boolean[] {false, true}) {
            Response response = solve(ground(1, true, axis).source(Monopole.at(0, 0.75)));
            for (double angle : new double[] {0.25, 1.2, -0.7}) {
                double k = angle > 0 ? K : K * 1500 / 1750;
                double[] direction = {Math.cos(angle), Math.sin(angle)};
                Near.relative(
                        response.probe("pressure", range * direction[0], range * direction[1]),
                        response.farField()
                                .amplitude(direction)
                                .multiply(new Complex(0, k * range).exp())
                                .divide(axis ? range : Math.sqrt(range)),
                        1e-2);
            }
        }
    }

    @Test
    void aFlatInterfaceReflectsAsRayleighSays() {
        Mesh mesh = Grids.square(1, 4, (x, y) -> y < 0 ? "sand" : "water");
        Model flat = Model.on(mesh)
                .order(6)
                .region("water", WATER)
                .region("sand", SAND)
                .exterior("outer", LAYER);
        // The second angle is past the critical one.
        for (double angle : new double[] {0.5, 1.2}) {
            Response response = solve(flat.source(PlaneWave.along(Math.sin(angle), -Math.cos(angle))));
            Complex below = new Complex(Math.pow(1500.0 / 1750, 2) - Math.pow(Math.sin(angle), 2)).sqrt();
            Complex transmission = below.add(1.9 * Math.cos(angle)).reciprocal().multiply(3.8 * Math.cos(angle));
            Near.relative(response.probe("pressure", 0, 0), transmission, 1e-6);
            Near.relative(
                    response.probe("pressure", 0, -1.5),
                    transmission.multiply(
                            below.multiply(new Complex(0, 1.5 * K)).exp()),
                    1e-6);
            assertThat(response.probe("scattered_pressure", 0.3, 0.4).norm()).isLessThan(1e-6);
        }
    }

    /** The levels are from a wavenumber integral by another program. */
    @Test
    void aLineSourceOverGrassIsHeardAHundredMetresAway() {
        Mesh mesh = Grids.of(
                Grids.even(-1, 1, 6),
                Grids.even(0, 1, 3),
                (x, y) -> "air",
                (x, y) -> Math.abs(x) == 1 || y == 1 ? "open" : y == 0 ? "ground" : "");
        for (double[] expected : new double[][] {{125, 3.585}, {500, -21.227}}) {
            Complex miki = new Complex(5.5, 8.43)
                    .multiply(Math.pow(expected[0] / 200, -0.632))
                    .add(1);
            Response response = Harmonic.at(expected[0])
                    .errorEstimate(false)
                    .solve(Model.on(mesh)
                            .order(7)
                            .region("air", Acoustic.of(Fluid.of(1.204, 343.2)))
                            .boundary("ground", Impedance.of(miki.multiply(1.204 * 343.2)))
                            .exterior("open", LAYER)
                            .source(Monopole.at(0, 0.5)))
                    .response();
            double free = Bessel.hankel(0, 2 * Math.PI * expected[0] / 343.2 * Math.hypot(100, 1))
                            .value(0)
                            .norm()
                    / 4;
            assertThat(20 * Math.log10(response.probe("pressure", 100, 1.5).norm() / free))
                    .isCloseTo(expected[1], within(2e-3));
        }
    }

    @Test
    void aWaveFromUnderTheGroundIsRefusedAndOneAlongItWarns() {
        Model model = ground(1, false, false);
        assertThatThrownBy(() -> solve(model.source(PlaneWave.along(1, 1)))).hasMessageContaining("from behind");
        Log log = new Log();
        model.source(PlaneWave.along(1, 0)).assemble(Band.at(HERTZ), log);
        assertThat(log.warnings()).anyMatch(warning -> warning.contains("cancels"));
    }
}
