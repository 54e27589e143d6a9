package dev.anechoic.elements.internal.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Boundary integrals over the sides of one reference cell, against solid angles and Green's identity. */
class KernelTest {
    private static final Complex K = new Complex(1.5, 0.3);

    private static Space cell(Shape shape, int order) {
        MeshBuilder builder = Mesh.builder("cell");
        int[] nodes = IntStream.range(0, shape.vertexCount())
                .mapToObj(shape::vertex)
                .mapToInt(x -> builder.addNode(x[0], x[1], x[2]))
                .toArray();
        builder.addToGroup("all", builder.addCell(CellType.of(shape, 1), nodes));
        return new LagrangeSpace(builder.build(), order, false);
    }

    private static List<SurfacePanel> sides(Space space, Function<Element, SurfacePanel> kind) {
        return IntStream.range(0, space.element(0).shape().sideCount())
                .mapToObj(side -> kind.apply(space.face(new Side(0, side)).trace()))
                .toList();
    }

    /** -∫ ∂G/∂n at k = 0: the share of all directions in which the cell is seen. */
    private static double solidAngle(Space space, Function<Element, SurfacePanel> kind, double... observer) {
        double[][] layers = Kernel.near(space.ambient(), Complex.ZERO, Vectors.of(observer))
                .layers(sides(space, kind), space.nodeCount());
        return -Arrays.stream(layers[2]).sum();
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void theSolidAngleJumpsAcrossASide(Shape shape) {
        Space space = cell(shape, 3);
        double z = shape.dimension() == 3 ? 0.21 : 0;
        assertThat(solidAngle(space, SurfacePanel::nearlySingular, 0.01, 0.37, z))
                .isCloseTo(1, within(1e-5));
        assertThat(solidAngle(space, SurfacePanel::nearlySingular, -0.01, 0.37, z))
                .isCloseTo(0, within(1e-5));
    }

    @Test
    void aCubeFillsAHalfAQuarterAndAnEighth() {
        Space cube = cell(Shape.HEXAHEDRON, 2);
        assertThat(solidAngle(cube, SurfacePanel::weaklySingular, 0, 0.4, 0.3)).isCloseTo(0.5, within(1e-4));
        assertThat(solidAngle(cube, SurfacePanel::weaklySingular, 0, 0, 0.3)).isCloseTo(0.25, within(1e-4));
        assertThat(solidAngle(cube, SurfacePanel::weaklySingular, 0, 0, 0)).isCloseTo(0.125, within(1e-4));
    }

    /** From a corner of the unit square, ∫ 1/r = 2 ln(1 + √2). */
    @Test
    void theSingleLayerOfASquareIsFiniteAtItsCorner() {
        Space cube = cell(Shape.HEXAHEDRON, 2);
        List<SurfacePanel> bottom = sides(cube, SurfacePanel::weaklySingular).stream()
                .filter(panel -> panel.face().at(Vectors.of(0.5, 0.5)).normal()[2] < -0.5)
                .toList();
        double[][] layers =
                Kernel.near(cube.ambient(), Complex.ZERO, new double[3]).layers(bottom, cube.nodeCount());
        assertThat(4 * Math.PI * Arrays.stream(layers[0]).sum())
                .isCloseTo(2 * Math.log(1 + Math.sqrt(2)), within(1e-3));
    }

    /** For a plane wave u, ∫ G ∂u/∂n - u ∂G/∂n is u inside the cell, half of it on a side, and zero outside. */
    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON"})
    void theLayersSatisfyGreensIdentity(Shape shape) {
        Space space = cell(shape, 6);
        double[] direction = Vectors.unit(Vectors.of(1, 2, -2));
        Function<double[], Complex> wave =
                x -> K.multiplyPlusI().multiply(Vectors.dot(direction, x)).exp();
        for (double x : new double[] {0.1, 0, -0.1}) {
            double[] observer = {x, 0.3, 0.2};
            Complex sum = Complex.ZERO;
            for (SurfacePanel side : sides(space, SurfacePanel::weaklySingular)) {
                double[][] layers = Kernel.near(space.ambient(), K, observer).layers(List.of(side), space.nodeCount());
                Complex slope = K.multiplyPlusI()
                        .multiply(Vectors.dot(
                                direction, side.face().at(Vectors.of(0.2, 0.2)).normal()));
                for (int node : side.face().nodes()) {
                    Complex weight = new Complex(layers[0][node], layers[1][node])
                            .multiply(slope)
                            .subtract(new Complex(layers[2][node], layers[3][node]));
                    sum = sum.add(weight.multiply(wave.apply(space.nodePosition(node))));
                }
            }
            Near.absolute(sum, wave.apply(observer).multiply((1 + Math.signum(x)) / 2), 2e-4);
        }
    }

    /** With u = 1 and no slope, the far kernel's integral is -k² ∫ exp(-ikx) over the cube. */
    @Test
    void theFarKernelObeysTheDivergenceTheorem() {
        Space cube = cell(Shape.HEXAHEDRON, 5);
        Complex sum = Complex.ZERO;
        for (SurfacePanel side : sides(cube, SurfacePanel::nearlySingular)) {
            double[] one = new double[2 * side.size()];
            Arrays.setAll(one, i -> 1 - i % 2);
            sum = sum.add(Kernel.far(cube.ambient(), K, Vectors.of(1)).integrate(side, one, new double[one.length]));
        }
        Near.relative(sum, K.multiplyMinusI().multiply(K.multiplyMinusI().exp().subtract(1)), 1e-12);
    }
}
