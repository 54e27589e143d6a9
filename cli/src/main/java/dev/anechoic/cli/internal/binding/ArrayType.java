package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Node;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;

/** A list that is held as an array. */
record ArrayType(Class<?> component) implements ValueType {
    @Override
    public Object read(Node node, Scope scope) {
        List<?> items = list().read(node, scope);
        Object array = Array.newInstance(component, items.size());
        for (int i = 0; i < items.size(); i++) {
            Array.set(array, i, items.get(i));
        }
        return array;
    }

    @Override
    public String name() {
        return list().name();
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return list().schema(definitions);
    }

    private ListType list() {
        return new ListType(ValueTypes.of(component), component == double[].class);
    }
}
