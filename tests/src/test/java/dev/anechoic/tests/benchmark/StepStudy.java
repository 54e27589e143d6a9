package dev.anechoic.tests.benchmark;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A body as a STEP file, with probes round it and a study that gives only a tolerance, in a folder of their own. */
record StepStudy(Path folder, List<double[]> points) {
    static StepStudy of(Path parent, String body, List<double[]> points) throws IOException {
        Path folder = Files.createDirectory(parent.resolve(body));
        Tools.run(Tools.require("gmsh"), Processes.resource(body + ".geo"), "-0", "-o", folder.resolve("body.step"));
        Files.copy(Processes.resource("from-step.yaml"), folder.resolve("study.yaml"));
        Files.write(
                folder.resolve("points.csv"),
                Stream.concat(Stream.of("x,y,z"), points.stream().map(x -> Text.format("%s,%s,%s", x[0], x[1], x[2])))
                        .toList());
        return new StepStudy(folder, points);
    }

    /** The unit sphere, with the points of the tuned example. */
    static StepStudy sphere(Path parent) throws IOException {
        Path table = Tools.root().resolve("examples/sphere-benchmark/points.csv");
        double[][] axes = {Processes.column(table, "x"), Processes.column(table, "y"), Processes.column(table, "z")};
        return of(
                parent,
                "sphere",
                IntStream.range(0, axes[0].length)
                        .mapToObj(i -> Vectors.of(axes[0][i], axes[1][i], axes[2][i]))
                        .toList());
    }

    Object[] command(String... settings) {
        return Processes.run(folder.resolve("study.yaml"), results(), settings);
    }

    Path results() {
        return folder.resolve("results");
    }

    /** The hard unit sphere's scattered pressure at the points. */
    List<Complex> series(double k) {
        return points.stream()
                .map(new Scatterer(3, true, k, 1, 0, 0)::scattered)
                .toList();
    }

    /** The size and the true error of the last run. */
    String outcome(List<Complex> exact) throws IOException {
        return Text.format(
                "%.0f unknowns, error %.1e",
                Processes.summary(results(), "unknowns"),
                Processes.error(results().resolve("probes.csv"), exact));
    }
}
