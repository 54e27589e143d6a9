package dev.anechoic.cli.internal.expression;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Parses by recursive descent. From the loosest: comparisons, sums, products, signs, then powers from the right. */
final class ExpressionParser {
    private static final int MOST_DEPTH = 60;
    private static final Pattern NUMBER =
            Pattern.compile("((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eEdD][-+]?\\d++)?)([ijIJ]\\b)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*");

    private final String text;
    private final Function<String, @Nullable Expression> definitions;
    private int at;
    private int depth;

    ExpressionParser(String text, Function<String, @Nullable Expression> definitions) {
        this.text =
                text.replace('−', '-').replace('\u00a0', ' ').replace("**", "^").strip();
        this.definitions = definitions;
    }

    Expression parse() {
        Expression whole = comparison();
        if (at < text.length()) {
            throw fault(
                    text.charAt(at) == ','
                            ? "a comma cannot stand here; write decimals with a point, and a list in brackets"
                            : "expected an operator; values are in SI units and carry no unit");
        }
        return whole;
    }

    private Expression comparison() {
        return chain(this::sum, "<=", ">=", "<", ">");
    }

    private Expression sum() {
        return chain(this::product, "+", "-");
    }

    private Expression product() {
        return chain(this::signed, "*", "/");
    }

    private Expression chain(Supplier<Expression> operand, String... symbols) {
        Expression left = operand.get();
        for (String symbol = takeAny(symbols); symbol != null; symbol = takeAny(symbols)) {
            left = Functions.operator(symbol, left, operand.get());
        }
        return left;
    }

    private Expression signed() {
        if (++depth > MOST_DEPTH) {
            throw fault("it is nested more than " + MOST_DEPTH + " deep");
        }
        String sign = takeAny("+", "-");
        Expression value =
                sign == null ? atom() : Functions.operator(sign, Expression.constant(Complex.ZERO), signed());
        if (sign == null && takeAny("^") != null) {
            value = Functions.operator("^", value, signed());
        }
        depth--;
        return value;
    }

    private Expression atom() {
        if (takeAny("(") != null) {
            Expression inner = comparison();
            close();
            return inner;
        }
        Matcher number = NUMBER.matcher(text).region(at, text.length());
        if (number.lookingAt()) {
            at = number.end();
            double value = Double.parseDouble(number.group(1).replace('d', 'e').replace('D', 'e'));
            return Expression.constant(number.group(2) == null ? new Complex(value) : new Complex(0, value));
        }
        Matcher name = NAME.matcher(text).region(at, text.length());
        if (!name.lookingAt()) {
            throw fault("expected a number, a name or a bracket");
        }
        at = name.end();
        return takeAny("(") == null ? named(name.group()) : call(name.group());
    }

    private Expression call(String function) {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (takeAny(",") != null);
        close();
        return Functions.call(function.toLowerCase(Locale.ROOT), arguments);
    }

    private Expression named(String name) {
        Expression defined = definitions.apply(name);
        if (defined != null) {
            return defined;
        }
        return switch (name) {
            case "pi" -> Expression.constant(Complex.PI);
            case "i" -> Expression.constant(Complex.I);
            default -> Expression.variable(name);
        };
    }

    private void close() {
        if (takeAny(")") == null) {
            throw fault("expected ')'; inside braces or brackets, quote an expression that has commas");
        }
    }

    private @Nullable String takeAny(String... symbols) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        for (String symbol : symbols) {
            if (text.startsWith(symbol, at)) {
                at += symbol.length();
                return symbol;
            }
        }
        return null;
    }

    private InputException fault(String problem) {
        String shown = text.length() > 80 ? text.substring(0, 77) + "..." : text;
        return InputException.of(
                "Cannot read '%s' as a number or an expression. At character %d, %s.", shown, at + 1, problem);
    }
}
