package dev.anechoic.solvers.special;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.SolverException;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BesselTest {
    private static void assertClose(Complex actual, Complex expected) {
        assertThat(actual.subtract(expected).norm()).isLessThan(2e-13 * expected.norm());
    }

    /** The values are from SciPy, which uses Amos's routines. */
    @ParameterizedTest
    @CsvSource({
        "0, 0.001, 0, 0.999999750000016, -4.47141661137592, 0.999999833333434, -999.999500000041",
        "1, 0, 1.9, -0.10164281027983, -6.22382711327679e-18, -1.38777878078145e-17, 0.120152076383834",
        "7, 2.1, 0, 0.000242983333032002, -196.439005233491, 7.79748212305564e-05, -424.497705155937",
        "3, -3, 0.5, 0.136087675661935, 0.433423810139121, 0.0325543349773148, -0.408656286354783",
        "5, -1.5, -1, 5.30035655787997, -12.7529081139289, 6.32467113315849, 28.7115174783058",
        "12, 4, -9, 2.96074513058803, 0.0120263574191453, 0.710327016988238, -0.0270373555452366",
        "40, 3, -30, 14.3553198592741, -54.5614251105134, 1.81545798952993, -7.18076527642753",
        "2, 10, 25, 1.61749447678577e-12, -1.60119396293715e-12, -3.10661306221772e-13, -4.7926479789908e-13",
        "60, 7.5, 0, -1.48592710825803e+30, -2.02639699972911e+45, -2.32053896144679e+30, -3.69431402005824e+45",
        "90, 300, 0, -0.0107398212132358, 0.0459258116791255, 0.00133848511724523, 0.00314045543919333",
    })
    void hankelFunctionsMatchTables(int n, double x, double y, double re, double im, double sphereRe, double sphereIm) {
        Complex z = new Complex(x, y);
        ComplexOrders cylinder = Bessel.hankel(n, z);
        ComplexOrders sphere = Bessel.sphericalHankel(n, z);
        assertClose(cylinder.value(n), new Complex(re, im));
        assertClose(sphere.value(n), new Complex(sphereRe, sphereIm));
        assertClose(
                Bessel.hankelLogDerivatives(n, z).get(n), cylinder.derivative(n).divide(cylinder.value(n)));
        assertClose(
                Bessel.sphericalHankelLogDerivatives(n, z).get(n),
                sphere.derivative(n).divide(sphere.value(n)));
    }

    @ParameterizedTest
    @CsvSource({
        "0.01, 0",
        "2.404825557695773, 0",
        "3.141592653589793, 0",
        "-5, 0",
        "-1, 0",
        "1, -1",
        "30, 2",
        "2000, -1"
    })
    void wronskiansHold(double x, double y) {
        Complex z = new Complex(x, y);
        for (int n : new int[] {0, 1, 9, 50}) {
            assertClose(
                    wronskian(Bessel.j(n, z), Bessel.y(n, z), n), z.reciprocal().multiply(2 / Math.PI));
            assertClose(
                    wronskian(Bessel.sphericalJ(n, z), Bessel.sphericalY(n, z), n),
                    z.multiply(z).reciprocal());
        }
    }

    private static Complex wronskian(ComplexOrders f, ComplexOrders g, int n) {
        return f.value(n).multiply(g.derivative(n)).subtract(f.derivative(n).multiply(g.value(n)));
    }

    @Test
    void theFastFormAgreesWithTheRecurrences() {
        double[] parts = new double[4];
        for (double x = 1e-6; x < 3000; x *= 1.03) {
            Bessel.hankel01(x, parts);
            assertClose(new Complex(parts[0], parts[1]), Bessel.hankel(1, x).value(0));
            assertClose(new Complex(parts[2], parts[3]), Bessel.hankel(1, x).value(1));
        }
    }

    @Test
    void logDerivativesSurviveWhereValuesOverflow() {
        Complex z = new Complex(1e-3, -1e-4);
        assertThatThrownBy(() -> Bessel.hankel(500, z)).hasMessageContaining("overflows");
        assertClose(
                Bessel.hankelLogDerivatives(500, z).get(500),
                z.reciprocal().multiply(-500).add(z.divide(998)));
        assertClose(
                Bessel.sphericalHankelLogDerivatives(500, z).get(500),
                z.reciprocal().multiply(-501).add(z.divide(999)));
    }

    @Test
    void onlyRegularFunctionsExistAtZero() {
        assertThat(Bessel.j(1, 0).derivative(1)).isEqualTo(0.5);
        assertThat(Bessel.sphericalJ(1, 0).derivative(1)).isEqualTo(1.0 / 3);
        assertThatThrownBy(() -> Bessel.hankel(0, 0)).isInstanceOf(SolverException.class);
        assertThatThrownBy(() -> Bessel.hankel01(0, new double[4])).isInstanceOf(InputException.class);
    }
}
