package dev.anechoic.meshio.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Annulus;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.shapes.SphericalShell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothingTest {
    @ParameterizedTest
    @CsvSource({"TRIANGLE", "QUADRILATERAL"})
    void aPolygonOnACircleBecomesTheCircle(Shape shape) {
        Mesh flat =
                Annulus.of(1, 2).divisions(2, 16).cells(shape).geometryOrder(1).mesh();
        assertThat(measure(Smoothing.of(flat).mesh(), "all")).isCloseTo(3 * Math.PI, withinPercentage(1e-4));
        assertThat(Smoothing.of(flat).keeping(side -> true).mesh()).isSameAs(flat);
    }

    @Tag("validation")
    @ParameterizedTest
    @CsvSource({"TETRAHEDRON,1", "PRISM,1", "HEXAHEDRON,1", "TETRAHEDRON,2"})
    void facetsOnASphereBecomeTheSphere(Shape shape, int order) {
        Mesh flat = SphericalShell.of(1, 1.5)
                .size(0.4)
                .cells(shape)
                .geometryOrder(order)
                .mesh();
        assertThat(Math.abs(measure(flat, "inner") / (4 * Math.PI) - 1)).isGreaterThan(1e-5);
        assertThat(measure(Smoothing.of(flat).mesh(), "inner") / (4 * Math.PI)).isCloseTo(1, within(1e-6));
    }

    /** The wall r = 1 + 0.1 cos 3θ is no conic, and encloses 1.005 π. */
    @Test
    void anyOtherCurveConvergesAtFifthOrderOrBetter() {
        double[] errors = IntStream.of(40, 80)
                .mapToDouble(count -> {
                    Mesh ring = Annulus.of(1, 2)
                            .divisions(1, count)
                            .geometryOrder(1)
                            .mesh();
                    MeshBuilder wavy = Mesh.builder("wavy");
                    IntStream.range(0, ring.nodeCount())
                            .mapToObj(ring::node)
                            .forEach(x -> wavy.addNode(Vectors.times(
                                    Vectors.norm(x) > 1.5 ? 1 : 1 + 0.1 * Math.cos(3 * Math.atan2(x[1], x[0]) + 0.3),
                                    x)));
                    Arrays.stream(ring.cells(2)).forEach(cell -> wavy.addCell(ring.type(cell), ring.nodes(cell)));
                    return Math.abs(measure(Smoothing.of(wavy.build()).mesh(), "all") - 2.995 * Math.PI);
                })
                .toArray();
        assertThat(errors[1]).isLessThan(errors[0] / 32).isLessThan(1e-6);
    }

    @Test
    void flatWallsAndTheirCornersStay() {
        for (Mesh mesh : List.of(
                Box.of(1, 2, 3).size(0.6).cells(Shape.TETRAHEDRON).mesh(),
                Rectangle.of(1, 2).size(0.3).mesh(),
                Annulus.of(1, 2).divisions(1, 6).geometryOrder(1).mesh())) {
            assertThat(Smoothing.of(mesh).mesh()).isSameAs(mesh);
        }
    }

    /** Its rims and the edges of its cut planes are creases. */
    @Test
    void aQuarterOfAShellKeepsItsPlanes() {
        Mesh flat = SphericalShell.of(1, 1.5)
                .part(SphericalShell.Part.QUARTER)
                .size(0.3)
                .cells(Shape.TETRAHEDRON)
                .geometryOrder(1)
                .mesh();
        assertThat(measure(Smoothing.of(flat).mesh(), "all"))
                .isCloseTo(Math.PI / 3 * (1.5 * 1.5 * 1.5 - 1), withinPercentage(1e-4));
    }

    private static double measure(Mesh mesh, String group) {
        return new LagrangeSpace(mesh, 7, false)
                .elements(mesh.group(group).cells()).stream()
                        .flatMapToDouble(element -> Arrays.stream(element.weights()))
                        .sum();
    }
}
