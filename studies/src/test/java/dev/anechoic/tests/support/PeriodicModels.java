package dev.anechoic.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.solid.Solid;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.DispersionCurves;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The cells that both the tests and the benchmarks of periodic media solve. */
public final class PeriodicModels {
    public static final double[] SLICE = {0, 0, 0.002};

    private PeriodicModels() {}

    /** Steel, rubber and steel, 3, 20 and 2 mm thick and 40 mm wide. */
    public static Model sandwich() {
        Mesh mesh = Meshes.moved(
                Box.of(0.04, 14, 0.002)
                        .divisions(16, 14, 1)
                        .cells(Shape.HEXAHEDRON)
                        .mesh(),
                x -> Vectors.of(
                        x[0],
                        1e-3
                                * (1.5 * Math.min(x[1], 2)
                                        + 2 * Math.max(0, Math.min(x[1], 12) - 2)
                                        + Math.max(0, x[1] - 12)),
                        x[2]));
        return Model.on(Meshes.grouped(mesh, x -> x[1] < 0.003 || x[1] > 0.023 ? "steel" : "rubber"))
                .order(1)
                .region("steel", Solid.of(Elastic.STEEL.lossFactor(0.01)))
                .region("rubber", Solid.of(Elastic.of(950, 1.5e6, 0.48).lossFactor(0.01)));
    }

    public static List<Complex> travelling(DispersionCurves curves, double frequency) {
        return curves.wavenumbers(frequency).stream()
                .filter(k -> k.getImaginary() < Math.min(2, 0.5 * Math.abs(k.getReal())))
                .toList();
    }

    public static double worst(DispersionCurves reduced, DispersionCurves full, double frequency) {
        assertThat(travelling(reduced, frequency)).hasSameSizeAs(travelling(full, frequency));
        return travelling(full, frequency).stream()
                .mapToDouble(k -> reduced.wavenumbers(frequency).stream()
                        .mapToDouble(other -> other.divide(k).subtract(1).norm())
                        .min()
                        .orElseThrow())
                .max()
                .orElseThrow();
    }

    /** A unit square with a centred inclusion that is 16 times as stiff and 8 times as dense. */
    public static Model inclusion(int divisions) {
        return Model.on(Grids.square(
                        0.5, divisions, (x, y) -> Math.max(Math.abs(x), Math.abs(y)) < 0.25 ? "core" : "matrix"))
                .region("matrix", PlaneStrain.of(Elastic.of(1, 1, 0.3)))
                .region("core", PlaneStrain.of(Elastic.of(8, 16, 0.3)));
    }
}
