package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.meshio.text.NumberTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A list, or its only item by itself.
 *
 * @param rows whether the items are rows of numbers, which may also come from a CSV file
 */
record ListType(ValueType item, boolean rows) implements ValueType {
    @Override
    public List<?> read(Node node, Scope scope) {
        if (rows && node.isScalar()) {
            return NumberTable.read(scope.file(node.text().strip()), scope::doubt)
                    .points();
        }
        boolean oneRow =
                rows && !node.items().isEmpty() && node.items().stream().allMatch(Node::isScalar);
        if (!node.isList() || oneRow) {
            return List.of(item.read(node, scope));
        }
        List<Object> values = new ArrayList<>();
        for (Node entry : node.items()) {
            values.add(item.read(Integer.toString(values.size()), entry, scope));
        }
        return List.copyOf(values);
    }

    @Override
    public String name() {
        return rows ? "rows of numbers, or a CSV file" : "list of " + item.name();
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return ValueTypes.anyOf(
                List.of(Json.object("type", "array", "items", item.schema(definitions)), item.schema(definitions)));
    }

    @Override
    public List<ValueType> parts() {
        return List.of(item);
    }
}
