package dev.anechoic.fem.operator;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/**
 * Z(ω) = Σ f_j(ω) A_j + Σ B_k(ω) on all the unknowns, before constraints. Matrices are assembled when
 * first needed.
 */
public record Operator(int size, List<Term> terms) {
    public Operator {
        terms = List.copyOf(terms);
    }

    /** The operator made of some of the terms. */
    public Operator where(Predicate<Term> wanted) {
        return new Operator(size, terms.stream().filter(wanted).toList());
    }

    /** The terms that one kind of thing has added. */
    public Operator from(Origin.Kind kind) {
        return where(term -> term.origin().kind() == kind);
    }

    public boolean isSymmetric() {
        return terms.stream().allMatch(Term::isSymmetric);
    }

    /** Whether no term is one that can only be applied. */
    public boolean isSparse() {
        return terms.stream().allMatch(term -> term.applied().isEmpty());
    }

    /** The operator with a sparse approximation in the place of each term that is not sparse. */
    public Operator approximation() {
        return new Operator(size, terms.stream().map(Term::approximation).toList());
    }

    /** Z(ω). Its pattern is the same at every frequency. */
    public SparseMatrix at(Complex omega) {
        return sum(
                terms.stream().map(term -> term.factor().at(omega)).toList(),
                terms.stream().map(term -> term.matrix(omega)).toList());
    }

    /** Zeros on the pattern of Z, found without integrating anything. */
    public SparseMatrix zeros() {
        return sum(
                Collections.nCopies(terms.size(), Complex.ONE),
                terms.stream().map(Term::zeros).toList());
    }

    /** Z(ω) x, without forming Z. */
    public DenseMatrix times(Complex omega, DenseMatrix vectors) {
        DenseMatrix product = new DenseMatrix(size, vectors.columns());
        for (Term term : terms) {
            if (!term.misses(vectors)) {
                product.add(term.factor().at(omega), term.unscaledTimes(omega, vectors, false));
            }
        }
        return product;
    }

    /** The first term that is not a constant matrix times a power of -iω, if any. */
    public Optional<Term> firstNonPolynomial() {
        return terms.stream().filter(term -> !term.isPolynomial()).findFirst();
    }

    /** The matrices C_n of Z = Σ (-iω)ⁿ C_n, from n = 0 to at least 2. The operator must be polynomial. */
    public List<SparseMatrix> polynomial() {
        firstNonPolynomial().ifPresent(term -> {
            throw new IllegalStateException(term.origin() + " is not polynomial in frequency");
        });
        int degree = terms.stream()
                .mapToInt(term -> term.factor().power().orElseThrow())
                .max()
                .orElse(0);
        List<SparseMatrix> coefficients = new ArrayList<>();
        for (int n = 0; n <= Math.max(2, degree); n++) {
            OptionalInt power = OptionalInt.of(n);
            List<SparseMatrix> parts = terms.stream()
                    .filter(term -> term.factor().power().equals(power))
                    .map(term -> term.matrix(Complex.ZERO))
                    .toList();
            coefficients.add(sum(Collections.nCopies(parts.size(), Complex.ONE), parts));
        }
        return coefficients;
    }

    private SparseMatrix sum(List<Complex> weights, List<SparseMatrix> matrices) {
        return matrices.isEmpty() ? SparseMatrix.builder(size, true).build() : SparseMatrix.sum(weights, matrices);
    }
}
