package dev.anechoic.studies.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.hardy.Hardy;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.LambWave;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import dev.anechoic.tests.support.Rings;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The waves of uniform guides from their cross-sections: Damljanović and Weaver's rod, plates, pipes and leaky bars. */
class SectionTest {
    private static final double UNIT = 1 / (2 * Math.PI);
    private static final Solid SOLID = Solid.of(Elastic.of(1, 2.6, 0.3));

    private static double[] cutOffs(Model model, int count) {
        return Modes.lowest(count).solve(model).stream()
                .mapToDouble(mode -> mode.frequency().getReal() / UNIT)
                .toArray();
    }

    private static Model rod() {
        return Model.on(Disk.of(1).size(0.5).geometryOrder(5).mesh()).order(5).region("all", SOLID);
    }

    @Test
    void aRoundRodHasPochhammersRoots() {
        DispersionCurves curves = Dispersion.at(UNIT).count(24).solve(rod());
        List<Complex> found = curves.wavenumbers(UNIT);
        double[][] roots = {
            {0.626054, 0},
            {1.420591, 0},
            {0, 0.739732},
            {0, 2.618926},
            {0, 3.986875},
            {0.952849, 1.904955},
            {-0.952849, 1.904955},
            {1.373820, 2.589065},
            {1.149108, 3.150985}
        };
        Arrays.stream(roots).forEach(root -> Near.among(found, root[0], root[1], 1e-4 * Math.hypot(root[0], root[1])));
        Near.absolute(found.get(1), found.get(0), 1e-5);
        Near.absolute(found.get(2), 1, 0, 1e-9);
        assertThat(curves.waves().get(2).groupVelocity()).isCloseTo(1, within(1e-7));
        assertThat(curves.cutOffs()).hasSize(4);
    }

