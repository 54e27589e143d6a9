package dev.anechoic.studies.export;

import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import no.uib.cipr.matrix.sparse.CompRowMatrix;

/** Copies sparse matrices into those of Matrix Toolkits for Java, which are real: a complex one gives two. */
public final class Mtj {
    static {
        // Without this, netlib-java looks for native libraries and warns when it finds none.
        for (String library : List.of("BLAS", "LAPACK", "ARPACK")) {
            System.getProperties()
                    .putIfAbsent("com.github.fommil.netlib." + library, "com.github.fommil.netlib.F2j" + library);
        }
    }

    private Mtj() {}

    public static CompRowMatrix realPart(SparseMatrix matrix) {
        SparseMatrix general = matrix.toGeneral();
        return copy(general.pattern(), general.real());
    }

    public static CompRowMatrix imaginaryPart(SparseMatrix matrix) {
        SparseMatrix general = matrix.toGeneral();
        return copy(general.pattern(), Objects.requireNonNullElse(general.imaginary(), new double[0]));
    }

    private static CompRowMatrix copy(SparsePattern pattern, double[] values) {
        int[][] columns = new int[pattern.size()][];
        Arrays.setAll(
                columns,
                row -> Arrays.copyOfRange(pattern.columns(), pattern.rowStarts()[row], pattern.rowStarts()[row + 1]));
        CompRowMatrix copy = new CompRowMatrix(pattern.size(), pattern.size(), columns);
        System.arraycopy(values, 0, copy.getData(), 0, values.length);
        return copy;
    }
}
