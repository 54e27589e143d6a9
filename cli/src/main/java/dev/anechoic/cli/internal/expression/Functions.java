package dev.anechoic.cli.internal.expression;

import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.complex.Complex;

/** The operators and functions of expressions. Each stays exactly real wherever its real form is defined. */
final class Functions {
    private Functions() {}

    /** The names of the functions, with the arguments that each takes. */
    private static final Map<String, Integer> ARITIES = arities();

    static Expression call(String name, List<Expression> arguments) {
        int arity = Require.entry("function", name, ARITIES);
        if (arity != arguments.size()) {
            throw InputException.of(
                    "The function %s takes %d arguments, but has %d. Inside braces or brackets, quote an expression that has commas.",
                    name, arity, arguments.size());
        }
        return Expression.of(
                values -> switch (values.length) {
                    case 1 -> unary(name, values[0]);
                    case 2 -> binary(name, values[0], values[1]);
                    default -> values[0].isZero() ? values[2] : values[1];
                },
                arguments);
    }

    static Expression operator(String symbol, Expression left, Expression right) {
        return Expression.of(values -> binary(symbol, values[0], values[1]), List.of(left, right));
    }

    private static Map<String, Integer> arities() {
        Map<String, Integer> arities = new TreeMap<>(Map.of("if", 3, "min", 2, "max", 2, "atan2", 2, "hypot", 2));
        for (String name :
                "sqrt exp log log10 sin cos tan asin acos atan sinh cosh tanh abs arg re im conj floor ceil round"
                        .split(" ", -1)) {
            arities.put(name, 1);
        }
        BesselFunctions.NAMES.forEach(name -> arities.put(name, 2));
        return arities;
    }

    private static Complex unary(String name, Complex z) {
        double real = z.getImaginary() == 0 ? ofReal(name, z.getReal()) : Double.NaN;
        if (!Double.isNaN(real)) {
            return new Complex(real);
        }
        // Adding zero turns -0 into 0, which would otherwise pick the other side of a branch cut.
        Complex w = new Complex(z.getReal(), z.getImaginary() + 0.0);
        return switch (name) {
            case "sqrt" -> w.sqrt();
            case "exp" -> w.exp();
            case "log" -> w.log();
            case "log10" -> w.log10();
            case "sin" -> w.sin();
            case "cos" -> w.cos();
            case "tan" -> w.tan();
            case "asin" -> w.asin();
            case "acos" -> w.acos();
            case "atan" -> w.atan();
            case "sinh" -> w.sinh();
            case "cosh" -> w.cosh();
            case "tanh" -> w.tanh();
            case "abs" -> new Complex(w.norm());
            case "arg" -> new Complex(w.getArgument());
            case "re" -> new Complex(w.getReal());
            case "im" -> new Complex(w.getImaginary());
            case "conj" -> w.conjugate();
            case "floor" -> w.floor();
            case "ceil" -> w.ceil();
            default -> w.rint();
        };
    }

    private static double ofReal(String name, double x) {
        return switch (name) {
            case "sqrt" -> Math.sqrt(x);
            case "log" -> Math.log(x);
            case "log10" -> Math.log10(x);
            case "asin" -> Math.asin(x);
            case "acos" -> Math.acos(x);
            case "atan" -> Math.atan(x);
            default -> Double.NaN;
        };
    }

    private static Complex binary(String name, Complex a, Complex b) {
        double x = a.getReal();
        double y = b.getReal();
        return switch (name) {
            case "+" -> a.add(b);
            case "-" -> a.subtract(b);
            case "*" -> a.multiply(b);
            case "/" -> a.divide(b);
            case "^" -> power(a, b);
            case "<" -> new Complex(x < y ? 1 : 0);
            case "<=" -> new Complex(x <= y ? 1 : 0);
            case ">" -> new Complex(x > y ? 1 : 0);
            case ">=" -> new Complex(x >= y ? 1 : 0);
            case "min" -> x <= y ? a : b;
            case "max" -> x >= y ? a : b;
            case "atan2" -> new Complex(Math.atan2(x, y));
            case "hypot" -> new Complex(Math.hypot(a.norm(), b.norm()));
            default -> BesselFunctions.at(name, a, b);
        };
    }

    private static Complex power(Complex base, Complex exponent) {
        double real = base.getImaginary() == 0 && exponent.getImaginary() == 0
                ? Math.pow(base.getReal(), exponent.getReal())
                : Double.NaN;
        return Double.isNaN(real) ? unary("log", base).multiply(exponent).exp() : new Complex(real);
    }
}
