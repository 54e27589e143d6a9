package dev.anechoic.studies.periodic.internal.waveguide;

import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.sparse.SparseSolver;
import dev.anechoic.studies.internal.spectrum.Spectrum;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.periodic.internal.UnitCell;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;

/** Gives the waves that go one way along a guide. It may be called from several threads at once. */
public interface Waveguide {
    /** All the outgoing waves that travel, and then those that fade least, until there are so many. */
    List<Wave> at(double omega, int count);

    /** The angular frequencies up to a limit at which a wave has no phase along the guide; none if it cannot tell. */
    List<Double> cutOffs(double highest);

    /** The size of each eigenproblem. */
    int unknowns();

    /** Orders waves, the travelling ones by falling wavenumber and the others by a key, and cuts the list. */
    static List<Wave> first(List<Wave> waves, int count, ToDoubleFunction<Complex> key) {
        return waves.stream()
                .sorted(Comparator.comparingDouble(wave ->
                        wave.travels ? -Math.abs(wave.wavenumber.getReal()) : key.applyAsDouble(wave.wavenumber)))
                .limit(Math.max(count, waves.stream().filter(Wave::travels).count()))
                .toList();
    }

    /** The values of some waves of a cell, as columns. */
    static DenseMatrix valuesOf(List<Wave> waves, UnitCell cell) {
        return DenseMatrix.beside(
                cell.tiling().size(),
                waves.stream().map(wave -> wave.values.get()).toList());
    }

    /** The undamped frequencies of Σ (-iω)ⁿ Cₙ up to a limit. */
    static List<Vibration> vibrationsUpTo(List<SparseMatrix> polynomial, double highest, SparseSolver solver) {
        SparseMatrix none = SparseMatrix.builder(polynomial.get(0).size(), true).build();
        Spectrum spectrum = new Spectrum(
                List.of(
                        polynomial.get(0).realPart((i, j) -> true),
                        none,
                        polynomial.get(2).realPart((i, j) -> true)),
                solver);
        for (int count = 16; ; count *= 2) {
            List<Vibration> found = spectrum.lowest(count);
            if (found.size() < count || found.get(count - 1).omega().norm() > highest) {
                return found.stream()
                        .filter(vibration -> vibration.omega().norm() <= highest)
                        .toList();
            }
        }
    }

    /**
     * One wave.
     *
     * @param groupVelocity zero unless it travels
     * @param signature its shape, weighted by energy and of unit length, for telling branches apart
     * @param values gives all the model's unknowns
     */
    record Wave(
            Complex wavenumber,
            boolean travels,
            double groupVelocity,
            double residual,
            DenseMatrix signature,
            Supplier<DenseMatrix> values) {}
}
