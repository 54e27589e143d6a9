package dev.anechoic.studies.periodic;

import static dev.anechoic.tests.support.PeriodicModels.inclusion;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.boundaries.port.HardyPort;
import dev.anechoic.boundaries.port.PortMode;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Band structures against closed forms, and Krattiger and Hussein's reductions against the full cell. */
class BandsTest {
    private static final double[] X = {1, 0};
    private static final double[] Y = {0, 1};
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));
    private static final double[][] SIX = {{0, 0}, {0.25, 0}, {0.5, 0}, {0.5, 0.25}, {0.5, 0.5}, {0.25, 0.25}};

    private static double[] angular(BandStructure bands, int point) {
        return Arrays.stream(bands.frequencies(point)).map(f -> 2 * Math.PI * f).toArray();
    }

    private static double worst(BandStructure reduced, BandStructure full) {
        double worst = 0;
        for (int point = 0; point < full.points().size(); point++) {
            for (int band = 0; band < full.frequencies(point).length; band++) {
                double error = reduced.frequencies(point)[band] / full.frequencies(point)[band] - 1;
                if (full.frequencies(point)[band] > 1e-4) {
                    assertThat(error).as("a Ritz bound").isGreaterThan(-1e-9);
                    worst = Math.max(worst, error);
                }
            }
        }
        return worst;
    }

    @Test
    void theEmptyHexagonalLatticeIsAFoldedCone() {
        double[] slanted = {0.5, Math.sqrt(0.75)};
        Mesh rhombus = Meshes.moved(
                Rectangle.of(1, 1).divisions(3, 3).cells(Shape.TRIANGLE).mesh(),
                x -> Vectors.of(x[0] + slanted[0] * x[1], slanted[1] * x[1]));
        BandStructure bands = Bands.on(X, slanted)
                .count(7)
                .samples(7)
                .solve(Model.on(rhombus).order(7).region("all", UNIT));
        assertThat(bands.points().stream().map(BandStructure.Point::label).filter(label -> !label.isEmpty()))
                .containsExactly("G", "M", "K", "G");
        for (int point = 0; point < bands.points().size(); point++) {
            double[] k = bands.points().get(point).wavevector();
            double[] exact = IntStream.range(0, 49)
                    .mapToDouble(i -> Math.hypot(
                            k[0] / (2 * Math.PI) + i % 7 - 3,
                            k[1] / (2 * Math.PI) + (2 * (i / 7 - 3) - (i % 7 - 3)) / Math.sqrt(3)))
                    .sorted()
                    .limit(7)
                    .toArray();
            assertThat(bands.frequencies(point)).containsExactly(exact, within(2e-5));
        }
        assertThat(Vectors.distance(
                        bands.points().get(1).waves().get(0).groupVelocity(),
                        Vectors.unit(bands.points().get(1).wavevector())))
                .isLessThan(1e-6);
        assertThat(bands.completeGaps()).isEmpty();
    }

    @Test
    void aLayeredMediumObeysRytovsRelation() {
        Model layers = Model.on(Meshes.grouped(Line.of(0, 1).divisions(10).mesh(), x -> x[0] < 0.4 ? "a" : "b"))
                .order(6)
                .region("a", UNIT)
                .region("b", Acoustic.of(Fluid.of(2, 2)));
        DoubleUnaryOperator cosine = omega -> Math.cos(0.4 * omega) * Math.cos(0.3 * omega)
                - (4 + 0.25) / 2 * Math.sin(0.4 * omega) * Math.sin(0.3 * omega);
        BandStructure bands = Bands.on(new double[] {1}).count(4).samples(9).solve(layers);
        for (int point = 0; point < 9; point++) {
            for (double omega : angular(bands, point)) {
                assertThat(cosine.applyAsDouble(omega)).isCloseTo(Math.cos(Math.PI * point / 8), within(1e-8));
            }
        }
        assertThat(bands.completeGaps()).hasSize(3);
        double middle = (bands.completeGaps().get(0).from()
                        + bands.completeGaps().get(0).to())
                / 2;
        Complex k = Dispersion.at(middle)
                .on(new double[] {1})
                .solve(layers)
                .wavenumbers(middle)
                .get(0);
        Near.absolute(k.cos(), cosine.applyAsDouble(2 * Math.PI * middle), 0, 1e-8);
        assertThat(k.getImaginary()).isPositive();
    }

    @Test
    void aFaintContrastOpensAGapUnlessAMeshCouldHaveCausedIt() {
        DoubleFunction<BandStructure> bands = contrast -> Bands.on(new double[] {1})
                .count(2)
                .samples(3)
                .solve(Model.on(Meshes.grouped(Line.of(0, 1).divisions(4).mesh(), x -> x[0] < 0.5 ? "a" : "b"))
                        .order(6)
                        .region("a", UNIT)
                        .region("b", Acoustic.of(Fluid.of(1 + contrast, 1))));
        // Quarter-wave layers have a gap of relative width (4 / π) asin((Z₂ - Z₁) / (Z₂ + Z₁)), about f = 1 / 2.
        assertThat(bands.apply(1e-3).completeGaps())
                .singleElement()
                .satisfies(gap -> assertThat(gap.to() - gap.from())
                        .isCloseTo(2 / Math.PI * Math.asin(1e-3 / 2.001), within(1e-8)));
        assertThat(bands.apply(2e-5).completeGaps()).isEmpty();
    }

    @Test
    void theContourOfAUniformMediumIsACircle() {
        Table contour = Results.of(
                        Bands.on(X, Y).count(1).grid(6).contoursAt(0.3),
                        Model.on(Grids.square(0.5, 2, (x, y) -> "air")).order(4).region("all", UNIT),
                        Outputs.none())
                .table("contours");
        assertThat(contour.rows()).hasSize(12);
        assertThat(DoubleStream.of(contour.numbers("phase_velocity"))).allMatch(speed -> Math.abs(speed - 1) < 1e-5);
    }

    @Test
    void namesThePointsOfCentredCubicLattices() {
        Lattice faceCentred =
                new Lattice(List.of(Vectors.of(0, 0.5, 0.5), Vectors.of(0.5, 0, 0.5), Vectors.of(0.5, 0.5, 0)));
        Lattice bodyCentred = new Lattice(
                List.of(Vectors.of(-0.5, 0.5, 0.5), Vectors.of(0.5, -0.5, 0.5), Vectors.of(0.5, 0.5, -0.5)));
        BiFunction<Lattice, String, Double> reach = (lattice, name) -> Vectors.norm(lattice.wavevector(
                        Objects.requireNonNull(lattice.points().get(name))))
                / (2 * Math.PI);
        assertThat(new double[] {
                    reach.apply(faceCentred, "X"),
                    reach.apply(faceCentred, "L"),
                    reach.apply(faceCentred, "W"),
                    reach.apply(bodyCentred, "H"),
                    reach.apply(bodyCentred, "N")
                })
                .containsExactly(new double[] {1, Math.sqrt(0.75), Math.sqrt(1.25), 1, Math.sqrt(0.5)}, within(1e-12));
    }

    @Test
    void sidesThatMustMatchAndDoNotGetTheGmshLine() {
        Mesh skewed = Meshes.moved(
                Grids.square(0.5, 2, (x, y) -> "air"), x -> Vectors.of(x[0], x[0] > 0.4 && x[1] == 0 ? 0.1 : x[1]));
        assertThatThrownBy(() -> Bands.on(X, Y).solve(Model.on(skewed).region("all", Plate.of(Elastic.STEEL, 0.01))))
                .hasMessageContaining("has no partner")
                .hasMessageContaining("Periodic Curve");
        assertThatThrownBy(() -> Bands.on(new double[] {0.5, 0}).solve(inclusion(4)))
                .hasMessageContaining("overlaps its own copy");
        assertThatThrownBy(() -> Bands.on(new double[] {1000, 0}).solve(inclusion(4)))
                .hasMessageContaining("units");
        for (double rounded : new double[] {0.999, 0.9997, 1.002}) {
            assertThatThrownBy(() -> Bands.on(X, new double[] {0, rounded}).solve(inclusion(4)))
                    .hasMessageContaining("just misses")
                    .hasMessageContaining(" 1.00000000, ");
        }
    }

    @Test
    @Tag("validation")
    void theFourReductionsOfASquareCell() {
        Bands bands = Bands.on(X, Y).at(SIX);
        BandStructure full = bands.solve(inclusion(20));
        assertThat(angular(full, 0))
                .containsExactly(
                        new double[] {
                            0, 0, 2.337856, 3.715243, 3.715243, 5.677257, 5.859914, 6.411681, 6.411681, 6.431204
                        },
                        within(1e-5));
        assertThat(angular(full, 2))
                .containsExactly(
                        new double[] {
                            1.067091, 1.838501, 1.946948, 3.751367, 4.611506, 4.676283, 5.245769, 6.183905, 6.408354,
                            7.013834
                        },
                        within(1e-5));
        assertThat(angular(full, 4))
                .containsExactly(
                        new double[] {
                            1.658483, 1.658483, 1.948072, 4.746354, 4.746354, 4.766442, 4.852031, 5.725612, 6.915021,
                            6.975536
                        },
                        within(1e-5));
        double[][] expected = {
            {190, 1.78e-2, 6.283843}, {190, 1.21e-4, 6.184354}, {76, 1.78e-2, 6.283847}, {76, 6.7e-4, 6.184360}
        };
        for (int variant = 0; variant < 4; variant++) {
            BandStructure reduced = bands.reduced(
                            new BlochModes(1e-3, 32, variant < 2 ? null : 12, variant % 2 == 1, variant >= 2))
                    .solve(inclusion(20));
            assertThat(reduced.unknowns()).isEqualTo((int) expected[variant][0]);
            assertThat(worst(reduced, full)).isCloseTo(expected[variant][1], withinPercentage(20));
            assertThat(angular(reduced, 2)[7]).isCloseTo(expected[variant][2], withinPercentage(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-3, 1e-5})
    void aReductionSizesItself(double tolerance) {
        Bands bands = Bands.on(X, Y).count(8).at(SIX);
        BandStructure full = bands.solve(inclusion(8));
        BandStructure reduced = bands.reduced(BlochModes.within(tolerance)).solve(inclusion(8));
        assertThat(worst(reduced, full)).isLessThan(tolerance);
        Function<BandStructure, BandStructure.Wave> wave =
                structure -> structure.points().get(3).waves().get(2);
        assertThat(Vectors.distance(
                        wave.apply(reduced).groupVelocity(), wave.apply(full).groupVelocity()))
                .isLessThan(1e-3);
        DenseMatrix exact = wave.apply(full).shape().orElseThrow().get().values();
        DenseMatrix shape = wave.apply(reduced).shape().orElseThrow().get().values();
        assertThat(exact.adjointTimes(shape).norm() / (exact.norm() * shape.norm()))
                .isGreaterThan(0.9999);
    }

    @Test
    @Tag("validation")
    void complexWavenumbersOfTheSquareCell() {
        Dispersion dispersion = Dispersion.at(1 / Math.PI, 2 / Math.PI).on(X, Y).count(3);
        double[][] expected = {
            {2.537953, 0}, {Math.PI, 0.769871}, {0, 3.780925}, {1.804226, 0}, {Math.PI, 2.104632}, {0, 2.267776}
        };
        List<DispersionCurves.Wave> full = dispersion.solve(inclusion(20)).waves();
        List<DispersionCurves.Wave> reduced = dispersion
                .reduced(new BlochModes().interiorModes(32).boundaryModes(12))
                .solve(inclusion(20))
                .waves();
        for (int i = 0; i < 6; i++) {
            Near.absolute(
                    new Complex(
                            Math.abs(full.get(i).wavenumber().getReal()),
                            full.get(i).wavenumber().getImaginary()),
                    expected[i][0],
                    expected[i][1],
                    1e-5);
            Near.absolute(reduced.get(i).wavenumber(), full.get(i).wavenumber(), 2e-3);
        }
    }

    @Test
    @Tag("validation")
    void aCubicCellChainsItsEdgesAndCorners() {
        Mesh cube = Meshes.grouped(
                Box.of(1, 1, 1).divisions(8, 8, 8).cells(Shape.HEXAHEDRON).mesh(),
                x -> Arrays.stream(x).allMatch(part -> Math.abs(part - 0.5) < 0.25) ? "core" : "matrix");
        Model model = Model.on(cube)
                .order(1)
                .region("matrix", Solid.of(Elastic.of(1, 1, 0.3)))
                .region("core", Solid.of(Elastic.of(8, 16, 0.3)));
        Bands bands = Bands.on(X, Y, Vectors.of(0, 0, 1))
                .count(8)
                .at(Vectors.of(0.5), Vectors.of(0.25, 0.125), Vectors.of(0.5, 0.5), Vectors.of(0.5, 0.5, 0.5));
        BandStructure full = bands.solve(model);
        assertThat(angular(full, 0))
                .containsExactly(
                        new double[] {1.29765, 1.29765, 2.10294, 2.10294, 2.16204, 2.86725, 3.59884, 3.59884},
                        within(1e-5));
        assertThat(angular(full, 1))
                .containsExactly(
                        new double[] {0.87541, 0.91515, 1.54279, 2.50836, 2.51564, 2.76090, 3.42592, 3.47201},
                        within(1e-5));
        for (boolean enhanced : List.of(false, true)) {
            BandStructure reduced = bands.reduced(
                            new BlochModes().interiorModes(32).boundaryModes(20).enhanced(enhanced))
                    .solve(model);
            assertThat(reduced.unknowns()).isEqualTo(200);
            assertThat(worst(reduced, full)).isCloseTo(enhanced ? 0.0075 : 0.032, withinPercentage(20));
        }
    }

    @Test
    void anObliqueLineThroughTheZoneMeetsTheBands() {
        double frequency = Bands.on(X, Y)
                .count(2)
                .at(new double[] {0.5, 0.15})
                .solve(inclusion(4))
                .frequencies(0)[1];
        Near.among(
                Dispersion.at(frequency)
                        .on(X, Y)
                        .along(0, 1)
                        .from(0.5, 0)
                        .solve(inclusion(4))
                        .wavenumbers(frequency)
                        .stream()
                        .map(Complex::cos)
                        .toList(),
                Math.cos(0.3 * Math.PI),
                0,
                1e-7);
        double diagonal = Bands.on(X, Y)
                .count(2)
                .at(new double[] {0.2, 0.1})
                .solve(inclusion(4))
                .frequencies(0)[0];
        Near.among(
                Dispersion.at(diagonal).on(X, Y).along(2, 1).solve(inclusion(4)).wavenumbers(diagonal),
                2 * Math.PI * Math.hypot(0.2, 0.1),
                0,
                1e-7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSlabAtObliqueIncidenceFollowsItsTransferMatrix(boolean ports) {
        Mesh mesh = Grids.of(
                Grids.even(-0.5, 1, 6),
                Grids.even(0, 0.25, 1),
                (x, y) -> x > 0 && x < 0.5 ? "slab" : "air",
                (x, y) -> x == -0.5 ? "in" : x == 1 ? "out" : y % 0.25 == 0 ? "sides" : "");
        Exterior end = ports ? HardyPort.defaults() : Aml.defaults().order(8);
        Model model = Model.on(mesh)
                .order(6)
                .region("air", UNIT)
                .region("slab", Acoustic.of(Fluid.of(3, 1.2)))
                .boundary("sides", Bloch.period(0, 0.25).withDirection(0.8, 0.6))
                .exterior("in", end)
                .exterior("out", end)
                .source(ports ? PortMode.of("in", 1) : PlaneWave.along(0.8, 0.6));
        Table probes = Results.of(
                        Harmonic.over(Frequencies.linear(0.5, 1.2, ports ? 3 : 60)),
                        model,
                        Outputs.none().probes(List.of(new double[] {0.9, 0.1}), "pressure"))
                .table("probes");
        for (int i = 0; i < probes.rows().size(); i++) {
            double inside = Math.sqrt(1 / 1.44 - 0.36);
            double ratio = inside / (3 * 0.8);
            double phase = Math.PI * probes.numbers("frequency")[i] * inside;
            assertThat(Math.hypot(probes.numbers("re")[i], probes.numbers("im")[i]))
                    .isCloseTo(
                            1 / Math.hypot(Math.cos(phase), (ratio + 1 / ratio) / 2 * Math.sin(phase)), within(1e-4));
        }
    }
}
