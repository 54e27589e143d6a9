package dev.anechoic.cli.internal.expression;

import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A formula in complex numbers. It can only compute: its operations are those of {@link Functions}.
 *
 * @param variables the names that it needs values for
 * @param size the operations that one evaluation takes
 */
public record Expression(Formula formula, Set<String> variables, int size) {
    private static final int MOST_OPERATIONS = 2000;

    /** Parses a text. {@code definitions} gives what a name stands for, or null to leave it a variable. */
    public static Expression parse(String text, Function<String, @Nullable Expression> definitions) {
        return new ExpressionParser(text, definitions).parse();
    }

    static Expression constant(Complex value) {
        return new Expression(values -> value, Set.of(), 1);
    }

    static Expression variable(String name) {
        return new Expression(values -> values.apply(name), Set.of(name), 1);
    }

    /** An operation on some operands, worked out at once if they are all constants. */
    static Expression of(Function<Complex[], Complex> operation, List<Expression> operands) {
        Set<String> variables = new TreeSet<>();
        int size = 1;
        for (Expression operand : operands) {
            variables.addAll(operand.variables);
            size += operand.size;
        }
        if (size > MOST_OPERATIONS) {
            throw InputException.of(
                    "An expression may take %d operations, with its parameters written out. Use a table.",
                    MOST_OPERATIONS);
        }
        Expression whole = new Expression(
                values -> {
                    Complex[] arguments = new Complex[operands.size()];
                    for (int i = 0; i < arguments.length; i++) {
                        arguments[i] = operands.get(i).formula.at(values);
                    }
                    return operation.apply(arguments);
                },
                variables,
                size);
        return variables.isEmpty() ? constant(whole.value()) : whole;
    }

    /** The value of an expression that has no variables. */
    public Complex value() {
        return formula.at(name -> {
            throw new IllegalStateException("'" + name + "' has no value");
        });
    }

    /** Computes a value from those of the variables. */
    @FunctionalInterface
    public interface Formula {
        Complex at(Function<String, Complex> values);
    }
}
