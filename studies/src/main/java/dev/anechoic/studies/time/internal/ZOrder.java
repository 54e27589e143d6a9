package dev.anechoic.studies.time.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Morton's order, in which things that follow each other are mostly close together. */
final class ZOrder {
    private static final int BITS = 10;

    private ZOrder() {}

    static <T> List<T> sort(List<T> things, Function<T, double[]> place) {
        List<DoubleSummaryStatistics> ranges = IntStream.range(0, 3)
                .mapToObj(axis -> things.stream()
                        .mapToDouble(thing -> place.apply(thing)[axis])
                        .summaryStatistics())
                .toList();
        double width = ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        // The key takes the high half of a long, and the index the low half.
        long[] keys = new long[things.size()];
        for (int i = 0; i < keys.length; i++) {
            keys[i] = i;
            for (int axis = 0; axis < 3; axis++) {
                long box = (long)
                        ((place.apply(things.get(i))[axis] - ranges.get(axis).getMin()) / width * ((1 << BITS) - 1));
                for (int bit = 0; bit < BITS; bit++) {
                    keys[i] |= (box >> bit & 1) << (Integer.SIZE + 3 * bit + axis);
                }
            }
        }
        Arrays.sort(keys);
        return Arrays.stream(keys).mapToObj(key -> things.get((int) key)).toList();
    }
}
