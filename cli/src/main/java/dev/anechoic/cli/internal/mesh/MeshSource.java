package dev.anechoic.cli.internal.mesh;

import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.meshio.shapes.BuiltInShape;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.studies.model.Model;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What a study's {@code mesh} gives. */
public interface MeshSource {
    /** Reads or makes the geometry, and starts a model on it. */
    Model open(Log log);

    /** The fluid round a body. */
    record AroundBody(AutomaticDomain domain, OptionalDouble tolerance) implements MeshSource {
        /** The error that {@link AutomaticDomain#resolving} aims at. */
        private static final double RESOLVED = 1e-2;

        public AroundBody(AutomaticDomain domain) {
            this(domain, OptionalDouble.empty());
        }

        @Override
        public Model open(Log log) {
            return Model.on(
                    tolerance.isPresent() ? domain.geometry(tolerance.getAsDouble(), log) : domain.geometry(log));
        }

        /** With cells for a field of this order, and for a study's shortest wavelength in m unless it has its own. */
        public AroundBody resolving(OptionalDouble shortest, int order) {
            OptionalDouble wavelength = domain.wavelength() == null ? shortest : OptionalDouble.of(domain.wavelength());
            return new AroundBody(
                    domain.size() == null && wavelength.isPresent()
                            ? domain.resolving(wavelength.getAsDouble(), order)
                            : domain.forOrder(order));
        }

        /** With cells for a tolerance. At a given order their size must meet it, and the error falls as its power 2p. */
        public AroundBody within(double relative, OptionalDouble shortest, @Nullable Integer order) {
            OptionalDouble wavelength = domain.wavelength() == null ? shortest : OptionalDouble.of(domain.wavelength());
            AutomaticDomain sized = domain;
            if (domain.size() == null && wavelength.isPresent()) {
                sized = domain.adapting(wavelength.getAsDouble());
                if (order != null) {
                    double usual = Objects.requireNonNull(
                            domain.resolving(wavelength.getAsDouble(), order).size());
                    sized = sized.size(usual * Math.pow(Math.min(1, relative / RESOLVED), 0.5 / order));
                }
            }
            return new AroundBody(sized, OptionalDouble.of(relative));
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
