package dev.anechoic.meshio.domain;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.PointTable;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Joints;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A closed surface as triangles, with the true middle of each edge. */
final class BodySurface {
    final String name;
    final PointTable vertices;
    final List<int[]> triangles = new ArrayList<>();
    /** For each triangle, the names of its groups. */
    final List<List<String>> groups = new ArrayList<>();

    final Map<Set<Integer>, double[]> middles = new HashMap<>();
    final boolean curved;

    /** Cells that are too long for the size are all cut alike, along their own curved geometry. */
    BodySurface(Mesh mesh, String name, double size) {
        this.name = name;
        requireClosed(mesh, name);
        double[][] bounds = bounds(mesh);
        vertices = new PointTable(1e-9 * Vectors.distance(bounds[0], bounds[1]));
        int[] cells = mesh.cells(2);
        curved = Arrays.stream(cells).anyMatch(cell -> mesh.type(cell).order() > 1);
        Space space = new LagrangeSpace(mesh, 1, false);
        double[] sizes = Arrays.stream(cells)
                .mapToDouble(cell -> space.element(cell).meanEdge())
                .sorted()
                .toArray();
        int cuts = (int) Math.ceil(sizes[sizes.length * 9 / 10] / (1.3 * size));
        Map<Integer, List<String>> names = new HashMap<>();
        for (Group group : mesh.groups()) {
            Arrays.stream(group.cells())
                    .forEach(cell -> names.computeIfAbsent(cell, unused -> new ArrayList<>())
                            .add(group.name()));
        }
        for (int cell : cells) {
            cut(space.element(cell), cuts);
            groups.addAll(Collections.nCopies(triangles.size() - groups.size(), names.getOrDefault(cell, List.of())));
        }
    }

    /** The least and the greatest coordinates of a mesh's surface cells. */
    static double[][] bounds(Mesh mesh) {
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, 3)
                .mapToObj(axis -> Arrays.stream(mesh.cells(Math.min(2, mesh.dimension())))
                        .flatMap(cell -> Arrays.stream(mesh.nodes(cell)))
                        .mapToDouble(node -> mesh.coordinate(node, axis))
                        .summaryStatistics())
                .toList();
        return new double[][] {
            ranges.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray(),
            ranges.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray()
        };
    }

    static void requireClosed(Mesh mesh, String name) {
        Space space = new LagrangeSpace(mesh, 1, false);
        List<Element> elements =
                Arrays.stream(mesh.cells(2)).mapToObj(space::element).toList();
        for (List<Side> joint : Joints.of(elements)) {
            if (joint.size() != 2) {
                throw InputException.of(
                                "The fluid can only be meshed round a closed surface, but %s %s at %s. %s",
                                name,
                                joint.size() == 1 ? "is open" : "branches",
                                Text.point(Joints.middle(
                                                elements.get(joint.get(0).cell()),
                                                joint.get(0).index())
                                        .position()),
                                joint.size() == 1
                                        ? "Close the hole, or sew the faces together."
                                        : "Remove the inner faces, or fuse the parts.")
                        .under("body");
            }
        }
    }

    List<double[]> points() {
        return Stream.concat(IntStream.range(0, vertices.size()).mapToObj(vertices::point), middles.values().stream())
                .toList();
    }

    private void cut(Element element, int cuts) {
        boolean square = element.shape() == Shape.QUADRILATERAL;
        for (int j = 0; j < cuts; j++) {
            for (int i = 0; i < (square ? cuts : cuts - j); i++) {
                add(element, cuts, Vectors.of(i, j), Vectors.of(i + 1, j), Vectors.of(i, j + 1));
                if (square || i + j + 1 < cuts) {
                    add(element, cuts, Vectors.of(i + 1, j), Vectors.of(i + 1, j + 1), Vectors.of(i, j + 1));
                }
            }
        }
    }

    private void add(Element element, int cuts, double[]... corners) {
        int[] triangle = Arrays.stream(corners)
                .mapToInt(corner -> vertices.add(
                        element.at(Vectors.times(1.0 / cuts, corner)).position()))
                .toArray();
        triangles.add(triangle);
        for (int v = 0; curved && v < 3; v++) {
            middles.put(
                    Set.of(triangle[v], triangle[(v + 1) % 3]),
                    element.at(Vectors.times(0.5 / cuts, Vectors.plus(corners[v], 1, corners[(v + 1) % 3])))
                            .position());
        }
    }
}
