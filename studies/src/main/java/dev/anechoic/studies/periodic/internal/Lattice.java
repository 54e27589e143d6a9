package dev.anechoic.studies.periodic.internal;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** One to three lattice vectors, with their reciprocals and the named points of their Brillouin zone. */
public final class Lattice {
    private static final double SAME = 1e-3;

    private final List<double[]> vectors;
    private final List<double[]> reciprocals = new ArrayList<>();

    public Lattice(List<double[]> given) {
        Require.that("lattice", !given.isEmpty() && given.size() <= 3, "needs one, two or three vectors");
        vectors =
                given.stream().map(vector -> Vectors.checked("lattice", vector)).toList();
        DenseMatrix gram = DenseMatrix.of(
                dimension(), dimension(), (i, j) -> new Complex(Vectors.dot(vectors.get(i), vectors.get(j))));
        Require.that("lattice", Svd.of(gram).rank(1e-12) == dimension(), "needs vectors that are independent");
        DenseMatrix inverse = Lu.of(gram).inverse();
        for (int i = 0; i < dimension(); i++) {
            int row = i;
            reciprocals.add(combine(
                    vectors,
                    IntStream.range(0, dimension())
                            .mapToDouble(j -> 2 * Math.PI * inverse.real(row, j))
                            .toArray()));
        }
    }

    public List<double[]> vectors() {
        return vectors;
    }

    public int dimension() {
        return vectors.size();
    }

    /** Σ weight × lattice vector. */
    public double[] translation(double... weights) {
        return combine(vectors, weights);
    }

    /** The wavevector of some fractions of the reciprocal vectors. */
    public double[] wavevector(double... fractions) {
        return combine(reciprocals, fractions);
    }

    public double shortest() {
        return vectors.stream().mapToDouble(Vectors::norm).min().orElseThrow();
    }

    /** The steps to the neighbouring cells, one of each opposite pair, the lattice's own vectors first. */
    public List<int[]> neighbours() {
        return steps(1).filter(step -> Arrays.stream(step)
                                .filter(part -> part != 0)
                                .findFirst()
                                .orElse(0)
                        > 0)
                .sorted(Comparator.comparingInt(
                        step -> Arrays.stream(step).map(Math::abs).sum()))
                .toList();
    }

    /** The vectors of those steps. */
    public List<double[]> neighbourVectors() {
        return neighbours().stream()
                .map(step -> translation(Arrays.stream(step).asDoubleStream().toArray()))
                .toList();
    }

    /** The named points, as fractions, in the order of the usual path. Γ is {@code G}. */
    public Map<String, double[]> points() {
        List<double[]> stars = steps(2).map(
                        step -> Arrays.stream(step).asDoubleStream().toArray())
                .filter(step -> length(step) > 0)
                .sorted(Comparator.<double[]>comparingLong(step -> Math.round(length(step) * shortest() / SAME))
                        .thenComparingDouble(
                                step -> Arrays.stream(step).map(Math::abs).sum()
                                        - 0.1 * Arrays.stream(step).sum()
                                        - 0.01 * step[0]))
                .toList();
        List<double[]> nearest = stars.stream()
                .filter(star -> length(star) < length(stars.get(0)) * (1 + SAME))
                .toList();
        Map<String, double[]> points = new LinkedHashMap<>(Map.of("G", new double[dimension()]));
        BiConsumer<String, double[]> name =
                (label, fractions) -> points.put(label, Arrays.copyOf(fractions, dimension()));
        if (dimension() == 2 && nearest.size() == 6) {
            double[] next = nearest.stream()
                    .filter(star -> Math.abs(cosine(star, nearest.get(0)) - 0.5) < SAME)
                    .findFirst()
                    .orElseThrow();
            name.accept("M", combine(List.of(Vectors.of(nearest.get(0))), 0.5));
            name.accept("K", combine(List.of(Vectors.of(nearest.get(0)), Vectors.of(next)), 1.0 / 3, 1.0 / 3));
        } else if (dimension() == 3
                && (nearest.size() == 8 || nearest.size() == 12)
                && cubeAxes(stars, nearest).size() == 3) {
            Map<String, double[]> cubic = new LinkedHashMap<>();
            List<String> labels = nearest.size() == 8 ? List.of("X", "W", "K", "L", "U") : List.of("H", "N", "P");
            double[][] eighths = nearest.size() == 8
                    ? new double[][] {{4, 0, 0}, {4, 2, 0}, {3, 3, 0}, {2, 2, 2}, {4, 1, 1}}
                    : new double[][] {{4, 0, 0}, {2, 2, 0}, {2, 2, 2}};
            IntStream.range(0, labels.size())
                    .forEach(i -> cubic.put(
                            labels.get(i), combine(cubeAxes(stars, nearest), Vectors.times(0.125, eighths[i]))));
            cubic.forEach(name);
        } else {
            List<String> labels = List.of("X", "M", "Y", "S", "R", "Z");
            double[][] halves = {{1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1, 1, 0}, {1, 1, 1}, {0, 0, 1}};
            IntStream.range(0, new int[] {1, 4, 6}[dimension() - 1])
                    .forEach(i -> name.accept(labels.get(i), Vectors.times(0.5, halves[i])));
        }
        return points;
    }

    /** The usual path round the irreducible zone. */
    public List<String> path() {
        Set<String> names = points().keySet();
        boolean regular = vectors.stream()
                .allMatch(one -> vectors.stream()
                        .allMatch(other -> Arrays.equals(one, other)
                                || (Math.abs(Vectors.norm(one) / Vectors.norm(other) - 1) < SAME
                                        && Math.abs(Vectors.dot(one, other)) < SAME * Vectors.dot(one, one))));
        String path = dimension() == 1
                ? "GX"
                : names.contains("W")
                        ? "GXWKGLUX"
                        : names.contains("H")
                                ? "GHNGPH"
                                : names.contains("K")
                                        ? "GMKG"
                                        : dimension() == 2
                                                ? (regular ? "GXMG" : "GXMYG")
                                                : regular ? "GXMGRX" : "GXMYGZR";
        return path.chars().mapToObj(Character::toString).toList();
    }

    /** Three of the second nearest reciprocal points at right angles, which a centred cubic lattice has. */
    private List<double[]> cubeAxes(List<double[]> stars, List<double[]> nearest) {
        List<double[]> axes = new ArrayList<>();
        double expected = length(nearest.get(0)) * Math.sqrt(nearest.size() == 8 ? 4.0 / 3 : 2);
        for (double[] star : stars) {
            if (Math.abs(length(star) / expected - 1) < SAME
                    && axes.stream().allMatch(axis -> Math.abs(cosine(axis, star)) < SAME)) {
                axes.add(star);
            }
        }
        return axes;
    }

    private Stream<int[]> steps(int most) {
        int base = 2 * most + 1;
        return IntStream.range(0, (int) Math.pow(base, dimension()))
                .mapToObj(code -> IntStream.range(0, dimension())
                        .map(axis -> code / (int) Math.pow(base, axis) % base - most)
                        .toArray());
    }

    private double length(double[] fractions) {
        return Vectors.norm(wavevector(fractions));
    }

    private double cosine(double[] first, double[] second) {
        return Vectors.dot(wavevector(first), wavevector(second)) / (length(first) * length(second));
    }

    private static double[] combine(List<double[]> basis, double... weights) {
        double[] sum = new double[3];
        for (int i = 0; i < basis.size(); i++) {
            sum = Vectors.plus(sum, weights[i], basis.get(i));
        }
        return sum;
    }
}
