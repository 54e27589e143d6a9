package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hipparchus.complex.Complex;

/**
 * Quickens a long sweep of a small period. It is solved only at the ends of short runs of frequencies; inside a run, the waves of both ends span the others, on a
 * basis that is several times smaller. A result that is markedly worse than those at the ends is thrown away.
 */
final class ReducedWaveSweep {
    private static final int LENGTH = 14;
    /** The least singular value kept. */
    private static final double CUT_OFF = 1e-6;
    /** A residual that is good enough, however much better the ends are. */
    private static final double SLIGHT = 2e-3;
    /** The fading waves kept beyond those asked for, among which are any that start to travel inside the run. */
    private static final int SPARE = 4;

    private final PeriodicGuide guide;
    private final Judge judge;
    private final SparseSolver solver;
    private final int count;
    private final TreeMap<Double, Supplier<End>> ends = new TreeMap<>();
    private final Map<Double, Supplier<PeriodicGuide>> runs = new HashMap<>();

    /** The sweep is of angular frequencies, with so many waves at each. */
    ReducedWaveSweep(PeriodicGuide guide, double[] sweep, int count, Judge judge, SparseSolver solver) {
        this.guide = guide;
        this.judge = judge;
        this.solver = solver;
        this.count = count;
        double[] rising = Arrays.stream(sweep).sorted().distinct().toArray();
        double widest = (rising[rising.length - 1] - rising[0]) / 20;
        int start = 0;
        ends.put(rising[0], once(() -> end(rising[0])));
        for (int i = 1; i < rising.length; i++) {
            if (i == rising.length - 1
                    || i - start == LENGTH
                    || rising[i + 1] - rising[start] > Math.min(widest, rising[start])) {
                double from = rising[start];
                double to = rising[i];
                ends.put(to, once(() -> end(to)));
                if (i - start > 2) {
                    runs.put(from, once(() -> between(from, to)));
                }
                start = i;
            }
        }
    }

    /** The judged waves at one frequency of the sweep. */
    List<Waveguide.Wave> at(double omega) {
        Map.Entry<Double, Supplier<End>> below = ends.floorEntry(omega);
        Map.Entry<Double, Supplier<End>> above = ends.higherEntry(omega);
        Supplier<PeriodicGuide> run = below == null ? null : runs.get(below.getKey());
        if (below != null && below.getKey() == omega) {
            List<Waveguide.Wave> waves = Waveguide.first(below.getValue().get().waves, count, Complex::getImaginary);
            return judge.of(omega, waves, Waveguide.valuesOf(waves, guide.cell()));
        }
        if (below != null && above != null && run != null) {
            List<Waveguide.Wave> waves = run.get().at(omega, count);
            List<Waveguide.Wave> judged = judge.of(omega, waves, Waveguide.valuesOf(waves, guide.cell()));
            Quality first = below.getValue().get().quality;
            Quality last = above.getValue().get().quality;
            Quality own = Quality.of(judged);
            if (own.travelling >= Math.min(first.travelling, last.travelling)
                    && own.travelling <= Math.max(first.travelling, last.travelling)
                    && own.residual <= Math.max(SLIGHT, 2 * Math.max(first.residual, last.residual))) {
                return judged;
            }
        }
        List<Waveguide.Wave> waves = guide.onCell(omega, count);
        return judge.of(omega, waves, Waveguide.valuesOf(waves, guide.cell()));
    }

    private End end(double omega) {
        List<Waveguide.Wave> waves = guide.candidates(omega, count + SPARE);
        List<Waveguide.Wave> travelling =
                waves.stream().filter(Waveguide.Wave::travels).toList();
        return new End(
                Waveguide.first(waves, Math.max(count, travelling.size()) + SPARE, Complex::getImaginary),
                Quality.of(judge.of(omega, travelling, Waveguide.valuesOf(travelling, guide.cell()))));
    }

    private PeriodicGuide between(double from, double to) {
        List<Waveguide.Wave> waves = ends.subMap(from, true, to, true).values().stream()
                .flatMap(end -> end.get().waves.stream())
                .toList();
        return guide.on(WaveBasis.project(
                guide.cell(),
                Waveguide.valuesOf(waves, guide.cell()),
                WaveBasis.weights(guide.cell(), to),
                CUT_OFF,
                solver));
    }

    /** Does some work when it is first asked for, on whichever thread that is. */
    private static <T> Supplier<T> once(Supplier<T> work) {
        Map<Boolean, T> held = new ConcurrentHashMap<>(1);
        return () -> held.computeIfAbsent(true, unused -> work.get());
    }

    /** Gives waves their residuals in the full model, from their values on the small period, and drops the false ones. */
    @FunctionalInterface
    interface Judge {
        List<Waveguide.Wave> of(double omega, List<Waveguide.Wave> waves, DenseMatrix values);
    }

    private record End(List<Waveguide.Wave> waves, Quality quality) {}

    /** The number of waves that travel, and their worst residual. */
    private record Quality(long travelling, double residual) {
        static Quality of(List<Waveguide.Wave> waves) {
            DoubleSummaryStatistics residuals = waves.stream()
                    .filter(Waveguide.Wave::travels)
                    .mapToDouble(Waveguide.Wave::residual)
                    .summaryStatistics();
            return new Quality(residuals.getCount(), Math.max(0, residuals.getMax()));
        }
    }
}
