package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Deals a problem's cells and terms out to at most four subdomains: explicit or implicit, with the analysis's step or a finer one. */
final class Partition {
    private static final String LAYERS = "Use 'pml', 'aml', 'rayleigh_layer', 'kosloff_layer' or 'sommerfeld'.";

    private final Problem problem;
    private final SteppingScheme scheme;
    private final ExplicitCellBuilder maker;
    private final MatchedDamping damping;
    private final List<SubdomainTerms> shares = List.of(
            new SubdomainTerms(false, false),
            new SubdomainTerms(true, false),
            new SubdomainTerms(false, true),
            new SubdomainTerms(true, true));
    private final int size;
    private final boolean constrained;
    private final boolean allImplicit;

    private Partition(Problem problem, SteppingScheme scheme, ExplicitCellBuilder maker, MatchedDamping damping) {
        this.problem = problem;
        this.scheme = scheme;
        this.maker = maker;
        this.damping = damping;
        size = problem.operator().size();
        for (Term term : problem.operator().terms()) {
            if (term.varies() || term.factor().power().orElse(3) > 2) {
                throw term.origin()
                        .refusal(
                                "'transient' needs stiffness, damping and mass that do not depend on frequency, and %s has others. %s",
                                term.origin(),
                                term.origin().kind() == Origin.Kind.EXTERIOR
                                        ? LAYERS
                                        : "Use 'harmonic', or for exact members 'member_transient' or 'modal_transient'.");
            }
        }
        if (problem.constraints().varies()) {
            throw new InputException("'transient' cannot follow constraints that depend on frequency. Use 'harmonic'.");
        }

        Reduction reduction = problem.reduction();
        constrained = IntStream.range(0, size).anyMatch(row -> reduction.freeIndex(row) < 0 && !reduction.isFixed(row));
        Optional<Term> awkward =
                problem.operator().terms().stream().filter(this::needsImplicit).findFirst();
        allImplicit = constrained || awkward.isPresent();
        if (allImplicit
                && problem.layout().regions().stream()
                        .anyMatch(region -> !scheme.implicit().test(region.name()))) {
            problem.log()
                    .note(
                            "The model is stepped implicitly, because %s.",
                            awkward.map(term -> "the inertia of " + term.origin() + " cannot be lumped")
                                    .orElse("it has constraints between unknowns"));
        }
    }

    static List<SubdomainTerms> of(
            Problem problem, SteppingScheme scheme, ExplicitCellBuilder maker, MatchedDamping damping) {
        return new Partition(problem, scheme, maker, damping).deal();
    }

    static InputException notReal(Origin origin) {
        return origin.refusal(
                "'transient' needs real terms, and those of %s are complex. %s",
                origin,
                origin.kind() == Origin.Kind.EXTERIOR
                        ? LAYERS
                        : "Only the loss factor of a region can be stepped, under a signal that has a frequency. Remove the complex value, or use 'harmonic_transient'.");
    }

