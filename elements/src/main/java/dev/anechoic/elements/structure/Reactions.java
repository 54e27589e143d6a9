package dev.anechoic.elements.structure;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The force and the moment that a support puts on a structure. They are what the discrete equations leave over, so they
 * balance the loads exactly and converge at twice the rate of the stresses. Moments are about the group's centre.
 */
public final class Reactions implements Gauge {
    static final List<String> COLUMNS = List.of("group", "component", "re", "im");
    private static final List<String> COMPONENTS = List.of("fx", "fy", "fz", "mx", "my", "mz");

    private final String group;
    private final RigidMotions motions;
    /** The freedoms that are constrained all over the group. A force on another belongs to a neighbour that shares the node. */
    private final BitSet held = new BitSet();

    private Reactions(Problem problem, Layout.Condition support) {
        group = support.boundary().name();
        motions = new RigidMotions(
                support.boundary(),
                problem.space(),
                problem.unknowns(),
                support.condition() instanceof Rigid body ? body.centre() : null,
                freedom -> true);
        if (motions.rows.length == 0) {
            throw InputException.of("'%s' holds no structure, so it has no reactions. Remove it.", group);
        }
        Reduction reduction = problem.reduction();
        DisjointSets tied = new DisjointSets(problem.operator().size());
        reduction.join(tied);
        BitSet bound = new BitSet();
        IntStream.range(0, problem.operator().size())
                .filter(row -> reduction.freeIndex(row) < 0)
                .forEach(row -> bound.set(tied.root(row)));
        Set<Freedom> loose = IntStream.range(0, motions.rows.length)
                .filter(i -> !bound.get(tied.root(motions.rows[i])))
                .mapToObj(motions.freedoms::get)
                .collect(Collectors.toSet());
        IntStream.range(0, motions.rows.length)
                .filter(i -> !loose.contains(motions.freedoms.get(i)))
                .forEach(i -> held.set(motions.rows[i]));
    }

    /** Those of some boundaries, and of every rigid group whose impedance is asked for. */
    public static List<Reactions> of(Problem problem, List<String> groups) {
        List<Layout.Condition> supports = problem.layout().conditions();
        Require.among(
                "boundary with a condition",
                groups,
                supports.stream().map(entry -> entry.boundary().name()).toList());
        return supports.stream()
                .filter(entry -> groups.contains(entry.boundary().name())
                        || (entry.condition() instanceof Rigid body && body.impedance()))
                .map(entry -> new Reactions(problem, entry))
                .toList();
    }

    public String group() {
        return group;
    }

    /** The forces along x, y and z, and then the moments about them. */
    public List<Complex> in(Solution solution) {
        DenseMatrix sum = resultant(solution);
        return IntStream.range(0, 6).mapToObj(i -> sum.get(i, 0)).toList();
    }

    /** The same with the moments over the group's size, so that all six can be weighed together. */
    public List<Complex> asForces(Solution solution) {
        List<Complex> own = in(solution);
        return IntStream.range(0, 6)
                .mapToObj(i -> own.get(i).divide(i < 3 ? 1 : motions.size))
                .toList();
    }

    /** The sum of the sizes of all the nodal forces that the model's constraints and loads put on its structures. */
    public static double gross(Solution solution) {
        DenseMatrix forces = solution.constraintForces()
                .plus(solution.problem()
                        .loads(solution.loadCase(), solution.omega())
                        .forces());
        BitSet pressures = solution.problem().pressures();
        return IntStream.range(0, forces.rows())
                .filter(row -> !pressures.get(row))
                .mapToDouble(row -> forces.get(row, 0).norm())
                .sum();
    }

    @Override
    public String name() {
        return "reactions";
    }

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    @Override
    public List<List<Object>> read(Solution solution) {
        return rows(group, COMPONENTS, resultant(solution));
    }

    static List<List<Object>> rows(String group, List<String> components, DenseMatrix values) {
        return IntStream.range(0, components.size())
                .mapToObj(i -> List.<Object>of(
                        group, components.get(i), values.real(i, 0) + 0.0, values.imaginary(i, 0) + 0.0))
                .toList();
    }

    /** The constraints' forces, those of the support's own springs and mass, and the loads that a rigid body hands on. */
    private DenseMatrix resultant(Solution solution) {
        DenseMatrix forces = solution.constraintForces()
                .scaleRows(row -> held.get(row) ? 1 : 0)
                .minus(solution.problem()
                        .operator()
                        .from(Origin.Kind.BOUNDARY)
                        .where(term -> term.origin().group().equals(group))
                        .times(solution.omega(), solution.totalValues()));
        for (Load load : solution.loadCase().loads()) {
            if ((load instanceof TimedLoad timed ? timed.load() : load) instanceof RigidGroup.BodyLoad body
                    && body.group().equals(group)) {
                forces.add(Complex.ONE, body.forces().apply(solution.omega()));
            }
        }
        return motions.resultant(forces);
    }
}
