package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.internal.guide.WaveguideSection;
import dev.anechoic.cli.study.Study;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.export.Matrices;
import dev.anechoic.tests.support.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The guided waves of a laminate and of a rail, as whole processes, beside plain SciPy on the same matrices. */
public final class DispersionBenchmark implements Benchmark {
    @Override
    public void run(Figures figures, Path folder) throws IOException {
        compare(figures, "laminate", "dense", 1, folder);
        compare(figures, "rail", "sparse", 3, folder);
    }

    private static void compare(Figures figures, String name, String method, double target, Path parent)
            throws IOException {
        Path folder = Files.createDirectory(parent.resolve(name));
        Path study = Processes.resource(name + ".yaml");
        int unknowns = export(study, folder);
        Object[] script = {Tools.python("scipy"), Processes.resource("peers/waves.py"), folder, method};
        List<Timings> timings = Timings.sideBySide(Processes.run(study, folder.resolve("results")), script);
        double theirs = Figures.numberAfter("wavenumber", timings.get(1).output());
        double nearest = Arrays.stream(Processes.column(folder.resolve("results/dispersion.csv"), "k_re"))
                .map(k -> Math.abs(k / theirs - 1))
                .min()
                .orElseThrow();
        figures.atLeast(
                "Waves of the " + name + ": speed over SciPy",
                timings.get(1).seconds() / timings.get(0).seconds(),
                target,
                "%d unknowns: %s against %s; its last wavenumber is ours to %.0e",
                unknowns,
                timings.get(0),
                timings.get(1),
                nearest);
    }

    /** Writes the matrices of (K - ω² M + k B + k² E) u = 0, and gives their size. */
    private static int export(Path study, Path folder) {
        double omega = 1e6;
        Problem problem = Study.read(study)
                .model()
                .assemble(Band.between(omega / 2, omega).ofSection(1), new Log());
        double[] axis = new double[3];
        axis[problem.space().ambient().dimension()] = 1;
        WaveguideSection section =
                new WaveguideSection(problem.operator(), problem.forms(), axis, problem.constraints(), unused -> null);
        List<SparseMatrix> still = section.matrices(0);
        Complex inverse = new Complex(1 / (omega * omega));
        SparseMatrix mass = SparseMatrix.sum(
                List.of(inverse, inverse.negate()),
                List.of(still.get(0), section.matrices(omega).get(0)));
        Matrices.writeMatrixMarket(still.get(0), folder.resolve("K.mtx"));
        Matrices.writeMatrixMarket(mass, folder.resolve("M.mtx"));
        Matrices.writeMatrixMarket(still.get(1), folder.resolve("B.mtx"));
        Matrices.writeMatrixMarket(still.get(2), folder.resolve("E.mtx"));
        return section.size();
    }
}
