package dev.anechoic.elements.internal.slit;

import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A space whose functions may jump across some sides. A node on a slit gets a copy for each further set of cells that the slit parts round it, so the two
 * faces stay joined along its free edges. Cells that were not listed keep the original nodes.
 */
public final class SlitSpace implements Space, Topology {
    private final Space whole;
    private final Set<Side> slits;
    private final Copies nodes;
    private final Mesh mesh;
    private final double[] positions;

    public SlitSpace(Space whole, int[] cells, Set<Side> slits) {
        this.whole = whole;
        this.slits = slits;
        Mesh source = whole.mesh();
        nodes = split(
                cells,
                whole.nodeCount(),
                cell -> whole.element(cell).nodes(),
                side -> whole.face(side).trace().nodes());
        mesh = meshWith(split(cells, source.nodeCount(), source::nodes, side -> side.vertices(source)));
        double[] own = whole.nodePositions();
        positions = new double[3 * nodeCount()];
        Arrays.setAll(positions, i -> own[3 * nodes.original(i / 3) + i % 3]);
    }

    /** The nodes that some nodes are, or are copies of. */
    int[] originals(int[] some) {
        return Arrays.stream(some).map(nodes::original).toArray();
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public Topology topology() {
        return this;
    }

    @Override
    public Ambient ambient() {
        return whole.ambient();
    }

    @Override
    public int order() {
        return whole.order();
    }

    @Override
    public int nodeCount() {
        return nodes.first() + nodes.originals().size();
    }

    @Override
    public Element element(int cell) {
        return renumbered(cell, whole.element(cell));
    }

    @Override
    public Face face(Side side) {
        return new Face(side, renumbered(side.cell(), whole.face(side).trace()));
    }

    @Override
    public double[] nodePositions() {
        return positions;
    }

    @Override
    public DenseMatrix interpolate(int[] some, DenseMatrix values) {
        return whole.interpolateRepeated(originals(some), values);
    }

    @Override
    public List<Side> across(Side side) {
        return slits.contains(side) ? List.of() : whole.topology().across(side);
    }

    @Override
    public List<Side> sidesUnder(int boundaryCell) {
        return whole.topology().sidesUnder(boundaryCell);
    }

    private Element renumbered(int cell, Element element) {
        return new Element(
                element.basis(),
                nodes.in(cell, element.nodes()),
                element.mapping(),
                element.rule(),
                element.orientation(),
                element.ambient());
    }

    private Copies split(int[] cells, int count, IntFunction<int[]> ofCell, Function<Side, int[]> ofSide) {
        Map<Integer, Set<Integer>> around = new TreeMap<>();
        slits.forEach(side -> Arrays.stream(ofSide.apply(side)).forEach(node -> around.put(node, new TreeSet<>())));
        for (int cell : cells) {
            Arrays.stream(ofCell.apply(cell))
                    .mapToObj(around::get)
                    .filter(Objects::nonNull)
                    .forEach(set -> set.add(cell));
        }
        Copies copies = new Copies(count, new ArrayList<>(), new HashMap<>());
        around.forEach((node, left) -> {
            takeConnected(left);
            while (!left.isEmpty()) {
                for (int cell : takeConnected(left)) {
                    copies.byCell()
                            .computeIfAbsent(cell, unused -> new HashMap<>())
                            .put(node, count + copies.originals().size());
                }
                copies.originals().add(node);
            }
        });
        return copies;
    }

    /** Removes and returns the first of some cells, with all of them that it reaches without crossing a slit. */
    private List<Integer> takeConnected(Set<Integer> cells) {
        List<Integer> reached = new ArrayList<>(List.of(cells.iterator().next()));
        cells.remove(reached.get(0));
        for (int next = 0; next < reached.size(); next++) {
            for (int index = 0; index < whole.mesh().shape(reached.get(next)).sideCount(); index++) {
                for (Side other : across(new Side(reached.get(next), index))) {
                    if (cells.remove(other.cell())) {
                        reached.add(other.cell());
                    }
                }
            }
        }
        return reached;
    }

    private Mesh meshWith(Copies vertices) {
        Mesh source = whole.mesh();
        MeshBuilder builder = Mesh.builder(source.name());
        for (int node = 0; node < vertices.first() + vertices.originals().size(); node++) {
            double[] x = source.node(vertices.original(node));
            builder.addNode(x[0], x[1], x[2]);
        }
        for (int cell = 0; cell < source.cellCount(); cell++) {
            builder.addCell(source.tag(cell), source.type(cell), vertices.in(cell, source.nodes(cell)));
        }
        for (Group group : source.groups()) {
            builder.nameGroup(group.dimension(), group.tag(), group.name());
            Arrays.stream(group.cells()).forEach(cell -> builder.addToGroup(group.tag(), cell));
        }
        source.periodicLinks().forEach(builder::addPeriodicLink);
        return builder.build();
    }

    /** The copies are numbered from {@code first}; each cell knows those that stand for its original nodes. */
    private record Copies(int first, List<Integer> originals, Map<Integer, Map<Integer, Integer>> byCell) {
        int original(int node) {
            return node < first ? node : originals.get(node - first);
        }

        int[] in(int cell, int[] nodes) {
            Map<Integer, Integer> own = byCell.get(cell);
            return own == null
                    ? nodes
                    : Arrays.stream(nodes)
                            .map(node -> own.getOrDefault(node, node))
                            .toArray();
        }
    }
}
