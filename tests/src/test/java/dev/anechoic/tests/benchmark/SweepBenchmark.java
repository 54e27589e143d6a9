package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.aml.Aml;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** 400 frequencies over two octaves on an open 3D model: reduced, beside direct solves of eight of them. */
public final class SweepBenchmark implements Benchmark {
    private static final int COUNT = 400;
    private static final int STRIDE = 57;

    @Override
    public void run(Figures figures, Path folder) {
        Model model =
                Spheres.shell(1.7, 0.3, 3).exterior("outer", Aml.defaults()).source(PlaneWave.along(1, 0, 0));
        Frequencies all = Frequencies.linear(1.5 / (2 * Math.PI), 6 / (2 * Math.PI), COUNT);
        Frequencies some = Frequencies.of(IntStream.iterate(0, i -> i < COUNT, i -> i + STRIDE)
                .mapToDouble(all.values()::get)
                .toArray());
        Outputs outputs = Outputs.none()
                .probes(Errors.circle(1.3, 10), "scattered_pressure")
                .farField(Directions.around(Directions.Plane.XY, 360));
        Results direct = new Results();
        Results reduced = new Results();
        Harmonic.at(some.values().get(0)).errorEstimate(false).solve(model);
        double sampled = Figures.seconds(() -> Harmonic.over(some)
                .sweep(Harmonic.Sweep.DIRECT)
                .errorEstimate(false)
                .run(model, outputs, direct));
        double quick = Figures.seconds(() -> Harmonic.over(all)
                .sweep(Harmonic.Sweep.REDUCED)
                .errorEstimate(false)
                .run(model, outputs, reduced));
        double whole = sampled * COUNT / some.values().size();
        figures.atLeast(
                "400 frequencies with far fields: reduced over direct",
                whole / quick,
                30,
                "%s unknowns: %.0f s against %.0f s, scaled from %d direct solves; %s",
                reduced.summary().get("unknowns"),
                quick,
                whole,
                some.values().size(),
                reduced.summary()
                        .get("reduction")
                        .toString()
                        .replaceAll("error=[^ ]* |[{}]", "")
                        .replace('=', ' '));
        double[][] columns = Stream.of(direct, reduced)
                .flatMap(results -> Stream.of("re", "im").map(results.table("probes")::numbers))
                .toArray(double[][]::new);
        double worst = IntStream.range(0, columns[0].length)
                .mapToDouble(row -> {
                    int same = row / 10 * STRIDE * 10 + row % 10;
                    return Math.hypot(columns[2][same] - columns[0][row], columns[3][same] - columns[1][row])
                            / Math.hypot(columns[0][row], columns[1][row]);
                })
                .max()
                .orElseThrow();
        figures.atMost("Its largest difference at a probe", worst, 1e-4, "at those frequencies");
    }
}
