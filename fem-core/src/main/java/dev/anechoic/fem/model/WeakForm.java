package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Weak terms with the elements that they cover, kept so that an analysis can derive other matrices from them.
 *
 * @param unknowns those of each element
 * @param moving whether the elements' geometry depends on the frequency
 */
public record WeakForm(
        Origin origin, List<int[]> unknowns, Assembly.Elements elements, boolean moving, List<WeakTerm> terms) {
    /** The operator of some forms, with each integrand replaced by one derived from it. */
    public static Operator operator(List<WeakForm> forms, int size, UnaryOperator<Integrand> change) {
        List<Term> derived = new ArrayList<>();
        for (WeakForm form : forms) {
            Blocks blocks = new Blocks(form.unknowns);
            for (WeakTerm term : form.terms) {
                Integrand integrand = change.apply(term.integrand());
                derived.add(new Term(
                        form.origin,
                        term.factor(),
                        form.moving || term.varies(),
                        false,
                        blocks,
                        () -> size,
                        omega -> (block, out) -> Integrator.local()
                                .integrate(form.elements.at(block, omega), integrand, false, omega, out)));
            }
        }
        return new Operator(size, derived);
    }
}
