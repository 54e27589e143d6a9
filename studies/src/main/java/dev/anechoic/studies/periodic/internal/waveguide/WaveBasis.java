package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Projects a period on real bases that span some of its waves: one for both faces, and one for what the interior adds to its static response. */
final class WaveBasis {

    private WaveBasis() {}

    /** The weights of a cell's unknowns by their energy at a frequency, none of them zero. */
    static double[] weights(UnitCell cell, double omega) {
        double[] energies = cell.energyWeights(omega);
        double floor = 1e-6 * Arrays.stream(energies).average().orElseThrow();
        return Arrays.stream(energies)
                .map(weight -> weight > 0 ? weight : floor)
                .toArray();
    }

    /** Directions whose singular values are below a share of the largest are dropped. */
    static UnitCell project(UnitCell cell, DenseMatrix waves, double[] weights, double cutOff, SparseSolver solver) {
        Tiling tiling = cell.tiling();
        List<Integer> shared = Arrays.stream(tiling.shared())
                .boxed()
                .sorted(Comparator.comparingInt(tiling::classOf))
                .toList();
        IntFunction<int[]> side = shift -> shared.stream()
                .mapToInt(i -> i)
                .filter(i -> tiling.shift(i)[0] == shift)
                .toArray();
        int[] left = side.apply(0);
        int[] right = side.apply(1);
        int[] inner = tiling.inner();
        DenseMatrix face = span(waves.selectRows(left), left, cell.fluid(), weights, cutOff);
        DenseMatrix basis = face.spread(left, tiling.size()).beside(face.spread(right, tiling.size()));
        if (inner.length > 0) {
            // Without the coupling, each vector stays wholly fluid or wholly solid.
            SparseMatrix stiffness = cell.polynomial()
                    .get(0)
                    .realPart((i, j) -> cell.fluid().get(i) == cell.fluid().get(j));
            try (Schur interior = new Schur(stiffness, inner, solver.forManySolves())) {
                DenseMatrix departure =
                        interior.deflection(stiffness.times(waves)).selectRows(inner);
                basis = interior.relax(basis)
                        .beside(span(departure, inner, cell.fluid(), weights, cutOff)
                                .spread(inner, tiling.size()));
            }
        }
        DenseMatrix whole = basis;
        int width = face.columns();
        BitSet fluid = new BitSet();
        int[] pressures = cell.fluid().stream().toArray();
        IntStream.range(0, whole.columns())
                .filter(j -> whole.column(j).selectRows(pressures).norm() > 0)
                .forEach(fluid::set);
        Tiling reduced = new Tiling(
                IntStream.range(0, whole.columns())
                        .map(j -> j < width ? j : j - width)
                        .toArray(),
                IntStream.range(0, whole.columns())
                        .mapToObj(j -> new int[] {j >= width && j < 2 * width ? 1 : 0})
                        .toArray(int[][]::new));
        return UnitCell.of(
                reduced,
                cell.polynomial().stream()
                        .map(matrix -> matrix.pattern().entryCount() == 0
                                ? SparseMatrix.builder(whole.columns(), false).build()
                                : SparseMatrix.of(whole.transposeTimes(matrix.times(whole))))
                        .toList(),
                fluid,
                (values, omega) -> whole.times(values));
    }

    /** A real basis of the real and imaginary parts, with pressures and displacements apart. */
    private static DenseMatrix span(DenseMatrix waves, int[] rows, BitSet fluid, double[] weights, double cutOff) {
        DenseMatrix weighted = waves.scaleRows(i -> weights[rows[i]]);
        DenseMatrix unit = weighted.scaleColumns(
                j -> new Complex(1 / Math.max(weighted.column(j).norm(), Double.MIN_NORMAL)));
        DenseMatrix parts = DenseMatrix.of(
                rows.length,
                2 * unit.columns(),
                (i, j) -> new Complex(j % 2 == 0 ? unit.real(i, j / 2) : unit.imaginary(i, j / 2)));
        DenseMatrix basis = new DenseMatrix(rows.length, 0);
        for (boolean pressures : List.of(false, true)) {
            int[] own = IntStream.range(0, rows.length)
                    .filter(i -> fluid.get(rows[i]) == pressures)
                    .toArray();
            if (own.length > 0) {
                basis = basis.beside(
                        Svd.of(parts.selectRows(own)).truncated(cutOff).left().spread(own, rows.length));
            }
        }
        return basis.scaleRows(i -> 1 / weights[rows[i]]);
    }
}
