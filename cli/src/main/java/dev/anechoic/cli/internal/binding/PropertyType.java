package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.expression.Expression;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.text.PropertyTable;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A number, an expression of position and frequency, or a CSV table of them. */
record PropertyType() implements ValueType {
    private static final List<String> POSITION = List.of("x", "y", "z", "r");
    private static final List<String> FREQUENCY = List.of("f", "omega");

    @Override
    public Object read(Node node, Scope scope) {
        return scope.convention().convert(asWritten(node, scope));
    }

    private static Property asWritten(Node node, Scope scope) {
        String text = node.scalar("a number, an expression or a CSV file");
        if (text.matches("(?i).*\\.(csv|tsv|txt)")) {
            return PropertyTable.read(scope.file(text), scope::doubt);
        }
        Expression expression = scope.parameters()
                .parse(
                        text,
                        Stream.concat(POSITION.stream(), FREQUENCY.stream()).toList());
        return expression.variables().isEmpty()
                ? Property.of(scope.parameters().value(text))
                : new Computed(text, expression);
    }

    @Override
    public String name() {
        return "property";
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return Json.object("type", List.of("number", "string"));
    }

    private record Computed(String text, Expression expression) implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            Complex value = expression.formula().at(name -> switch (name) {
                case "f" -> omega.divide(2 * Math.PI);
                case "omega" -> omega;
                case "r" -> new Complex(Vectors.norm(position));
                default -> new Complex(position[POSITION.indexOf(name)]);
            });
            if (!value.isFinite()) {
                throw InputException.of(
                        "'%s' is not a finite number at %s and %s Hz.",
                        text, Text.point(position), Text.number(omega.getReal() / (2 * Math.PI)));
            }
            return value;
        }

        @Override
        public boolean dependsOnPosition() {
            return !Collections.disjoint(expression.variables(), POSITION);
        }

        @Override
        public boolean dependsOnFrequency() {
            return !Collections.disjoint(expression.variables(), FREQUENCY);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
