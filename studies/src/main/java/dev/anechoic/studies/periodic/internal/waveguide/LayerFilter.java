package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.SparsePattern;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.periodic.internal.Folding;
import dev.anechoic.studies.periodic.internal.PeriodicProblem;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Tells the leaky and trapped waves of a period from those of the layer round it. The layer is tuned to a slightly different frequency. A true wave then meets the same impedance
 * and keeps its wavenumber, since the layer has converged for it; the others exist only because of what comes back from the layer's far end, and that changes at once.
 */
final class LayerFilter {
    static final double DETUNING = 1e-5;
    /** The most that the impedance or the decay may change, relative to the change in tuning. */
    private static final double STEADY = 0.2;
    /** A trapped wave that depends this little on the layer, relative to its inertia, does not reach it. */
    private static final double OUT_OF_REACH = 1e-8;

    private final PeriodicProblem periodic;
    private final UnitCell cell;
    private final WavevectorLine heading;
    private final SparseSolver solver;
    private final List<Term> terms;
    /** The unknowns that lie on the mesh. */
    private final BitSet meshed = new BitSet();

    LayerFilter(PeriodicProblem periodic, UnitCell cell, WavevectorLine heading, SparseSolver solver) {
        this.periodic = periodic;
        this.cell = cell;
        this.heading = heading;
        this.solver = solver.forManySolves().sharingOrderings();
        Operator operator = periodic.problem().operator();
        // The operator's own terms hold the frequency and the tuning in one matrix; the forms keep them apart.
        terms = WeakForm.operator(
                        periodic.problem().forms().stream()
                                .filter(LayerFilter::isLayer)
                                .toList(),
                        operator.size(),
                        integrand -> integrand)
                .terms();
        SparsePattern rest = periodic.onCell(
                        operator.where(term -> term.origin().kind() != Origin.Kind.EXTERIOR)
                                .zeros())
                .pattern();
        IntStream.range(0, rest.size()).filter(i -> rest.indexOf(i, i) >= 0).forEach(meshed::set);
    }

    /** Whether any exterior of a problem follows the frequency, as a layer does. */
    static boolean applies(Problem problem) {
        return problem.forms().stream().anyMatch(LayerFilter::isLayer);
    }

    /**
     * Judges a wave φ with its left vector ψ.
     *
     * @param change the change of ψ·Z φ with the logarithm of the tuning
     * @param flux the layers' share of ψ·Z φ
     * @param slope the derivative of ψ·Z φ by the wavenumber
     */
    static boolean isSteady(Complex wavenumber, double change, double flux, double inertia, double slope) {
        return (change <= STEADY * flux || change <= OUT_OF_REACH * inertia)
                && change / slope <= STEADY * Math.abs(wavenumber.getImaginary()) + 1e-3 * wavenumber.norm();
    }

    /** Gives a true root's group velocity at one frequency, and nothing for one of the layer's. */
    Function<BlochRoots.Root, OptionalDouble> at(double omega, SparseMatrix stiffness) {
        SparseMatrix tuned = layers(omega, omega);
        SparseMatrix detuned = layers(omega, omega * (1 + DETUNING));
        Tiling tiling = cell.tiling();
        Folding folding = new Folding(stiffness, tiling);
        double[] weights = cell.energyWeights(omega);
        return root -> {
            DenseMatrix values = root.values().get();
            DenseMatrix left = reversed(root, folding, stiffness, weights);
            DenseMatrix balanced = left.scaleRows(row -> cell.fluid().get(row) ? 1 / (omega * omega) : 1);
            IntToDoubleFunction power = row -> heading.power(tiling.shift(row));
            Complex slope = balanced.transposeTimes(stiffness
                            .times(values.scaleRows(power))
                            .minus(stiffness.times(values).scaleRows(power)))
                    .get(0, 0)
                    .multiplyPlusI();
            DenseMatrix flux = tuned.times(values);
            IntToDoubleFunction energy = row -> meshed.get(row) ? weights[row] : 0;
            return isSteady(
                            root.phase(),
                            balanced.transposeTimes(detuned.times(values).minus(flux))
                                            .norm()
                                    / DETUNING,
                            balanced.transposeTimes(flux).norm(),
                            values.scaleRows(energy).norm()
                                    * left.scaleRows(energy).norm(),
                            slope.norm())
                    ? OptionalDouble.of(-1
                            / (heading.perRadian()
                                    * left.transposeTimes(cell.inertia(omega, values))
                                            .get(0, 0)
                                            .divide(slope)
                                            .getReal()))
                    : OptionalDouble.empty();
        };
    }

    /** The wave that runs the other way, which by reciprocity is the left vector, from a step of inverse iteration. */
    private DenseMatrix reversed(BlochRoots.Root root, Folding folding, SparseMatrix stiffness, double[] weights) {
        UnaryOperator<Complex[]> inverse =
                factors -> Arrays.stream(factors).map(Complex::reciprocal).toArray(Complex[]::new);
        Complex[] near = inverse.apply(heading.factors(root.phase().multiply(1 + 1e-5)));
        try (Factorisation factors = solver.factorise(folding.at(stiffness, near))) {
            DenseMatrix loads = cell.tiling()
                    .gather(root.values().get().conjugate().scaleRows(row -> weights[row] * weights[row]), near);
            return cell.tiling().unfold(factors.solve(loads), inverse.apply(heading.factors(root.phase())));
        }
    }

    private SparseMatrix layers(double omega, double tuning) {
        return periodic.onCell(SparseMatrix.sum(
                terms.stream().map(term -> term.factor().at(new Complex(omega))).toList(),
                terms.stream().map(term -> term.matrix(new Complex(tuning))).toList()));
    }

    private static boolean isLayer(WeakForm form) {
        return form.origin().kind() == Origin.Kind.EXTERIOR && form.moving();
    }
}
