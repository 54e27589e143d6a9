package dev.anechoic.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.elements.lagrange.MeshGeometry;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.elements.structure.Symmetry;
import dev.anechoic.elements.structure.Traction;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.statics.Static;
import dev.anechoic.tests.support.Meshes;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixedOrderTest {
    @ParameterizedTest
    @CsvSource({"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
    void cellsOfAnyOrdersAgreeOnTheirSidesAndHoldTheLowestOnesPolynomials(Shape shape) {
        Random random = new Random(shape.ordinal());
        Mesh mesh = Meshes.renumbered(
                shape.dimension() == 2
                        ? Rectangle.of(1, 1).divisions(4, 4).cells(shape).mesh()
                        : Box.of(1, 1, 1).divisions(3, 2, 2).cells(shape).mesh(),
                random);
        int[] orders = IntStream.range(0, mesh.cellCount())
                .map(cell -> random.nextInt(6) == 0 ? 4 + random.nextInt(3) : 3)
                .toArray();
        Space space = new LagrangeSpace(mesh, orders, false);
        ToDoubleFunction<double[]> cubic = x -> Math.pow(0.3 + x[0] - 2 * x[1] + 0.7 * x[2], 3);
        double[] smooth = IntStream.range(0, space.nodeCount())
                .mapToDouble(node -> cubic.applyAsDouble(space.nodePosition(node)))
                .toArray();
        double[] rough = random.doubles(space.nodeCount()).toArray();
        assertThat(space.nodeCount())
                .isBetween(
                        new LagrangeSpace(mesh, 3, false).nodeCount() + 1,
                        new LagrangeSpace(mesh, 6, false).nodeCount() - 1);
        for (int cell : mesh.cells(mesh.dimension())) {
            Element element = space.element(cell);
            double[] inside = Vectors.times(0.8, shape.centre());
            assertThat(valueAt(element, inside, smooth))
                    .isCloseTo(cubic.applyAsDouble(element.at(inside).position()), within(1e-8));
            for (int index = 0; index < shape.sideCount(); index++) {
                Element trace = space.face(new Side(cell, index)).trace();
                double[] onSide = Vectors.of(0.23, shape.dimension() == 3 ? 0.41 : 0);
                double own = valueAt(element, shape.fromSide(index, onSide), rough);
                assertThat(valueAt(trace, onSide, rough)).isCloseTo(own, within(1e-7));
                for (Side other : space.topology().across(new Side(cell, index))) {
                    Location there = new Locator(space, new int[] {other.cell()})
                            .locate(trace.at(onSide).position(), 1e-6)
                            .orElseThrow();
                    assertThat(valueAt(there.element(), there.reference(), rough))
                            .isCloseTo(own, within(1e-6));
                }
            }
        }
    }

    /** Uniform tension is a linear motion, which every space holds. */
    @ParameterizedTest
    @CsvSource({"TETRAHEDRON", "HEXAHEDRON", "PRISM"})
    void aSolidPassesThePatchTest(Shape shape) {
        Mesh mesh = Box.of(1, 1, 1).divisions(2, 2, 2).cells(shape).mesh();
        Model model = Model.on(MeshGeometry.of(mesh)
                        .withOrders(IntStream.range(0, mesh.cellCount())
                                .map(cell -> cell % 7 == 0 ? 3 : 1)
                                .toArray()))
                .region("all", Solid.of(Elastic.of(1, 10, 0.25)))
                .boundary("xmin", Symmetry.plane())
                .boundary("ymin", Symmetry.plane())
                .boundary("zmin", Symmetry.plane())
                .source(Traction.on("xmax", 1, 0, 0));
        Response response = Static.defaults().solve(model).get(0);
        assertThat(response.probe("ux", 0.7, 0.4, 0.9).getReal()).isCloseTo(0.07, within(1e-10));
        assertThat(response.probe("uz", 0.7, 0.4, 0.9).getReal()).isCloseTo(-0.0225, within(1e-10));
    }

    private static double valueAt(Element element, double[] reference, double[] values) {
        Tabulation table = element.basis().tabulate(QuadratureRule.at(element.shape(), reference));
        return IntStream.range(0, table.size())
                .mapToDouble(a -> table.get(0, 0, a) * values[element.nodes()[a]])
                .sum();
    }
}
