package dev.anechoic.studies.trefftz;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.internal.waves.Parts;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The equations of a cloud at one frequency, one for each point. Those of a periodic pair may hold an unknown factor γ. */
final class Collocation {
    private final Problem problem;
    private final Cloud cloud;
    private final Stencils stencils;
    private final Trefftz settings;
    private final Map<Integer, Link> links = new HashMap<>();
    private final List<Row> rows;

    /** Each link joins two nodes. */
    Collocation(Problem problem, Cloud cloud, Complex omega, Trefftz settings, List<Link> nodeLinks) {
        this.problem = problem;
        this.cloud = cloud;
        this.settings = settings;
        stencils = new Stencils(cloud, omega, settings.degree(), settings.neighbours());
        for (Link link : nodeLinks) {
            if (cloud.at(link.copy).size() == 1 && cloud.at(link.source).size() == 1) {
                Link joined = new Link(
                        cloud.at(link.copy).get(0), cloud.at(link.source).get(0), link.factor, link.scaled);
                links.put(joined.copy, joined);
                links.put(joined.source, joined);
            }
        }
        double[] centre = cloud.points().stream()
                .filter(Cloud.Point::open)
                .map(Cloud.Point::position)
                .reduce(new double[3], (sum, position) -> Vectors.plus(sum, 1, position));
        double[] middle = Vectors.times(
                1.0
                        / Math.max(
                                1,
                                cloud.points().stream()
                                        .filter(Cloud.Point::open)
                                        .count()),
                centre);
        Row[] made = new Row[cloud.points().size()];
        Parallel.forEach(made.length, i -> made[i] = row(i, middle));
        rows = List.of(made);
    }

    /** The field on the model's own unknowns, with the corners filled in. */
    Solution solve(LoadCase loadCase, SparseSolver solver) {
        Complex omega = stencils.omega();
        LoadVector given = new LoadVector(problem.unknowns(), omega);
        loadCase.loads().forEach(load -> load.addTo(given, omega));
        IncidentWave.Values wave = loadCase.incident(omega);
        Set<Physics> lit = problem.layout().regions().stream()
                .filter(loadCase::illuminates)
                .map(Region::physics)
                .collect(Collectors.toSet());
        Function<double[], Complex> incident = position -> {
            double[] sums = new double[8];
            wave.addAt(position, sums);
            return new Complex(sums[0], sums[1]);
        };
        DenseMatrix known = DenseMatrix.of(
                rows.size(),
                1,
                (i, j) -> lit.contains(cloud.points().get(i).medium())
                        ? incident.apply(cloud.points().get(i).position())
                        : Complex.ZERO);
        SparseMatrix matrix = matrix(Complex.ZERO);
        DenseMatrix loads = matrix.times(known).scaleRows(i -> rows.get(i).onScattered ? 0 : -1);
        IntStream.range(0, rows.size())
                .filter(this::isFixed)
                .forEach(i -> loads.add(
                        i,
                        0,
                        given.prescribed().getOrDefault(unknownOf(cloud.points().get(i)), Complex.ZERO)));
        DenseMatrix values;
        try (Factorisation factors = solver.factorise(matrix)) {
            values = factors.solve(loads);
        }
        DenseMatrix free = new DenseMatrix(problem.reduction().freeCount(), 1);
        for (Region region : problem.layout().regions().stream()
                .sorted(Comparator.comparing(loadCase::illuminates))
                .toList()) {
            ScalarMedium medium = (ScalarMedium) region.physics();
            for (int node : region.nodes()) {
                int index = problem.reduction()
                        .freeIndex(problem.unknowns()
                                .at(medium.field(problem.space().ambient()), node, 0));
                Map<Integer, Complex> weights = cloud.at(node).stream()
                        .filter(i -> cloud.points().get(i).medium().equals(medium))
                        .findFirst()
                        .map(i -> Map.of(i, Complex.ONE))
                        .orElseGet(() -> stencils.value(medium, problem.space().nodePosition(node)));
                if (index >= 0) {
                    free.set(
                            index,
                            0,
                            weights.entrySet().stream()
                                    .map(entry -> values.get(entry.getKey(), 0).multiply(entry.getValue()))
                                    .reduce(Complex.ZERO, Complex::add));
                }
            }
        }
        return problem.excite(loadCase, omega).solution(free);
    }

