package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Dumont and de Oliveira's hybrid boundary element: the inside of one closed loop of lines as a symmetric K = Hᵀ F⁻¹ H, in
 * powers of ω². Its kernel is real, so it does not radiate.
 */
@Plugin(
        name = "hybrid",
        summary = "A plane elastic region, from one closed loop of lines: a boundary element as a series in frequency.")
public record Hybrid(
        @Option(value = "The solid, which is isotropic.", required = true)
        Elastic material,

        @Option("Whether it moves across its plane, or in it as a long solid or as a thin sheet.")
        Movement motion,

        @Option("The powers of ω² to keep.") int terms,

        @Option("Whether to stop at those powers. If not, the whole element is formed at each frequency.")
        boolean truncated,

        @Option(value = "The unit of length in the kernel's logarithm; by default a 36th of the perimeter.", unit = "m")
        @Nullable
        Double referenceLength)
        implements Physics {
    private static final int MOST_UNKNOWNS = 600;

    public Hybrid {
        Require.between("terms", terms, 1, 4);
        Require.positive("reference_length", Objects.requireNonNullElse(referenceLength, 1.0));
        Require.that(
                "material",
                material.properties().stream().allMatch(Property::isConstant),
                "must be constant in a boundary element");
    }

    public Hybrid() {
        this(Elastic.STEEL, Movement.ANTIPLANE, 2, true, null);
    }

    public static Hybrid of(Elastic material, Movement motion) {
        return new Hybrid(material, motion, 2, true, null);
    }

    public Hybrid terms(int powers) {
        return Options.with(this, "terms", powers);
    }

    public Hybrid motion(Movement given) {
        return Options.with(this, "motion", given);
    }

    public Hybrid truncated(boolean wanted) {
        return Options.with(this, "truncated", wanted);
    }

    public Hybrid referenceLength(double given) {
        return Options.with(this, "reference_length", given);
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(motion == Movement.ANTIPLANE ? Motion.DEFLECTION : Motion.displacement(2));
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Motion.quantities(fields(ambient).get(0));
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Require.that(
                "physics", assembly.ambient().equals(new Ambient(2, false)), "can be 'hybrid' only in a plane model");
        Field field = fields(assembly.ambient()).get(0);
        int[] nodes = loop(region, assembly.space());
        Require.that(
                "physics",
                nodes.length * field.components() <= MOST_UNKNOWNS,
                "can be 'hybrid' on at most " + MOST_UNKNOWNS + " unknowns, since its matrices are dense");
        List<double[]> points =
                Arrays.stream(nodes).mapToObj(assembly.space()::nodePosition).toList();
        double perimeter = IntStream.range(0, nodes.length)
                .mapToDouble(i -> Vectors.distance(points.get(i), points.get((i + 1) % nodes.length)))
                .sum();
        double unit = Objects.requireNonNullElse(referenceLength, perimeter / 36);
        HybridLoop loop = new HybridLoop(
                points.stream().map(point -> Vectors.times(1 / unit, point)).toList(), kernel());
        // F₀ is singular, but K is analytic in k², so Cauchy's formula gives its powers from a small circle.
        double radius = Math.pow(2 * unit / perimeter, 2);
        List<DenseMatrix> series = loop.taylor(radius, terms + 1);
        series.set(0, loop.withoutRigidMotion(series.get(0)));
        Complex modulus = material.shearModulusAt(new double[3], Complex.ZERO);
        Complex slowness =
                material.densityAt(new double[3], Complex.ZERO).divide(modulus).multiply(unit * unit);
        Blocks block = Blocks.of(assembly.unknowns().of(field, nodes));
        Complex factor = modulus;
        for (int power = 0; power <= terms; power++) {
            DenseMatrix matrix = series.get(power).hermitianPart().times(factor);
            assembly.add(Factor.timeDerivative(2 * power), true, block, (index, out) -> out.add(matrix));
            factor = factor.multiply(slowness.negate());
        }
        if (!truncated) {
            assembly.addVarying(true, block, omega -> (index, out) -> {
                Complex square = slowness.multiply(omega.square());
                if (square.norm() > 1e-4 * radius) {
                    out.add(remainder(loop, series, square).times(modulus));
                }
            });
        }
    }

    private static DenseMatrix remainder(HybridLoop loop, List<DenseMatrix> series, Complex square) {
        DenseMatrix rest = loop.stiffness(square);
        for (int power = 0; power < series.size(); power++) {
            rest.add(power == 0 ? Complex.MINUS_ONE : square.pow(power).negate(), series.get(power));
        }
        return rest.plus(rest.transpose()).times(0.5);
    }

    private HybridKernel kernel() {
        double poisson = material.poissonRatioAt(new double[3], Complex.ZERO).getReal();
        return switch (motion) {
            case ANTIPLANE -> new HybridKernel(1, 1);
            case PLANE_STRAIN -> new HybridKernel(2, (1 - 2 * poisson) / (2 - 2 * poisson));
            case PLANE_STRESS -> new HybridKernel(2, (1 - poisson) / 2);
        };
    }

    /** The region's nodes, anticlockwise. */
    private static int[] loop(Region region, Space space) {
        Map<Integer, List<Integer>> neighbours = new HashMap<>();
        for (int cell : region.cells()) {
            int[] along = MemberAxis.of(space, cell).nodesAlong(space, cell);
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

    /** The ways that the region may move. */
    public enum Movement {
        ANTIPLANE,
        PLANE_STRAIN,
        PLANE_STRESS
    }
}
