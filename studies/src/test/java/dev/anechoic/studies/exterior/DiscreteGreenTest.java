package dev.anechoic.studies.exterior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.green.DiscreteGreen;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.solid.Antiplane;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.Orthotropic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Force;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.green.GreenFunction;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import dev.anechoic.tests.support.Near;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Boroomand and Mossaiby's lattices. Their time factor is the opposite of ours, so each value is conjugated. */
class DiscreteGreenTest {
    private static final double HERTZ = Math.sqrt(3) / (2 * Math.PI);
    private static final Acoustic UNIT = Acoustic.of(Fluid.of(1, 1));

    private static Model cell(Physics physics) {
        return Model.on(Rectangle.of(0.25, 0.25)
                        .divisions(1, 1)
                        .cells(Shape.QUADRILATERAL)
                        .mesh())
                .order(1)
                .region("all", physics);
    }

    /** Each row holds m, n and the value; the tolerance is relative to the first. */
    private static void assertValues(GreenFunction.Values values, double norm, double[]... rows) {
        for (double[] row : rows) {
            Near.absolute(
                    values.at((int) row[0], (int) row[1], 0, 0),
                    row[2],
                    -row[3],
                    1e-5 * Math.hypot(rows[0][2], rows[0][3]));
        }
        if (norm > 0) {
            assertThat(Math.sqrt(IntStream.range(0, 441)
                            .mapToDouble(i ->
                                    Math.pow(values.at(i % 21, i / 21, 0, 0).norm(), 2))
                            .sum()))
                    .isCloseTo(norm, within(1e-5));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aScalarLattice(GreenFunction.Method method) {
        assertValues(
                GreenFunction.at(HERTZ).method(method).solve(cell(UNIT)).get(0),
                1.964318,
                new double[] {0, 0, 0.499716, -0.251972},
                new double[] {4, 0, -0.116698, -0.096991},
                new double[] {4, 4, -0.126659, 0.003732},
                new double[] {10, 10, 0.067494, -0.044189},
                new double[] {20, 0, -0.068924, -0.004006});
    }

    @ParameterizedTest
    @EnumSource
    void aCrissCrossLattice(GreenFunction.Method method) {
        MeshBuilder builder = Mesh.builder("criss-cross");
        for (double[] node : new double[][] {{0, 0}, {0.25, 0}, {0.25, 0.25}, {0, 0.25}, {0.125, 0.125}}) {
            builder.addNode(node[0], node[1], 0);
        }
        IntStream.range(0, 4).forEach(i -> builder.addCell(CellType.of(Shape.TRIANGLE, 1), i, (i + 1) % 4, 4));
        assertValues(
                GreenFunction.at(HERTZ)
                        .method(method)
                        .solve(Model.on(builder.build()).order(1).region("all", UNIT))
                        .get(0),
                1.948691,
                new double[] {0, 0, 0.465576, -0.250985},
                new double[] {10, 10, 0.067232, -0.044502});
    }

    @ParameterizedTest
    @EnumSource
    void anOrthotropicLattice(GreenFunction.Method method) {
        Elastic material =
                Elastic.of(1, new Orthotropic(new double[] {1, 1, 1}, new double[] {4, 1, 1}, new double[3]));
        assertValues(
                GreenFunction.at(HERTZ)
                        .method(method)
                        .solve(cell(Antiplane.of(material)))
                        .get(0),
                1.134039,
                new double[] {0, 0, 0.267962, -0.125615},
                new double[] {10, 0, 0.016537, 0.045788},
                new double[] {0, 10, -0.065306, -0.016660});
    }

    @Test
    void aLossyCheckerboardHasNoMirrorLines() {
        double[] lines = Grids.even(0, 0.5, 2);
        BiFunction<Double, Double, Physics> medium = (k, rho) ->
                Antiplane.of(Elastic.of(Property.of(new Complex(rho, 0.1 * rho)), Property.of(2 * k), Property.of(0)));
        Model board = Model.on(
                        Grids.of(lines, lines, (x, y) -> (x < 0.25) == (y < 0.25) ? "even" : "odd", (x, y) -> ""))
                .order(1)
                .region("even", medium.apply(1.0, 1.0))
                .region("odd", medium.apply(4.0, 2.0));
        assertValues(
                GreenFunction.at(HERTZ).window(5).solve(board).get(0),
                0,
                new double[] {0, 0, 0.221426, -0.098097},
                new double[] {5, 0, -0.022262, 0.030198},
                new double[] {5, 5, 0.021040, 0.020901},
                new double[] {5, -5, 0.019077, 0.020296});
        assertThatThrownBy(() -> GreenFunction.at(HERTZ)
                        .method(GreenFunction.Method.QUADRANT)
                        .solve(board))
                .hasMessageContaining("mirror image");
    }

    @ParameterizedTest
    @EnumSource
    void anElasticLattice(GreenFunction.Method method) {
        GreenFunction.Values values = GreenFunction.at(Math.sqrt(1000) / (2 * Math.PI))
                .method(method)
                .solve(cell(PlaneStrain.of(Elastic.of(1, 1000, 0.3))))
                .get(0);
        assertValues(
                values,
                0,
                new double[] {0, 0, 8.15279e-4, -4.17594e-4},
                new double[] {4, 0, -0.50891e-4, -2.99984e-4},
                new double[] {0, 20, -1.73797e-4, -0.83911e-4});
        Near.absolute(values.at(10, 10, 1, 0), -1.11411e-4, -0.97797e-4, 9e-9);
        assertThat(1e4
                        * Math.sqrt(IntStream.range(0, 882)
                                .mapToDouble(i -> Math.pow(
                                        values.at(i % 21, i / 21 % 21, i / 441, 0)
                                                .norm(),
                                        2))
                                .sum()))
                .isCloseTo(38.6797, within(1e-3));
    }

    private static HarmonicResult box(int cells, double omegaSquared, double density) {
        Mesh mesh = Grids.square(
                cells / 8.0, cells, (x, y) -> x > 0.25 && x < 1.25 && Math.abs(y) < 0.5 ? "patch" : "rest");
        return Harmonic.at(Math.sqrt(omegaSquared) / (2 * Math.PI))
                .errorEstimate(false)
                .solve(Model.on(mesh)
                        .order(1)
                        .region("rest", UNIT)
                        .region("patch", Acoustic.of(Fluid.of(1, 1 / Math.sqrt(density))))
                        .exterior("outer", DiscreteGreen.defaults())
                        .source(Monopole.at(0, 0)));
    }

    @Test
    void anEmptyBoxIsTheInfiniteLatticeEvenWhereItWouldResonate() {
        Near.absolute(box(12, 3, 1).probe("pressure", 1, 1), -0.126659, -0.003732, 5e-6);
        Near.absolute(box(12, 2.20580072991389, 1).probe("pressure", 0, 0), 0.523454, 0.251447, 5e-6);
    }

    @Test
    void aScatterersFieldDoesNotDependOnTheBox() {
        HarmonicResult small = box(12, 3, 3);
        Near.absolute(small.probe("pressure", 0, 0), 0.513764, 0.217578, 5e-6);
        Near.absolute(small.probe("pressure", 1.5, 0), -0.082234, -0.175508, 5e-6);
        Near.absolute(small.probe("pressure", -1, 1), -0.114091, 0.025094, 5e-6);
        Near.absolute(box(20, 3, 3).probe("pressure", -1, 1), small.probe("pressure", -1, 1), 1e-8);
    }

    @Test
    void aStaircaseRoundASolidOfTrianglesIsExactInAHigherBand() {
        Function<Mesh, Complex> response = mesh -> Harmonic.at(1.6)
                .errorEstimate(false)
                .solve(Model.on(mesh)
                        .order(2)
                        .region("all", PlaneStrain.of(Elastic.of(1, 1, 0.3)))
                        .exterior("outer", DiscreteGreen.defaults())
                        .source(Force.at(0, 0).value(1, 0.4)))
                .probe("uy", -0.25, 0.25);
        Function<Integer, Mesh> triangles = half -> Rectangle.between(
                        new double[] {-half / 4.0, -half / 4.0}, new double[] {half / 4.0, half / 4.0})
                .divisions(2 * half, 2 * half)
                .cells(Shape.TRIANGLE)
                .mesh();
        Near.relative(response.apply(triangles.apply(2)), response.apply(triangles.apply(4)), 1e-6);
        double[] lines = Grids.even(-1, 1, 8);
        Mesh notched = Grids.of(
                lines,
                lines,
                (x, y) -> x > 0.5 && y > 0.25 ? "" : "solid",
                (x, y) -> x > 0.5 && y > 0.25
                        ? ""
                        : Math.max(Math.abs(x), Math.abs(y)) == 1 || (x >= 0.5 && y >= 0.25) ? "outer" : "");
        Near.relative(response.apply(notched), response.apply(Grids.square(0.5, 4, (x, y) -> "solid")), 1e-6);
    }
}
