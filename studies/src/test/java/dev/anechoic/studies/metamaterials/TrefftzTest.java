package dev.anechoic.studies.metamaterials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.periodic.Bloch;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Displacement;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.trefftz.Trefftz;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import dev.anechoic.tests.support.Rings;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fu and others' cavity, crystal and slab, on the nodes of meshes. */
class TrefftzTest {
    private static final Antiplane EPOXY = Antiplane.of(Elastic.ofSpeeds(1180, 2, 1));
    private static final Antiplane GOLD = Antiplane.of(Elastic.ofSpeeds(19500, 3, 1239.0 / 1161));
    private static final double RADIUS = Math.sqrt(0.4 / Math.PI);
    private static final double[] X = {1, 0};

    /**
     * A row of unit cells with a gold disc in all but the plain ones at each end. Each is a square grid whose middle square is
     * drawn into the circle. The cell may be sheared to a rhombus afterwards, about a disc that stays round.
     */
    private static Model crystal(int cells, int plain, int divisions, int order, boolean triangular) {
        double shear = triangular ? 0.5 : 0;
        double height = triangular ? Math.sqrt(0.75) : 1;
        MeshBuilder builder = Mesh.builder("crystal");
        Map<List<Integer>, Integer> nodes = new HashMap<>();
        int steps = divisions * order;
        BiFunction<Shape, int[], int[]> numbered = (shape, at) -> Arrays.stream(
                        CellType.of(shape, order).lattice())
                .mapToInt(step -> nodes.computeIfAbsent(
                        List.of(order * at[0] + step[0] * at[2], order * at[1] + step[0] * (1 - at[2]) + step[1]),
                        key -> {
                            int cell = Math.min(cells - 1, key.get(0) / steps);
                            double[] square = {
                                (double) key.get(0) / steps - cell - 0.5, (double) key.get(1) / steps - 0.5, 0
                            };
                            double[] sheared = {square[0] + shear * square[1], height * square[1], 0};
                            double ring = Math.max(Math.abs(square[0]), Math.abs(square[1])) * 3;
                            double round = cell < plain || cell >= cells - plain || ring == 0
                                    ? 0
                                    : ring < 1 ? ring : 3 - 2 * ring;
                            double[] moved = Vectors.times(
                                    round == 0
                                            ? 1
                                            : 1
                                                    + round
                                                            * (RADIUS * Math.sqrt(height) * ring / Vectors.norm(sheared)
                                                                    - 1),
                                    sheared);
                            return builder.addNode(moved[0] + cell, moved[1], 0);
                        }))
                .toArray();
        for (int i = 0; i <= cells * divisions; i++) {
            for (int j = 0; j <= divisions; j++) {
                boolean gold = i / divisions >= plain
                        && i / divisions < cells - plain
                        && IntStream.of(i % divisions, j)
                                .allMatch(at -> Math.abs((at + 0.5) / divisions - 0.5) < 1.0 / 3);
                if (i < cells * divisions && j < divisions) {
                    builder.addToGroup(
                            gold ? "gold" : "epoxy",
                            builder.addCell(
                                    CellType.of(Shape.QUADRILATERAL, order),
                                    numbered.apply(Shape.QUADRILATERAL, new int[] {i, j, 1})));
                }
                if (i < cells * divisions && j % divisions == 0) {
                    builder.addToGroup(
                            "sides",
                            builder.addCell(
                                    CellType.of(Shape.LINE, order), numbered.apply(Shape.LINE, new int[] {i, j, 1})));
                }
                if (i % (cells * divisions) == 0 && j < divisions) {
                    builder.addToGroup(
                            i == 0 ? "left" : "right",
                            builder.addCell(
                                    CellType.of(Shape.LINE, order), numbered.apply(Shape.LINE, new int[] {i, j, 0})));
                }
            }
        }
        return Model.on(builder.build()).order(order).region("epoxy", EPOXY).region("gold", GOLD);
    }

