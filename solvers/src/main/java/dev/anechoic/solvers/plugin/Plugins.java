package dev.anechoic.solvers.plugin;

import dev.anechoic.solvers.support.InputException;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds plug-ins through {@link ServiceLoader}, on the thread's context class loader. */
public final class Plugins {
    private Plugins() {}

    /** Every plug-in of a kind with its default options, by name. */
    public static <T> Map<String, T> all(Class<T> kind) {
        Map<String, T> found = new TreeMap<>();
        for (T plugin : ServiceLoader.load(kind)) {
            T earlier = found.put(nameOf(plugin), plugin);
            if (earlier != null) {
                throw InputException.of(
                        "Two plug-ins are named '%s': %s and %s. Rename or remove one.",
                        nameOf(plugin),
                        earlier.getClass().getName(),
                        plugin.getClass().getName());
            }
        }
        return found;
    }

    /** The name in the object's {@link Plugin} annotation, or else its class's simple name. */
    public static String nameOf(Object plugin) {
        Plugin annotation = plugin.getClass().getAnnotation(Plugin.class);
        return annotation == null ? plugin.getClass().getSimpleName() : annotation.name();
    }
}
