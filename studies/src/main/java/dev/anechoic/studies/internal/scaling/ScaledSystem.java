package dev.anechoic.studies.internal.scaling;

import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * M = Z D on the free unknowns, with D diagonal. A fluid that is coupled to a structure has an unsymmetric Z, but with ω² for
 * its pressures in D, M is symmetric, and its factors are half the size. The rows, and so the residuals, are those of Z.
 */
public record ScaledSystem(SparseMatrix matrix, ColumnScales scales) {
    /** Two entries are alike if they differ by less than this share of the largest in their rows. */
    private static final double ROUNDING = 1e-11;

    public static ScaledSystem plain(SparseMatrix matrix) {
        return new ScaledSystem(matrix, new ColumnScales(new BitSet(), Complex.ONE));
    }

    /**
     * None if Z is symmetric as it is, or if no such D makes it so.
     *
     * @param matrices gives a term's matrix, without its factor
     */
    public static Optional<ScaledSystem> symmetric(
            Problem problem, Reduction reduction, Complex omega, Function<Term, SparseMatrix> matrices) {
        Operator operator = problem.operator();
        if (operator.isSymmetric()
                || !operator.isSparse()
                || (omega.isZero() && !problem.pressures().isEmpty())) {
            return Optional.empty();
        }
        List<Term> terms = operator.where(Term::isSymmetric).terms();
        BitSet fluid = joinedToPressures(problem, reduction, terms);
        if (problem.space().ambient().varies()) {
            return Optional.of(MirroredSystem.of(problem, reduction, omega, matrices, fluid));
        }
        if (fluid.isEmpty() || fluid.cardinality() == operator.size()) {
            return Optional.empty();
        }
        Complex scale = omega.square();
        List<Complex> weights = new ArrayList<>();
        for (Term term : terms) {
            BitSet dry = term.support();
            boolean wet = dry.intersects(fluid);
            dry.andNot(fluid);
            if (wet && !dry.isEmpty()) {
                return Optional.empty();
            }
            weights.add(term.factor().at(omega).multiply(wet ? scale : Complex.ONE));
        }
        weights.add(Complex.ONE);
        return upperHalf(operator.where(term -> !term.isSymmetric()).at(omega), fluid, scale)
                .map(coupling -> Stream.concat(terms.stream().map(matrices), Stream.of(coupling))
                        .toList())
                .map(parts -> new ScaledSystem(
                        reduction.reduce(SparseMatrix.sum(weights, parts)),
                        new ColumnScales(reduction.freeAmong(fluid), scale)));
    }

    /** The pressures, with all that symmetric terms and constraints join to them, such as an exterior's own unknowns. */
    private static BitSet joinedToPressures(Problem problem, Reduction reduction, List<Term> symmetric) {
        int size = problem.operator().size();
        DisjointSets sets = new DisjointSets(size);
        symmetric.forEach(term -> term.join(sets));
        reduction.join(sets);
        BitSet pressures = problem.pressures();
        BitSet joined = new BitSet();
        for (int[] set : sets.setsOf(IntStream.range(0, size))) {
            if (Arrays.stream(set).anyMatch(pressures::get)) {
                Arrays.stream(set).forEach(joined::set);
            }
        }
        return joined;
    }

    /** A D in symmetric storage, if it is symmetric. */
    private static Optional<SparseMatrix> upperHalf(SparseMatrix general, BitSet scaled, Complex scale) {
        double[] largest = new double[general.size()];
        double size = scale.norm();
        general.forEach((row, column, re, im) ->
                largest[row] = Math.max(largest[row], (Math.abs(re) + Math.abs(im)) * (scaled.get(column) ? size : 1)));
        SparseBuilder upper = SparseMatrix.builder(general.size(), true);
        int[] starts = general.pattern().rowStarts();
        for (int row = 0; row < general.size(); row++) {
            for (int at = starts[row]; at < starts[row + 1]; at++) {
                int column = general.pattern().columns()[at];
                Complex entry = general.get(row, column).multiply(scaled.get(column) ? scale : Complex.ONE);
                Complex mirrored = general.get(column, row).multiply(scaled.get(row) ? scale : Complex.ONE);
                if (!(entry.subtract(mirrored).norm() <= ROUNDING * Math.max(largest[row], largest[column]))) {
                    return Optional.empty();
                }
                if (column >= row) {
                    upper.add(row, column, entry.getReal(), entry.getImaginary());
                }
            }
        }
        return Optional.of(upper.build());
    }
}
