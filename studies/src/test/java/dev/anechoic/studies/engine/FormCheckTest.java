package dev.anechoic.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Pressure;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.model.Model;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Terms whose authors declared nothing, against closed forms in a duct with p(0) = 1 and p(1) = 0. */
class FormCheckTest {
    private static final double SPEED = 340;
    private static final Model DUCT = Model.on(Line.of(0, 1).divisions(20).mesh())
            .order(5)
            .region("all", Acoustic.of(Fluid.of(1, SPEED)))
            .boundary("xmin", Pressure.of(1))
            .boundary("xmax", new Soft());

    /** -p'' + 2 b p' = k² p gives exp(b x) sin q(1 - x) / sin q, with q² = k² - b². */
    @Test
    void aConvectiveTermIsStoredInFull() {
        double b = 0.8;
        Model model = with((point, form) -> form.add(0, Derivative.VALUE, 0, Derivative.X, new Complex(2 * b)));
        double q = Math.sqrt(Math.pow(2 * Math.PI * 120 / SPEED, 2) - b * b);
        Complex found = Harmonic.at(120).solve(model).probe("pressure", 0.3);
        assertThat(found.subtract(Math.exp(0.3 * b) * Math.sin(0.7 * q) / Math.sin(q))
                        .norm())
                .isLessThan(1e-8);
    }

    /** A mass term of -3 k² doubles the wavenumber. */
    @Test
    void aTermThatReadsTheFrequencyIsAssembledAtEach() {
        Model model = with((point, form) ->
                form.addMass(point.omega().divide(SPEED).square().multiply(-3)));
        List<Response> responses = Harmonic.at(50, 120).solve(model).responses();
        assertThat(responses).hasSize(2).allSatisfy(response -> {
            double k = 4 * Math.PI * response.frequency() / SPEED;
            assertThat(response.probe("pressure", 0.3)
                            .subtract(Math.sin(0.7 * k) / Math.sin(k))
                            .norm())
                    .isLessThan(1e-8);
        });
    }

    @Test
    void anHonestTermStaysSymmetricAndConstant() {
        Model model = with((point, form) -> {
            Complex value = Property.ofPosition(x -> new Complex(1 + x[0])).at(point);
            form.add(0, Derivative.VALUE, 0, Derivative.X, value);
            form.add(0, Derivative.X, 0, Derivative.VALUE, value);
        });
        Operator operator = model.assemble(Band.between(100, 1000), new Log()).operator();
        assertThat(operator.isSymmetric()).isTrue();
        assertThat(operator.firstNonPolynomial()).isEmpty();
    }

    private static Model with(Integrand integrand) {
        return DUCT.add(assembly -> assembly.add(
                List.of(Acoustic.PRESSURE),
                assembly.elements("all"),
                List.of(WeakTerm.of(Factor.STIFFNESS, integrand))));
    }
}
