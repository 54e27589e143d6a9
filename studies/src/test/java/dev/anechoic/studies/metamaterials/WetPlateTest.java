package dev.anechoic.studies.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.acoustic.Incompressible;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.shell.Plate;
import dev.anechoic.elements.shell.Theory;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.tests.support.Grids;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Zhang and others' periodic plate in liquid, and a closed tank. */
class WetPlateTest {
    private static final Elastic EPOXY = Elastic.of(1180, 3.3e9, 0.33);
    private static final Elastic TUNGSTEN = Elastic.of(19300, 411e9, 0.28);
    private static final Bands SQUARE =
            Bands.on(new double[] {0.2, 0}, new double[] {0, 0.2}).count(5);
    private static final Bands CORNERS = SQUARE.at(new double[] {0.5, 0}, new double[] {0.5, 0.5});

    /** A square plate at z = 0 whose middle three fifths are the {@code core}, with bricks on given levels, and the {@code far} face below. */
    private static Mesh mesh(double side, int divisions, double... levels) {
        MeshBuilder builder = Mesh.builder("tank");
        int row = divisions + 1;
        for (double z : levels) {
            IntStream.range(0, row * row)
                    .forEach(i ->
                            builder.addNode(side * (i % row) / divisions, side * Math.floorDiv(i, row) / divisions, z));
        }
        for (int level = 0; level < levels.length; level++) {
            for (int cell = 0; cell < divisions * divisions; cell++) {
                int at = level * row * row + cell / divisions * row + cell % divisions;
                int[] face = {at, at + 1, at + row + 1, at + row};
                boolean core = IntStream.of(cell % divisions, cell / divisions)
                        .allMatch(i -> Math.abs((i + 0.5) / divisions - 0.5) < 0.3);
                if (levels[level] == 0 || level == 0) {
                    builder.addToGroup(
                            levels[level] != 0 ? "far" : core ? "core" : "rest",
                            builder.addCell(CellType.of(Shape.QUADRILATERAL, 1), face));
                }
                if (level + 1 < levels.length) {
                    builder.addToGroup(
                            levels[level] < 0 ? "below" : "above",
                            builder.addCell(
                                    CellType.of(Shape.HEXAHEDRON, 1),
                                    IntStream.range(0, 8)
                                            .map(i -> face[i % 4] + i / 4 * row * row)
                                            .toArray()));
                }
            }
            for (int i = 0; i < 2 * divisions && levels[level] == 0; i++) {
                int along = level * row * row + i / 2 + i % 2 * divisions * row;
                int across = level * row * row + i / 2 * row + i % 2 * divisions;
                builder.addToGroup("along_x", builder.addCell(CellType.of(Shape.LINE, 1), along, along + 1));
                builder.addToGroup("along_y", builder.addCell(CellType.of(Shape.LINE, 1), across, across + row));
            }
        }
        return builder.build();
    }

    private static Model cell(Theory theory, int divisions, double depth, double below, double above) {
        int layers = below == 0 ? 0 : (int) Math.round(depth * divisions / 0.2);
        Model model = Model.on(mesh(
                        0.2,
                        divisions,
                        IntStream.rangeClosed(-layers, above == 0 ? 0 : layers)
                                .mapToDouble(i -> 0.2 * i / divisions)
                                .toArray()))
                .order(1)
                .region("rest", Plate.of(EPOXY, 0.01).theory(theory))
                .region("core", Plate.of(TUNGSTEN, 0.01).theory(theory));
        model = below == 0 ? model : model.region("below", Incompressible.of(below));
        return above == 0 ? model : model.region("above", Incompressible.of(above));
    }

