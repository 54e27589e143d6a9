package dev.anechoic.tests.benchmark;

import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.model.Model;
import dev.anechoic.studies.periodic.BandStructure;
import dev.anechoic.studies.periodic.Bands;
import dev.anechoic.studies.periodic.BlochModes;
import dev.anechoic.studies.periodic.Dispersion;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.tests.periodic.BandsTest;
import dev.anechoic.tests.periodic.WaveElementsTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The two reductions of periodic cells, each beside the unreduced sparse solve of a sample of its points. */
public final class PeriodicBenchmark implements Benchmark {
    private static final int POINTS = 300;
    private static final int FREQUENCIES = 500;

    @Override
    public void run(Figures figures, Path folder) {
        synthesis(figures);
        waveElements(figures);
    }

    private static void synthesis(Figures figures) {
        Model cell = BandsTest.inclusion(52);
        Bands bands = Bands.on(new double[] {1, 0}, new double[] {0, 1}).count(10);
        bands.samples(8).reduced(new BlochModes()).solve(BandsTest.inclusion(12));
        List<BandStructure> found = new ArrayList<>();
        double quick = Figures.seconds(
                () -> found.add(bands.samples(POINTS).reduced(new BlochModes()).solve(cell)));
        int[] sample = IntStream.range(0, 8).map(i -> 20 + 37 * i).toArray();
        found.add(bands.at(Arrays.stream(sample)
                        .mapToObj(i -> found.get(0).points().get(i).fractions())
                        .toArray(double[][]::new))
                .solve(cell));
        double whole = Objects.requireNonNull(found.get(1).log().seconds().get("eigenvalues")) * POINTS / sample.length;

        figures.atLeast(
                "Bloch mode synthesis over the unreduced cell",
                whole / quick,
                40,
                "%d unknowns reduced to %d: %.1f s with set-up against %.0f s, scaled from %d points",
                found.get(1).unknowns(),
                found.get(0).unknowns(),
                quick,
                whole,
                sample.length);
        figures.atMost(
                "Its largest error in ten bands",
                IntStream.range(0, 10 * sample.length)
                        .mapToDouble(i -> Math.abs(found.get(0).frequencies(sample[i / 10])[i % 10]
                                        / found.get(1).frequencies(i / 10)[i % 10]
                                - 1))
                        .max()
                        .orElseThrow(),
                1e-3,
                "at those points");
    }

    private static void waveElements(Figures figures) {
        Model beam = WaveElementsTest.sandwich(2);
        Frequencies all = Frequencies.linear(2, 1000, FREQUENCIES);
        double[] sample = IntStream.range(0, 8)
                .mapToDouble(i -> all.values().get(31 + 62 * i))
                .toArray();
        List<DispersionCurves> found = new ArrayList<>(List.of(
                Dispersion.at(sample).on(WaveElementsTest.SLICE).count(4).solve(beam)));
        double quick = Figures.seconds(() -> found.add(Dispersion.over(all)
                .on(WaveElementsTest.SLICE)
                .count(4)
                .reduction(Dispersion.Basis.CUT_ON)
                .solve(beam)));
        double whole =
                Objects.requireNonNull(found.get(0).log().seconds().get("eigenvalues")) * FREQUENCIES / sample.length;

        figures.atLeast(
                "Reduced wave elements over the full slice",
                whole / quick,
                10,
                "%d unknowns reduced to %d: %.1f s with set-up against %.0f s, scaled from %d frequencies",
                found.get(0).unknowns(),
                found.get(1).unknowns(),
                quick,
                whole,
                sample.length);
        figures.atMost(
                "Its largest error in a travelling wavenumber",
                Arrays.stream(sample)
                        .map(frequency -> WaveElementsTest.worst(found.get(1), found.get(0), frequency))
                        .max()
                        .orElseThrow(),
                1e-3,
                "at those frequencies");
    }
}
