package dev.anechoic.fem.form;

import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.CombinedBasis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * Turns an integrand into an element matrix, whose index is component × functions + function. It owns
 * scratch space, so each thread needs its own.
 */
public final class Integrator {
    private static final ThreadLocal<Integrator> OWN = ThreadLocal.withInitial(Integrator::new);

    private final PulledBackForm form = new PulledBackForm();
    private final Contraction contraction = new Contraction();

    private final ElementMatrix uncombined = new ElementMatrix();

    private Integrator() {}

    /** The calling thread's integrator. */
    public static Integrator local() {
        return OWN.get();
    }

    /** The element's matrix as a new dense one. */
    public static DenseMatrix matrix(Element element, int components, Integrand integrand, Complex omega) {
        ElementMatrix matrix =
                new ElementMatrix().reset(components * element.basis().size());
        local().integrate(element, integrand, false, omega, matrix);
        return matrix.toDense();
    }

    /** Adds the element's matrix to {@code out}, whose size tells the number of components. */
    public void integrate(Element element, Integrand integrand, boolean symmetric, Complex omega, ElementMatrix out) {
        int components = out.size() / element.basis().size();
        if (element.basis() instanceof CombinedBasis basis) {
            // The full basis has tables that are kept, and may be a product.
            Element full = new Element(
                    basis.full(),
                    element.nodes(),
                    element.mapping(),
                    element.rule(),
                    element.orientation(),
                    element.ambient());
            integrate(
                    full,
                    integrand,
                    symmetric,
                    omega,
                    uncombined.reset(components * basis.full().size()));
            basis.addCombined(uncombined.real(), components, out.real());
            if (uncombined.isComplex()) {
                basis.addCombined(uncombined.imaginary(), components, out.imaginary());
            }
            return;
        }
        QuadratureRule rule = element.rule();
        IntegrationPoint point = new IntegrationPoint(element, rule, omega);
        form.start(components, symmetric, element, rule.size());
        for (int q = 0; q < rule.size(); q++) {
            form.moveTo(q, point.moveTo(q));
            integrand.at(point, form);
        }
        contraction.start(element);
        for (int test = 0; test < components; test++) {
            for (int trial = symmetric ? test : 0; trial < components; trial++) {
                contraction.addBlock(form, test, trial, symmetric, out);
            }
        }
        if (!form.penalties().isEmpty()) {
            out.add(Penalty.integrate(form.penalties(), element, out.size()));
        }
    }
}
