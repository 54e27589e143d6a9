package dev.anechoic.meshio.shapes;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Straight lines between named nodes: the mesh of bars, frames and meridians. Each name is a group, and a line may be in several. */
public record Wireframe(
        @Option(value = "The coordinates of each node.", unit = "m", required = true)
        Map<String, double[]> nodes,

        @Option(value = "For each group of lines, lists of the nodes that they run through.", required = true)
        Map<String, List<List<String>>> lines,

        @Option("The equal cells that each line is cut into.")
        int divisions) {
    public Wireframe {
        Require.between("divisions", divisions, 1, 1_000_000);
    }

    /** No nodes or lines yet. */
    public Wireframe() {
        this(Map.of(), Map.of(), 1);
    }

    public Wireframe node(String name, double... coordinates) {
        Map<String, double[]> more = new LinkedHashMap<>(nodes);
        more.put(name, coordinates.clone());
        return new Wireframe(more, lines, divisions);
    }

    /** Adds lines through some nodes to a group. */
    public Wireframe line(String group, String... through) {
        Map<String, List<List<String>>> more = new LinkedHashMap<>(lines);
        more.merge(
                group,
                List.of(List.of(through)),
                (old, added) -> Stream.concat(old.stream(), added.stream()).toList());
        return new Wireframe(nodes, more, divisions);
    }

    public Wireframe divisions(int count) {
        return new Wireframe(nodes, lines, count);
    }

    public Mesh mesh() {
        Require.that("lines", !lines.isEmpty(), "needs at least one line");
        MeshBuilder builder = Mesh.builder("the members");
        Map<String, Integer> numbers = new LinkedHashMap<>();
        nodes.keySet().forEach(name -> numbers.put(name, builder.addNode(position(name))));
        Map<Set<String>, List<Integer>> cells = new HashMap<>();
        Set<String> loose = new LinkedHashSet<>(nodes.keySet());
        lines.forEach((group, given) -> {
            // [root, tip] is read as two lists of one node, and means one line.
            List<List<String>> paths = given.stream().allMatch(path -> path.size() == 1)
                    ? List.of(given.stream().map(path -> path.get(0)).toList())
                    : given;
            try {
                if (nodes.containsKey(group)) {
                    throw InputException.of("'%s' names both a node and a group of lines. Rename one.", group);
                }
                paths.stream()
                        .flatMap(path -> cellsOf(path, builder, numbers, cells).stream())
                        .distinct()
                        .forEach(cell -> builder.addToGroup(group, cell));
            } catch (InputException e) {
                throw e.under("lines", group);
            }
            paths.forEach(path -> path.forEach(loose::remove));
        });
        for (String name : loose) {
            throw InputException.of("The node '%s' is on no line. Run a line through it, or remove it.", name)
                    .under("nodes", name);
        }
        numbers.forEach((name, number) ->
                builder.addToGroup(name, builder.addCell(CellType.of(Shape.POINT, 1), number)));
        return builder.build();
    }

    /** The cells along a path. Those between two nodes are made once. */
    private List<Integer> cellsOf(
            List<String> path,
            MeshBuilder builder,
            Map<String, Integer> numbers,
            Map<Set<String>, List<Integer>> made) {
        if (path.size() < 2) {
            throw new InputException("A line needs two nodes or more, as in [[root, tip]].");
        }
        List<Integer> cells = new ArrayList<>();
        for (int i = 1; i < path.size(); i++) {
            String from = path.get(i - 1);
            String to = path.get(i);
            cells.addAll(
                    made.computeIfAbsent(Set.copyOf(List.of(from, to)), ends -> addLine(from, to, builder, numbers)));
        }
        return cells;
    }

    private List<Integer> addLine(String from, String to, MeshBuilder builder, Map<String, Integer> numbers) {
        double[] start = position(from);
        double[] span = Vectors.minus(position(to), start);
        if (!(Vectors.norm(span) > 1e-12 * Vectors.norm(start))) {
            throw InputException.of(
                    "The line from '%s' to '%s' has no length. Move one, or use one node for both.", from, to);
        }
        List<Integer> cells = new ArrayList<>();
        int last = Objects.requireNonNull(numbers.get(from));
        for (int cell = 1; cell <= divisions; cell++) {
            int next = cell == divisions
                    ? Objects.requireNonNull(numbers.get(to))
                    : builder.addNode(Vectors.plus(start, (double) cell / divisions, span));
            cells.add(builder.addCell(CellType.of(Shape.LINE, 1), last, next));
            last = next;
        }
        return cells;
    }

    private double[] position(String name) {
        double[] given = Require.entry("node", name, nodes);
        try {
            return Vectors.checked(name, given);
        } catch (InputException e) {
            throw e.under("nodes");
        }
    }
}
