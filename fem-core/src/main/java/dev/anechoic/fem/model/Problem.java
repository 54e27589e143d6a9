package dev.anechoic.fem.model;

import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** A model as algebra: the operator Z(ω), its constraints and its load cases. It is all that an analysis sees. */
public final class Problem {
    private final AssemblyContents contents;
    private final Operator operator;
    private final Reduction reduction;
    private final List<LoadCase> cases;

    Problem(AssemblyContents contents) {
        this.contents = contents;
        operator = new Operator(contents.unknowns.count(), contents.terms);
        reduction = contents.constraints.eliminate(operator.size());
        cases = contents.cases();
    }

    private Problem(Problem original, Operator operator) {
        contents = original.contents;
        reduction = original.reduction;
        cases = original.cases;
        this.operator = operator;
    }

    /** The same problem with an operator that stands in for its own, such as one interpolated in frequency. */
    public Problem with(Operator approximation) {
        return new Problem(this, approximation);
    }

    public Layout layout() {
        return contents.layout;
    }

    public Space space() {
        return layout().space();
    }

    public Band band() {
        return contents.band;
    }

    public Log log() {
        return contents.log;
    }

    /** The worst that any part has said of itself so far. Some parts find out only as they are assembled. */
    public Validity validity() {
        return Collections.max(contents.validities);
    }

    public Unknowns unknowns() {
        return contents.unknowns;
    }

    /** The unknowns that are pressures, those of layers included. */
    public BitSet pressures() {
        return contents.constraints.withCopies(unknowns().pressures());
    }

    /** The operator on all the unknowns, before constraints. */
    public Operator operator() {
        return operator;
    }

    /** A copy of the constraints, to which an analysis may add its own. */
    public Constraints constraints() {
        return contents.constraints.copy();
    }

    /** The operator's terms that are not those of its {@link #forms}. */
    public List<Term> termsOutsideForms() {
        return operator.terms().stream()
                .filter(term -> !contents.termsOfForms.contains(term))
                .toList();
    }

    /** How a part is stretched in time, if it is a matched layer. */
    public Optional<TimeStretch> stretching(Origin origin) {
        return Optional.ofNullable(contents.stretchings.get(origin));
    }

    /** The weak forms among the operator's terms. */
    public List<WeakForm> forms() {
        return List.copyOf(contents.forms);
    }

    /** The free unknowns. If the constraints vary, its weights hold only at 1 rad/s. */
    public Reduction reduction() {
        return reduction;
    }

    /** The free unknowns, with the constraints as they are at one frequency. */
    public Reduction reduction(Complex omega) {
        return contents.constraints.varies() ? contents.constraints.at(omega).eliminate(operator.size()) : reduction;
    }

    /** The load cases; none if nothing drives the model. */
    public List<LoadCase> cases() {
        return cases;
    }

    /** Each incident wave that follows a signal, as a case of its own with the loads that let it in. */
    public List<LoadCase> timedWaves() {
        return List.copyOf(contents.timedWaves);
    }

    public List<Gauge> gauges() {
        return List.copyOf(contents.gauges);
    }

    /** The cells that exteriors grew beyond the mesh. */
    public List<Element> grownCells() {
        return List.copyOf(contents.grown);
    }

    /** Z(ω) on the free unknowns. */
    public SparseMatrix matrix(Complex omega) {
        return reduction(omega).reduce(operator.at(omega));
    }

    /** The forces and prescribed values of one case, on all the unknowns. */
    public LoadVector loads(LoadCase loadCase, Complex omega) {
        LoadVector vector = new LoadVector(unknowns(), omega);
        loadCase.loads().forEach(load -> load.addTo(vector, omega));
        return vector;
    }

    /** The right-hand side of one case, which also turns the answer into a solution. */
    public Excitation excite(LoadCase loadCase, Complex omega) {
        return new Excitation(this, loadCase, omega);
    }

    Solution inspected(Solution solution) {
        contents.inspections.forEach(inspection -> inspection.accept(solution));
        return solution;
    }

    /** A solution of a case whose unknowns are all known, as they are at an instant. */
    public Solution state(LoadCase loadCase, Complex omega, DenseMatrix values) {
        return new Solution(this, loadCase, omega, values);
    }

    /** A free vibration, given by one column over all the unknowns. */
    public Solution vibration(Complex omega, DenseMatrix values) {
        return new Solution(this, LoadCase.NONE, omega, values);
    }
}
