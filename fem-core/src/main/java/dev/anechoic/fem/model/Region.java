package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The cells of one group with their physics. */
public final class Region {
    private final String name;
    private final Physics physics;
    private final Space space;
    private final int[] cells;
    private final List<Element> elements;

    /** The cells are all of one dimension, and there is at least one. */
    public Region(String name, Physics physics, Space space, int[] cells) {
        this.name = name;
        this.physics = physics;
        this.space = space;
        this.cells = cells.clone();
        elements = space.elements(cells);
    }

    /** The elements of some regions, one region after another. */
    public static List<Element> elementsOf(List<Region> regions) {
        return regions.stream().flatMap(region -> region.elements.stream()).toList();
    }

    public String name() {
        return name;
    }

    public Physics physics() {
        return physics;
    }

    public int[] cells() {
        return cells.clone();
    }

    /** One element for each cell, in the same order. */
    public List<Element> elements() {
        return elements;
    }

    /** Whether it is only the trace of a fluid that is not meshed, and so adds no terms. */
    public boolean isFilm() {
        return FilmSpace.isFilm(space, cells[0]);
    }

    public int dimension() {
        return space.mesh().shape(cells[0]).dimension();
    }

    public boolean has(Field field) {
        return physics.fields(space.ambient()).contains(field);
    }

    /** The space's nodes in the region, rising. */
    public int[] nodes() {
        return Element.nodesOf(elements);
    }

    /** Those of its nodes that lie at x = 0, the axis of an axisymmetric model. */
    public int[] nodesOnAxis() {
        double negligible = 1e-7 * elements.get(0).meanEdge();
        double[] positions = space.nodePositions();
        return Arrays.stream(nodes())
                .filter(node -> Math.abs(positions[3 * node]) < negligible)
                .toArray();
    }

    /**
     * Makes a field single-valued on the axis, if there is one. With a harmonic other than zero it vanishes there, but for
     * a vector at m = ±1: that crosses the axis, with a twist of im times its radial part.
     *
     * @param fixedAtZero the components that vanish if the field does not depend on the angle, besides a vector's twist
     */
    public void holdAxis(Field field, int[] fixedAtZero, Assembly assembly) {
        int harmonic = space.ambient().harmonic();
        boolean vector = field.components() == 3;
        Constraints constraints = assembly.constraints();
        for (int node : space.ambient().axisymmetric() ? nodesOnAxis() : new int[0]) {
            int first = assembly.unknowns().at(field, node, 0);
            if (harmonic == 0) {
                Arrays.stream(fixedAtZero).forEach(component -> constraints.fix(first + component));
                if (vector) {
                    constraints.fix(first + 2);
                }
            } else if (vector && Math.abs(harmonic) == 1) {
                constraints.fix(first + 1);
                constraints.tie(first + 2, first, new Complex(0, harmonic));
            } else {
                IntStream.range(first, first + field.components()).forEach(constraints::fix);
            }
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
