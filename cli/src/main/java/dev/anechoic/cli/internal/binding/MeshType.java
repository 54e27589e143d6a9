package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.mesh.ExactGeometry;
import dev.anechoic.cli.internal.mesh.MeshFile;
import dev.anechoic.cli.internal.mesh.MeshSource;
import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.support.InputException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The {@code mesh} of a study: a file's name, a built-in shape, or a mapping whose keys tell its form. */
record MeshType() implements ValueType {
    private static final PluginType SHAPES = new PluginType(BuiltInShape.class);

    /** Each form of mapping, after the key that marks it. The first that fits is taken. */
    private static final List<Map.Entry<String, RecordType>> FORMS = List.of(
            Map.entry("file", new RecordType(MeshFile.class)),
            Map.entry("nodes", new RecordType(Wireframe.class)),
            Map.entry("nurbs", new RecordType(ExactGeometry.class)),
            Map.entry("body", new RecordType(AutomaticDomain.class)));

    @Override
    public Object read(Node node, Scope scope) {
        if (node.isScalar()) {
            return new RecordType(MeshFile.class).read(node, scope);
        }
        if (node.get("shape") != null || node.get("type") != null) {
            return new MeshSource.BuiltIn((BuiltInShape) SHAPES.read(node, scope));
        }
        for (Map.Entry<String, RecordType> form : FORMS) {
            if (node.get(form.getKey()) != null) {
                Object read = form.getValue().read(node, scope);
                if (read instanceof Wireframe wireframe) {
                    return new MeshSource.Lines(wireframe);
                }
                return read instanceof AutomaticDomain domain ? new MeshSource.AroundBody(domain) : read;
            }
        }
        throw InputException.of(
                "Give a file's name, or a mapping with one of the keys shape, %s.",
                FORMS.stream().map(Map.Entry::getKey).collect(Collectors.joining(", ")));
    }

    @Override
    public String name() {
        return "file, mesh file or built in shape";
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return ValueTypes.anyOf(
                parts().stream().map(part -> part.schema(definitions)).toList());
    }

    @Override
    public List<ValueType> parts() {
        return Stream.<ValueType>concat(FORMS.stream().map(Map.Entry::getValue), Stream.of(SHAPES))
                .toList();
    }
}
