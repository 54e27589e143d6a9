package dev.anechoic.tests.benchmark;

import dev.anechoic.boundaries.splinepml.SplinePml;
import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.elements.wave.Monostatic;
import dev.anechoic.meshio.nurbs.Revolution;
import dev.anechoic.studies.analysis.Directions;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Results;
import dev.anechoic.studies.harmonic.Harmonic;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The monostatic curve of BeTSSi model 3, from its meridian and in 3D, on splines of the same degree and size. */
public final class HullBenchmark implements Benchmark {
    private static final double FREQUENCY = 800;
    private static final int DIRECTIONS = 91;

    /** An echo is near a null if it is so many dB below both its neighbours. */
    private static final double NULL = 6;

    @Override
    public void run(Figures figures, Path folder) {
        // This run warms the compiler up for both. Each side is then timed once.
        Results meridian = echoes(true);
        double quick = Figures.seconds(() -> echoes(true));
        long start = System.nanoTime();
        Results whole = echoes(false);
        double slow = (System.nanoTime() - start) * 1e-9;
        figures.atLeast(
                "A hull's echoes: 3D over the sum of harmonics",
                slow / quick,
                30,
                "%.0f s for %s unknowns; %.1f s for %s, and harmonics up to %s",
                slow,
                whole.summary().get("unknowns"),
                quick,
                meridian.summary().get("unknowns"),
                meridian.summary().get("highest_harmonic"));
        double[] own = meridian.table("far_field").numbers("level_db");
        double[] other = whole.table("far_field").numbers("level_db");
        DoubleSummaryStatistics gaps = IntStream.range(0, DIRECTIONS)
                .filter(i -> own[i] > Math.min(own[Math.abs(i - 1)], own[i + 1 < DIRECTIONS ? i + 1 : i - 1]) - NULL)
                .mapToDouble(i -> Math.abs(own[i] - other[i]))
                .summaryStatistics();
        figures.atMost(
                "Their largest difference away from nulls, dB",
                gaps.getMax(),
                0.1,
                "%d of %d directions at %.0f Hz",
                gaps.getCount(),
                DIRECTIONS,
                FREQUENCY);
    }

    /** From the stern to the bow. The hull's axis is y in the meridian, and x in 3D. */
    private static Results echoes(boolean meridian) {
        Fluid water = Fluid.of(1000, 1500);
        double span = 1500 / FREQUENCY / 3;
        Revolution hull = new Revolution(
                List.of(new double[] {5, 0}, new double[] {0, 5, 90}, new double[] {-41, 3}, new double[] {-44, 0, 90}),
                span,
                null,
                false,
                null,
                meridian);
        Model model = Model.on(hull.patches().refined(new Refinement(4, 1, span, null)))
                .region("fluid", Acoustic.of(water))
                .exterior("outer", new SplinePml());
        return Results.of(
                Harmonic.at(FREQUENCY).errorEstimate(false),
                meridian
                        ? model.allHarmonics().source(Monostatic.between(-90, 90, DIRECTIONS))
                        : model.source(Monostatic.between(180, 360, DIRECTIONS)),
                Outputs.none().farField(Directions.backscatter()));
    }
}
