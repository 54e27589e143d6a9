package dev.anechoic.boundaries.periodic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.boundaries.internal.lattice.PlaneCell;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The coefficients of Duhamel and Nguyen's condition, against their closed form for a bilinear element. */
class StiffnessExpansionTest {
    private static final double K = 2 * Math.PI * 1000 / 340;

    /** Bilinear elements in a row, each given by a and m in div(a grad p) + K² m p = 0, on the corners of the row. */
    private static PlaneCell cell(double depth, double period, double k, double... media) {
        int count = media.length / 2;
        DenseMatrix matrix = new DenseMatrix(2 * count + 2, 2 * count + 2);
        for (int e = 0; e < count; e++) {
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    double massX = depth * (i / 2 == j / 2 ? 2 : 1) / 6;
                    double massY = period * (i % 2 == j % 2 ? 2 : 1) / 6;
                    double stiffness =
                            (i / 2 == j / 2 ? 1 : -1) / depth * massY + (i % 2 == j % 2 ? 1 : -1) / period * massX;
                    matrix.add(
                            2 * e + i,
                            2 * e + j,
                            media[2 * e] * stiffness - k * k * media[2 * e + 1] * massX * massY,
                            0);
                }
            }
        }
        return new PlaneCell(
                matrix,
                new Tiling(
                        IntStream.range(0, matrix.rows())
                                .map(i -> i / 2 % count)
                                .toArray(),
                        IntStream.range(0, matrix.rows())
                                .mapToObj(i -> new int[] {i / 2 / count, i % 2})
                                .toArray(int[][]::new)));
    }

    private static StiffnessExpansion expand(PlaneCell cell, double period) {
        return StiffnessExpansion.of(k -> StiffnessExpansion.stiffness(cell, period, k), 0.01 * K, 2);
    }

    private static void assertClose(DenseMatrix found, double real, double imaginary, double tolerance) {
        assertThat(found.get(0, 0)
                        .divide(new Complex(real, imaginary))
                        .subtract(1)
                        .norm())
                .isLessThan(tolerance);
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, 0.01, 0.18453642, 5.4496528e-4",
        "0.05, 0.05, 0.89052126, 3.1499736e-3",
        "0.01, 0.02, 0.36907284, 1.1268378e-3"
    })
    void matchesThePublishedFormula(double depth, double period, double first, double third) {
        StiffnessExpansion expansion = expand(cell(depth, period, K, 1, 1), period);
        assertClose(expansion.value(), 0, -first, 1e-6);
        assertClose(expansion.curvature(), 0, third, 1e-6);
        assertThat(expansion.slope().norm()).isLessThan(1e-10);
    }

    @ParameterizedTest
    @CsvSource({"2, 10, 0.144", "2, 30, 0.780", "2, 45, 5.66", "0, 8, 0.839", "0, 30, 15.31", "0, 10, 1.398"})
    void errsOnPlaneWavesAsComputed(int order, double degrees, double percent) {
        StiffnessExpansion expansion = expand(cell(0.01, 0.01, K, 1, 1), 0.01);
        double angle = Math.toRadians(degrees);
        double difference = order == 0 ? 0 : (1 - Math.cos(0.01 * K * Math.sin(angle))) / 1e-4;
        Complex stiffness =
                expansion.value().plus(expansion.curvature().times(difference)).get(0, 0);
        assertThat(100
                        * stiffness
                                .divide(new Complex(0, -0.01 * K * Math.cos(angle)))
                                .subtract(1)
                                .norm())
                .isCloseTo(percent, within(0.01));
    }

    @Test
    void aLayeredCellIsNotItsOwnMirrorImage() {
        for (int sign : new int[] {1, -1}) {
            PlaneCell layered = sign > 0 ? cell(0.01, 0.01, K, 1, 1, 4, 2) : cell(0.01, 0.01, K, 4, 2, 1, 1);
            assertThat(layered.chain(0, Complex.ONE)
                            .outgoing()
                            .get(0)
                            .subtract(new Complex(0.936619, 0.350351))
                            .norm())
                    .isLessThan(1e-6);
            assertClose(expand(layered, 0.01).value(), sign * 0.0240407, -0.2846221, 1e-5);
            assertClose(expand(layered, 0.01).curvature(), sign * -3.036759e-4, 13.796325e-4, 1e-5);
        }
        PlaneCell stopped = cell(0.01, 0.01, 10 * K, 1, 1, 4, 2);
        assertThat(stopped.chain(0, Complex.ONE).outgoing().get(0).getReal()).isCloseTo(-0.34168, within(1e-5));
        assertClose(StiffnessExpansion.stiffness(stopped, 0.01, 0), 0.0462798, 0, 1e-5);
    }
}
