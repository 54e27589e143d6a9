package dev.anechoic.studies.time.internal;

import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Makes subdomains move together by forces that equalise their velocities at every fine step (the dual coupling of Gravouil and Combescure, as Li, Brun, Djeran-Maigre
 * and Kuznetsov use it). A coarse subdomain takes part with its free velocity, interpolated over its step, and is corrected by the last forces alone.
 */
final class DualInterface implements SubdomainCoupling {
    private final Subdomain[] parts;
    /** For each subdomain: its shared unknowns, the forces on them, and its free velocities there a coarse step ago. */
    private final int[][] rows;

    private final double[][] amounts;
    private final double[][] earlier;
    /** Each link is a subdomain and a place among its rows, and then another such pair. */
    private final int[][] links;

    private final double[] multipliers;
    private final SparseMatrix flexibility;
    private final @Nullable Factorisation factors;

    /** The subdomains have been started. */
    DualInterface(List<Subdomain> subdomains, Reduction reduction, SparseSolver solver) {
        parts = subdomains.toArray(Subdomain[]::new);
        rows = subdomains.stream()
                .map(part -> Arrays.stream(part.own)
                        .filter(row -> parts.length > 1
                                && !reduction.isFixed(row)
                                && subdomains.stream()
                                                .filter(other -> other.share.unknowns.get(row))
                                                .count()
                                        > 1)
                        .toArray())
                .toArray(int[][]::new);
        amounts = Arrays.stream(rows).map(own -> new double[own.length]).toArray(double[][]::new);
        earlier = IntStream.range(0, parts.length)
                .mapToObj(s -> Arrays.stream(rows[s])
                        .mapToDouble(row -> parts[s].velocity[row])
                        .toArray())
                .toArray(double[][]::new);
        List<int[]> found = new ArrayList<>();
        Map<Integer, int[]> first = new HashMap<>();
        for (int s = 0; s < parts.length; s++) {
            for (int place = 0; place < rows[s].length; place++) {
                int[] other = first.putIfAbsent(rows[s][place], new int[] {s, place});
                if (other != null) {
                    found.add(new int[] {other[0], other[1], s, place});
                }
            }
        }
        links = found.toArray(int[][]::new);
        multipliers = new double[links.length];
        flexibility = sumFlexibilities();
        factors = flexibility.pattern().entryCount() > links.length
                ? solver.forManySolves().factorise(flexibility)
                : null;
    }

    @Override
    public List<double[]> state() {
        return List.of(earlier);
    }

    @Override
    public void advance(int count, double step, int substeps) {
        for (Subdomain part : parts) {
            if (!part.share.fine) {
                part.advance(count * step);
            }
        }
        for (int j = 1; j <= substeps; j++) {
            for (Subdomain part : parts) {
                if (part.share.fine) {
                    part.advance((count - 1 + (double) j / substeps) * step);
                }
            }
            join((double) j / substeps);
        }
    }

    /** Corrects the fine subdomains at a share of the coarse step, and at its end the coarse ones too. */
    private void join(double share) {
        if (links.length == 0) {
            return;
        }
        for (int k = 0; k < links.length; k++) {
            multipliers[k] =
                    freeVelocity(links[k][2], links[k][3], share) - freeVelocity(links[k][0], links[k][1], share);
        }
        if (factors != null) {
            DenseMatrix solved = factors.solve(DenseMatrix.of(links.length, 1, (k, j) -> new Complex(multipliers[k])));
            Arrays.setAll(multipliers, k -> solved.real(k, 0));
        }
        for (double[] own : amounts) {
            Arrays.fill(own, 0);
        }
        for (int k = 0; k < links.length; k++) {
            double force = factors != null
                    ? multipliers[k]
                    : multipliers[k] / flexibility.real()[k];
            amounts[links[k][0]][links[k][1]] += force;
            amounts[links[k][2]][links[k][3]] -= force;
        }
        for (int s = 0; s < parts.length; s++) {
            for (int place = 0; share == 1 && place < rows[s].length; place++) {
                earlier[s][place] = parts[s].velocity[rows[s][place]];
            }
            if (share == 1 || parts[s].share.fine) {
                parts[s].push(rows[s], amounts[s]);
            }
        }
    }

    @Override
    public void close() {
        if (factors != null) {
            factors.close();
        }
    }

    private double freeVelocity(int s, int place, double share) {
        double now = parts[s].velocity[rows[s][place]];
        return parts[s].share.fine ? now : (1 - share) * earlier[s][place] + share * now;
    }

    /** H = Σ L F Lᵀ, where L picks a subdomain's end of each link with its sign. */
    private SparseMatrix sumFlexibilities() {
        SparseBuilder sum = SparseMatrix.builder(
                links.length,
                Arrays.stream(parts)
                        .flatMap(part -> Arrays.stream(part.pieces))
                        .allMatch(piece -> piece.matrix().isSymmetric()));
        for (int s = 0; s < parts.length; s++) {
            List<List<int[]>> ends = Stream.<List<int[]>>generate(ArrayList::new)
                    .limit(rows[s].length)
                    .toList();
            for (int k = 0; k < 2 * links.length; k++) {
                if (links[k / 2][2 * (k % 2)] == s) {
                    ends.get(links[k / 2][2 * (k % 2) + 1]).add(new int[] {k / 2, 1 - 2 * (k % 2)});
                }
            }
            parts[s].flexibility(
                    rows[s],
                    (i, j, value, unused) -> ends.get(i)
                            .forEach(left -> ends.get(j)
                                    .forEach(right -> sum.add(left[0], right[0], left[1] * right[1] * value, 0))));
        }
        return sum.build();
    }
}
