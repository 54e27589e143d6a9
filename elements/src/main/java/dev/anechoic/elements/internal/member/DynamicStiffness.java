package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.dense.Inertia;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The exact dynamic stiffness of part of a member. It is two halves joined at their middle, down to single steps, so no
 * exponential is ever formed that could overflow. The halves of a uniform member are the same, and its cost grows only
 * with the logarithm of its length.
 */
public final class DynamicStiffness {
    private static final int MOST_VARYING_LEVELS = 13;
    private static final int DEEPEST_LEVEL = 16;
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
        levels = Math.max(left.levels, right.levels) + 1;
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
        return of(equations, x -> equations.system(x, rates), from, length, rates, 0);
    }

    /**
     * The stiffness's Taylor coefficients K₀ to Kₙ in s = -ω², to rounding. With F = F₀ + s F₁, the coefficients of the state
     * obey yᵢ' = F₀ yᵢ + F₁ yᵢ₋₁. With its forces in reverse order that is a member too, whose stiffness has the blocks Kₙ₋ᵢ₋ⱼ.
     *
     * @param unit a value of s well inside the first resonance, which keeps the blocks in falling order
     */
    static List<DenseMatrix> series(MemberEquations equations, double from, double length, int highest, double unit) {
        int size = equations.size();
        int whole = size * (highest + 1);
        TimeDerivatives still = TimeDerivatives.still(Complex.ZERO);
        IntFunction<int[]> rowsOf = power -> IntStream.range(0, 2 * size)
                .map(i -> i < size ? power * size + i : whole + (highest - power) * size + i - size)
                .toArray();
        DoubleFunction<DenseMatrix> chained = x -> {
            DenseMatrix first = equations.system(x, still);
            DenseMatrix second = equations
                    .system(x, new TimeDerivatives(Complex.ZERO, Complex.ZERO, new Complex(unit)))
                    .minus(first);
            DenseMatrix system = new DenseMatrix(2 * whole, 2 * whole);
            for (int power = 0; power <= highest; power++) {
                place(first, rowsOf.apply(power), rowsOf.apply(power), system);
                if (power > 0) {
                    place(second, rowsOf.apply(power), rowsOf.apply(power - 1), system);
                }
            }
            return system;
        };
        // The highest coefficients need more powers of the length than one step sums, so there are two at least.
        DenseMatrix blocks = of(equations, chained, from, length, still, 1).stiffness();
        IntFunction<int[]> endsOf = block -> IntStream.range(0, 2 * size)
                .map(i -> i / size * whole + block * size + i % size)
                .toArray();
        return IntStream.rangeClosed(0, highest)
                .mapToObj(power -> symmetric(blocks.select(endsOf.apply(highest - power), endsOf.apply(0)))
                        .times(Math.pow(unit, -power)))
                .toList();
    }

    private static void place(DenseMatrix block, int[] rows, int[] columns, DenseMatrix target) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < columns.length; j++) {
                target.set(rows[i], columns[j], block.get(i, j));
            }
        }
    }

    /** Of any system that changes along the member no faster than its own does at these rates. */
    private static DynamicStiffness of(
            MemberEquations equations,
            DoubleFunction<DenseMatrix> system,
            double from,
            double length,
            TimeDerivatives rates,
            int leastLevels) {
        DoubleUnaryOperator rate = x -> equations.fastestRate(x, rates);
        double steps = Math.max(
                length * rate.applyAsDouble(from + length / 2) / TransferMatrix.REACH,
                length / equations.longestStep());
        int levels = Math.max(leastLevels, steps <= 1 ? 0 : Math.getExponent(steps) + 1);
        if (levels > (equations.isUniform() ? 50 : MOST_VARYING_LEVELS)) {
            throw InputException.of(
                    "A member is %s of its shortest waves long at %s Hz, which is too many. Check its units, or cut it into several.",
                    Text.number(steps / 4), Text.number(rates.omega().getReal() / (2 * Math.PI)));
        }
        if (!equations.isUniform()) {
            return new Bisection(
                            equations,
                            system,
                            rate,
                            Math.min(equations.longestStep(), Math.scalb(length, -leastLevels)),
                            Math.scalb(length, -DEEPEST_LEVEL))
                    .over(from, length, rate.applyAsDouble(from), rate.applyAsDouble(from + length));
        }
        DynamicStiffness stretch = new DynamicStiffness(
                new TransferMatrix(List.of(system.apply(from).times(Math.scalb(length, -levels)))));
        for (int level = 0; level < levels; level++) {
            stretch = new DynamicStiffness(stretch, stretch);
        }
        return stretch;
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

    /** Halves a varying member until each part is one step long for its own waves and its own change of shape. */
    private record Bisection(
            MemberEquations equations,
            DoubleFunction<DenseMatrix> system,
            DoubleUnaryOperator rate,
            double longest,
            double shortest) {
        DynamicStiffness over(double from, double length, double startRate, double endRate) {
            double step = Math.min(
                    Math.min(longest, equations.density().longestStep(from, from + length)),
                    TransferMatrix.REACH / Math.max(startRate, endRate));
            if (length <= Math.max(step, shortest)) {
                return new DynamicStiffness(TransferMatrix.varying(system, from, length));
            }
            double middleRate = rate.applyAsDouble(from + length / 2);
            return new DynamicStiffness(
                    over(from, length / 2, startRate, middleRate),
                    over(from + length / 2, length / 2, middleRate, endRate));
        }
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
