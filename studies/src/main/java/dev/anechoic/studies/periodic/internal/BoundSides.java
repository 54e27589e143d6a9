package dev.anechoic.studies.periodic.internal;

import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * New unknowns for a cell whose constraints bind its sides to its interior, as the slopes on a spline's edges are. Each unknown on a side is then a combination of free ones, and
 * the combinations depend on each other, most of all at the corners. Independent ones are chosen, corners first, and repeated on the opposite sides. They take the places of
 * the free unknowns that they are made of, so that the cell again repeats unknown by unknown.
 */
final class BoundSides {
    private static final double SLIGHT = 1e-7;

    private final Tiling whole;
    private final int dimension;
    private final List<Tiling.Link> links = new ArrayList<>();
    private final int size;
    /** The free unknowns that are replaced, and their values in terms of the new ones. */
    private int[] replaced = new int[0];

    private DenseMatrix change = new DenseMatrix(0, 0);

    private BoundSides(Tiling whole, int size) {
        this.whole = whole;
        this.size = size;
        dimension = whole.shift(0).length;
    }

    /** The free unknowns as they are, which serves if the constraints stay within each side. The tiling is that of all the unknowns. */
    static BoundSides unchanged(Tiling whole, Reduction reduction) {
        BoundSides sides = new BoundSides(whole, reduction.freeCount());
        Map<Integer, Integer> firsts = new HashMap<>();
        for (int unknown : Arrays.stream(whole.shared())
                .filter(i -> reduction.freeIndex(i) >= 0)
                .toArray()) {
            int first = firsts.computeIfAbsent(whole.classOf(unknown), unused -> unknown);
            sides.link(
                    reduction.freeIndex(unknown), whole.shift(unknown), reduction.freeIndex(first), whole.shift(first));
        }
        return sides;
    }

