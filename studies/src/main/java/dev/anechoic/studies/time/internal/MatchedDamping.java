package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Signal;
import dev.anechoic.fem.model.TimedLoad;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.operator.Term;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.dense.LeastSquares;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * Rayleigh's damping η (α M + β K) in place of a loss factor η. Its own loss factor is η (α / ω + β ω), and α and β bring that
 * closest to η over the signals' power spectrum. A layer is damped as its medium is, so the two still match.
 */
final class MatchedDamping {
    /** The spectrum is read over so many periods, and from this share of the main frequency upwards. */
    private static final double PERIODS = 100;

    private static final double LOWEST = 0.25;
    private static final double TOLERANCE = 1e-2;
    /** So slight a weight a tenth to each side of the main frequency keeps the fit to a pure tone regular. */
    private static final double SLIGHT = 1e-6;

    private static final double ROUNDING = 1e-12;

    private final Problem problem;
    private final double largest;
    private double alpha;
    private double beta;

    MatchedDamping(Problem problem, double end) {
        this.problem = problem;
        List<Signal> signals = problem.cases().stream()
                .flatMap(loadCase -> TimedLoad.bySignal(loadCase.loads()).keySet().stream())
                .flatMap(Optional::stream)
                .filter(signal -> signal.mainFrequency() > 0)
                .toList();
        largest = signals.isEmpty()
                ? 0
                : DoubleStream.concat(
                                problem.forms().stream()
                                        .filter(form -> form.origin().kind() == Origin.Kind.REGION)
                                        .flatMapToDouble(form -> lossesOf(form, Factor.STIFFNESS, Factor.INERTIA)),
                                problem.termsOutsideForms().stream()
                                        .filter(term -> term.origin().kind() == Origin.Kind.REGION)
                                        .mapToDouble(MatchedDamping::lossOf))
                        .max()
                        .orElse(0);
        if (largest > ROUNDING) {
            fit(signals, end);
        }
    }

    /** A form with real terms in place of its lossy ones. */
    WeakForm of(WeakForm form) {
        Origin.Kind kind = form.origin().kind();
        if (largest <= ROUNDING || (kind != Origin.Kind.REGION && kind != Origin.Kind.EXTERIOR)) {
            return form;
        }
        DoubleSummaryStatistics losses =
                lossesOf(form, Factor.STIFFNESS, Factor.DAMPING, Factor.INERTIA).summaryStatistics();
        if (losses.getMax() <= ROUNDING || !isLoss(losses.getMax())) {
            return form;
        }
        List<WeakTerm> terms = new ArrayList<>();
        form.terms()
                .forEach(term -> terms.add(new WeakTerm(
                        term.factor(),
                        (point, out) -> term.integrand().at(point, part(out, 1, 0)),
                        term.symmetric(),
                        term.varies())));
        Integrand stiffness = sumOf(form, Factor.STIFFNESS);
        Integrand inertia = sumOf(form, Factor.INERTIA);
        boolean symmetric = form.terms().stream().allMatch(WeakTerm::symmetric);
        if (form.terms().stream().anyMatch(term -> term.factor().equals(Factor.INERTIA))) {
            // A solid has its loss in K (1 - iη), and a fluid in M (1 + iη).
            terms.add(new WeakTerm(
                    Factor.DAMPING,
                    (point, out) ->
                            stiffness.at(point, part(out, beta * ratio(inertia, point, out.components()), -beta)),
                    symmetric,
                    false));
            terms.add(new WeakTerm(
                    Factor.DAMPING,
                    (point, out) ->
                            inertia.at(point, part(out, -alpha * ratio(stiffness, point, out.components()), alpha)),
                    symmetric,
                    false));
        }
        return new WeakForm(form.origin(), form.unknowns(), form.elements(), form.moving(), terms);
    }

    /** The same for the terms that are given as matrices, as a shell's are. There the mass takes the mean loss factor. */
    List<Term> of(List<Term> terms) {
        List<Term> real = new ArrayList<>();
        for (Term term : terms) {
            Origin.Kind kind = term.origin().kind();
            double loss = largest > ROUNDING && (kind == Origin.Kind.REGION || kind == Origin.Kind.EXTERIOR)
                    ? lossOf(term)
                    : 0;
            if (loss <= 0 || !isLoss(loss)) {
                real.add(term);
                continue;
            }
            SparseMatrix matrix = term.matrix(Complex.ZERO);
            real.add(term.standIn(scaled(matrix, matrix.real(), 1), term.factor()));
            if (kind == Origin.Kind.REGION) {
                real.add(term.standIn(
                        scaled(matrix, Objects.requireNonNull(matrix.imaginary()), -beta), Factor.DAMPING));
                for (Term other : terms) {
                    if (other.origin().equals(term.origin()) && other.factor().equals(Factor.INERTIA)) {
                        SparseMatrix mass = other.matrix(Complex.ZERO);
                        real.add(other.standIn(scaled(mass, mass.real(), alpha * loss), Factor.DAMPING));
                    }
                }
            }
        }
        return real;
    }

