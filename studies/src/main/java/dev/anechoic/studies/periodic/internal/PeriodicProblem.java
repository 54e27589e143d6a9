package dev.anechoic.studies.periodic.internal;

import dev.anechoic.elements.internal.periodic.PeriodicBorders;
import dev.anechoic.elements.internal.periodic.PeriodicNodePairs;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.matrix.Tiling;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A problem as one cell of a lattice: which of its unknowns repeat which, those of layers included. */
public final class PeriodicProblem {
    private final Problem problem;
    private final Lattice lattice;
    private final List<Tiling.Link> links = new ArrayList<>();

    private final Reduction reduction;
    private final @Nullable BoundSides sides;

    /** The problem is assembled from {@link #asCell}. */
    public PeriodicProblem(Problem problem, Lattice lattice) {
        this.problem = problem;
        this.lattice = lattice;
        try {
            PeriodicNodePairs partners =
                    new PeriodicNodePairs(problem.layout(), problem.unknowns(), lattice.shortest());
            lattice.vectors().forEach(partners::refuseRounded);
            for (int[] step : lattice.neighbours()) {
                partners.coinciding(lattice.translation(
                                Arrays.stream(step).asDoubleStream().toArray()))
                        .forEach(pair -> links.add(new Tiling.Link(pair[0], pair[1], step)));
            }
            for (int axis = 0; axis < lattice.dimension(); axis++) {
                requireJoined(axis);
            }
        } catch (InputException e) {
            throw e.under("analysis", "lattice");
        }
        List<Tiling.Link> onMesh = List.copyOf(links);
        for (List<int[]> repetition : problem.constraints().repetitions()) {
            Map<Integer, Integer> places = new HashMap<>();
            IntStream.range(0, repetition.get(0).length)
                    .forEach(place -> places.put(repetition.get(0)[place], place));
            for (Tiling.Link link : onMesh) {
                Integer copy = places.get(link.copy());
                Integer source = places.get(link.source());
                if (copy != null && source != null) {
                    repetition.stream()
                            .skip(1)
                            .forEach(layer -> links.add(new Tiling.Link(layer[copy], layer[source], link.shift())));
                }
            }
        }
        PeriodicBorders.of(problem.layout())
                .joints()
                .forEach(joint -> links.add(new Tiling.Link(
                        joint.copy(), joint.source(), lattice.neighbours().get(joint.vector()))));
        Tiling whole = Tiling.of(problem.operator().size(), lattice.dimension(), links);
        reduction = supported(whole);
        sides = Optional.of(BoundSides.unchanged(whole, reduction))
                .filter(this::repeats)
                .or(() -> BoundSides.changed(whole, reduction).filter(this::repeats))
                .orElse(null);
    }

    /** A model whose parts know the cell's borders, and so can cross them. */
    public static Model asCell(Model model, Lattice lattice) {
        return model.add(new PeriodicBorders.Neighbours(lattice.neighbourVectors()));
    }

    public Problem problem() {
        return problem;
    }

    /** The free unknowns of Bloch waves with these factors, by elimination. It serves any constraints. */
    public Reduction reduction(Complex[] factors) {
        Constraints constraints = problem.constraints();
        links.forEach(link -> constraints.tie(link.copy(), link.source(), Tiling.phase(link.shift(), factors)));
        return constraints.eliminate(problem.operator().size());
    }

    /** The cell, unless its constraints bind its sides in a way that no change of unknowns undoes. */
    public Optional<UnitCell> cell() {
        if (sides == null) {
            return Optional.empty();
        }
        BoundSides bound = sides;
        BitSet fluid = reduction.freeAmong(problem.pressures());
        BiFunction<DenseMatrix, Double, DenseMatrix> recovery =
                (values, omega) -> reduction.expand(bound.expand(values));
        return Optional.of(
                problem.operator().firstNonPolynomial().isPresent()
                        ? new UnitCell(
                                bound.tiling(),
                                omega -> onCell(problem.operator().at(new Complex(omega))),
                                List.of(),
                                fluid,
                                recovery)
                        : UnitCell.of(
                                bound.tiling(),
                                problem.log()
                                        .time(
                                                "assembly",
                                                () -> problem.operator().polynomial().stream()
                                                        .map(this::onCell)
                                                        .toList()),
                                fluid,
                                recovery));
    }

    /** A matrix of all the unknowns, on those of the cell. */
    public SparseMatrix onCell(SparseMatrix matrix) {
        return Objects.requireNonNull(sides).reduce(reduction.reduce(matrix));
    }

    /** The constraints, with each support repeated on the opposite sides. */
    private Reduction supported(Tiling whole) {
        Constraints constraints = problem.constraints();
        if (constraints.varies()) {
            throw new InputException(
                            "A 'bloch' side with a 'direction' serves only harmonic runs. Give it a 'wavevector', or add its period to the 'lattice'.")
                    .under("boundaries");
        }
        BitSet held = new BitSet();
        IntStream.range(0, whole.size()).filter(constraints::isFixed).forEach(i -> held.set(whole.classOf(i)));
        IntStream.range(0, whole.size()).filter(i -> held.get(whole.classOf(i))).forEach(constraints::fix);
        Reduction supported = constraints.eliminate(whole.size());
        if (supported.freeCount() == 0) {
            throw new InputException("Every unknown of the cell is fixed. Refine the mesh or remove supports.");
        }
        return supported;
    }

    /** The same, or a refusal on behalf of what needs it. */
    public UnitCell cell(String needer) {
        return cell().orElseThrow(() -> InputException.of(
                "%s needs a cell whose opposite sides are alike and share no unknowns through its constraints. Refine a spline cell and give it four sides, or use 'bands' with no reduction.",
                needer));
    }

    /** Whether a random Bloch wave of the cell's unknowns repeats in all the model's. */
    private boolean repeats(BoundSides bound) {
        SplittableRandom random = new SplittableRandom(1);
        Tiling tiling = bound.tiling();
        Complex[] factors = UnitCell.factors(Arrays.copyOf(new double[] {0.7, 1.9, 2.6}, lattice.dimension()));
        DenseMatrix wave = reduction.expand(bound.expand(tiling.unfold(
                DenseMatrix.of(tiling.count(), 1, (i, j) -> new Complex(random.nextDouble(1, 2))), factors)));
        double allowed = 1e-7 * wave.peak().norm();
        return links.stream()
                .allMatch(link -> wave.get(link.source(), 0)
                                .multiply(Tiling.phase(link.shift(), factors))
                                .subtract(wave.get(link.copy(), 0))
                                .norm()
                        < allowed);
    }

    private void requireJoined(int axis) {
        if (links.stream().noneMatch(link -> link.shift()[axis] != 0)) {
            double[] weights = new double[3];
            weights[axis] = 1;
            throw InputException.of(
                    "No two nodes of the mesh are the vector %s apart. The mesh must be one cell: check the vector and the mesh's units.",
                    Text.point(lattice.translation(weights)));
        }
    }
}
