package dev.anechoic.solvers.plugin;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;

/** Finds plug-ins through {@link ServiceLoader}, on the thread's context class loader. */
public final class Plugins {
    private Plugins() {}

    /** Every plug-in of a kind with its default options, by name. */
    public static <T> Map<String, T> all(Class<T> kind) {
        Map<String, T> found = new TreeMap<>();
        providers(kind).forEach((name, provider) -> found.put(name, kind.cast(provider.get())));
        return found;
    }

    /** The same, not yet made. */
    public static Map<String, ServiceLoader.Provider<?>> providers(Class<?> kind) {
        List<Class<?>> listings = new ArrayList<>(List.of(kind));
        if (kind.isAnnotationPresent(AlsoListedAs.class)) {
            listings.addAll(List.of(kind.getAnnotation(AlsoListedAs.class).value()));
        }
        Map<String, ServiceLoader.Provider<?>> found = new TreeMap<>();
        listings.stream()
                .flatMap(listing -> ServiceLoader.load(listing).stream())
                .forEach(provider -> {
                    String name = nameOfType(provider.type());
                    ServiceLoader.Provider<?> earlier = found.put(name, provider);
                    if (earlier != null && earlier.type() != provider.type()) {
                        throw InputException.of(
                                "Two plug-ins are named '%s': %s and %s. Rename or remove one.",
                                name, earlier.type().getName(), provider.type().getName());
                    }
                });
        return found;
    }

    /** The name in the object's {@link Plugin} annotation, or else its class's simple name. */
    public static String nameOf(Object plugin) {
        return nameOfType(plugin.getClass());
    }

    private static String nameOfType(Class<?> type) {
        Plugin annotation = type.getAnnotation(Plugin.class);
        return annotation == null ? type.getSimpleName() : annotation.name();
    }
}
