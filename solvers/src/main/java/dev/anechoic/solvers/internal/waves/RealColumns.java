package dev.anechoic.solvers.internal.waves;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;

/** A real matrix with two of its columns in each complex one, which halves the work of applying real operators to it. */
public record RealColumns(DenseMatrix packed, int columns) {
    /** Takes the real parts. */
    public static RealColumns of(DenseMatrix real) {
        DenseMatrix packed = new DenseMatrix(real.rows(), (real.columns() + 1) / 2);
        for (int j = 0; j < real.columns(); j++) {
            for (int i = 0; i < real.rows(); i++) {
                packed.data()[2 * (j / 2 * real.rows() + i) + j % 2] = real.real(i, j);
            }
        }
        return new RealColumns(packed, real.columns());
    }

    /** Its image under a real linear operator. */
    public RealColumns map(UnaryOperator<DenseMatrix> operator) {
        return new RealColumns(operator.apply(packed), columns);
    }

    public DenseMatrix toDense() {
        DenseMatrix real = new DenseMatrix(packed.rows(), columns);
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < real.rows(); i++) {
                real.set(i, j, packed.data()[2 * (j / 2 * real.rows() + i) + j % 2], 0);
            }
        }
        return real;
    }

    /** Aᵀ B, from the products with and without conjugation. */
    public DenseMatrix transposeTimes(RealColumns other) {
        DenseMatrix[] both = new DenseMatrix[2];
        Parallel.forEach(
                2, i -> both[i] = i == 0 ? packed.transposeTimes(other.packed) : packed.adjointTimes(other.packed));
        return DenseMatrix.of(columns, other.columns, (i, j) -> {
            Complex plain = both[0].get(i / 2, j / 2);
            Complex row = i % 2 == 0
                    ? plain.add(both[1].get(i / 2, j / 2))
                    : plain.subtract(both[1].get(i / 2, j / 2)).multiplyMinusI();
            return new Complex((j % 2 == 0 ? row.getReal() : row.getImaginary()) / 2);
        });
    }

    /** A X, for any X. */
    public DenseMatrix times(DenseMatrix factors) {
        // With P = A₁ + iA₂, A X is half of P (X₁ - iX₂) and the conjugate of P (conj X₁ - i conj X₂).
        Function<DenseMatrix, DenseMatrix> paired = x -> DenseMatrix.of(
                packed.columns(),
                x.columns(),
                (i, j) -> 2 * i + 1 < columns
                        ? x.get(2 * i, j).subtract(x.get(2 * i + 1, j).multiplyPlusI())
                        : x.get(2 * i, j));
        DenseMatrix first = packed.times(paired.apply(factors));
        boolean real = factors.minus(factors.conjugate()).norm() == 0;
        return first.plus((real ? first : packed.times(paired.apply(factors.conjugate()))).conjugate())
                .times(0.5);
    }
}
