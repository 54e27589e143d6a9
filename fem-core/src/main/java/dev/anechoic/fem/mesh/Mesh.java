package dev.anechoic.fem.mesh;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Nodes, cells of any dimension, and groups of cells. It never changes. Nodes and cells are indexed from
 * zero; a cell's tag is the number that its file gave it, and serves in messages.
 */
public final class Mesh {
    private final String name;
    private final double[] coordinates;
    private final CellType[] types;
    private final int[] cellStarts;
    private final int[] cellNodes;
    private final long[] cellTags;
    private final List<Group> groups;
    private final List<PeriodicLink> periodicLinks;
    private final int dimension;
    private final Map<String, List<Group>> named;

    Mesh(
            String name,
            double[] coordinates,
            CellType[] types,
            int[] cellStarts,
            int[] cellNodes,
            long[] cellTags,
            List<Group> groups,
            List<PeriodicLink> periodicLinks) {
        this.name = name;
        this.coordinates = coordinates;
        this.types = types;
        this.cellStarts = cellStarts;
        this.cellNodes = cellNodes;
        this.cellTags = cellTags;
        this.groups = groups;
        this.periodicLinks = periodicLinks;
        int highest = 0;
        for (CellType type : types) {
            highest = Math.max(highest, type.shape().dimension());
        }
        this.dimension = highest;
        named = groups.stream()
                .filter(group -> !group.name().equals(Integer.toString(group.tag())))
                .collect(Collectors.groupingBy(Group::name));
    }

    /** Starts a mesh; the name, usually its file's, appears in messages. */
    public static MeshBuilder builder(String name) {
        return new MeshBuilder(name);
    }

    public String name() {
        return name;
    }

    /** The highest dimension of any cell. */
    public int dimension() {
        return dimension;
    }

    public int nodeCount() {
        return coordinates.length / 3;
    }

    public double coordinate(int node, int axis) {
        return coordinates[3 * node + axis];
    }

    /** The x, y and z of a node. */
    public double[] node(int node) {
        return Arrays.copyOfRange(coordinates, 3 * node, 3 * node + 3);
    }

    /** The number of cells of all dimensions. */
    public int cellCount() {
        return types.length;
    }

    public CellType type(int cell) {
        return types[cell];
    }

    public Shape shape(int cell) {
        return types[cell].shape();
    }

    public long tag(int cell) {
        return cellTags[cell];
    }

    /** A cell's nodes, in the order that {@link CellType} describes. */
    public int[] nodes(int cell) {
        return Arrays.copyOfRange(cellNodes, cellStarts[cell], cellStarts[cell + 1]);
    }

    /** One node of a cell. */
    public int node(int cell, int local) {
        return cellNodes[cellStarts[cell] + local];
    }

    /** The cells of one dimension. */
    public int[] cells(int ofDimension) {
        return IntStream.range(0, cellCount())
                .filter(cell -> shape(cell).dimension() == ofDimension)
                .toArray();
    }

    /** The groups, by dimension and then tag. */
    public List<Group> groups() {
        return groups;
    }

    public List<PeriodicLink> periodicLinks() {
        return periodicLinks;
    }

    /** The group with this name or number; of several, the one of the highest dimension. */
    public Group group(String nameOrNumber) {
        return group(nameOrNumber, dimension);
    }

    /**
     * The group with this name or number; of several, the one nearest the preferred dimension. Names win
     * over numbers, and groups of one name and dimension are one. Unless a group is so named, {@code all} is every cell of the mesh's dimension.
     *
     * @throws InputException if there is none
     */
    public Group group(String nameOrNumber, int preferredDimension) {
        Comparator<Group> best = Comparator.<Group>comparingInt(g -> Math.abs(g.dimension() - preferredDimension))
                .thenComparing(Group::dimension);
        List<Group> namesakes = named.getOrDefault(nameOrNumber, List.of());
        return namesakes.stream()
                .min(best)
                .map(first -> first.with(namesakes))
                .or(() -> groups.stream()
                        .filter(g -> Integer.toString(g.tag()).equals(nameOrNumber))
                        .min(best))
                .orElseGet(() -> undeclaredGroup(nameOrNumber));
    }

    /** The same mesh with every length multiplied: 0.001 turns millimetres into metres. */
    public Mesh scaled(double factor) {
        Require.positive("scale", factor);
        List<PeriodicLink> links = new ArrayList<>();
        for (PeriodicLink link : periodicLinks) {
            double[] affine = link.affine();
            if (affine != null) {
                affine = affine.clone();
                for (int row = 0; row < 3; row++) {
                    affine[4 * row + 3] *= factor;
                }
            }
            links.add(new PeriodicLink(link.dimension(), link.copies(), link.masters(), affine));
        }
        double[] moved = Arrays.stream(coordinates).map(x -> x * factor).toArray();
        return new Mesh(name, moved, types, cellStarts, cellNodes, cellTags, groups, List.copyOf(links));
    }

    /**
     * The same mesh without the rounding that has moved its nodes off their plane or line, or off the axis x = 0 of an
     * axisymmetric model. It is this mesh if there is none.
     */
    public Mesh withoutRounding(boolean axisymmetric) {
        double[] exact = dimension == 3 ? coordinates : Rounding.removed(this, coordinates, axisymmetric);
        return Arrays.equals(exact, coordinates)
                ? this
                : new Mesh(name, exact, types, cellStarts, cellNodes, cellTags, groups, periodicLinks);
    }

    private Group undeclaredGroup(String wanted) {
        if (wanted.equals("all")) {
            return new Group(dimension, 0, "all", cells(dimension));
        }
        if (groups.isEmpty()) {
            throw InputException.of(
                    "Unknown group '%s': %s has no physical groups. Name them in Gmsh, or use 'all' for every cell.",
                    wanted, name);
        }
        List<String> known = Stream.concat(groups.stream().map(Group::name), Stream.of("all"))
                .distinct()
                .toList();
        throw InputException.unknown("group in " + name + ":", wanted, known);
    }
}
