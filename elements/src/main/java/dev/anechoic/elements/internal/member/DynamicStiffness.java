package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.dense.Inertia;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The exact dynamic stiffness of part of a member. It is two halves joined at their middle, down to single steps, so no
 * exponential is ever formed that could overflow. The halves of a uniform member are the same, and its cost grows only
 * with the logarithm of its length.
 */
public final class DynamicStiffness {
    private static final int MOST_VARYING_LEVELS = 13;
    private static final int MOST_LOADED_LEVELS = 20;

    private final int size;
    private final int levels;
    private final DenseMatrix start;
    private final DenseMatrix across;
    private final DenseMatrix end;
    private final @Nullable TransferMatrix step;
    private final @Nullable Joint joint;
    private int poles = -1;

    private DynamicStiffness(TransferMatrix step) {
        DenseMatrix transfer = step.at(1);
        size = transfer.rows() / 2;
        levels = 0;
        DenseMatrix inverse =
                Lu.ofNearlySingular(transfer.block(0, size, size, size)).inverse();
        start = symmetric(inverse.times(transfer.block(0, 0, size, size)));
        across = inverse.times(-1);
        end = symmetric(transfer.block(size, size, size, size).times(inverse));
        this.step = step;
        joint = null;
    }

    private DynamicStiffness(DynamicStiffness left, DynamicStiffness right) {
        size = left.size;
        levels = left.levels + 1;
        DenseMatrix middle = left.end.plus(right.start);
        DenseMatrix inverse = Lu.ofNearlySingular(middle).inverse();
        DenseMatrix fromStart = inverse.times(left.across.transpose());
        DenseMatrix fromEnd = inverse.times(right.across);
        start = symmetric(left.start.minus(left.across.times(fromStart)));
        across = left.across.times(fromEnd).times(-1);
        end = symmetric(right.end.minus(right.across.transposeTimes(fromEnd)));
        step = null;
        joint = new Joint(left, right, middle, inverse, fromStart, fromEnd);
    }

    public static DynamicStiffness of(MemberEquations equations, double from, double length, TimeDerivatives rates) {
        DenseMatrix system = equations.system(from, rates);
        double rate = MemberEquations.fastestRate(system);
        for (int i = 1; i <= 2 && !equations.isUniform(); i++) {
            rate = Math.max(rate, equations.fastestRate(from + i * length / 2, rates));
        }
        double steps = Math.max(length * rate / TransferMatrix.REACH, length / equations.longestStep());
        int levels = steps <= 1 ? 0 : Math.getExponent(steps) + 1;
        if (levels > (equations.isUniform() ? 50 : MOST_VARYING_LEVELS)) {
            throw InputException.of(
                    "A member is %s of its shortest waves long at %s Hz, which is too many. Check its units, or cut it into several.",
                    Text.number(steps / 4), Text.number(rates.omega().getReal() / (2 * Math.PI)));
        }
        if (!equations.isUniform()) {
            return varying(equations, from, length, rates, levels);
        }
        DynamicStiffness stretch =
                new DynamicStiffness(new TransferMatrix(List.of(system.times(Math.scalb(length, -levels)))));
        for (int level = 0; level < levels; level++) {
            stretch = new DynamicStiffness(stretch, stretch);
        }
        return stretch;
    }

    private static DynamicStiffness varying(
            MemberEquations equations, double from, double length, TimeDerivatives rates, int levels) {
        return levels == 0
                ? new DynamicStiffness(TransferMatrix.varying(equations, from, length, rates))
                : new DynamicStiffness(
                        varying(equations, from, length / 2, rates, levels - 1),
                        varying(equations, from + length / 2, length / 2, rates, levels - 1));
    }

    /** The forces on both ends for the displacements of both. */
    public DenseMatrix stiffness() {
        DenseMatrix whole = new DenseMatrix(2 * size, 2 * size);
        whole.setBlock(0, 0, start);
        whole.setBlock(0, size, across);
        whole.setBlock(size, 0, across.transpose());
        whole.setBlock(size, size, end);
        return whole;
    }

    /** The natural frequencies below this one that it has with both ends clamped (Wittrick and Williams). */
    int poles() {
        if (poles < 0) {
            poles = joint == null ? 0 : joint.left.poles() + joint.right.poles() + negatives(joint.middle);
        }
        return poles;
    }

