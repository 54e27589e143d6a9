package dev.anechoic.studies.trefftz;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.internal.eigen.BlochFactors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.Parallel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The equations of a cloud at one frequency, one for each point. Those of a periodic pair may hold an unknown factor γ. */
final class TrefftzEquations {
    private final Cloud cloud;
    private final Stencils stencils;
    private final int outgoingTerms;
    private final Map<Integer, Link> links = new HashMap<>();
    private final List<Row> rows;

    TrefftzEquations(Stencils stencils, int outgoingTerms, List<Link> periodic) {
        this.stencils = stencils;
        this.outgoingTerms = outgoingTerms;
        cloud = stencils.cloud();
        periodic.forEach(link -> {
            links.put(link.copy, link);
            links.put(link.source, link);
        });
        List<Cloud.Point> open =
                cloud.points().stream().filter(Cloud.Point::open).toList();
        double[] centre = open.stream()
                .map(Cloud.Point::position)
                .reduce(new double[3], (sum, position) -> Vectors.plus(sum, 1.0 / open.size(), position));
        rows = Parallel.map(cloud.points().size(), i -> row(i, centre));
    }

    /** The values at the points without the incident wave, as a column for each case. */
    DenseMatrix solve(List<Sampling.Drive> drives, SparseSolver solver) {
        SparseMatrix matrix = matrix(Complex.ZERO);
        DenseMatrix loads = DenseMatrix.beside(
                rows.size(),
                drives.stream()
                        .map(drive -> matrix.times(drive.incident())
                                .scaleRows(i -> rows.get(i).onScattered ? 0 : -1)
                                .plus(drive.prescribed()))
                        .toList());
        try (Factorisation factors = solver.factorise(matrix)) {
            return factors.solve(loads);
        }
    }

    /** Every finite γ. Only the few rows that hold it take part in the eigenproblem. */
    List<Complex> factors(SparseSolver solver) {
        Complex shift = BlochFactors.SHIFT;
        int[] active = IntStream.range(0, rows.size())
                .filter(i -> !rows.get(i).scaled.isEmpty())
                .toArray();
        try (Factorisation factors = solver.factorise(matrix(shift))) {
            DenseMatrix responses =
                    factors.solve(DenseMatrix.identity(active.length).spread(active, rows.size()));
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
        List<Integer> twins = cloud.at(point.site());
        Link link = twins.size() == 2 ? new Link(twins.get(0), twins.get(1), Complex.ONE, false) : links.get(index);
        if (point.fixed()) {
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
                .conductance(stencils.omega())
                .multiply(point.medium().wavenumber(stencils.omega()));
        return new Row(
                outgoingTerms == 0
                        ? sum(stencils.flux(point), admittance.multiplyMinusI(), own)
                        : sum(own, Complex.MINUS_ONE, stencils.outgoing(point, centre, outgoingTerms)),
                Map.of(),
                true);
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
