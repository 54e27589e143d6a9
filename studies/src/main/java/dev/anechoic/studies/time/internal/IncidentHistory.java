package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * An incident wave in time. The steps carry only the scattered field. Its loads and the free field are summed from those of
 * the harmonic problem, so they are exact in layered ground too. The wave follows its signal at the origin.
 */
public final class IncidentHistory {
    /** The sum repeats after so many times the span that is needed, and what is left by then comes back so much weaker. */
    private static final double PERIODS = 3;

    private static final double WRAPPED = 1.0 / 300;
    /** The shares of the signal that are left out by choice, and that are worth a warning. */
    private static final double TOLERANCE = 3e-4;

    private static final double TOLERATED = 0.02;
    /** Loads below this share of their peak are left out: those before the start, and the least of their shapes. */
    private static final double ONSET = 1e-3;

    private static final double RANK = 1e-5;
    /** A Rayleigh wave is at most so many times slower than a shear wave. */
    private static final double SLOWER = 1.2;

    private final Problem problem;
    private final LoadCase wave;
    private final Signal signal;
    private final SignalSpectrum spectrum;
    private final List<SignalLoads> drives = new ArrayList<>();
    private double onset;

    IncidentHistory(Problem problem, LoadCase wave, double end, SteppedOperator stepped) {
        this.problem = problem;
        this.wave = wave;
        Require.that(
                "sources",
                !wave.waves().get(0).regions().isEmpty(),
                "can hold a plane wave in a transient analysis only if one fluid, or level ground, lies beyond the mesh. Use 'harmonic_transient'");
        signal = ((TimedLoad) wave.loads().get(0)).signal();
        double lead = lead();
        double period = PERIODS * (end + lead);
        spectrum = new SignalSpectrum(signal, end + lead, period, -Math.log(WRAPPED) / period, TOLERANCE);
        spectrum.warnIfCut(TOLERATED, problem.log());
        collectDrives(lead, end, stepped.changeOutside(wave.waves().get(0).elements()));
    }

    /** The time at which it first reaches anything that scatters it, if that is before zero; else zero. */
    double onset() {
        return onset;
    }

    List<SignalLoads> drives() {
        return drives;
    }

    /** The free field at some unknowns, as far as the steps leave it out. */
    public List<DoubleUnaryOperator> at(int[] rows) {
        List<DenseMatrix> values =
                Parallel.map(spectrum.size(), n -> freeField(n).totalValues().selectRows(rows));
        return IntStream.range(0, rows.length)
                .mapToObj(i -> spectrum.response(n -> values.get(n).get(i, 0)))
                .toList();
    }

    /** Adds it, on all the unknowns, to the values at each of some times. */
    public void addTo(Map<Double, double[]> frames) {
        for (int n = 0; n < spectrum.size(); n++) {
            double[] free = freeField(n).totalValues().data();
            for (Map.Entry<Double, double[]> frame : frames.entrySet()) {
                Complex factor = spectrum.omega(n)
                        .multiply(-frame.getKey())
                        .multiplyPlusI()
                        .exp()
                        .multiply(spectrum.weight(n));
                double[] values = frame.getValue();
                for (int row = 0; row < values.length; row++) {
                    values[row] += factor.getReal() * free[2 * row] - factor.getImaginary() * free[2 * row + 1];
                }
            }
        }
    }

    /** Whether the steps leave it out of a cell. */
    public boolean crosses(int cell) {
        return wave.illuminates(problem.layout().regionOf(cell).orElseThrow(), cell);
    }

    private Solution freeField(int n) {
        return problem.state(
                wave, spectrum.omega(n), new DenseMatrix(problem.operator().size(), 1));
    }

