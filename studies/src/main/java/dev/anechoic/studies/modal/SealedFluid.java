package dev.anechoic.studies.modal;

import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.dense.Eigensystem;
import dev.anechoic.solvers.eigen.HermitianEigenproblem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.spectrum.Vibration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A fluid that a structure seals in allows a steady pressure that bulges the structure. That solves the equations at zero
 * frequency, but breaks the fluid's conservation of mass, so it is no mode.
 */
final class SealedFluid {
    /** More modes than a body has rigid motions, so that all those at zero are seen together. */
    private static final int SPARE = 8;

    private SealedFluid() {}

    /** The lowest vibrations, without any such states. */
    static List<Vibration> lowest(Problem problem, List<SparseMatrix> matrices, Spectrum spectrum, int count) {
        BitSet pressures = problem.reduction().freeAmong(problem.pressures());
        if (pressures.isEmpty() || matrices.get(0).isSymmetric()) {
            return spectrum.lowest(count);
        }
        List<Vibration> found = spectrum.lowest(Math.max(count + 2, SPARE));
        double bound = new HermitianEigenproblem(matrices.get(0), matrices.get(2)).bound();
        List<Vibration> still = found.stream()
                .filter(vibration -> vibration.omega().square().norm() < 1e-11 * bound)
                .toList();
        if (still.isEmpty()) {
            return found.stream().limit(count).toList();
        }
        DenseMatrix shapes =
                still.stream().map(Vibration::shape).reduce(DenseMatrix::beside).orElseThrow();
        DenseMatrix motions = shapes.scaleRows(row -> pressures.get(row) ? 0 : 1);
        Eigensystem strains = Eigensystem.of(
                motions.adjointTimes(matrices.get(0).times(motions)),
                motions.adjointTimes(matrices.get(2).times(motions)));
        double limit = 1e-12 * bound
                + 1e5 * still.get(still.size() - 1).omega().square().norm();
        int[] rigid = IntStream.range(0, still.size())
                .filter(i -> strains.values().get(i).norm() < limit)
                .toArray();
        double residual = still.stream().mapToDouble(Vibration::residual).max().orElseThrow();
        return (rigid.length == still.size()
                        ? found.stream()
                        : Stream.concat(
                                Arrays.stream(rigid)
                                        .mapToObj(i -> new Vibration(
                                                Complex.ZERO,
                                                shapes.times(strains.vectors().column(i)),
                                                residual)),
                                found.stream().skip(still.size())))
                .limit(count)
                .toList();
    }
}
