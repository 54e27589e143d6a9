package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.FluidModel;
import dev.anechoic.solvers.support.InputException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A material: a name from the study's {@code materials}, the name of one of the record's own constants, or its values
 * in place. With {@code base}, values change those of a named material. With {@code type}, a fluid comes from a model.
 */
public record MaterialType(Class<?> type) implements ValueType {
    private static final PluginType MODELS = new PluginType(FluidModel.class);

    /** The materials that need no definition: the public constants of the type, by lower-case name. */
    public Map<String, Record> builtIn() {
        Map<String, Record> constants = new TreeMap<>();
        for (Class<?> form : forms()) {
            for (Field field : form.getFields()) {
                try {
                    if (Modifier.isStatic(field.getModifiers())
                            && field.get(null) instanceof Record constant
                            && type.isInstance(constant)) {
                        constants.put(Node.keyword(field.getName()), constant);
                    }
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException("Cannot read " + field, e);
                }
            }
        }
        return constants;
    }

    @Override
    public Object read(Node node, Scope scope) {
        return read(node, scope, Set.of());
    }

    private Record read(Node node, Scope scope, Set<String> underWay) {
        if (!node.isMap()) {
            return named(node.scalar("a material's name or its values"), scope, underWay);
        }
        if (type == Fluid.class && node.get("type") != null) {
            return ((FluidModel) MODELS.read(node, scope)).equivalent();
        }
        Node baseName = node.get("base");
        Record base = baseName == null ? null : named(baseName.scalar("a material's name"), scope, underWay);
        if (base instanceof Fluid fluid && fluid.model().orElse(null) instanceof Record model) {
            return ((FluidModel) new RecordType(model.getClass()).read(node, scope, List.of("base"), model))
                    .equivalent();
        }
        Class<?> form = base != null
                ? base.getClass()
                : Collections.max(
                        forms(),
                        Comparator.comparingLong(candidate -> new RecordType(candidate)
                                .options().stream()
                                        .filter(option -> node.get(option.key()) != null)
                                        .count()));
        return (Record) new RecordType(form).read(node, scope, List.of("base"), base);
    }

    /** A study's own material hides a built-in one, except within its own definition. */
    private Record named(String name, Scope scope, Set<String> underWay) {
        String key = Node.map(scope.materials(), "").keyFor(name);
        Node definition = key == null ? null : scope.materials().get(key);
        if (key != null && definition != null && !underWay.contains(key) && underWay.size() < 20) {
            Set<String> deeper = new HashSet<>(underWay);
            deeper.add(key);
            try {
                return read(definition, scope, deeper);
            } catch (InputException e) {
                throw e.under(Node.ROOT, "materials", key);
            }
        }
        Record constant = builtIn().get(Node.keyword(name).replace("aluminum", "aluminium"));
        if (constant == null && key != null) {
            throw InputException.of("The material '%s' is defined in terms of itself.", name);
        }
        if (constant == null) {
            throw InputException.unknown(
                    name(),
                    name,
                    Stream.concat(scope.materials().keySet().stream(), builtIn().keySet().stream())
                            .distinct()
                            .toList());
        }
        return constant;
    }

    @Override
    public String name() {
        return new RecordType(type).name().replace('_', ' ');
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return ValueTypes.defined(type.getSimpleName(), definitions, () -> {
            List<Object> schemas = new ArrayList<>(
                    List.of(Json.object("type", "string", "examples", builtIn().keySet())));
            forms().forEach(form -> schemas.add(new RecordType(form)
                    .mappingSchema(definitions, Map.of("base", Json.object("type", "string")), false)));
            if (type == Fluid.class) {
                schemas.add(MODELS.schema(definitions));
                schemas.add(Json.object("type", "object", "required", List.of("base")));
            }
            return ValueTypes.anyOf(schemas);
        });
    }

    @Override
    public List<ValueType> parts() {
        return Stream.<ValueType>concat(
                        forms().stream().map(RecordType::new), type == Fluid.class ? Stream.of(MODELS) : Stream.empty())
                .toList();
    }

    private List<Class<?>> forms() {
        return type.isSealed() ? List.of(type.getPermittedSubclasses()) : List.of(type);
    }
}
