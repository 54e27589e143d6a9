package dev.anechoic.tests.benchmark;

import dev.anechoic.solvers.support.Text;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Two large models as whole processes, beside release 0.1.0, which is built from the history. */
public final class ReleaseBenchmark implements Benchmark {
    private static final String RELEASE = "3aa259d";

    @Override
    public void run(Figures figures, Path folder) throws IOException {
        Path archive = folder.resolve("release.tar");
        Tools.run(Tools.require("git"), "-C", Tools.root(), "archive", "--prefix=release/", "-o", archive, RELEASE);
        Tools.run(Tools.require("tar"), "-xf", archive, "-C", folder);
        Path launcher = folder.resolve("release/anechoic");
        Tools.run(launcher, "--version");

        compare(figures, "Slender body", "slender", launcher, folder)
                .ifPresent(both -> figures.atMost(
                        "Its memory, GB", both.now.gigabytes(), 3.5, "the release: %.2f", both.then.gigabytes()));
        compare(figures, "Shell in water", "wet-shell", launcher, folder)
                .ifPresent(both -> figures.atMost(
                        "Its memory over the release's",
                        both.now.gigabytes() / both.then.gigabytes(),
                        0.6,
                        "%.2f GB against %.2f",
                        both.now.gigabytes(),
                        both.then.gigabytes()));
    }

    /** Both read one mesh file. Gives nothing if the release fails, as it may for want of memory. */
    private static Optional<Both> compare(Figures figures, String title, String name, Path release, Path folder)
            throws IOException {
        Path mesh = folder.resolve(name + ".msh");
        Tools.run(Tools.require("gmsh"), "-3", "-bin", Processes.resource(name + ".geo"), "-o", mesh);
        Path study = Processes.resource(name + ".yaml");
        Path ours = folder.resolve(name);
        Path theirs = folder.resolve(name + "-released");
        Figures.Usage now = Figures.process(Processes.run(study, ours, "mesh=" + mesh));
        Figures.Usage then;
        try {
            then = Figures.process(release, "run", study, "--out", theirs, "--set", "mesh=" + mesh);
        } catch (AssertionError failed) {
            figures.row(
                    title,
                    "no ratio",
                    "",
                    "",
                    Text.format("%.0f s and %.2f GB; the release failed", now.seconds(), now.gigabytes()));
            return Optional.empty();
        }
        double[] re = Processes.column(theirs.resolve("far_field.csv"), "re");
        double[] im = Processes.column(theirs.resolve("far_field.csv"), "im");
        List<Complex> released = IntStream.range(0, re.length)
                .mapToObj(i -> new Complex(re[i], im[i]))
                .toList();
        figures.atLeast(
                title + ", tuned: speed over release 0.1.0",
                then.seconds() / now.seconds(),
                2,
                "%.0f unknowns: %.0f s against %.0f s; the far fields differ by %.0e",
                Processes.summary(ours, "unknowns"),
                now.seconds(),
                then.seconds(),
                Processes.error(ours.resolve("far_field.csv"), released));
        return Optional.of(new Both(now, then));
    }

    private record Both(Figures.Usage now, Figures.Usage then) {}
}
