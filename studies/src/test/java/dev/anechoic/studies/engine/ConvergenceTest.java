package dev.anechoic.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Disk;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Lagrange elements reproduce polynomials and converge at their rate, on every cell and however it is numbered. */
class ConvergenceTest {
    private static final double K = 1.5;
    private static final double[] HEADING = Vectors.unit(Vectors.of(1, 0.7, 0.4));

    @ParameterizedTest
    @CsvSource({
        "LINE,1,8",
        "LINE,4,3",
        "LINE,6,1",
        "TRIANGLE,1,12",
        "TRIANGLE,2,6",
        "TRIANGLE,3,4",
        "TRIANGLE,5,2",
        "QUADRILATERAL,1,12",
        "QUADRILATERAL,2,6",
        "QUADRILATERAL,5,2",
        "TETRAHEDRON,1,8",
        "TETRAHEDRON,2,3",
        "TETRAHEDRON,4,2",
        "HEXAHEDRON,1,6",
        "HEXAHEDRON,3,2",
        "PRISM,1,6",
        "PRISM,3,2",
        "PYRAMID,1,6",
        "PYRAMID,2,3"
    })
    void theErrorFallsAsTheOrderPlusOne(Shape shape, int order, int divisions) {
        Function<double[], Complex> wave = wave(shape, K);
        double coarse = error(shuffled(unitMesh(shape, divisions)), order, K, wave);
        double fine = error(shuffled(unitMesh(shape, 2 * divisions)), order, K, wave);
        assertThat(Math.log(coarse / fine) / Math.log(2)).isCloseTo(order + 1, within(0.15));
    }

    @ParameterizedTest
    @EnumSource(
            value = Shape.class,
            names = {"POINT", "PYRAMID"},
            mode = EnumSource.Mode.EXCLUDE)
    void orderEightResolvesAWaveOnTwoCells(Shape shape) {
        assertThat(error(shuffled(unitMesh(shape, shape.dimension() == 3 ? 1 : 2)), 8, K, wave(shape, K)))
                .isLessThan(1e-7);
    }

    @ParameterizedTest
    @EnumSource(
            value = Shape.class,
            names = {"POINT", "LINE"},
            mode = EnumSource.Mode.EXCLUDE)
    void aHarmonicQuadraticIsExact(Shape shape) {
        Function<double[], Complex> saddle =
                x -> new Complex(1 + x[0] * x[0] - x[1] * x[1] + 3 * x[0] * x[1] + x[2] * x[0]);
        assertThat(error(shuffled(unitMesh(shape, 2)), 2, 1e-8, saddle)).isLessThan(1e-12);
    }

    @Test
    void curvedCellsKeepTheRateAndHoldTheirPoints() {
        Function<double[], Complex> wave = wave(Shape.TRIANGLE, K);
        double[] errors = IntStream.of(4, 8)
                .mapToDouble(n -> error(Disk.of(1).divisions(n).geometryOrder(3).mesh(), 3, K, wave))
                .toArray();
        assertThat(Math.log(errors[0] / errors[1]) / Math.log(2)).isGreaterThan(3.85);
        Response response = solve(Disk.of(1).divisions(4).geometryOrder(5).mesh(), 6, K, wave);
        assertThat(Errors.over(Errors.circle(0.9999, 40), x -> response.probe("pressure", x), wave))
                .isLessThan(1e-6);
    }

    private static Function<double[], Complex> wave(Shape shape, double k) {
        double[] heading = Vectors.unit(Vectors.of(Arrays.copyOf(HEADING, shape.dimension())));
        return x -> new Complex(0, k * Vectors.dot(heading, x)).exp();
    }

    private static Response solve(Mesh mesh, int order, double k, Function<double[], Complex> exact) {
        Model model = Model.on(mesh)
                .order(order)
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .boundary("outer", new Pressure(Property.ofPosition(exact)));
        return Harmonic.at(k / (2 * Math.PI)).errorEstimate(false).solve(model).response();
    }

    private static double error(Mesh mesh, int order, double k, Function<double[], Complex> exact) {
        return Errors.inRegions(
                solve(mesh, order, k, exact).solution(),
                point -> point.value(Acoustic.PRESSURE, 0),
                exact,
                Integer.MAX_VALUE);
    }

    private static Mesh unitMesh(Shape shape, int divisions) {
        return switch (shape.dimension()) {
            case 1 -> Line.of(0, 1).divisions(divisions).mesh();
            case 2 ->
                Rectangle.of(1, 1).divisions(divisions, divisions).cells(shape).mesh();
            default ->
                Box.of(1, 1, 1)
                        .divisions(divisions, divisions, divisions)
                        .cells(shape)
                        .mesh();
        };
    }

    /** The same mesh with its nodes renumbered at random, which turns every edge and face against its cells. */
    private static Mesh shuffled(Mesh mesh) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, mesh.nodeCount()).boxed().toList());
        Collections.shuffle(order, new Random(7));
        MeshBuilder builder = Mesh.builder("shuffled");
        int[] renumbered = new int[mesh.nodeCount()];
        for (int node : order) {
            renumbered[node] =
                    builder.addNode(mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.coordinate(node, 2));
        }
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int[] nodes = Arrays.stream(mesh.nodes(cell))
                    .map(node -> renumbered[node])
                    .toArray();
            int[] mirror = mirrorOf(mesh.shape(cell));
            builder.addCell(
                    mesh.type(cell),
                    cell % 3 == 0
                            ? Arrays.stream(mirror).map(corner -> nodes[corner]).toArray()
                            : nodes);
        }
        Arrays.stream(mesh.group("outer").cells()).forEach(cell -> builder.addToGroup("outer", cell));
        return builder.build();
    }

    /** A numbering of a cell's vertices that turns it inside out. */
    private static int[] mirrorOf(Shape shape) {
        return switch (shape) {
            case POINT -> new int[] {0};
            case LINE -> new int[] {1, 0};
            case TRIANGLE -> new int[] {1, 0, 2};
            case QUADRILATERAL -> new int[] {2, 1, 0, 3};
            case TETRAHEDRON -> new int[] {3, 1, 2, 0};
            case HEXAHEDRON -> new int[] {5, 6, 7, 4, 1, 2, 3, 0};
            case PRISM -> new int[] {4, 5, 3, 1, 2, 0};
            case PYRAMID -> new int[] {2, 1, 0, 3, 4};
        };
    }
}
