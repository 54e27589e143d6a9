package dev.anechoic.studies.internal.spectrum;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.iterative.Davidson;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/** The vibrations of a model without loss, part of whose mass can only be applied, as a large added mass can. */
public final class AppliedSpectrum {
    /** Modes near a frequency are found among the lowest, unless more than so many lie below. */
    private static final int MOST_LOWEST = 400;

    private AppliedSpectrum() {}

    /** Those nearest a frequency, by rising frequency; none if the problem is of another kind. */
    public static Optional<List<Vibration>> nearest(Problem problem, SparseSolver solver, Complex omega, int count) {
        Operator applied = problem.operator().where(term -> term.applied().isPresent());
        if (applied.terms().isEmpty()
                || !applied.terms().stream()
                        .allMatch(term -> term.isSymmetric() && term.factor().equals(Factor.INERTIA))) {
            return Optional.empty();
        }
        List<SparseMatrix> matrices =
                Spectrum.polynomial(problem.with(problem.operator().approximation()), "modes", "");
        if (!new Spectrum(matrices, solver).isConservative()
                || matrices.stream().anyMatch(SparseMatrix::hasImaginaryPart)) {
            return Optional.empty();
        }
        Reduction reduction = problem.reduction();
        // At ω = i, the factor -ω² is one.
        Operator inertia = problem.operator().where(term -> term.factor().equals(Factor.INERTIA));
        Davidson pencil = new Davidson(
                matrices.get(0),
                matrices.get(2),
                free -> reduction.reduce(inertia.times(Complex.I, reduction.expand(free))));
        for (int asked = count; asked <= Math.max(count, MOST_LOWEST); asked = 2 * asked + count) {
            problem.log().progress("Seeking the lowest %d modes with the fluid's inertia.", asked);
            List<Vibration> found = Vibration.allOf(
                    pencil.lowest(asked, solver), value -> new Complex(Math.sqrt(Math.max(0, value.getReal()))));
            Comparator<Vibration> byDistance = Comparator.comparingDouble(
                    vibration -> vibration.omega().subtract(omega).norm());
            List<Vibration> near =
                    found.stream().sorted(byDistance).limit(count).toList();
            Vibration highest = found.get(found.size() - 1);
            if (found.size() < asked
                    || (highest.omega().getReal() >= omega.getReal()
                            && byDistance.compare(highest, near.get(near.size() - 1)) >= 0)) {
                return Optional.of(found.stream().filter(near::contains).toList());
            }
        }
        return Optional.empty();
    }
}
