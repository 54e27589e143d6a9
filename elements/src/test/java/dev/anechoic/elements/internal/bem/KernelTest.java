package dev.anechoic.elements.internal.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.lagrange.LagrangeSpace;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.tests.support.Near;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Boundary integrals over the sides of one reference cell, against solid angles and the divergence theorem. */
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

    private static List<SurfacePanel> sides(Space space) {
        return IntStream.range(0, space.element(0).shape().sideCount())
                .mapToObj(side -> SurfacePanel.nearlySingular(
                        space.face(new Side(0, side)).trace()))
                .toList();
    }

    /** -∫ ∂G/∂n at k = 0: the share of all directions in which the cell is seen. */
    private static double solidAngle(Space space, double... observer) {
        Kernel kernel = Kernel.near(space.ambient(), Complex.ZERO, Vectors.of(observer));
        double[] sum = {0};
        sides(space)
                .forEach(side -> side.visitClearOf(kernel.focus(), panel -> {
                    double[] one = new double[2 * panel.size()];
                    Arrays.setAll(one, i -> 1 - i % 2);
                    sum[0] -=
                            kernel.integrate(panel, one, new double[one.length]).getReal();
                }));
        return sum[0];
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void theSolidAngleJumpsAcrossASide(Shape shape) {
        Space space = cell(shape, 3);
        double z = shape.dimension() == 3 ? 0.21 : 0;
        assertThat(solidAngle(space, 0.01, 0.37, z)).isCloseTo(1, within(1e-5));
        assertThat(solidAngle(space, -0.01, 0.37, z)).isCloseTo(0, within(1e-5));
    }

    /** With u = 1 and no slope, the far kernel's integral is -k² ∫ exp(-ikx) over the cube. */
    @Test
    void theFarKernelObeysTheDivergenceTheorem() {
        Space cube = cell(Shape.HEXAHEDRON, 5);
        Complex sum = Complex.ZERO;
        for (SurfacePanel side : sides(cube)) {
            double[] one = new double[2 * side.size()];
            Arrays.setAll(one, i -> 1 - i % 2);
            sum = sum.add(Kernel.far(cube.ambient(), K, Vectors.of(1)).integrate(side, one, new double[one.length]));
        }
        Near.relative(sum, K.multiplyMinusI().multiply(K.multiplyMinusI().exp().subtract(1)), 1e-12);
    }
}
