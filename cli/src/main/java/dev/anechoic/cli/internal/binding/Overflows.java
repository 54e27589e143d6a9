package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Overflow;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Moves what a key cannot hold to the option that is marked as its {@link Overflow}. */
final class Overflows {
    private Overflows() {}

    static Node moved(Class<?> type, Node mapping, Scope scope) {
        Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
        for (RecordComponent component : type.getRecordComponents()) {
            Overflow overflow = component.getAnnotation(Overflow.class);
            String key = overflow == null ? null : mapping.keyFor(overflow.value());
            Node given = key == null ? null : entries.get(key);
            if (key == null || given == null) {
                continue;
            }
            String own = Options.keyOf(component);
            boolean word = component.getType() == String.class
                    && given.isScalar()
                    && number(given, scope).isEmpty();
            if (word || (component.getType() != String.class && isComplex(given, scope))) {
                Require.that(own, mapping.get(own) == null, "is given twice, since '" + key + "' holds it too");
                entries.put(own, word ? given : part(given, scope, value -> 0 - value.getImaginary()));
                entries.compute(key, (unused, node) -> word ? null : part(given, scope, Complex::getReal));
            }
        }
        return Node.map(entries, mapping.origin());
    }

    private static boolean isComplex(Node node, Scope scope) {
        return node.items().stream().anyMatch(item -> isComplex(item, scope))
                || number(node, scope)
                        .filter(value -> value.getImaginary() != 0)
                        .isPresent();
    }

    private static Node part(Node node, Scope scope, ToDoubleFunction<Complex> part) {
        return node.isList()
                ? Node.list(
                        node.items().stream()
                                .map(item -> part(item, scope, part))
                                .toList(),
                        node.origin())
                : number(node, scope)
                        .map(value -> Node.scalar(Double.toString(part.applyAsDouble(value)), node.origin()))
                        .orElse(node);
    }

    /** What is no number is left for the key's own reader to refuse. */
    private static Optional<Complex> number(Node node, Scope scope) {
        try {
            return node.isScalar()
                    ? Optional.of(scope.convention().convert(scope.parameters().value(node.text())))
                    : Optional.empty();
        } catch (InputException other) {
            return Optional.empty();
        }
    }
}
