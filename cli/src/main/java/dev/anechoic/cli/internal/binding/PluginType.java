package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Any implementation of an interface, chosen by its name: a service, or a record that a sealed interface permits. The
 * name alone stands for its defaults.
 */
public record PluginType(Class<?> kind) implements ValueType {
    /** The key that holds the plug-in's name. */
    public String selector() {
        return kind == Physics.class ? "physics" : kind == BuiltInShape.class ? "shape" : "type";
    }

    /** The records that implement it, by name. */
    public Map<String, Class<?>> choices() {
        Map<String, Class<?>> choices = new TreeMap<>();
        List<Class<?>> types = kind.isSealed()
                ? List.of(kind.getPermittedSubclasses())
                : Plugins.providers(kind).values().stream()
                        .<Class<?>>map(ServiceLoader.Provider::type)
                        .toList();
        for (Class<?> type : types) {
            Plugin plugin = type.getAnnotation(Plugin.class);
            if (!kind.isSealed() && (plugin == null || !type.isRecord())) {
                throw InputException.of("The plug-in %s must be a record, annotated with @Plugin.", type.getName());
            }
            if (plugin != null) {
                choices.put(plugin.name(), type);
            }
        }
        return choices;
    }

    @Override
    public Object read(Node node, Scope scope) {
        return read(node, scope, List.of());
    }

    /** Reads a plug-in whose mapping may have some other keys too. */
    Object read(Node node, Scope scope, List<String> otherKeys) {
        Map<String, Class<?>> choices = choices();
        String key = node.isMap() && node.get(selector()) == null && node.get("type") != null ? "type" : selector();
        Node chosen = node.isMap() ? node.get(key) : node;
        if (chosen == null || !chosen.isScalar()) {
            throw InputException.of("Give a '%s', one of: %s.", selector(), String.join(", ", choices.keySet()));
        }
        Class<?> type = choices.getOrDefault(chosen.text(), choices.get(Node.keyword(chosen.text())));
        if (type == null) {
            throw InputException.unknown(name(), chosen.text(), choices.keySet())
                    .under(key);
        }
        List<String> keys = Stream.concat(Stream.of(key), otherKeys.stream()).toList();
        return new RecordType(type).read(node.isMap() ? node : Node.map(Map.of(), node.origin()), scope, keys, null);
    }

    @Override
    public String name() {
        return kind == Addition.class
                ? "attachment"
                : new RecordType(kind).name().replace('_', ' ');
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return schema(definitions, Map.of());
    }

    Map<String, Object> schema(Map<String, Object> definitions, Map<String, Object> otherKeys) {
        return ValueTypes.defined(kind.getSimpleName(), definitions, () -> {
            Map<String, Class<?>> choices = choices();
            Map<String, Object> names = Json.object("enum", choices.keySet());
            List<Object> cases = new ArrayList<>();
            choices.forEach((name, type) -> {
                Map<String, Object> keys = Json.object(
                        selector(),
                        Json.object(
                                "const",
                                name,
                                "description",
                                type.getAnnotation(Plugin.class).summary()));
                keys.putAll(otherKeys);
                cases.add(Json.object(
                        "if",
                        Json.object("properties", Map.of(selector(), Json.object("const", name))),
                        "then",
                        new RecordType(type).mappingSchema(definitions, keys, true)));
            });
            return choices.isEmpty()
                    ? Json.object("not", Map.of())
                    : ValueTypes.anyOf(List.of(
                            names,
                            Json.object(
                                    "type",
                                    "object",
                                    "required",
                                    List.of(selector()),
                                    "properties",
                                    Map.of(selector(), names),
                                    "allOf",
                                    cases)));
        });
    }

    @Override
    public List<ValueType> parts() {
        return choices().values().stream().<ValueType>map(RecordType::new).toList();
    }
}
