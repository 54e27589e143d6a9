package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The hard sphere at k = 20, as a whole process, beside DOLFINx with MUMPS on the same cores. */
public final class PeerBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) throws IOException {
        Path study = Tools.root().resolve("examples/sphere-benchmark/study.yaml");
        Figures.Usage ours =
                fastest(3, Tools.root().resolve("anechoic"), "run", study, "--out", folder.resolve("ours"));
        List<String[]> rows = Files.readAllLines(folder.resolve("ours/probes.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .toList();
        Map<double[], Complex> probes = new IdentityHashMap<>();
        rows.forEach(row -> probes.put(
                Arrays.stream(row, 3, 6).mapToDouble(Double::parseDouble).toArray(),
                new Complex(Double.parseDouble(row[6]), Double.parseDouble(row[7]))));
        double unknowns = Figures.numberAfter("unknowns", Files.readString(folder.resolve("ours/summary.json")));
        figures.atMost(
                "Sphere at k = 20: error",
                Errors.over(List.copyOf(probes.keySet()), probes::get, new Scatterer(3, true, 20, 1, 0, 0)::scattered),
                1e-3,
                "%.0f unknowns, %.2f s, %.2f GB",
                unknowns,
                ours.seconds(),
                ours.gigabytes());
        Path peers = Tools.shared("peers");
        Tools.assume(Files.exists(Path.of("/usr/lib/petscdir")), "Debian's python3-dolfinx-complex is not installed");
        Path mesh = folder.resolve("peer.msh");
        Tools.run(
                Tools.require("gmsh"),
                "-3",
                peers.resolve("sphere_with_layer.geo"),
                "-setnumber",
                "h",
                "0.2",
                "-setnumber",
                "r1",
                "1.12",
                "-setnumber",
                "r2",
                "1.35",
                "-setnumber",
                "g",
                "3",
                "-o",
                mesh);
        Figures.Usage peer = fastest(
                1,
                "env",
                "OPENBLAS_NUM_THREADS=1",
                "PYTHONDONTWRITEBYTECODE=1",
                "timeout",
                "300",
                Tools.require("mpirun"),
                "--allow-run-as-root",
                "--oversubscribe",
                "-n",
                Parallel.threads(),
                "/usr/bin/python3",
                peers.resolve("sphere_dolfinx.py"),
                mesh,
                "20",
                "5",
                "1.12",
                "1.35");
        figures.atLeast(
                "Its speed over that of DOLFINx",
                peer.seconds() / ours.seconds(),
                4,
                "%.2f s against %.1f s, at an error of %.1e",
                ours.seconds(),
                peer.seconds(),
                Figures.numberAfter("error", peer.output()));
        figures.atMost(
                "Its memory over that of the larger DOLFINx rank",
                ours.gigabytes() / peer.gigabytes(),
                0.5,
                "%.2f GB against %.2f GB",
                ours.gigabytes(),
                peer.gigabytes());
    }

    /** The fastest of some runs that follow a first one, which meshes and fills the caches. */
    private static Figures.Usage fastest(int runs, Object... command) {
        Figures.process(command);
        return IntStream.range(0, runs)
                .mapToObj(run -> Figures.process(command))
                .min(Comparator.comparingDouble(Figures.Usage::seconds))
                .orElseThrow();
    }
}
