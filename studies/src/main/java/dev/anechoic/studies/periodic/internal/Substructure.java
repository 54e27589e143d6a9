package dev.anechoic.studies.periodic.internal;

import dev.anechoic.solvers.dense.Svd;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.internal.algebra.BlockLanczos;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.internal.algebra.SparseBlock;
import dev.anechoic.solvers.internal.algebra.TallMatrix;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What every Bloch mode synthesis of one cell shares: the static response Ψ = -K_II⁻¹ K_IA of the interior I to the boundary A, the cell condensed on it, and the modes of both
 * (Krattiger and Hussein, "Generalized Bloch mode synthesis for accelerated calculation of elastic band structures").
 */
public final class Substructure implements AutoCloseable {
    private final UnitCell cell;
    private final int[] inner;
    private final int[] shared;
    private final Schur statics;
    private final SparseBlock innerStiffness;
    private final SparseBlock innerMass;
    private final SparseBlock crossMass;
    private final TallMatrix response;
    private final DenseMatrix stiffness;
    private final DenseMatrix mass;
    private final BlockLanczos interior;
    private final Map<Integer, Interface> interfaces = new HashMap<>();
    private final Map<Integer, Fixed> interiors = new HashMap<>();
    private final Map<Integer, TallMatrix> deflections = new HashMap<>();
    private @Nullable LowestPairs freeModes;

    public Substructure(UnitCell cell, SparseSolver solver) {
        this.cell = cell;
        List<SparseMatrix> matrices = cell.polynomial();
        if (matrices.size() != 3
                || matrices.get(1).pattern().entryCount() > 0
                || !matrices.stream().allMatch(matrix -> matrix.isReal() && matrix.isSymmetric())) {
            throw new InputException(
                            "'bloch_modes' needs a real, symmetric stiffness and mass: no losses, exteriors, quadrature beams or fluid-structure coupling. Use 'reduction: none'.")
                    .under("analysis", "reduction");
        }
        inner = cell.tiling().inner();
        shared = cell.tiling().shared();
        Require.that("reduction", inner.length > 0, "needs a cell with unknowns inside it");
        Memory.require(24L * inner.length * shared.length, "The static response of the cell's interior");
        SparseMatrix elastic = matrices.get(0);
        SparseMatrix inertial = matrices.get(2);
        HermitianEigenproblem held = new HermitianEigenproblem(elastic.select(inner), inertial.select(inner));
        SparseSolver ordered = solver.forManySolves().sharingOrderings();
        statics = new Schur(elastic, inner, ordered);
        innerMass = new SparseBlock(inertial, inner, inner);
        crossMass = new SparseBlock(inertial, inner, shared);
        innerStiffness = new SparseBlock(elastic, inner, inner);
        interior = new BlockLanczos(held, innerStiffness, innerMass, statics.factors(), ordered);
        Schur.Condensed<TallMatrix> condensed = statics.realOnto(shared);
        response = condensed.response();
        stiffness = condensed.complement().hermitianPart();
        mass = inertial.block(shared, shared)
                .plus(new SparseBlock(inertial, shared, inner)
                        .times(response)
                        .toDense()
                        .times(2))
                .plus(response.symmetricProduct(innerMass.times(response)))
                .hermitianPart();
    }

    public int innerCount() {
        return inner.length;
    }

    public int sharedCount() {
        return shared.length;
    }

    /** The model with so many interior and boundary modes, or a few more if the last is repeated. As many boundary modes as unknowns keep the boundary whole. */
    public BlochModeSynthesis synthesise(int interiorModes, int boundaryModes, boolean enhanced) {
        Fixed fixed = interiors.computeIfAbsent(Math.min(interiorModes, inner.length), this::reduceInterior);
        double[] values = fixed.modes.values();
        Require.that("reduction", values.length > 0, "needs a cell with mass inside it");
        double scale = values[values.length / 4];
        Interface boundary = interfaces.computeIfAbsent(
                Math.min(boundaryModes, shared.length), modes -> reduceBoundary(modes, scale));
        TallMatrix shapes = fixed.modes.shapes();
        int count = values.length;
        int size = count + boundary.basis.columns();
        DenseMatrix coupling = fixed.coupling.times(boundary.basis);
        DenseMatrix reducedStiffness = inCorner(boundary.stiffness, size);
        DenseMatrix reducedMass = inCorner(boundary.mass, size);
        for (int i = 0; i < count; i++) {
            reducedStiffness.set(i, i, values[i], 0);
            reducedMass.set(i, i, 1, 0);
        }
        reducedMass.setBlock(0, count, coupling);
        reducedMass.setBlock(count, 0, coupling.transpose());
        List<DenseMatrix> matrices = new ArrayList<>(List.of(reducedStiffness, reducedMass));
        TallMatrix residual = enhanced
                ? residualOf(
                        deflections.computeIfAbsent(
                                Math.min(boundaryModes, shared.length), unused -> deflectionOf(boundary.basis)),
                        shapes)
                : null;
        if (residual != null) {
            Stream.of(innerStiffness, innerMass)
                    .forEach(matrix -> matrices.add(inCorner(residual.symmetricProduct(matrix.times(residual)), size)));
        }
        Tiling tiling = new Tiling(
                IntStream.range(0, size)
                        .map(i -> i < count ? i : count + boundary.tiling.classOf(i - count))
                        .toArray(),
                IntStream.range(0, size)
                        .mapToObj(i ->
                                i < count ? new int[cell.tiling().shift(0).length] : boundary.tiling.shift(i - count))
                        .toArray(int[][]::new));
        return new BlochModeSynthesis(
                tiling, matrices.stream().map(DenseMatrix::hermitianPart).toList(), count, (reduced, omega) -> {
                    DenseMatrix amplitudes = reduced.block(count, 0, size - count, reduced.columns());
                    DenseMatrix onBoundary = boundary.basis.times(amplitudes);
                    DenseMatrix within = shapes.apply(reduced.block(0, 0, count, reduced.columns()))
                            .plus(response.apply(onBoundary));
                    if (residual != null) {
                        within.add(new Complex(omega * omega), residual.apply(amplitudes));
                    }
                    int all = cell.tiling().size();
                    return cell.recovery().apply(within.spread(inner, all).plus(onBoundary.spread(shared, all)), omega);
                });
    }

