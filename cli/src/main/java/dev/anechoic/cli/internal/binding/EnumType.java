package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** One of a few words. */
record EnumType(Class<?> type) implements ValueType {
    @Override
    public Object read(Node node, Scope scope) {
        int index = words().indexOf(Node.keyword(node.scalar(name())));
        if (index < 0) {
            throw InputException.unknown("choice", node.text(), words());
        }
        return type.getEnumConstants()[index];
    }

    @Override
    public String name() {
        return "one of " + String.join(", ", words());
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return Json.object("enum", words());
    }

    private List<String> words() {
        return Arrays.stream(type.getEnumConstants())
                .map(constant -> Node.keyword(((Enum<?>) constant).name()))
                .toList();
    }
}
