package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The part of a problem that one subdomain integrates. All subdomains number the unknowns as the problem does. */
final class SubdomainTerms {
    final boolean implicit;
    /** Whether it takes several steps for each of the analysis's. */
    final boolean fine;

    final BitSet unknowns = new BitSet();
    final Set<String> names = new LinkedHashSet<>();
    final List<Piece> matrices = new ArrayList<>();
    /** The cells of each form that need no matrix. */
    final List<Cells> cells = new ArrayList<>();

    SubdomainTerms(boolean implicit, boolean fine) {
        this.implicit = implicit;
        this.fine = fine;
    }

    /** Some elements of a form. */
    record Cells(WeakForm form, int[] blocks) {}

    /** A real matrix that multiplies a derivative in time; it is physical if it counts towards the model's energy. */
    record Piece(int power, SparseMatrix matrix, boolean physical) {
        /** Subtracts the matrix times a vector. */
        void subtract(double[] vector, double[] out) {
            int[] starts = matrix.pattern().rowStarts();
            int[] columns = matrix.pattern().columns();
            double[] values = matrix.real();
            for (int row = 0; row + 1 < starts.length; row++) {
                for (int at = starts[row]; at < starts[row + 1]; at++) {
                    out[row] -= values[at] * vector[columns[at]];
                    if (columns[at] != row && matrix.isSymmetric()) {
                        out[columns[at]] -= values[at] * vector[row];
                    }
                }
            }
        }
    }
}
