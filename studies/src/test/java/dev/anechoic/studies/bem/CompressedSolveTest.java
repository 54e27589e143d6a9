package dev.anechoic.studies.bem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.boundaries.bem.Bem;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.wave.PlaneWave;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.Supernodal;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.studies.comparison.internal.Scatterer;
import dev.anechoic.studies.harmonic.Response;
import dev.anechoic.studies.internal.system.FrequencySystem;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.exact.Errors;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** A term that is only applied, through the engine's own solves. */
class CompressedSolveTest {
    private static final Bem COMPRESSED = Bem.in(Fluid.of(1.3, 1)).storage(Bem.Storage.COMPRESSED);
    private static final double K = 8;

    @Test
    void manyLoadCasesEachMatchTheSeries() {
        List<double[]> directions = Errors.circle(1, 40);
        Model model = BodySurfaceTest.circle(COMPRESSED);
        for (int i = 0; i < directions.size(); i++) {
            model = model.source(PlaneWave.along(directions.get(i)), "wave " + i);
        }
        List<Response> responses = BodySurfaceTest.solve(model, K).responses();
        for (int i = 0; i < directions.size(); i++) {
            Scatterer series = new Scatterer(2, true, K, directions.get(i));
            assertThat(Errors.over(Errors.circle(1, 5), responses.get(i).farField()::amplitude, series::far))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void aSolveThatDoesNotConvergeIsAnError() {
        Model model = BodySurfaceTest.circle(COMPRESSED.iterations(3)).source(PlaneWave.along(1, 0));
        assertThatThrownBy(() -> BodySurfaceTest.solve(model, K))
                .isInstanceOf(SolverException.class)
                .hasMessageContainingAll("did not converge", "after 3 steps", "'iterations'");
    }

    @Test
    void productsSolvesAndTransposedSolvesAreThoseOfTheDenseMatrix() {
        Complex omega = new Complex(K);
        Function<Bem, Problem> problemOf = bem -> BodySurfaceTest.circle(bem).assemble(Band.at(K), new Log());
        DenseMatrix dense = problemOf
                .apply(COMPRESSED.storage(Bem.Storage.DENSE))
                .matrix(omega)
                .toDense();
        Problem problem = problemOf.apply(COMPRESSED);
        assertThat(problem.operator().isSparse()).isFalse();
        assertThat(problem.matrix(omega).toDense().minus(dense).norm()).isLessThan(1e-5 * dense.norm());
        Random random = new Random(3);
        DenseMatrix loads =
                DenseMatrix.of(dense.rows(), 2, (i, j) -> new Complex(random.nextGaussian(), random.nextGaussian()));
        try (FrequencySystem.Factorised system = new FrequencySystem(problem, Supernodal.defaults()).factorise(omega)) {
            assertClose(system.apply(loads), dense.times(loads));
            assertClose(system.solve(loads), Lu.of(dense).solve(loads));
            assertClose(system.solveTransposed(loads), Lu.of(dense.transpose()).solve(loads));
        }
    }

    private static void assertClose(DenseMatrix found, DenseMatrix expected) {
        assertThat(found.minus(expected).norm()).isLessThan(1e-4 * expected.norm());
    }
}
