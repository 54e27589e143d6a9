package dev.anechoic.meshio.nurbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.elements.nurbs.Knots;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.spline.Patches;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Location;
import dev.anechoic.fem.space.Locator;
import dev.anechoic.fem.space.NodalMapping;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NurbsTest {
    private static final Nurbs WAVY = Nurbs.of(
            List.of(Knots.of(3, -1, 0, 0.5, 1, 2, 2, 3.5, 4, 5, 7)),
            new double[][] {{0, 0}, {1, 2}, {2, -1}, {3, 1}, {5, 0}, {6, 2}},
            1,
            0.5,
            2,
            1,
            0.7,
            1);

    @TempDir
    Path folder;

    @Test
    void refiningKeepsTheShapeEvenOfAnUnclampedCurve() {
        Nurbs surface = WAVY.extruded(0, 0, 1);
        Nurbs fine = surface.elevated(6)
                .inserted(0, 1.2, 2.7, 2.7)
                .inserted(1, 0.3)
                .reversed(1)
                .cycled();
        for (double u = 1; u <= 3.5; u += 0.125) {
            assertThat(fine.at(0.25, u)).containsExactly(surface.at(u, 0.75), within(1e-12));
        }
    }

    @Test
    void derivativesMatchDifferences() {
        Space space = Sphere.of(2).patches().refined(4, 2).space(OptionalInt.empty(), false);
        SpanBasis basis = (SpanBasis) space.element(1).basis();
        double[] exact = basis.withSecondDerivatives(Vectors.of(0.3, 0.6));
        int[][] derived = {{1, 3, 5}, {2, 5, 4}};
        for (int axis = 0; axis < 2; axis++) {
            double[] step = Vectors.of(1 - axis, axis);
            double[] ahead = basis.withSecondDerivatives(Vectors.plus(Vectors.of(0.3, 0.6), 1e-5, step));
            double[] behind = basis.withSecondDerivatives(Vectors.plus(Vectors.of(0.3, 0.6), -1e-5, step));
            for (int i = 0; i < 3 * 25; i++) {
                assertThat((ahead[i] - behind[i]) / 2e-5)
                        .isCloseTo(exact[25 * derived[axis][i / 25] + i % 25], within(1e-7));
            }
        }
    }

    @Test
    void shapesHaveTheirExactMeasures() {
        Patches ball = Sphere.of(1).gap(1).filled(true).patches();
        assertThat(measure(ball, "fluid")).isCloseTo(28 * Math.PI / 3, within(1e-7));
        assertThat(measure(ball, "interior")).isCloseTo(4 * Math.PI / 3, within(1e-7));
        assertThat(measure(ball, "boundary")).isCloseTo(16 * Math.PI, within(1e-7));
        assertThat(measure(Cylinder.of(1, 3).gap(0.5).patches(), "fluid")).isCloseTo(6 * Math.PI, within(1e-7));
        assertThat(measure(new Ring(0, 2).patches(), "boundary")).isCloseTo(4 * Math.PI, within(1e-7));
        assertThat(measure(Brick.of(1, 2, 3).patches(), "outer")).isCloseTo(22, within(1e-12));
    }

    @Test
    void seamsAndPolesShareNodesAndFacesPointOutwards() {
        Space space = Sphere.of(1).gap(1).patches().space(OptionalInt.empty(), false);
        assertThat(space.nodeCount()).isEqualTo(3 * (2 + 3 * 8));
        for (int cell : space.mesh().group("body").cells()) {
            IntegrationPoint point =
                    space.face(space.topology().sidesUnder(cell).get(0)).trace().at(Vectors.of(0.2, 0.7));
            assertThat(point.normal()).containsExactly(Vectors.times(-1, point.position()), within(1e-12));
        }
        Locator locator = new Locator(space, space.mesh().cells(3));
        for (double[] point : new double[][] {{1.5, 0, 0}, {-1, 0, 0}, {1.3, 1e-3, -2e-3}, {0, 0, 2}}) {
            Location found = locator.locate(point, 0).orElseThrow();
            assertThat(found.element().at(found.reference()).position()).containsExactly(point, within(1e-8));
        }
    }

    @Test
    void cuttingToASizeKeepsTurnedPatchesJoined() {
        Nurbs left = Brick.of(1, 1, 1).patches().patches().get(0);
        Nurbs right = left.mapped(x -> Vectors.of(1 + x[0], x[1] * (1 + 2 * x[0]), x[2]))
                .cycled()
                .reversed(0);
        Space space = Patches.of("two", left, right)
                .refined(Refinement.ofSize(2, 1.2))
                .space(OptionalInt.empty(), false);
        assertThat(space.mesh().group("patch1").size()).isEqualTo(3);
        assertThat(space.topology().sidesUnder(space.mesh().group("patch1.umax").cells()[0]))
                .hasSize(2);
    }

    @Test
    void interpolationReproducesALinearFunctionOnOneSide() {
        Space space = Sphere.of(1).gap(1).patches().refined(3, 2).space(OptionalInt.empty(), false);
        List<Element> body = Arrays.stream(space.mesh().group("body").cells())
                .mapToObj(space::element)
                .toList();
        int[] nodes = Element.nodesOf(body);
        DenseMatrix heights = space.interpolate(
                nodes, DenseMatrix.of(nodes.length, 1, (i, j) -> new Complex(1, space.nodePosition(nodes[i])[1])));
        for (Element element : body) {
            for (int f = 0; f < element.nodes().length; f++) {
                Complex expected = new Complex(1, ((NodalMapping) element.mapping()).coordinates()[3 * f + 1]);
                assertThat(heights.get(Arrays.binarySearch(nodes, element.nodes()[f]), 0)
                                .subtract(expected)
                                .norm())
                        .isLessThan(1e-12);
            }
        }
    }

    @Test
    void patchesThatDoNotMatchAreNamed() {
        Nurbs left = Brick.of(1, 1).patches().patches().get(0);
        Nurbs right = left.mapped(x -> Vectors.of(1 + x[0], x[1]));
        assertThatThrownBy(() -> measure(Patches.of("two", left, right.inserted(1, 0.3)), "all"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("patch1.umax and patch2", "different control points");
        Nurbs weighted = Nurbs.of(
                List.of(right.knots(0), right.knots(1)), new double[][] {{1, 0}, {2, 0}, {1, 1}, {2, 1}}, 1, 1, 2, 2);
        assertThatThrownBy(() -> measure(Patches.of("two", left, weighted), "all"))
                .hasMessageContaining("do not match");
        assertThatThrownBy(() ->
                        measure(Patches.of("bow", left.mapped(x -> Vectors.of(x[0], x[1] * (1 - 3 * x[0])))), "all"))
                .hasMessageContaining("patch1 of bow is tangled");
    }

    @Test
    void aFileMakesARoundTrip() {
        Nurbs volume = Sphere.of(1).gap(1).patches().patches().get(0);
        GoTools.write(Patches.of("mixed", WAVY, WAVY.extruded(0, 0, 1), volume), folder.resolve("a.g2"));
        List<Nurbs> back = GoTools.read(folder.resolve("a.g2")).patches();
        assertThat(back.get(1).at(1.7, 0.5))
                .containsExactly(Vectors.plus(back.get(0).at(1.7), 0.5, Vectors.of(0, 0, 1)), within(1e-14));
        assertThat(back.get(2).at(0.3, 2.2, 0.9)).containsExactly(volume.at(0.3, 2.2, 0.9), within(1e-14));
    }

    @Test
    void readsWeightedCoordinatesAfterATitleAndColours() throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.g2"),
                "An arc\r\n100 1 0 4 255 0 0 255\r\n2 1\r\n3 3\r\n0 0 0 1 1 1\r\n1 0 1\r\n1.0D+00 1 1\r\n0 2 2\r\n",
                StandardCharsets.UTF_16);
        assertThat(GoTools.read(file).patches().get(0).at(0.5)).containsExactly(Vectors.of(0.6, 0.8), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2 2 0 1 0.5 1 0 1 1 1 | Bad knots along u",
                "2 2 0 0 1 1 0 1 1 -1 | Control point 2 has the weight -1",
                "2 2 0 0 1 1 0 1 | truncated",
                "2000000000 2 | more than the file holds",
                "4 2 0 0 1 1 2 2 | repeats too often"
            })
    void aBadPatchIsNamed(String rest, String message) throws IOException {
        Path file =
                Files.writeString(folder.resolve("a.g2"), "100 1 0 0\n1 0\n2 2\n0 0 1 1\n0 1\n100 1 0 0\n1 1\n" + rest);
        assertThatThrownBy(() -> GoTools.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("a.g2, patch2 (from line 6)", message);
    }

    @Test
    void corruptionGivesPatchesOrAMessage() throws IOException {
        Path file = folder.resolve("a.g2");
        GoTools.write(new Ring(1, 2).patches(), file);
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(3);
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(trial % 2 == 0 ? 90 : bytes.length)] =
                    (byte) "0123456789-.e x".charAt(random.nextInt(15));
            Files.write(file, bytes);
            try {
                assertThat(GoTools.read(file).space(OptionalInt.empty(), false).nodeCount())
                        .isPositive();
            } catch (InputException expected) {
                assertThat(expected).hasMessageContaining("a.g2");
            }
        }
    }

    private static double measure(Patches patches, String group) {
        Space space = patches.refined(4, 2).space(OptionalInt.empty(), false);
        return Arrays.stream(space.mesh().group(group).cells())
                .mapToObj(space::element)
                .mapToDouble(element -> {
                    IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
                    return IntStream.range(0, element.rule().size())
                            .mapToDouble(q -> point.moveTo(q).weightReal())
                            .sum();
                })
                .sum();
    }
}
