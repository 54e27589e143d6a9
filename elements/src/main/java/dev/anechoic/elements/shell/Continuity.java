package dev.anechoic.elements.shell;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Carries bending across the lines where splines are only continuous: seams, joints, repeated knots and poles.
 *
 * <p>Where the control net runs straight through, its displacement is made to run straight too. At edges, folds and junctions the nodes get rotations, which follow from
 * the neighbouring control points: sheets that share them keep their angle, and supports and moments act on them.
 */
final class Continuity {
    /** Directions whose sine is smaller are parallel. It allows for files of about seven digits. */
    private static final double PARALLEL = 1e-4;

    private final Assembly assembly;
    private final Map<Integer, double[]> points = new HashMap<>();
    /** For each node of a line, its neighbours across the line, with the regions that they are in. */
    private final Map<Station, Map<Integer, Region>> lines = new LinkedHashMap<>();

    private final Map<Integer, Set<Integer>> poles = new LinkedHashMap<>();
    private final Map<Integer, Sheet> poleSheets = new HashMap<>();
    private final Map<Integer, List<double[]>> normals = new HashMap<>();
    private final Map<List<Integer>, List<double[]>> tied = new HashMap<>();

    private Continuity(Assembly assembly) {
        this.assembly = assembly;
    }

    static void impose(Assembly assembly) {
        Continuity continuity = new Continuity(assembly);
        for (Region region : Midsurface.regionsOf(assembly.layout())) {
            region.elements().forEach(element -> continuity.collect(region, element));
        }
        continuity.poles.forEach(continuity::flattenPole);
        continuity.lines.forEach(continuity::join);
    }

    private void collect(Region region, Element element) {
        SpanBasis basis = (SpanBasis) element.basis();
        for (int side = 0; side < 4; side++) {
            if (!basis.breaksAt(side)) {
                continue;
            }
            double[][] controlPoints = KirchhoffLove.controlPoints(element);
            IntStream.range(0, controlPoints.length).forEach(a -> points.put(element.nodes()[a], controlPoints[a]));
            int[] edge = Arrays.stream(basis.functionsAt(side, 0))
                    .map(f -> element.nodes()[f])
                    .toArray();
            int[] inner = Arrays.stream(basis.functionsAt(side, 1))
                    .map(f -> element.nodes()[f])
                    .toArray();
            if (basis.isCollapsed(side)) {
                Arrays.stream(inner).forEach(poles.computeIfAbsent(edge[0], unused -> new LinkedHashSet<>())::add);
                poleSheets.put(edge[0], (Sheet) region.physics());
                continue;
            }
            int last = edge.length - 1;
            SpanBasis along = basis.side(side);
            for (int k = along.breaksAt(0) ? 0 : 1; k <= (along.breaksAt(1) ? last : last - 1); k++) {
                int before = edge[Math.max(0, k - 1)];
                int after = edge[Math.min(last, k + 1)];
                if (inner[k] != edge[k]) {
                    lines.computeIfAbsent(
                                    new Station(edge[k], Math.min(before, after), Math.max(before, after)),
                                    unused -> new LinkedHashMap<>())
                            .put(inner[k], region);
                }
            }
        }
    }

    private void join(Station station, Map<Integer, Region> across) {
        int node = station.node();
        List<Integer> inner = List.copyOf(across.keySet());
        Sheet sheet = (Sheet) across.values().iterator().next().physics();
        if (inner.size() == 2 && across.values().stream().map(Region::physics).allMatch(sheet::equals)) {
            double[] first = leg(node, inner.get(0));
            double[] second = leg(node, inner.get(1));
            if (isParallel(first, second) && Vectors.dot(first, second) < 0) {
                combine(sheet, node, inner.get(1), List.of(inner.get(0)), -Vectors.norm(second) / Vectors.norm(first));
                return;
            }
        }
        across.forEach((other, region) -> turnTogether(
                (Sheet) region.physics(), node, List.of(station.before(), station.after()), List.of(node, other)));
    }

