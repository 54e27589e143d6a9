package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.complex.Complex;

/**
 * The transfer matrix across a length so short that nothing grows much in it, as a power series T = Σ cⱼ tʲ in the
 * share t of that length. On a cone F is itself a series, and the cⱼ then sum every order of Zhou and Lei's asymptotic
 * transfer function.
 */
final class TransferMatrix {
    /** The greatest length times wavenumber. It is well below the first resonance of a clamped step. */
    static final double REACH = 1.5;

    private static final int TERMS = 23;
    private static final double[] SAMPLES = Gauss.lobattoPoints(5);
    private static final DenseMatrix FIT = Lu.of(
                    DenseMatrix.of(SAMPLES.length, SAMPLES.length, (i, j) -> new Complex(Math.pow(SAMPLES[i], j))))
            .inverse();

    private final List<DenseMatrix> series = new ArrayList<>();
    private final int size;

    /** From the coefficients of length × F in powers of t. */
    TransferMatrix(List<DenseMatrix> system) {
        size = system.get(0).rows() / 2;
        series.add(DenseMatrix.identity(2 * size));
        for (int j = 1; j < TERMS; j++) {
            DenseMatrix next = system.get(0).times(series.get(j - 1));
            for (int l = 1; l < Math.min(j, system.size()); l++) {
                next.add(Complex.ONE, system.get(l).times(series.get(j - 1 - l)));
            }
            series.add(next.times(1.0 / j));
        }
    }

    static TransferMatrix varying(DoubleFunction<DenseMatrix> systemAt, double from, double length) {
        List<DenseMatrix> samples = Arrays.stream(SAMPLES)
                .mapToObj(t -> systemAt.apply(from + t * length))
                .toList();
        List<DenseMatrix> system = new ArrayList<>(List.of(samples.get(0).times(length)));
        for (int power = 1; power < SAMPLES.length; power++) {
            DenseMatrix sum =
                    new DenseMatrix(samples.get(0).rows(), samples.get(0).rows());
            for (int i = 1; i < SAMPLES.length; i++) {
                sum.add(FIT.get(power, i).multiply(length), samples.get(i).minus(samples.get(0)));
            }
            system.add(sum);
        }
        return new TransferMatrix(system);
    }

    DenseMatrix at(double share) {
        DenseMatrix sum = new DenseMatrix(2 * size, 2 * size);
        double[] total = sum.data();
        for (int j = TERMS - 1; j >= 0; j--) {
            double[] term = series.get(j).data();
            for (int i = 0; i < total.length; i++) {
                total[i] = total[i] * share + term[i];
            }
        }
        return sum;
    }

    /** Σ T(t)⁻¹ (0, -f) over some forces at shares t. T is symplectic, so its inverse is a transpose. */
    DenseMatrix drawBack(List<SpanLoads.Force> forces, double from, double length, int columns) {
        DenseMatrix work = new DenseMatrix(2 * size, columns);
        for (int j = 0; j < TERMS && !forces.isEmpty(); j++) {
            DenseMatrix moment = new DenseMatrix(size, columns);
            for (SpanLoads.Force force : forces) {
                moment.add(new Complex(Math.pow((force.x() - from) / length, j)), force.value());
            }
            work.add(Complex.ONE, series.get(j).block(0, 0, size, 2 * size).transposeTimes(moment));
        }
        DenseMatrix drawn = new DenseMatrix(2 * size, columns);
        drawn.setBlock(0, 0, work.block(size, 0, size, columns));
        drawn.setBlock(size, 0, work.block(0, 0, size, columns).times(-1));
        return drawn;
    }

    static int doubles(int size) {
        return 8 * size * size * TERMS;
    }
}
