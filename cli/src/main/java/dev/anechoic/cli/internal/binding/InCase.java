package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.fem.model.Signal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plug-in with the load case that it acts in, if the study names one. */
public record InCase<T>(
        T value, @Nullable String caseName, @Nullable Signal signal) {
    private static final PluginType SIGNALS = new PluginType(Signal.class);

    /** Reads a plug-in whose mapping may also have the keys {@code case} and {@code signal}. */
    record Reader(PluginType plugin) implements ValueType {
        @Override
        public Object read(Node node, Scope scope) {
            Node name = node.get("case");
            Node signal = node.get("signal");
            return new InCase<>(
                    plugin.read(node, scope, List.of("case", "signal")),
                    name == null ? null : (String) ValueTypes.of(String.class).read("case", name, scope),
                    signal == null ? null : (Signal) SIGNALS.read("signal", signal, scope));
        }

        @Override
        public String name() {
            return plugin.name();
        }

        @Override
        public Map<String, Object> schema(Map<String, Object> definitions) {
            return plugin.schema(
                    definitions,
                    Json.object(
                            "signal",
                            SIGNALS.schema(definitions),
                            "case",
                            Json.object(
                                    "description",
                                    "The load case that it acts in.",
                                    "type",
                                    List.of("string", "number"))));
        }

        @Override
        public List<ValueType> parts() {
            return List.of(plugin, SIGNALS);
        }
    }
}
