package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Values under names that the user chooses, in the order written. */
record MapType(ValueType value) implements ValueType {
    @Override
    public Object read(Node node, Scope scope) {
        if (!node.isMap()) {
            throw node.mismatch("a mapping, written {name: value}");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        node.entries().forEach((key, entry) -> values.put(key, value.read(key, entry, scope)));
        return Collections.unmodifiableMap(values);
    }

    @Override
    public String name() {
        return value.name() + " by name";
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return Json.object("type", "object", "additionalProperties", value.schema(definitions));
    }

    @Override
    public List<ValueType> parts() {
        return List.of(value);
    }
}