    @Override
    public void close() {
        statics.close();
    }

    private static DenseMatrix inCorner(DenseMatrix block, int size) {
        DenseMatrix whole = new DenseMatrix(size, size);
        whole.setBlock(size - block.rows(), size - block.rows(), block);
        return whole;
    }

    private Fixed reduceInterior(int count) {
        BlockLanczos.Modes modes = interior.lowest(count);
        return new Fixed(
                modes,
                innerMass
                        .times(modes.shapes())
                        .transposeTimes(response)
                        .plus(new SparseBlock(cell.polynomial().get(2), shared, inner)
                                .times(modes.shapes())
                                .toDense()
                                .transpose()));
    }

    /** K_II⁻¹ M_c, with M_c = (M_IA + M_II Ψ) L. */
    private TallMatrix deflectionOf(DenseMatrix basis) {
        return crossMass
                .addTo(innerMass.times(response.times(basis)), TallMatrix.of(basis))
                .solve(statics.factors());
    }

    /** R: a deflection without the part that some modes carry. That is most of it, so rounding calls for a second pass. */
    private TallMatrix residualOf(TallMatrix deflection, TallMatrix shapes) {
        TallMatrix residual = deflection.copy();
        TallMatrix duals = innerMass.times(shapes);
        for (int pass = 0; pass < 2; pass++) {
            residual.addProduct(shapes, duals.transposeTimes(residual).times(-1));
        }
        return residual;
    }

    /** Cuts the boundary's modes into its sets, and gives all the sets that repeat each other one basis. */
    private Interface reduceBoundary(int count, double scale) {
        Tiling nodal = cell.tiling().select(shared);
        DenseMatrix modes = count >= shared.length ? null : freeModes(count, scale);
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
                columns.add(basis.spread(set, shared.length));
                IntStream.range(first, first + basis.columns()).forEach(classes::add);
                shifts.addAll(Collections.nCopies(basis.columns(), nodal.shift(set[0])));
            }
        }
        DenseMatrix basis = columns.stream().reduce(DenseMatrix::beside).orElseThrow();
        TallMatrix real = TallMatrix.of(basis);
        return new Interface(
                basis,
                new Tiling(classes.stream().mapToInt(Integer::intValue).toArray(), shifts.toArray(int[][]::new)),
                real.transposeTimes(TallMatrix.of(stiffness).times(basis)),
                real.transposeTimes(TallMatrix.of(mass).times(basis)));
    }

    private DenseMatrix freeModes(int count, double scale) {
        if (freeModes == null || freeModes.values().length < Math.min(count + 6, shared.length)) {
            // Some motions of the free boundary may have neither stiffness nor mass, such as a charge that only passes
            // through an electrode.
            DenseMatrix regular = stiffness.copy();
            IntStream.range(0, shared.length)
                    .forEach(i -> regular.add(
                            i,
                            i,
                            1e-12
                                    * cell.polynomial()
                                            .get(0)
                                            .get(shared[i], shared[i])
                                            .getReal(),
                            0));
            freeModes = LowestPairs.of(regular, mass, scale, 4 * count + 6);
        }
        return freeModes
                .vectors()
                .block(
                        0,
                        0,
                        shared.length,
                        BlockLanczos.wholeClusters(
                                Arrays.stream(freeModes.values())
                                        .limit(count + 6L)
                                        .toArray(),
                                count));
    }

    /** The faces, edges and corners: for each kind of class, its unknowns at each shift, in one order. */
    private static Collection<List<int[]>> groups(Tiling tiling) {
        Map<Integer, TreeMap<String, Integer>> members = new TreeMap<>();
        for (int i = 0; i < tiling.size(); i++) {
            TreeMap<String, Integer> own = members.computeIfAbsent(tiling.classOf(i), unused -> new TreeMap<>());
            // The image of a tied side may repeat a corner at the same shift.
            String key = Arrays.toString(tiling.shift(i));
            while (own.putIfAbsent(key, i) != null) {
                key += "'";
            }
        }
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

    /** Modes Φ of the interior, with Φᵀ (M_IA + M_II Ψ). */
    private record Fixed(BlockLanczos.Modes modes, DenseMatrix coupling) {}

    /** A basis L of the boundary, with the condensed matrices on it. */
    private record Interface(DenseMatrix basis, Tiling tiling, DenseMatrix stiffness, DenseMatrix mass) {}
}
