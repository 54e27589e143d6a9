package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.matrix.Tiling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Folds sparse matrices of one pattern onto the classes of a tiling. An entry between two unknowns takes a weight that depends on the periods between them. */
public final class Folding {
    private final SparsePattern source;
    private final SparsePattern folded;
    /** For each entry in the order of {@link SparseMatrix#forEach}: where it goes, and which offset it has. */
    private final int[] targets;

    private final int[] kinds;
    private final List<int[]> offsets = new ArrayList<>();

    public Folding(SparseMatrix example, Tiling tiling) {
        source = example.pattern();
        SparseBuilder builder = SparseMatrix.builder(tiling.count(), false);
        int[] next = new int[1];
        example.forEach((row, column, re, im) -> {
            builder.add(tiling.classOf(row), tiling.classOf(column), 1, 0);
            next[0]++;
        });
        folded = builder.build().pattern();
        targets = new int[next[0]];
        kinds = new int[next[0]];
        next[0] = 0;
        example.forEach((row, column, re, im) -> {
            targets[next[0]] = folded.indexOf(tiling.classOf(row), tiling.classOf(column));
            kinds[next[0]++] = kindOf(tiling.shift(row), tiling.shift(column));
        });
    }

    /** Whether it was made for this matrix's pattern. */
    public boolean fits(SparseMatrix matrix) {
        return source.equals(matrix.pattern());
    }

    /** The offsets that occur: the column's shift less the row's. */
    public List<int[]> offsets() {
        return offsets;
    }

    /** The matrix of Bloch waves with these factors. If they are ±1, a symmetric matrix stays symmetric. */
    public SparseMatrix at(SparseMatrix matrix, Complex... factors) {
        SparseMatrix general = weighted(matrix, offset -> Tiling.phase(offset, factors));
        return matrix.isSymmetric()
                        && Arrays.stream(factors)
                                .allMatch(factor -> factor.getImaginary() == 0 && Math.abs(factor.getReal()) == 1)
                ? upperHalf(general)
                : general;
    }

    /** The sum of the entries, each times the weight of its offset. */
    public SparseMatrix weighted(SparseMatrix matrix, Function<int[], Complex> weight) {
        Complex[] weights = offsets.stream().map(weight).toArray(Complex[]::new);
        double[] real = new double[folded.entryCount()];
        double[] imaginary = new double[real.length];
        int[] next = new int[1];
        matrix.forEach((row, column, re, im) -> {
            Complex factor = weights[kinds[next[0]]];
            real[targets[next[0]]] += factor.getReal() * re - factor.getImaginary() * im;
            imaginary[targets[next[0]++]] += factor.getReal() * im + factor.getImaginary() * re;
        });
        return new SparseMatrix(
                folded,
                real,
                matrix.isReal() && Arrays.stream(weights).allMatch(factor -> factor.getImaginary() == 0)
                        ? null
                        : imaginary);
    }

    private static SparseMatrix upperHalf(SparseMatrix matrix) {
        SparseBuilder builder = SparseMatrix.builder(matrix.size(), true);
        matrix.forEach(builder::add);
        return builder.build();
    }

    private int kindOf(int[] from, int[] to) {
        for (int kind = 0; kind < offsets.size(); kind++) {
            boolean same = true;
            for (int axis = 0; axis < from.length && same; axis++) {
                same = offsets.get(kind)[axis] == to[axis] - from[axis];
            }
            if (same) {
                return kind;
            }
        }
        offsets.add(IntStream.range(0, from.length)
                .map(axis -> to[axis] - from[axis])
                .toArray());
        return offsets.size() - 1;
    }
}
