package dev.anechoic.fem.operator;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The unknowns that meet the constraints, as u = T û + lift. The system solved is Tᴴ Z T û = Tᴴ (f - Z lift).
 * T is real unless a constraint holds a phase; a real T keeps a symmetric matrix symmetric.
 */
public final class Reduction {
    private final int size;
    private final BitSet fixed;
    private final Map<Integer, Map<Integer, Complex>> eliminated;

    /** The reduced index of each free unknown, and -1 for the others. */
    private final int[] freeIndex;

    private final int freeCount;

    /** T by compressed rows. */
    private final int[] starts;

    private final int[] columns;
    private final Complex[] weights;

    Reduction(int size, BitSet fixed, Map<Integer, Map<Integer, Complex>> eliminated) {
        this.size = size;
        this.fixed = fixed;
        this.eliminated = eliminated;
        freeIndex = new int[size];
        eliminated.keySet().forEach(unknown -> freeIndex[unknown] = -1);
        int count = 0;
        for (int unknown = 0; unknown < size; unknown++) {
            freeIndex[unknown] = freeIndex[unknown] < 0 || fixed.get(unknown) ? -1 : count++;
        }
        freeCount = count;
        starts = new int[size + 1];
        columns =
                new int[count + eliminated.values().stream().mapToInt(Map::size).sum()];
        weights = new Complex[columns.length];
        for (int unknown = 0; unknown < size; unknown++) {
            int at = starts[unknown];
            if (freeIndex[unknown] >= 0) {
                columns[at] = freeIndex[unknown];
                weights[at++] = Complex.ONE;
            } else {
                for (Map.Entry<Integer, Complex> entry :
                        eliminated.getOrDefault(unknown, Map.of()).entrySet()) {
                    if (entry.getKey() != Elimination.ONE && freeIndex[entry.getKey()] >= 0) {
                        columns[at] = freeIndex[entry.getKey()];
                        weights[at++] = entry.getValue();
                    }
                }
            }
            starts[unknown + 1] = at;
        }
    }

    /** The number of unknowns left to solve for. */
    public int freeCount() {
        return freeCount;
    }

    /** The index of an unknown among the free ones, or -1 if it is fixed or eliminated. */
    public int freeIndex(int unknown) {
        return freeIndex[unknown];
    }

    /** The unknowns left to solve for, in their order. */
    public int[] freeUnknowns() {
        return IntStream.range(0, size)
                .filter(unknown -> freeIndex[unknown] >= 0)
                .toArray();
    }

    /** The indices among the free unknowns of those in a set. */
    public BitSet freeAmong(BitSet unknowns) {
        return unknowns.stream()
                .map(this::freeIndex)
                .filter(index -> index >= 0)
                .collect(BitSet::new, BitSet::set, BitSet::or);
    }

    public boolean isFixed(int unknown) {
        return fixed.get(unknown);
    }

    /** Joins the unknowns that constraints tie together. */
    public void join(DisjointSets sets) {
        eliminated.forEach((unknown, expression) -> expression.keySet().stream()
                .filter(other -> other != Elimination.ONE)
                .forEach(other -> sets.join(unknown, other)));
    }

    /** The vectors that agree with some others on the free unknowns, and meet the constraints with no prescribed value. */
    public DenseMatrix constrain(DenseMatrix vectors) {
        return expand(vectors.selectRows(freeUnknowns()));
    }

    /** Whether nothing is constrained. */
    public boolean isIdentity() {
        return freeCount == size;
    }

    /** Tᴴ A T. Matrices of one pattern give matrices of one pattern. */
    public SparseMatrix reduce(SparseMatrix matrix) {
        if (isIdentity()) {
            return matrix;
        }
        if (eliminated.isEmpty()) {
            return matrix.select(freeUnknowns());
        }
        boolean real = Arrays.stream(weights, 0, starts[size]).allMatch(weight -> weight.getImaginary() == 0);
        SparseBuilder reduced = SparseMatrix.builder(freeCount, real && matrix.isSymmetric());
        matrix.forEach((row, column, re, im) -> {
            for (int i = starts[row]; i < starts[row + 1]; i++) {
                double leftRe = weights[i].getReal() * re + weights[i].getImaginary() * im;
                double leftIm = weights[i].getReal() * im - weights[i].getImaginary() * re;
                for (int j = starts[column]; j < starts[column + 1]; j++) {
                    Complex right = weights[j];
                    reduced.add(
                            columns[i],
                            columns[j],
                            leftRe * right.getReal() - leftIm * right.getImaginary(),
                            leftRe * right.getImaginary() + leftIm * right.getReal());
                }
            }
        });
        return reduced.build();
    }

    /** Tᴴ f. */
    public DenseMatrix reduce(DenseMatrix loads) {
        if (isIdentity()) {
            return loads;
        }
        DenseMatrix reduced = new DenseMatrix(freeCount, loads.columns());
        Parallel.forEach(loads.columns(), c -> {
            for (int row = 0; row < size; row++) {
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    reduced.add(columns[at], c, weights[at].conjugate().multiply(loads.get(row, c)));
                }
            }
        });
        return reduced;
    }

    /** T û. */
    public DenseMatrix expand(DenseMatrix free) {
        if (isIdentity()) {
            return free;
        }
        DenseMatrix full = new DenseMatrix(size, free.columns());
        Parallel.forEach(free.columns(), c -> {
            for (int row = 0; row < size; row++) {
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    full.add(row, c, weights[at].multiply(free.get(columns[at], c)));
                }
            }
        });
        return full;
    }

    /**
     * The vector that is zero on the free unknowns and, with {@code offset} added, meets the constraints.
     *
     * @param prescribed the values of fixed unknowns; those left out are zero
     * @param offset a known part of the field that the unknowns leave out, such as an incident wave
     */
    public DenseMatrix lift(Map<Integer, Complex> prescribed, @Nullable DenseMatrix offset) {
        IntFunction<Complex> known = unknown -> offset == null ? Complex.ZERO : offset.get(unknown, 0);
        IntFunction<Complex> total = unknown -> unknown == Elimination.ONE
                ? Complex.ONE
                : fixed.get(unknown) ? prescribed.getOrDefault(unknown, Complex.ZERO) : known.apply(unknown);
        DenseMatrix lift = new DenseMatrix(size, 1);
        fixed.stream()
                .forEach(unknown -> lift.set(unknown, 0, total.apply(unknown).subtract(known.apply(unknown))));
        eliminated.forEach((unknown, expression) -> {
            lift.set(unknown, 0, known.apply(unknown).negate());
            expression.forEach((other, weight) -> lift.add(unknown, 0, weight.multiply(total.apply(other))));
        });
        return lift;
    }
}
