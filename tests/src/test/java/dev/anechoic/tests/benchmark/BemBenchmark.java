package dev.anechoic.tests.benchmark;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** Boundary elements on large surfaces and far apart, and wet modes, each in a process of its own. */
public final class BemBenchmark implements Benchmark {
    /** The sizes of the cells for about 19,000 and 65,000 nodes. */
    private static final double[] SIZES = {0.14, 0.07};

    private static final String WATER =
            "exterior.body={type: added_mass, material: {density: 1000, sound_speed: 1500}}";

    @Override
    public void run(Figures figures, Path folder) throws IOException {
        Tools.require("gmsh");
        double[] nodes = new double[SIZES.length];
        Figures.Usage[] spheres = new Figures.Usage[SIZES.length];
        for (int i = 0; i < SIZES.length; i++) {
            spheres[i] = solve(folder, "bem-sphere", "parameters.size=" + SIZES[i]);
            nodes[i] = Figures.numberAfter("exterior.inner.nodes", Files.readString(folder.resolve("summary.json")));
        }
        Scatterer series = new Scatterer(3, true, 4 * Math.PI / (3 * SIZES[1]), 1, 0, 0);
        figures.atMost(
                "Boundary elements: memory, GB",
                spheres[1].gigabytes(),
                6,
                "%.0f nodes, %.0f s, far-field error %.1e",
                nodes[1],
                spheres[1].seconds(),
                farError(folder, series::far));
        figures.atMost(
                "Their exponent of time",
                Math.log(spheres[1].seconds() / spheres[0].seconds()) / Math.log(nodes[1] / nodes[0]),
                1.4,
                "%.0f s at %.0f nodes",
                spheres[0].seconds(),
                nodes[0]);

        double one = solve(folder, "bem-pair", "parameters.count=1").seconds();
        double two = solve(folder, "bem-pair").seconds();
        figures.atMost("Two spheres 100 radii apart, over one", two / one, 3, "%.1f s against %.1f s", two, one);

        Figures.Usage hull = solve(folder, "bem-betssi");
        double k = 2 * Math.PI * 1000 / 1500;
        figures.atMost(
                "BeTSSi at 1 kHz: error of the far field",
                farError(folder, towards -> new Complex(0, -k * Vectors.dot(towards, Vectors.of(-20, 1))).exp()),
                0.01,
                "%.0f s, against a source inside",
                hull.seconds());

        double dry = solve(folder, "dry-sphere").seconds();
        Figures.Usage wet = solve(folder, "dry-sphere", WATER);
        figures.atMost(
                "18 wet modes over the dry ones", wet.seconds() / dry, 5, "%.1f s against %.1f s", wet.seconds(), dry);
        figures.atMost("Their memory, GB", wet.gigabytes(), 2, "as a whole process");
    }

    private static Figures.Usage solve(Path folder, String study, String... settings) {
        return Figures.process(Processes.run(Processes.resource(study + ".yaml"), folder, settings));
    }

    /** The relative l² error of the last run's far field in the xy plane. */
    private static double farError(Path folder, Function<double[], Complex> exact) throws IOException {
        Path table = folder.resolve("far_field.csv");
        return Processes.error(
                table,
                Arrays.stream(Processes.column(table, "azimuth"))
                        .map(Math::toRadians)
                        .mapToObj(azimuth -> exact.apply(Vectors.of(Math.cos(azimuth), Math.sin(azimuth))))
                        .toList());
    }
}
