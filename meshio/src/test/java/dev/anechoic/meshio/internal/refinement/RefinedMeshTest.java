package dev.anechoic.meshio.internal.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinedMeshTest {
    @ParameterizedTest
    @CsvSource({"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "PRISM", "PYRAMID"})
    void anyCutsKeepTheVolumeAndLeaveNoCrack(Shape shape) {
        Mesh block = shape.dimension() == 2
                ? Rectangle.of(1, 1).divisions(3, 3).cells(shape).mesh()
                : Box.of(1, 1, 1).divisions(2, 2, 2).cells(shape).mesh();
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            RefinedMesh pieces = new RefinedMesh(block);
            int[] cells = block.cells(block.dimension());
            int cell = cells[random.nextInt(cells.length)];
            if (seed % 3 == 0) {
                pieces.insert(cell, seed % 2 == 0 ? shape.centre() : shape.fromSide(0, Vectors.of(0.3, 0.2)));
            } else if (seed % 3 == 1) {
                pieces.bisect(IntStream.range(0, shape.edgeCount())
                        .mapToObj(shape::edge)
                        .map(ends -> VertexPair.of(block.node(cell, ends[0]), block.node(cell, ends[1])))
                        .toList());
            }
            List<Integer> vertices =
                    random.ints(0, block.nodeCount()).limit(1 + seed).boxed().toList();
            pieces.grade(vertices, edge -> (edge.a() + edge.b()) % 4 > 0);
            pieces.grade(vertices, edge -> true);
            Mesh cut = pieces.mesh(block);
            Space space = new LagrangeSpace(cut, 1, false);
            List<Element> bare = Arrays.stream(cut.cells(cut.dimension()))
                    .boxed()
                    .flatMap(own ->
                            IntStream.range(0, cut.shape(own).sideCount()).mapToObj(index -> new Side(own, index)))
                    .filter(side -> space.topology().across(side).isEmpty())
                    .map(side -> space.face(side).trace())
                    .toList();
            assertThat(cut.cellCount()).isGreaterThan(block.cellCount());
            assertThat(measure(space.elements(cut.group("all").cells()))).isCloseTo(1, within(1e-6));
            assertThat(measure(bare)).isCloseTo(2 * shape.dimension(), within(1e-9));
            assertThat(cut.group("outer").cells()).hasSameSizeAs(bare);
        }
    }

    @Test
    void cellsShrinkAcrossASingularEdgeAndStayLongAlongIt() {
        Mesh cube = Box.of(1, 1, 1).divisions(1, 1, 1).cells(Shape.TETRAHEDRON).mesh();
        List<Integer> onAxis = IntStream.range(0, cube.nodeCount())
                .filter(node -> cube.coordinate(node, 0) + cube.coordinate(node, 1) == 0)
                .boxed()
                .toList();
        RefinedMesh pieces = new RefinedMesh(cube);
        for (int level = 0; level < 3; level++) {
            pieces.grade(onAxis, edge -> true);
        }
        Mesh cut = pieces.mesh(cube);
        List<Integer> along = Arrays.stream(cut.cells(3))
                .filter(cell -> Arrays.stream(cut.nodes(cell)).boxed().toList().containsAll(onAxis))
                .boxed()
                .toList();
        assertThat(along)
                .isNotEmpty()
                .allMatch(cell -> Arrays.stream(cut.nodes(cell))
                        .allMatch(node -> cut.coordinate(node, 0) < 0.01 && cut.coordinate(node, 1) < 0.01));
    }

    private static double measure(List<Element> elements) {
        return elements.stream()
                .flatMapToDouble(element -> Arrays.stream(
                        element.withRule(Gauss.rule(element.shape(), 8)).weights()))
                .sum();
    }
}