    private static double[] edges(Model model) {
        BandStructure bands = CORNERS.solve(model);
        return new double[] {
            bands.frequencies(0)[2], bands.frequencies(1)[3], bands.frequencies(0)[3], bands.frequencies(0)[4]
        };
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "0.1, 1000, 0, 581.4, 694.0, 1094.7, 1281.4",
        "0.4, 1000, 0, 581.5, 699.7, 1097.5, 1282.0",
        "0.2, 1000, 1000, 520.1, 529.8, 876.2, 1025.4",
        "0.2, 626, 0, 610.65, 823.31, 1243.62, 1438.10",
        "0.2, 2280, 0, 0, 0, 835.34, 976.85",
        "0.2, 1000, 626, 540.72, 577.90, 941.83, 1102.87",
        "0.2, 1000, 2280, 0, 0, 725.79, 846.61"
    })
    void thePublishedGaps(
            double depth, double below, double above, double first, double second, double third, double fourth) {
        double[] found = edges(cell(Theory.FULL_SHEAR, 20, depth, below, above));
        assertThat(found)
                .containsExactly(
                        new double[] {
                            first > 0 ? first : Math.max(found[0], found[1] + 0.15),
                            first > 0 ? second : found[1],
                            third,
                            fourth
                        },
                        within(0.15));
    }

    @Test
    @Tag("long")
    void theBandsAndVelocitiesInWater() {
        BandStructure bands = SQUARE.at(
                        new double[] {0.5, 0}, new double[] {0.5, 0.5}, new double[2], new double[] {0.25, 0.125})
                .solve(cell(Theory.FULL_SHEAR, 20, 0.2, 1000, 0));
        assertThat(bands.frequencies(0))
                .containsExactly(new double[] {88.91, 163.06, 581.48, 1097.36, 1282.00}, within(0.04));
        assertThat(bands.frequencies(1))
                .containsExactly(new double[] {238.03, 238.03, 262.60, 699.65, 1897.22}, within(0.1));
        assertThat(bands.frequencies(2))
                .containsExactly(new double[] {0, 499.42, 499.42, 855.73, 1402.47}, within(0.2));
        assertThat(bands.points().get(3).waves().get(0).groupVelocity())
                .containsExactly(new double[] {45.34, 34.77, 0}, within(0.17));
        assertThat(bands.points().get(3).waves().get(1).groupVelocity())
                .containsExactly(new double[] {-184.0, 32.80, 0}, within(0.17));
    }

    @Test
    void theDryCellWithAndWithoutLocking() {
        assertThat(edges(cell(Theory.FULL_SHEAR, 20, 0, 0, 0))).startsWith(new double[] {670.8, 1365.4}, within(0.15));
        assertThat(edges(cell(Theory.MINDLIN, 20, 0, 0, 0))).startsWith(new double[] {612.0, 1321.8}, within(0.6));
    }

    @Test
    @Tag("long")
    void theWetCellWithoutLocking() {
        assertThat(edges(cell(Theory.MINDLIN, 20, 0.2, 1000, 0)))
                .containsExactly(new double[] {530.3, 669.5, 1019.7, 1234.1}, within(0.53));
    }

    /** The bricks start as cubes and grow with depth, where the pressure is smooth. */
    @Tag("long")
    @ParameterizedTest
    @CsvSource({"40, 606.6, 1298.1, 524.6, 654.4, 990.1, 1211.8", "80, 604.8, 1290.5, 522.8, 649.7, 981.2, 1205.4"})
    void finerCellsConverge(
            int divisions, double dryFrom, double dryTo, double first, double second, double third, double fourth) {
        double[] levels = DoubleStream.concat(
                        DoubleStream.of(-0.2),
                        DoubleStream.iterate(0, z -> z > -0.18, z -> z - Math.max(0.2 / divisions, -0.25 * z)))
                .sorted()
                .toArray();
        Model wet = Model.on(mesh(0.2, divisions, levels))
                .order(1)
                .region("rest", Plate.of(EPOXY, 0.01))
                .region("core", Plate.of(TUNGSTEN, 0.01))
                .region("below", Incompressible.of(1000));
        double[] found = DoubleStream.concat(
                        Arrays.stream(edges(cell(Theory.MINDLIN, divisions, 0, 0, 0)), 0, 2), Arrays.stream(edges(wet)))
                .toArray();

        double[] expected = {dryFrom, dryTo, first, second, third, fourth};
        IntStream.range(0, 6).forEach(i -> assertThat(found[i]).isCloseTo(expected[i], withinPercentage(0.1)));
    }

    @ParameterizedTest
    @CsvSource({
        "0, false, 50.148, 80.14",
        "0.2, false, 14.039, 29.03",
        "0.05, false, 9.177, 21.43",
        "0.05, true, 22.360, 36.43"
    })
    void aUniformPlateCarriesThePlaneWavesMass(double depth, boolean free, double frequency, double speed) {
        Model model = Model.on(mesh(0.2, 2, depth == 0 ? new double[1] : Grids.even(-depth, 0, 2)))
                .order(4)
                .region("core", Plate.of(EPOXY, 0.01));
        model = depth == 0 ? model : model.region("below", Incompressible.of(1000));
        BandStructure.Wave wave = SQUARE.count(1)
                .at(new double[] {0.25, 0})
                .solve(free ? model.boundary("far", new Soft()) : model)
                .points()
                .get(0)
                .waves()
                .get(0);
        assertThat(wave.frequency().getReal()).isCloseTo(frequency, withinPercentage(0.2));
        assertThat(wave.groupVelocity()[0]).isCloseTo(speed, withinPercentage(0.2));
    }

    private static Model lid(Mesh mesh) {
        return Model.on(mesh)
                .region("rest", Plate.of(EPOXY, 0.01))
                .region("core", Plate.of(EPOXY, 0.01))
                .boundary("along_x", Fixed.of(Freedom.UZ, Freedom.RY))
                .boundary("along_y", Fixed.of(Freedom.UZ, Freedom.RX));
    }

    private static double[] lowest(Model model, int count) {
        return Modes.lowest(count).solve(model).stream()
                .mapToDouble(mode -> mode.frequency().getReal())
                .toArray();
    }

    @Test
    void theLidOfAClosedTankKeepsItsVolume() {
        Model tank = lid(mesh(1, 4, -0.2, 0)).order(4).region("below", Incompressible.of(1000));
        assertThat(lowest(tank, 5)).containsExactly(new double[] {6.886, 6.886, 14.685, 19.709, 21.656}, within(0.068));
        assertThat(lowest(lid(mesh(1, 4, 0)).order(4), 4))
                .containsExactly(new double[] {16.066, 40.165, 40.165, 64.265}, within(0.16));
        List<Response> around = Harmonic.at(6.8, 6.95)
                .errorEstimate(false)
                .solve(tank.source(Force.at(0.25, 0.5, 0).value(0, 0, 1)))
                .responses();
        assertThat(around.get(0).probe("uz", 0.25, 0.5, 0).getReal()).isPositive();
        assertThat(around.get(1).probe("uz", 0.25, 0.5, 0).getReal()).isNegative();
    }

    @Test
    @Tag("long")
    void theSameLidOnLinearCells() {
        assertThat(lowest(
                        lid(mesh(1, 50, Grids.even(-0.2, 0, 10))).order(1).region("below", Incompressible.of(1000)), 5))
                .containsExactly(new double[] {6.895, 6.895, 14.705, 19.780, 21.736}, within(0.007));
    }
}
