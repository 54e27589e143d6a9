package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.eigen.Eigenpairs;
import dev.anechoic.solvers.eigen.PolynomialEigenproblem;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.internal.eigen.BlochFactors;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.periodic.internal.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Finds the phases σ at which a cell carries a Bloch wave of a given frequency: a polynomial eigenproblem in γ = exp(iσ). */
final class BlochRoots {
    /** Up to this size of the linearised problem on the faces, all its roots are found at once. */
    private static final int DENSE = 600;
    /** A wave that falls by more than exp(-14) over a cell is lost in the rounding of the others. */
    private static final double FADED = 14;

    /** A wider disc would take in the many roots that crowd round γ = 0. */
    private static final double WIDEST = 0.7;

    private final Tiling tiling;
    private final WavevectorLine heading;
    private final SparseSolver solver;
    /** The cell with the unknowns joined that differ only by the fixed phases. */
    private final Tiling strip;

    private final boolean isJoined;
    private final int[] faces;
    private final int[] inner;
    private final int[] powers;
    /** For each of the faces' unknowns, its class among those of the faces. */
    private final int[] owners;

    private final int reach;
    private final Map<Boolean, Folding> foldings = new HashMap<>();

    BlochRoots(Tiling tiling, WavevectorLine heading, SparseSolver solver) {
        this.tiling = tiling;
        this.heading = heading;
        this.solver = solver.forManySolves().sharingOrderings();
        Map<List<Integer>, Integer> joined = new LinkedHashMap<>();
        strip = new Tiling(
                IntStream.range(0, tiling.size())
                        .map(i -> joined.computeIfAbsent(
                                List.of(tiling.classOf(i), heading.power(tiling.shift(i))), unused -> joined.size()))
                        .toArray(),
                IntStream.range(0, tiling.size()).mapToObj(tiling::shift).toArray(int[][]::new));
        isJoined =
                strip.count() < tiling.size() || Arrays.stream(heading.offset()).anyMatch(phase -> phase != 0);
        List<List<Integer>> keys = List.copyOf(joined.keySet());
        Tiling along = new Tiling(keys.stream().mapToInt(key -> key.get(0)).toArray(), new int[keys.size()][0]);
        faces = along.shared();
        inner = along.inner();
        powers = Arrays.stream(faces).map(i -> keys.get(i).get(1)).toArray();
        owners = IntStream.range(0, faces.length)
                .map(along.select(faces)::classOf)
                .toArray();
        reach = Arrays.stream(powers).max().orElse(0)
                - Arrays.stream(powers).min().orElse(0);
    }

    /**
     * The roots in both directions.
     *
     * @param arc the largest phase that a travelling wave may be expected to have
     */
    List<Root> of(SparseMatrix stiffness, double arc, int count) {
        return reach * faces.length <= DENSE ? onFaces(stiffness) : walk(stiffness, arc, count);
    }

    /** Condenses the cell on its faces, exactly, and finds every root. */
    private List<Root> onFaces(SparseMatrix stiffness) {
        SparseMatrix joined = isJoined ? folding(stiffness, true).at(stiffness, heading.fixedFactors()) : stiffness;
        Schur.Condensed<DenseMatrix> reduced;
        try (Schur interior = new Schur(joined, inner, solver)) {
            reduced = interior.onto(faces);
        }
        DenseMatrix condensed = reduced.complement();
        int size = Arrays.stream(owners).max().orElseThrow() + 1;
        List<DenseMatrix> coefficients = Stream.generate(() -> new DenseMatrix(size, size))
                .limit(2L * reach + 1)
                .toList();
        for (int j = 0; j < faces.length; j++) {
            for (int i = 0; i < faces.length; i++) {
                coefficients
                        .get(reach + powers[j] - powers[i])
                        .add(owners[i], owners[j], condensed.real(i, j), condensed.imaginary(i, j));
            }
        }
        BlochFactors problem = new BlochFactors(coefficients);
        Eigensystem pairs = problem.solve().finite();

        return roots(
                pairs.values(),
                root -> problem.residual(
                        pairs.values().get(root), pairs.vectors().column(root)),
                root -> {
                    Complex factor = pairs.values().get(root);
                    DenseMatrix onFaces = DenseMatrix.of(
                            faces.length,
                            1,
                            (i, j) -> pairs.vectors()
                                    .get(owners[i], root)
                                    .multiply(Tiling.phase(new int[] {powers[i]}, factor)));
                    return strip.unfold(
                            onFaces.spread(faces, strip.count())
                                    .plus(reduced.response().times(onFaces).spread(inner, strip.count())),
                            heading.fixedFactors());
                });
    }

