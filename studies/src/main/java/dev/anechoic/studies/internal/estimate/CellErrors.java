package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hipparchus.complex.Complex;

/** Integrals over the cells of solutions that live on the same cells in different spaces. */
public final class CellErrors {
    private CellErrors() {}

    /** The L² sums of each field, of the answers in the order of {@link ErrorSums}. */
    static Collection<ErrorSums> ofFields(List<Solution> answers, boolean apart) {
        Layout layout = answers.get(ErrorSums.RICHEST).problem().layout();
        Map<Field, ErrorSums> sums = new LinkedHashMap<>();
        double[] atPoint = new double[answers.size()];
        for (int r = 0; r < layout.regions().size(); r++) {
            Region region = layout.regions().get(r);
            int[] cells = region.cells();
            // A shell's rotations follow from its motion, and may be all but zero.
            Field field = region.physics().fields(layout.space().ambient()).get(0);
            ErrorSums sum = sums.computeIfAbsent(field, unused -> new ErrorSums(apart));
            for (int i = 0; i < region.elements().size(); i++) {
                Element element = region.elements().get(i);
                double[] weights = element.weights();
                double[][] samples = new double[answers.size()][];
                for (int a = 0; a < samples.length; a++) {
                    Solution answer = answers.get(a);
                    Region own = answer.problem().layout().regions().get(r);
                    DenseMatrix values =
                            answer.loadCase().illuminates(own, cells[i]) ? answer.values() : answer.totalValues();
                    samples[a] = answers.indexOf(answer) < a
                            ? samples[answers.indexOf(answer)]
                            : sample(
                                    answer.problem(),
                                    values,
                                    field,
                                    own.elements().get(i),
                                    element.rule(),
                                    1);
                }
                for (int at = 0; at < samples[0].length; at++) {
                    for (int a = 0; a < samples.length; a++) {
                        atPoint[a] = samples[a][at];
                    }
                    sum.add(weights[at / 2 % weights.length], atPoint);
                }
            }
        }
        return sums.values();
    }

    /**
     * For each cell, the squared gradient of the part of a richer solution that a poorer space cannot hold, as a share
     * of that of the whole field. Unlike the error itself, which waves carry everywhere, it shows where the error is made.
     * None, if the spaces are not nodal.
     */
    public static Optional<double[]> surplus(Solution richer, Problem poorer) {
        Problem problem = richer.problem();
        if (!NodalTransfer.serves(poorer)) {
            return Optional.empty();
        }
        Transfers transfers = problem.layout()
                .remember(
                        Transfers.class,
                        () -> new Transfers(new NodalTransfer(poorer, problem), new NodalTransfer(problem, poorer)));
        DenseMatrix held = transfers.up.times(transfers.down.times(richer.values()));
        DenseMatrix surplus = richer.values().minus(held);
        double[] shares = new double[problem.space().mesh().cellCount()];
        Map<Field, List<Region>> byField = problem.layout().regions().stream()
                .collect(Collectors.groupingBy(region ->
                        region.physics().fields(problem.space().ambient()).get(0)));
        byField.forEach((field, regions) -> {
            int[] cells = regions.stream()
                    .flatMapToInt(region -> Arrays.stream(region.cells()))
                    .toArray();
            List<Element> elements = Region.elementsOf(regions);
            List<double[]> squares = Parallel.map(
                    cells.length, i -> squaredGradients(problem, field, elements.get(i), surplus, richer.values()));
            double whole = squares.stream().mapToDouble(pair -> pair[1]).sum();
            for (int i = 0; i < cells.length && whole > 0; i++) {
                shares[cells[i]] = squares.get(i)[0] / whole;
            }
        });
        return Optional.of(shares);
    }

    private static double[] squaredGradients(Problem problem, Field field, Element element, DenseMatrix... vectors) {
        QuadratureRule rule = Gauss.rule(element.shape(), element.basis().order());
        int dimension = element.shape().dimension();
        List<double[]> samples = Arrays.stream(vectors)
                .map(vector -> sample(problem, vector, field, element, rule, dimension + 1))
                .toList();
        IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
        double[] sums = new double[vectors.length];
        for (int q = 0; q < rule.size(); q++) {
            double weight = point.moveTo(q).weightReal();
            for (int v = 0; v < sums.length; v++) {
                for (int part = 0; part < 2 * field.components(); part++) {
                    for (int axis = 0; axis < element.ambient().dimension(); axis++) {
                        double slope = 0;
                        for (int d = 0; d < dimension; d++) {
                            int at = (part / 2 * (dimension + 1) + d + 1) * rule.size() + q;
                            slope += samples.get(v)[2 * at + part % 2] * point.inverseReal(d, axis);
                        }
                        sums[v] += weight * slope * slope;
                    }
                }
            }
        }
        return sums;
    }

    /** A field at the points of a rule, by component, channel and point, with real and imaginary parts in turn. */
    private static double[] sample(
            Problem problem, DenseMatrix values, Field field, Element element, QuadratureRule rule, int channels) {
        Tabulation table = element.basis().full().tabulate(rule);
        double[] own = element.basis()
                .expand(values.selectRows(problem.unknowns().of(field, element.nodes()))
                        .data());
        double[] functions = table.data();
        int rows = channels * rule.size();
        double[] samples = new double[2 * field.components() * rows];
        for (int at = 0; at < samples.length / 2; at++) {
            int from = at % rows * table.size();
            int first = 2 * (at / rows) * table.size();
            double re = 0;
            double im = 0;
            for (int a = 0; a < table.size(); a++) {
                re += functions[from + a] * own[first + 2 * a];
                im += functions[from + a] * own[first + 2 * a + 1];
            }
            samples[2 * at] = re;
            samples[2 * at + 1] = im;
        }
        return samples;
    }

    private record Transfers(NodalTransfer up, NodalTransfer down) {}
}
