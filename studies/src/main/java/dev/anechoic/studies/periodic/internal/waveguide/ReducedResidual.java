package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts reduced waves back in the full period, and gives each the share of its inertia that is left unbalanced, in the norm of the diagonal stiffness. */
final class ReducedResidual {
    private final UnitCell cell;
    private final WavevectorLine heading;
    private final double[] stiffnesses;
    private final double[] rootMasses;

    ReducedResidual(UnitCell cell, WavevectorLine heading) {
        this.cell = cell;
        this.heading = heading;
        stiffnesses = IntStream.range(0, cell.tiling().size())
                .mapToDouble(i -> cell.polynomial().get(0).get(i, i).norm())
                .toArray();
        rootMasses = IntStream.range(0, stiffnesses.length)
                .mapToDouble(i -> Math.sqrt(cell.polynomial().get(2).get(i, i).norm()))
                .toArray();
    }

    /** The same waves with their residuals and with values on all the model's unknowns, given their values on the full cell's as columns. */
    List<Waveguide.Wave> judge(double omega, List<Waveguide.Wave> waves, DenseMatrix values) {
        DenseMatrix forces = cell.forces(omega, values);
        double[] sums = new double[cell.tiling().count()];
        for (int i = 0; i < values.rows(); i++) {
            sums[cell.tiling().classOf(i)] += stiffnesses[i] / (cell.fluid().get(i) ? omega * omega : 1);
        }
        double[] compliances =
                Arrays.stream(sums).map(sum -> sum > 0 ? 1 / Math.sqrt(sum) : 0).toArray();
        DenseMatrix inertias =
                values.scaleRows(i -> rootMasses[i] * (cell.fluid().get(i) ? 1 : omega));
        return IntStream.range(0, waves.size())
                .mapToObj(j -> {
                    Waveguide.Wave wave = waves.get(j);
                    DenseMatrix left = cell.tiling()
                            .gather(
                                    forces.column(j),
                                    heading.factors(wave.wavenumber().divide(heading.perRadian())));
                    DenseMatrix signature = inertias.column(j);
                    double length = signature.norm();
                    return new Waveguide.Wave(
                            wave.wavenumber(),
                            wave.travels(),
                            wave.groupVelocity(),
                            left.scaleRows(i -> compliances[i]).norm() / length,
                            signature.times(1 / length),
                            () -> cell.recovery().apply(values.column(j), omega));
                })
                .toList();
    }
}
