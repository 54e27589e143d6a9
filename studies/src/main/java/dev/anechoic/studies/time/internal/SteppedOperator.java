package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * How the steps change the regions' operator: by their damping, and by the quadrature of explicit cells. Where the unknowns
 * hold the total field, the incident wave's interpolant falls to zero within one cell, so it must meet the very same operator.
 */
record SteppedOperator(
        Problem problem, MatchedDamping damping, List<SubdomainTerms> shares, ExplicitCellBuilder maker) {
    /** The new terms less the old ones, outside some elements. */
    Operator changeOutside(List<Element> elements) {
        Set<Element> skipped = Collections.newSetFromMap(new IdentityHashMap<>());
        skipped.addAll(elements);
        Set<Element> explicit = Collections.newSetFromMap(new IdentityHashMap<>());
        shares.stream()
                .flatMap(share -> share.cells.stream())
                .forEach(cells -> Arrays.stream(cells.blocks())
                        .forEach(block -> explicit.add(cells.form().elements().at(block, Complex.ZERO))));
        int size = problem.operator().size();
        List<Term> before = new ArrayList<>(problem.termsOutsideForms().stream()
                .filter(term -> term.origin().kind() == Origin.Kind.REGION)
                .toList());
        List<Term> after = new ArrayList<>(damping.of(before));
        for (WeakForm form : problem.forms()) {
            int[] blocks = IntStream.range(
                            0,
                            form.origin().kind() == Origin.Kind.REGION
                                    ? form.unknowns().size()
                                    : 0)
                    .filter(block -> !skipped.contains(form.elements().at(block, Complex.ZERO)))
                    .toArray();
            if (blocks.length > 0) {
                before.addAll(termsOf(form, blocks, element -> element));
                after.addAll(termsOf(
                        damping.of(form),
                        blocks,
                        element -> explicit.contains(element)
                                ? element.withRule(maker.stencilOf(element).rule)
                                : element));
            }
        }
        for (Term term : before) {
            if (!after.remove(term)) {
                after.add(term.standIn(
                        term.matrix(Complex.ZERO),
                        omega -> term.factor().at(omega).negate()));
            }
        }
        return new Operator(size, after);
    }

    private List<Term> termsOf(WeakForm form, int[] blocks, UnaryOperator<Element> change) {
        WeakForm part = new WeakForm(
                form.origin(),
                Arrays.stream(blocks).mapToObj(form.unknowns()::get).toList(),
                (block, omega) -> change.apply(form.elements().at(blocks[block], omega)),
                false,
                form.terms());
        return WeakForm.operator(List.of(part), problem.operator().size(), integrand -> integrand)
                .terms();
    }
}
