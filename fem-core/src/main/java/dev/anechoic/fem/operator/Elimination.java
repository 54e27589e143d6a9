package dev.anechoic.fem.operator;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Gaussian elimination of sparse constraints. Fixed unknowns stay as parameters, since loads set them. */
final class Elimination {
    /** Stands for the number one in an expression, so that it can carry a constant. */
    static final int ONE = -1;

    /** A coefficient this much smaller than those that it came from has cancelled. */
    private static final double CANCELLED = 1e-10;
    /** A later unknown is the pivot only if it is this much larger, and one that is defined unless it is this much smaller. */
    private static final double PIVOT_RATIO = 2.5;

    private static final double LEAST_DEFINED = 1e-4;

    /** Each eliminated unknown in terms of unknowns that were still free when it was eliminated. */
    private final Map<Integer, Map<Integer, Complex>> expressions = new HashMap<>();

    private final Map<Integer, Integer> ranks = new HashMap<>();
    private final List<Integer> order = new ArrayList<>();

    private Elimination() {}

    /** Each eliminated unknown in terms of free ones, fixed ones and {@link #ONE}. */
    static Map<Integer, Map<Integer, Complex>> solve(List<Constraints.Equation> equations, BitSet fixed) {
        Elimination elimination = new Elimination();
        equations.forEach(equation -> elimination.take(equation, fixed));
        for (int rank = elimination.order.size() - 1; rank >= 0; rank--) {
            elimination.substitute(elimination.expressionOf(elimination.order.get(rank)));
        }
        return elimination.expressions;
    }

    private void take(Constraints.Equation equation, BitSet fixed) {
        Map<Integer, Complex> row = new LinkedHashMap<>();
        for (int i = 0; i < equation.unknowns().length; i++) {
            row.merge(equation.unknowns()[i], equation.coefficients()[i], Complex::add);
        }
        double scale = Arrays.stream(equation.coefficients())
                .mapToDouble(Complex::norm)
                .max()
                .orElse(0);
        if (!equation.value().isZero()) {
            row.put(ONE, equation.value().negate());
        }
        substitute(row);
        row.entrySet()
                .removeIf(entry -> entry.getKey() != ONE && entry.getValue().norm() <= CANCELLED * scale);
        int pivot = ONE;
        double largest = 0;
        for (Map.Entry<Integer, Complex> entry : row.entrySet()) {
            if (entry.getKey() != ONE
                    && !fixed.get(entry.getKey())
                    && entry.getValue().norm() > PIVOT_RATIO * largest) {
                pivot = entry.getKey();
                largest = entry.getValue().norm();
            }
        }
        pivot = definedPivot(equation, row, fixed).orElse(pivot);
        if (pivot == ONE) {
            double left = row.getOrDefault(ONE, Complex.ZERO).norm();
            if (row.size() == 1
                    && left
                            > CANCELLED
                                    * (equation.value().isZero()
                                            ? scale
                                            : equation.value().norm())) {
                throw InputException.of(
                        "The constraint on the unknowns %s contradicts earlier ones. Remove one of them.",
                        Arrays.toString(equation.unknowns()));
            }
            return;
        }
        Complex factor = Objects.requireNonNull(row.remove(pivot)).reciprocal().negate();
        row.replaceAll((unknown, coefficient) -> coefficient.multiply(factor));
        expressions.put(pivot, row);
        ranks.put(pivot, order.size());
        order.add(pivot);
    }

    /** The largest of the unknowns that the equation defines, unless all have nearly cancelled. */
    private static Optional<Integer> definedPivot(
            Constraints.Equation equation, Map<Integer, Complex> row, BitSet fixed) {
        if (equation.defined() == 0) {
            return Optional.empty();
        }
        double scale = Arrays.stream(equation.coefficients(), 0, equation.defined())
                .mapToDouble(Complex::norm)
                .max()
                .orElse(0);
        ToDoubleFunction<Integer> size = unknown ->
                fixed.get(unknown) ? 0 : row.getOrDefault(unknown, Complex.ZERO).norm();
        return Arrays.stream(equation.unknowns(), 0, equation.defined())
                .boxed()
                .max(Comparator.comparingDouble(size))
                .filter(unknown -> size.applyAsDouble(unknown) > LEAST_DEFINED * scale);
    }

    /** Replaces eliminated unknowns, the earliest first: an expression only holds later ones. */
    private void substitute(Map<Integer, Complex> row) {
        TreeSet<Integer> pending = new TreeSet<>();
        queue(row.keySet(), pending);
        while (!pending.isEmpty()) {
            int unknown = order.get(Objects.requireNonNull(pending.pollFirst()));
            Complex factor = Objects.requireNonNull(row.remove(unknown));
            Map<Integer, Complex> expression = expressionOf(unknown);
            expression.forEach((other, coefficient) -> row.merge(other, coefficient.multiply(factor), Complex::add));
            queue(expression.keySet(), pending);
        }
    }

    private void queue(Set<Integer> unknowns, Set<Integer> pending) {
        for (Integer unknown : unknowns) {
            Integer rank = ranks.get(unknown);
            if (rank != null) {
                pending.add(rank);
            }
        }
    }

    private Map<Integer, Complex> expressionOf(int unknown) {
        return Objects.requireNonNull(expressions.get(unknown));
    }
}
