package dev.anechoic.fem.model;

import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The field of one load case, or one mode, at one frequency. */
public final class Solution {
    private final Problem problem;
    private final LoadCase loadCase;
    private final Complex omega;
    private final DenseMatrix values;
    private final boolean steady;
    private final IncidentWave.Values incident;
    private volatile @Nullable DenseMatrix total;
    private @Nullable Supplier<Solution> slope;
    private final Map<Class<?>, Object> derived = new ConcurrentHashMap<>(0);

    Solution(Problem problem, LoadCase loadCase, Complex omega, DenseMatrix values) {
        this(problem, loadCase, omega, values, false);
    }

    /** @param steady whether it is the answer to its case at this frequency, and so holds the free fields of its sources */
    Solution(Problem problem, LoadCase loadCase, Complex omega, DenseMatrix values, boolean steady) {
        this.steady = steady;
        this.problem = problem;
        this.loadCase = loadCase;
        this.omega = omega;
        this.values = values;
        incident = loadCase.incident(omega);
    }

    /** The same values as a slice through a sum over wavenumbers, whose derivative by z, or by the angle, is another solution. */
    public Solution withSlope(Supplier<Solution> derivative) {
        Solution slice = new Solution(problem, loadCase, omega, values);
        slice.slope = () -> slice.remember(Solution.class, derivative);
        return slice;
    }

    Optional<Solution> slope() {
        return Optional.ofNullable(slope).map(Supplier::get);
    }

    /** Keeps one thing of a kind that goes with this solution, for all who need it. */
    public <T> T remember(Class<T> kind, Supplier<T> compute) {
        return kind.cast(derived.computeIfAbsent(kind, unused -> compute.get()));
    }

    public Problem problem() {
        return problem;
    }

    public LoadCase loadCase() {
        return loadCase;
    }

    public Complex omega() {
        return omega;
    }

    /** All the unknowns, as one column. Where an incident wave passes, they leave it out. Do not change them. */
    public DenseMatrix values() {
        return values;
    }

    /** All the unknowns with the interpolant of the incident waves added. Do not change them. */
    public DenseMatrix totalValues() {
        DenseMatrix known = total;
        if (known == null) {
            known = loadCase.waves().isEmpty()
                    ? values
                    : values.plus(Excitation.interpolateIncident(problem, loadCase, omega));
            total = known;
        }
        return known;
    }

    /** All the unknowns, less the modes that come in on the ends of guides: what the exteriors act on. Do not change them. */
    public DenseMatrix outgoingValues() {
        DenseMatrix outgoing = values;
        for (Load load : loadCase.loads()) {
            if (load instanceof IncidentMode mode) {
                outgoing = outgoing.minus(mode.trace(omega.getReal()));
            }
        }
        return outgoing;
    }

    /** Z u - f on all the unknowns: the forces that the constraints put on them. */
    public DenseMatrix constraintForces() {
        DenseMatrix forces = problem.operator()
                .times(omega, values)
                .minus(problem.loads(loadCase, omega).forces());
        return loadCase.waves().isEmpty()
                ? forces
                : forces.plus(Excitation.actingOnIncident(problem, loadCase)
                        .times(omega, totalValues().minus(values)));
    }

    /** The sum of the incident waves. */
    public IncidentWave.Values incident() {
        return incident;
    }

    /** The solution at a point of a region's cell. Near a point source it has the singular part exactly. */
    public FieldPoint at(Location location) {
        FieldPoint point =
                at(location.cell(), location.element(), location.asRule()).get(0);
        return steady && !omega.isZero() && !loadCase.direct().isEmpty() ? new NearSourcePoint(point, location) : point;
    }

    /** The solution at each point of a rule on the element of a region's cell, or on one of its faces. */
    public List<FieldPoint> at(int cell, Element element, QuadratureRule points) {
        return new CellSamples(this, cell, element, points).points();
    }

    /** The flux of the scattered or radiated field out through an opening, as loads on the unknowns of its nodes. */
    public DenseMatrix fluxThrough(Opening opening) {
        Unknowns unknowns = problem.unknowns();
        int[] nodes = opening.boundary().nodes();
        int[] rows = unknowns.fields().stream()
                .flatMapToInt(field -> Arrays.stream(unknowns.of(
                        field,
                        Arrays.stream(nodes)
                                .filter(node -> unknowns.has(field, node))
                                .toArray())))
                .toArray();
        int leading = Arrays.stream(rows).max().orElse(-1) + 1;
        DenseMatrix outgoing = outgoingValues();
        DenseMatrix flux = new DenseMatrix(values.rows(), 1);
        for (Term term : problem.operator().terms()) {
            if (term.origin().equals(opening.origin())) {
                boolean sparse = term.applied().isEmpty();
                DenseMatrix product =
                        sparse ? term.matrix(omega).leadingRowsTimes(leading, outgoing) : term.times(omega, outgoing);
                Complex factor = sparse ? term.factor().at(omega).negate() : Complex.MINUS_ONE;
                for (int row : rows) {
                    flux.add(row, 0, product.get(row, 0).multiply(factor));
                }
            }
        }
        return flux;
    }
}