    /** Walks along the unit circle both ways, in discs that each hold a few roots. */
    private List<Root> walk(SparseMatrix stiffness, double arc, int count) {
        Folding folding = folding(stiffness, false);
        int degree = folding.offsets().stream()
                .mapToInt(offset -> Math.abs(heading.power(offset)))
                .max()
                .orElseThrow();
        PolynomialEigenproblem problem = PolynomialEigenproblem.of(IntStream.rangeClosed(-degree, degree)
                .mapToObj(power -> folding.weighted(
                        stiffness,
                        offset -> heading.power(offset) == power
                                ? Tiling.phase(offset, heading.fixedFactors())
                                : Complex.ZERO))
                .toList());
        Disc middle = disc(problem, 0.007 * arc, 0.01 * arc, 2 * count + 8, 0.05 * arc);
        List<Root> found = new ArrayList<>(middle.between(middle.edge(-1), middle.edge(1)));
        for (int sense : new int[] {1, -1}) {
            for (Disc last = middle; sense * last.edge(sense) < extent(found, arc); ) {
                double start = last.edge(sense);
                last = disc(problem, start + 0.6 * sense * last.radius, 0.01 * arc, 8, 0.75 * last.radius);
                found.addAll(last.between(Math.min(start, last.edge(sense)), Math.max(start, last.edge(sense))));
            }
        }
        return found;
    }

    /** The waves of thin walls are far slower than bulk waves, so the walk goes well past the slowest one found. */
    private static double extent(List<Root> found, double arc) {
        return Math.min(
                Math.PI,
                found.stream()
                        .map(Root::phase)
                        .filter(phase -> Math.abs(phase.getImaginary()) < 0.5 * Math.abs(phase.getReal()))
                        .mapToDouble(phase -> 2.5 * Math.abs(phase.getReal()))
                        .reduce(arc, Math::max));
    }

    /** At least so many roots about a phase, and all those within a radius of it. The shift keeps a little off the circle. */
    private Disc disc(PolynomialEigenproblem problem, double angle, double off, int count, double radius) {
        Complex shift = new Complex(off, angle).exp();
        for (int asked = count; ; asked *= 2) {
            Eigenpairs pairs = problem.near(shift, 1, asked, solver);
            double reached = pairs.size() == 0
                    ? 0
                    : pairs.values().get(pairs.size() - 1).subtract(shift).norm();
            if (reached >= radius || asked > 100) {
                return new Disc(
                        angle,
                        Math.min(WIDEST, Math.max(reached, radius)),
                        roots(
                                pairs.values(),
                                pairs.residuals()::get,
                                root -> tiling.unfold(
                                        pairs.vectors().column(root),
                                        heading.factors(phaseOf(pairs.values().get(root))))));
            }
        }
    }

    /** The roots about one shift. It answers for those within four fifths of its radius along the circle. */
    private record Disc(double angle, double radius, List<Root> roots) {
        double edge(int sense) {
            return angle + 0.8 * sense * radius;
        }

        List<Root> between(double from, double to) {
            return roots.stream()
                    .filter(root -> root.phase.getReal() > from && root.phase.getReal() <= to)
                    .toList();
        }
    }

    private static List<Root> roots(
            List<Complex> factors, IntToDoubleFunction residuals, IntFunction<DenseMatrix> values) {
        return IntStream.range(0, factors.size())
                .mapToObj(
                        i -> new Root(phaseOf(factors.get(i)), () -> residuals.applyAsDouble(i), () -> values.apply(i)))
                .filter(root -> Math.abs(root.phase.getImaginary()) < FADED)
                .toList();
    }

    /** σ, with the edge of the zone at +π. The faster a wave fades, the more its phase is blurred by rounding. */
    private static Complex phaseOf(Complex factor) {
        Complex phase = factor.log().multiplyMinusI();
        return phase.getReal() < 1e-7 + 1e-4 * Math.abs(phase.getImaginary()) - Math.PI
                ? phase.add(2 * Math.PI)
                : phase;
    }

    private synchronized Folding folding(SparseMatrix stiffness, boolean ofStrip) {
        Folding known = foldings.get(ofStrip);
        if (known == null || !known.fits(stiffness)) {
            known = new Folding(stiffness, ofStrip ? strip : tiling);
            foldings.put(ofStrip, known);
        }
        return known;
    }

    /** A phase with suppliers of its residual and of its wave on the cell's unknowns. */
    record Root(Complex phase, DoubleSupplier residual, Supplier<DenseMatrix> values) {}
}
