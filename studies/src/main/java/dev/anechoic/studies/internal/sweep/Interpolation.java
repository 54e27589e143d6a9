package dev.anechoic.studies.internal.sweep;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.internal.system.OrthonormalBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Makes an operator a sum of constant matrices, over a set of frequencies. A large term that varies, such as a layer,
 * is interpolated from Chebyshev points in ln ω. A small one is assembled at every frequency and expanded in the few
 * matrices that span those, so it need not be smooth.
 */
final class Interpolation {
    private static final int MOST_MATRICES = 48;
    /** The factor by which interpolation should cut the error, and the share of a matrix that counts as new. */
    private static final double ERROR_REDUCTION = 3e5;

    private static final double CUT_OFF = 1e-9;

    private Interpolation() {}

    /** @param omegas rising */
    static Operator of(Operator exact, double[] omegas) {
        long entries = exact.terms().stream()
                .mapToLong(term -> term.pattern().entryCount())
                .max()
                .orElse(0);
        List<Term> terms = new ArrayList<>();
        for (Term term : exact.terms()) {
            if (!term.varies()) {
                terms.add(term);
            } else {
                List<Term> spanned = term.pattern().entryCount() < entries / 8 ? expand(term, omegas) : List.of();
                terms.addAll(spanned.isEmpty() ? interpolate(term, omegas[0], omegas[omegas.length - 1]) : spanned);
            }
        }
        return new Operator(exact.size(), terms);
    }

    private static List<Term> interpolate(Term term, double lowest, double highest) {
        double middle = Math.log(lowest * highest) / 2;
        double half = Math.log(highest / lowest) / 2;
        // The nearest singularity of a layer lies a quarter turn off the axis, which sets the rate of convergence.
        double reach = Math.PI / 2 / half;
        int count = Math.max(2, (int) Math.ceil(Math.log(ERROR_REDUCTION) / Math.log(reach + Math.hypot(1, reach))));
        double[][] points = new double[count][];
        Arrays.setAll(points, j -> Vectors.of(middle + half * Math.cos(Math.PI * (j + 0.5) / count)));
        QuadratureRule nodes = QuadratureRule.at(Shape.LINE, points);
        return IntStream.range(0, count)
                .mapToObj(j -> term.standIn(
                        term.matrix(new Complex(Math.exp(points[j][0]))),
                        omega -> term.factor().at(omega).multiply(nodes.cardinal(j, Math.log(omega.getReal())))))
                .toList();
    }

    /** Gram-Schmidt on the term's entries, one frequency after another; nothing if too many matrices are needed. */
    private static List<Term> expand(Term term, double[] omegas) {
        int size = term.pattern().entryCount();
        OrthonormalBasis span = new OrthonormalBasis(size);
        DenseMatrix weights = new DenseMatrix(MOST_MATRICES, omegas.length);
        for (int i = 0; i < omegas.length; i++) {
            SparseMatrix matrix = term.matrix(new Complex(omegas[i]));
            double[] imaginary = matrix.imaginary();
            DenseMatrix entries = DenseMatrix.of(
                    size, 1, (at, column) -> new Complex(matrix.real()[at], imaginary == null ? 0 : imaginary[at]));
            span.extend(entries, CUT_OFF);
            if (span.size() > MOST_MATRICES) {
                return List.of();
            }
            if (span.size() > 0) {
                weights.setBlock(0, i, span.basis().adjointTimes(entries));
            }
        }
        DenseMatrix found = span.basis();
        return IntStream.range(0, found.columns())
                .mapToObj(j -> term.standIn(
                        new SparseMatrix(
                                term.pattern(),
                                IntStream.range(0, size)
                                        .mapToDouble(at -> found.real(at, j))
                                        .toArray(),
                                IntStream.range(0, size)
                                        .mapToDouble(at -> found.imaginary(at, j))
                                        .toArray()),
                        omega -> term.factor()
                                .at(omega)
                                .multiply(weights.get(j, Arrays.binarySearch(omegas, omega.getReal())))))
                .toList();
    }
}