    @Test
    void aRoundRodHasItsBesselCutOffs() {
        double[] found = cutOffs(rod(), 44);
        assertThat(Arrays.copyOfRange(found, 3, 20))
                .containsExactly(
                        new double[] {
                            0, 1.84118, 1.84118, 2.34793, 2.34793, 2.81706, 2.81706, 3.05424, 3.05424, 3.61454, 3.61454,
                            3.83171, 3.97691, 4.20119, 4.20119, 4.38845, 4.38845
                        },
                        within(2e-4));
        DoubleStream.of(5.13562, 5.33144, 6.41890)
                .forEach(omega ->
                        assertThat(DoubleStream.of(found)).anyMatch(other -> Math.abs(other / omega - 1) < 1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "5, 1.855629, 1.419392, 0.958311, 1.924640",
        "10, 1.844811, 1.420275, 0.954599, 1.910099",
        "20, 1.842092, 1.420510, 0.953318, 1.906263"
    })
    void linearTrianglesConvergeAtSecondOrder(int rings, double cutOff, double bending, double real, double imaginary) {
        Model model = Model.on(Rings.of(
                        Grids.even(0, 1, rings),
                        IntStream.rangeClosed(0, rings)
                                .map(ring -> Math.max(1, 6 * ring))
                                .toArray()))
                .order(1)
                .region("all", SOLID);
        assertThat(cutOffs(model, 5)[4]).isCloseTo(cutOff, within(1e-4));
        List<Complex> found = Dispersion.at(UNIT).solve(model).wavenumbers(UNIT);
        Near.among(found, bending, 0, 1e-4);
        Near.among(found, real, imaginary, 1e-4);
    }

    @Test
    void aRectangularBar() {
        Model bar = Model.on(Grids.of(
                        new double[] {0, 0.15, 1, 1.85, 2},
                        new double[] {0, 0.15, 0.85, 1},
                        (x, y) -> "bar",
                        (x, y) -> ""))
                .order(5)
                .region("all", SOLID);
        List<Complex> found = Dispersion.at(UNIT).count(12).solve(bar).wavenumbers(UNIT);
        double[][] roots = {
            {0.625300, 0},
            {1.294846, 0},
            {1.380321, 0},
            {1.710114, 0},
            {0, 0.602846},
            {0, 1.267191},
            {0, 1.401307},
            {1.14341, 1.92030},
            {0.38676, 2.29573}
        };
        Arrays.stream(roots).forEach(root -> Near.among(found, root[0], root[1], 1e-4 * Math.hypot(root[0], root[1])));
        assertThat(Arrays.copyOfRange(cutOffs(bar, 11), 4, 11))
                .containsExactly(
                        new double[] {Math.PI / 2, 1.71606, 2.59244, 2.80298, Math.PI, Math.PI, 3.51241},
                        within(1.5e-4));
    }

    @Test
    void aPlateKeepsItsBranchesThroughCrossingsAndHasABackwardWave() {
        Model plate =
                Model.on(Line.of(-1, 1).divisions(4).mesh()).order(7).region("all", Solid.of(Elastic.of(1, 1, 0.25)));
        List<DispersionCurves.Wave> waves = Dispersion.over(Frequencies.linear(1.06 * UNIT, 1.96 * UNIT, 31))
                .solve(plate)
                .waves();
        // The second shear-horizontal wave, k² = 2.5 ω² - π² / 4, crosses the first symmetric Lamb wave or nears it.
        assertThat(waves.stream()
                        .filter(wave -> wave.wavenumber()
                                        .square()
                                        .subtract(2.5 * Math.pow(wave.frequency() / UNIT, 2) - Math.PI * Math.PI / 4)
                                        .norm()
                                < 1e-6)
                        .map(DispersionCurves.Wave::branch)
                        .toList())
                .hasSize(31)
                .allMatch(branch -> branch == waves.get(3).branch());
        DispersionCurves.Wave backward = waves.stream()
                .filter(wave -> wave.wavenumber().subtract(-0.493724).norm() < 1e-5)
                .findFirst()
                .orElseThrow();
        DoubleUnaryOperator exact = omega -> new LambWave(0.25, omega, true, backward.wavenumber())
                .refined()
                .wavenumber()
                .getReal();
        assertThat(backward.groupVelocity())
                .isCloseTo(2e-5 / (exact.applyAsDouble(1.66001) - exact.applyAsDouble(1.65999)), within(1e-6))
                .isPositive();
    }

    @Test
    void aLeakyRodInAFluidLosesWhatItsBesselEquationSays() {
        // A fluid core in a denser, slower fluid: J₀'(a) a / (ρ₁ J₀(a)) = H₀'(b) b / (ρ₂ H₀(b)).
        Mesh mesh = Meshes.grouped(
                Meshes.moved(
                        Annulus.of(1, 2.5)
                                .angles(0, 10)
                                .divisions(6, 1)
                                .cells(Shape.QUADRILATERAL)
                                .geometryOrder(4)
                                .mesh(),
                        x -> Vectors.times((1e-4 + (Vectors.norm(x) - 1) * (1 - 1e-4)) / Vectors.norm(x), x)),
                x -> Vectors.norm(x) < 1 ? "core" : "outside");
        Model model = Model.on(mesh)
                .order(6)
                .region("core", Acoustic.of(Fluid.of(1, 1.5)))
                .region("outside", Acoustic.of(Fluid.of(8, 1)))
                .exterior("outer", Aml.defaults().order(10));
        List<Complex> found = Dispersion.at(9 * UNIT).count(2).solve(model).wavenumbers(9 * UNIT);
        assertThat(found).hasSize(2).allSatisfy(k -> {
            Complex inner = k.square().negate().add(36).sqrt();
            Complex outer = k.square().negate().add(81).sqrt();
            ComplexOrders bessel = Bessel.j(0, inner);
            Near.relative(
                    bessel.derivative(0).divide(bessel.value(0)).multiply(inner),
                    Bessel.hankelLogDerivatives(0, outer).get(0).multiply(outer).divide(8),
                    1e-4);
            assertThat(k.getImaginary()).isPositive();
        });
    }

    @Test
    void anImmersedPlateLeaksAsItsLambEquationSays() {
        Mesh mesh =
                Meshes.grouped(Line.of(-1.5, 1.5).divisions(12).mesh(), x -> Math.abs(x[0]) < 1 ? "plate" : "water");
        Model model = Model.on(mesh)
                .order(6)
                .region("plate", PlaneStrain.of(Elastic.of(1, 1, 0.25)))
                .region("water", Acoustic.of(Fluid.of(0.13, 0.25)))
                .exterior("outer", Aml.defaults().order(8));
        List<Complex> found =
                Dispersion.at(0.9 * UNIT).count(2).nearSpeed(0.7).solve(model).wavenumbers(0.9 * UNIT);
        assertThat(found).hasSize(2).allSatisfy(k -> {
            Complex impedance = k.square()
                    .negate()
                    .add(3.6 * 3.6)
                    .sqrt()
                    .reciprocal()
                    .multiply(0.13 * 0.81)
                    .multiplyPlusI();
            assertThat(Stream.of(true, false)
                            .map(symmetric -> new LambWave(0.25, 0.9, symmetric, k)
                                    .surfaceStiffness()
                                    .divide(impedance)
                                    .subtract(1)
                                    .norm()))
                    .anyMatch(error -> error < 1e-4);
        });
    }

    @Test
    void aSliceOfAnImmersedLayerHasItsLeakyWavesAndNoneOfTheLayers() {
        Mesh mesh = Grids.of(
                Grids.even(0, 1.5, 3),
                Grids.even(0, 0.2, 1),
                (x, y) -> x < 1 ? "core" : "outside",
                (x, y) -> x == 1.5 ? "outer" : "");
        for (double speed : new double[] {1.5, 0.6}) {
            Model slice = Model.on(mesh)
                    .order(7)
                    .region("core", Acoustic.of(Fluid.of(1, speed)))
                    .region("outside", Acoustic.of(Fluid.of(8, 1)))
                    .exterior("outer", Aml.defaults().order(10));
            List<DispersionCurves.Wave> found = Dispersion.at(6 * UNIT)
                    .on(new double[] {0, 0.2})
                    .count(1)
                    .solve(slice)
                    .waves();
            // With a and b the wavenumbers across the core and outside it, a tan a = -ib / 8.
            BiFunction<Complex, Double, Complex> mismatch = (k, omega) -> {
                Complex inner =
                        k.square().negate().add(Math.pow(omega / speed, 2)).sqrt();
                Complex outer = k.getReal() > omega
                        ? k.square().subtract(omega * omega).sqrt().multiplyPlusI()
                        : k.square().negate().add(omega * omega).sqrt();
                return inner.multiply(inner.tan())
                        .divide(outer)
                        .multiply(8)
                        .multiplyMinusI()
                        .add(1);
            };
            assertThat(found)
                    .isNotEmpty()
                    .allSatisfy(wave -> assertThat(
                                    mismatch.apply(wave.wavenumber(), 6.0).norm())
                            .as("%s", wave)
                            .isLessThan(2e-3));
            Complex k = found.get(0).wavenumber();
            Complex slope = mismatch.apply(k, 6.00001)
                    .subtract(mismatch.apply(k, 5.99999))
                    .divide(mismatch.apply(k.add(1e-5), 6.0).subtract(mismatch.apply(k.subtract(1e-5), 6.0)));
            assertThat(found.get(0).groupVelocity()).isCloseTo(-1 / slope.getReal(), withinPercentage(0.1));
        }
    }

    @Test
    void anEmbeddedPlateLeaksAlikeBySectionAndBySlice() {
        Model section = Model.on(Meshes.grouped(
                        Line.of(-1.2, 1.2).divisions(12).mesh(), x -> Math.abs(x[0]) < 1 ? "plate" : "bed"))
                .order(4);
        Model slice = Model.on(Grids.of(
                        new double[] {-1.2, -1, 0, 1, 1.2},
                        Grids.even(0, 0.1, 1),
                        (x, y) -> Math.abs(x) < 1 ? "plate" : "bed",
                        (x, y) -> Math.abs(x) > 1.19 ? "outer" : ""))
                .order(5);
        UnaryOperator<Model> embedded = model -> model.region("plate", PlaneStrain.of(Elastic.of(7.9, 210, 0.3)))
                .region("bed", PlaneStrain.of(Elastic.of(1.6, 2, 0.25)))
                .exterior("outer", Aml.defaults().order(8));
        Dispersion waves = Dispersion.at(4 * UNIT).count(2);
        List<Complex> expected =
                waves.nearSpeed(3.5).solve(embedded.apply(section)).wavenumbers(4 * UNIT);
        List<Complex> found =
                waves.on(new double[] {0, 0.1}).solve(embedded.apply(slice)).wavenumbers(4 * UNIT);
        assertThat(expected).hasSize(2).allSatisfy(k -> Near.among(found, k.getReal(), k.getImaginary(), 1e-3));
    }

    @Test
    void refusesWhatIsNoSection() {
        assertThatThrownBy(() -> Dispersion.at(1).solve(rod().region("all", new PlaneStrain())))
                .hasMessageContaining("takes 'solid' and 'acoustic'");
        assertThatThrownBy(() -> Dispersion.at(1)
                        .solve(rod().region("all", new Acoustic()).exterior("outer", Hardy.defaults())))
                .hasMessageContaining("must be a layer");
    }
}
