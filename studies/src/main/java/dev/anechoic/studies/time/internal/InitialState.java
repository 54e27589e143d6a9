package dev.anechoic.studies.time.internal;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The state that a history starts from. */
public final class InitialState {
    private InitialState() {}

    /** All the unknowns, from functions of position that an option gives by quantity. Those that belong to no node get zero. */
    public static double[] of(Problem problem, String key, Map<String, Property> given) {
        double[] state = new double[problem.operator().size()];
        Set<String> known = new LinkedHashSet<>();
        for (Field field : problem.unknowns().fields()) {
            List<Freedom> freedoms = Motion.freedomsOf(field);
            for (int component = 0; component < field.components(); component++) {
                String name = freedoms.isEmpty()
                        ? field.name()
                        : freedoms.get(component).key();
                known.add(name);
                Property value = given.get(name);
                if (value != null) {
                    int[] nodes = IntStream.range(0, problem.space().nodeCount())
                            .filter(node -> problem.unknowns().has(field, node))
                            .toArray();
                    DenseMatrix values = problem.space()
                            .interpolate(
                                    nodes,
                                    DenseMatrix.of(
                                            nodes.length,
                                            1,
                                            (i, j) -> value.at(problem.space().nodePosition(nodes[i]), Complex.ZERO)));
                    for (int i = 0; i < nodes.length; i++) {
                        state[problem.unknowns().at(field, nodes[i], component)] = values.real(i, 0);
                    }
                }
            }
        }
        given.keySet().forEach(name -> Require.among("quantity", List.of(name), known, key, name));
        if (given.isEmpty()) {
            return state;
        }
        // The constrained unknowns follow the free ones.
        Reduction reduction = problem.reduction();
        int[] free = reduction.freeUnknowns();
        DenseMatrix all = reduction.expand(DenseMatrix.of(free.length, 1, (i, j) -> new Complex(state[free[i]])));
        Arrays.setAll(state, row -> all.real(row, 0));
        return state;
    }
}