    /** An exterior that is more complex than the media behind it is so by its own nature, and stays refused. */
    private boolean isLoss(double share) {
        return share < 2 * largest;
    }

    /** Least squares for α / ω + β ω = 1, with ω in units of the main frequency. */
    private void fit(List<Signal> signals, double end) {
        double main = problem.band().lowest();
        List<double[]> samples = new ArrayList<>(List.of(new double[] {0.9, SLIGHT}, new double[] {1.1, SLIGHT}));
        for (Signal signal : signals) {
            double span =
                    Math.min(end, Arrays.stream(signal.landmarks()).max().orElse(0) + PERIODS / signal.mainFrequency());
            if (SignalSpectrum.fits(signal, 2 * span)
                    && DoubleStream.iterate(
                                    0,
                                    time -> time < span,
                                    time -> time + 1 / (Math.PI * Math.PI * signal.highestFrequency()))
                            .anyMatch(time -> signal.at(time) != 0)) {
                SignalSpectrum spectrum = new SignalSpectrum(signal, span, 2 * span, 0, TOLERANCE);
                double whole = Math.sqrt(IntStream.range(0, spectrum.size())
                        .mapToDouble(n -> Math.pow(spectrum.weight(n).norm(), 2))
                        .sum());
                IntStream.range(0, spectrum.size())
                        .filter(n -> spectrum.omega(n).getReal() > LOWEST * main)
                        .forEach(n -> samples.add(new double[] {
                            spectrum.omega(n).getReal() / main,
                            spectrum.weight(n).norm() / whole
                        }));
            }
        }
        DenseMatrix powers = DenseMatrix.of(
                samples.size(), 2, (i, j) -> new Complex(Math.pow(samples.get(i)[0], 2 * j - 1) * samples.get(i)[1]));
        DenseMatrix ones = DenseMatrix.of(samples.size(), 1, (i, j) -> new Complex(samples.get(i)[1]));
        DenseMatrix best = LeastSquares.solve(powers, ones, ROUNDING);
        alpha = best.real(0, 0) * main;
        beta = best.real(1, 0) / main;
        problem.log().resolve("analysis.damping.mass", alpha);
        problem.log().resolve("analysis.damping.stiffness", beta);
        problem.log()
                .note(
                        "Loss factors are stepped as Rayleigh damping, which meets them within %.2g%% rms over the signals' band.",
                        100 * powers.times(best).minus(ones).norm() / ones.norm());
    }

    /** The largest share of the imaginary part in some terms, at the middle of each element. */
    private static DoubleStream lossesOf(WeakForm form, Factor... factors) {
        Integrand[] sums = Stream.of(factors).map(factor -> sumOf(form, factor)).toArray(Integrand[]::new);
        return IntStream.range(0, form.unknowns().size()).mapToDouble(block -> {
            Element element = form.elements().at(block, Complex.ZERO);
            IntegrationPoint middle = element.middle();
            int components = form.unknowns().get(block).length / element.basis().size();
            return Stream.of(sums)
                    .mapToDouble(sum -> Math.abs(ratio(sum, middle, components)))
                    .max()
                    .orElse(0);
        });
    }

    /** -Im over Re of the trace of a constant stiffness. */
    private static double lossOf(Term term) {
        if (term.varies()
                || !term.factor().equals(Factor.STIFFNESS)
                || !term.matrix(Complex.ZERO).hasImaginaryPart()) {
            return 0;
        }
        SparseMatrix matrix = term.matrix(Complex.ZERO);
        Complex trace =
                term.support().stream().mapToObj(row -> matrix.get(row, row)).reduce(Complex.ZERO, Complex::add);
        return -trace.getImaginary() / trace.getReal();
    }

    private static Integrand sumOf(WeakForm form, Factor factor) {
        List<WeakTerm> own = form.terms().stream()
                .filter(term -> term.factor().equals(factor) && !term.varies())
                .toList();
        return (point, out) -> own.forEach(term -> term.integrand().at(point, out));
    }

    /** Im over Re of the trace of an integrand. */
    private static double ratio(Integrand integrand, IntegrationPoint point, int components) {
        double[] trace = new double[2];
        integrand.at(point, new Coefficients() {
            @Override
            public int components() {
                return components;
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                if (row == column && test == trial) {
                    trace[0] += real;
                    trace[1] += imaginary;
                }
            }
        });
        return trace[1] == 0 ? 0 : trace[1] / trace[0];
    }

    /** A view that takes a real combination of the two parts of each coefficient. */
    private static Coefficients part(Coefficients target, double ofReal, double ofImaginary) {
        return new Coefficients() {
            @Override
            public int components() {
                return target.components();
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                target.add(row, test, column, trial, ofReal * real + ofImaginary * imaginary, 0);
            }

            @Override
            public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
                target.addPenalty(
                        new Complex(ofReal * modulus.getReal() + ofImaginary * modulus.getImaginary()), test, trial);
            }
        };
    }

    private static SparseMatrix scaled(SparseMatrix like, double[] entries, double factor) {
        return new SparseMatrix(
                like.pattern(),
                Arrays.stream(entries).map(entry -> factor * entry).toArray(),
                null);
    }
}
