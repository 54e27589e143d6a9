package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.solvers.plugin.Alternative;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Convention;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record of options, written as a mapping. {@code true} stands for its defaults, and where only one option is
 * required its value can stand for the whole.
 */
public record RecordType(Class<?> type) implements ValueType {
    /** Its options, in the order declared. */
    public List<Entry> options() {
        Map<String, @Nullable Object> defaults = defaults();
        List<Entry> options = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Option option = component.getAnnotation(Option.class);
            Alternative alternative = component.getAnnotation(Alternative.class);
            String key = Options.keyOf(component);
            boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
            boolean required = (option != null && option.required()) || (!defaults.containsKey(key) && !nullable);
            options.add(new Entry(
                    key,
                    component.getGenericType(),
                    option == null ? "" : option.value(),
                    option == null ? "" : option.unit(),
                    required,
                    nullable,
                    defaults.get(key),
                    alternative == null ? List.of() : List.of(alternative.value())));
        }
        return options;
    }

    @Override
    public Object read(Node node, Scope scope) {
        return read(node, scope, List.of(), null);
    }

    /**
     * Reads the record.
     *
     * @param otherKeys keys of the mapping that the caller has dealt with
     * @param base a record whose values replace the defaults, so that no option is required
     */
    Object read(Node node, Scope scope, List<String> otherKeys, @Nullable Record base) {
        List<Entry> options = options();
        Node mapping = Overflows.moved(type, node.isMap() ? node : spelledOut(node, options), scope);
        checkKeys(
                mapping,
                Stream.concat(otherKeys.stream(), options.stream().map(Entry::key))
                        .toList());
        Map<String, @Nullable Object> values = base == null ? new HashMap<>() : Options.valuesOf(base);
        for (Entry option : options) {
            Node given = mapping.get(option.key());
            if (given != null) {
                values.put(option.key(), option.read(given, scope));
            } else if (option.unless().stream().anyMatch(other -> mapping.get(other) != null)) {
                values.put(option.key(), null);
            } else if (base == null && option.required()) {
                String unit = option.unit().isEmpty() ? "" : " [" + option.unit() + "]";
                throw InputException.of("'%s' is missing: %s%s", option.key(), option.meaning(), unit)
                        .under(option.key());
            } else if (base == null) {
                values.put(
                        option.key(),
                        option.javaType() == Convention.class ? scope.convention() : option.defaultValue());
            }
        }
        return Options.create(type, values);
    }

    @Override
    public String name() {
        return Node.keyword(type.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "_"));
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        List<Object> forms =
                new ArrayList<>(List.of(mappingSchema(definitions, Map.of(), true), Json.object("type", "boolean")));
        List<Entry> required = options().stream().filter(Entry::required).toList();
        if (required.size() == 1) {
            forms.add(Json.object(
                    "allOf",
                    List.of(
                            Json.object("not", Json.object("type", "object")),
                            required.get(0).valueType().schema(definitions))));
        }
        return ValueTypes.anyOf(forms);
    }

    /** The schema of the mapping alone, with some keys besides the options. */
    public Map<String, Object> mappingSchema(
            Map<String, Object> definitions, Map<String, Object> otherKeys, boolean enforceRequired) {
        Map<String, Object> properties = new LinkedHashMap<>(otherKeys);
        List<String> required = new ArrayList<>();
        for (Entry option : options()) {
            List<Object> forms = new ArrayList<>(List.of(option.valueType().schema(definitions)));
            if (option.nullable()) {
                forms.add(Json.object("enum", List.of("auto", false)));
            }
            Map<String, Object> schema = Json.object(
                    "description",
                    option.meaning() + (option.unit().isEmpty() ? "" : " [" + option.unit() + "]"),
                    "anyOf",
                    forms);
            if (option.required() && option.unless().isEmpty() && enforceRequired) {
                required.add(option.key());
            }
            if (!option.required() && option.defaultValue() != null) {
                schema.put("default", Described.value(option.defaultValue()));
            }
            properties.put(option.key(), schema);
        }
        return Json.object(
                "type", "object", "properties", properties, "required", required, "additionalProperties", false);
    }

    @Override
    public List<ValueType> parts() {
        return options().stream().map(Entry::valueType).toList();
    }

    private static Node spelledOut(Node node, List<Entry> options) {
        List<Entry> required = options.stream().filter(Entry::required).toList();
        if (ScalarType.YES.contains(Node.keyword(node.text()))) {
            return Node.map(Map.of(), node.origin());
        }
        if (required.size() == 1 && !node.isEmpty()) {
            return Node.map(Map.of(required.get(0).key(), node), node.origin());
        }
        throw node.mismatch(
                "a mapping with the keys " + options.stream().map(Entry::key).collect(Collectors.joining(", ")));
    }

    private static void checkKeys(Node mapping, List<String> known) {
        Set<String> seen = new HashSet<>();
        mapping.entries().forEach((key, value) -> {
            if (!known.contains(Node.keyword(key))) {
                throw unknownKey(key, value, known).under(key);
            }
            if (!seen.add(Node.keyword(key))) {
                throw InputException.of("The key '%s' is given twice. Keep one.", Node.keyword(key))
                        .under(key);
            }
        });
    }

    private static InputException unknownKey(String key, Node value, List<String> known) {
        if (value.isEmpty() && key.matches("\\w+[:=].+")) {
            return InputException.of(
                    "'%s' is read as one word. Write a colon and a space between a key and its value.", key);
        }
        if (value.isEmpty() && !key.matches("\\p{L}\\w*")) {
            return InputException.of(
                    "A comma has cut '%s' off the value before it. Write decimals with a point, and quote a text or an expression that has commas.",
                    key);
        }
        return InputException.unknown("key", key, known);
    }

    private Map<String, @Nullable Object> defaults() {
        try {
            var constructor = type.getDeclaredConstructor();
            constructor.trySetAccessible();
            return Options.valuesOf((Record) constructor.newInstance());
        } catch (NoSuchMethodException none) {
            return Map.of();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot build the defaults of " + type.getName(), e);
        }
    }

    /** One option of a record. */
    public record Entry(
            String key,
            java.lang.reflect.Type javaType,
            String meaning,
            String unit,
            boolean required,
            boolean nullable,
            @Nullable Object defaultValue,
            List<String> unless) {
        public ValueType valueType() {
            return ValueTypes.of(javaType);
        }

        private @Nullable Object read(Node node, Scope scope) {
            ValueType type = valueType();
            String word = Node.keyword(node.text());
            boolean automatic = word.equals("auto")
                    && !(type instanceof PluginType)
                    && javaType != String.class
                    && javaType != Order.class;
            boolean absent = ScalarType.NO.contains(word) && type instanceof RecordType;
            return nullable && (automatic || absent) ? null : type.read(key, node, scope);
        }
    }
}
