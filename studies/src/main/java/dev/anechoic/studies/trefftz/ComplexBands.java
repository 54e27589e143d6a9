package dev.anechoic.studies.trefftz;

import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.periodic.DispersionCurves;
import dev.anechoic.studies.periodic.internal.Lattice;
import dev.anechoic.studies.periodic.internal.waveguide.WavevectorLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;

/** The wavenumbers of a periodic cloud along a line of its zone. */
final class ComplexBands {
    /** The matrices are not symmetric, so a travelling wave seems to decay by the error of the cloud. */
    private static final double NOISE = 5e-3;

    private static final double STEP = 1e-5;

    private final WavevectorLine heading;
    private final List<TrefftzEquations.Link> links = new ArrayList<>();

    ComplexBands(Sampling sampling, Lattice lattice, WavevectorLine heading) {
        this.heading = heading;
        for (int[] step : lattice.neighbours()) {
            int sign = heading.power(step) < 0 ? -1 : 1;
            int[] forwards = Arrays.stream(step).map(part -> sign * part).toArray();
            List<int[]> pairs = sampling.pairs(
                    lattice.translation(Arrays.stream(forwards).asDoubleStream().toArray()));
            Require.that(
                    "direction",
                    heading.power(forwards) < 2 || pairs.isEmpty(),
                    "must not cross any side of the cell twice; use a cell with four sides");
            pairs.forEach(pair -> links.add(new TrefftzEquations.Link(
                    pair[0], pair[1], Tiling.phase(forwards, heading.fixedFactors()), heading.power(forwards) > 0)));
        }
        Require.that(
                "lattice",
                links.stream().anyMatch(TrefftzEquations.Link::scaled),
                "joins no sides of the cell along that direction");
    }

    /**
     * So many forward waves, by rising decay. The residual of one that travels is that decay over a period, which only the cloud's error causes in a lossless cell.
     *
     * @param factors gives the factors γ that some links allow at a frequency in Hz
     */
    List<DispersionCurves.Wave> at(
            double frequency, int count, BiFunction<Double, List<TrefftzEquations.Link>, List<Complex>> factors) {
        DoubleFunction<List<Complex>> phases = ratio -> factors.apply(frequency * ratio, links).stream()
                .map(factor -> factor.log().multiplyMinusI())
                .sorted(Comparator.comparingDouble(phase -> Math.abs(phase.getImaginary())))
                .toList();
        List<Complex> here = phases.apply(1);
        List<Complex> above = here.stream().anyMatch(ComplexBands::travels) ? phases.apply(1 + STEP) : here;
        List<DispersionCurves.Wave> waves = new ArrayList<>();
        for (Complex phase : here) {
            double change = above.stream()
                    .map(other -> other.subtract(phase))
                    .min(Comparator.comparingDouble(Complex::norm))
                    .orElseThrow()
                    .getReal();
            if (waves.size() < count && (travels(phase) ? change > 0 : phase.getImaginary() > 0)) {
                Complex inZone = new Complex(
                        phase.getReal() < NOISE - Math.PI ? -phase.getReal() : phase.getReal(), phase.getImaginary());
                waves.add(new DispersionCurves.Wave(
                        frequency,
                        waves.size() + 1,
                        inZone.multiply(heading.perRadian()),
                        travels(phase) ? 2 * Math.PI * STEP * frequency / (change * heading.perRadian()) : 0,
                        travels(phase) ? Math.abs(phase.getImaginary()) : 0));
            }
        }
        return waves;
    }

    private static boolean travels(Complex phase) {
        return Math.abs(phase.getImaginary()) < NOISE;
    }
}
