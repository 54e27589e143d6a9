package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A cross-section of a straight guide. With ' the derivative along the axis, its weak form is
 * v'·E₂u' + v'·B u + v·C u' + v·E₀u, so its waves solve (k²E₂ + ik (C - B) + E₀) φ = 0. All four matrices come from the
 * ordinary integrands of the media, by sorting their derivatives into those along the axis and those across it.
 */
public final class WaveguideSection {
    private final Operator across;
    /** The forms of E₀, each apart from its factor. */
    private final Operator unfused;

    private final Operator tested;
    private final Operator tried;
    private final Operator along;
    private final Constraints constraints;
    private final DoubleFunction<double[]> powerFactors;

    /**
     * @param across E₀: the forms as they stand on the section, with any other terms
     * @param powerFactors at a frequency, {@link Continuum#powerFactor} for each unknown
     */
    public WaveguideSection(
            Operator across,
            List<WeakForm> forms,
            double[] axis,
            Constraints constraints,
            DoubleFunction<double[]> powerFactors) {
        this.across = across;
        this.constraints = constraints;
        this.powerFactors = powerFactors;
        unfused = WeakForm.operator(forms, across.size(), integrand -> integrand);
        tested = WeakForm.operator(forms, across.size(), integrand -> axial(integrand, axis, true, false));
        tried = WeakForm.operator(forms, across.size(), integrand -> axial(integrand, axis, false, true));
        along = WeakForm.operator(forms, across.size(), integrand -> axial(integrand, axis, true, true));
    }

    public int size() {
        return across.size();
    }

    /** E₀, whose free vibrations are the cut-offs. */
    public Operator across() {
        return across;
    }

    public Reduction reduction(double omega) {
        return constraints.at(new Complex(omega)).eliminate(size());
    }

    /** The matrices of k⁰, k¹ and k², before constraints. */
    public List<SparseMatrix> matrices(double omega) {
        Complex at = new Complex(omega);
        return List.of(
                across.at(at),
                SparseMatrix.sum(List.of(Complex.I, Complex.MINUS_I), List.of(tried.at(at), tested.at(at))),
                along.at(at));
    }

    /** The waves with wavenumbers nearest a shift, in both directions. */
    public List<GuidedWave> near(double omega, Complex shift, double scale, int count, SparseSolver solver) {
        Reduction reduction = reduction(omega);
        Eigenpairs pairs = PolynomialEigenproblem.of(
                        matrices(omega).stream().map(reduction::reduce).toList())
                .near(shift, scale, count, solver);
        DenseMatrix shapes = reduction.expand(pairs.vectors());
        return IntStream.range(0, pairs.size())
                .mapToObj(i -> wave(
                        omega,
                        pairs.values().get(i),
                        shapes.column(i),
                        pairs.residuals().get(i)))
                .toList();
    }

    /** So many waves of least wavenumber. The shift is off both axes, where waves lie. */
    public List<GuidedWave> least(double omega, double bulk, int count, SparseSolver solver) {
        return near(omega, new Complex(0.011 * bulk, 0.017 * bulk), bulk, count, solver);
    }

    /**
     * At least so many waves of least wavenumber, and all those that travel.
     *
     * @param bulk the wavenumber of the slowest bulk wave
     */
    public List<GuidedWave> lowest(double omega, double bulk, int count, SparseSolver solver) {
        for (int asked = count; ; asked *= 2) {
            List<GuidedWave> waves = least(omega, bulk, asked, solver);
            // Surface and bending waves are slower than any bulk wave, so the search goes on past the last one found.
            double slowest = waves.stream()
                    .filter(GuidedWave::travels)
                    .mapToDouble(wave -> wave.wavenumber().norm())
                    .reduce(bulk, Math::max);
            if (waves.size() < asked || waves.get(asked - 1).wavenumber().norm() > 1.4 * slowest || asked > 1000) {
                return waves;
            }
        }
    }

    /**
     * The outgoing waves of a closed section: all that travel, and at least so many of least wavenumber.
     *
     * @param axial the unknowns that change sign in a mirror across the guide
     */
    public List<GuidedWave> outgoing(double omega, double bulk, int count, BitSet axial, SparseSolver solver) {
        return new OutgoingWaves(this, omega, bulk, count, solver).find(axial);
    }

