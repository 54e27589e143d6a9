package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * Finds the waves that go one way along a closed section: all that travel, and those of least wavenumber. It searches about
 * the positive real axis, so the many waves that fade quickly are never computed.
 */
final class OutgoingWaves {
    /** Surface and bending waves are slower than any bulk wave, so the search goes this far past the slowest found. */
    private static final double BEYOND = 1.4;

    /** The centres of the search in k and in k², over the bulk wave's. They lie off the axis, where waves are. */
    private static final Complex CENTRE = new Complex(0.7, 0.017);

    private static final Complex SQUARED_CENTRE = new Complex(0.95, 0.031);

    /** An entry below this share of the root of its two diagonal ones is rounding. */
    private static final double ROUNDING = 1e-12;

    /** Waves of one wavenumber, to this share, are looked for together. */
    private static final double ALIKE = 1e-5;

    private final WaveguideSection section;
    private final double omega;
    private final double bulk;
    private final int count;
    private final SparseSolver solver;
    private final Reduction reduction;
    private final List<SparseMatrix> matrices;
    private final PolynomialEigenproblem quadratic;

    /** @param bulk the wavenumber of the slowest bulk wave */
    OutgoingWaves(WaveguideSection section, double omega, double bulk, int count, SparseSolver solver) {
        this.section = section;
        this.omega = omega;
        this.bulk = bulk;
        this.count = count;
        this.solver = solver;
        reduction = section.reduction(omega);
        matrices = section.matrices(omega).stream().map(reduction::reduce).toList();
        quadratic = PolynomialEigenproblem.of(matrices);
    }

    /** @param axial the unknowns that change sign in a mirror across the guide */
    List<GuidedWave> find(BitSet axial) {
        BitSet odd = reduction.freeAmong(axial);
        return IntStream.range(0, matrices.size()).allMatch(power -> hasParity(power, odd))
                ? bySquares(odd)
                : directly();
    }

    /** With u = (k / k₀) w on the odd unknowns, the problem is linear in k², and of half the size. */
    private List<GuidedWave> bySquares(BitSet odd) {
        SparseMatrix coupling = matrices.get(1);
        List<SparseMatrix> pencil = List.of(
                SparseMatrix.sum(
                        List.of(Complex.ONE, new Complex(bulk)), List.of(matrices.get(0), rowsOf(coupling, odd::get))),
                SparseMatrix.sum(
                        List.of(Complex.ONE, new Complex(1 / bulk)),
                        List.of(matrices.get(2), rowsOf(coupling, row -> !odd.get(row)))));
        Complex centre = SQUARED_CENTRE.multiply(bulk * bulk);
        Eigenpairs pairs = PolynomialEigenproblem.of(pencil)
                .nearUntil(centre, bulk * bulk, squares -> covers(squares, centre, 2), solver);
        List<Complex> roots = pairs.values().stream().map(Complex::sqrt).toList();
        int[] wanted = wanted(roots, count);
        List<Complex> wavenumbers = Arrays.stream(wanted).mapToObj(roots::get).toList();
        DenseMatrix shapes = DenseMatrix.of(
                pairs.vectors().rows(),
                wanted.length,
                (row, j) -> pairs.vectors()
                        .get(row, wanted[j])
                        .multiply(odd.get(row) ? wavenumbers.get(j).divide(bulk) : Complex.ONE));
        Eigenpairs checked = quadratic.checked(wavenumbers, shapes, bulk);
        return IntStream.range(0, wanted.length)
                .mapToObj(j -> {
                    GuidedWave wave = wave(checked, j);
                    return wave.isOutgoing()
                            ? wave
                            : section.wave(
                                    omega,
                                    wave.wavenumber().negate(),
                                    reduction.expand(shapes.column(j).scaleRows(row -> odd.get(row) ? -1 : 1)),
                                    wave.residual());
                })
                .toList();
    }

