package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.operator.AppliedTerm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What plug-ins add to. Each gets a view that stamps its terms with their origin and puts its loads in their case;
 * all views fill one problem.
 */
public final class Assembly {
    private final AssemblyContents contents;
    private final Origin origin;
    private final @Nullable String caseName;

    /** Starts a problem, with unknowns for the fields of every region. */
    public Assembly(Layout layout, Band band, Log log) {
        this(new AssemblyContents(layout, band, log), new Origin(Origin.Kind.ADDITION, "all", "term"), null);
    }

    private Assembly(AssemblyContents contents, Origin origin, @Nullable String caseName) {
        this.contents = contents;
        this.origin = origin;
        this.caseName = caseName;
    }

    /** A view whose terms come from another part of the model. */
    public Assembly as(Origin other) {
        return new Assembly(contents, other, caseName);
    }

    /** A view whose loads go to one case. Until one is named, loads act in every case. */
    public Assembly inCase(String name) {
        return new Assembly(contents, origin, name);
    }

    /** The case that this view loads, if it is one alone. */
    public Optional<String> caseName() {
        return Optional.ofNullable(caseName);
    }

    public Layout layout() {
        return contents.layout;
    }

    public Space space() {
        return layout().space();
    }

    public Ambient ambient() {
        return space().ambient();
    }

    public Band band() {
        return contents.band;
    }

    public Log log() {
        return contents.log;
    }

    public Unknowns unknowns() {
        return contents.unknowns;
    }

    public Constraints constraints() {
        return contents.constraints;
    }

    /** The elements of a group of the mesh. */
    public List<Element> elements(String group) {
        return space().elements(space().mesh().group(group).cells());
    }

    /** Records what was chosen for one of this part's options. */
    public void resolve(String option, Object value) {
        log().resolve(origin.kind().key() + "." + origin.group() + "." + option, value);
    }

    /** Warns that this part is out of its range. Automatic choices then prefer another; a plain warning leaves them alone. */
    public void warn(Validity validity, String format, Object... values) {
        rate(validity);
        log().warn(format, values);
    }

    /** Has automatic choices prefer another part, where this one may be out of its range but only a solution can tell. */
    public void rate(Validity validity) {
        contents.validities.add(validity);
    }

    /** Adds a weak form of some fields on some elements. */
    public void add(List<Field> fields, List<Element> elements, List<WeakTerm> terms) {
        List<int[]> blocks =
                elements.stream().map(element -> unknowns().of(fields, element)).toList();
        add(blocks, (block, omega) -> elements.get(block), false, terms);
    }

    /**
     * Adds a weak form on elements with any unknowns, such as the cells of a layer.
     *
     * @param unknowns those of each element, as component × functions + function
     * @param moving whether the elements' geometry depends on the frequency
     */
    public void add(List<int[]> unknowns, Elements elements, boolean moving, List<WeakTerm> terms) {
        if (unknowns.isEmpty()) {
            return;
        }
        int middle = unknowns.size() / 2;
        List<WeakTerm> checked = terms.stream()
                .map(term -> FormCheck.corrected(
                        term, omega -> elements.at(middle, omega), unknowns.get(middle).length, band()))
                .toList();
        contents.forms.add(new WeakForm(origin, unknowns, elements, moving, checked));
        int before = contents.terms.size();
        addTerms(unknowns, elements, moving, checked);
        contents.termsOfForms.addAll(contents.terms.subList(before, contents.terms.size()));
    }

    private void addTerms(List<int[]> unknowns, Elements elements, boolean moving, List<WeakTerm> terms) {
        Blocks blocks = new Blocks(unknowns);
        List<WeakTerm> fused = new ArrayList<>();
        for (WeakTerm term : terms) {
            if (moving || term.varies() || band().isSingle()) {
                fused.add(term);
            } else {
                add(
                        term.factor(),
                        term.symmetric(),
                        blocks,
                        (block, out) -> Integrator.local()
                                .integrate(
                                        elements.at(block, Complex.ZERO),
                                        term.integrand(),
                                        term.symmetric(),
                                        Complex.ZERO,
                                        out));
            }
        }
        if (!fused.isEmpty()) {
            boolean symmetric = fused.stream().allMatch(WeakTerm::symmetric);
            addVarying(symmetric, blocks, omega -> {
                Integrand sum = WeakTerm.sum(fused, omega);
                return (block, out) ->
                        Integrator.local().integrate(elements.at(block, omega), sum, symmetric, omega, out);
            });
        }
    }

