package dev.anechoic.elements.internal.bem;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The equation P u + Q λ = 0 that ties an outgoing field u on a surface to its normal derivative λ, in Galerkin's form:
 * P = W + α (½ - K) and Q = ½ + K' + α V. It says that their potential w has ∂w/∂n + α w = 0 inside the body. With a
 * complex α the inside has no resonance, so no frequency is irregular (Burton and Miller, "The application of integral
 * equation methods to the numerical solution of some exterior boundary-value problems"). A screen is a body of no
 * thickness: the tests on its two sides give both the mean and the jump.
 *
 * <p>The matrices have a row for each function, and columns for its u and its λ side by side.
 */
public final class BurtonMiller {
    /** About so many numbers are computed before they are added up. */
    private static final int BATCH = 1 << 23;

    final BoundarySurface surface;
    final Complex k;
    final Complex coupling;
    /** The weight of ∂w/∂n. Laplace's equation has no resonance to cure, and so takes w = 0 alone. */
    final double slopeWeight;

    private final @Nullable LossyGreenTable table;

    public BurtonMiller(BoundarySurface surface, Complex k) {
        this.surface = surface;
        this.k = k;
        table = surface.ambient.physicalDimension() == 2 && k.getImaginary() != 0 ? new LossyGreenTable(k) : null;
        // The real part keeps the equation regular as the frequency falls to zero.
        coupling = k.multiplyMinusI().add(1 / surface.radius());
        slopeWeight = k.isZero() ? 0 : 1;
    }

    /** The kernel, for one thread. */
    GreenPair green() {
        return new GreenPair(surface.ambient, k, table);
    }

    /** Every entry. */
    public DenseMatrix dense() {
        DenseMatrix matrix = new DenseMatrix(surface.size(), 2 * surface.size());
        int count = surface.elements.size();
        assemble(source -> IntStream.range(0, count), (row, column, entries, at) -> {
            matrix.add(row, 2 * column, entries[at], entries[at + 1]);
            matrix.add(row, 2 * column + 1, entries[at + 2], entries[at + 3]);
        });
        return matrix;
    }

    /**
     * Integrates pairs of elements in parallel, and adds each column on one thread in a fixed order.
     *
     * @param partners the test elements of each source; the relation must be mutual
     * @return each element's block with itself
     */
    List<PairIntegrator.Block> assemble(IntFunction<IntStream> partners, Entries target) {
        List<BoundaryElement> elements = surface.elements;
        PairIntegrator.Block[] own = new PairIntegrator.Block[elements.size()];
        int threads = Parallel.threads();
        for (int next = 0; next < elements.size(); ) {
            int first = next;
            List<int[]> tests = new ArrayList<>();
            for (long numbers = 0; next < elements.size() && (numbers < BATCH || tests.size() < threads); next++) {
                BoundaryElement from = elements.get(next);
                int source = next;
                int[] wanted = partners.apply(source)
                        .filter(test -> test >= source || !elements.get(test).isClearOf(from))
                        .toArray();
                tests.add(wanted);
                numbers += 2L
                        * PairIntegrator.Block.STRIDE
                        * wanted.length
                        * from.functions.length
                        * from.functions.length;
            }
            List<List<PairIntegrator.Block>> batch = Parallel.map(tests.size(), i -> {
                PairIntegrator integrator = new PairIntegrator(this);
                List<PairIntegrator.Block> blocks = new ArrayList<>();
                for (int test : tests.get(i)) {
                    List<PairIntegrator.Block> found = integrator.integrate(test, first + i);
                    blocks.addAll(found);
                    if (test == first + i) {
                        own[test] = found.get(0);
                    }
                }
                return blocks;
            });
            Parallel.forEach(
                    threads,
                    owner -> batch.forEach(blocks -> blocks.forEach(block -> scatter(block, target, owner, threads))));
        }
        return List.of(own);
    }

    private static void scatter(PairIntegrator.Block block, Entries target, int owner, int owners) {
        int[] rows = block.rows();
        for (int j = 0; j < block.columns().length; j++) {
            int column = block.columns()[j];
            for (int i = 0; column % owners == owner && i < rows.length; i++) {
                target.add(rows[i], column, block.entries(), PairIntegrator.Block.STRIDE * (i + j * rows.length));
            }
        }
    }

    /** Takes the parts of P and of Q for two functions, from a place of an array. */
    @FunctionalInterface
    interface Entries {
        void add(int row, int column, double[] entries, int at);
    }
}
