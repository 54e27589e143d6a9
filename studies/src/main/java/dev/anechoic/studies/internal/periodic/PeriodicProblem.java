package dev.anechoic.studies.internal.periodic;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.internal.periodic.Partners;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.operator.Reduction;
import dev.anechoic.solvers.internal.waves.Tiling;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A problem as one cell of a lattice: which of its unknowns repeat which, those of layers included. */
public final class PeriodicProblem {
    private final Problem problem;
    private final Lattice lattice;
    private final List<Tiling.Link> links = new ArrayList<>();

    public PeriodicProblem(Problem problem, Lattice lattice) {
        this.problem = problem;
        this.lattice = lattice;
        try {
            Partners partners = new Partners(problem.layout(), problem.unknowns(), lattice.shortest());
            for (int[] step : lattice.neighbours()) {
                partners.along(lattice.translation(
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
    }

    /** The unknowns that are pressures, those of layers included. */
    public static BitSet fluidUnknowns(Problem problem) {
        BitSet fluid = new BitSet();
        IntStream.range(0, problem.space().nodeCount())
                .filter(node -> problem.unknowns().has(Acoustic.PRESSURE, node))
                .forEach(node -> fluid.set(problem.unknowns().at(Acoustic.PRESSURE, node, 0)));
        return withCopies(problem, fluid);
    }

    /** Adds to some unknowns their copies in the layers. */
    public static BitSet withCopies(Problem problem, BitSet unknowns) {
        for (List<int[]> repetition : problem.constraints().repetitions()) {
            IntStream.range(0, repetition.get(0).length)
                    .filter(place -> unknowns.get(repetition.get(0)[place]))
                    .forEach(place -> repetition.forEach(layer -> unknowns.set(layer[place])));
        }
        return unknowns;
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

    /** The cell on its free unknowns, unless its own constraints bind the sides to its interior, as those of splines do. */
    public Optional<Cell> cell() {
        Constraints constraints = problem.constraints();
        int size = problem.operator().size();
        Tiling whole = Tiling.of(size, lattice.dimension(), links);
        BitSet held = new BitSet();
        IntStream.range(0, size).filter(constraints::isFixed).forEach(i -> held.set(whole.classOf(i)));
        IntStream.range(0, size).filter(i -> held.get(whole.classOf(i))).forEach(constraints::fix);
        Reduction reduction = constraints.eliminate(size);
        int[] free = IntStream.range(0, size)
                .filter(i -> reduction.freeIndex(i) >= 0)
                .toArray();
        if (free.length == 0) {
            throw new InputException("Every unknown of the cell is fixed. Refine the mesh or remove supports.");
        }
        Tiling tiling = whole.select(free);
        if (!repeats(tiling, reduction)) {
            return Optional.empty();
        }
        BitSet pressures = fluidUnknowns(problem);
        BitSet fluid = new BitSet();
        IntStream.range(0, free.length).filter(i -> pressures.get(free[i])).forEach(fluid::set);
        BiFunction<DenseMatrix, Double, DenseMatrix> recovery = (values, omega) -> reduction.expand(values);
        return Optional.of(
                problem.operator().firstNonPolynomial().isPresent()
                        ? new Cell(
                                tiling,
                                omega -> reduction.reduce(problem.operator().at(new Complex(omega))),
                                List.of(),
                                fluid,
                                recovery)
                        : Cell.of(
                                tiling,
                                problem.log()
                                        .time(
                                                "assembly",
                                                () -> problem.operator().polynomial().stream()
                                                        .map(reduction::reduce)
                                                        .toList()),
                                fluid,
                                recovery));
    }

    /** The same, or a refusal on behalf of what needs it. */
    public Cell cell(String needer) {
        return cell().orElseThrow(() -> InputException.of(
                "%s needs a cell whose sides are free of constraints that reach inside it, which the edges of spline plates are not. Use Lagrange cells, or 'bands' with no reduction.",
                needer));
    }

    /** Whether a random Bloch wave of the free unknowns repeats in the eliminated ones too. */
    private boolean repeats(Tiling tiling, Reduction reduction) {
        SplittableRandom random = new SplittableRandom(1);
        Complex[] factors = Cell.factors(Arrays.copyOf(new double[] {0.7, 1.9, 2.6}, lattice.dimension()));
        DenseMatrix wave = reduction.expand(tiling.unfold(
                DenseMatrix.of(tiling.count(), 1, (i, j) -> new Complex(random.nextDouble(1, 2))), factors));
        return links.stream()
                .allMatch(link -> wave.get(link.source(), 0)
                                .multiply(Tiling.phase(link.shift(), factors))
                                .subtract(wave.get(link.copy(), 0))
                                .norm()
                        < 1e-7);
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
