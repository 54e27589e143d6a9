package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.periodic.internal.Folding;
import dev.anechoic.studies.periodic.internal.PeriodicProblem;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Wave finite elements: the Bloch waves of one period, along a line of its zone. */
public final class PeriodicGuide implements Waveguide {
    /** A wave that decays by less than this share of its phase goes the way of its energy. */
    private static final double UNDAMPED = 1e-4;

    private final UnitCell cell;
    private final WavevectorLine heading;
    /** Bounds the wavenumbers of bulk waves at a frequency, and may be infinite. */
    private final DoubleUnaryOperator largestWavenumber;

    private final @Nullable LayerFilter filter;
    private final SparseSolver solver;
    private final BlochRoots roots;

    private PeriodicGuide(
            UnitCell cell,
            WavevectorLine heading,
            DoubleUnaryOperator largestWavenumber,
            @Nullable LayerFilter filter,
            SparseSolver solver) {
        this.cell = cell;
        this.heading = heading;
        this.largestWavenumber = largestWavenumber;
        this.filter = filter;
        this.solver = solver;
        roots = new BlochRoots(cell.tiling(), heading, solver);
    }

    /** The guide of a cell whose media are not known. */
    public static PeriodicGuide of(UnitCell cell, WavevectorLine heading, SparseSolver solver) {
        return new PeriodicGuide(cell, heading, omega -> Double.POSITIVE_INFINITY, null, solver);
    }

    public static PeriodicGuide of(PeriodicProblem periodic, WavevectorLine heading, SparseSolver solver) {
        Layout layout = periodic.problem().layout();
        UnitCell cell = periodic.cell("'dispersion'");
        boolean continua = layout.regions().stream().allMatch(region -> region.physics() instanceof Continuum);
        return new PeriodicGuide(
                cell,
                heading,
                omega -> continua
                        ? Wavelengths.wavenumbers(layout, omega, region -> true).getMax()
                        : Double.POSITIVE_INFINITY,
                LayerFilter.applies(periodic.problem()) ? new LayerFilter(periodic, cell, heading, solver) : null,
                solver);
    }

    public UnitCell cell() {
        return cell;
    }

    WavevectorLine heading() {
        return heading;
    }

    /** The guide of a reduced cell, along the same line. */
    public PeriodicGuide on(UnitCell reduced) {
        return new PeriodicGuide(reduced, heading, largestWavenumber, null, solver);
    }

    @Override
    public int unknowns() {
        return cell.tiling().count();
    }

    @Override
    public List<Double> cutOffs(double highest) {
        return standing(highest).stream()
                .map(vibration -> vibration.omega().getReal())
                .toList();
    }

    /** The undamped waves with no phase along the line, on the cell's unknowns. */
    List<Vibration> standing(double highest) {
        if (cell.polynomial().size() != 3 || Arrays.stream(heading.offset()).anyMatch(phase -> phase != 0)) {
            return List.of();
        }
        Complex[] ones = heading.fixedFactors();
        return Waveguide.vibrationsUpTo(
                        cell.polynomial().stream()
                                .map(matrix -> new Folding(matrix, cell.tiling()).at(matrix, ones))
                                .toList(),
                        highest,
                        solver)
                .stream()
                .map(vibration -> new Vibration(
                        vibration.omega(), cell.tiling().unfold(vibration.shape(), ones), vibration.residual()))
                .toList();
    }

    @Override
    public List<Wave> at(double omega, int count) {
        return onCell(omega, count).stream()
                .map(wave -> new Wave(
                        wave.wavenumber(),
                        wave.travels(),
                        wave.groupVelocity(),
                        wave.residual(),
                        wave.signature(),
                        () -> cell.recovery().apply(wave.values().get(), omega)))
                .toList();
    }

    /** The same, with values on the cell's own unknowns. */
    List<Wave> onCell(double omega, int count) {
        return Waveguide.first(candidates(omega, count), count, Complex::getImaginary);
    }

    /** The outgoing waves that decay little, and up to so many others, in no order. */
    List<Wave> candidates(double omega, int count) {
        double arc = Math.min(Math.PI, 1.3 * largestWavenumber.applyAsDouble(omega) / heading.perRadian());
        SparseMatrix stiffness = cell.stiffness().apply(omega);
        List<BlochRoots.Root> all = roots.of(stiffness, arc, count);
        List<BlochRoots.Root> travelling = all.stream()
                .filter(root -> isTravelling(root.phase(), 0.5)
                        && (root.phase().getImaginary() > 0 || isTravelling(root.phase(), UNDAMPED)))
                .toList();
        DenseMatrix shapes = DenseMatrix.beside(
                cell.tiling().size(),
                travelling.stream().map(root -> root.values().get()).toList());
        Function<BlochRoots.Root, OptionalDouble> leaky = filter == null ? null : filter.at(omega, stiffness);
        List<OptionalDouble> velocities = leaky != null
                ? travelling.stream().map(leaky).toList()
                : Arrays.stream(cell.slopes(omega, shapes))
                        .map(slopes -> OptionalDouble.of(heading.velocity(slopes)))
                        .toList();
        double[] weights = cell.energyWeights(omega);
        List<Wave> waves = new ArrayList<>();
        for (int i = 0; i < travelling.size(); i++) {
            BlochRoots.Root root = travelling.get(i);
            double group = velocities.get(i).orElse(0);
            if (velocities.get(i).isPresent() && (group > 0 || !isTravelling(root.phase(), UNDAMPED))) {
                // Complex waves of a lossless guide come in pairs that carry no energy.
                boolean carries = Math.abs(group) > 1e-7 * omega / (root.phase().norm() * heading.perRadian());
                waves.add(wave(root, shapes.column(i), carries ? group : 0, weights));
            }
        }
        all.stream()
                .filter(root -> !isTravelling(root.phase(), 0.5) && root.phase().getImaginary() > 0)
                .sorted(Comparator.comparingDouble(root -> root.phase().getImaginary()))
                .limit(4L * count + 20)
                .filter(root -> leaky == null || leaky.apply(root).isPresent())
                .limit(count)
                .forEach(root -> waves.add(wave(root, root.values().get(), 0, weights)));
        return waves;
    }

    private Wave wave(BlochRoots.Root root, DenseMatrix values, double group, double[] weights) {
        DenseMatrix signature = values.scaleRows(row -> weights[row]);
        return new Wave(
                root.phase().multiply(heading.perRadian()),
                group != 0,
                group,
                root.residual().getAsDouble(),
                signature.times(1 / signature.norm()),
                () -> values);
    }

    /** Whether its decay is under a share of its phase's distance from the nearest edge of a band. */
    private static boolean isTravelling(Complex phase, double share) {
        return Math.abs(phase.getImaginary()) < share * Math.abs(Math.IEEEremainder(phase.getReal(), Math.PI));
    }
}
