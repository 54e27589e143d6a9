package dev.anechoic.solvers.internal.blas;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.anechoic.solvers.internal.nativelib.Blas;

/**
 * C = op(A) op(B) by BLAS. Given an array, JNA would copy all of it in and out again, so only the parts
 * in use are staged in native memory. Callers check the sizes, none of which may be zero.
 */
public final class Gemm implements AutoCloseable {
    private static final int BY_COLUMNS = 102;
    private static final int PLAIN = 111;
    private static final int TRANSPOSED = 112;
    private static final int ADJOINT = 113;
    private static final long SCALAR_BYTES = 64;
    private static final long KEPT_BYTES = 4 << 20;
    private static final double[] ONE_AND_ZERO = {1, 0, 0, 0};
    private static final ThreadLocal<Memory> KEPT = ThreadLocal.withInitial(() -> new Memory(KEPT_BYTES));

    private final Memory memory;
    private final long scalars;
    private final long a;
    private final long b;
    private final long c;

    /** Stages the first entries of two operands, with room for those of the result. */
    private Gemm(double[] left, int sizeA, double[] right, int sizeB, int sizeC) {
        Blas.load();
        long bytes = SCALAR_BYTES + Double.BYTES * ((long) sizeA + sizeB + sizeC);
        memory = bytes <= KEPT_BYTES ? KEPT.get() : new Memory(bytes);
        scalars = Pointer.nativeValue(memory);
        a = scalars + SCALAR_BYTES;
        b = a + (long) Double.BYTES * sizeA;
        c = b + (long) Double.BYTES * sizeB;
        memory.write(0, ONE_AND_ZERO, 0, ONE_AND_ZERO.length);
        memory.write(a - scalars, left, 0, sizeA);
        memory.write(b - scalars, right, 0, sizeB);
    }

    static void real(boolean transposeA, boolean transposeB, int m, int n, int k, double[] a, double[] b, double[] c) {
        int opA = transposeA ? TRANSPOSED : PLAIN;
        int opB = transposeB ? TRANSPOSED : PLAIN;
        try (Gemm at = new Gemm(a, m * k, b, k * n, m * n)) {
            Blas.cblas_dgemm(
                    BY_COLUMNS, opA, opB, m, n, k, 1, at.a, transposeA ? k : m, at.b, transposeB ? n : k, 0, at.c, m);
            at.memory.read(at.c - at.scalars, c, 0, m * n);
        }
    }

    public static void complex(char opA, int m, int n, int k, double[] a, double[] b, double[] c) {
        int op = opA == 'N' ? PLAIN : opA == 'T' ? TRANSPOSED : ADJOINT;
        try (Gemm at = new Gemm(a, a.length, b, b.length, c.length)) {
            long zero = at.scalars + 2 * Double.BYTES;
            Blas.cblas_zgemm(
                    BY_COLUMNS, op, PLAIN, m, n, k, at.scalars, at.a, op == PLAIN ? m : k, at.b, k, zero, at.c, m);
            at.memory.read(at.c - at.scalars, c, 0, c.length);
        }
    }

    @Override
    public void close() {
        if (memory.size() > KEPT_BYTES) {
            memory.close();
        }
    }
}
