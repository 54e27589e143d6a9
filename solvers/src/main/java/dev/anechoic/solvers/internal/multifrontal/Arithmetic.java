package dev.anechoic.solvers.internal.multifrontal;

import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.Scalar.MINUS_ONE;
import static dev.anechoic.solvers.internal.multifrontal.Arithmetic.Scalar.ONE;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import dev.anechoic.solvers.internal.nativelib.Blas;

/** The four kinds of number that factors are held in, so that one algorithm serves them all. */
public enum Arithmetic {
    REAL_SINGLE(1, true),
    REAL_DOUBLE(1, false),
    COMPLEX_SINGLE(2, true),
    COMPLEX_DOUBLE(2, false);

    static final int PLAIN = 111;
    static final int TRANSPOSED = 112;
    static final int UNIT_DIAGONAL = 132;
    static final int STORED_DIAGONAL = 131;
    private static final int BY_COLUMNS = 102;
    private static final int LOWER = 122;
    private static final int RIGHT = 142;

    /** The floating-point numbers in one entry. */
    final int parts;

    final boolean single;
    final int bytes;

    Arithmetic(int parts, boolean single) {
        this.parts = parts;
        this.single = single;
        this.bytes = parts * (single ? Float.BYTES : Double.BYTES);
    }

    public static Arithmetic of(boolean real, boolean single) {
        if (real) {
            return single ? REAL_SINGLE : REAL_DOUBLE;
        }
        return single ? COMPLEX_SINGLE : COMPLEX_DOUBLE;
    }

    double epsilon() {
        return single ? Math.ulp(1f) : Math.ulp(1.0);
    }

