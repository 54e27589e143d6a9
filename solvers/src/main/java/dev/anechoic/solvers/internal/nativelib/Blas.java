package dev.anechoic.solvers.internal.nativelib;

import com.sun.jna.Native;

/** The CBLAS routines in use. A {@code long} is an address; so is a complex scalar. */
@SuppressWarnings("checkstyle:MethodName")
public final class Blas {
    private static volatile boolean bound;

    private Blas() {}

    /** Binds the routines, before their first use. A static initialiser would hide the message of a failure. */
    public static void load() {
        if (!bound) {
            bind();
        }
    }

    private static synchronized void bind() {
        if (!bound) {
            Native.register(Blas.class, NativeLibraries.openBlas());
            bound = true;
        }
    }

    public static native void cblas_sgemm(
            int order,
            int ta,
            int tb,
            int m,
            int n,
            int k,
            float alpha,
            long a,
            int lda,
            long b,
            int ldb,
            float beta,
            long c,
            int ldc);

    public static native void cblas_dgemm(
            int order,
            int ta,
            int tb,
            int m,
            int n,
            int k,
            double alpha,
            long a,
            int lda,
            long b,
            int ldb,
            double beta,
            long c,
            int ldc);

    public static native void cblas_cgemm(
            int order,
            int ta,
            int tb,
            int m,
            int n,
            int k,
            long alpha,
            long a,
            int lda,
            long b,
            int ldb,
            long beta,
            long c,
            int ldc);

    public static native void cblas_zgemm(
            int order,
            int ta,
            int tb,
            int m,
            int n,
            int k,
            long alpha,
            long a,
            int lda,
            long b,
            int ldb,
            long beta,
            long c,
            int ldc);

    public static native void cblas_sgemv(
            int order,
            int ta,
            int m,
            int n,
            float alpha,
            long a,
            int lda,
            long x,
            int incx,
            float beta,
            long y,
            int incy);

    public static native void cblas_dgemv(
            int order,
            int ta,
            int m,
            int n,
            double alpha,
            long a,
            int lda,
            long x,
            int incx,
            double beta,
            long y,
            int incy);

    public static native void cblas_cgemv(
            int order,
            int ta,
            int m,
            int n,
            long alpha,
            long a,
            int lda,
            long x,
            int incx,
            long beta,
            long y,
            int incy);

    public static native void cblas_zgemv(
            int order,
            int ta,
            int m,
            int n,
            long alpha,
            long a,
            int lda,
            long x,
            int incx,
            long beta,
            long y,
            int incy);

    public static native void cblas_strsm(
            int order,
            int side,
            int uplo,
            int ta,
            int diag,
            int m,
            int n,
            float alpha,
            long a,
            int lda,
            long b,
            int ldb);

    public static native void cblas_dtrsm(
            int order,
            int side,
            int uplo,
            int ta,
            int diag,
            int m,
            int n,
            double alpha,
            long a,
            int lda,
            long b,
            int ldb);

    public static native void cblas_ctrsm(
            int order,
            int side,
            int uplo,
            int ta,
            int diag,
            int m,
            int n,
            long alpha,
            long a,
            int lda,
            long b,
            int ldb);

    public static native void cblas_ztrsm(
            int order,
            int side,
            int uplo,
            int ta,
            int diag,
            int m,
            int n,
            long alpha,
            long a,
            int lda,
            long b,
            int ldb);

    public static native void cblas_strsv(
            int order, int uplo, int ta, int diag, int n, long a, int lda, long x, int incx);

    public static native void cblas_dtrsv(
            int order, int uplo, int ta, int diag, int n, long a, int lda, long x, int incx);

    public static native void cblas_ctrsv(
            int order, int uplo, int ta, int diag, int n, long a, int lda, long x, int incx);

    public static native void cblas_ztrsv(
            int order, int uplo, int ta, int diag, int n, long a, int lda, long x, int incx);

    public static native void cblas_saxpy(int n, float alpha, long x, int incx, long y, int incy);

    public static native void cblas_daxpy(int n, double alpha, long x, int incx, long y, int incy);

    public static native void cblas_caxpy(int n, long alpha, long x, int incx, long y, int incy);

    public static native void cblas_zaxpy(int n, long alpha, long x, int incx, long y, int incy);

    public static native void cblas_sscal(int n, float alpha, long x, int incx);

    public static native void cblas_dscal(int n, double alpha, long x, int incx);

    public static native void cblas_cscal(int n, long alpha, long x, int incx);

    public static native void cblas_zscal(int n, long alpha, long x, int incx);

    public static native void cblas_scopy(int n, long x, int incx, long y, int incy);

    public static native void cblas_dcopy(int n, long x, int incx, long y, int incy);

    public static native void cblas_ccopy(int n, long x, int incx, long y, int incy);

    public static native void cblas_zcopy(int n, long x, int incx, long y, int incy);

    public static native void cblas_sswap(int n, long x, int incx, long y, int incy);

    public static native void cblas_dswap(int n, long x, int incx, long y, int incy);

    public static native void cblas_cswap(int n, long x, int incx, long y, int incy);

    public static native void cblas_zswap(int n, long x, int incx, long y, int incy);

    public static native long cblas_isamax(int n, long x, int incx);

    public static native long cblas_idamax(int n, long x, int incx);

    public static native long cblas_icamax(int n, long x, int incx);

    public static native long cblas_izamax(int n, long x, int incx);
}
