package dev.anechoic.solvers.internal.multifrontal;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.anechoic.solvers.internal.nativelib.Blas;
import dev.anechoic.solvers.support.SolverException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/** One native allocation, seen as floats or as doubles. */
final class NativeBuffer {
    private static final long HUGE_PAGE = 2 << 20;
    private static final int MADV_HUGEPAGE = 14;

    final long address;
    final int bytes;
    final FloatBuffer floats;
    final DoubleBuffer doubles;
    private final long allocation;
    private final boolean single;

    NativeBuffer(int bytes, boolean single) {
        Blas.load();
        boolean huge = Platform.isLinux() && bytes >= 4 * HUGE_PAGE;
        long alignment = huge ? HUGE_PAGE : Arena.ALIGNMENT;
        // Vector kernels may read a little past the end of their operands.
        allocation = Native.malloc(bytes + alignment + 1024);
        if (allocation == 0) {
            throw new SolverException("The machine ran out of memory during the factorisation.");
        }
        this.address = (allocation + alignment - 1) & -alignment;
        this.bytes = bytes;
        this.single = single;
        if (huge) {
            // Fewer page faults and address translations; a kernel that declines does no harm.
            Function.getFunction(Platform.C_LIBRARY_NAME, "madvise")
                    .invokeInt(new Object[] {address, (long) bytes, MADV_HUGEPAGE});
        }
        ByteBuffer view = new Pointer(address).getByteBuffer(0, bytes).order(ByteOrder.nativeOrder());
        floats = view.asFloatBuffer();
        doubles = view.asDoubleBuffer();
    }

    void free() {
        Native.free(allocation);
    }

    double get(int index) {
        return single ? floats.get(index) : doubles.get(index);
    }

    void set(int index, double value) {
        if (single) {
            floats.put(index, (float) value);
        } else {
            doubles.put(index, value);
        }
    }
}