    /** Each leg from a pole is a combination of two of them, or at the tip of a cone of three, and so is its displacement. */
    private void flattenPole(int pole, Set<Integer> ring) {
        List<Integer> masters = new ArrayList<>();
        List<double[]> frame = new ArrayList<>();
        while (masters.size() < 3) {
            int best = Collections.max(
                    ring,
                    Comparator.comparingDouble(node -> Vectors.norm(beyond(frame, Vectors.unit(leg(pole, node))))));
            double[] rest = beyond(frame, Vectors.unit(leg(pole, best)));
            if (Vectors.norm(rest) < PARALLEL) {
                break;
            }
            masters.add(best);
            frame.add(Vectors.unit(rest));
        }
        Sheet sheet = Objects.requireNonNull(poleSheets.get(pole));
        for (int node : ring) {
            double[] shares = new double[masters.size()];
            double[] left = leg(pole, node);
            for (int m = shares.length - 1; m >= 0; m--) {
                shares[m] = Vectors.dot(left, frame.get(m)) / Vectors.dot(leg(pole, masters.get(m)), frame.get(m));
                left = Vectors.plus(left, -shares[m], leg(pole, masters.get(m)));
            }
            if (!masters.contains(node)) {
                combine(sheet, pole, node, masters, shares);
            }
        }
        if (masters.size() > 1) {
            turnTogether(sheet, pole, List.of(pole, masters.get(0)), List.of(pole, masters.get(1)));
        }
    }

    /** u[node] - u[centre] = Σ share (u[master] - u[centre]). */
    private void combine(Sheet sheet, int centre, int node, List<Integer> masters, double... shares) {
        int[] nodes = IntStream.concat(
                        IntStream.of(node, centre), masters.stream().mapToInt(Integer::intValue))
                .toArray();
        double[] coefficients = DoubleStream.concat(
                        DoubleStream.of(-1, 1 - Arrays.stream(shares).sum()), Arrays.stream(shares))
                .toArray();
        int[] unknowns = assembly.unknowns().of(sheet.translation(), nodes);
        for (int from = 0; from < unknowns.length; from += nodes.length) {
            assembly.constraints().add(Arrays.copyOfRange(unknowns, from, from + nodes.length), coefficients);
        }
    }

    /** Makes the plane of two legs, each a pair of nodes, turn with a node's rotation. The first leg of all also defines its drilling. */
    private void turnTogether(Sheet sheet, int node, List<Integer> first, List<Integer> second) {
        assembly.unknowns().allocate(sheet.rotation(), new int[] {node});
        double[] along = leg(first.get(0), first.get(1));
        if (isParallel(along, leg(second.get(0), second.get(1)))) {
            return;
        }
        double[] own = Vectors.unit(Vectors.cross(along, leg(second.get(0), second.get(1))));
        List<double[]> known = normals.computeIfAbsent(node, unused -> new ArrayList<>());
        double[] normal = known.stream()
                .filter(other -> isParallel(own, other))
                .findFirst()
                .orElse(own);
        if (known.isEmpty()) {
            tie(node, first, Vectors.unit(Vectors.cross(normal, along)));
        }
        known.add(normal);
        tie(node, first, normal);
        tie(node, second, normal);
    }

    /** direction · (Δu - θ × leg) = 0. Two directions across a leg say all that there is to say. */
    private void tie(int node, List<Integer> ends, double[] direction) {
        List<double[]> done = tied.computeIfAbsent(
                List.of(node, Collections.min(ends), Collections.max(ends)), unused -> new ArrayList<>());
        if (done.size() == 2 || done.stream().anyMatch(other -> isParallel(direction, other))) {
            return;
        }
        done.add(direction);
        double[] leg = leg(ends.get(0), ends.get(1));
        Map<Integer, Double> equation = new LinkedHashMap<>();
        addTerms(equation, node, Freedom.ROTATIONS, Vectors.cross(direction, leg));
        int rotations = equation.size();
        addTerms(equation, ends.get(1), Freedom.TRANSLATIONS, direction);
        addTerms(equation, ends.get(0), Freedom.TRANSLATIONS, Vectors.times(-1, direction));
        assembly.constraints()
                .define(
                        rotations,
                        equation.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        equation.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
    }

    private void addTerms(Map<Integer, Double> equation, int node, List<Freedom> freedoms, double[] coefficients) {
        Motion.unknownsAt(assembly.unknowns(), node).forEach((freedom, unknown) -> {
            if (freedoms.contains(freedom)
                    && Math.abs(coefficients[freedom.axis()]) > 1e-12 * Vectors.norm(coefficients)) {
                equation.put(unknown, coefficients[freedom.axis()]);
            }
        });
    }

    private double[] leg(int from, int to) {
        return Vectors.minus(Objects.requireNonNull(points.get(to)), Objects.requireNonNull(points.get(from)));
    }

    private static double[] beyond(List<double[]> frame, double[] vector) {
        double[] rest = vector;
        for (double[] axis : frame) {
            rest = Vectors.plus(rest, -Vectors.dot(rest, axis), axis);
        }
        return rest;
    }

    private static boolean isParallel(double[] a, double[] b) {
        return Vectors.norm(Vectors.cross(a, b)) <= PARALLEL * Vectors.norm(a) * Vectors.norm(b);
    }

    /** A node on a line, with the two nodes whose chord gives the line's direction there. */
    private record Station(int node, int before, int after) {}
}
