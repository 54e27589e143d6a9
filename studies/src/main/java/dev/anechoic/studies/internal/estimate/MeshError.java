package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The error of the elements, in two parts. The local part is the degree that each cell lacks: it is extrapolated from
 * the two highest that it has, or read from the jumps of the gradient, which see singularities. The part that travels,
 * dispersion above all, comes from the cells being too stiff by that missing degree; it is the response to
 * {@link #forces}.
 */
final class MeshError {
    private static final int MOST_MATERIALS = 32;

    private final Solution solution;
    private final DenseMatrix forces;

    /** The root mean square of the local error of the value, and of the gradient, in each cell. */
    private final double[] valueErrors;

    private final double[] gradientErrors;
    private final Map<Field, double[]> squares = new LinkedHashMap<>();
    private final Map<Field, DenseMatrix> weights = new HashMap<>();
    private final IntToDoubleFunction left;

    /**
     * @param loads the forces that drive the solution, on all the unknowns
     * @param left the share of each cell's singular error that the outputs do not make up for
     */
    MeshError(Solution solution, DenseMatrix loads, IntToDoubleFunction left) {
        this.left = left;
        this.solution = solution;
        Problem problem = solution.problem();
        forces = new DenseMatrix(problem.unknowns().count(), 1);
        valueErrors = new double[problem.space().mesh().cellCount()];
        gradientErrors = new double[valueErrors.length];
        for (Region region : problem.layout().regions()) {
            if (region.physics() instanceof Continuum medium) {
                measure(region, medium, loads);
            }
        }
    }

    DenseMatrix forces() {
        return forces;
    }

    double valueError(int cell) {
        return valueErrors[cell];
    }

    double gradientError(int cell) {
        return gradientErrors[cell];
    }

    /** The relative L² size of the local error, in the field where it is worst. */
    double localNorm() {
        return squares.values().stream()
                .filter(sums -> sums[1] > 0)
                .mapToDouble(sums -> Math.sqrt(sums[0] / sums[1]))
                .max()
                .orElse(0);
    }

    /** The relative L² size of a change of the unknowns, in the field where it is largest. */
    double normOf(DenseMatrix change) {
        double worst = 0;
        for (Map.Entry<Field, double[]> entry : squares.entrySet()) {
            DenseMatrix lumped = Objects.requireNonNull(weights.get(entry.getKey()));
            double sum = 0;
            for (int row = 0; row < lumped.rows(); row++) {
                sum += lumped.real(row, 0)
                        * change.get(row, 0).norm()
                        * change.get(row, 0).norm();
            }
            worst = entry.getValue()[1] > 0 ? Math.max(worst, Math.sqrt(sum / entry.getValue()[1])) : worst;
        }
        return worst;
    }

    private void measure(Region region, Continuum medium, DenseMatrix loads) {
        Problem problem = solution.problem();
        Field field = medium.field(problem.space().ambient());
        DenseMatrix values = solution.loadCase().illuminates(region) ? solution.values() : solution.totalValues();
        List<Element> elements = region.elements();
        CellProbe[] probes = new CellProbe[elements.size()];
        Parallel.forEach(
                probes.length,
                i -> probes[i] = new CellProbe(
                        elements.get(i),
                        problem.unknowns().of(field, elements.get(i).nodes()),
                        values));
        int[] cells = region.cells();
        List<WeakTerm> terms = medium.terms(problem.space().ambient());
        List<Complex> stiffnesses = elements.stream()
                .map(element -> stiffness(terms, field.components(), element, 1))
                .toList();
        double[] errors = new double[cells.length];
        for (List<Integer> part :
                materials(stiffnesses, i -> stiffness(terms, field.components(), elements.get(i), 3))) {
            double[] found = new Smoothness(
                            problem.space().mesh(),
                            part.stream().mapToInt(i -> cells[i]).toArray(),
                            part.stream().map(i -> probes[i]).toArray(CellProbe[]::new))
                    .gradientErrors();
            IntStream.range(0, found.length).forEach(i -> errors[part.get(i)] = found[i]);
        }
        double[] ratios = IntStream.range(0, cells.length)
                .mapToDouble(i -> Math.min(1, errors[i] / Math.sqrt(probes[i].topSquare() + Double.MIN_NORMAL)))
                .toArray();
        double typical = Arrays.stream(ratios).sorted().toArray()[ratios.length / 2];
        double usual = Arrays.stream(errors).sorted().toArray()[errors.length / 2];
        for (int i = 0; i < cells.length; i++) {
            if (errors[i] > usual) {
                double share = Math.max(usual / errors[i], left.applyAsDouble(cells[i]));
                ratios[i] *= share;
                errors[i] *= share;
            }
        }
        double[] sums = squares.computeIfAbsent(field, unused -> new double[2]);
        DenseMatrix lumped = weights.computeIfAbsent(field, unused -> new DenseMatrix(forces.rows(), 1));
        for (int i = 0; i < cells.length; i++) {
            CellProbe probe = probes[i];
            gradientErrors[cells[i]] = errors[i];
            valueErrors[cells[i]] = errors[i] * probe.size() / (2.0 * (probe.order() + 1));
            sums[0] += probe.volume() * Math.pow(valueErrors[cells[i]], 2);
            double share = probe.volume() * field.components() / probe.rows().length;
            boolean loaded = false;
            for (int row : probe.rows()) {
                lumped.add(row, 0, share, 0);
                sums[1] += share
                        * (values.real(row, 0) * values.real(row, 0)
                                + values.imaginary(row, 0) * values.imaginary(row, 0));
                loaded |= loads.real(row, 0) != 0 || loads.imaginary(row, 0) != 0;
            }
            // What reaches an observer is this field's error times that of the observer's own field. A corner makes
            // both singular, but a concentrated load only this one.
            double observed =
                    loaded && solution.loadCase().waves().isEmpty() ? Math.min(typical, ratios[i]) : ratios[i];
            probe.addTopForces(stiffnesses.get(i).multiply(ratios[i] * observed), forces);
        }
    }

    /**
     * A region's cells in groups within which the gradient is continuous. It truly jumps where the stiffness does, so a
     * stiffness that takes a few values, and is constant in each cell, marks separate materials.
     */
    private static Collection<List<Integer>> materials(List<Complex> atCentres, IntFunction<Complex> offCentre) {
        List<Integer> all = IntStream.range(0, atCentres.size()).boxed().toList();
        Map<Float, List<Integer>> byValue = all.stream()
                .collect(Collectors.groupingBy(i -> (float) atCentres.get(i).norm()));
        boolean stepped = byValue.size() > 1
                && byValue.size() <= MOST_MATERIALS
                && all.stream()
                        .allMatch(i ->
                                offCentre.apply(i).subtract(atCentres.get(i)).norm()
                                        <= 1e-9 * atCentres.get(i).norm());
        return stepped ? byValue.values() : List.of(all);
    }

    /** The mean of the form's coefficients of each derivative with itself, at the first point of a Gauss rule. */
    private Complex stiffness(List<WeakTerm> terms, int components, Element element, int rule) {
        double[] sum = new double[2];
        Coefficients trace = new Coefficients() {
            @Override
            public int components() {
                return components;
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                if (row == column
                        && test == trial
                        && test != Derivative.VALUE
                        && test.ordinal() <= element.shape().dimension()) {
                    sum[0] += real;
                    sum[1] += imaginary;
                }
            }

            /** A constraint is met, so its modulus puts no force on the error. */
            @Override
            public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {}
        };
        WeakTerm.sum(terms, solution.omega())
                .at(
                        new IntegrationPoint(element, Gauss.rule(element.shape(), rule), solution.omega()).moveTo(0),
                        trace);
        return new Complex(sum[0], sum[1]).divide(components * element.shape().dimension());
    }
}
