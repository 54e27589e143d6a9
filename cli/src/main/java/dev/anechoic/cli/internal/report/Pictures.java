package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Role;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns meshes and fields into the JSON that the page draws. */
public final class Pictures {
    private static final int MOST_PARTS = 40;
    private static final int MOST_QUANTITIES = 3;
    private static final int MODEL_VERTICES = 14_000;
    private static final int SOLID_VERTICES = 18_000;
    private static final int FLAT_VERTICES = 30_000;

    private final List<Drawing> parts = new ArrayList<>();

    /** Prepares to draw fields on this mesh, region by region. */
    public Pictures(Mesh mesh) {
        int budget = mesh.dimension() == 3 ? SOLID_VERTICES : FLAT_VERTICES;
        Collection<int[]> regions = mesh.groups().size() > MOST_PARTS
                ? byDimension(mesh).values()
                : groupsOf(mesh).values();
        for (int[] cells : regions) {
            parts.add(new Drawing(mesh, cells, true, 200 + (int) ((long) budget * cells.length / mesh.cellCount())));
        }
    }

    /** The groups of a mesh, each by its skin or its cells. */
    public static String model(Mesh mesh) {
        List<Object> drawn = new ArrayList<>();
        List<Map.Entry<String, int[]>> groups =
                groupsOf(mesh).entrySet().stream().limit(MOST_PARTS).toList();
        double total = groups.stream()
                .mapToDouble(group -> Math.sqrt(group.getValue().length))
                .sum();
        for (Map.Entry<String, int[]> group : groups) {
            int[] cells = group.getValue();
            Map<String, Object> part = new Drawing(
                            mesh, cells, false, 200 + (int) (MODEL_VERTICES * Math.sqrt(cells.length) / total))
                    .toJson(true);
            part.putAll(Json.object(
                    "name", group.getKey(), "dimension", mesh.shape(cells[0]).dimension()));
            drawn.add(part);
        }
        return Json.compact(drawn);
    }

    /** The cells that exteriors grew, at their real positions. */
    public static String layer(List<Element> cells) {
        MeshBuilder builder = Mesh.builder("layer");
        Map<Shape, QuadratureRule> lattices = new EnumMap<>(Shape.class);
        int order = cells.size() > 3000 ? 1 : 2;
        for (Element cell : cells) {
            CellType type = CellType.of(cell.shape(), order);
            MappedPoints mapped = cell.mapping()
                    .map(lattices.computeIfAbsent(
                            cell.shape(),
                            shape -> QuadratureRule.at(
                                    shape,
                                    Arrays.stream(type.lattice())
                                            .map(index -> Arrays.stream(index)
                                                    .mapToDouble(i -> (double) i / order)
                                                    .toArray())
                                            .toArray(double[][]::new))));
            int[] nodes = IntStream.range(0, type.nodeCount())
                    .mapToObj(mapped::position)
                    .mapToInt(at -> builder.addNode(at[0], at[1], at[2]))
                    .toArray();
            builder.addToGroup("grown layer", builder.addCell(type, nodes));
        }
        return model(builder.build());
    }

    /** A short name that tells meshes apart. */
    public static String digest(Mesh mesh) {
        long hash = mesh.cellCount();
        for (int i = 0; i < 3 * mesh.nodeCount(); i++) {
            hash = Long.rotateLeft(31 * hash, 7) + Double.doubleToLongBits(mesh.coordinate(i / 3, i % 3));
        }
        return Long.toHexString(hash);
    }

    /** The geometry that {@link #frame} gives values for. */
    public String view() {
        return Json.compact(Json.object(
                "thinned",
                parts.stream().anyMatch(Drawing::isThinned),
                "parts",
                parts.stream().map(part -> part.toJson(false)).toList()));
    }

    /** A field's first few scalars and vectors at the vertices. The page works out magnitudes itself. */
    public String frame(String series, double key, String view, SampledField field) {
        int[] nodes =
                parts.stream().flatMapToInt(part -> Arrays.stream(part.nodes())).toArray();
        Map<String, Map<String, Object>> quantities = new LinkedHashMap<>();
        for (SampledField.Values array : field.arrays()) {
            String name = array.name().replaceAll("_(re|im)$", "");
            int width = array.components();
            if (width <= 3
                    && !name.endsWith("_abs")
                    && (quantities.size() < MOST_QUANTITIES || quantities.containsKey(name))) {
                quantities
                        .computeIfAbsent(name, unused -> Json.object("name", name))
                        .put(
                                array.name().endsWith("_im") ? "im" : "re",
                                IntStream.range(0, width)
                                        .mapToObj(part -> Packed.numbers(Arrays.stream(nodes)
                                                .mapToDouble(node -> array.data()[width * node + part])
                                                .toArray()))
                                        .toList());
            }
        }
        return Json.compact(Json.object("series", series, "key", key, "view", view, "quantities", quantities.values()));
    }

    /** The groups that have cells, from the highest dimension down; and all the cells if no group holds any. */
    private static Map<String, int[]> groupsOf(Mesh mesh) {
        Map<String, int[]> groups = new LinkedHashMap<>();
        if (mesh.cellCount() > 0
                && mesh.groups().stream()
                        .noneMatch(group -> group.size() > 0 && group.dimension() == mesh.dimension())) {
            groups.put("all", mesh.cells(mesh.dimension()));
        }
        mesh.groups().stream()
                .filter(group -> group.size() > 0 && !Role.isOne(group))
                .sorted(Comparator.comparingInt(group -> -group.dimension()))
                .forEach(group -> groups.put(
                        groups.containsKey(group.name())
                                ? group.name() + " (" + group.dimension() + "D)"
                                : group.name(),
                        group.cells()));
        return groups;
    }

    private static Map<Integer, int[]> byDimension(Mesh mesh) {
        return IntStream.rangeClosed(0, 3)
                .boxed()
                .filter(dimension -> mesh.cells(dimension).length > 0)
                .collect(Collectors.toMap(dimension -> dimension, mesh::cells));
    }
}
