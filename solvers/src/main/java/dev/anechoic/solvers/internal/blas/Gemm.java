package dev.anechoic.solvers.internal.blas;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.anechoic.solvers.internal.nativelib.Blas;
import java.lang.ref.Reference;

/**
 * C = op(A) op(B) by BLAS. Given an array, JNA would copy all of it in and out again, so only the parts
 * in use are staged in native memory. Callers check the sizes, none of which may be zero.
 */
public final class Gemm {
    private static final int BY_COLUMNS = 102;
    private static final int PLAIN = 111;
    private static final int TRANSPOSED = 112;
    private static final int ADJOINT = 113;
    private static final long KEPT_BYTES = 4 << 20;
    private static final double[] ONE_AND_ZERO = {1, 0, 0, 0};
    private static final ThreadLocal<Memory> KEPT = ThreadLocal.withInitial(() -> new Memory(KEPT_BYTES));

    private Gemm() {}

    static void real(boolean transposeB, int m, int n, int k, double[] a, double[] b, double[] c) {
        staged(
                a,
                m * k,
                b,
                k * n,
                c,
                m * n,
                (scalars, atA, atB, atC) -> Blas.cblas_dgemm(
                        BY_COLUMNS,
                        PLAIN,
                        transposeB ? TRANSPOSED : PLAIN,
                        m,
                        n,
                        k,
                        1,
                        atA,
                        m,
                        atB,
                        transposeB ? n : k,
                        0,
                        atC,
                        m));
    }

    public static void complex(char opA, int m, int n, int k, double[] a, double[] b, double[] c) {
        int op = opA == 'N' ? PLAIN : opA == 'T' ? TRANSPOSED : ADJOINT;
        staged(
                a,
                a.length,
                b,
                b.length,
                c,
                c.length,
                (scalars, atA, atB, atC) -> Blas.cblas_zgemm(
                        BY_COLUMNS,
                        op,
                        PLAIN,
                        m,
                        n,
                        k,
                        scalars,
                        atA,
                        opA == 'N' ? m : k,
                        atB,
                        k,
                        scalars + 16,
                        atC,
                        m));
    }

    private static void staged(double[] a, int sizeA, double[] b, int sizeB, double[] c, int sizeC, Call call) {
        Blas.load();
        long atA = 64;
        long atB = atA + 8L * sizeA;
        long atC = atB + 8L * sizeB;
        long bytes = atC + 8L * sizeC;
        Memory memory = bytes <= KEPT_BYTES ? KEPT.get() : new Memory(bytes);
        try {
            memory.write(0, ONE_AND_ZERO, 0, ONE_AND_ZERO.length);
            memory.write(atA, a, 0, sizeA);
            memory.write(atB, b, 0, sizeB);
            long base = Pointer.nativeValue(memory);
            call.run(base, base + atA, base + atB, base + atC);
            memory.read(atC, c, 0, sizeC);
        } finally {
            if (bytes > KEPT_BYTES) {
                memory.close();
            }
            Reference.reachabilityFence(memory);
        }
    }

    private interface Call {
        void run(long scalars, long a, long b, long c);
    }
}
