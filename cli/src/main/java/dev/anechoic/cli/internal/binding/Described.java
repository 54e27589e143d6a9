package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.plugin.Plugins;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Convention;
import dev.anechoic.studies.analysis.Frequencies;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Turns options back into the plain values that a study file would give for them. */
public final class Described {
    private static final int LONGEST_LIST = 24;

    /** The keys of a study that are kept as text, and so are in its own convention already. */
    private static final Set<String> AS_WRITTEN = Set.of("parameters", "materials", "compare", "sweep", "expect");

    private static final Pattern COMPLEX = Pattern.compile("(-?[\\d.]+(?:E-?\\d+)?)([+-])([\\d.]+(?:E-?\\d+)?i)");

    private Described() {}

    /** Plain values from {@link #value}, with their complex numbers under a time factor. */
    public static Object under(Convention convention, Object plain) {
        if (plain instanceof Map<?, ?> map) {
            Map<Object, Object> values = new LinkedHashMap<>();
            map.forEach((key, entry) ->
                    values.put(key, AS_WRITTEN.contains(String.valueOf(key)) ? entry : under(convention, entry)));
            return values;
        }
        if (plain instanceof List<?> list) {
            return list.stream().map(item -> under(convention, item)).toList();
        }
        Matcher number = COMPLEX.matcher(plain.toString());
        return convention == Convention.PLUS && number.matches()
                ? number.group(1) + (number.group(2).equals("+") ? "-" : "+") + number.group(3)
                : plain;
    }

    /** Numbers, strings, lists and maps. Options that are null are left out, and long lists are only counted. */
    public static Object value(Object option) {
        if (option instanceof Number || option instanceof Boolean || option instanceof String) {
            return option;
        }
        if (option instanceof Convention) {
            return option.toString();
        }
        if (option instanceof Enum<?> constant) {
            return Node.keyword(constant.name());
        }
        if (option instanceof Complex number) {
            return number.getImaginary() == 0
                    ? number.getReal()
                    : number.getReal() + (number.getImaginary() < 0 ? "" : "+") + number.getImaginary() + "i";
        }
        if (option instanceof Property property) {
            return property.isConstant() ? value(property.at(new double[3], Complex.ZERO)) : property.toString();
        }
        if (option instanceof Node node) {
            return Objects.requireNonNullElse(node.plain(), "");
        }
        if (option instanceof Frequencies frequencies) {
            return value(frequencies.values());
        }
        if (option instanceof Order order) {
            return Objects.requireNonNullElse(order.degree(), "auto");
        }
        if (option instanceof MeshSource.BuiltIn builtIn) {
            return value(builtIn.shape());
        }
        if (option instanceof Fluid fluid && fluid.model().isPresent()) {
            return value(fluid.model().get());
        }
        if (option instanceof InCase<?> inCase) {
            Map<String, Object> values = options((Record) inCase.value());
            if (inCase.caseName() != null) {
                values.put("case", inCase.caseName());
            }
            return values;
        }
        if (option instanceof Record record) {
            return options(record);
        }
        if (option instanceof Map<?, ?> map) {
            Map<String, Object> values = new LinkedHashMap<>();
            map.forEach((key, entry) -> values.put(key.toString(), value(entry)));
            return values;
        }
        if (option instanceof List<?> list) {
            return list.size() > LONGEST_LIST
                    ? Json.object(
                            "count", list.size(), "first", value(list.get(0)), "last", value(list.get(list.size() - 1)))
                    : list.stream().map(Described::value).toList();
        }
        if (option.getClass().isArray()) {
            return value(IntStream.range(0, Array.getLength(option))
                    .mapToObj(i -> Array.get(option, i))
                    .toList());
        }
        return option.toString();
    }

    /** A record's options, after its name if it is a plug-in. */
    public static Map<String, Object> options(Record record) {
        Map<String, Object> values = new LinkedHashMap<>();
        if (record.getClass().isAnnotationPresent(Plugin.class)) {
            Class<?> kind = record instanceof Physics
                    ? Physics.class
                    : record instanceof BuiltInShape ? BuiltInShape.class : Object.class;
            values.put(new PluginType(kind).selector(), Plugins.nameOf(record));
        }
        Options.valuesOf(record).forEach((key, entry) -> {
            if (entry != null) {
                values.put(key, value(entry));
            }
        });
        return values;
    }

    /** A plain value on one line, in YAML's flow style. */
    public static String text(Object plain) {
        if (plain instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + text(Objects.requireNonNullElse(entry.getValue(), "")))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (plain instanceof List<?> list) {
            return list.stream()
                    .map(item -> text(Objects.requireNonNullElse(item, "")))
                    .collect(Collectors.joining(", ", "[", "]"));
        }
        return plain instanceof Double number ? Text.number(number) : plain.toString();
    }
}
