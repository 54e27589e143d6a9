package dev.anechoic.meshio.domain;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.internal.gmsh.GmshProgram;
import dev.anechoic.meshio.internal.surface.BoundingBox;
import dev.anechoic.meshio.internal.surface.Sheets;
import dev.anechoic.meshio.internal.surface.Simplex;
import dev.anechoic.meshio.internal.surface.Simplex.VertexPair;
import dev.anechoic.meshio.internal.surface.SimplexMesh;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Has Gmsh cover each plane of symmetry between the rims that the body and its enclosure leave on it. */
final class MirrorCaps {
    private final SimplexMesh walls;
    private final int[] axes;
    private final BoundingBox frame;
    /** The edges that the caps must have: the rims, and the lines where two planes meet. */
    private final Set<VertexPair> lines = new LinkedHashSet<>();

    private final Map<Integer, Double> sizes = new TreeMap<>();

    private MirrorCaps(SimplexMesh walls, List<AutomaticDomain.MirrorPlane> planes, double edge) {
        this.walls = walls;
        axes = planes.stream().mapToInt(AutomaticDomain.MirrorPlane::axis).toArray();
        frame = walls.bounds().widened(2 * edge);
        walls.edges().stream()
                .filter(line -> Arrays.stream(axes).anyMatch(axis -> liesOn(line, axis)))
                .forEach(lines::add);
        List<Integer> vertices =
                new ArrayList<>(Arrays.stream(walls.vertices()).boxed().toList());
        if (axes.length == 3 && vertices.stream().noneMatch(vertex -> Vectors.norm(walls.point(vertex)) == 0)) {
            vertices.add(walls.addPoint(new double[3]));
        }
        for (int i = 0; i < axes.length; i++) {
            for (int j = 0; j < i; j++) {
                addAxis(vertices, axes[i], axes[j], edge);
            }
        }
        for (VertexPair line : lines) {
            IntStream.of(line.a(), line.b()).forEach(end -> sizes.merge(end, walls.length(line), Math::max));
        }
    }

    static void add(SimplexMesh walls, AutomaticDomain domain, BodySizes sizes, Log log) {
        MirrorCaps caps = new MirrorCaps(walls, domain.symmetry(), sizes.edge());
        String name = "the planes of symmetry of " + domain.name();
        Mesh mesh = GmshProgram.configured()
                .attempt(name, caps.script(sizes.coarsest()), folder -> {}, log)
                .orElseThrow(name);
        int[] vertexOf = DomainWalls.match(walls, walls, mesh);
        for (int axis : caps.axes) {
            caps.addCap(mesh, vertexOf, axis);
        }
    }

    private boolean liesOn(VertexPair line, int axis) {
        return walls.point(line.a())[axis] == 0 && walls.point(line.b())[axis] == 0;
    }

    /** Joins the vertices along the line where two planes meet. */
    private void addAxis(List<Integer> vertices, int first, int second, double edge) {
        List<Integer> along = vertices.stream()
                .filter(vertex -> walls.point(vertex)[first] == 0 && walls.point(vertex)[second] == 0)
                .sorted(Comparator.comparingDouble(vertex -> walls.point(vertex)[3 - first - second]))
                .toList();
        for (int i = 1; i < along.size(); i++) {
            VertexPair whole = VertexPair.of(along.get(i - 1), along.get(i));
            int steps = lines.contains(whole) ? 1 : (int) Math.ceil(walls.length(whole) / edge);
            double[] span = Vectors.minus(walls.point(whole.b()), walls.point(whole.a()));
            for (int step = 1, last = whole.a(); step <= steps; step++) {
                int next = step == steps
                        ? whole.b()
                        : walls.addPoint(Vectors.plus(walls.point(whole.a()), (double) step / steps, span));
                lines.add(VertexPair.of(last, next));
                last = next;
            }
        }
    }

    /** Each plane is a rectangle larger than the model, with the lines embedded in it. */
    private String script(double coarsest) {
        StringBuilder script = new StringBuilder();
        sizes.forEach((vertex, size) -> script.append(point(vertex + 1, walls.point(vertex), size)));
        List<VertexPair> numbered = List.copyOf(lines);
        for (int i = 0; i < numbered.size(); i++) {
            script.append(Text.format(
                    "Line(%d) = {%d, %d};\n",
                    i + 1, numbered.get(i).a() + 1, numbered.get(i).b() + 1));
        }
        script.append(Text.format("Transfinite Curve{1:%d} = 2;\n", numbered.size()));
        for (int axis : axes) {
            int first = walls.pointCount() + numbered.size() + 4 * axis + 1;
            for (int corner = 0; corner < 4; corner++) {
                double[] place = new double[3];
                place[(axis + 1) % 3] = (corner == 1 || corner == 2 ? frame.high() : frame.low())[(axis + 1) % 3];
                place[(axis + 2) % 3] = (corner > 1 ? frame.high() : frame.low())[(axis + 2) % 3];
                script.append(point(first + corner, place, coarsest));
            }
            for (int side = 0; side < 4; side++) {
                script.append(
                        Text.format("Line(%d) = {%d, %d};\n", first + side, first + side, first + (side + 1) % 4));
            }
            script.append(Text.format(
                    "Curve Loop(%1$d) = {%2$d:%3$d}; Plane Surface(%1$d) = {%1$d}; Curve{%4$s} In Surface{%1$d}; Physical Surface(%1$d) = {%1$d};\n",
                    axis + 1,
                    first,
                    first + 3,
                    IntStream.range(0, numbered.size())
                            .filter(i -> liesOn(numbered.get(i), axis))
                            .mapToObj(i -> Integer.toString(i + 1))
                            .collect(Collectors.joining(", "))));
        }
        return script + "Mesh.MeshSizeMax = " + coarsest + "; Mesh.MeshSizeExtendFromBoundary = 0; Mesh 2;\n";
    }

    private static String point(int tag, double[] place, double size) {
        return Text.format("Point(%d) = {%s, %s, %s, %s};\n", tag, place[0], place[1], place[2], size);
    }

    /** Keeps the triangles that the lines part from the rectangle's own rim. */
    private void addCap(Mesh mesh, int[] vertexOf, int axis) {
        SimplexMesh plane = walls.subset(cell -> false);
        for (int cell : mesh.group(Integer.toString(axis + 1), 2).cells()) {
            plane.add(new Simplex(
                    DomainWalls.mirror(axis),
                    Arrays.stream(mesh.nodes(cell)).map(node -> vertexOf[node]).toArray()));
        }
        for (List<Simplex> sheet : Sheets.of(plane, plane.cells(), line -> !lines.contains(line))) {
            if (sheet.stream()
                    .flatMap(cell -> cell.edges().stream())
                    .allMatch(line -> plane.at(line).size() > 1)) {
                sheet.forEach(cell -> walls.add(new Simplex(cell.label(), cell.corners())));
            }
        }
    }
}
