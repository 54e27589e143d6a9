package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.meshio.text.ScanTable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A value that is one word or number. Any number may be an expression of the study's parameters.
 *
 * @param jsonTypes the JSON types that may stand for it; none for any
 */
record ScalarType(String name, List<String> jsonTypes, BiFunction<Node, Scope, Object> reader) implements ValueType {
    static final Set<String> YES = Set.of("true", "yes", "on");
    static final Set<String> NO = Set.of("false", "no", "off");

    static final ScalarType NUMBER = new ScalarType(
            "number",
            List.of("number", "string"),
            (node, scope) -> scope.parameters().real(node.scalar("a number")));
    static final ScalarType BOOLEAN = new ScalarType("true or false", List.of("boolean"), (node, scope) -> flag(node));
    static final ScalarType SCAN = new ScalarType(
            "file",
            List.of("string"),
            (node, scope) -> ScanTable.read(
                    scope.file(node.scalar("a file's name")), scope::doubt, scope.convention()::convert));
    private static final ScalarType INTEGER =
            new ScalarType("integer", List.of("integer", "string"), ScalarType::integer);
    private static final ScalarType LONG =
            new ScalarType("integer", List.of("integer", "string"), (node, scope) -> (long) whole(node, scope, 0x1p53));
    private static final ScalarType COMPLEX = new ScalarType(
            "complex number",
            List.of("number", "string"),
            (node, scope) ->
                    scope.convention().convert(scope.parameters().value(node.scalar("a number such as 1.5-0.2i"))));
    private static final ScalarType TEXT =
            new ScalarType("text", List.of("string", "number"), (node, scope) -> node.scalar("a name or a text"));
    private static final ScalarType FILE =
            new ScalarType("file", List.of("string"), (node, scope) -> scope.file(node.scalar("a file's name")));
    private static final ScalarType ANY = new ScalarType("value", List.of(), (node, scope) -> node);
    private static final ScalarType ORDER = new ScalarType(
            "integer or auto",
            List.of("integer", "string"),
            (node, scope) -> new Order(Node.keyword(node.text()).equals("auto") ? null : integer(node, scope)));

    static @Nullable ScalarType of(Class<?> type) {
        if (type == double.class || type == Double.class) {
            return NUMBER;
        }
        if (type == int.class || type == Integer.class) {
            return INTEGER;
        }
        if (type == long.class || type == Long.class) {
            return LONG;
        }
        if (type == boolean.class || type == Boolean.class) {
            return BOOLEAN;
        }
        return Map.of(Complex.class, COMPLEX, String.class, TEXT, Path.class, FILE, Node.class, ANY, Order.class, ORDER)
                .get(type);
    }

    @Override
    public Object read(Node node, Scope scope) {
        return reader.apply(node, scope);
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return jsonTypes.isEmpty() ? Json.object() : Json.object("type", jsonTypes);
    }

    private static int integer(Node node, Scope scope) {
        return (int) whole(node, scope, Integer.MAX_VALUE);
    }

    private static double whole(Node node, Scope scope, double most) {
        double value = scope.parameters().real(node.scalar("a whole number"));
        if (Math.abs(value - Math.rint(value)) > 1e-9) {
            throw node.mismatch("a whole number");
        }
        if (Math.abs(value) > most) {
            throw node.mismatch("a whole number up to " + (long) most);
        }
        return Math.rint(value);
    }

    private static boolean flag(Node node) {
        String word = Node.keyword(node.text());
        if (!YES.contains(word) && !NO.contains(word)) {
            throw node.mismatch("true or false");
        }
        return YES.contains(word);
    }
}
