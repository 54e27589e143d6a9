package dev.anechoic.elements.lagrange;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.Bases;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Basis;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every nodal basis must satisfy, on every shape. */
class LagrangeCellTest {
    static Stream<Named<LagrangeCell>> cells() {
        Stream<Named<LagrangeCell>> complete = Arrays.stream(Shape.values())
                .filter(shape -> shape != Shape.POINT)
                .flatMap(shape -> Stream.of(1, 2, 3, 5)
                        .flatMap(order -> Stream.of(
                                Named.of(shape + " field " + order, LagrangeCell.ofField(shape, order)),
                                Named.of(
                                        shape + " geometry " + order,
                                        LagrangeCell.ofGeometry(CellType.of(shape, order))))));
        Stream<Named<LagrangeCell>> serendipity = Stream.of(
                        Shape.QUADRILATERAL, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID)
                .map(shape -> Named.of(shape + " serendipity", LagrangeCell.ofGeometry(new CellType(shape, 2, true))));
        return Stream.concat(complete, serendipity);
    }

    @ParameterizedTest
    @MethodSource("cells")
    void sumsToOne(LagrangeCell cell) {
        Bases.assertPartitionOfUnity(cell.basis());
    }

    @ParameterizedTest
    @MethodSource("cells")
    void hasTheGradientsOfItsValues(LagrangeCell cell) {
        Bases.assertGradients(cell.basis());
    }

    @ParameterizedTest
    @MethodSource("cells")
    void isOneAtItsOwnNodeAndZeroAtTheOthers(LagrangeCell cell) {
        for (int node = 0; node < cell.size(); node++) {
            double[] expected = new double[cell.size()];
            expected[node] = 1;
            assertThat(Arrays.copyOf(Bases.at(cell.basis(), cell.nodes().point(node)), cell.size()))
                    .containsExactly(expected, within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("cells")
    void reproducesAPolynomialOfItsOrder(LagrangeCell cell) {
        Basis basis = cell.basis();
        double[] slope = {0.7, -1.1, 0.4};
        for (double[] point : Bases.inside(basis.shape())) {
            double[] functions = Bases.at(basis, point);
            double found = IntStream.range(0, cell.size())
                    .mapToDouble(a -> functions[a]
                            * Math.pow(0.5 + Vectors.dot(slope, cell.nodes().point(a)), basis.order()))
                    .sum();
            assertThat(found).isCloseTo(Math.pow(0.5 + Vectors.dot(slope, point), basis.order()), within(1e-10));
        }
    }

    @Test
    void aFieldsNodesOnALineAreLobattos() {
        LagrangeCell cell = LagrangeCell.ofField(Shape.LINE, 4);
        double inner = Math.sqrt(3.0 / 7) / 2;
        assertThat(IntStream.range(0, 5)
                        .mapToDouble(a -> cell.nodes().point(a)[0])
                        .toArray())
                .containsExactly(new double[] {0, 0.5 - inner, 0.5, 0.5 + inner, 1}, within(1e-14));
    }
}