    /** New unknowns; none if the cell is so coarse that opposite sides share some. */
    static Optional<BoundSides> changed(Tiling whole, Reduction reduction) {
        BoundSides sides = new BoundSides(whole, reduction.freeCount());
        int[] shared =
                Arrays.stream(whole.shared()).filter(i -> !reduction.isFixed(i)).toArray();
        Map<Integer, Map<Integer, Double>> parts = new HashMap<>();
        List<Tiling.Link> ties = new ArrayList<>();
        for (int unknown : shared) {
            Map<Integer, Double> own = partsOf(unknown, whole.size(), reduction);
            parts.put(unknown, own);
            own.keySet()
                    .forEach(free -> ties.add(new Tiling.Link(free, sides.size + whole.classOf(unknown), new int[0])));
        }
        // Unknowns that neither a class nor a constraint connects are dealt with apart.
        Tiling sets = Tiling.of(sides.size + whole.count(), 0, ties);
        for (List<Integer> set : Arrays.stream(shared)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> sets.classOf(sides.size + whole.classOf(i)), TreeMap::new, Collectors.toList()))
                .values()) {
            if (set.stream().allMatch(i -> reduction.freeIndex(i) >= 0)) {
                set.forEach(i -> sides.link(
                        reduction.freeIndex(i),
                        whole.shift(i),
                        reduction.freeIndex(set.get(0)),
                        whole.shift(set.get(0))));
            } else if (!sides.replace(set, parts)) {
                return Optional.empty();
            }
        }
        return Optional.of(sides);
    }

    /** How the new unknowns repeat. */
    Tiling tiling() {
        return Tiling.of(size, dimension, links);
    }

    /** The free unknowns, from the new ones. */
    DenseMatrix expand(DenseMatrix values) {
        DenseMatrix own = values.selectRows(replaced);
        return replaced.length == 0
                ? values
                : values.plus(change.times(own).minus(own).spread(replaced, size));
    }

    /** A matrix of the free unknowns, on the new ones. */
    SparseMatrix reduce(SparseMatrix matrix) {
        if (replaced.length == 0 || matrix.pattern().entryCount() == 0) {
            return matrix;
        }
        BitSet own = new BitSet();
        Arrays.stream(replaced).forEach(own::set);
        BitSet near = new BitSet();
        SparseBuilder builder = SparseMatrix.builder(size, matrix.isSymmetric());
        matrix.forEach((row, column, re, im) -> {
            if (!own.get(row) && !own.get(column)) {
                builder.add(row, column, re, im);
            } else if (own.get(row) != own.get(column)) {
                near.set(own.get(row) ? column : row);
            }
        });
        int[] around = near.stream().toArray();
        return builder.add(
                        replaced,
                        replaced,
                        change.transposeTimes(matrix.block(replaced, replaced).times(change)))
                .add(replaced, around, change.transposeTimes(matrix.block(replaced, around)))
                .add(around, replaced, matrix.block(around, replaced).times(change))
                .build();
    }

    /** The weights of the free unknowns in any one. */
    private static Map<Integer, Double> partsOf(int unknown, int count, Reduction reduction) {
        if (reduction.freeIndex(unknown) >= 0) {
            return Map.of(reduction.freeIndex(unknown), 1.0);
        }
        DenseMatrix weights = reduction.reduce(DenseMatrix.identity(1).spread(new int[] {unknown}, count));
        return IntStream.range(0, weights.rows())
                .filter(i -> weights.real(i, 0) != 0)
                .boxed()
                .collect(Collectors.toMap(i -> i, i -> weights.real(i, 0)));
    }

    private void link(int copy, int[] itsShift, int source, int[] sourceShift) {
        links.add(new Tiling.Link(
                copy,
                source,
                IntStream.range(0, dimension)
                        .map(axis -> itsShift[axis] - sourceShift[axis])
                        .toArray()));
    }

    /** Replaces the free unknowns under some connected unknowns of the sides, if it can. */
    private boolean replace(List<Integer> set, Map<Integer, Map<Integer, Double>> parts) {
        int[] free = set.stream()
                .flatMap(i -> Objects.requireNonNull(parts.get(i)).keySet().stream())
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
        if (free.length == 0) {
            return true;
        }
        IntFunction<DenseMatrix> combination = unknown -> DenseMatrix.of(
                free.length,
                1,
                (i, j) -> new Complex(Objects.requireNonNull(parts.get(unknown)).getOrDefault(free[i], 0.0)));
        List<Crossing> crossings = IntStream.range(0, dimension)
                .mapToObj(axis -> crossing(set, axis, combination, free.length))
                .toList();
        List<DenseMatrix> chosen = new ArrayList<>();
        int next = 0;
        for (int axes : IntStream.range(1, 1 << dimension)
                .boxed()
                .sorted(Comparator.comparingInt(bits -> -Integer.bitCount(bits)))
                .toList()) {
            // The combinations that lie on the first side of each of these axes, less those that are chosen already.
            DenseMatrix excluded = DenseMatrix.beside(
                    free.length,
                    IntStream.range(0, dimension)
                            .filter(axis -> (axes >> axis & 1) == 1)
                            .mapToObj(axis -> crossings.get(axis).others)
                            .toList());
            DenseMatrix common = complement(excluded);
            DenseMatrix known = DenseMatrix.beside(free.length, chosen);
            DenseMatrix onAll = known.selectColumns(IntStream.range(0, known.columns())
                    .filter(j -> excluded.transposeTimes(known.column(j)).norm()
                            < SLIGHT * known.column(j).norm())
                    .toArray());
            DenseMatrix fresh = common.times(complement(common.transposeTimes(onAll)));
            if (next + (fresh.columns() << Integer.bitCount(axes)) > free.length) {
                return false;
            }
            int first = next;
            for (int corner : IntStream.rangeClosed(0, axes)
                    .filter(bits -> (bits & ~axes) == 0)
                    .toArray()) {
                int[] shift = IntStream.range(0, dimension)
                        .map(axis -> corner >> axis & 1)
                        .toArray();
                DenseMatrix moved = fresh;
                for (int axis = 0; axis < dimension; axis++) {
                    moved = shift[axis] == 1 ? crossings.get(axis).move.times(moved) : moved;
                }
                chosen.add(moved);
                for (int j = 0; j < fresh.columns(); j++) {
                    link(free[next++], shift, free[first + j], new int[dimension]);
                }
            }
        }
        DenseMatrix all = DenseMatrix.beside(free.length, chosen);
        DenseMatrix rest = complement(all);
        if (all.columns() + rest.columns() != free.length) {
            return false;
        }
        DenseMatrix grown = new DenseMatrix(replaced.length + free.length, replaced.length + free.length);
        grown.setBlock(0, 0, change);
        grown.setBlock(
                replaced.length,
                replaced.length,
                Lu.of(all.beside(rest).transpose()).inverse());
        change = grown;
        replaced =
                IntStream.concat(Arrays.stream(replaced), Arrays.stream(free)).toArray();
        return true;
    }

    private Crossing crossing(List<Integer> set, int axis, IntFunction<DenseMatrix> combination, int count) {
        List<DenseMatrix> sources = new ArrayList<>();
        List<DenseMatrix> copies = new ArrayList<>();
        for (List<Integer> members : set.stream()
                .collect(Collectors.groupingBy(whole::classOf, TreeMap::new, Collectors.toList()))
                .values()) {
            double length = members.stream()
                    .mapToDouble(i -> combination.apply(i).norm())
                    .max()
                    .orElseThrow();
            for (int source : members) {
                for (int copy : members) {
                    if (length > 0
                            && IntStream.range(0, dimension)
                                    .allMatch(other -> whole.shift(copy)[other] - whole.shift(source)[other]
                                            == (other == axis ? 1 : 0))) {
                        sources.add(combination.apply(source).times(1 / length));
                        copies.add(combination.apply(copy).times(1 / length));
                    }
                }
            }
        }
        DenseMatrix side = DenseMatrix.beside(count, sources);
        return new Crossing(
                complement(side),
                sources.isEmpty()
                        ? new DenseMatrix(count, count)
                        : LeastSquares.solve(
                                        side.transpose(),
                                        DenseMatrix.beside(count, copies).transpose(),
                                        SLIGHT)
                                .transpose());
    }

    /** An orthonormal basis of all that is at right angles to some real columns. */
    private static DenseMatrix complement(DenseMatrix columns) {
        if (columns.columns() == 0 || columns.rows() == 0) {
            return DenseMatrix.identity(columns.rows());
        }
        Svd all = Svd.of(
                columns.beside(new DenseMatrix(columns.rows(), Math.max(0, columns.rows() - columns.columns()))));
        int rank = (int)
                Arrays.stream(all.values()).filter(value -> value > SLIGHT).count();
        return all.left().block(0, rank, columns.rows(), columns.rows() - rank);
    }

    /** For one axis: the combinations at right angles to those on its first side, and the matrix that moves the latter to the opposite side. */
    private record Crossing(DenseMatrix others, DenseMatrix move) {}
}
