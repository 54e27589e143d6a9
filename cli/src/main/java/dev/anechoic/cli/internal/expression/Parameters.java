package dev.anechoic.cli.internal.expression;

import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.support.InputException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A study's named expressions, which may use one another in any order. */
public final class Parameters {
    private static final int MOST_DEPTH = 20;

    private final Map<String, Node> texts;
    private final Map<String, Expression> parsed = new HashMap<>();
    private final Set<String> underWay = new LinkedHashSet<>();
    private final Set<String> used = new HashSet<>();

    public Parameters(Map<String, Node> texts) {
        this.texts = texts;
        for (String name : texts.keySet()) {
            if (!name.matches("[\\p{L}_][\\p{L}\\d_]*")) {
                throw InputException.of(
                                "A parameter's name is a letter, then letters, digits or underscores, not '%s'.", name)
                        .under("parameters", name);
            }
        }
    }

    /** Parses an expression that may use the parameters and some variables. A parameter hides a variable. */
    public Expression parse(String text, Collection<String> variables) {
        return checked(Expression.parse(text, this::definition), variables);
    }

    /** As {@link #parse}, but a variable hides a parameter. */
    public Expression parseOver(String text, Collection<String> variables) {
        return checked(
                Expression.parse(text, name -> variables.contains(name) ? Expression.variable(name) : definition(name)),
                variables);
    }

    /** The value of an expression of the parameters alone. */
    public Complex value(String text) {
        Complex value = parse(text, List.of()).value();
        if (!value.isFinite()) {
            throw InputException.of("'%s' is not a finite number.", text);
        }
        return value;
    }

    public double real(String text) {
        Complex value = value(text);
        if (Math.abs(value.getImaginary()) > 1e-14 * Math.abs(value.getReal())) {
            throw InputException.of("Expected a real number, but '%s' is complex.", text);
        }
        return value.getReal();
    }

    /** The parameters that nothing has asked for so far. */
    public List<String> unused() {
        return texts.keySet().stream().filter(name -> !used.contains(name)).toList();
    }

    private Expression checked(Expression expression, Collection<String> variables) {
        for (String name : expression.variables()) {
            if (!variables.contains(name)) {
                if (Set.of("nan", "inf", "infinity").contains(name.toLowerCase(Locale.ROOT))) {
                    throw InputException.of("'%s' is not a finite number.", name);
                }
                List<String> known = Stream.of(texts.keySet(), variables, List.of("pi", "i"))
                        .flatMap(Collection::stream)
                        .toList();
                throw new InputException("Expected a number. "
                        + InputException.unknown("parameter", name, known).getMessage());
            }
        }
        return expression;
    }

    private @Nullable Expression definition(String name) {
        Node text = texts.get(name);
        if (text == null || parsed.containsKey(name)) {
            return parsed.get(name);
        }
        used.add(name);
        try {
            if (!underWay.add(name) || underWay.size() > MOST_DEPTH) {
                throw InputException.of(
                        "Parameters may not be defined in a circle, nor through more than %d others: %s → %s.",
                        MOST_DEPTH, String.join(" → ", underWay), name);
            }
            Expression expression = Expression.parse(text.scalar("a number or an expression"), this::definition);
            parsed.put(name, expression);
            return expression;
        } catch (InputException e) {
            throw e.under(Node.ROOT, "parameters", name);
        } finally {
            underWay.remove(name);
        }
    }
}
