package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plug-in with the load case that it acts in, if the study names one. */
public record InCase<T>(T value, @Nullable String caseName) {
    /** Reads a plug-in whose mapping may also have the key {@code case}. */
    record Reader(PluginType plugin) implements ValueType {
        @Override
        public Object read(Node node, Scope scope) {
            Node name = node.get("case");
            return new InCase<>(
                    plugin.read(node, scope, List.of("case")),
                    name == null ? null : (String) ValueTypes.of(String.class).read("case", name, scope));
        }

        @Override
        public String name() {
            return plugin.name();
        }

        @Override
        public Map<String, Object> schema(Map<String, Object> definitions) {
            return plugin.schema(
                    definitions,
                    Map.of(
                            "case",
                            Json.object(
                                    "description",
                                    "The load case that it acts in.",
                                    "type",
                                    List.of("string", "number"))));
        }

        @Override
        public List<ValueType> parts() {
            return List.of(plugin);
        }
    }
}
