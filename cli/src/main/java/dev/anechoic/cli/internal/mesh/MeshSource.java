package dev.anechoic.cli.internal.mesh;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.studies.model.Model;

/** What a study's {@code mesh} gives. */
public interface MeshSource {
    /** Reads or makes the geometry, and starts a model on it. */
    Model open(Log log);

    /** A shape that meshes itself. */
    record BuiltIn(BuiltInShape shape) implements MeshSource {
        @Override
        public Model open(Log log) {
            return Model.on(shape.mesh());
        }
    }
}
