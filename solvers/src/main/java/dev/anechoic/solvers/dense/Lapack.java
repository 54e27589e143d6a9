package dev.anechoic.solvers.dense;

import dev.anechoic.solvers.internal.nativelib.NativeLibraries;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Calls to LAPACK through its C interface, which sizes the workspaces. Callers check shapes and values
 * first, and pass only arrays of their own, which are overwritten.
 */
final class Lapack {
    static final double EPSILON = Math.ulp(1.0);
    private static final int BY_COLUMNS = 102;
    private static final int OUT_OF_MEMORY = -1010;

    private Lapack() {}

    /** Returns LAPACK's status: zero, or a positive number whose meaning depends on the routine. */
    static int call(String routine, Object... arguments) {
        Object[] all = new Object[arguments.length + 1];
        all[0] = BY_COLUMNS;
        for (int i = 0; i < arguments.length; i++) {
            all[i + 1] =
                    arguments[i] instanceof Character letter ? Byte.valueOf((byte) letter.charValue()) : arguments[i];
        }
        int status = NativeLibraries.lapacke().getFunction("LAPACKE_" + routine).invokeInt(all);
        if (status < 0) {
            throw new SolverException("LAPACK's " + routine
                    + (status == OUT_OF_MEMORY ? " ran out of memory." : " refused its argument " + -status + "."));
        }
        return status;
    }

    /** As {@link #call}, for a routine whose positive status means that it did not converge. */
    static void run(String routine, Object... arguments) {
        if (call(routine, arguments) != 0) {
            throw new SolverException("LAPACK's " + routine + " did not converge.");
        }
    }

    /** The leading dimension of a matrix, which must be positive even if it is empty. */
    static int stride(int rows) {
        return Math.max(1, rows);
    }

    static DenseMatrix finite(DenseMatrix matrix) {
        for (double part : matrix.data()) {
            if (!Double.isFinite(part)) {
                throw new SolverException("A " + matrix + " holds an infinite or undefined number.");
            }
        }
        return matrix;
    }

    /** The size of a matrix that must be square and finite. */
    static int size(DenseMatrix matrix) {
        return withRows(matrix.columns(), matrix).rows();
    }

    static DenseMatrix withRows(int rows, DenseMatrix matrix) {
        if (matrix.rows() != rows) {
            throw new IllegalArgumentException("A " + matrix + " was given where " + rows + " rows are needed");
        }
        return finite(matrix);
    }

    /** The size of a matrix that must equal its conjugate transpose, up to rounding. */
    static int hermitianSize(DenseMatrix matrix) {
        int size = size(matrix);
        double allowed = 1e-6 * matrix.norm();
        for (int j = 0; j < size; j++) {
            for (int i = j; i < size; i++) {
                if (Math.abs(matrix.real(i, j) - matrix.real(j, i))
                                + Math.abs(matrix.imaginary(i, j) + matrix.imaginary(j, i))
                        > allowed) {
                    throw new IllegalArgumentException("A " + matrix + " is not Hermitian at (" + i + ", " + j + ")");
                }
            }
        }
        return size;
    }

    /** A copy of the entries for a real or a complex routine. */
    static double[] entries(DenseMatrix matrix, boolean real) {
        double[] data = matrix.data();
        if (!real) {
            return data.clone();
        }
        double[] parts = new double[data.length / 2];
        Arrays.setAll(parts, at -> data[2 * at]);
        return parts;
    }

    /** The reverse of {@link #entries}. */
    static DenseMatrix matrix(int rows, int columns, double[] entries, boolean real) {
        DenseMatrix matrix = new DenseMatrix(rows, columns);
        double[] data = matrix.data();
        int step = real ? 2 : 1;
        for (int at = 0; at < data.length; at += step) {
            data[at] = entries[at / step];
        }
        return matrix;
    }

    /** Entry (i, j) times rowScale(i) columnScale(j). */
    static DenseMatrix scaled(DenseMatrix matrix, IntToDoubleFunction rowScale, IntToDoubleFunction columnScale) {
        DenseMatrix scaled = matrix.copy();
        double[] data = scaled.data();
        int at = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            double ofColumn = columnScale.applyAsDouble(j);
            for (int i = 0; i < matrix.rows(); i++) {
                double factor = rowScale.applyAsDouble(i) * ofColumn;
                data[at++] *= factor;
                data[at++] *= factor;
            }
        }
        return scaled;
    }

    static DenseMatrix unitColumns(DenseMatrix matrix) {
        return scaled(matrix, i -> 1, j -> {
            double length = matrix.column(j).norm();
            return length > 0 ? 1 / length : 0;
        });
    }

    static double oneNorm(DenseMatrix matrix) {
        double largest = 0;
        for (int j = 0; j < matrix.columns(); j++) {
            double sum = 0;
            for (int i = 0; i < matrix.rows(); i++) {
                sum += Math.sqrt(
                        matrix.real(i, j) * matrix.real(i, j) + matrix.imaginary(i, j) * matrix.imaginary(i, j));
            }
            largest = Math.max(largest, sum);
        }
        return largest;
    }
}