    private List<SubdomainTerms> deal() {
        Map<Boolean, List<WeakForm>> forms = problem.forms().stream()
                .filter(form -> !form.unknowns().isEmpty())
                .collect(Collectors.partitioningBy(this::fillsSpace));
        forms.getOrDefault(true, List.of()).forEach(this::dealCells);
        List<Term> loose = damping.of(problem.termsOutsideForms());
        for (Term term : loose) {
            if (term.origin().kind() == Origin.Kind.REGION) {
                SubdomainTerms share = shareOf(true, isFine(term.origin(), false));
                share.names.addAll(groupsOf(term.origin()));
                share.unknowns.or(term.support());
                share.matrices.add(piece(term.origin(), term.factor(), term.matrix(Complex.ZERO)));
            }
        }
        IntStream.range(0, size)
                .filter(row -> shares.stream().noneMatch(share -> share.unknowns.get(row))
                        && !problem.reduction().isFixed(row))
                .forEach(shareOf(true, false).unknowns::set);
        for (WeakForm form : forms.getOrDefault(false, List.of())) {
            IntStream.range(0, form.unknowns().size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            block -> holderOf(form.unknowns().get(block)), LinkedHashMap::new, Collectors.toList()))
                    .forEach((share, blocks) -> assemble(
                            share,
                            damping.of(form),
                            blocks.stream().mapToInt(Integer::intValue).toArray()));
        }
        loose.stream()
                .filter(term -> term.origin().kind() != Origin.Kind.REGION)
                .forEach(this::dealEntries);
        return shares.stream().filter(share -> !share.unknowns.isEmpty()).toList();
    }

    private void dealCells(WeakForm form) {
        Origin origin = form.origin();
        boolean matched = problem.stretching(origin).isPresent();
        boolean asked = allImplicit || isAskedImplicit(origin);
        if (matched
                && (constrained || !form.elements().at(0, Complex.ZERO).basis().isShared())) {
            throw origin.refusal(
                    "In time, %s is explicit, which needs Lagrange cells and no constraints between unknowns. Use 'kosloff_layer' or 'sommerfeld'.",
                    origin);
        }
        boolean[] lumps = new boolean[form.unknowns().size()];
        Parallel.forEach(
                lumps.length,
                block -> lumps[block] =
                        (matched || !asked) && maker.lumps(form.elements().at(block, Complex.ZERO)));
        int[] explicit = IntStream.range(0, lumps.length)
                .filter(block -> matched || lumps[block])
                .toArray();
        int[] implicit = IntStream.range(0, lumps.length)
                .filter(block -> !matched && !lumps[block])
                .toArray();
        if (matched && IntStream.range(0, lumps.length).anyMatch(block -> !lumps[block])) {
            problem.log()
                    .warn(
                            "The mass of %s is lumped roughly, which adds to its echo. Use order 1, or quadrilaterals and hexahedra.",
                            origin);
        } else if (implicit.length > 0 && !asked) {
            problem.log()
                    .note(
                            "%d cells of '%s' cannot be lumped safely at this order, and are stepped implicitly.",
                            implicit.length, origin.group());
        }
        boolean stiffDamping = origin.kind() == Origin.Kind.EXTERIOR
                && form.terms().stream()
                                .filter(term -> term.factor().power().orElse(0) == 1)
                                .count()
                        > 1;
        WeakForm damped = damping.of(form);
        for (int[] blocks : List.of(explicit, implicit)) {
            SubdomainTerms share = shareOf(blocks == implicit, isFine(origin, stiffDamping && blocks == explicit));
            if (blocks.length > 0) {
                share.names.addAll(groupsOf(origin));
                Arrays.stream(blocks)
                        .forEach(block ->
                                Arrays.stream(form.unknowns().get(block)).forEach(share.unknowns::set));
                if (share.implicit) {
                    assemble(share, damped, blocks);
                } else {
                    share.cells.add(new SubdomainTerms.Cells(damped, blocks));
                }
            }
        }
    }

    private void assemble(SubdomainTerms share, WeakForm form, int[] blocks) {
        Blocks layout =
                new Blocks(Arrays.stream(blocks).mapToObj(form.unknowns()::get).toList());
        for (WeakTerm term : form.terms()) {
            share.matrices.add(piece(
                    form.origin(),
                    term.factor(),
                    layout.assemble(
                            size,
                            term.symmetric(),
                            (i, out) -> Integrator.local()
                                    .integrate(
                                            form.elements().at(blocks[i], Complex.ZERO),
                                            term.integrand(),
                                            term.symmetric(),
                                            Complex.ZERO,
                                            out))));
        }
    }

    private void dealEntries(Term term) {
        Map<SubdomainTerms, SparseBuilder> parts = new LinkedHashMap<>();
        piece(term.origin(), term.factor(), term.matrix(Complex.ZERO))
                .matrix()
                .forEach((row, column, re, im) -> parts.computeIfAbsent(
                                holderOf(row, column), unused -> SparseMatrix.builder(size, term.isSymmetric()))
                        .add(row, column, re, 0));
        parts.forEach((share, part) -> share.matrices.add(piece(term.origin(), term.factor(), part.build())));
    }

    private SubdomainTerms holderOf(int... rows) {
        return shares.stream()
                .filter(share -> Arrays.stream(rows)
                        .allMatch(row ->
                                share.unknowns.get(row) || problem.reduction().isFixed(row)))
                .filter(share -> !share.unknowns.isEmpty())
                .max(Comparator.comparing(share -> share.implicit && allImplicit))
                .orElseThrow(() -> new InputException(
                                "A term joins two subdomains that have different integrators or steps. Give them the same.")
                        .under("subdomains"));
    }

    /** Inertia off the diagonal, outside the regions and their layers, as in a fluid's coupling to a structure. */
    private boolean needsImplicit(Term term) {
        if (term.origin().kind() == Origin.Kind.REGION
                || term.factor().power().orElse(0) != 2
                || problem.forms().stream().anyMatch(form -> form.origin().equals(term.origin()) && fillsSpace(form))) {
            return false;
        }
        boolean[] coupled = new boolean[1];
        term.matrix(Complex.ZERO).forEach((row, column, re, im) -> coupled[0] |= row != column && re != 0);
        BitSet extra = term.support();
        problem.operator().from(Origin.Kind.REGION).terms().forEach(other -> extra.andNot(other.support()));
        return coupled[0] || !extra.isEmpty();
    }

    private boolean fillsSpace(WeakForm form) {
        Origin.Kind kind = form.origin().kind();
        return kind == Origin.Kind.REGION
                ? form.elements().at(0, Complex.ZERO).shape().dimension() > 0
                : kind == Origin.Kind.EXTERIOR
                        && form.elements().at(0, Complex.ZERO).shape().dimension()
                                == problem.space().ambient().dimension();
    }

    private boolean isAskedImplicit(Origin origin) {
        boolean manifold = origin.kind() == Origin.Kind.REGION
                && problem.layout().regions().stream()
                        .anyMatch(region ->
                                region.name().equals(origin.group()) && !(region.physics() instanceof Continuum));
        return manifold || groupsOf(origin).stream().anyMatch(scheme.implicit());
    }

    private boolean isFine(Origin origin, boolean byDefault) {
        return !constrained
                && groupsOf(origin).stream()
                        .map(scheme.substeps())
                        .filter(Objects::nonNull)
                        .map(count -> count > 1)
                        .findFirst()
                        .orElse(byDefault);
    }

    private List<String> groupsOf(Origin origin) {
        return problem.layout().openings().stream()
                .filter(opening -> opening.origin().equals(origin))
                .map(opening -> opening.boundary().groups())
                .findFirst()
                .orElse(List.of(origin.group()));
    }

    private SubdomainTerms shareOf(boolean implicit, boolean fine) {
        return shares.get((implicit ? 1 : 0) + (fine ? 2 : 0));
    }

    private static SubdomainTerms.Piece piece(Origin origin, Factor factor, SparseMatrix matrix) {
        if (matrix.hasImaginaryPart()) {
            throw notReal(origin);
        }
        return new SubdomainTerms.Piece(
                factor.power().orElseThrow(),
                new SparseMatrix(matrix.pattern(), matrix.real(), null),
                origin.kind() != Origin.Kind.EXTERIOR && matrix.isSymmetric());
    }
}
