package dev.anechoic.studies.history;

import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Shapes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;

/** What both kinds of history need: the checks of a model, its initial fields, and the table. */
final class Histories {
    static final String INITIAL = "ux, uy, uz, rx, ry and rz, or the first of them, as functions of position.";

    private Histories() {}

    static List<Probe> probes(Problem problem, Outputs outputs, String analysis, boolean startsMoving) {
        new Shapes(problem.layout(), outputs, analysis);
        List<Probe> probes = Probe.all(problem.layout(), outputs.probes());
        if (probes.isEmpty()) {
            throw InputException.of("'%s' needs probes to give histories at.", analysis)
                    .under("outputs", "probes");
        }
        Require.that(
                "sources",
                problem.cases().size() == 1 || (problem.cases().isEmpty() && startsMoving),
                "must make one load case, unless there is an initial field");
        Require.that(
                "sources",
                problem.cases().stream().allMatch(each -> each.waves().isEmpty()),
                "cannot hold incident waves in this analysis");
        // Only an operator that is real for a real rate of growth stands for a real system in time.
        SparseMatrix matrix = problem.matrix(new Complex(0, 0.7391));
        if (!matrix.isSymmetric()
                || Arrays.stream(Objects.requireNonNullElse(matrix.imaginary(), new double[0]))
                        .anyMatch(part -> part != 0)
                || !problem.layout().openings().isEmpty()) {
            throw InputException.of(
                            "'%s' needs a closed, symmetric model whose damping is viscous. Remove loss factors, fluid coupling and exteriors, or use 'harmonic'.",
                            analysis)
                    .under("analysis");
        }
        return probes;
    }

    static LoadCase caseOf(Problem problem) {
        return problem.cases().isEmpty() ? LoadCase.NONE : problem.cases().get(0);
    }

    static Table table(List<Probe> probes, double time, IntToDoubleFunction value) {
        Table table = Table.of("history", "time", "quantity", "x", "y", "z", "value");
        for (int i = 0; i < probes.size(); i++) {
            double[] point = probes.get(i).point();
            table.add(time, probes.get(i).quantity().name(), point[0], point[1], point[2], value.applyAsDouble(i));
        }
        return table;
    }

    /** An initial field on all the unknowns; those that belong to no node get zero. */
    static DenseMatrix atNodes(Problem problem, List<Property> field) {
        DenseMatrix values = new DenseMatrix(problem.unknowns().count(), 1);
        for (int node = 0; node < problem.space().nodeCount(); node++) {
            DenseMatrix motion = motion(field, problem.space().nodePosition(node));
            Motion.unknownsAt(problem.unknowns(), node)
                    .forEach((freedom, unknown) -> values.set(unknown, 0, motion.get(freedom.ordinal(), 0)));
        }
        return values;
    }

    /** An initial field as a member's own displacements. */
    static DenseMatrix inMember(Member member, double x, List<Property> field) {
        double[] position = member.axis().at(x);
        return member.section().motionAt(position).times(motion(field, position));
    }

    private static DenseMatrix motion(List<Property> field, double[] position) {
        return DenseMatrix.of(
                6, 1, (i, j) -> i < field.size() ? field.get(i).at(position, Complex.ZERO) : Complex.ZERO);
    }
}
