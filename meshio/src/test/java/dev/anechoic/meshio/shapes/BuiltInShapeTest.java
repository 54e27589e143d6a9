package dev.anechoic.meshio.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.solvers.plugin.Plugins;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BuiltInShapeTest {
    @Test
    void blocksAreConformingAndFillTheirExtent() {
        check(Line.of(1, 3).size(0.5), 2, 1e-12, "xmin", "xmax", "outer");
        for (Shape cells : List.of(Shape.TRIANGLE, Shape.QUADRILATERAL)) {
            check(Rectangle.of(2, 3).divisions(2, 5).cells(cells), 6, 1e-12, "xmin", "xmax", "ymin", "ymax", "outer");
        }
        for (Shape cells : List.of(Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM, Shape.PYRAMID)) {
            check(
                    Box.of(1, 2, 3).size(0.7).cells(cells),
                    6,
                    1e-12,
                    "xmin",
                    "xmax",
                    "ymin",
                    "ymax",
                    "zmin",
                    "zmax",
                    "outer");
        }
    }

    @Test
    void disksAndRingsAreConformingAndFillTheirArea() {
        for (Shape cells : List.of(Shape.TRIANGLE, Shape.QUADRILATERAL)) {
            Disk disk = Disk.of(2).size(0.2).cells(cells);
            check(disk, 4 * Math.PI, 5e-3, "outer");
            check(disk.angles(-90, 90), 2 * Math.PI, 5e-3, "outer", "start", "end");
            check(disk.angles(10, 40), Math.PI / 3, 5e-3, "outer", "start", "end");
            Annulus ring = Annulus.of(1, 2).size(0.2).cells(cells);
            check(ring, 3 * Math.PI, 5e-3, "inner", "outer");
            check(ring.angles(0, 90), 0.75 * Math.PI, 5e-3, "inner", "outer", "start", "end");
            assertRadius(disk.mesh(), "outer", 2);
            assertRadius(ring.mesh(), "inner", 1);
        }
    }

    @Test
    void shellsAreConformingAndFillTheirVolume() {
        double volume = 4 * Math.PI / 3 * 7;
        for (Shape cells : List.of(Shape.TETRAHEDRON, Shape.HEXAHEDRON, Shape.PRISM)) {
            var shell = SphericalShell.of(1, 2).divisions(2, 24).cells(cells).geometryOrder(3);
            check(shell, volume, 0.04, "inner", "outer");
            check(shell.part(SphericalShell.Part.HALF), volume / 2, 0.04, "inner", "outer", "zmin");
            check(shell.part(SphericalShell.Part.OCTANT), volume / 8, 0.04, "inner", "outer", "xmin", "ymin", "zmin");
            assertRadius(shell.mesh(), "outer", 2);
        }
    }

    @Test
    void aMeridianEndsExactlyOnTheAxis() {
        for (BuiltInShape shape : List.of(new Disk().angles(-90, 90), new Annulus().angles(-90, 90))) {
            Mesh mesh = shape.mesh();
            assertThat(Stream.concat(nodesOf(mesh, "start"), nodesOf(mesh, "end")))
                    .allMatch(x -> x[0] == 0);
        }
    }

    @Test
    void badOptionsAreRefusedByName() {
        assertThat(Plugins.all(BuiltInShape.class)).hasSize(6);
        assertThatThrownBy(() -> Annulus.of(2, 1)).hasMessageContaining("outer_radius");
        assertThatThrownBy(() -> new Disk().cells(Shape.PRISM)).hasMessageContaining("triangle");
        assertThatThrownBy(() -> new Box().size(1e-9).mesh()).hasMessageContaining("Raise 'size'");
    }

    private static Stream<double[]> nodesOf(Mesh mesh, String group) {
        return Arrays.stream(mesh.group(group).cells())
                .flatMap(cell -> Arrays.stream(mesh.nodes(cell)))
                .mapToObj(mesh::node);
    }

    private static void assertRadius(Mesh mesh, String group, double radius) {
        assertThat(nodesOf(mesh, group))
                .allMatch(x -> Math.abs(Math.hypot(Math.hypot(x[0], x[1]), x[2]) - radius) < 1e-14);
    }

    /** Each side is shared by two cells or is a boundary cell, and the straight-sided cells have the given measure. */
    private static void check(BuiltInShape shape, double measure, double tolerance, String... boundaries) {
        Mesh mesh = shape.mesh();
        Map<List<Integer>, Integer> uses = new HashMap<>();
        double total = 0;
        for (int cell : mesh.group("domain").cells()) {
            double own = 0;
            for (int side = 0; side < mesh.shape(cell).sideCount(); side++) {
                int[] corners = Arrays.stream(mesh.shape(cell).side(side))
                        .map(v -> mesh.node(cell, v))
                        .toArray();
                uses.merge(Arrays.stream(corners).sorted().boxed().toList(), 1, Integer::sum);
                own += cone(Arrays.stream(corners).mapToObj(mesh::node).toArray(double[][]::new), side);
            }
            assertThat(own).isPositive();
            total += own;
        }
        for (int cell : mesh.cells(mesh.dimension() - 1)) {
            uses.merge(
                    Arrays.stream(mesh.nodes(cell), 0, mesh.shape(cell).vertexCount())
                            .sorted()
                            .boxed()
                            .toList(),
                    1,
                    Integer::sum);
        }
        assertThat(Set.copyOf(uses.values())).containsExactly(2);
        assertThat(total).isCloseTo(measure, within(tolerance * measure));
        assertThat(mesh.groups().stream().map(Group::name).filter(name -> !name.equals("domain")))
                .containsExactlyInAnyOrder(boundaries);
        Set<List<Long>> places = new HashSet<>();
        for (int node = 0; node < mesh.nodeCount(); node++) {
            places.add(Arrays.stream(mesh.node(node))
                    .mapToObj(x -> Math.round(1e8 * x))
                    .toList());
        }
        assertThat(places.size()).isEqualTo(mesh.nodeCount());
    }

    /** The signed measure of the cone from the origin to a side. */
    private static double cone(double[][] x, int side) {
        if (x.length < 3) {
            return x.length == 1 ? (2 * side - 1) * x[0][0] : (x[0][0] * x[1][1] - x[0][1] * x[1][0]) / 2;
        }
        double volume = 0;
        for (int v = 2; v < x.length; v++) {
            for (int i = 0; i < 3; i++) {
                volume += x[0][i]
                        * (x[v - 1][(i + 1) % 3] * x[v][(i + 2) % 3] - x[v - 1][(i + 2) % 3] * x[v][(i + 1) % 3])
                        / 6;
            }
        }
        return volume;
    }

    @Test
    void aWireframeMayNameVeryManyNodes() {
        Map<String, double[]> nodes = new LinkedHashMap<>();
        IntStream.range(0, 50_000).forEach(i -> nodes.put("n" + i, new double[] {i, i % 2}));
        Mesh mesh = new Wireframe(nodes, Map.of("chain", List.of(List.copyOf(nodes.keySet()))), 1).mesh();
        nodes.forEach((name, at) -> assertThat(
                        mesh.coordinate(mesh.node(mesh.group(name).cells()[0], 0), 0))
                .isEqualTo(at[0]));
    }
}
