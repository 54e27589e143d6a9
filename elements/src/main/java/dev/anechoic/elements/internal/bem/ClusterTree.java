package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.mesh.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions of a surface, halved again and again by where they live. */
final class ClusterTree {
    /** A leaf has at most so many functions, or if that is more, those of so many faces. */
    private static final int FUNCTIONS_IN_A_LEAF = 32;

    private static final int FACES_IN_A_LEAF = 8;
    /** Two clusters are far apart if their gap exceeds this share of the smaller one's diameter. */
    private static final double SEPARATION = 0.3;

    /** The function at each place. A cluster holds a run of places. */
    final int[] order;

    final int[] places;
    final List<Cluster> leaves = new ArrayList<>();
    /** The pairs of leaves that are near each other, and of clusters that are far apart. Each pair is listed once. */
    final List<Cluster[]> near = new ArrayList<>();

    final List<Cluster[]> far = new ArrayList<>();

    private final List<BoundaryElement> elements;
    /** The elements on which each function lives. */
    private final List<List<Integer>> supports;

    private final double[][] middles;

    ClusterTree(BoundarySurface surface) {
        elements = surface.elements;
        supports = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(surface.size())
                .toList();
        for (int e = 0; e < elements.size(); e++) {
            for (int function : elements.get(e).functions) {
                supports.get(function).add(e);
            }
        }
        middles = supports.stream()
                .map(support -> support.stream()
                        .map(e -> elements.get(e).centre)
                        .reduce(new double[3], (sum, centre) -> Vectors.plus(sum, 1.0 / support.size(), centre)))
                .toArray(double[][]::new);
        order = IntStream.range(0, surface.size()).toArray();
        Cluster root = split(0, order.length);
        places = new int[order.length];
        IntStream.range(0, order.length).forEach(place -> places[order[place]] = place);
        pair(root, root);
    }

    private Cluster split(int from, int to) {
        int[] own = Arrays.copyOfRange(order, from, to);
        double[][] box = boxOf(Arrays.stream(own).mapToObj(function -> middles[function]));
        int axis = IntStream.range(0, 3)
                .boxed()
                .max(Comparator.comparingDouble(i -> box[1][i] - box[0][i]))
                .orElseThrow();
        double cut = (box[0][axis] + box[1][axis]) / 2;
        int[] below = Arrays.stream(own).filter(f -> middles[f][axis] < cut).toArray();
        int[] above = Arrays.stream(own).filter(f -> middles[f][axis] >= cut).toArray();
        List<Cluster> halves = List.of();
        if (own.length > Math.max(FUNCTIONS_IN_A_LEAF, FACES_IN_A_LEAF * order.length / elements.size())
                && below.length > 0) {
            System.arraycopy(below, 0, order, from, below.length);
            System.arraycopy(above, 0, order, from + below.length, above.length);
            halves = List.of(split(from, from + below.length), split(from + below.length, to));
        }
        Cluster cluster = new Cluster(
                from,
                to - from,
                halves,
                Arrays.stream(own)
                        .flatMap(function -> supports.get(function).stream().mapToInt(Integer::intValue))
                        .sorted()
                        .distinct()
                        .toArray());
        if (halves.isEmpty()) {
            leaves.add(cluster);
        }
        return cluster;
    }

    private static double[][] boxOf(Stream<double[]> points) {
        double[][] box = {new double[3], new double[3]};
        Arrays.fill(box[0], Double.POSITIVE_INFINITY);
        Arrays.fill(box[1], Double.NEGATIVE_INFINITY);
        points.forEach(point -> {
            Arrays.setAll(box[0], axis -> Math.min(box[0][axis], point[axis]));
            Arrays.setAll(box[1], axis -> Math.max(box[1][axis], point[axis]));
        });
        return box;
    }

    private void pair(Cluster one, Cluster other) {
        if (one.isFarFrom(other)) {
            far.add(new Cluster[] {one, other});
        } else if (one.halves.isEmpty() && other.halves.isEmpty()) {
            near.add(new Cluster[] {one, other});
        } else if (one.equals(other)) {
            pair(one.halves.get(0), one.halves.get(0));
            pair(one.halves.get(0), one.halves.get(1));
            pair(one.halves.get(1), one.halves.get(1));
        } else if (other.halves.isEmpty() || (!one.halves.isEmpty() && one.diameter() > other.diameter())) {
            one.halves.forEach(half -> pair(half, other));
        } else {
            other.halves.forEach(half -> pair(one, half));
        }
    }

    /** Some functions, with the elements that they live on and the box of those elements' points. */
    final class Cluster {
        final int from;
        final int size;
        final int[] support;

        private final List<Cluster> halves;
        private final double[][] box;
        /** Observers this far from the box are served by its elements' own points. */
        private final double margin;

        private Cluster(int from, int size, List<Cluster> halves, int[] support) {
            this.from = from;
            this.size = size;
            this.halves = halves;
            this.support = support;
            List<BoundaryElement> own =
                    Arrays.stream(support).mapToObj(elements::get).toList();
            box = boxOf(
                    halves.isEmpty()
                            ? own.stream()
                                    .flatMap(element -> IntStream.range(0, element.size)
                                            .map(q -> BoundaryElement.STRIDE * q)
                                            .mapToObj(at -> Arrays.copyOfRange(element.points, at, at + 3)))
                            : halves.stream().flatMap(half -> Arrays.stream(half.box)));
            margin = own.stream()
                    .mapToDouble(element -> element.reach - element.radius)
                    .max()
                    .orElseThrow();
        }

        double diameter() {
            return Vectors.distance(box[0], box[1]);
        }

        double gapTo(Cluster other) {
            return Vectors.norm(IntStream.range(0, 3)
                    .mapToDouble(i -> Math.max(0, Math.max(box[0][i] - other.box[1][i], other.box[0][i] - box[1][i])))
                    .toArray());
        }

        /** Images are farther still. */
        private boolean isFarFrom(Cluster other) {
            return gapTo(other)
                    > Math.max(SEPARATION * Math.min(diameter(), other.diameter()), Math.max(margin, other.margin));
        }
    }
}
