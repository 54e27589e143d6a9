package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.lagrange.LagrangeCell;
import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Samples solutions on Lagrange cells of the field's own order, so that a viewer shows the polynomials themselves.
 * Regions do not share nodes, and an array is NaN in a region that lacks its quantity.
 */
public final class FieldSampler {
    private final Layout layout;
    private final Mesh mesh;
    private final List<Cell> cells = new ArrayList<>();

    /** The number of cells at each node; what jumps between cells, as a stress does, is averaged. */
    private final int[] shares;

    private FieldSampler(Layout layout) {
        this.layout = layout;
        Mesh source = layout.space().mesh();
        int wanted = Math.max(
                Math.max(
                        typicalOrder(layout),
                        layout.regions().stream()
                                .mapToInt(region -> region.physics().drawingOrder())
                                .min()
                                .orElse(1)),
                IntStream.range(0, source.cellCount())
                        .map(cell -> source.type(cell).order())
                        .max()
                        .orElse(1));
        // The field files have no pyramids above order 2.
        boolean pyramids = IntStream.range(0, source.cellCount()).anyMatch(cell -> source.shape(cell) == Shape.PYRAMID);
        int order = Math.min(wanted, pyramids ? 2 : LagrangeSpace.HIGHEST_ORDER);
        int[][] numbers = LagrangeSpace.numberNodes(source, order);
        int count = Stream.of(numbers).flatMapToInt(Arrays::stream).max().orElse(-1) + 1;
        MeshBuilder builder = Mesh.builder(source.name());
        Map<Shape, QuadratureRule> lattices = new EnumMap<>(Shape.class);
        for (Region region : layout.regions()) {
            int[] placed = new int[count];
            Arrays.fill(placed, -1);
            int[] members = region.cells();
            for (int i = 0; i < members.length; i++) {
                Element element = region.elements().get(i);
                CellType type = CellType.of(element.shape(), order);
                QuadratureRule lattice = lattices.computeIfAbsent(element.shape(), shape -> latticeOf(type));
                MappedPoints mapped = element.mapping().map(lattice);
                LagrangeCell reference = LagrangeCell.ofField(type.shape(), order);
                int[] nodes = new int[lattice.size()];
                for (int local = 0; local < nodes.length; local++) {
                    int shared = numbers[members[i]][reference.fromMeshOrder(local)];
                    if (placed[shared] < 0) {
                        placed[shared] = builder.addNode(mapped.position(local));
                    }
                    nodes[local] = placed[shared];
                }
                builder.addToGroup(region.name(), builder.addCell(source.tag(members[i]), type, nodes));
                cells.add(new Cell(members[i], region, element, lattice, nodes));
            }
        }
        mesh = builder.build();
        shares = new int[mesh.nodeCount()];
        cells.forEach(cell -> Arrays.stream(cell.nodes).forEach(node -> shares[node]++));
    }

    public static FieldSampler of(Layout layout) {
        return layout.remember(FieldSampler.class, () -> new FieldSampler(layout));
    }

    /** A number for each cell, averaged at the nodes. */
    public SampledField.Values ofCells(String name, IntToDoubleFunction value) {
        double[] data = new double[shares.length];
        for (Cell cell : cells) {
            double own = value.applyAsDouble(cell.index);
            Arrays.stream(cell.nodes).forEach(node -> data[node] += own / shares[node]);
        }
        return new SampledField.Values(name, 1, data);
    }

    /** Where the cells' orders differ, their mean, rounded up. */
    private static int typicalOrder(Layout layout) {
        return layout.regions().stream().allMatch(region -> region.physics() instanceof Continuum)
                ? (int) Math.ceil(Region.elementsOf(layout.regions()).stream()
                        .mapToInt(cell -> cell.basis().order())
                        .average()
                        .orElse(layout.space().order()))
                : layout.space().order();
    }

    /** Each shown quantity as {@code name_re} and {@code name_im}, and a scalar's modulus as {@code name_abs}. */
    public SampledField sample(Solution solution) {
        return sample(solution, UnaryOperator.identity());
    }

    /** The same, with the quantities of each region changed. */
    SampledField sample(Solution solution, UnaryOperator<List<Quantity>> change) {
        Map<Region, Map<String, List<Quantity>>> shown = new HashMap<>();
        Map<String, Integer> widths = new LinkedHashMap<>();
        for (Region region : layout.regions()) {
            Map<String, List<Quantity>> arrays =
                    change.apply(region.physics().quantities(layout.space().ambient())).stream()
                            .filter(quantity -> !quantity.array().isEmpty())
                            .collect(Collectors.groupingBy(Quantity::array, LinkedHashMap::new, Collectors.toList()));
            shown.put(region, arrays);
            arrays.forEach((name, parts) -> widths.merge(name, parts.size() == 2 ? 3 : parts.size(), Math::max));
        }
        List<Sums> sums = widths.entrySet().stream()
                .map(entry -> new Sums(
                        entry.getKey(),
                        new double[entry.getValue() * shares.length],
                        new double[entry.getValue() * shares.length]))
                .toList();
        for (Cell cell : cells) {
            Map<String, List<Quantity>> own = Objects.requireNonNull(shown.get(cell.region));
            List<FieldPoint> points = solution.at(cell.index, cell.element, cell.lattice);
            for (int local = 0; local < cell.nodes.length; local++) {
                for (Sums sum : sums) {
                    add(points.get(local), cell.nodes[local], own.getOrDefault(sum.name, List.of()), sum);
                }
            }
        }
        List<SampledField.Values> arrays = new ArrayList<>();
        sums.forEach(sum -> {
            String name = sum.name;
            double[] real = sum.real;
            double[] imaginary = sum.imaginary;
            int width = real.length / shares.length;
            // With nothing incident, the scattered field would only repeat the total one.
            if (arrays.stream()
                    .noneMatch(earlier -> Arrays.equals(earlier.data(), real)
                            && name.endsWith("_" + earlier.name().replace("_re", "")))) {
                arrays.add(new SampledField.Values(name + "_re", width, real));
                arrays.add(new SampledField.Values(name + "_im", width, imaginary));
                if (width == 1) {
                    arrays.add(new SampledField.Values(
                            name + "_abs",
                            1,
                            IntStream.range(0, real.length)
                                    .mapToDouble(i -> Math.hypot(real[i], imaginary[i]))
                                    .toArray()));
                }
            }
        });
        return new SampledField(mesh, arrays);
    }

    private void add(FieldPoint point, int node, List<Quantity> parts, Sums sum) {
        int width = sum.real.length / shares.length;
        for (int part = 0; part < (parts.isEmpty() ? width : parts.size()); part++) {
            Complex value =
                    parts.isEmpty() ? Complex.NaN : parts.get(part).value().apply(point);
            sum.real[width * node + part] += value.getReal() / shares[node];
            sum.imaginary[width * node + part] += value.getImaginary() / shares[node];
        }
    }

    private static QuadratureRule latticeOf(CellType type) {
        return QuadratureRule.at(
                type.shape(),
                Arrays.stream(type.lattice())
                        .map(index -> Arrays.stream(index)
                                .mapToDouble(i -> (double) i / type.order())
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** One array at every node. */
    private record Sums(String name, double[] real, double[] imaginary) {}

    private record Cell(int index, Region region, Element element, QuadratureRule lattice, int[] nodes) {}
}
