package dev.anechoic.studies.internal.periodic;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.internal.waves.Parts;
import dev.anechoic.solvers.internal.waves.RealColumns;
import dev.anechoic.solvers.internal.waves.SharedOrdering;
import dev.anechoic.solvers.internal.waves.Tiling;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Memory;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What every Bloch mode synthesis of one cell shares: the static response Ψ = -K_II⁻¹ K_IA of the interior I to the
 * boundary A, the cell condensed on it, and the modes of both (Krattiger and Hussein, "Generalized Bloch mode synthesis
 * for accelerated calculation of elastic band structures").
 */
public final class Substructure implements AutoCloseable {
    private final Cell cell;
    private final SparseSolver solver;
    private final int[] inner;
    private final int[] shared;
    private final HermitianEigenproblem interior;
    private final Factorisation factors;
    private final RealColumns response;
    private final DenseMatrix stiffness;
    private final DenseMatrix mass;
    private final Map<Integer, Interface> interfaces = new HashMap<>();
    private @Nullable Eigenpairs fixedModes;
    private @Nullable HermitianEigensystem freeModes;

    public Substructure(Cell cell, SparseSolver solver) {
        this.cell = cell;
        this.solver = new SharedOrdering(solver);
        List<SparseMatrix> matrices = cell.polynomial();
        if (matrices.size() != 3
                || matrices.get(1).pattern().entryCount() > 0
                || !matrices.stream().allMatch(matrix -> matrix.isReal() && matrix.isSymmetric())) {
            throw new InputException(
                            "'bloch_modes' needs a real, symmetric stiffness and mass: no losses, exteriors or fluid-structure coupling. Use 'reduction: none'.")
                    .under("analysis", "reduction");
        }
        inner = cell.tiling().inner();
        shared = cell.tiling().shared();
        Require.that("reduction", inner.length > 0, "needs a cell with unknowns inside it");
        Memory.require(40L * inner.length * shared.length, "The static response of the cell's interior");
        interior =
                new HermitianEigenproblem(Parts.select(matrices.get(0), inner), Parts.select(matrices.get(2), inner));
        factors = this.solver.factorise(interior.stiffness());
        RealColumns unit = RealColumns.of(DenseMatrix.identity(shared.length));
        response =
                unit.map(values -> factors.solve(Parts.blockTimes(matrices.get(0), inner, shared, values.times(-1))));
        stiffness = Parts.block(matrices.get(0), shared, shared)
                .plus(response.map(values -> Parts.blockTimes(matrices.get(0), shared, inner, values))
                        .toDense())
                .hermitianPart();
        DenseMatrix cross = response.map(values -> Parts.blockTimes(matrices.get(2), shared, inner, values))
                .toDense();
        mass = Parts.block(matrices.get(2), shared, shared)
                .plus(cross.times(2))
                .plus(response.transposeTimes(response.map(interior.mass()::times)))
                .hermitianPart();
    }

    public int innerCount() {
        return inner.length;
    }

    public int sharedCount() {
        return shared.length;
    }

    /** The model with so many interior and boundary modes, or a few more if the last is repeated. As many boundary modes as unknowns keep the boundary whole. */
    public Synthesis synthesise(int interiorModes, int boundaryModes, boolean enhanced) {
        Eigenpairs modes = fixedModes(Math.min(interiorModes, inner.length));
        Interface boundary = interfaces.computeIfAbsent(Math.min(boundaryModes, shared.length), this::reduceBoundary);
        int count = modes.size();
        int size = count + boundary.basis.columns();
        DenseMatrix coupling =
                boundary.inertia.map(modes.vectors()::transposeTimes).toDense();
        DenseMatrix reducedStiffness = new DenseMatrix(size, size);
        DenseMatrix reducedMass = DenseMatrix.identity(size);
        IntStream.range(0, count)
                .forEach(i -> reducedStiffness.set(i, i, modes.values().get(i)));
        reducedStiffness.setBlock(count, count, boundary.basis.transposeTimes(stiffness.times(boundary.basis)));
        reducedMass.setBlock(count, count, boundary.basis.transposeTimes(mass.times(boundary.basis)));
        reducedMass.setBlock(0, count, coupling);
        reducedMass.setBlock(count, 0, coupling.transpose());
        // R = K_II⁻¹ M_c less the part that the kept modes already carry.
        RealColumns carried =
                RealColumns.of(coupling.scaleRows(i -> 1 / modes.values().get(i).getReal()));
        RealColumns residual = enhanced
                ? boundary.flexibility
                        .get()
                        .map(values -> values.minus(modes.vectors().times(carried.packed())))
                : null;
        List<DenseMatrix> matrices = new ArrayList<>(List.of(reducedStiffness, reducedMass));
        if (residual != null) {
            for (RealColumns left : List.of(boundary.inertia, residual.map(interior.mass()::times))) {
                DenseMatrix whole = new DenseMatrix(size, size);
                whole.setBlock(count, count, left.transposeTimes(residual));
                matrices.add(whole);
            }
        }
        Tiling tiling = new Tiling(
                IntStream.range(0, size)
                        .map(i -> i < count ? i : count + boundary.tiling.classOf(i - count))
                        .toArray(),
                IntStream.range(0, size)
                        .mapToObj(i ->
                                i < count ? new int[cell.tiling().shift(0).length] : boundary.tiling.shift(i - count))
                        .toArray(int[][]::new));
        return new Synthesis(
                tiling, matrices.stream().map(DenseMatrix::hermitianPart).toList(), count, (values, omega) -> {
                    DenseMatrix amplitudes = values.block(count, 0, size - count, 1);
                    DenseMatrix within = modes.vectors()
                            .times(values.block(0, 0, count, 1))
                            .plus(boundary.response.times(amplitudes));
                    if (residual != null) {
                        within.add(new Complex(omega * omega), residual.times(amplitudes));
                    }
                    int all = cell.tiling().size();
                    return cell.recovery()
                            .apply(
                                    Parts.spread(within, inner, all)
                                            .plus(Parts.spread(boundary.basis.times(amplitudes), shared, all)),
                                    omega);
                });
    }

    @Override
    public void close() {
        factors.close();
    }

    private Eigenpairs fixedModes(int count) {
        if (fixedModes == null || fixedModes.size() < Math.min(count + 3, inner.length)) {
            fixedModes = interior.lowest(Math.min(count + 3, inner.length), solver);
        }
        return fixedModes.select(IntStream.range(
                        0,
                        wholeClusters(
                                fixedModes.values().stream()
                                        .mapToDouble(Complex::getReal)
                                        .toArray(),
                                count))
                .toArray());
    }

    private static int wholeClusters(double[] values, int count) {
        int kept = Math.min(count, values.length);
        while (kept > 0 && kept < values.length && values[kept] - values[kept - 1] < 1e-7 * values[values.length - 1]) {
            kept++;
        }
        return kept;
    }

    /** Cuts the boundary's modes into its sets, and gives all the sets that repeat each other one basis. */
    private Interface reduceBoundary(int count) {
        Tiling nodal = cell.tiling().select(shared);
        DenseMatrix modes = count >= shared.length ? null : freeModes(count);
        List<DenseMatrix> columns = new ArrayList<>();
        List<Integer> classes = new ArrayList<>();
        List<int[]> shifts = new ArrayList<>();
        for (List<int[]> sets : groups(nodal)) {
            DenseMatrix pieces = modes == null
                    ? null
                    : sets.stream()
                            .map(modes::selectRows)
                            .reduce(DenseMatrix::beside)
                            .orElseThrow();
            DenseMatrix basis = pieces == null || pieces.columns() >= pieces.rows()
                    ? DenseMatrix.identity(sets.get(0).length)
                    : Svd.of(pieces).truncated(1e-8).left();
            int first = classes.stream().mapToInt(Integer::intValue).max().orElse(-1) + 1;
            for (int[] set : sets) {
                columns.add(Parts.spread(basis, set, shared.length));
                IntStream.range(first, first + basis.columns()).forEach(classes::add);
                shifts.addAll(Collections.nCopies(basis.columns(), nodal.shift(set[0])));
            }
        }
        DenseMatrix basis = columns.stream().reduce(DenseMatrix::beside).orElseThrow();
        RealColumns moved = RealColumns.of(response.times(basis));
        RealColumns inertia = moved.map(values -> interior.mass()
                .times(values)
                .plus(Parts.blockTimes(
                        cell.polynomial().get(2),
                        inner,
                        shared,
                        RealColumns.of(basis).packed())));
        Map<Boolean, RealColumns> solved = new HashMap<>();
        return new Interface(
                basis,
                new Tiling(classes.stream().mapToInt(Integer::intValue).toArray(), shifts.toArray(int[][]::new)),
                moved,
                inertia,
                () -> solved.computeIfAbsent(true, unused -> inertia.map(factors::solve)));
    }

    private DenseMatrix freeModes(int count) {
        if (freeModes == null || freeModes.values().length < Math.min(count + 6, shared.length)) {
            freeModes = HermitianEigensystem.lowest(stiffness, mass, Math.min(4 * count + 6, shared.length));
        }
        return freeModes
                .vectors()
                .block(
                        0,
                        0,
                        shared.length,
                        wholeClusters(Arrays.copyOf(freeModes.values(), Math.min(count + 6, shared.length)), count));
    }

    /** The faces, edges and corners: for each kind of class, its unknowns at each shift, in one order. */
    private static Collection<List<int[]>> groups(Tiling tiling) {
        Map<Integer, TreeMap<String, Integer>> members = new TreeMap<>();
        IntStream.range(0, tiling.size())
                .forEach(i -> members.computeIfAbsent(tiling.classOf(i), unused -> new TreeMap<>())
                        .put(Arrays.toString(tiling.shift(i)), i));
        return members.values().stream()
                .collect(Collectors.groupingBy(
                        own -> List.copyOf(own.keySet()), LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> group.getKey().stream()
                        .map(shift -> group.getValue().stream()
                                .mapToInt(own -> Objects.requireNonNull(own.get(shift)))
                                .toArray())
                        .toList())
                .toList();
    }

    /** A basis L of the boundary, with Ψ L, M_c = (M_IA + M_II Ψ) L and K_II⁻¹ M_c. */
    private record Interface(
            DenseMatrix basis,
            Tiling tiling,
            RealColumns response,
            RealColumns inertia,
            Supplier<RealColumns> flexibility) {}
}
