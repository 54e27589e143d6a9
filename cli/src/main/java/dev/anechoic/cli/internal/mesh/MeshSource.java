package dev.anechoic.cli.internal.mesh;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.model.Model;

/** What a study's {@code mesh} gives. */
public interface MeshSource {
    /** Reads or makes the geometry, and starts a model on it. */
    Model open(Log log);

    /** This source for a study with this shortest wavelength, in m, and this order. Only one that sizes its own cells changes. */
    default MeshSource resolving(double wavelength, int order) {
        return this;
    }

    /** The fluid round a body. */
    record AroundBody(AutomaticDomain domain) implements MeshSource {
        @Override
        public Model open(Log log) {
            return Model.on(domain.mesh(log));
        }

        @Override
        public MeshSource resolving(double wavelength, int order) {
            return domain.size() == null ? new AroundBody(domain.resolving(wavelength, order)) : this;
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
