package dev.anechoic.studies.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.elements.acoustic.Acoustic;
import dev.anechoic.elements.acoustic.Fluid;
import dev.anechoic.elements.acoustic.Soft;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.meshio.shapes.Line;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.model.Model;
import dev.anechoic.tests.support.Grids;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The sparse road against dense algebra, on a duct with and without a convective term. */
class FrequencySystemTest {
    private static final Complex OMEGA = new Complex(900, -30);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void appliesSolvesAndDifferentiates(boolean convected) {
        Model duct = Model.on(Line.of(0, 1).divisions(6).mesh())
                .region("all", Acoustic.of(Fluid.AIR))
                .boundary("xmax", new Soft());
        WeakTerm convection = WeakTerm.of(
                        Factor.DAMPING,
                        (point, form) -> form.add(0, Derivative.VALUE, 0, Derivative.X, new Complex(1e-3)))
                .unsymmetric();
        Model model = convected
                ? duct.add(assembly ->
                        assembly.add(List.of(Acoustic.PRESSURE), assembly.elements("all"), List.of(convection)))
                : duct;
        Problem problem = model.assemble(Band.between(100, 1000), new Log());
        List<DenseMatrix> powers = problem.operator().polynomial().stream()
                .map(matrix -> problem.reduction().reduce(matrix).toDense())
                .toList();
        DenseMatrix dense = powers.get(0)
                .plus(powers.get(1).times(OMEGA.multiplyMinusI()))
                .minus(powers.get(2).times(OMEGA.square()));
        DenseMatrix loads = DenseMatrix.of(dense.rows(), 2, (i, j) -> new Complex(i + 1, j - i));

        FrequencySystem system = new FrequencySystem(problem, model.solver());
        try (FrequencySystem.Factorised factors = system.factorise(OMEGA)) {
            assertClose(factors.apply(loads), dense.times(loads));
            assertClose(factors.solve(loads), Lu.of(dense).solve(loads));
            assertClose(factors.solveTransposed(loads), Lu.of(dense.transpose()).solve(loads));
        }
        assertClose(
                system.slope(OMEGA).toDense(),
                powers.get(1).times(Complex.MINUS_I).minus(powers.get(2).times(OMEGA.multiply(2))));
    }

    @Test
    void aFluidOnASolidIsFactorisedAsASymmetricSystem() {
        double[] lines = Grids.even(0, 1, 2);
        Model model = Model.on(
                        Grids.of(lines, lines, (x, y) -> x < 0.5 ? "fluid" : "solid", (x, y) -> x == 1 ? "held" : ""))
                .region("fluid", Acoustic.of(Fluid.of(1, 300)))
                .region("solid", PlaneStrain.of(Elastic.of(3, 1e6, 0.3)))
                .boundary("held", new Fixed());
        Problem problem = model.assemble(Band.between(100, 1000), new Log());
        FrequencySystem system = new FrequencySystem(problem, model.solver());
        SparseMatrix whole = system.at(OMEGA);
        DenseMatrix dense = whole.toDense();
        DenseMatrix loads = DenseMatrix.of(dense.rows(), 2, (i, j) -> new Complex(i + 1, j - i));

        assertThat(whole.isSymmetric()).isFalse();
        assertThat(system.scaledAt(OMEGA, problem.reduction()).matrix().isSymmetric())
                .isTrue();
        try (FrequencySystem.Factorised factors = system.factorise(OMEGA)) {
            assertClose(factors.apply(loads), dense.times(loads));
            assertClose(factors.solve(loads), Lu.of(dense).solve(loads));
            assertClose(factors.solveTransposed(loads), Lu.of(dense.transpose()).solve(loads));
        }
    }

    private static void assertClose(DenseMatrix found, DenseMatrix expected) {
        assertThat(found.minus(expected).norm()).isLessThan(1e-8 * expected.norm());
    }
}
