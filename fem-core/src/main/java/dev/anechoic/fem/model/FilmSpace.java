package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.fem.space.Topology;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A space with a film of fluid on some of its surfaces: the trace of a fluid that is not meshed. Each wetted side of a
 * cell has a cell of the film, after all the others, whose normal points into the fluid. That has no volume, and so no
 * terms, but it has two faces: its {@link Side#BACK back} is a wall like any other, and its {@link Side#FRONT front} is open.
 */
public final class FilmSpace implements Space, Topology {
    /** The derivative of the scattered or radiated field along the normal into an exterior, where that has it as an unknown. */
    public static final Field SLOPE = new Field("normal_derivative", 1);

    /** A point this far in front of a film, as a share of its cell, is still on it. */
    private static final double ON_SURFACE = 0.003;

    private final Space whole;
    private final Ambient ambient;
    private final List<Cell> cells;
    private final List<Integer> originals;
    private final List<Plane> planes;
    private final int first;
    private final Mesh mesh;
    private final double[] positions;
    private final Map<Integer, List<Side>> backsOn = new HashMap<>();
    private final Map<Side, Side> backsAcross = new HashMap<>();

    /**
     * @param ambient that of the fluid, which a flat screen does not span
     * @param originals for each node beyond those of the whole space, the one that it is a copy of
     */
    public FilmSpace(Space whole, Ambient ambient, List<Cell> cells, List<Integer> originals, List<Plane> planes) {
        this.whole = whole;
        this.ambient = ambient;
        this.cells = List.copyOf(cells);
        this.originals = List.copyOf(originals);
        this.planes = List.copyOf(planes);
        first = whole.mesh().cellCount();
        for (int i = 0; i < cells.size(); i++) {
            Side back = new Side(first + i, Side.BACK);
            backsOn.computeIfAbsent(cells.get(i).base, unused -> new ArrayList<>(2))
                    .add(back);
            cells.get(i).behind.forEach(side -> backsAcross.put(side, back));
        }
        mesh = extendedMesh();
        double[] own = whole.nodePositions();
        positions = new double[3 * nodeCount()];
        Arrays.setAll(positions, i -> own[3 * original(i / 3) + i % 3]);
    }

    /** Whether a cell of a space is one of a film. */
    public static boolean isFilm(Space space, int cell) {
        return space instanceof FilmSpace film && cell >= film.first;
    }

    /** The planes that bound the fluid of a space's film, if it has one. */
    public static List<Plane> planesOf(Space space) {
        return space instanceof FilmSpace film ? film.planes : List.of();
    }

    /** The backs of the film's cells that lie on a cell of a space: none, one, or on a screen two. */
    public static List<Side> backsOn(Space space, int cell) {
        return space instanceof FilmSpace film ? film.backsOn.getOrDefault(cell, List.of()) : List.of();
    }

    /** A cell of a space, or for one of a film, the cell of the mesh's own dimension whose order it has. */
    public static int carrierOf(Space space, int cell) {
        if (!(space instanceof FilmSpace film) || cell < film.first) {
            return cell;
        }
        int base = film.cells.get(cell - film.first).base;
        return film.sidesUnder(base).stream()
                .mapToInt(Side::cell)
                .filter(other -> other < film.first)
                .findFirst()
                .orElse(base);
    }

    /** The space without the film. */
    public Space whole() {
        return whole;
    }

    /** The film's cells. */
    public int[] cells() {
        return IntStream.range(first, first + cells.size()).toArray();
    }

    /** The node of the whole space that a node is, or is a copy of. */
    public int original(int node) {
        return node < whole.nodeCount() ? node : originals.get(node - whole.nodeCount());
    }

    /** For a point near a cell of the film, the place on the side that faces it; none if it lies out in the fluid. */
    Optional<Location> facing(Location near, double[] point) {
        IntegrationPoint foot = near.element().at(near.reference());
        double height = Vectors.dot(Vectors.minus(point, foot.position()), foot.normal())
                / near.element().meanEdge();
        List<Side> sides = backsOn(this, cells.get(near.cell() - first).base);
        if (height < 0 && sides.size() == 2) {
            int other = sides.get(0).cell() + sides.get(1).cell() - near.cell();
            return -height > ON_SURFACE
                    ? Optional.empty()
                    : Optional.of(new Location(other, element(other), near.reference()));
        }
        return height > ON_SURFACE ? Optional.empty() : Optional.of(near);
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
        return ambient;
    }

    @Override
    public int order() {
        return whole.order();
    }

    @Override
    public int nodeCount() {
        return whole.nodeCount() + originals.size();
    }

    @Override
    public Element element(int cell) {
        return cell < first ? placed(whole.element(cell), 1) : cells.get(cell - first).element;
    }

    @Override
    public Face face(Side side) {
        if (side.cell() < first) {
            return new Face(side, placed(whole.face(side).trace(), 1));
        }
        if (side.index() >= 0) {
            throw new IllegalArgumentException("A film has only a front and a back");
        }
        return new Face(side, placed(element(side.cell()), side.index() == Side.FRONT ? 1 : -1));
    }

    @Override
    public double[] nodePositions() {
        return positions;
    }

    @Override
    public DenseMatrix interpolate(int[] nodes, DenseMatrix values) {
        return whole.interpolateRepeated(
                Arrays.stream(nodes).map(this::original).toArray(), values);
    }

    /** The film has no rim: each of its edges meets itself. */
    @Override
    public List<Side> across(Side side) {
        if (side.cell() >= first) {
            return switch (side.index()) {
                case Side.FRONT -> List.of();
                case Side.BACK -> cells.get(side.cell() - first).behind;
                default -> List.of(side);
            };
        }
        return Stream.concat(whole.topology().across(side).stream(), Stream.ofNullable(backsAcross.get(side)))
                .toList();
    }

    @Override
    public List<Side> sidesUnder(int cell) {
        boolean isFace = cell < first && mesh.shape(cell).dimension() == mesh.dimension() - 1;
        return Stream.concat(
                        isFace ? whole.topology().sidesUnder(cell).stream() : Stream.empty(),
                        backsOn(this, cell).stream())
                .toList();
    }

    private Element placed(Element element, int sign) {
        return new Element(
                element.basis(),
                element.nodes(),
                element.mapping(),
                element.rule(),
                sign * element.orientation(),
                ambient);
    }

    /** The cells on a screen have mesh nodes of their own, so that a picture keeps its sides apart. */
    private Mesh extendedMesh() {
        Mesh source = whole.mesh();
        MeshBuilder builder = Mesh.builder(source.name());
        IntStream.range(0, source.nodeCount()).forEach(node -> builder.addNode(source.node(node)));
        IntStream.range(0, first)
                .forEach(cell -> builder.addCell(source.tag(cell), source.type(cell), source.nodes(cell)));
        for (Cell cell : cells) {
            int[] nodes = source.nodes(cell.base);
            if (backsOn(this, cell.base).size() == 2) {
                Arrays.setAll(nodes, i -> builder.addNode(source.node(nodes[i])));
            }
            builder.addCell(source.tag(cell.base), source.type(cell.base), nodes);
        }
        for (Group group : source.groups()) {
            builder.nameGroup(group.dimension(), group.tag(), group.name());
            Arrays.stream(group.cells()).forEach(cell -> builder.addToGroup(group.tag(), cell));
        }
        if (source.groups().stream().noneMatch(group -> group.name().equals("all"))) {
            Arrays.stream(source.group("all").cells()).forEach(cell -> builder.addToGroup("all", cell));
        }
        return builder.build();
    }

    /**
     * One wetted side of a cell.
     *
     * @param element that of the base, with the film's nodes and normal; the two sides of a screen share its mapping
     * @param behind what its back touches: a face of a region's cell, or the front of the base if that is a shell
     */
    public record Cell(int base, Element element, List<Side> behind) {}

    /**
     * A wall that goes on for ever.
     *
     * @param normal points out of the fluid
     * @param offset the value of normal · x on it
     */
    public record Plane(double[] normal, double offset, BoundaryCondition.Reflection reflection) {}
}
