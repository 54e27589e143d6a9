package dev.anechoic.solvers.internal.multifrontal;

import java.util.Arrays;

/** Sums one column of a front on the heap, where Java's loops are fastest, in the factors' precision. */
interface Accumulator {
    static Accumulator of(Arithmetic arithmetic, int length) {
        return arithmetic.single ? new OfFloats(length) : new OfDoubles(length);
    }

    /** Adds the numbers that start at an index of a chunk to the places from {@code places[from]} on. */
    void add(NativeBuffer chunk, int index, int[] places, int from);

    /** Moves the sums, from one place on, into a chunk. */
    void drain(int from, NativeBuffer chunk, int index);

    /** For single precision. */
    final class OfFloats implements Accumulator {
        private final float[] sums;
        private final float[] terms;

        OfFloats(int length) {
            sums = new float[length];
            terms = new float[length];
        }

        @Override
        public void add(NativeBuffer chunk, int index, int[] places, int from) {
            chunk.read(index, terms, from, places.length - from);
            for (int i = from; i < places.length; i++) {
                sums[places[i]] += terms[i];
            }
        }

        @Override
        public void drain(int from, NativeBuffer chunk, int index) {
            chunk.write(index, sums, from, sums.length - from);
            Arrays.fill(sums, from, sums.length, 0);
        }
    }

    /** For double precision. */
    final class OfDoubles implements Accumulator {
        private final double[] sums;
        private final double[] terms;

        OfDoubles(int length) {
            sums = new double[length];
            terms = new double[length];
        }

        @Override
        public void add(NativeBuffer chunk, int index, int[] places, int from) {
            chunk.read(index, terms, from, places.length - from);
            for (int i = from; i < places.length; i++) {
                sums[places[i]] += terms[i];
            }
        }

        @Override
        public void drain(int from, NativeBuffer chunk, int index) {
            chunk.write(index, sums, from, sums.length - from);
            Arrays.fill(sums, from, sums.length, 0);
        }
    }
}