    @Test
    void aCavityOnTheNodesOfARing() {
        double[] radii = Grids.even(1, 4, 15);
        Model ring = Model.on(Rings.of(
                        radii,
                        Arrays.stream(radii)
                                .mapToInt(r -> (int) Math.round(10 * Math.PI * r))
                                .toArray()))
                .order(1)
                .region("all", EPOXY)
                .exterior("outer", Sommerfeld.defaults())
                .source(PlaneWave.along(1, 0));
        Near.absolute(
                Trefftz.at(1 / (2 * Math.PI))
                        .outgoingTerms(4)
                        .solve(ring)
                        .get(0)
                        .probe("uz", 1, 0),
                new Complex(-0.89364, -0.02659).add(Complex.I.exp()),
                1e-3);
    }

    @Test
    void aTriangularLatticeMeetsItsBandsAlongAnyLine() {
        double[] slanted = {0.5, Math.sqrt(0.75)};
        double frequency = Bands.on(X, slanted)
                .count(1)
                .at(new double[] {0.3, 0.3})
                .solve(crystal(1, 0, 18, 2, true))
                .frequencies(0)[0];
        Near.relative(
                Trefftz.at(frequency)
                        .on(X, slanted)
                        .along(1, 1)
                        .wavenumbers(crystal(1, 0, 18, 2, true))
                        .wavenumbers(frequency)
                        .get(0),
                0.3 * 4 * Math.PI / Math.sqrt(3),
                0,
                2e-3);
    }

    @Test
    void theCrystalsBandsByElements() {
        BandStructure square =
                Bands.on(X, new double[] {0, 1}).count(4).samples(2).solve(crystal(1, 0, 6, 4, false));
        BandStructure triangular = Bands.on(X, new double[] {0.5, Math.sqrt(0.75)})
                .count(3)
                .samples(2)
                .solve(crystal(1, 0, 6, 4, true));
        double[][] expected = {
            {0, 0.90147, 0.90147, 0.95367},
            {0.18310, 0.78153, 0.90978, 1.03717},
            {0.23559, 0.85554, 0.85554, 0.92459},
            {0, 0.97130, 0.97130},
            {0.21072, 0.86923, 0.95719},
            {0.22415, 0.90109, 0.90109}
        };
        for (int i = 0; i < 6; i++) {
            for (int band = 0; band < expected[i].length; band++) {
                assertThat((i < 3 ? square : triangular).frequencies(i % 3)[band])
                        .isCloseTo(expected[i][band], within(5e-3 * expected[i][band] + 1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0.2, 3.14159265, 0.79675", "0.5, 3.14159265, 2.41794", "1, 1.33847, 0"})
    void theCrystalsComplexBands(double frequency, double real, double imaginary) {
        Table table = Trefftz.at(frequency)
                .on(X, new double[] {0, 1})
                .wavenumbers(crystal(1, 0, 18, 2, false))
                .table();
        Near.absolute(new Complex(Math.abs(table.numbers("k_re")[0]), table.numbers("k_im")[0]), real, imaginary, 2e-3);
    }

    @Test
    @Tag("long")
    void aSlabOfNineCells() {
        Model slab = crystal(13, 2, 12, 2, false)
                .boundary("left", Displacement.of(Freedom.UZ, Property.of(1)))
                .boundary("sides", Bloch.period(0, 1))
                .exterior("right", Sommerfeld.defaults());
        double[] found = Trefftz.at(0.1, 0.2, 0.5, 1).outgoingTerms(0).solve(slab).stream()
                .mapToDouble(response ->
                        20 * Math.log10(response.average("uz", "right").norm()))
                .toArray();

        assertThat(found[0]).isCloseTo(-12.78, within(0.2));
        assertThat(found[1]).isCloseTo(-68.85, within(0.5));
        assertThat(found[2]).isLessThan(-150);
        assertThat(found[3]).isCloseTo(-8.45, within(1.0));
    }
}
