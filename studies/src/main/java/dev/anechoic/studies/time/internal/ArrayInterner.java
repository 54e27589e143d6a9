package dev.anechoic.studies.time.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes one thing for all the arrays that agree to ten digits. On a regular mesh nearly all cells then share their geometry and their laws. */
final class ArrayInterner<T> {
    private static final int MOST = 50_000;

    private final Map<Key, T> known = new ConcurrentHashMap<>();
    private final Function<double[], T> make;

    ArrayInterner(Function<double[], T> make) {
        this.make = make;
    }

    /** The array is not kept. What is made depends on the key alone, and so not on which thread came first. */
    T get(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        double unit = Math.scalb(1.0, Math.getExponent(Math.max(1.1 * largest, 1e-280)) - 36);
        double[] rounded = new double[values.length];
        for (int i = 0; i < rounded.length; i++) {
            rounded[i] = Math.rint(values[i] / unit) * unit + 0.0;
        }
        Key key = new Key(rounded);
        T found = known.get(key);
        return found != null
                ? found
                : known.size() < MOST ? known.computeIfAbsent(key, unused -> make.apply(rounded)) : make.apply(rounded);
    }

    /** An array that is compared by its contents. */
    private record Key(double[] values) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && Arrays.equals(values, that.values);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(values);
        }
    }
}
