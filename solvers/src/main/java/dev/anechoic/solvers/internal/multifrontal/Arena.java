package dev.anechoic.solvers.internal.multifrontal;

import dev.anechoic.solvers.support.SolverException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The native memory of one factorisation. Factors grow from the low end and passing blocks from the
 * high end, so the last factors reuse the pages that the updates have left.
 */
public final class Arena implements AutoCloseable {
    static final int ALIGNMENT = 64;
    private static final int LARGEST_CHUNK = Integer.MAX_VALUE & -(4 << 20);
    private static final AtomicLong HELD = new AtomicLong();

    final Arithmetic arithmetic;
    private final List<NativeBuffer> chunks = new ArrayList<>();
    /** By chunk, and within one by offset. */
    private final List<Gap> gaps = new ArrayList<>();

    private final long growth;

    Arena(Arithmetic arithmetic, long expectedBytes) {
        this.arithmetic = arithmetic;
        growth = Math.min(LARGEST_CHUNK, rounded(expectedBytes / 8 + 4096));
        try {
            for (long left = rounded(expectedBytes); left > 0; left -= LARGEST_CHUNK) {
                grow(Math.min(left, LARGEST_CHUNK));
            }
        } catch (SolverException e) {
            close();
            throw e;
        }
    }

    /** The bytes that all open arenas hold. */
    public static long held() {
        return HELD.get();
    }

    /** A block that will stay among the factors. Its entries are undefined. */
    synchronized Block lasting(int rows, int columns) {
        long bytes = bytes(rows, columns);
        int at = 0;
        while (at < gaps.size() && gaps.get(at).length() < bytes) {
            at++;
        }
        return take(at, true, rows, columns);
    }

    /** A block that will soon be released. Its entries are undefined. */
    synchronized Block passing(int rows, int columns) {
        long bytes = bytes(rows, columns);
        int at = gaps.size() - 1;
        while (at >= 0 && gaps.get(at).length() < bytes) {
            at--;
        }
        return take(at < 0 ? gaps.size() : at, false, rows, columns);
    }

    private Block take(int at, boolean low, int rows, int columns) {
        long bytes = bytes(rows, columns);
        if (at == gaps.size()) {
            if (bytes > LARGEST_CHUNK) {
                throw new SolverException("Too many pivots of this matrix had to be delayed. Try 'solver: mumps'.");
            }
            grow(Math.max(bytes, growth));
        }
        Gap gap = gaps.get(at);
        int offset = low ? gap.from : gap.to - (int) bytes;
        if (gap.length() == bytes) {
            gaps.remove(at);
        } else if (low) {
            gap.from += (int) bytes;
        } else {
            gap.to = offset;
        }
        return new Block(arithmetic, chunks.get(gap.chunk), offset, rows, columns);
    }

    void release(Block block) {
        releaseFrom(block, 0);
    }

    /** Releases a block's columns from one on; the block must not be released again. */
    synchronized void releaseFrom(Block block, int column) {
        int offset = (int) (block.address - block.chunk.address);
        Gap gap = new Gap(
                chunks.indexOf(block.chunk),
                offset + (int) bytes(block.rows, column),
                offset + (int) bytes(block.rows, block.columns));
        if (gap.length() == 0) {
            return;
        }
        int at = -Collections.binarySearch(gaps, gap) - 1;
        if (at < gaps.size() && gap.meets(gaps.get(at))) {
            gap.to = gaps.remove(at).to;
        }
        if (at > 0 && gaps.get(at - 1).meets(gap)) {
            gaps.get(at - 1).to = gap.to;
        } else {
            gaps.add(at, gap);
        }
    }

    @Override
    public synchronized void close() {
        for (NativeBuffer chunk : chunks) {
            chunk.free();
            HELD.addAndGet(-chunk.bytes);
        }
        chunks.clear();
        gaps.clear();
    }

    private void grow(long bytes) {
        chunks.add(new NativeBuffer((int) bytes, arithmetic.single));
        gaps.add(new Gap(chunks.size() - 1, 0, (int) bytes));
        HELD.addAndGet(bytes);
    }

    private long bytes(int rows, int columns) {
        return rounded((long) rows * columns * arithmetic.bytes);
    }

    private static long rounded(long bytes) {
        return (bytes + ALIGNMENT - 1) & -ALIGNMENT;
    }

    /** A free range of bytes. */
    private static final class Gap implements Comparable<Gap> {
        final int chunk;
        int from;
        int to;

        Gap(int chunk, int from, int to) {
            this.chunk = chunk;
            this.from = from;
            this.to = to;
        }

        int length() {
            return to - from;
        }

        boolean meets(Gap next) {
            return chunk == next.chunk && to == next.from;
        }

        @Override
        public int compareTo(Gap other) {
            return chunk == other.chunk ? Integer.compare(from, other.from) : Integer.compare(chunk, other.chunk);
        }
    }
}
