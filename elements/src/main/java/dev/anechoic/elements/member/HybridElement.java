package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.Axis;
import dev.anechoic.elements.internal.member.Polynomials;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Dumont and de Oliveira's hybrid boundary element for antiplane shear: the inside of one closed loop of lines as a
 * symmetric K = Hᵀ F⁻¹ H, in powers of ω². Its kernel is real, so it does not radiate.
 */
@Plugin(
        name = "hybrid",
        summary =
                "A plane region in antiplane shear, from one closed loop of lines: a boundary element as a series in frequency.")
public record HybridElement(
        @Option(value = "The solid.", required = true) Elastic material,
        @Option("The powers of ω² to keep.") int terms,

        @Option(value = "The unit of length in the kernel's logarithm; by default a 36th of the perimeter.", unit = "m")
        @Nullable
        Double referenceLength)
        implements Physics {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 24);

    public HybridElement {
        Require.between("terms", terms, 1, 4);
        Require.positive("reference_length", Objects.requireNonNullElse(referenceLength, 1.0));
        Require.that(
                "material",
                material.properties().stream().allMatch(Property::isConstant),
                "must be constant in a boundary element");
    }

    public HybridElement() {
        this(Elastic.STEEL, 2, null);
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(Motion.DEFLECTION);
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Motion.quantities(Motion.DEFLECTION);
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Require.that(
                "physics", assembly.ambient().equals(new Ambient(2, false)), "can be 'hybrid' only in a plane model");
        int[] nodes = loop(region, assembly.space());
        int n = nodes.length;
        Require.that("physics", n <= 600, "can be 'hybrid' on at most 600 nodes, since its matrices are dense");
        double perimeter = IntStream.range(0, n)
                .mapToDouble(i -> Vectors.distance(
                        assembly.space().nodePosition(nodes[i]),
                        assembly.space().nodePosition(nodes[(i + 1) % n])))
                .sum();
        double unit = Objects.requireNonNullElse(referenceLength, perimeter / 36);
        double[][] points = Arrays.stream(nodes)
                .mapToObj(node -> Vectors.times(1 / unit, assembly.space().nodePosition(node)))
                .toArray(double[][]::new);
        List<DenseMatrix> series = series(points, Math.pow(2 * unit / perimeter, 2));
        Complex modulus = material.shearModulusAt(new double[3], Complex.ZERO);
        Complex slowness =
                material.densityAt(new double[3], Complex.ZERO).divide(modulus).multiply(-unit * unit);
        Blocks block = Blocks.of(assembly.unknowns().of(Motion.DEFLECTION, nodes));
        IntStream.rangeClosed(0, terms)
                .forEach(power -> assembly.add(
                        Factor.timeDerivative(2 * power),
                        true,
                        block,
                        (index, out) -> out.add(series.get(power)
                                .hermitianPart()
                                .times(Stream.generate(() -> slowness)
                                        .limit(power)
                                        .reduce(modulus, Complex::multiply)))));
    }

    /** The powers of k² in K. F₀ is singular, but K is analytic, so Cauchy's formula gives them from a small circle. */
    private List<DenseMatrix> series(double[][] points, double radius) {
        int n = points.length;
        List<DenseMatrix> values = new ArrayList<>();
        List<DenseMatrix> fluxes = new ArrayList<>();
        DenseMatrix shapes = new DenseMatrix(n * RULE.size(), n);
        for (int power = 0; power <= terms + 2; power++) {
            values.add(new DenseMatrix(n * RULE.size(), n));
            fluxes.add(new DenseMatrix(n * RULE.size(), n));
        }
        IntStream.range(0, n).forEach(side -> sample(points, side, values, fluxes, shapes));
        List<DenseMatrix> work = new ArrayList<>(
                fluxes.stream().map(flux -> flux.transposeTimes(shapes)).toList());
        DenseMatrix sums = work.get(0).times(DenseMatrix.of(n, 1, (i, j) -> Complex.ONE));
        IntStream.range(0, n).forEach(i -> work.get(0).add(i, i, sums.get(i, 0).negate()));
        List<DenseMatrix> flexibility = IntStream.rangeClosed(0, terms + 2)
                .mapToObj(power -> IntStream.rangeClosed(0, power)
                        .mapToObj(a -> values.get(a).transposeTimes(fluxes.get(power - a)))
                        .reduce(
                                DenseMatrix.of(
                                        n,
                                        n,
                                        (i, j) -> new Complex(
                                                i == j
                                                        ? 0
                                                        : -sums.real(j, 0)
                                                                * kernel(power, Vectors.distance(points[i], points[j]))[
                                                                        0])),
                                DenseMatrix::plus)
                        .hermitianPart())
                .toList();
        // The diagonal of F₀ is infinite as an integral. It follows from F₀ V = 0, where H₀ᵀ V = 0.
        DenseMatrix idle = Svd.of(work.get(0)).left().column(n - 1);
        DenseMatrix excess = flexibility.get(0).times(idle);
        IntStream.range(0, n).forEach(i -> flexibility.get(0).add(i, i, -excess.real(i, 0) / idle.real(i, 0), 0));
        List<DenseMatrix> series = new ArrayList<>(Polynomials.taylor(
                square -> sum(work, square)
                        .transposeTimes(
                                Lu.ofNearlySingular(sum(flexibility, square)).solve(sum(work, square))),
                radius,
                terms + 1));
        DenseMatrix centring = DenseMatrix.of(n, n, (i, j) -> new Complex((i == j ? 1 : 0) - 1.0 / n));
        series.set(0, centring.times(series.get(0)).times(centring));
        return series;
    }

    /** Gauss points crowded towards both ends of a side, where the kernels are singular. */
    private static void sample(
            double[][] points, int side, List<DenseMatrix> values, List<DenseMatrix> fluxes, DenseMatrix shapes) {
        int next = (side + 1) % points.length;
        double[] span = Vectors.minus(points[next], points[side]);
        for (int q = 0; q < RULE.size(); q++) {
            double t = RULE.point(q)[0];
            double both = Math.pow(t, 3) + Math.pow(1 - t, 3);
            double share = Math.pow(t, 3) / both;
            double weight = RULE.weight(q) * 3 * Math.pow(t * (1 - t) / both, 2);
            int row = side * RULE.size() + q;
            shapes.set(row, side, 1 - share, 0);
            shapes.set(row, next, share, 0);
            for (int node = 0; node < points.length; node++) {
                double[] offset = Vectors.minus(points[side], points[node]);
                double distance = Vectors.norm(Vectors.plus(offset, share, span));
                double outward = node == side || node == next ? 0 : Vectors.cross(offset, span)[2] / distance;
                for (int power = 0; power < values.size(); power++) {
                    double[] kernel = kernel(power, distance);
                    values.get(power).set(row, node, kernel[0], 0);
                    fluxes.get(power).set(row, node, weight * kernel[1] * outward, 0);
                }
            }
        }
    }

    /** A term of the real fundamental solution, -(-r²/4)ʲ (ln r - Hⱼ) / (2π j!²), and its derivative in r. */
    private static double[] kernel(int power, double r) {
        double factor = -1 / (2 * Math.PI);
        double log = Math.log(r);
        for (int j = 1; j <= power; j++) {
            factor *= -r * r / (4 * j * j);
            log -= 1.0 / j;
        }
        return new double[] {factor * log, factor * (2 * power * log + 1) / r};
    }

    private static DenseMatrix sum(List<DenseMatrix> series, Complex at) {
        DenseMatrix sum = series.get(series.size() - 1);
        for (int power = series.size() - 2; power >= 0; power--) {
            sum = sum.times(at).plus(series.get(power));
        }
        return sum;
    }

    /** The region's nodes, anticlockwise. */
    private static int[] loop(Region region, Space space) {
        Map<Integer, List<Integer>> neighbours = new HashMap<>();
        for (int cell : region.cells()) {
            int[] along = Axis.of(space, cell).nodesAlong(space, cell);
            for (int i = 1; i < along.length; i++) {
                neighbours
                        .computeIfAbsent(along[i], unused -> new ArrayList<>())
                        .add(along[i - 1]);
                neighbours
                        .computeIfAbsent(along[i - 1], unused -> new ArrayList<>())
                        .add(along[i]);
            }
        }
        int[] nodes = new int[neighbours.size()];
        nodes[0] = region.nodes()[0];
        for (int i = 1; i < nodes.length; i++) {
            List<Integer> beside = neighbours.getOrDefault(nodes[i - 1], List.of());
            nodes[i] = i > 1 && beside.get(0) == nodes[i - 2] ? beside.get(beside.size() - 1) : beside.get(0);
        }
        Require.that(
                "physics",
                neighbours.values().stream().allMatch(beside -> beside.size() == 2)
                        && Arrays.stream(nodes).distinct().count() == nodes.length,
                "can be 'hybrid' only on one closed loop of lines");
        double area = IntStream.range(0, nodes.length)
                .mapToDouble(i -> Vectors.cross(
                        space.nodePosition(nodes[i]), space.nodePosition(nodes[(i + 1) % nodes.length]))[2])
                .sum();
        return area > 0
                ? nodes
                : IntStream.range(0, nodes.length)
                        .map(i -> nodes[nodes.length - 1 - i])
                        .toArray();
    }
}
