package dev.anechoic.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.Box;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DrawingTest {
    @ParameterizedTest
    @CsvSource({
        "TRIANGLE,9,0",
        "QUADRILATERAL,18,0",
        "TETRAHEDRON,27,36",
        "PYRAMID,54,54",
        "PRISM,81,72",
        "HEXAHEDRON,162,108"
    })
    void simplicesFillACell(Shape shape, int simplices, int sideTriangles) {
        Subdivision cut = Subdivision.of(CellType.of(shape, 3));
        assertThat(cut.simplices()).hasSize(simplices);
        assertThat(cut.sides().stream().mapToInt(List::size).sum()).isEqualTo(sideTriangles);
    }

    @Test
    void theSkinOfABoxIsItsSurface() {
        Mesh box = Box.of(1, 1, 1).divisions(4, 4, 4).mesh();
        assertThat(new Drawing(box, box.cells(3), false, 1000).nodes()).hasSize(5 * 5 * 5 - 3 * 3 * 3);
    }

    @Test
    void aLargeMeshIsThinnedToItsBudget() {
        Mesh box = Box.of(1, 1, 1).divisions(20, 20, 20).mesh();
        assertThat(new Drawing(box, box.cells(3), true, 1000).nodes().length).isBetween(500, 1000);
    }

    @Test
    void aLongCurveKeepsItsPeak() {
        List<double[]> points = IntStream.range(0, 100_000)
                .mapToObj(i -> new double[] {i, i == 54_321 ? 7 : 1})
                .toList();
        Axis axis = Axis.of("");
        Plot plot = Plot.of("", "line", axis, axis, Map.of("", points), 1);
        assertThat(plot.curves().get("")).hasSizeLessThan(4100).anyMatch(point -> point[1] == 7);
    }
}
