package dev.anechoic.solvers.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.solvers.internal.blas.RealProducts;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

class ProductsTest {
    @Test
    void complexProductsMatchTheDefinitionOnBothSidesOfTheNativeThreshold() {
        for (int size : new int[] {0, 1, 3, 21}) {
            DenseMatrix a = DenseMatrix.of(size + 2, size, (i, j) -> new Complex(Math.sin(i + 3 * j), i - j));
            DenseMatrix b = DenseMatrix.of(size, size + 1, (i, j) -> new Complex(j, Math.cos(i * j)));
            DenseMatrix expected = DenseMatrix.of(
                    size + 2,
                    size + 1,
                    (i, j) -> IntStream.range(0, size)
                            .mapToObj(l -> a.get(i, l).multiply(b.get(l, j)))
                            .reduce(Complex.ZERO, Complex::add));
            assertThat(a.times(b).minus(expected).norm()).isLessThan(1e-10);
            assertThat(a.transpose().transposeTimes(b).minus(expected).norm()).isLessThan(1e-10);
            assertThat(a.transpose().conjugate().adjointTimes(b).minus(expected).norm())
                    .isLessThan(1e-10);
        }
    }

    @Test
    void realProductsLeaveTheRestOfALongArrayAlone() {
        double[] a = new Random(1).doubles(300_000).toArray();
        double[] b = new Random(2).doubles(300_000).toArray();
        for (int m : new int[] {2, 30, 500}) {
            int n = m + 1;
            int k = m + 2;
            double[] plain = new double[m * n + 1];
            Arrays.fill(plain, Double.NaN);
            double[] transposed = plain.clone();
            RealProducts.multiply(m, n, k, a, b, plain);
            RealProducts.multiplyTransposed(m, n, k, a, b, transposed);
            assertThat(plain[1 + m])
                    .isCloseTo(
                            IntStream.range(0, k)
                                    .mapToDouble(l -> a[1 + l * m] * b[l + k])
                                    .sum(),
                            within(1e-11));
            assertThat(transposed[1 + m])
                    .isCloseTo(
                            IntStream.range(0, k)
                                    .mapToDouble(l -> a[1 + l * m] * b[1 + l * n])
                                    .sum(),
                            within(1e-11));
            assertThat(plain[m * n]).isNaN();
        }
    }

    @Test
    void sizesThatDoNotFitAreRefused() {
        double[] small = new double[10];
        assertThatThrownBy(() -> RealProducts.multiply(50, 50, 50, small, small, small))
                .isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new DenseMatrix(50, 50).times(new DenseMatrix(40, 50)))
                .hasMessageContaining("40 by 50");
    }
}
