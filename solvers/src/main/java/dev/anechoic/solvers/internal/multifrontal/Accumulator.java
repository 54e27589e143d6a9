package dev.anechoic.solvers.internal.multifrontal;

import java.util.Arrays;

/** Sums one column of a front on the heap, where Java's loops are fastest. Of its two pairs of arrays, only that of the factors' precision has any length. */
final class Accumulator {
    private final boolean single;
    private final float[] floatSums;
    private final float[] floatTerms;
    private final double[] sums;
    private final double[] terms;

    Accumulator(Arithmetic arithmetic, int length) {
        single = arithmetic.single;
        floatSums = new float[single ? length : 0];
        floatTerms = new float[floatSums.length];
        sums = new double[single ? 0 : length];
        terms = new double[sums.length];
    }

    /** Adds the numbers that start at an index of a chunk to the places from {@code places[from]} on. */
    void add(NativeBuffer chunk, int index, int[] places, int from) {
        if (single) {
            chunk.floats.get(index, floatTerms, from, places.length - from);
            for (int i = from; i < places.length; i++) {
                floatSums[places[i]] += floatTerms[i];
            }
        } else {
            chunk.doubles.get(index, terms, from, places.length - from);
            for (int i = from; i < places.length; i++) {
                sums[places[i]] += terms[i];
            }
        }
    }

    /** Moves the sums, from one place on, into a chunk. */
    void drain(int from, NativeBuffer chunk, int index) {
        if (single) {
            chunk.floats.put(index, floatSums, from, floatSums.length - from);
            Arrays.fill(floatSums, from, floatSums.length, 0);
        } else {
            chunk.doubles.put(index, sums, from, sums.length - from);
            Arrays.fill(sums, from, sums.length, 0);
        }
    }
}
