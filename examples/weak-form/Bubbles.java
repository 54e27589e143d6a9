import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A weak form of one's own: a cloud of bubbles in a closed duct. They add -ω² β / (1 - ω²/ω₀² - iωτ) ∫ p q to the
 * fluid's form. The integrand is assembled once, and only its factor follows the frequency.
 */
public final class Bubbles {
    private static final double COMPRESSIBILITY = 2e-10;
    private static final double RESONANCE = 2 * Math.PI * 3000;
    private static final double DAMPING_TIME = 1e-5;

    private Bubbles() {}

    public static void main(String[] arguments) {
        Factor bubbles = omega -> omega.square()
                .multiply(-COMPRESSIBILITY)
                .divide(Complex.ONE
                        .subtract(omega.divide(RESONANCE).square())
                        .subtract(omega.multiplyPlusI().multiply(DAMPING_TIME)));
        Integrand product = (point, form) -> form.addMass(Complex.ONE);
        Addition cloud = assembly -> assembly.add(
                List.of(Acoustic.PRESSURE), assembly.elements("all"), List.of(WeakTerm.of(bubbles, product)));
        Model duct = Model.on(Rectangle.of(1, 0.1).divisions(8, 1).mesh())
                .region("all", Acoustic.of(Fluid.of(1000, 1500)))
                .boundary("xmin", Pressure.of(1))
                .add(cloud);

        // The exact pressure at the closed end is 1 / cos(kL), with k² = (ω/c)² - ρ × the factor.
        Complex omega = new Complex(2 * Math.PI * 2000);
        Complex exact = omega.divide(1500)
                .square()
                .subtract(bubbles.at(omega).multiply(1000))
                .sqrt()
                .cos()
                .reciprocal();
        double error = 1;
        System.out.println("order  error");
        for (int order = 2; order <= 6; order++) {
            error = Harmonic.at(2000)
                            .solve(duct.order(order))
                            .probe("pressure", 1, 0)
                            .subtract(exact)
                            .norm()
                    / exact.norm();
            System.out.printf("%5d  %.1e%n", order, error);
        }
        if (error > 1e-8) {
            throw new AssertionError("The error should have fallen below 1e-8");
        }
    }
}
