package dev.anechoic.studies.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.piezo.PiezoPlate;
import dev.anechoic.elements.piezo.Piezoceramic;
import dev.anechoic.elements.piezo.Shunt;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.BlochModes;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.piezo.SineSeries;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sugino, Ruzzene and Erturk's bimorph with shunted electrodes. */
class ShuntedPlateTest {
    private static final Piezoceramic CERAMIC = new Piezoceramic(7500, 66.2e9, 0.29, -23.38, 17.29e-9);
    private static final PiezoPlate PLATE = new PiezoPlate(Elastic.of(2700, 68.9e9, 0.33), 1e-3, CERAMIC, 1e-3);
    private static final Shunt COIL = Shunt.on("patch").inductance(5);
    private static final Bands CELL = Bands.on(new double[] {0.05, 0}, new double[] {0, 0.05})
            .count(3)
            .at(new double[2], new double[] {0.5, 0}, new double[] {0.5, 0.5});
    private static final Shunt TILES = Shunt.on("all").tiled(10, 10).inductance(4.82194);
    private static final double FIRST = 16.4703;

    private static Model cell(boolean disc) {
        double[] lines = {-0.025, -0.0225, -0.015, 0, 0.015, 0.0225, 0.025};
        Mesh mesh = Grids.of(
                lines, lines, (x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 0.0225 ? "patch" : "bare", (x, y) -> "");
        return Model.on(disc ? rounded() : mesh).order(4).region("all", PLATE).add(COIL);
    }

    /** The same grid on curved cells, with the squares about the centre drawn in to circles out to the patch's edge. */
    private static Mesh rounded() {
        double[] lines = {-0.025, -0.0225, -0.012, 0, 0.012, 0.0225, 0.025};
        MeshBuilder builder = Mesh.builder("disc");
        Map<Integer, Integer> nodes = new HashMap<>();
        CellType type = CellType.of(Shape.QUADRILATERAL, 4);
        IntToDoubleFunction place =
                i -> lines[i / 4] + (i % 4 == 0 ? 0 : (lines[i / 4 + 1] - lines[i / 4]) * (i % 4) / 4);
        for (int cell = 0; cell < 36; cell++) {
            int[] corner = {4 * (cell % 6), 4 * (cell / 6)};
            builder.addToGroup(
                    Arrays.stream(corner).allMatch(i -> i > 0 && i < 20) ? "patch" : "bare",
                    builder.addCell(
                            type,
                            Arrays.stream(type.lattice())
                                    .mapToInt(at ->
                                            nodes.computeIfAbsent(corner[0] + at[0] + 25 * (corner[1] + at[1]), key -> {
                                                double[] square = {
                                                    place.applyAsDouble(key % 25), place.applyAsDouble(key / 25)
                                                };
                                                double[] unit = Arrays.stream(square)
                                                        .map(x -> Math.max(-1, Math.min(1, x / 0.0225)))
                                                        .toArray();
                                                double outer = Arrays.stream(square)
                                                        .map(x -> 1 - Math.max(0, Math.abs(x) - 0.0225) / 0.0025)
                                                        .reduce(1, (a, b) -> a * b);
                                                IntToDoubleFunction moved = axis -> square[axis]
                                                        + outer
                                                                * 0.0225
                                                                * unit[axis]
                                                                * (Math.sqrt(1 - unit[1 - axis] * unit[1 - axis] / 2)
                                                                        - 1);
                                                return builder.addNode(
                                                        moved.applyAsDouble(0), moved.applyAsDouble(1), 0);
                                            }))
                                    .toArray()));
        }
        return builder.build();
    }

    private static void assertBands(BandStructure bands, double percent, double... expected) {
        double[] found = {
            bands.frequencies(0)[1],
            bands.frequencies(1)[0],
            bands.frequencies(1)[1],
            bands.frequencies(1)[2],
            bands.frequencies(2)[0],
            bands.frequencies(2)[1]
        };
        IntStream.range(0, 6).forEach(i -> assertThat(found[i]).isCloseTo(expected[i], withinPercentage(percent)));
    }

    private static Model supported(int divisions, Shunt shunt) {
        return Model.on(Rectangle.of(0.8, 0.7)
                        .divisions(divisions, divisions)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(3)
                .region("all", PLATE)
                .add(shunt)
                .boundary("xmin", Fixed.of(Freedom.UZ, Freedom.RX))
                .boundary("xmax", Fixed.of(Freedom.UZ, Freedom.RX))
                .boundary("ymin", Fixed.of(Freedom.UZ, Freedom.RY))
                .boundary("ymax", Fixed.of(Freedom.UZ, Freedom.RY));
    }

    @Test
    void theLaminatesConstants() {
        double[] found = {
            PLATE.rigidity(),
            PLATE.massPerArea(),
            PLATE.momentPerVolt(),
            PLATE.capacitancePerArea(),
            PLATE.couplingNumber(),
            new PiezoPlate(Elastic.of(1, 1e-9, 0), 1, CERAMIC, 1e-6).couplingNumber(),
            PLATE.material().poissonRatioAt(new double[3], Complex.ONE).getReal()
        };
        double[] expected = {149.877, 17.7, -0.04676, 3.458e-5, 0.42188, 0.47757, 0.29172};
        IntStream.range(0, 7).forEach(i -> assertThat(found[i]).isCloseTo(expected[i], withinPercentage(0.01)));
        // A beam's layers are free across their width.
        Piezoceramic narrow = new Piezoceramic(7500, 66.2e9 * (1 - 0.29 * 0.29), 0, -23.38 * 0.71, 17.29e-9 * 1.47757);
        assertThat(new PiezoPlate(Elastic.of(1, 1e-9, 0), 1, narrow, 1e-6).couplingNumber())
                .isCloseTo(0.17789, within(2e-5));
        assertThat(new PiezoPlate(PLATE.shim(), 1e-3, CERAMIC, PLATE.bestPiezoThickness()).couplingNumber())
                .isBetween(0.42188, 0.47757);
        Log log = new Log();
        cell(false).assemble(Band.NONE, log);
        assertThat((Double) log.resolved().get("attachments.0.circuit_frequency"))
                .isCloseTo(268.97, within(0.01));
    }

    @Test
    void aCellByPlaneWavesAndByElements() {
        assertBands(CELL.planeWaves(7).solve(cell(false)), 0.01, 260.041, 226.152, 1828.35, 2096.33, 226.644, 3656.71);
        assertBands(CELL.planeWaves(7).solve(cell(true)), 0.01, 283.914, 254.981, 1828.35, 2082.02, 255.446, 3656.71);
        assertBands(CELL.solve(cell(false)), 0.2, 258.80, 225.16, 1828.35, 2093.4, 225.47, 3656.71);
        assertBands(CELL.solve(cell(true)), 0.2, 282.57, 253.97, 1828.35, 2079.5, 254.37, 3656.71);
    }

    @Test
    void aHomogenisedPlateHasItsFrequencyDependentRigidity() {
        Model smeared = Model.on(Grids.square(0.025, 1, (x, y) -> "patch"))
                .order(5)
                .region("all", PLATE)
                .add(COIL.homogenised(0.045 * 0.045));
        double rigidity = PLATE.rigidity() * (1 + PLATE.couplingNumber() / (1 - Math.pow(268.97 / 200, 2)));
        Near.relative(
                Dispersion.at(200)
                        .on(new double[] {0.05, 0}, new double[] {0, 0.05})
                        .solve(smeared)
                        .wavenumbers(200)
                        .get(0),
                Math.pow(17.7 * Math.pow(400 * Math.PI, 2) / rigidity, 0.25),
                0,
                1e-4);
    }

    @Test
    @Tag("validation")
    void aSupportedPlateHasItsGapByElementsAndBySines() {
        double[] found = Modes.lowest(101).solve(supported(20, TILES)).stream()
                .mapToDouble(mode -> mode.frequency().getReal() / FIRST)
                .toArray();
        Function<Boolean, double[]> series = corrected -> Arrays.stream(SineSeries.lowest(101)
                        .corrected(corrected)
                        .solve(supported(10, TILES))
                        .table("modes")
                        .numbers("frequency_re"))
                .map(frequency -> frequency / FIRST)
                .toArray();
        assertThat(found)
                .startsWith(new double[] {0.9979, 2.2753, 2.6572, 3.8587}, within(5e-4))
                .endsWith(new double[] {8.380, 9.9865}, within(0.016))
                .containsExactly(series.apply(true), within(0.016));
        assertThat(series.apply(false)).endsWith(new double[] {8.7177, 9.9999}, within(1.7e-3));
    }

    @ParameterizedTest
    @Tag("validation")
    @CsvSource({
        "8.13, 5.950e-6, 1.056, 3.11e-6",
        "9.09, 2.817e-10, 1.171e-4, 1.255e-10",
        "10.45, 1.2104e-6, 1.483, 1.112e-6"
    })
    void itsGapBlocksAForce(double ratio, double plain, double transmissibility, double converged) {
        Shunt damped =
                TILES.parallelResistance(1 / (2 * 0.005 * 20 * Math.PI * FIRST * PLATE.capacitancePerArea() * 0.0056));
        Force force = Force.at(0.68, 0.588).value(1);
        Function<Boolean, Results> series = corrected -> SineSeries.at(ratio * FIRST)
                .terms(corrected ? 60 : 30)
                .corrected(corrected)
                .solve(supported(10, damped).source(force), new double[] {0.12, 0.112}, new double[] {0.68, 0.588});
        Table probes = series.apply(false).table("probes");
        assertThat(value(probes, 0).norm()).isCloseTo(plain, withinPercentage(0.5));
        assertThat(value(probes, 0).divide(value(probes, 1)).norm()).isCloseTo(transmissibility, withinPercentage(0.5));
        Results elements = Results.of(
                Harmonic.at(ratio * FIRST).errorEstimate(false),
                supported(20, damped).source(force),
                Outputs.none().probes(List.of(new double[] {0.12, 0.112}), "uz"));
        Results sines = series.apply(true);
        assertThat(List.of(elements, sines))
                .allSatisfy(results ->
                        assertThat(value(results.table("probes"), 0).norm()).isCloseTo(converged, withinPercentage(5)));
        Near.relative(value(sines.table("voltages"), 88), value(elements.table("voltages"), 88), 0.1);
    }

    @Test
    void theSeriesRefusesOtherSupports() {
        assertThatThrownBy(() -> SineSeries.lowest(1).solve(supported(10, TILES).boundary("xmin", Fixed.all())))
                .hasMessageContaining("free to turn");
        assertThatThrownBy(() -> SineSeries.lowest(1).solve(supported(10, TILES.resistance(1))))
                .hasMessageContaining("no losses");
    }

    /** The square patch's cell, moved so that the patch's centre lies on its corners. */
    private static Model cutCell() {
        double[] lines = {0, 0.015, 0.0225, 0.025, 0.0275, 0.035, 0.05};
        return Model.on(Grids.of(
                        lines,
                        lines,
                        (x, y) -> Math.min(Math.abs(x - 0.025), Math.abs(y - 0.025)) > 0.0025 ? "patch" : "bare",
                        (x, y) -> x % 0.05 == 0 ? "ends" : y % 0.05 == 0 ? "sides" : ""))
                .order(4)
                .region("all", PLATE)
                .add(COIL);
    }

    @Tag("validation")
    @Test
    void aBorderMayCutAnElectrode() {
        Bands inside = CELL.at(new double[] {0.3, 0.1});
        for (Bands bands : List.of(inside, inside.planeWaves(4), inside.reduced(BlochModes.within(1e-6)))) {
            assertThat(bands.solve(cutCell()).frequencies(0))
                    .containsExactly(bands.solve(cell(false)).frequencies(0), within(2e-3));
        }
        Dispersion inGap = Dispersion.at(240)
                .on(new double[] {0.05, 0}, new double[] {0, 0.05})
                .count(1);
        Near.relative(
                inGap.solve(cutCell()).wavenumbers(240).get(0).square().square().abs(),
                inGap.solve(cell(false))
                        .wavenumbers(240)
                        .get(0)
                        .square()
                        .square()
                        .abs(),
                1e-5);
        Model joined = cutCell()
                .boundary("ends", Bloch.period(0.05, 0).withWavevector(12 * Math.PI, 0))
                .boundary("sides", Bloch.period(0, 0.05).withWavevector(0, 4 * Math.PI));
        assertThat(Modes.lowest(1).solve(joined).get(0).frequency().getReal())
                .isCloseTo(inside.solve(cell(false)).frequencies(0)[0], within(1e-3));
    }

    private static Complex value(Table table, int row) {
        return new Complex(table.numbers("re")[row], table.numbers("im")[row]);
    }

    @Test
    @Tag("validation")
    void aFreePlateHasEdgeModesInTheGap() {
        IntFunction<double[]> lines = cells -> IntStream.rangeClosed(0, 3 * cells)
                .mapToDouble(i -> 0.05 * Math.floorDiv(i, 3) + new double[] {0, 0.0025, 0.0475}[i % 3])
                .toArray();
        Mesh quarter = Grids.of(
                lines.apply(8),
                lines.apply(7),
                (x, y) -> Math.max(Math.abs(x % 0.05 - 0.025), Math.abs(y % 0.05 - 0.025)) < 0.0225 ? "patch" : "bare",
                (x, y) -> x == 0 || y == 0 ? "mirrors" : "");
        double[] found = Modes.lowest(68)
                .solve(Model.on(quarter).order(3).region("all", PLATE).add(COIL).boundary("mirrors", Symmetry.plane()))
                .stream()
                .mapToDouble(mode -> mode.frequency().getReal())
                .toArray();
        int above =
                (int) Arrays.stream(found).filter(frequency -> frequency < 229).count();
        assertThat(Arrays.copyOfRange(found, above - 1, above + 6))
                .containsExactly(new double[] {225.8, 232.1, 246.2, 259.1, 264.5, 268.6, 290.7}, within(0.67));
    }
}
