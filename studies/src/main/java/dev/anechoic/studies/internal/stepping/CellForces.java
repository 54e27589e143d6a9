package dev.anechoic.studies.internal.stepping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The forces of many cells on several threads. The cells are cut into slabs, and slabs that share no unknown get one colour and run together. The sums are in one order
 * whatever the number of threads.
 */
final class CellForces {
    private static final int SLAB_ROWS = 6000;
    private static final int MOST_SLABS = 96;
    private static final int SMALL = 24;
    private static final int LEAST_TWINS = 16;

    /** The integrals that matched layers keep. */
    final double[] memory;

    private final Cell[] cells;
    /** For a small cell that has many twins, their one matrix, which is quicker than the points; otherwise empty. */
    private final double[][] shared;

    private final int[] memoryStarts;
    private final int[] slabStarts;
    private final int[] colourStarts;
    private final Team team;
    private final CellKernel[] kernels;
    private final Team.Work work = this::slab;
    private double @Nullable [] displacement;
    private double @Nullable [] velocity;
    private double[] forces = new double[0];
    private double step;
    private double lead;
    private boolean physicalOnly;

    /** The cells come in their order along a line through the mesh. */
    CellForces(List<Cell> ordered, int size, Team team) {
        this.team = team;
        int count = (int) Math.max(
                1,
                Math.min(
                        MOST_SLABS,
                        ordered.stream().mapToLong(cell -> cell.rows().length).sum() / SLAB_ROWS));
        List<List<List<Cell>>> colours = new ArrayList<>();
        List<BitSet> taken = new ArrayList<>();
        for (int s = 0; s < count; s++) {
            List<Cell> slab = ordered
                    .subList((int) ((long) s * ordered.size() / count), (int) ((s + 1L) * ordered.size() / count))
                    .stream()
                    .sorted(Comparator.comparingInt(cell -> cell.rows()[0]))
                    .toList();
            BitSet rows = new BitSet(size);
            slab.forEach(cell -> Arrays.stream(cell.rows()).forEach(rows::set));
            int colour = IntStream.range(0, taken.size())
                    .filter(c -> !taken.get(c).intersects(rows))
                    .findFirst()
                    .orElse(taken.size());
            if (colour == taken.size()) {
                taken.add(new BitSet(size));
                colours.add(new ArrayList<>());
            }
            taken.get(colour).or(rows);
            colours.get(colour).add(slab);
        }
        cells = colours.stream().flatMap(List::stream).flatMap(List::stream).toArray(Cell[]::new);
        colourStarts = starts(colours.stream().mapToInt(List::size));
        slabStarts = starts(colours.stream().flatMap(List::stream).mapToInt(List::size));
        memoryStarts = starts(Arrays.stream(cells).mapToInt(Cell::memorySize));
        memory = new double[memoryStarts[cells.length]];
        kernels = Stream.generate(() -> new CellKernel(ordered))
                .limit(team.size())
                .toArray(CellKernel[]::new);
        Map<List<Object>, List<Integer>> alike = IntStream.range(0, cells.length)
                .filter(i -> cells[i].rates().length == 0 && cells[i].rows().length <= SMALL)
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(cells[i].stencil(), cells[i].inverses(), cells[i].weights(), cells[i].laws())));
        shared = new double[cells.length][];
        Arrays.fill(shared, new double[0]);
        for (List<Integer> twins : alike.values()) {
            double[] matrix = twins.size() < LEAST_TWINS ? new double[0] : kernels[0].matrixOf(cells[twins.get(0)]);
            twins.forEach(i -> shared[i] = matrix);
        }
    }

    /** Subtracts K u + C v, and advances the matched layers by a step. */
    void advance(double[] u, double[] v, double[] out, double byStep, double withLead) {
        step = byStep;
        lead = withLead;
        run(u, v, out, false);
    }

    /** Subtracts K u + C v with no stretch; either may be left out, and so may the exteriors. */
    void subtract(double @Nullable [] u, double @Nullable [] v, double[] out, boolean withoutExteriors) {
        step = 0;
        run(u, v, out, withoutExteriors);
    }

    boolean isViscous() {
        return Arrays.stream(cells).anyMatch(Cell::viscous);
    }

    private void run(double @Nullable [] u, double @Nullable [] v, double[] out, boolean withoutExteriors) {
        displacement = u;
        velocity = v;
        forces = out;
        physicalOnly = withoutExteriors;
        for (int colour = 0; colour + 1 < colourStarts.length; colour++) {
            team.run(colourStarts[colour], colourStarts[colour + 1], work);
        }
    }

    private void slab(int slab, int member) {
        for (int i = slabStarts[slab]; i < slabStarts[slab + 1]; i++) {
            double[] field = cells[i].viscous() ? velocity : displacement;
            if (field != null && (!physicalOnly || cells[i].physical())) {
                double[] matrix = shared[i];
                if (matrix.length > 0) {
                    kernels[member].apply(matrix, cells[i].rows(), field, forces);
                } else {
                    kernels[member].apply(cells[i], field, forces, memory, memoryStarts[i], step, lead);
                }
            }
        }
    }

    private static int[] starts(IntStream sizes) {
        int[] starts = IntStream.concat(IntStream.of(0), sizes).toArray();
        for (int i = 1; i < starts.length; i++) {
            starts[i] = Math.addExact(starts[i], starts[i - 1]);
        }
        return starts;
    }
}
