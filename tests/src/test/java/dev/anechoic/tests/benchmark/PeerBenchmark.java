package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.tests.exact.Errors;
import dev.anechoic.tests.meshes.BodyOfRevolution;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** A hard sphere and a can, as whole processes, beside DOLFINx with MUMPS on the same cores. */
public final class PeerBenchmark implements Benchmark {
    private static final double SPHERE_K = 20;
    private static final double CAN_K = 10;

    @Override
    public void run(Figures figures, Path folder) throws IOException {
        String dolfinx = System.getenv("DOLFINX_PREFIX");
        Tools.assume(dolfinx != null, "DOLFINX_PREFIX names no environment of DOLFINx");
        sphere(figures, StepStudy.sphere(folder), Path.of(dolfinx));
        can(figures, StepStudy.of(folder, "can", Errors.circle(0.74, 60)), Path.of(dolfinx));
    }

    private static void sphere(Figures figures, StepStudy study, Path dolfinx) throws IOException {
        Path tunedResults = study.folder().resolve("tuned");
        List<Timings> timings = Timings.sideBySide(
                new Peer(SPHERE_K, 1.12, 1.35, 5, 0).command(study, dolfinx, "size", 0.23),
                study.command(),
                Processes.run(Tools.root().resolve("examples/sphere-benchmark/study.yaml"), tunedResults));
        Timings peer = timings.get(0);
        Timings automatic = timings.get(1);
        Timings tuned = timings.get(2);
        List<Complex> exact = study.series(SPHERE_K);
        figures.atLeast(
                "Sphere at k = 20 and 1e-3 from STEP, default: speed over DOLFINx",
                peer.seconds() / automatic.seconds(),
                3,
                "%s, %s; the peer: %s",
                automatic,
                study.outcome(exact),
                Peer.outcome(peer, study, exact));
        figures.atMost("Its memory, GB", automatic.gigabytes(), 1, "the peer's larger rank: %.2f", peer.gigabytes());
        figures.atLeast(
                "The same sphere, tuned: speed over DOLFINx",
                peer.seconds() / tuned.seconds(),
                5,
                "%s, %.2f GB, %.0f unknowns, error %.1e",
                tuned,
                tuned.gigabytes(),
                Processes.summary(tunedResults, "unknowns"),
                Processes.error(tunedResults.resolve("probes.csv"), exact));
        double estimate = Processes.summary(study.results(), "estimate");
        figures.atMost(
                "The error estimate over the rest of the default run",
                estimate / (automatic.runs().get(automatic.runs().size() - 1).seconds() - estimate),
                0.3,
                "%.1f s",
                estimate);
    }

    private static void can(Figures figures, StepStudy study, Path dolfinx) throws IOException {
        List<Timings> timings = Timings.sideBySide(
                new Peer(CAN_K, 0.76, 1.0, 3, 1)
                        .command(study, dolfinx, "can", 1, "size", 0.25, "rim", 0.11, "degree", 2),
                study.command("parameters.k=" + CAN_K, "tolerance=1e-2", "sources.0.direction=[0, 1, 0]"));
        List<Complex> exact = BodyOfRevolution.CAN.scattered(study.folder(), CAN_K, study.points());
        figures.atLeast(
                "Can at k = 10 and 1e-2 from STEP, default: speed over DOLFINx",
                timings.get(0).seconds() / timings.get(1).seconds(),
                3,
                "%s, %s; the peer: %s",
                timings.get(1),
                study.outcome(exact),
                Peer.outcome(timings.get(0), study, exact));
    }

    /** The peer's settings: the radii of its layer, its order, and the axis along which the wave travels. */
    private record Peer(double k, double start, double end, int order, int axis) {
        /** Meshes the body with some constants of the script, each after its name, and gives the command that solves. */
        Object[] command(StepStudy study, Path dolfinx, Object... constants) {
            Path mesh = study.folder().resolve("peer.msh");
            Object[] all = Stream.concat(Stream.of("start", start, "end", end), Arrays.stream(constants))
                    .toArray();
            Stream.Builder<Object> gmsh = Stream.builder();
            Stream.of(Tools.require("gmsh"), "-3", Processes.resource("peers/layered.geo"), "-o", mesh)
                    .forEach(gmsh);
            for (int i = 0; i < all.length; i += 2) {
                gmsh.add("-setnumber").add(all[i]).add(all[i + 1]);
            }
            Tools.run(gmsh.build().toArray());
            return new Object[] {
                "env",
                "OPENBLAS_NUM_THREADS=1",
                "OMP_NUM_THREADS=1",
                "timeout",
                300,
                Tools.require("micromamba"),
                "run",
                "-p",
                dolfinx,
                "mpiexec",
                "-n",
                Parallel.threads(),
                "python",
                Processes.resource("peers/scatter.py"),
                mesh,
                study.folder().resolve("points.csv"),
                study.folder().resolve("peer.csv"),
                k,
                start,
                end,
                order,
                axis
            };
        }

        static String outcome(Timings timings, StepStudy study, List<Complex> exact) throws IOException {
            return Text.format(
                    "%s, %.0f unknowns, error %.1e",
                    timings,
                    Figures.numberAfter("unknowns", timings.output()),
                    Processes.error(study.folder().resolve("peer.csv"), exact));
        }
    }
}
