package dev.anechoic.tests.benchmark;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.meshio.shapes.Box;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;

/** A binary mesh of a million cells, read by a whole process of ours and of Gmsh's. */
public final class ReadingBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) {
        Path file = folder.resolve("million.msh");
        Gmsh.writeBinary(
                Box.of(1, 1, 1).divisions(56, 56, 56).cells(Shape.TETRAHEDRON).mesh(), file);
        double gmsh = Figures.bestOf(3, () -> Tools.run(Tools.require("gmsh"), file, "-parse_and_exit", "-v", "1"));
        double ours = Figures.bestOf(3, () -> Tools.run(Tools.root().resolve("anechoic"), "mesh", "info", file));
        figures.atMost(
                "Reading a million cells, over Gmsh",
                ours / gmsh,
                1,
                "%.2f s against %.2f s, as whole processes",
                ours,
                gmsh);
    }
}