    /** A backward wave beyond the search is found from its opposite, which reciprocity promises. */
    private List<GuidedWave> directly() {
        Complex centre = CENTRE.multiply(bulk);
        Eigenpairs pairs = quadratic.nearUntil(centre, bulk, values -> covers(values, centre, 1), solver);
        double reach = reach(pairs.values(), centre);
        List<GuidedWave> outgoing = new ArrayList<>();
        List<Complex> backward = new ArrayList<>();
        for (int j : wanted(pairs.values(), 2 * count + 2)) {
            GuidedWave wave = wave(pairs, j);
            Complex opposite = wave.wavenumber().negate();
            if (wave.isOutgoing()) {
                outgoing.add(wave);
            } else if (wave.travels() && opposite.subtract(centre).norm() > (1 + ALIKE * ALIKE) * reach) {
                backward.add(opposite);
            }
        }
        while (!backward.isEmpty()) {
            Complex k = backward.get(0);
            int before = backward.size();
            backward.removeIf(other -> other.subtract(k).norm() <= ALIKE * k.norm());
            outgoing.addAll(section.near(omega, k.multiply(1 + ALIKE), k.norm(), before - backward.size(), solver));
        }
        return outgoing;
    }

    /** Whether the disc that some values of a power of k fill holds every wave that may travel, and the least ones. */
    private boolean covers(List<Complex> values, Complex centre, int power) {
        double reach = reach(values, centre);
        double slowest = values.stream()
                .map(value -> power == 1 ? value : value.sqrt())
                .filter(GuidedWave::mayTravel)
                .mapToDouble(Complex::norm)
                .reduce(bulk, Math::max);
        long least = values.stream()
                .filter(value -> value.norm() <= reach - centre.norm())
                .count();
        return reach + centre.norm() > Math.pow(BEYOND * slowest, power)
                && least >= (power == 1 ? 2L * count + 2 : count);
    }

    private static double reach(List<Complex> values, Complex centre) {
        return values.stream()
                .mapToDouble(value -> value.subtract(centre).norm())
                .max()
                .orElse(0);
    }

    /** The places of so many of the least wavenumbers, and of all that may travel. */
    private static int[] wanted(List<Complex> wavenumbers, int least) {
        double limit = wavenumbers.stream()
                .mapToDouble(Complex::norm)
                .sorted()
                .limit(least)
                .max()
                .orElse(0);
        return IntStream.range(0, wavenumbers.size())
                .filter(i -> GuidedWave.mayTravel(wavenumbers.get(i))
                        || wavenumbers.get(i).norm() <= (1 + ALIKE) * limit)
                .toArray();
    }

    private GuidedWave wave(Eigenpairs pairs, int j) {
        return section.wave(
                omega,
                pairs.values().get(j),
                reduction.expand(pairs.vectors().column(j)),
                pairs.residuals().get(j));
    }

    /** Whether the matrix of an odd power of k joins only odd unknowns to even ones, and that of an even power never does. */
    private boolean hasParity(int power, BitSet odd) {
        double[] roots = IntStream.range(0, reduction.freeCount())
                .mapToDouble(row -> Math.sqrt(matrices.get(0).get(row, row).norm()
                        + bulk * bulk * matrices.get(2).get(row, row).norm()))
                .toArray();
        double allowed = ROUNDING / Math.pow(bulk, power);
        boolean[] holds = {true};
        matrices.get(power)
                .forEach((row, column, re, im) -> holds[0] &= (odd.get(row) != odd.get(column)) == (power == 1)
                        || Math.abs(re) + Math.abs(im) <= allowed * roots[row] * roots[column]);
        return holds[0];
    }

    private static SparseMatrix rowsOf(SparseMatrix matrix, IntPredicate kept) {
        SparseMatrix general = matrix.toGeneral();
        double[] real = general.real().clone();
        double[] imaginary = general.isReal()
                ? new double[real.length]
                : Objects.requireNonNull(general.imaginary()).clone();
        int[] starts = general.pattern().rowStarts();
        IntStream.range(0, general.size()).filter(kept.negate()).forEach(row -> {
            Arrays.fill(real, starts[row], starts[row + 1], 0);
            Arrays.fill(imaginary, starts[row], starts[row + 1], 0);
        });
        return new SparseMatrix(general.pattern(), real, imaginary);
    }
}
