package dev.anechoic.studies.export;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.model.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A model's matrices on its free unknowns, for other programs: Z(ω), and the K, C and M of Z = K - iωC - ω²M where it
 * has that form.
 */
public final class Matrices {
    private final Model model;
    private final Complex omega;

    private @Nullable List<SparseMatrix> coefficients;

    private Matrices(Model model, double frequency) {
        this.model = model;
        this.omega = new Complex(2 * Math.PI * Require.notNegative("frequency", frequency));
    }

    /** At a frequency in Hz. For K, C and M, layers are frozen at it, so that they add up to Z there. */
    public static Matrices of(Model model, double frequency) {
        return new Matrices(model, frequency);
    }

    /** Z(ω). */
    public SparseMatrix dynamicStiffness() {
        return model.assemble(Band.at(omega.getReal()), new Log()).matrix(omega);
    }

    /** @throws InputException if some term is not a polynomial in ω of degree two or less */
    public SparseMatrix stiffness() {
        return coefficients().get(0);
    }

    public SparseMatrix damping() {
        return coefficients().get(1);
    }

    public SparseMatrix mass() {
        return coefficients().get(2);
    }

    /** Writes a Matrix Market file in coordinate form; of a symmetric matrix, the lower triangle. */
    public static void writeMatrixMarket(SparseMatrix matrix, Path file) {
        SparsePattern pattern = matrix.pattern();
        double[] imaginary = matrix.imaginary();
        boolean symmetric = matrix.isSymmetric();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("%%MatrixMarket matrix coordinate " + (imaginary == null ? "real " : "complex ")
                    + (symmetric ? "symmetric\n" : "general\n"));
            out.write(matrix.size() + " " + matrix.size() + " " + pattern.entryCount() + "\n");
            for (int row = 0; row < matrix.size(); row++) {
                for (int entry = pattern.rowStarts()[row]; entry < pattern.rowStarts()[row + 1]; entry++) {
                    int column = pattern.columns()[entry];
                    out.write((1 + (symmetric ? column : row)) + " " + (1 + (symmetric ? row : column)) + " "
                            + matrix.real()[entry] + (imaginary == null ? "\n" : " " + imaginary[entry] + "\n"));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file, e);
        }
    }

    private List<SparseMatrix> coefficients() {
        if (coefficients == null) {
            Problem problem = model.assemble(Band.at(omega.getReal()).frozenAt(omega), new Log());
            for (Term term : problem.operator().terms()) {
                if (term.varies() || term.factor().power().orElse(3) > 2) {
                    throw InputException.of(
                            "The model has no K, C and M, because %s is not quadratic in frequency. Use Z.",
                            term.origin());
                }
            }
            coefficients = problem.operator().polynomial().stream()
                    .map(problem.reduction()::reduce)
                    .toList();
        }
        return coefficients;
    }
}
