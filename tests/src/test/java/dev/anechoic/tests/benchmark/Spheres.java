package dev.anechoic.tests.benchmark;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.shapes.SphericalShell;
import dev.anechoic.studies.model.Model;

/** The open 3D models that several benchmarks solve. */
final class Spheres {
    private Spheres() {}

    /** A hard unit sphere in a shell of tetrahedra, with a sound speed of 1 and no source yet. */
    static Model shell(double outer, double size, int order) {
        return Model.on(SphericalShell.of(1, outer)
                        .size(size)
                        .cells(Shape.TETRAHEDRON)
                        .mesh())
                .order(order)
                .region("all", Acoustic.of(Fluid.of(1, 1)));
    }
}
