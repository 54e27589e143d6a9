package dev.anechoic.boundaries.internal.lattice;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.SolverException;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The outgoing response of an infinite plane lattice to unit loads on one cell. A Fourier integral along the first axis
 * leaves a chain along the second, whose response follows from its outgoing waves. The integral runs along the real
 * axis, split at the cut-offs where it has square-root singularities, so it holds in every band and for any anisotropy.
 */
public final class LatticeGreen {
    private static final int POINTS = 24;
    private static final int SCAN = 48;
    private static final int DEEPEST = 36;

    /** Between two cut-offs. Singularities at both ends take a quarter of these; rounding noise would take 2³⁶. */
    private static final int MOST_PANELS = 600;
    /** A bound on a panel's last Legendre terms. Gauss's rule then errs by far less, as it is exact to twice the degree. */
    private static final double TAIL = 1e-7;

    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, POINTS);

    private final PlaneCell cell;
    private final int[] reach;
    private final int count;
    private final double scale;
    /** One column for each first offset, holding the blocks of every second offset in turn. */
    private final DenseMatrix table;

    private int panels;

    /** Tabulates the response up to so many cells away along each axis. */
    public LatticeGreen(PlaneCell cell, int firstReach, int secondReach) {
        this.cell = cell;
        reach = new int[] {firstReach, secondReach};
        count = cell.tiling().count();
        Memory.require(
                48L * (2 * secondReach + 1) * count * count * (2 * firstReach + 1 + POINTS),
                "Tabulating the lattice's Green's function");
        table = new DenseMatrix((2 * secondReach + 1) * count * count, 2 * firstReach + 1);
        scale = Math.min(chainResponse(1.1).norm(), chainResponse(2.3).norm());
        List<Double> ends = new ArrayList<>(List.of(-Math.PI));
        for (int i = 0; i < SCAN; i++) {
            double from = Math.PI * (2.0 * i / SCAN - 1);
            double to = Math.PI * (2.0 * (i + 1) / SCAN - 1);
            findCutOffs(from, travelling(from), to, travelling(to), ends);
        }
        ends.add(Math.PI);
        for (int i = 1; i < ends.size(); i++) {
            panels = 0;
            integrate(ends.get(i - 1), ends.get(i), 0, 1, 0);
        }
    }

    /** The value of one class in the cell at (m, n), under a unit load on another class of the cell at the origin. */
    public Complex at(int m, int n, int response, int load) {
        return table.get(((n + reach[1]) * count + load) * count + response, m + reach[0]);
    }

    private long travelling(double angle) {
        return cell.chain(1, new Complex(0, angle).exp()).roots().values().stream()
                .filter(Period::travels)
                .count();
    }

    private void findCutOffs(double from, long before, double to, long after, List<Double> found) {
        double middle = (from + to) / 2;
        if (before != after && to - from > 1e-13) {
            long between = travelling(middle);
            findCutOffs(from, before, middle, between, found);
            findCutOffs(middle, between, to, after, found);
        } else if (before != after && middle - found.get(found.size() - 1) > 1e-9 && Math.PI - middle > 1e-9) {
            found.add(middle);
        }
    }

    /** Adds part of the integral between two cut-offs, in the variable t of θ = from + (to - from) sin²(πt / 2). */
    private void integrate(double from, double to, double start, double end, int depth) {
        if (++panels > MOST_PANELS) {
            throw new SolverException(
                    "The Green's function of the repeating mesh is lost in rounding, as it is when a wave spans tens of thousands of cells. Use a higher frequency, or as an exterior 'aml' or 'hardy'.");
        }
        DenseMatrix responses = new DenseMatrix(table.rows(), POINTS);
        DenseMatrix weights = new DenseMatrix(POINTS, table.columns());
        DenseMatrix tails = new DenseMatrix(POINTS, 2);
        Parallel.forEach(POINTS, q -> {
            double t = start + (end - start) * RULE.point(q)[0];
            double angle = from + (to - from) * Math.pow(Math.sin(Math.PI * t / 2), 2);
            double weight = RULE.weight(q) * (end - start) * (to - from) * Math.sin(Math.PI * t) / 4;
            responses.setBlock(0, q, chainResponse(angle));
            for (int m = -reach[0]; m <= reach[0]; m++) {
                weights.set(q, m + reach[0], new Complex(0, m * angle).exp().multiply(weight));
            }
            RealOrders legendre = Legendre.polynomials(POINTS - 1, 2 * RULE.point(q)[0] - 1);
            tails.set(q, 0, weights.get(q, 0).multiply(legendre.value(POINTS - 1)));
            tails.set(q, 1, weights.get(q, 2 * reach[0]).multiply(legendre.value(POINTS - 2)));
        });
        if (depth < DEEPEST && responses.times(tails).norm() > TAIL * scale) {
            integrate(from, to, start, (start + end) / 2, depth + 1);
            integrate(from, to, (start + end) / 2, end, depth + 1);
        } else {
            table.add(Complex.ONE, responses.times(weights));
        }
    }

    /** The response of every strip to loads on the one at the origin, as one column. */
    private DenseMatrix chainResponse(double angle) {
        int face = cell.faceClasses(1).length;
        int[] order = cell.classesAcross(1);
        DenseMatrix strip = cell.strip(1, new Complex(0, angle).exp());
        Period chain = new Period(strip, face);
        DenseMatrix up = chain.rightward();
        DenseMatrix down = chain.leftward();
        strip.setBlock(
                0,
                0,
                strip.block(0, 0, face, face)
                        .plus(chain.block(1, 1))
                        .plus(chain.block(1, 0).times(down)));
        strip.setBlock(
                face,
                face,
                strip.block(face, face, face, face)
                        .plus(chain.block(0, 0))
                        .plus(chain.block(0, 1).times(up)));
        DenseMatrix loads = new DenseMatrix(strip.rows(), count);
        for (int i = 0; i < count; i++) {
            loads.set(i < face ? i : i + face, order[i], Complex.ONE);
        }
        DenseMatrix loaded = Lu.ofNearlySingular(strip).solve(loads);
        DenseMatrix column = new DenseMatrix(table.rows(), 1);
        DenseMatrix below = loaded.block(0, 0, face, count);
        DenseMatrix above = loaded.block(face, 0, face, count);
        store(column, 0, order, below, loaded.block(2 * face, 0, count - face, count));
        for (int n = 1; n <= reach[1]; n++) {
            DenseMatrix higher = up.times(above);
            DenseMatrix lower = down.times(below);
            store(column, n, order, above, chain.inner(above, higher));
            store(column, -n, order, lower, chain.inner(lower, below));
            above = higher;
            below = lower;
        }
        return column;
    }

    private void store(DenseMatrix column, int n, int[] order, DenseMatrix face, DenseMatrix sides) {
        for (int load = 0; load < count; load++) {
            for (int i = 0; i < count; i++) {
                DenseMatrix part = i < face.rows() ? face : sides;
                int row = i < face.rows() ? i : i - face.rows();
                column.set(
                        ((n + reach[1]) * count + load) * count + order[i],
                        0,
                        part.real(row, load),
                        part.imaginary(row, load));
            }
        }
    }
}
