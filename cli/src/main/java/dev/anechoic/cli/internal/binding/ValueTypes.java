package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.elements.acoustic.VelocityScan;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Material;
import dev.anechoic.studies.analysis.Convention;
import dev.anechoic.studies.analysis.Frequencies;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Finds the value type that goes with a Java type. */
public final class ValueTypes {
    private ValueTypes() {}

    public static ValueType of(Type type) {
        if (type instanceof WildcardType wildcard) {
            return of(wildcard.getUpperBounds()[0]);
        }
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            ValueType item = of(arguments[arguments.length - 1]);
            if (generic.getRawType() == List.class) {
                return new ListType(item, arguments[0] == double[].class);
            }
            if (generic.getRawType() == Map.class && arguments[0] == String.class) {
                return new MapType(item);
            }
            if (generic.getRawType() == InCase.class) {
                return new InCase.Reader(new PluginType((Class<?>) arguments[0]));
            }
        }
        if (type instanceof Class<?> plain) {
            return ofClass(plain);
        }
        throw new IllegalArgumentException("A study file cannot give an option of type " + type);
    }

    private static ValueType ofClass(Class<?> type) {
        ScalarType scalar = ScalarType.of(type);
        if (scalar != null) {
            return scalar;
        }
        if (type == Convention.class) {
            return new ConventionType();
        }
        if (type == VelocityScan.class) {
            return ScalarType.SCAN;
        }
        if (type.isEnum()) {
            return new EnumType(type);
        }
        if (type.isArray()) {
            return new ArrayType(type.getComponentType());
        }
        if (type == Property.class) {
            return new PropertyType();
        }
        if (type == Frequencies.class) {
            return new FrequenciesType();
        }
        if (type == MeshSource.class) {
            return new MeshType();
        }
        if (Material.class.isAssignableFrom(type)) {
            return new MaterialType(type);
        }
        if (type.isRecord()) {
            return new RecordType(type);
        }
        if (type.isInterface()) {
            return new PluginType(type);
        }
        throw new IllegalArgumentException("A study file cannot give an option of type " + type.getName());
    }

    static Map<String, Object> anyOf(List<?> schemas) {
        return Json.object("anyOf", schemas);
    }

    /** A reference to a named schema, which is made only once, even if it refers to itself. */
    static Map<String, Object> defined(
            String name, Map<String, Object> definitions, Supplier<Map<String, Object>> schema) {
        if (definitions.putIfAbsent(name, Map.of()) == null) {
            definitions.put(name, schema.get());
        }
        return Json.object("$ref", "#/definitions/" + name);
    }
}
