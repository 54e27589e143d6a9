package dev.anechoic.fem.mesh;

import java.util.Arrays;
import java.util.List;

/** A named or numbered set of cells of one dimension: a Gmsh physical group. Groups may overlap. */
public final class Group {
    private final int dimension;
    private final int tag;
    private final String name;
    private final int[] cells;

    Group(int dimension, int tag, String name, int[] cells) {
        this.dimension = dimension;
        this.tag = tag;
        this.name = name.isEmpty() ? Integer.toString(tag) : name;
        this.cells = cells;
    }

    public int dimension() {
        return dimension;
    }

    /** Its number, which is unique within its dimension. */
    public int tag() {
        return tag;
    }

    /** Its name, or its number if it has none. */
    public String name() {
        return name;
    }

    public int size() {
        return cells.length;
    }

    /** Its cells, as rising indices into the mesh. */
    public int[] cells() {
        return cells.clone();
    }

    /** This group with the cells of all those among some others that have its dimension. */
    Group with(List<Group> others) {
        return others.size() == 1
                ? this
                : new Group(
                        dimension,
                        tag,
                        name,
                        others.stream()
                                .filter(other -> other.dimension == dimension)
                                .flatMapToInt(other -> Arrays.stream(other.cells))
                                .sorted()
                                .distinct()
                                .toArray());
    }

    @Override
    public String toString() {
        return name;
    }
}
