package dev.anechoic.cli.internal.mesh;

import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.fem.model.Log;
import dev.anechoic.meshio.nurbs.ExactShape;
import dev.anechoic.meshio.nurbs.Sphere;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.studies.model.Model;
import org.jspecify.annotations.Nullable;

/** NURBS patches that are made from a few numbers. */
public record ExactGeometry(
        @Option(value = "The exact shape.", required = true) ExactShape nurbs,
        @Option(MeshFile.DEGREE) @Nullable Integer degree,
        @Option(MeshFile.SUBDIVISIONS) int subdivisions,
        @Option(value = MeshFile.SIZE, unit = "m") @Nullable Double size,
        @Option(MeshFile.CONTINUITY) @Nullable Integer continuity)
        implements MeshSource {
    public ExactGeometry() {
        this(new Sphere(), null, 1, null, null);
    }

    @Override
    public Model open(Log log) {
        return Model.on(nurbs.patches().refined(new Refinement(degree, subdivisions, size, continuity)));
    }
}
