package dev.anechoic.solvers.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.Supernodal;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** A chain of equal springs condenses to one spring, and bends in a straight line between its ends. */
class SchurTest {
    private static final int SPRINGS = 8;
    private static final int[] ENDS = {0, SPRINGS};
    private static final int[] INNER = IntStream.range(1, SPRINGS).toArray();
    private static final DenseMatrix ONE_SPRING =
            DenseMatrix.of(2, 2, (i, j) -> new Complex((i == j ? 1.0 : -1.0) / SPRINGS));
    private static final DenseMatrix LINES =
            DenseMatrix.of(SPRINGS + 1, 2, (i, j) -> new Complex((j == 0 ? SPRINGS - i : i) / (double) SPRINGS));

    @Test
    void everyRouteGivesTheSpringsInSeries() {
        try (Schur schur = new Schur(chain(), INNER, Supernodal.defaults())) {
            Schur.Condensed<TallMatrix> real = schur.realOnto(ENDS);
            for (Schur.Condensed<DenseMatrix> found : List.of(
                    Schur.of(chain().toDense(), ENDS, INNER),
                    schur.onto(ENDS),
                    new Schur.Condensed<>(real.complement(), real.response().toDense()))) {
                assertThat(found.complement().minus(ONE_SPRING).norm()).isLessThan(1e-12);
                assertThat(found.response().minus(LINES.selectRows(INNER)).norm())
                        .isLessThan(1e-12);
            }
            assertThat(schur.relax(DenseMatrix.identity(2).spread(ENDS, SPRINGS + 1))
                            .minus(LINES)
                            .norm())
                    .isLessThan(1e-12);
        }
    }

    @Test
    void withNothingInsideTheMatrixIsLeftAsItIs() {
        int[] all = IntStream.rangeClosed(0, SPRINGS).toArray();
        try (Schur schur = new Schur(chain(), new int[0], Supernodal.defaults())) {
            assertThat(schur.onto(all).complement().minus(chain().toDense()).norm())
                    .isZero();
        }
        assertThat(Schur.of(chain().toDense(), all, new int[0])
                        .complement()
                        .minus(chain().toDense())
                        .norm())
                .isZero();
    }

    @Test
    void lanczosFindsTheChainsHighestMode() {
        double found = Lanczos.largestEigenvalue(SPRINGS + 1, x -> {
            DenseMatrix product = chain().times(DenseMatrix.of(x.length, 1, (i, j) -> new Complex(x[i])));
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> product.real(i, 0))
                    .toArray();
        });
        assertThat(found).isCloseTo(2 + 2 * Math.cos(Math.PI / (SPRINGS + 1)), within(1e-10));
    }

    private static SparseMatrix chain() {
        SparseBuilder builder = SparseMatrix.builder(SPRINGS + 1, false);
        for (int i = 0; i < SPRINGS; i++) {
            builder.add(i, i, 1, 0);
            builder.add(i + 1, i + 1, 1, 0);
            builder.add(i, i + 1, -1, 0);
            builder.add(i + 1, i, -1, 0);
        }
        return builder.build();
    }
}