    /** No part of the mesh feels the wave longer than this before the origin does. */
    private double lead() {
        double reach = 0;
        double slowest = Double.POSITIVE_INFINITY;
        for (Region region : wave.waves().get(0).regions()) {
            for (Element cell : region.elements()) {
                double[] centre = cell.centre();
                reach = Math.max(reach, Vectors.norm(centre) + cell.meanEdge());
                slowest = Math.min(
                        slowest,
                        ((Continuum) region.physics())
                                .speeds(centre, problem.band().lowest())
                                .slowest());
            }
        }
        return SLOWER * reach / slowest;
    }

    /**
     * The forces and the prescribed values, for pressures and for motions: each has a unit of its own.
     *
     * @param change what the steps add to the operator where it acts on the total field
     */
    private void collectDrives(double lead, double end, Operator change) {
        int size = problem.operator().size();
        BitSet pressures = problem.pressures();
        IntFunction<DenseMatrix> both = n -> {
            Solution free = freeField(n);
            return free.constraintForces()
                    .plus(change.times(free.omega(), free.totalValues()))
                    .scaleRows(row -> problem.reduction().isFixed(row) ? 0 : -1)
                    .beside(problem.reduction().lift(Map.of(), free.totalValues()))
                    .times(spectrum.weight(n));
        };
        DenseMatrix pattern = both.apply(0);
        int[] rows = IntStream.range(0, size)
                .filter(row ->
                        !pattern.get(row, 0).isZero() || !pattern.get(row, 1).isZero())
                .toArray();
        List<DenseMatrix> columns =
                Parallel.map(spectrum.size(), n -> both.apply(n).selectRows(rows));
        for (int part = 0; part < 4; part++) {
            int column = part % 2;
            boolean fluid = part < 2;
            int[] places = IntStream.range(0, rows.length)
                    .filter(i -> pressures.get(rows[i]) == fluid
                            && !pattern.get(rows[i], column).isZero())
                    .toArray();
            if (places.length > 0) {
                DenseMatrix parts = DenseMatrix.of(
                        places.length,
                        2 * spectrum.size(),
                        (i, j) ->
                                new Complex(columns.get(j / 2).data()[2 * (column * rows.length + places[i]) + j % 2]));
                List<Signal> signals = addDrives(
                        Svd.of(parts).truncated(RANK),
                        Arrays.stream(places).map(i -> rows[i]).toArray(),
                        column == 0);
                onset = Math.min(onset, onsetOf(signals, lead, end));
            }
        }
    }

    /** A few fixed shapes, each with a signal of its own, hold the whole history. */
    private List<Signal> addDrives(Svd history, int[] rows, boolean forces) {
        SignalLoads.Sparse none = new SignalLoads.Sparse(new int[0], new double[0]);
        DenseMatrix shapes = history.left();
        DenseMatrix spectra = history.right();
        List<Signal> signals = new ArrayList<>();
        for (int r = 0; r < shapes.columns(); r++) {
            int rank = r;
            double size = history.values()[rank];
            SignalLoads.Sparse shape = new SignalLoads.Sparse(
                    rows,
                    IntStream.range(0, rows.length)
                            .mapToDouble(i -> shapes.real(i, rank))
                            .toArray());
            signals.add(new DerivedSignal(
                    signal,
                    spectrum.sum(n ->
                            new Complex(spectra.real(2 * n, rank), spectra.real(2 * n + 1, rank)).multiply(size))));
            drives.add(new SignalLoads(signals.get(rank), forces ? shape : none, none, forces ? none : shape));
        }
        return signals;
    }

    private double onsetOf(List<Signal> signals, double lead, double end) {
        double step = 1 / spectrum.omega(spectrum.size() - 1).getReal();
        double[] sizes = DoubleStream.iterate(-lead, time -> time < end, time -> time + step)
                .map(time -> signals.stream()
                        .mapToDouble(own -> Math.abs(own.at(time)))
                        .sum())
                .toArray();
        double least = ONSET * Arrays.stream(sizes).max().orElse(0);
        long quiet = Arrays.stream(sizes).takeWhile(size -> size <= least).count();
        return (quiet - 1) * step - lead;
    }
}
