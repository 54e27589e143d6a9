package dev.anechoic.cli.internal.mesh;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.model.Model;
import java.util.OptionalDouble;

/** What a study's {@code mesh} gives. */
public interface MeshSource {
    /** Reads or makes the geometry, and starts a model on it. */
    Model open(Log log);

    /** The fluid round a body. */
    record AroundBody(AutomaticDomain domain) implements MeshSource {
        @Override
        public Model open(Log log) {
            return Model.on(domain.mesh(log));
        }

        /** With cells for a field of this order, and for a study's shortest wavelength in m unless it has its own. */
        public AroundBody resolving(OptionalDouble shortest, int order) {
            OptionalDouble wavelength = domain.wavelength() == null ? shortest : OptionalDouble.of(domain.wavelength());
            return new AroundBody(
                    domain.size() == null && wavelength.isPresent()
                            ? domain.resolving(wavelength.getAsDouble(), order)
                            : domain.forOrder(order));
        }
    }

    /** Lines between named nodes. */
    record Lines(Wireframe wireframe) implements MeshSource {
        @Override
        public Model open(Log log) {
            return Model.on(wireframe.mesh());
        }
    }

    /** A shape that meshes itself. */
    record BuiltIn(BuiltInShape shape) implements MeshSource {
        @Override
        public Model open(Log log) {
            return Model.on(shape.mesh());
        }
    }
}
