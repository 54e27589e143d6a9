package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.studies.analysis.Convention;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A time factor, such as {@code exp(+iwt)} or {@code e^(jωt)}. */
record ConventionType() implements ValueType {
    private static final Pattern FACTOR = Pattern.compile("(?:exp|e\\^?)?([+-]?)[ij](?:w|ω|omega)t");

    @Override
    public Convention read(Node node, Scope scope) {
        Matcher factor = FACTOR.matcher(
                node.text().toLowerCase(Locale.ROOT).replace('−', '-').replaceAll("[\\s*(){}]", ""));
        if (!factor.matches()) {
            throw node.mismatch(name());
        }
        return factor.group(1).equals("-") ? Convention.MINUS : Convention.PLUS;
    }

    @Override
    public String name() {
        return "exp(-iwt) or exp(+iwt)";
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return Json.object(
                "type",
                "string",
                "examples",
                Stream.of(Convention.values()).map(Convention::toString).toList());
    }
}
