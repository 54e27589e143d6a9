package dev.anechoic.elements.internal.periodic;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Pairs the nodes of a model that lie a lattice vector apart. */
public final class PeriodicNodePairs {
    private static final int MOST_NODES_TRIED = 2000;

    /** Nodes are in one place within the first share of the period, or within the second if that is also within the third of a cell. */
    private static final double SURELY_ROUNDING = 1e-6;

    private static final double ROUNDING = 1e-4;
    private static final double ROUNDING_OF_CELL = 1e-3;

    private final Layout layout;
    private final Space space;
    private final Unknowns unknowns;
    private final double tolerance;
    private final Map<List<Long>, List<Integer>> buckets = new HashMap<>();
    /** For each node, the sum of the vectors to the centres of its cells. It tells the two sides of a wetted sheet apart. */
    private final Map<Integer, double[]> inwards = new HashMap<>();

    private final List<Face> surface;
    private final Locator locator;

    /** A tie serves Lagrange cells of fluids and solids. These are the nodes of all else, and those from which an exterior goes on. */
    private final BitSet untiable = new BitSet();

    /** The length is that of the shortest period, by which rounding is judged. */
    public PeriodicNodePairs(Layout layout, Unknowns unknowns, double length) {
        this.layout = layout;
        this.unknowns = unknowns;
        space = layout.space();

        List<Region> filling = layout.regions().stream()
                .filter(region -> region.dimension() == space.mesh().dimension())
                .toList();
        surface = layout.surfaceOf(filling);
        double finest = surface.stream()
                .mapToDouble(face -> space.element(face.cell()).meanEdge())
                .min()
                .orElse(0);
        tolerance = Math.max(SURELY_ROUNDING * length, Math.min(ROUNDING * length, ROUNDING_OF_CELL * finest));
        locator = new Locator(
                space,
                filling.stream()
                        .flatMapToInt(region -> Arrays.stream(region.cells()))
                        .toArray());
        Stream.concat(
                        layout.regions().stream()
                                .filter(region -> !(region.physics() instanceof Continuum)
                                        || region.elements().get(0).basis().isSmooth())
                                .map(Region::nodes),
                        layout.openings().stream()
                                .map(opening -> opening.boundary().nodes()))
                .flatMapToInt(Arrays::stream)
                .forEach(untiable::set);
        for (Face face : surface) {
            double[] centre = space.element(face.cell()).centre();
            for (int node : face.trace().nodes()) {
                inwards.merge(node, Vectors.minus(centre, space.nodePosition(node)), (a, b) -> Vectors.plus(a, 1, b));
            }
        }
        for (int node = 0; node < space.nodeCount(); node++) {
            int current = node;
            if (unknowns.fields().stream().anyMatch(field -> unknowns.has(field, current))) {
                for (int corner = 0; corner < 8; corner++) {
                    double[] reach =
                            Vectors.of(corner % 2 == 0 ? -1 : 1, corner / 2 % 2 == 0 ? -1 : 1, corner < 4 ? -1 : 1);
                    List<Integer> bucket = buckets.computeIfAbsent(
                            key(Vectors.plus(space.nodePosition(node), tolerance, reach)),
                            unused -> new ArrayList<>(1));
                    if (!bucket.contains(node)) {
                        bucket.add(node);
                    }
                }
            }
        }
    }

    /**
     * The pairs {copy, source} of unknowns, where the copy lies one vector further on.
     *
     * @throws InputException if sides that the vector joins have different nodes or different physics
     */
    public List<int[]> along(double[] vector) {
        requireMatch(vector, node -> true);
        return coinciding(vector);
    }

    /** Whether the sides that a vector joins have different nodes, and a {@link PeriodicTie} can make up for that. */
    boolean needTie(double[] vector) {
        int[] lone = Stream.of(vector, Vectors.times(-1, vector))
                .flatMapToInt(way -> facesMovedBy(way).stream()
                        .flatMapToInt(face -> Arrays.stream(face.trace().nodes()))
                        .filter(node -> nodesAt(Vectors.plus(space.nodePosition(node), 1, way))
                                .isEmpty()))
                .toArray();
        return lone.length > 0 && Arrays.stream(lone).noneMatch(untiable::get);
    }

