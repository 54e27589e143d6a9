package dev.anechoic.studies.comparison;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Solves variants of one model, and reads each at the same Gauss points of the physical regions. */
final class Runner {
    private static final int MOST_CELLS = 1500;
    private static final int MOST_CASES = 3;

    private final Model model;
    private final Frequencies frequencies;
    private final List<String> boundaries;
    private final @Nullable ExactSolution exact;
    private final Map<Field, List<Integer>> cells = new LinkedHashMap<>();
    private List<DenseMatrix> exactValues = List.of();

    Runner(Model model, Frequencies frequencies, List<String> boundaries, @Nullable ExactSolution exact) {
        this.model = model;
        this.frequencies = frequencies;
        this.boundaries = boundaries;
        this.exact = exact;
        Layout layout = model.layout(new Log());
        for (Region region : layout.regions()) {
            int[] all = region.cells();
            int stride = 1 + all.length / MOST_CELLS;
            cells.computeIfAbsent(
                            region.physics().fields(layout.space().ambient()).get(0), unused -> new ArrayList<>())
                    .addAll(IntStream.range(0, all.length)
                            .filter(i -> i % stride == 0)
                            .mapToObj(i -> all[i])
                            .toList());
        }
        Require.that(
                "exact",
                exact == null
                        || (cells.size() == 1
                                && cells.keySet().iterator().next().components() == 1),
                "needs a model of one scalar field");
    }

    /** The exact solution at the same points, once anything has been solved. */
    List<DenseMatrix> exactValues() {
        return exactValues;
    }

    Run run(Exterior exterior) {
        Log log = new Log();
        long start = System.nanoTime();
        Problem problem = model.exteriors(boundaries, exterior).assemble(frequencies.band(), log);
        Require.that("sources", !problem.cases().isEmpty(), "must drive the model");
        FrequencySystem system = new FrequencySystem(problem, model.solver());
        List<Solution> solutions = new ArrayList<>();
        for (double frequency : frequencies.values()) {
            try (FrequencySystem.Factorised factors = system.factorise(new Complex(2 * Math.PI * frequency))) {
                factors.solveAll(block -> block.stream()
                        .filter(solution -> problem.cases().indexOf(solution.loadCase()) < MOST_CASES)
                        .forEach(solutions::add));
            }
        }
        double seconds = (System.nanoTime() - start) * 1e-9;
        if (exact != null && exactValues.isEmpty()) {
            ExactSolution known = exact;
            exactValues = read(solutions, solution -> {
                Function<double[], Complex> field = known.of(solution);
                return (point, unknown, component) -> field.apply(point.position());
            });
        }
        List<DenseMatrix> values = read(
                solutions,
                solution -> (point, field, component) -> field.components() > 1
                                || solution.loadCase().waves().isEmpty()
                        ? point.value(field, component)
                        : point.scattered(field).add(solution.loadCase().directAt(point.position(), point.omega())));
        return new Run(
                exterior,
                problem.reduction().freeCount(),
                seconds,
                system.bytes(),
                values,
                log.warnings(),
                problem.validity());
    }

    /** Each value is weighed by the root of its volume, so that a vector's length is an L² norm. */
    private List<DenseMatrix> read(List<Solution> solutions, Function<Solution, Reader> readers) {
        List<DenseMatrix> all = new ArrayList<>();
        cells.forEach((field, sampled) -> all.add(solutions.stream()
                .map(solution -> {
                    Reader reader = readers.apply(solution);
                    List<Complex> values = new ArrayList<>();
                    for (int cell : sampled) {
                        Element element = solution.problem().space().element(cell);

                        QuadratureRule rule =
                                Gauss.rule(element.shape(), element.basis().order() == 2 ? 4 : 3);
                        IntegrationPoint geometry = new IntegrationPoint(element, rule, Complex.ZERO);
                        List<FieldPoint> points = solution.at(cell, element, rule);
                        for (int i = 0; i < rule.size() * field.components(); i++) {
                            int q = i / field.components();
                            values.add(reader.at(points.get(q), field, i % field.components())
                                    .multiply(Math.sqrt(geometry.moveTo(q).weightReal())));
                        }
                    }
                    return DenseMatrix.of(values.size(), 1, (row, column) -> values.get(row));
                })
                .reduce(DenseMatrix::beside)
                .orElseThrow()));
        return all;
    }

    private interface Reader {
        Complex at(FieldPoint point, Field field, int component);
    }
}
