package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.Monopole;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.meshio.shapes.Rectangle;
import dev.anechoic.meshio.vtk.Vtu;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.harmonic.HarmonicResult;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Ten times the unknowns. Each figure is the exponent of the time in the unknowns. */
public final class ScalingBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) {
        compare(
                figures,
                "2D",
                1.5,
                folder,
                Rectangle.of(1, 1).divisions(158, 158).mesh(),
                Rectangle.of(1, 1).divisions(500, 500).mesh());
        compare(
                figures,
                "3D",
                2,
                folder,
                Box.of(1, 1, 1).divisions(14, 14, 14).mesh(),
                Box.of(1, 1, 1).divisions(31, 31, 31).mesh());
    }

    private static void compare(Figures figures, String name, double dissection, Path folder, Mesh small, Mesh large) {
        measure(small, folder);
        measure(small, folder);
        Map<String, Double> before = measure(small, folder);
        Map<String, Double> after = measure(large, folder);
        double growth = Math.log(after.get("unknowns") / before.get("unknowns"));
        for (String stage : List.of("assembly", "files", "factorisation")) {
            figures.atMost(
                    name + " exponent: " + stage,
                    Math.log(after.get(stage) / before.get(stage)) / growth,
                    1.1 * (stage.equals("factorisation") ? dissection : 1),
                    "%.2f s at %.0f unknowns, %.2f s at %.0f",
                    before.get(stage),
                    before.get("unknowns"),
                    after.get(stage),
                    after.get("unknowns"));
        }
    }

    private static Map<String, Double> measure(Mesh mesh, Path folder) {
        Model model = Model.on(mesh)
                .region("all", Acoustic.of(Fluid.of(1, 1)))
                .exterior("outer", Sommerfeld.defaults())
                .source(Monopole.at(0.3, 0.3));
        HarmonicResult result = Harmonic.at(2).errorEstimate(false).solve(model);
        Map<String, Double> figures = new HashMap<>(result.log().seconds());
        figures.put("unknowns", (double) result.unknowns());
        figures.put("files", Figures.seconds(() -> {
            Gmsh.writeBinary(mesh, folder.resolve("mesh.msh"));
            Gmsh.read(folder.resolve("mesh.msh"));
            Vtu.write(result.response().field(), folder.resolve("field.vtu"));
        }));
        return figures;
    }
}
