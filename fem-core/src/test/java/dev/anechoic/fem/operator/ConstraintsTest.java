package dev.anechoic.fem.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;

/** Whatever the free unknowns are, the expanded vector meets every constraint. */
class ConstraintsTest {
    @Test
    void chainedAndRepeatedTiesMultiplyTheirPhases() {
        Complex alongX = new Complex(0, 0.3).exp();
        Complex alongY = new Complex(0, -1.1).exp();
        Constraints corners = new Constraints();
        corners.tie(3, 2, alongX);
        corners.tie(3, 1, alongY);
        corners.tie(1, 0, alongX);
        corners.tie(2, 0, alongY);
        Reduction reduction = corners.eliminate(4);
        assertThat(reduction.freeCount()).isOne();
        DenseMatrix values = reduction.expand(DenseMatrix.identity(1));
        assertThat(values.get(3, 0)
                        .divide(values.get(0, 0))
                        .subtract(alongX.multiply(alongY))
                        .norm())
                .isLessThan(1e-14);
    }

    @Test
    void aLiftCarriesValuesThroughGeneralConstraints() {
        Constraints constraints = new Constraints();
        constraints.fix(0);
        constraints.add(new int[] {1, 0, 2}, new Complex[] {new Complex(2), Complex.ONE, Complex.I}, new Complex(5));
        Reduction reduction = constraints.eliminate(3);
        DenseMatrix values = reduction
                .expand(DenseMatrix.identity(1).times(0.7))
                .plus(reduction.lift(Map.of(0, new Complex(3)), null));
        assertThat(values.get(0, 0)).isEqualTo(new Complex(3));
        assertThat(values.get(1, 0)
                        .multiply(2)
                        .add(values.get(2, 0).multiplyPlusI())
                        .subtract(2)
                        .norm())
                .isLessThan(1e-14);
    }

    @Test
    void aContradictionIsRefused() {
        Constraints constraints = new Constraints();
        constraints.add(new int[] {0, 1}, 1, -1);
        constraints.add(new int[] {1, 0}, new Complex[] {Complex.ONE, Complex.MINUS_ONE}, Complex.ONE);
        assertThatThrownBy(() -> constraints.eliminate(2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("contradicts");
    }
}
