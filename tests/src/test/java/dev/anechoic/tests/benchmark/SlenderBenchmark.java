package dev.anechoic.tests.benchmark;

import dev.anechoic.meshio.gmsh.Gmsh;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A slender body of order 2 with half its unknowns in the layer, as Bériot and Modave's submarine, in a process of its own. */
public final class SlenderBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) throws IOException {
        Path study = Tools.root().resolve("tests/src/test/resources/benchmark/slender.yaml");
        Tools.require("gmsh");
        Gmsh.mesh(study.resolveSibling("slender.geo"));
        Figures.Usage usage =
                Figures.process(Tools.root().resolve("anechoic"), "run", study, "--out", folder.resolve("results"));
        String summary = Files.readString(folder.resolve("results/summary.json"));
        figures.atMost(
                "Slender body: memory, GB",
                usage.gigabytes(),
                7,
                "%.0f unknowns, %.0f s",
                Figures.numberAfter("unknowns", summary),
                usage.seconds());
        double assembly = Figures.numberAfter("assembly", summary);
        figures.atMost("Its assembly over its whole time", assembly / usage.seconds(), 0.15, "%.1f s", assembly);
    }
}