    /** Roughly the numbers that it holds. */
    long weight() {
        return joint == null
                ? TransferMatrix.doubles(size)
                : 14L * size * size + joint.left.weight() + (joint.left.equals(joint.right) ? 0 : joint.right.weight());
    }

    /** Passes some loads to the ends, with the stretch lying between two places on its member. */
    public Loaded under(SpanLoads loads, double from, double to) {
        DenseMatrix none = new DenseMatrix(size, loads.columns());
        if (!loads.touches(from, to)) {
            return new Loaded(this, loads, from, to, none, none, List.of());
        }
        if (levels > MOST_LOADED_LEVELS && loads.isSpread()) {
            throw new InputException(
                    "A load is spread over a member that is about a million waves long. Load a shorter part.");
        }
        if (joint == null) {
            DenseMatrix drawn =
                    Objects.requireNonNull(step).drawBack(loads.between(from, to), from, to - from, loads.columns());
            DenseMatrix offset = drawn.block(0, 0, size, loads.columns());
            DenseMatrix first = drawn.block(size, 0, size, loads.columns())
                    .plus(start.times(offset))
                    .times(-1);
            return new Loaded(
                    this, loads, from, to, first, across.transposeTimes(offset).times(-1), List.of());
        }
        Loaded left = joint.left.under(loads, from, (from + to) / 2);
        Loaded right = joint.right.under(loads, (from + to) / 2, to);
        DenseMatrix middle = left.onEnd.plus(right.onStart);
        return new Loaded(
                this,
                loads,
                from,
                to,
                left.onStart.minus(joint.fromStart.transposeTimes(middle)),
                right.onEnd.minus(joint.fromEnd.transposeTimes(middle)),
                List.of(left, right));
    }

    private static int negatives(DenseMatrix matrix) {
        IntToDoubleFunction scale = i -> 1 / Math.sqrt(Math.max(Math.abs(matrix.real(i, i)), Double.MIN_NORMAL));
        return Inertia.of(DenseMatrix.of(
                        matrix.rows(),
                        matrix.rows(),
                        (i, j) -> new Complex(matrix.real(i, j) * scale.applyAsDouble(i) * scale.applyAsDouble(j))))
                .negative();
    }

    private static DenseMatrix symmetric(DenseMatrix matrix) {
        return matrix.plus(matrix.transpose()).times(0.5);
    }

    /** The middle node, which moves by inverse × load - fromStart × start - fromEnd × end. */
    private record Joint(
            DynamicStiffness left,
            DynamicStiffness right,
            DenseMatrix middle,
            DenseMatrix inverse,
            DenseMatrix fromStart,
            DenseMatrix fromEnd) {}

    /** A stretch in its place, with the loads on its ends that stand for those along it. */
    public record Loaded(
            DynamicStiffness stretch,
            SpanLoads loads,
            double from,
            double to,
            DenseMatrix onStart,
            DenseMatrix onEnd,
            List<Loaded> halves) {
        /** The displacements and then the forces at a place, for given displacements of the ends. */
        public DenseMatrix state(double x, DenseMatrix first, DenseMatrix last) {
            Joint joint = stretch.joint;
            if (joint == null) {
                TransferMatrix step = Objects.requireNonNull(stretch.step);
                DenseMatrix initial = new DenseMatrix(2 * stretch.size, first.columns());
                initial.setBlock(0, 0, first);
                initial.setBlock(
                        stretch.size,
                        0,
                        onStart.minus(stretch.start.times(first)).minus(stretch.across.times(last)));
                return step.at((x - from) / (to - from))
                        .times(initial.plus(step.drawBack(loads.between(from, x), from, to - from, first.columns())));
            }
            double half = (from + to) / 2;
            Loaded left = halves.isEmpty() ? joint.left.under(loads, from, half) : halves.get(0);
            Loaded right = halves.isEmpty() ? joint.right.under(loads, half, to) : halves.get(1);
            DenseMatrix middle = joint.inverse
                    .times(left.onEnd.plus(right.onStart))
                    .minus(joint.fromStart.times(first))
                    .minus(joint.fromEnd.times(last));
            return x < half ? left.state(x, first, middle) : right.state(x, middle, last);
        }
    }
}