    /** Every finite γ. Only the few rows that hold it take part in the eigenproblem. */
    List<Complex> factors(SparseSolver solver) {
        Complex shift = new Complex(0.87, 0.31);
        int[] active = IntStream.range(0, rows.size())
                .filter(i -> !rows.get(i).scaled.isEmpty())
                .toArray();
        try (Factorisation factors = solver.factorise(matrix(shift))) {
            DenseMatrix responses =
                    factors.solve(Parts.spread(DenseMatrix.identity(active.length), active, rows.size()));
            DenseMatrix small = new DenseMatrix(active.length, active.length);
            for (int i = 0; i < active.length; i++) {
                for (Map.Entry<Integer, Complex> entry :
                        rows.get(active[i]).scaled.entrySet()) {
                    for (int j = 0; j < active.length; j++) {
                        small.add(i, j, responses.get(entry.getKey(), j).multiply(entry.getValue()));
                    }
                }
            }
            return Eigensystem.of(small).values().stream()
                    .filter(value -> value.norm() > 1e-8)
                    .map(value -> shift.subtract(value.reciprocal()))
                    .toList();
        }
    }

    private SparseMatrix matrix(Complex factor) {
        SparseBuilder builder = SparseMatrix.builder(rows.size(), false);
        IntStream.range(0, rows.size()).forEach(i -> {
            rows.get(i).plain.forEach((column, value) -> builder.add(i, column, value));
            rows.get(i).scaled.forEach((column, value) -> builder.add(i, column, value.multiply(factor)));
        });
        return builder.build();
    }

    private Row row(int index, double[] centre) {
        Cloud.Point point = cloud.points().get(index);
        Map<Integer, Complex> own = Map.of(index, Complex.ONE);
        List<Integer> twins = cloud.at(point.node());
        Link link = twins.size() == 2 ? new Link(twins.get(0), twins.get(1), Complex.ONE, false) : links.get(index);
        if (isFixed(index)) {
            return new Row(own, Map.of(), false);
        }
        if (link != null) {
            Map<Integer, Complex> near =
                    index == link.copy ? own : stencils.flux(cloud.points().get(link.copy));
            Map<Integer, Complex> far =
                    index == link.copy ? Map.of(link.source, Complex.MINUS_ONE) : stencils.flux(point);
            return link.scaled
                    ? new Row(near, sum(Map.of(), link.factor, far), false)
                    : new Row(sum(near, link.factor, far), Map.of(), false);
        }
        if (point.normal() == null) {
            return new Row(
                    sum(own, Complex.MINUS_ONE, stencils.value(point.medium(), point.position())), Map.of(), true);
        }
        if (!point.open()) {
            return new Row(stencils.flux(point), Map.of(), false);
        }
        Complex admittance = point.medium()
                .conductance(point.position(), stencils.omega())
                .multiply(point.medium().wavenumber(point.position(), stencils.omega()));
        return new Row(
                settings.outgoingTerms() == 0
                        ? sum(stencils.flux(point), admittance.multiplyMinusI(), own)
                        : sum(own, Complex.MINUS_ONE, stencils.outgoing(point, centre, settings.outgoingTerms())),
                Map.of(),
                true);
    }

    private boolean isFixed(int index) {
        return problem.reduction().isFixed(unknownOf(cloud.points().get(index)));
    }

    private int unknownOf(Cloud.Point point) {
        return problem.unknowns().at(point.medium().field(problem.space().ambient()), point.node(), 0);
    }

    private static Map<Integer, Complex> sum(
            Map<Integer, Complex> first, Complex factor, Map<Integer, Complex> second) {
        Map<Integer, Complex> sum = new HashMap<>(first);
        second.forEach((column, value) -> sum.merge(column, value.multiply(factor), Complex::add));
        return sum;
    }

    /** A copy that is a factor times its source, and if it is scaled, times γ too. */
    record Link(int copy, int source, Complex factor, boolean scaled) {}

    /** An equation (plain + γ scaled)·u = 0, on the total field or on the scattered one. */
    private record Row(Map<Integer, Complex> plain, Map<Integer, Complex> scaled, boolean onScattered) {}
}
