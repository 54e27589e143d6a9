package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.model.TimeStretch;
import dev.anechoic.fem.model.WeakForm;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Turns the cells of weak forms into what an explicit step needs: laws for the terms with derivatives, and lumped diagonals for the rest. It is thread-safe. */
final class ExplicitCellBuilder {
    /** The diagonals: the factors of ∫u dt, u, du/dt and d²u/dt², and then the mass of the model itself. */
    static final int DIAGONALS = 5;

    /** Cells up to this order lock if a penalty is so many times their other stiffness: above a Poisson's ratio of about 0.495. */
    private static final int LOCKING_ORDER = 3;

    private static final double LOCKING_RATIO = 25;

    private final Map<Basis, SampledBasis> stencils = new ConcurrentHashMap<>();
    private final ArrayInterner<double[]> arrays = new ArrayInterner<>(values -> values);
    private final ArrayInterner<PointCoefficients> laws = new ArrayInterner<>(PointCoefficients::new);

    /** The parts with nearly incompressible cells of low order, whose penalty an explicit step cannot project. */
    final Set<Origin> locking = ConcurrentHashMap.newKeySet();

    SampledBasis stencilOf(Element element) {
        return stencils.computeIfAbsent(
                element.basis(),
                basis -> new SampledBasis(basis, element.ambient().axisymmetric()));
    }

    /** Splines of degree 1 would lump, but each span has a basis of its own. */
    boolean lumps(Element element) {
        return element.basis().isShared() && stencilOf(element).lumps;
    }

    Made make(WeakForm form, int block, @Nullable TimeStretch stretching) {
        Element element = form.elements().at(block, Complex.ZERO);
        SampledBasis stencil = stencilOf(element);
        int[] rows = form.unknowns().get(block);
        int dimension = stencil.dimension;
        double[] inverses = new double[stencil.points * dimension * dimension];
        double[] weights = new double[stencil.points];
        PrincipalRates stretch = stretching == null
                ? PrincipalRates.NONE
                : PrincipalRates.of(stretching.gradients(element, stencil.rule), dimension);
        IntegrationPoint point = new IntegrationPoint(element, stencil.rule, Complex.ZERO);
        PointCoefficients[][] own = new PointCoefficients[form.terms().size()][stencil.points];
        Collector collector = new Collector(rows.length / stencil.nodes, dimension, form.origin());
        for (int q = 0; q < stencil.points; q++) {
            weights[q] = point.moveTo(q).weightReal();
            if (point.weightImaginary() != 0) {
                throw Partition.notReal(form.origin());
            }
            for (int i = 0; i < dimension * dimension; i++) {
                inverses[q * dimension * dimension + i] = point.inverseReal(i / dimension, i % dimension);
            }

            for (int t = 0; t < own.length; t++) {
                double[] dense = collector.read(form.terms().get(t).integrand(), point);
                own[t][q] = q > 0 && collector.repeats(t) ? own[t][q - 1] : laws.get(dense);
                collector.keep(t);
            }
        }
        if (collector.stiff && dimension > 1 && element.basis().order() <= LOCKING_ORDER) {
            locking.add(form.origin());
        }
        Made made = new Made(rows, new double[DIAGONALS][rows.length], new ArrayList<>(1));
        double[] place = point.coordinates();
        for (int t = 0; t < own.length; t++) {
            int power = form.terms().get(t).factor().power().orElseThrow();
            ExplicitCell cell = new ExplicitCell(
                    stencil,
                    place,
                    rows,
                    arrays.get(inverses),
                    arrays.get(weights),
                    List.of(own[t]),
                    stretching == null ? stretch.rates() : arrays.get(stretch.rates()),
                    stretch.frames(),
                    power == 1,
                    form.origin().kind() != Origin.Kind.EXTERIOR);
            if (Arrays.stream(own[t]).allMatch(law -> law.lumps)) {
                lump(cell, power, made.diagonals());
            } else if (power == 2) {
                throw form.origin()
                        .refusal(
                                "The inertia of %s cannot be lumped. Give the analysis {integrator: implicit}.",
                                form.origin());
            } else {
                made.cells().add(cell);
            }
        }
        return made;
    }