    /** Adds f(ω) A, for a matrix A that is given block by block and assembled once. */
    public void add(Factor factor, boolean symmetric, Blocks blocks, Blocks.Filler filler) {
        contents.terms.add(new Term(origin, factor, false, symmetric, blocks, unknowns()::count, omega -> filler));
    }

    /** Adds a matrix B(ω) that is given block by block at each frequency. */
    public void addVarying(boolean symmetric, Blocks blocks, Function<Complex, Blocks.Filler> fillers) {
        contents.terms.add(new Term(origin, Factor.STIFFNESS, true, symmetric, blocks, unknowns()::count, fillers));
    }

    /** Adds f(ω) A, or with a factor of one B(ω), for a matrix that is not sparse. */
    public void addApplied(Factor factor, boolean varies, boolean symmetric, AppliedTerm applied) {
        contents.terms.add(Term.applying(origin, factor, varies, symmetric, applied, unknowns()::count));
    }

    /** Adds a symmetric dynamic stiffness, with the count of its poles below a frequency if that is known. */
    public void addTranscendental(
            Blocks blocks, Function<Complex, Blocks.Filler> fillers, @Nullable ToIntFunction<Complex> polesBelow) {
        Term term = new Term(origin, Factor.STIFFNESS, true, true, blocks, unknowns()::count, fillers);
        contents.terms.add(polesBelow == null ? term : term.counted(polesBelow));
    }

    public void load(Load load) {
        (caseName == null ? contents.commonLoads : contents.loadCase(caseName).loads())
                .add(contents.signal == null ? load : new TimedLoad(load, contents.signal));
    }

    /** Makes the loads that some work adds follow a signal in time. */
    public void during(Signal signal, Runnable work) {
        contents.signal = signal;
        try {
            LoadCase before = contents.soFar(caseName);
            work.run();
            contents.noteTimedWaves(before, contents.soFar(caseName));
        } finally {
            contents.signal = null;
        }
    }

    /** Makes this part's cells a matched layer in time. */
    public void stretchInTime(TimeStretch stretch) {
        contents.stretchings.put(origin, stretch);
    }

    /** Adds an incident wave. Its flux through the walls of its regions is a load that the source adds as well. */
    public void illuminate(IncidentWave wave) {
        contents.loadCase(caseName().orElse(LoadCase.DEFAULT))
                .waves()
                .add(
                        ambient().takesHarmonics()
                                ? new RingHarmonic.Wave(wave, ambient().harmonic())
                                : wave);
    }

    /** Names the free field of a source inside the mesh, so that outputs can tell it from the scattered field. */
    public void radiate(IncidentWave direct) {
        contents.loadCase(caseName().orElse(LoadCase.DEFAULT)).direct().add(direct);
    }

    /** The terms so far. It is complete, and may be evaluated, once sources are being added. */
    public Operator operator() {
        return new Operator(unknowns().count(), contents.terms);
    }

    /** The gauges so far. */
    public List<Gauge> gauges() {
        return List.copyOf(contents.gauges);
    }

    public void gauge(Gauge gauge) {
        contents.gauges.add(gauge);
    }

    /** Has each forced solution looked at as it is made, from any thread, so that a method can warn where it has failed. */
    public void inspect(Consumer<Solution> inspection) {
        contents.inspections.add(inspection);
    }

    /** Notes cells that were grown beyond the mesh, with their real geometry, for pictures of the model. */
    public void show(List<Element> grown) {
        contents.grown.addAll(grown);
    }

    /** Finishes the problem. No matrix has been computed yet. */
    public Problem build() {
        return new Problem(contents);
    }

    /** Gives the element of each block. */
    @FunctionalInterface
    public interface Elements {
        Element at(int block, Complex omega);
    }
}
