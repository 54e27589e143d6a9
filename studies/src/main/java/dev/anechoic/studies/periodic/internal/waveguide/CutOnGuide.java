package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Wave finite elements on a basis of the waves that travel at the cut-on frequencies and at the band's ends (Droz, Lainé,
 * Ichchou and Inquiété, "A reduced formulation for the free-wave propagation analysis in composite structures").
 */
public final class CutOnGuide implements Waveguide {
    /** A reduced root that leaves this much of the inertia unbalanced is no wave of the full model. */
    private static final double SPURIOUS = 0.7;
    /** The residual above which more waves are added. On a thin slice it understates the error, so it is set low. */
    private static final double GOOD = 0.005;

    private static final double INDEPENDENT = 1e-8;

    private final PeriodicGuide full;
    private final ReducedResidual imbalance;
    private final ReducedWaveSweep windows;
    private final int count;
    private final Log log;
    private final double[] weights;
    private final List<Double> cutOns;
    private final List<DenseMatrix> shapes = new ArrayList<>();
    private PeriodicGuide reduced;
    private int fullSolves;

    /** With no correlation given it is 0.95, and waves are added wherever a trial between the samples leaves a residual. */
    public CutOnGuide(
            PeriodicGuide full,
            Frequencies frequencies,
            int count,
            @Nullable Double correlation,
            SparseSolver solver,
            Log log) {
        Band band = frequencies.band();
        this.count = count;
        this.full = full;
        this.log = log;
        UnitCell cell = full.cell();
        Require.that(
                "reduction",
                cell.polynomial().size() == 3
                        && cell.tiling().shift(0).length == 1
                        && full.heading().offset()[0] == 0,
                "can be 'cut_on' only for one lattice vector, with no layer and with materials that do not depend on frequency");
        imbalance = new ReducedResidual(cell, full.heading());
        weights = WaveBasis.weights(cell, band.highest());
        List<Vibration> standing = full.standing(band.highest());
        cutOns = standing.stream().map(vibration -> vibration.omega().getReal()).toList();
        TreeSet<Double> samples = new TreeSet<>(List.of(band.lowest(), band.highest()));
        for (double omega : cutOns) {
            if (omega > band.lowest() && omega > 1.001 * Objects.requireNonNull(samples.floor(omega))) {
                samples.add(omega);
            }
        }
        for (double omega : samples) {
            admit(
                    omega == band.lowest() || omega == band.highest() ? omega : 1.002 * omega,
                    Objects.requireNonNullElse(correlation, 0.95));
        }
        standing.forEach(vibration -> shapes.add(vibration.shape()));
        reduced = project(solver);
        List<Double> ordered = List.copyOf(samples);
        for (int i = 2 * ordered.size() - 2; i >= 0 && correlation == null; i--) {
            double omega = (ordered.get(i / 2) + ordered.get((i + 1) / 2)) / 2;
            if (solved(omega, 0).stream().anyMatch(wave -> wave.residual() > GOOD)) {
                admit(omega, 1);
                reduced = project(solver);
            }
        }
        windows = new ReducedWaveSweep(
                reduced,
                frequencies.values().stream()
                        .mapToDouble(frequency -> 2 * Math.PI * frequency)
                        .toArray(),
                count,
                this::judged,
                solver);
        log.resolve("analysis.basis_size", reduced.cell().tiling().shared().length / 2);
        log.resolve("analysis.full_solves", fullSolves);
    }

    @Override
    public int unknowns() {
        return reduced.unknowns();
    }

    @Override
    public List<Double> cutOffs(double highest) {
        return cutOns;
    }

    @Override
    public List<Wave> at(double omega, int wanted) {
        List<Wave> waves = wanted == count ? windows.at(omega) : solved(omega, wanted);
        if (waves.stream().anyMatch(wave -> wave.travels() && wave.residual() > 2 * GOOD)) {
            log.warn(
                    "Some travelling waves are poorly held by the cut-on basis; see the column 'residual'. Raise 'correlation'.");
        }
        return waves;
    }

    /** Some reduced waves with their residuals in the full model, less the false ones. */
    private List<Wave> judged(double omega, List<Wave> waves, DenseMatrix values) {
        return imbalance.judge(omega, waves, reduced.cell().recovery().apply(values, omega)).stream()
                .filter(wave -> wave.residual() < SPURIOUS)
                .toList();
    }

    private List<Wave> solved(double omega, int wanted) {
        List<Wave> waves = reduced.onCell(omega, wanted);
        return judged(omega, waves, Waveguide.valuesOf(waves, reduced.cell()));
    }

    /** Solves in full, and keeps each weakly decaying wave whose correlation with every earlier one is at most a limit. */
    private void admit(double omega, double limit) {
        fullSolves++;
        List<DenseMatrix> earlier = shapes.stream().map(this::signature).toList();
        List<Wave> waves = full.candidates(omega, 12);
        for (Wave wave : waves) {
            DenseMatrix own = signature(wave.values().get());
            if (wave.wavenumber().getImaginary()
                            <= 1.05 * Math.abs(wave.wavenumber().getReal())
                    && wave.wavenumber().getImaginary() < 0.05 * full.heading().perRadian()
                    && earlier.stream()
                            .allMatch(other -> limit >= 1
                                    || Math.pow(other.adjointTimes(own).norm(), 2) <= limit)) {
                shapes.add(wave.values().get());
            }
        }
    }

    /** Displacements count alike, as in the paper, and pressures by their share of the energy. */
    private DenseMatrix signature(DenseMatrix values) {
        DenseMatrix scaled = full.cell().fluid().isEmpty() ? values : values.scaleRows(i -> weights[i]);
        return scaled.times(1 / scaled.norm());
    }

    private PeriodicGuide project(SparseSolver solver) {
        Require.that("reduction", !shapes.isEmpty(), "cannot be 'cut_on' in a band where no wave travels");
        return full.on(WaveBasis.project(
                full.cell(), DenseMatrix.beside(weights.length, shapes), weights, INDEPENDENT, solver));
    }
}