    /** All the waves, by a dense solution of the companion form. Half of them go each way. */
    public List<GuidedWave> all(double omega) {
        Reduction reduction = reduction(omega);
        List<DenseMatrix> powers = matrices(omega).stream()
                .map(matrix -> reduction.reduce(matrix).toDense())
                .toList();
        int size = reduction.freeCount();
        if (size == 0) {
            return List.of();
        }
        Lu leading = Lu.of(powers.get(2));
        DenseMatrix companion = new DenseMatrix(2 * size, 2 * size);
        companion.setBlock(0, size, DenseMatrix.identity(size));
        companion.setBlock(size, 0, leading.solve(powers.get(0)).times(-1));
        companion.setBlock(size, size, leading.solve(powers.get(1)).times(-1));
        Eigensystem pairs = Eigensystem.of(companion);
        DenseMatrix shapes = reduction.expand(pairs.vectors().block(0, 0, size, 2 * size));
        return IntStream.range(0, 2 * size)
                .mapToObj(i -> wave(omega, pairs.values().get(i), shapes.column(i), 0))
                .toList();
    }

    /** The flux B u + E₂u' along the axis, of a field with these values and slopes. */
    public DenseMatrix flux(double omega, DenseMatrix values, DenseMatrix slopes) {
        Complex at = new Complex(omega);
        return tested.times(at, values).plus(along.times(at, slopes));
    }

    /** The forces of the exteriors on some waves at a frequency, with their layers tuned to another. */
    public List<DenseMatrix> exteriorForces(double omega, double tuning, List<GuidedWave> waves) {
        DenseMatrix shapes =
                waves.stream().map(GuidedWave::shape).reduce(new DenseMatrix(size(), 0), DenseMatrix::beside);
        List<DenseMatrix> parts = Stream.of(unfused, tried, tested, along)
                .map(operator -> {
                    DenseMatrix sum = new DenseMatrix(size(), waves.size());
                    operator.where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                            .terms()
                            .forEach(term -> sum.add(
                                    term.factor().at(new Complex(omega)),
                                    term.matrix(new Complex(tuning)).times(shapes)));
                    return sum;
                })
                .toList();
        return IntStream.range(0, waves.size())
                .mapToObj(j -> {
                    Complex k = waves.get(j).wavenumber();
                    return parts.get(0)
                            .column(j)
                            .plus(parts.get(1)
                                    .column(j)
                                    .minus(parts.get(2).column(j))
                                    .times(k.multiplyPlusI()))
                            .plus(parts.get(3).column(j).times(k.square()));
                })
                .toList();
    }

    /** Completes a wave from its wavenumber and shape. */
    public GuidedWave wave(double omega, Complex wavenumber, DenseMatrix shape, double residual) {
        DenseMatrix flux = flux(omega, shape, shape.times(wavenumber.multiplyPlusI()));
        double[] factors = powerFactors.apply(omega);
        // Fields of different units have different factors, and are measured apart.
        double apparent = Arrays.stream(factors)
                .distinct()
                .map(factor -> factor
                        * shape.scaleRows(row -> factors[row] == factor ? 1 : 0).norm()
                        * flux.scaleRows(row -> factors[row] == factor ? 1 : 0).norm())
                .sum();
        return new GuidedWave(
                wavenumber,
                shape,
                flux,
                shape.adjointTimes(flux.scaleRows(row -> factors[row])).imaginary(0, 0),
                apparent,
                residual);
    }

    /** The part of an integrand in which the test function, the trial function or both are differentiated along the axis. */
    private static Integrand axial(Integrand whole, double[] axis, boolean onTest, boolean onTrial) {
        double[] shares = {0, axis[0], axis[1], axis[2]};
        List<Derivative> kinds = List.of(Derivative.values());
        return (point, form) -> whole.at(point, new Coefficients() {
            @Override
            public int components() {
                return form.components();
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                double share =
                        (onTest ? shares[kinds.indexOf(test)] : 1) * (onTrial ? shares[kinds.indexOf(trial)] : 1);
                form.add(
                        row,
                        onTest ? Derivative.VALUE : test,
                        column,
                        onTrial ? Derivative.VALUE : trial,
                        share * real,
                        share * imaginary);
            }

            @Override
            public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
                form.addPenalty(modulus, onTest ? alongAxis(test) : test, onTrial ? alongAxis(trial) : trial);
            }

            private List<Partial> alongAxis(List<Partial> parts) {
                return parts.stream()
                        .map(part -> new Partial(
                                part.component(),
                                Derivative.VALUE,
                                part.weight().multiply(shares[kinds.indexOf(part.derivative())])))
                        .toList();
            }
        });
    }
}