    /** In a matched layer a term is multiplied by Π (1 + rate / s), which spreads it over the lower powers of s = d/dt. */
    private static void lump(ExplicitCell cell, int power, double[][] diagonals) {
        SampledBasis stencil = cell.stencil();
        double[] shares = stencil.lumps ? null : diagonalShares(stencil);
        for (int q = 0; q < stencil.points; q++) {
            double[] p = cell.rates().length == 0 ? new double[3] : Arrays.copyOfRange(cell.rates(), 3 * q, 3 * q + 3);
            double[] factors = {1, p[0] + p[1] + p[2], p[0] * p[1] + p[1] * p[2] + p[2] * p[0], p[0] * p[1] * p[2]};
            PointCoefficients law = cell.laws().get(q);
            for (int entry = 0; entry < law.values.length; entry++) {
                for (int a : shares != null ? IntStream.range(0, stencil.nodes).toArray() : stencil.functionsAt(q)) {
                    double amount = cell.weights()[q]
                            * law.values[entry]
                            * (shares != null ? shares[a] : stencil.table.get(0, q, a));
                    int row = law.tests[entry] / 4 * stencil.nodes + a;
                    for (int lower = 0; lower <= power + 1; lower++) {
                        diagonals[power + 1 - lower][row] += amount * factors[lower];
                    }
                    diagonals[4][row] += power == 2 && cell.physical() ? amount : 0;
                }
            }
        }
    }

    /** Where the rows' sums are not all positive, the mass is shared as its own diagonal is. */
    private static double[] diagonalShares(SampledBasis stencil) {
        double[] squares = IntStream.range(0, stencil.nodes)
                .mapToDouble(a -> IntStream.range(0, stencil.points)
                        .mapToDouble(q -> stencil.rule.weight(q) * Math.pow(stencil.table.get(0, q, a), 2))
                        .sum())
                .toArray();
        double total = Arrays.stream(squares).sum();
        return Arrays.stream(squares).map(square -> square / total).toArray();
    }

    /** One cell's diagonals at its unknowns, and its other terms. */
    record Made(int[] rows, double[][] diagonals, List<ExplicitCell> cells) {}

    /** Reads an integrand's coefficients into a dense matrix. */
    private static final class Collector implements Coefficients {
        private final int components;
        private final int dimension;
        private final Origin origin;
        private final double[] dense;
        private final List<double[]> kept = new ArrayList<>();
        private boolean stiff;

        Collector(int components, int dimension, Origin origin) {
            this.components = components;
            this.dimension = dimension;
            this.origin = origin;
            dense = new double[16 * components * components];
        }

        double[] read(Integrand integrand, IntegrationPoint point) {
            Arrays.fill(dense, 0);
            integrand.at(point, this);
            return dense;
        }

        boolean repeats(int term) {
            return Arrays.equals(dense, kept.get(term));
        }

        void keep(int term) {
            if (term == kept.size()) {
                kept.add(dense.clone());
            } else {
                System.arraycopy(dense, 0, kept.get(term), 0, dense.length);
            }
        }

        @Override
        public int components() {
            return components;
        }

        @Override
        public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
            if (imaginary != 0) {
                throw Partition.notReal(origin);
            }
            if (test.ordinal() <= dimension && trial.ordinal() <= dimension) {
                dense[(4 * row + test.ordinal()) * 4 * components + 4 * column + trial.ordinal()] += real;
            }
        }

        @Override
        public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
            int direct = Derivative.X.ordinal() * (4 * components + 1);
            stiff |= modulus.norm() > LOCKING_RATIO * Math.abs(dense[direct]);
            Coefficients.super.addPenalty(modulus, test, trial);
        }
    }
}