    /** C -= A op(B), where C is m by n. */
    void subtractProduct(int opB, int m, int n, int k, long a, int lda, long b, int ldb, long c, int ldc) {
        if (m == 0 || n == 0 || k == 0) {
            return;
        }
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_sgemm(BY_COLUMNS, PLAIN, opB, m, n, k, -1, a, lda, b, ldb, 1, c, ldc);
            case REAL_DOUBLE -> Blas.cblas_dgemm(BY_COLUMNS, PLAIN, opB, m, n, k, -1, a, lda, b, ldb, 1, c, ldc);
            case COMPLEX_SINGLE ->
                Blas.cblas_cgemm(BY_COLUMNS, PLAIN, opB, m, n, k, MINUS_ONE.c, a, lda, b, ldb, ONE.c, c, ldc);
            case COMPLEX_DOUBLE ->
                Blas.cblas_zgemm(BY_COLUMNS, PLAIN, opB, m, n, k, MINUS_ONE.z, a, lda, b, ldb, ONE.z, c, ldc);
        }
    }

    /** y -= op(A) x, where A is m by n. */
    void subtractImage(int op, int m, int n, long a, int lda, long x, int incx, long y, int incy) {
        if (m == 0 || n == 0) {
            return;
        }
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_sgemv(BY_COLUMNS, op, m, n, -1, a, lda, x, incx, 1, y, incy);
            case REAL_DOUBLE -> Blas.cblas_dgemv(BY_COLUMNS, op, m, n, -1, a, lda, x, incx, 1, y, incy);
            case COMPLEX_SINGLE -> Blas.cblas_cgemv(BY_COLUMNS, op, m, n, MINUS_ONE.c, a, lda, x, incx, ONE.c, y, incy);
            case COMPLEX_DOUBLE -> Blas.cblas_zgemv(BY_COLUMNS, op, m, n, MINUS_ONE.z, a, lda, x, incx, ONE.z, y, incy);
        }
    }

    /** B = B op(L)⁻¹, where B is m by n and L is lower triangular. */
    void divideRows(int op, int diagonal, int m, int n, long l, int ldl, long b, int ldb) {
        if (m == 0 || n == 0) {
            return;
        }
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_strsm(BY_COLUMNS, RIGHT, LOWER, op, diagonal, m, n, 1, l, ldl, b, ldb);
            case REAL_DOUBLE -> Blas.cblas_dtrsm(BY_COLUMNS, RIGHT, LOWER, op, diagonal, m, n, 1, l, ldl, b, ldb);
            case COMPLEX_SINGLE ->
                Blas.cblas_ctrsm(BY_COLUMNS, RIGHT, LOWER, op, diagonal, m, n, ONE.c, l, ldl, b, ldb);
            case COMPLEX_DOUBLE ->
                Blas.cblas_ztrsm(BY_COLUMNS, RIGHT, LOWER, op, diagonal, m, n, ONE.z, l, ldl, b, ldb);
        }
    }

    /** x = op(L)⁻¹ x, where L is lower triangular. */
    void divide(int op, int diagonal, int n, long l, int ldl, long x, int incx) {
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_strsv(BY_COLUMNS, LOWER, op, diagonal, n, l, ldl, x, incx);
            case REAL_DOUBLE -> Blas.cblas_dtrsv(BY_COLUMNS, LOWER, op, diagonal, n, l, ldl, x, incx);
            case COMPLEX_SINGLE -> Blas.cblas_ctrsv(BY_COLUMNS, LOWER, op, diagonal, n, l, ldl, x, incx);
            case COMPLEX_DOUBLE -> Blas.cblas_ztrsv(BY_COLUMNS, LOWER, op, diagonal, n, l, ldl, x, incx);
        }
    }

    /** y += α x, with α the first entry of a block. */
    void addMultiple(int n, Block alpha, long x, long y) {
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_saxpy(n, (float) alpha.real(0, 0), x, 1, y, 1);
            case REAL_DOUBLE -> Blas.cblas_daxpy(n, alpha.real(0, 0), x, 1, y, 1);
            case COMPLEX_SINGLE -> Blas.cblas_caxpy(n, alpha.address, x, 1, y, 1);
            case COMPLEX_DOUBLE -> Blas.cblas_zaxpy(n, alpha.address, x, 1, y, 1);
        }
    }

    void scale(int n, Block alpha, long x) {
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_sscal(n, (float) alpha.real(0, 0), x, 1);
            case REAL_DOUBLE -> Blas.cblas_dscal(n, alpha.real(0, 0), x, 1);
            case COMPLEX_SINGLE -> Blas.cblas_cscal(n, alpha.address, x, 1);
            case COMPLEX_DOUBLE -> Blas.cblas_zscal(n, alpha.address, x, 1);
        }
    }

    void copy(int n, long from, int fromStep, long to, int toStep) {
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_scopy(n, from, fromStep, to, toStep);
            case REAL_DOUBLE -> Blas.cblas_dcopy(n, from, fromStep, to, toStep);
            case COMPLEX_SINGLE -> Blas.cblas_ccopy(n, from, fromStep, to, toStep);
            case COMPLEX_DOUBLE -> Blas.cblas_zcopy(n, from, fromStep, to, toStep);
        }
    }

    void swap(int n, long x, int incx, long y, int incy) {
        switch (this) {
            case REAL_SINGLE -> Blas.cblas_sswap(n, x, incx, y, incy);
            case REAL_DOUBLE -> Blas.cblas_dswap(n, x, incx, y, incy);
            case COMPLEX_SINGLE -> Blas.cblas_cswap(n, x, incx, y, incy);
            case COMPLEX_DOUBLE -> Blas.cblas_zswap(n, x, incx, y, incy);
        }
    }

    /** The index of the entry with the largest |re| + |im|, among n > 0. */
    int largest(int n, long x) {
        long index = switch (this) {
            case REAL_SINGLE -> Blas.cblas_isamax(n, x, 1);
            case REAL_DOUBLE -> Blas.cblas_idamax(n, x, 1);
            case COMPLEX_SINGLE -> Blas.cblas_icamax(n, x, 1);
            case COMPLEX_DOUBLE -> Blas.cblas_izamax(n, x, 1);
        };
        return (int) Math.max(0, Math.min(index, n - 1));
    }

    /** A complex number in both precisions, off the heap for the life of the process. BLAS takes it by its address. */
    enum Scalar {
        ONE(1),
        MINUS_ONE(-1);

        final long c = Native.malloc(2 * Float.BYTES);
        final long z = Native.malloc(2 * Double.BYTES);

        Scalar(int real) {
            new Pointer(c).write(0, new float[] {real, 0}, 0, 2);
            new Pointer(z).write(0, new double[] {real, 0}, 0, 2);
        }
    }
}
