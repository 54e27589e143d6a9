package dev.anechoic.solvers.plugin;

import dev.anechoic.solvers.support.Require;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and rebuilds records of options. */
public final class Options {
    private Options() {}

    /** The study key of a component: {@code soundSpeed} is {@code sound_speed}. */
    public static String keyOf(RecordComponent component) {
        return component.getName().replaceAll("\\p{javaUpperCase}", "_$0").toLowerCase(Locale.ROOT);
    }

    /** The options' values by study key, in the order declared. */
    public static Map<String, @Nullable Object> valuesOf(Record options) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (RecordComponent component : options.getClass().getRecordComponents()) {
            try {
                var accessor = component.getAccessor();
                accessor.trySetAccessible();
                values.put(keyOf(component), accessor.invoke(options));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("Cannot read " + component, e);
            }
        }
        return values;
    }

    /** A copy with one option changed. */
    public static <T extends Record> T with(T options, String key, @Nullable Object value) {
        Map<String, @Nullable Object> values = valuesOf(options);
        Require.among("option", List.of(key), values.keySet());
        values.put(key, value);
        @SuppressWarnings("unchecked")
        Class<T> type = (Class<T>) options.getClass();
        return create(type, values);
    }

    /** Builds a record from the values of all its options, by study key. */
    public static <T> T create(Class<T> type, Map<String, @Nullable Object> values) {
        RecordComponent[] components = type.getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        Object[] arguments = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            types[i] = components[i].getType();
            arguments[i] = values.get(keyOf(components[i]));
        }
        try {
            var constructor = type.getDeclaredConstructor(types);
            constructor.trySetAccessible();
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot build " + type.getName(), e);
        }
    }
}
