package dev.anechoic.tests.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.analysis.Table;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/** Fields in three dimensions, and the comparison of a run's probes with them. */
public final class SpaceFields {
    private SpaceFields() {}

    public static Complex spherical(double k, double[] offset) {
        double r = Vectors.norm(offset);
        return new Complex(0, k * r).exp().divide(4 * Math.PI * r);
    }

    /** The total field round a hard sphere. */
    public static Complex hardSphere(double k, double radius, double[] direction, double[] point) {
        double r = Vectors.norm(point);
        int terms = (int) (k * radius) + 20;
        ComplexOrders surface = Bessel.sphericalHankel(terms, k * radius);
        ComplexOrders there = Bessel.sphericalHankel(terms, k * r);
        RealOrders legendre = Legendre.polynomials(terms, Vectors.dot(direction, point) / r);
        Complex sum = new Complex(0, k * Vectors.dot(direction, point)).exp();
        for (int n = 0; n < terms; n++) {
            sum = sum.subtract(new Complex(0, n * Math.PI / 2)
                    .exp()
                    .multiply((2 * n + 1)
                            * legendre.value(n)
                            * surface.derivative(n).getReal())
                    .multiply(there.value(n))
                    .divide(surface.derivative(n)));
        }
        return sum;
    }

    /** Stokes's displacement along an axis under a force, (g_s F + ∇(F·∇)(g_s - g_p) / k_s²) / μ. */
    public static Complex stokes(
            Complex shearModulus, Complex shear, Complex pressure, double[] force, double[] offset, int axis) {
        double r = Vectors.norm(offset);
        double radial = offset[axis] * Vectors.dot(force, offset) / (r * r);
        UnaryOperator<Complex> green = k -> k.multiplyPlusI().multiply(r).exp().divide(4 * Math.PI * r);
        UnaryOperator<Complex> twice = k -> k.multiplyPlusI()
                .subtract(1 / r)
                .multiply((force[axis] - 3 * radial) / r)
                .subtract(k.square().multiply(radial))
                .multiply(green.apply(k));
        return green.apply(shear)
                .multiply(force[axis])
                .add(twice.apply(shear).subtract(twice.apply(pressure)).divide(shear.square()))
                .divide(shearModulus);
    }

    public static Complex derivative(Function<double[], Complex> field, double[] point, int axis) {
        double[] step = new double[3];
        step[axis] = 1e-5;
        return field.apply(Vectors.plus(point, 1, step))
                .subtract(field.apply(Vectors.minus(point, step)))
                .divide(2e-5);
    }

    /** The relative l² error of a run's probes. The exact value is given a quantity's name and a point. */
    public static double error(Results results, BiFunction<String, double[], Complex> exact) {
        Table probes = results.table("probes");
        double errors = 0;
        double sizes = 0;
        for (int row = 0; row < probes.rows().size(); row++) {
            Complex value = exact.apply(
                    probes.rows().get(row).get(2).toString(),
                    Vectors.of(probes.numbers("x")[row], probes.numbers("y")[row], probes.numbers("z")[row]));
            errors += Math.pow(
                    value.subtract(new Complex(probes.numbers("re")[row], probes.numbers("im")[row]))
                            .norm(),
                    2);
            sizes += Math.pow(value.norm(), 2);
        }
        return Math.sqrt(errors / sizes);
    }

    /** The error is within a bound, the run has stated it within a factor of two, and it has not warned. */
    public static void assertStated(Results results, double bound, BiFunction<String, double[], Complex> exact) {
        double error = error(results, exact);
        assertThat(error).isLessThan(bound);
        assertThat((double) results.summary().get("error_estimate")).isBetween(error / 2, 2 * error);
        assertThat(results.log().warnings()).isEmpty();
    }
}
