package dev.anechoic.elements.quadrature;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A beam along x that bends along z, with each cell one segment of differential quadrature (Liang and others, "A numerical
 * method for flexural vibration band gaps in a phononic crystal beam with locally resonant oscillators"). Its equation is
 * collocated at the inner points, and its end forces balance at the joints. The rows are combined so that loads enter as on
 * any element, which changes no solution. Its mass matrix is not symmetric.
 */
@Plugin(
        name = "quadrature_beam",
        summary = "An Euler-Bernoulli or Timoshenko beam by differential quadrature, one segment per cell.")
public record QuadratureBeam(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The area of the section.", unit = "m²", required = true)
        double area,

        @Option(value = "Its second moment of area.", unit = "m⁴", required = true)
        double secondMoment,

        @Option("The beam theory: euler_bernoulli or timoshenko.")
        Theory theory,

        @Option("Timoshenko's shear factor.") double shearFactor,

        @Option(value = "The shear modulus, if it is not the material's.", unit = "Pa") @Nullable
        Double shearModulus,

        @Option("The points in each segment; trust a third as many bands.")
        int points)
        implements Physics {
    private static final Field ROTATION = Motion.rotation(2);

    public QuadratureBeam {
        Require.positive("area", area);
        Require.positive("second_moment", secondMoment);
        Require.positive("shear_factor", shearFactor);
        Require.positive("shear_modulus", Objects.requireNonNullElse(shearModulus, 1.0));
        Require.between("points", points, 5, 24);
    }

    public QuadratureBeam() {
        this(Elastic.STEEL, 1, 1, Theory.EULER_BERNOULLI, 5.0 / 6, null, 15);
    }

    public static QuadratureBeam of(Elastic material, double area, double secondMoment) {
        return new QuadratureBeam(material, area, secondMoment, Theory.EULER_BERNOULLI, 5.0 / 6, null, 15);
    }

    public QuadratureBeam points(int count) {
        return Options.with(this, "points", count);
    }

    public QuadratureBeam timoshenko(double factor, double modulus) {
        return new QuadratureBeam(material, area, secondMoment, Theory.TIMOSHENKO, factor, modulus, points);
    }

    @Override
    public List<Field> fields(Ambient ambient) {
        return List.of(Motion.DEFLECTION, ROTATION);
    }

    @Override
    public List<Quantity> quantities(Ambient ambient) {
        return Motion.quantities(Motion.DEFLECTION, ROTATION);
    }

    @Override
    public void addTo(Region region, Assembly assembly) {
        Require.that(
                "physics",
                assembly.ambient().equals(new Ambient(1, false))
                        && region.elements().get(0).basis().isShared(),
                "can be 'quadrature_beam' only on a Lagrange mesh along x");
        Require.that(
                "material",
                material.properties().stream().allMatch(Property::isConstant),
                "must be constant in each region of 'quadrature_beam'");
        Arrays.stream(region.nodes())
                .forEach(node -> assembly.constraints().fix(assembly.unknowns().at(ROTATION, node, 0)));
        List<int[]> unknowns = new ArrayList<>();
        List<List<DenseMatrix>> matrices = new ArrayList<>();
        for (Element element : region.elements()) {
            int[] nodes = Arrays.stream(element.nodes())
                    .boxed()
                    .sorted(Comparator.comparingDouble(node -> assembly.space().nodePosition(node)[0]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            double[] places = Arrays.stream(nodes)
                    .mapToDouble(node -> assembly.space().nodePosition(node)[0]
                            - assembly.space().nodePosition(nodes[0])[0])
                    .toArray();
            ChebyshevCollocation grid = new ChebyshevCollocation(points, places[places.length - 1]);
            List<DenseMatrix> motion = motion(grid);
            int first = assembly.unknowns().extra(motion.get(0).columns() - 4);
            int[] own = IntStream.range(0, motion.get(0).columns())
                    .map(i -> i >= 4 ? first + i - 4 : unknown(assembly, nodes[i < 2 ? 0 : nodes.length - 1], i % 2))
                    .toArray();
            for (int node = 1; node < nodes.length - 1; node++) {
                for (int part = 0; part < 2; part++) {
                    DenseMatrix row = grid.interpolation(new double[] {places[node] / places[places.length - 1]}, 0)
                            .times(motion.get(part))
                            .times(part == 0 ? -1 : 1);
                    assembly.constraints()
                            .define(
                                    1,
                                    IntStream.concat(
                                                    IntStream.of(unknown(assembly, nodes[node], part)),
                                                    Arrays.stream(own))
                                            .toArray(),
                                    IntStream.rangeClosed(0, own.length)
                                            .mapToDouble(i -> i == 0 ? 1 : row.real(0, i - 1))
                                            .toArray());
                }
            }
            unknowns.add(own);
            matrices.add(matrices(grid, motion.get(0), motion.get(1)));
        }
        Blocks blocks = new Blocks(unknowns);
        assembly.add(
                Factor.STIFFNESS,
                false,
                blocks,
                (block, out) -> out.add(matrices.get(block).get(0)));
        assembly.add(
                Factor.INERTIA,
                false,
                blocks,
                (block, out) -> out.add(matrices.get(block).get(1)));
    }

    private static int unknown(Assembly assembly, int node, int part) {
        return assembly.unknowns().at(part == 0 ? Motion.DEFLECTION : ROTATION, node, part);
    }

    /** The deflection w and the slope φ at the points, from w and the rotation -φ at each end and then the inner unknowns. */
    private List<DenseMatrix> motion(ChebyshevCollocation grid) {
        boolean thin = theory == Theory.EULER_BERNOULLI;
        int size = thin ? points : 2 * points;
        DenseMatrix deflection = DenseMatrix.identity(size).block(0, 0, points, size);
        DenseMatrix slope =
                thin ? grid.derivative(1) : DenseMatrix.identity(size).block(points, 0, points, size);
        DenseMatrix unknowns = new DenseMatrix(size, size);
        for (int end = 0; end < 2; end++) {
            unknowns.setBlock(2 * end, 0, deflection.selectRows(end * (points - 1)));
            unknowns.setBlock(
                    2 * end + 1, 0, slope.selectRows(end * (points - 1)).times(-1));
        }
        unknowns.setBlock(4, 0, deflection.block(thin ? 2 : 1, 0, points - (thin ? 4 : 2), size));
        if (!thin) {
            unknowns.setBlock(points + 2, 0, slope.block(1, 0, points - 2, size));
        }
        DenseMatrix inverse = Lu.of(unknowns).inverse();
        return List.of(deflection.times(inverse), slope.times(inverse));
    }

    /** K and M, from the residuals -V' - ω²ρA w and -M' - V - ω²ρI φ, and from the shear V and the moment M at the ends. */
    private List<DenseMatrix> matrices(ChebyshevCollocation grid, DenseMatrix deflection, DenseMatrix slope) {
        double[] anywhere = new double[3];
        Complex youngs = material.youngsModulusAt(anywhere, Complex.ONE);
        Complex density = material.densityAt(anywhere, Complex.ONE);
        DenseMatrix derivative = grid.derivative(1);
        DenseMatrix curvature = derivative.times(slope);
        if (theory == Theory.EULER_BERNOULLI) {
            // The fourth derivative is its own interpolant, so its rows are those of the energy, which round far less.
            return List.of(
                    curvature.transposeTimes(grid.tested(0).times(curvature)).times(youngs.multiply(secondMoment)),
                    deflection.transposeTimes(grid.tested(2).times(deflection)).times(density.multiply(area)));
        }
        Complex modulus = shearModulus == null
                ? material.shearModulusAt(anywhere, Complex.ONE)
                : youngs.multiply(shearModulus / youngs.getReal());
        DenseMatrix moment = curvature.times(youngs.multiply(secondMoment));
        DenseMatrix shear = derivative.times(deflection).minus(slope).times(modulus.multiply(shearFactor * area));
        DenseMatrix tested = grid.tested(1);
        DenseMatrix balance = grid.ends().minus(tested.times(derivative));
        return List.of(
                deflection
                        .transposeTimes(balance.times(shear))
                        .plus(slope.transposeTimes(balance.times(moment).minus(tested.times(shear)))),
                deflection
                        .transposeTimes(tested.times(deflection))
                        .times(area)
                        .plus(slope.transposeTimes(tested.times(slope)).times(secondMoment))
                        .times(density));
    }

    /** Which strains of the beam store energy. */
    public enum Theory {
        /** Bending alone. */
        EULER_BERNOULLI,
        /** With shear and rotary inertia. */
        TIMOSHENKO
    }
}
