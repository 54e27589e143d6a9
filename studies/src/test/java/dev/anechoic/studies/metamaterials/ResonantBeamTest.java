package dev.anechoic.studies.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.quadrature.QuadratureBeam;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Resonator;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Meshes;
import dev.anechoic.tests.support.Near;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Liang and others' beams with resonators, by differential quadrature. */
class ResonantBeamTest {
    private static final double[] CELL = {0.075};
    private static final QuadratureBeam TUBE = QuadratureBeam.of(Elastic.of(2600, 70e9, 0.3), 1.602e-4, 5.968e-9);
    private static final Resonator RING = Resonator.on("xmin", 0.0437, 1.65e5);

    private static Model cell(QuadratureBeam beam) {
        return Model.on(Line.of(0, 0.075).divisions(1).mesh())
                .region("all", beam)
                .add(RING);
    }

    private static void assertGap(BandStructure.Gap gap, double from, double to, double tolerance) {
        assertThat(new double[] {gap.from(), gap.to()}).containsExactly(new double[] {from, to}, within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({
        "6, 0, 277.547, 304.968, 308.056, 308.722",
        "7, 0, 277.635, 304.972, 308.057, 308.722",
        "15, 0, 277.638, 304.973, 308.057, 308.722",
        "15, 1, 886.463, 2241.589, 4348.978, 8843.880"
    })
    void theBranchesOfTheTable(int points, int band, double first, double second, double third, double fourth) {
        BandStructure bands = Bands.on(CELL)
                .count(2)
                .at(new double[] {0.15}, new double[] {0.25}, new double[] {0.35}, new double[] {0.5})
                .solve(cell(TUBE.points(points)));
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(point -> bands.frequencies(point)[band])
                        .toArray())
                .containsExactly(new double[] {first, second, third, fourth}, within(0.01));
    }

    @Test
    void theQuadraticFormAndFiniteElementsAgreeWithIt() {
        Bands bands = Bands.on(CELL).count(3).samples(11);
        Bands quadratic = bands.reduction(Bands.Basis.QUADRATIC);
        for (QuadratureBeam beam : List.of(TUBE, TUBE.timoshenko(0.5, 2.7e10))) {
            BandStructure linear = bands.solve(cell(beam));
            BandStructure condensed = quadratic.solve(cell(beam));
            for (int point = 1; point < 11; point++) {
                assertThat(condensed.frequencies(point)).containsExactly(linear.frequencies(point), within(1e-3));
            }
            assertThat(condensed.points().get(4).waves().get(1).groupVelocity())
                    .containsExactly(linear.points().get(4).waves().get(1).groupVelocity(), within(1e-3));
        }
        assertGap(quadratic.solve(cell(TUBE)).gaps().get(0), 308.722, 478.943, 0.02);
        Model strip = Model.on(Rectangle.of(0.075, 0.02)
                        .divisions(3, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(6)
                .region(
                        "all",
                        Plate.of(
                                        Elastic.of(
                                                2600 * 1.602e-4 / (0.02 * 0.01),
                                                70e9 * 5.968e-9 * 12 / (0.02 * 1e-6),
                                                0),
                                        0.01)
                                .theory(Theory.KIRCHHOFF))
                .add(Resonator.on("xmin", 0.0437 / 0.02, 1.65e5 / 0.02));
        assertThat(Bands.on(CELL).count(1).at(new double[] {0.15}).solve(strip).frequencies(0)[0])
                .isCloseTo(277.638, within(0.01));
        assertThatThrownBy(() -> quadratic.solve(cell(TUBE).add(Resonator.on("xmin", 1, 1))))
                .hasMessageContaining("one frequency");
    }

    @Test
    void theGapsOfTheTube() {
        List<BandStructure.Gap> gaps = Bands.on(CELL).count(3).solve(cell(TUBE)).gaps();

        assertGap(gaps.get(0), 308.722, 478.943, 0.02);
        assertGap(gaps.get(1), 8843.9, 8859.0, 0.1);
        QuadratureBeam unrounded = QuadratureBeam.of(TUBE.material(), Math.PI * 51e-6, Math.PI * 7599e-12 / 4);
        BandStructure ends = Bands.on(CELL)
                .count(2)
                .samples(2)
                .solve(Model.on(Line.of(0, 0.075).divisions(1).mesh())
                        .region("all", unrounded)
                        .add(Resonator.on("xmin", 0.0436520, 165228.4)));
        assertGap(ends.gaps().get(0), 309.105, 479.357, 0.02);
    }

    @Test
    void aGapsEdgeMayLieInsideTheZone() {
        QuadratureBeam thin = QuadratureBeam.of(Elastic.of(1180, 4.35e9, 0.3), 1e-4, 8.333e-10);
        BandStructure slender = Bands.on(CELL).count(3).samples(21).solve(cell(thin));
        BandStructure stocky = Bands.on(CELL).count(3).samples(21).solve(cell(thin.timoshenko(0.8333, 5e8)));
        assertThat(new double[] {slender.frequencies(0)[1], stocky.frequencies(0)[1]})
                .containsExactly(new double[] {743.608, 734.597}, within(0.005));
        assertGap(slender.gaps().get(0), 260.301, 743.499, 0.005);
        assertGap(stocky.gaps().get(0), 253.44, 734.396, 0.005);
        assertGap(stocky.gaps().get(1), 1433.747, 1732.259, 0.01);
    }

    @Test
    void lossyBandsAreFlatAtTheZonesCentreAndFollowTheirSlopesElsewhere() {
        Model lossy = Model.on(Rectangle.of(0.1, 0.1).divisions(4, 4).mesh())
                .order(3)
                .region("all", Plate.of(Elastic.of(2700, 70e9, 0.33), 0.002))
                .add(Resonator.at(new double[] {0.05, 0.05}, 0.02, 7e4).lossFactor(0.1));
        Bands square = Bands.on(new double[] {0.1, 0}, new double[] {0, 0.1}).count(4);
        BandStructure.Point centre =
                square.along("Γ", "x").samples(2).solve(lossy).points().get(0);
        assertThat(centre.label()).isEqualTo("G");
        assertThat(centre.waves())
                .allSatisfy(wave -> assertThat(wave.groupVelocity()).containsExactly(new double[3], within(1e-3)));
        BandStructure near = square.at(new double[] {0.099, 0}, new double[] {0.1, 0}, new double[] {0.101, 0})
                .solve(lossy);
        // dω/dk, with Δk = 2π 0.002 / 0.1.
        assertThat(near.points().get(1).waves().get(0).groupVelocity()[0])
                .isCloseTo((near.frequencies(2)[0] - near.frequencies(0)[0]) / 0.02, withinPercentage(0.1));
    }

    @Test
    void theQuadraticFormOfALossyCellHasTheLinearOnesVelocities() {
        Model lossy = Model.on(Line.of(0, 0.075).divisions(1).mesh())
                .region("all", TUBE)
                .add(RING.lossFactor(0.1));
        Bands bands = Bands.on(CELL).count(2).at(new double[] {0.1});
        List<BandStructure.Wave> linear = bands.solve(lossy).points().get(0).waves();
        List<BandStructure.Wave> condensed = bands.reduction(Bands.Basis.QUADRATIC)
                .solve(lossy)
                .points()
                .get(0)
                .waves();
        for (int band = 0; band < 2; band++) {
            assertThat(condensed.get(band).groupVelocity())
                    .containsExactly(linear.get(band).groupVelocity(), within(1e-3));
        }
    }

    @Test
    void twoSegmentsGiveBraggGaps() {
        Model model = Model.on(Meshes.grouped(
                        Meshes.moved(Line.of(0, 0.08).divisions(2).mesh(), x -> Vectors.of(Math.min(x[0], 0.07))),
                        x -> x[0] < 0.04 ? "metal" : "plastic"))
                .region("metal", QuadratureBeam.of(Elastic.of(2799, 72.1e9, 0.3), 5e-5, 1.25e-9 / 12))
                .region("plastic", QuadratureBeam.of(Elastic.of(1142, 2e9, 0.3), 5e-5, 1.25e-9 / 12));
        List<BandStructure.Gap> gaps =
                Bands.on(new double[] {0.07}).count(4).samples(9).solve(model).gaps();
        assertGap(gaps.get(0), 616.378, 1097.33, 0.01);
        assertGap(gaps.get(1), 3038.92, 6334.27, 0.03);
        assertGap(gaps.get(2), 9601.44, 11929.7, 0.09);
    }

    @Test
    void wavesDecayInTheGapAndEightCellsBlockThem() {
        List<Complex> found = Dispersion.at(400).on(CELL).solve(cell(TUBE)).wavenumbers(400).stream()
                .map(k -> k.multiply(0.075))
                .toList();
        Near.among(found, 0.4814, 0.4813, 2e-4);
        Near.among(found, -0.4814, 0.4813, 2e-4);
        Model row = Model.on(Line.of(0, 0.6).divisions(8).mesh())
                .region("all", TUBE)
                .boundary("xmin", Displacement.of(Freedom.UZ, Property.of(1)));
        for (int i = 0; i < 8; i++) {
            row = row.add(Resonator.at(new double[] {0.075 * i}, 0.0437, 1.65e5));
        }
        assertThat(Harmonic.at(200, 320, 400, 600).solve(row).responses().stream()
                        .mapToDouble(response ->
                                20 * Math.log10(response.probe("uz", 0.6).norm()))
                        .toArray())
                .containsExactly(new double[] {0.276, -52.732, -24.084, -4.922}, within(0.01));
    }

    @Test
    void spreadResonatorsGiveAPlateItsEffectiveMass() {
        Model plate = Model.on(Grids.square(0.05, 2, (x, y) -> "plate"))
                .order(5)
                .region("all", Plate.of(Elastic.STEEL, 0.002).theory(Theory.KIRCHHOFF))
                .add(Resonator.on("all", 5, 5e7));
        for (double frequency : Bands.on(new double[] {0.1, 0}, new double[] {0, 0.1})
                .count(1)
                .at(new double[] {0.2, 0.1})
                .solve(plate)
                .frequencies(0)) {
            double squared = Math.pow(2 * Math.PI * frequency, 2);
            assertThat(squared * (15.7 + 5 / (1 - squared / 1e7)))
                    .isCloseTo(
                            210e9 * 8e-9 / 10.92 * Math.pow(20 * Math.PI * Math.hypot(0.2, 0.1), 4),
                            withinPercentage(1e-3));
        }
    }
}
