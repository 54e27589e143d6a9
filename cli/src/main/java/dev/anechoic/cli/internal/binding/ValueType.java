package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Map;

/** One kind of option value: how a study writes it, what the reference calls it, and its JSON Schema. */
public interface ValueType {
    Object read(Node node, Scope scope);

    /** A few words for the reference, such as "list of numbers". */
    String name();

    /** Its schema; named schemas that it refers to are added to the definitions. */
    Map<String, Object> schema(Map<String, Object> definitions);

    /** The types that it is made of. */
    default List<ValueType> parts() {
        return List.of();
    }

    /** Reads a value, and places any fault under its key. */
    default Object read(String key, Node node, Scope scope) {
        try {
            return read(node, scope);
        } catch (InputException e) {
            throw e.under(key);
        }
    }
}
