package dev.anechoic.tests.benchmark;

import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.BlochModes;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.tests.support.PeriodicModels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The two reductions of periodic cells, each beside the unreduced sparse solve, which is timed at an evenly spread sample of the points and scaled.
 * Both run on one thread: ARPACK takes one problem at a time, so more threads would flatter the reductions.
 */
public final class PeriodicBenchmark implements Benchmark {
    private static final int POINTS = 300;
    private static final int FREQUENCIES = 500;
    private static final int SAMPLE = 20;

    @Override
    public void run(Figures figures, Path folder) {
        Parallel.alone(() -> {
            synthesis(figures);
            waveElements(figures);
            return figures;
        });
    }

    private static void synthesis(Figures figures) {
        Model cell = PeriodicModels.inclusion(52);
        Bands bands = Bands.on(new double[] {1, 0}, new double[] {0, 1}).count(10);
        Bands reduced = bands.samples(POINTS).reduced(new BlochModes());
        reduced.samples(30).solve(PeriodicModels.inclusion(20));
        List<BandStructure> found = new ArrayList<>();
        double quick = Figures.seconds(() -> found.add(reduced.solve(cell)));
        int[] sample = sample(POINTS);
        BandStructure full = bands.at(Arrays.stream(sample)
                        .mapToObj(i -> found.get(0).points().get(i).fractions())
                        .toArray(double[][]::new))
                .solve(cell);
        double whole = scaled(full.log(), POINTS);
        figures.atLeast(
                "Bloch mode synthesis over the unreduced cell",
                whole / quick,
                40,
                "%d unknowns reduced to %d, one thread: %.1f s with set-up against %.0f s, scaled from %d of the %d points",
                full.unknowns(),
                found.get(0).unknowns(),
                quick,
                whole,
                SAMPLE,
                POINTS);
        figures.atMost(
                "Its largest error in ten bands",
                IntStream.range(0, 10 * SAMPLE)
                        .mapToDouble(i -> Math.abs(
                                found.get(0).frequencies(sample[i / 10])[i % 10] / full.frequencies(i / 10)[i % 10]
                                        - 1))
                        .max()
                        .orElseThrow(),
                1e-3,
                "at those points");
    }

    private static void waveElements(Figures figures) {
        Model beam = PeriodicModels.sandwich();
        Frequencies all = Frequencies.linear(2, 1000, FREQUENCIES);
        double[] sample = Arrays.stream(sample(FREQUENCIES))
                .mapToDouble(all.values()::get)
                .toArray();
        UnaryOperator<Dispersion> slice =
                sweep -> sweep.on(PeriodicModels.SLICE).count(4);
        slice.apply(Dispersion.at(100, 900)).solve(beam);
        DispersionCurves full = slice.apply(Dispersion.at(sample)).solve(beam);
        List<DispersionCurves> found = new ArrayList<>();
        double quick = Figures.seconds(() -> found.add(slice.apply(Dispersion.over(all))
                .reduction(Dispersion.Basis.CUT_ON)
                .solve(beam)));
        double whole = scaled(full.log(), FREQUENCIES);
        figures.atLeast(
                "Reduced wave elements over the full slice",
                whole / quick,
                10,
                "%d unknowns reduced to %d, one thread: %.1f s with set-up against %.0f s, scaled from %d of the %d frequencies",
                full.unknowns(),
                found.get(0).unknowns(),
                quick,
                whole,
                SAMPLE,
                FREQUENCIES);
        figures.atMost(
                "Its largest error in a travelling wavenumber",
                Arrays.stream(sample)
                        .map(frequency -> PeriodicModels.worst(found.get(0), full, frequency))
                        .max()
                        .orElseThrow(),
                1e-3,
                "at those frequencies");
    }

    /** The middles of equal runs. */
    private static int[] sample(int count) {
        return IntStream.range(0, SAMPLE)
                .map(i -> (2 * i + 1) * count / (2 * SAMPLE))
                .toArray();
    }

    /** The time of the eigenproblems alone, so the baseline's set-up is left out. */
    private static double scaled(Log log, int count) {
        return Objects.requireNonNull(log.seconds().get("eigenvalues")) * count / SAMPLE;
    }
}