    /** The same pairs as {@link #along}, where a tie joins the rest of the sides. */
    public List<int[]> coinciding(double[] vector) {
        requireMatch(vector, untiable::get);
        List<int[]> pairs = new ArrayList<>();
        for (int node = 0; node < space.nodeCount(); node++) {
            List<Integer> found = nodesAt(Vectors.plus(space.nodePosition(node), 1, vector));
            for (Field field : found.isEmpty() ? List.<Field>of() : unknowns.fields()) {
                int source = node;
                Optional<Integer> copy = found.stream()
                        .filter(other -> unknowns.has(field, other))
                        .max(Comparator.comparingDouble(other -> likeness(source, other, vector)));
                if (copy.isPresent()
                                != nodesAt(space.nodePosition(node)).stream()
                                        .anyMatch(twin -> unknowns.has(field, twin))
                        && !nodesAt(space.nodePosition(node)).isEmpty()
                        && layout.regions().stream().anyMatch(region -> region.has(field))) {
                    throw InputException.of(
                            "The field '%s' lives at only one of the matching points %s and %s. Shift the cell so that its sides cut through regions, not between different physics.",
                            field.name(),
                            Text.point(space.nodePosition(node)),
                            Text.point(space.nodePosition(found.get(0))));
                }
                for (int component = 0;
                        copy.isPresent() && unknowns.has(field, node) && component < field.components();
                        component++) {
                    pairs.add(
                            new int[] {unknowns.at(field, copy.get(), component), unknowns.at(field, node, component)});
                }
            }
        }
        return pairs;
    }

    /** The faces of the model's surface that a vector carries onto the model. */
    public List<Face> facesMovedBy(double[] vector) {
        return surface.stream()
                .filter(face -> locator.locate(Vectors.plus(face.trace().centre(), 1, vector), 5 * ROUNDING_OF_CELL)
                        .isPresent())
                .toList();
    }

    /**
     * Refuses a period that joins no nodes at all, and misses one by less than a hundredth: it was typed with too few
     * digits.
     */
    public void refuseRounded(double[] vector) {
        List<double[]> outer =
                inwards.keySet().stream().map(space::nodePosition).toList();
        if (outer.stream()
                .anyMatch(node -> !nodesAt(Vectors.plus(node, 1, vector)).isEmpty())) {
            return;
        }
        outer.stream()
                .limit(MOST_NODES_TRIED)
                .flatMap(source -> outer.stream().map(copy -> Vectors.minus(copy, source)))
                .min(Comparator.comparingDouble(between -> Vectors.distance(between, vector)))
                .filter(between -> Vectors.distance(between, vector) < 1e-2 * Vectors.norm(vector))
                .ifPresent(between -> {
                    throw InputException.of(
                            "The vector %s just misses the opposite side, which lies at [%.9g, %.9g, %.9g]. Give it to seven digits or more, or as an expression.",
                            Text.point(vector), between[0], between[1], between[2]);
                });
    }

    private void requireMatch(double[] vector, IntPredicate strict) {
        requireImages(vector, strict);
        requireImages(Vectors.times(-1, vector), strict);
    }

    private void requireImages(double[] vector, IntPredicate strict) {
        for (Face face : facesMovedBy(vector)) {
            if (locator.locate(Vectors.plus(space.element(face.cell()).centre(), 1, vector), 0)
                    .isPresent()) {
                throw InputException.of(
                        "The mesh overlaps its own copy along %s, near %s. It must be just one cell: check the vector and the mesh's units.",
                        Text.point(vector), Text.point(face.trace().centre()));
            }
            for (int node : face.trace().nodes()) {
                double[] image = Vectors.plus(space.nodePosition(node), 1, vector);
                if (strict.test(node) && nodesAt(image).isEmpty()) {
                    throw InputException.of(
                            "The opposite sides do not match: the node at %s has no partner at %s. In Gmsh, add this line with the tags of those two sides: Periodic %s {COPY} = {SOURCE} Translate {%s, %s, %s};",
                            Text.point(space.nodePosition(node)),
                            Text.point(image),
                            layout.space().mesh().dimension() == 3 ? "Surface" : "Curve",
                            vector[0] + 0.0,
                            vector[1] + 0.0,
                            vector[2] + 0.0);
                }
            }
        }
    }

    private double likeness(int first, int second, double[] vector) {
        double[] along = Vectors.unit(vector);
        double[] one = inwards.getOrDefault(first, new double[3]);
        double[] other = inwards.getOrDefault(second, new double[3]);
        return Vectors.dot(one, other) - Vectors.dot(one, along) * Vectors.dot(other, along);
    }

    private List<Integer> nodesAt(double[] point) {
        return buckets.getOrDefault(key(point), List.of()).stream()
                .filter(node -> Vectors.distance(space.nodePosition(node), point) <= tolerance)
                .toList();
    }

    private List<Long> key(double[] point) {
        return Arrays.stream(point)
                .mapToObj(x -> (long) Math.floor(x / (97 * tolerance) + 0.37))
                .toList();
    }
}
