package dev.anechoic.studies.periodic.internal;

import dev.anechoic.elements.internal.bimorph.Bimorph;
import dev.anechoic.elements.piezo.PiezoPlate;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The bands of a uniform bimorph with inductive or open electrodes, in the plane waves exp(i (k + G)·x). The mesh serves only to integrate over the electrodes.
 * Curvature jumps at their edges, so the error falls only as one over the highest index.
 */
public final class PlaneWaveBands implements BandSolver {
    private static final double STEP = 1e-4;

    private final Problem problem;
    private final Lattice lattice;
    private final Bimorph bimorph;
    private final int highest;
    /** The points on each electrode. */
    private final List<List<double[]>> samples;

    public PlaneWaveBands(Model model, Problem problem, Lattice lattice, int highest) {
        this.problem = problem;
        this.lattice = lattice;
        this.highest = highest;
        bimorph = Bimorph.of(problem.layout(), model.additions())
                .filter(found -> found.isConservative()
                        && lattice.dimension() == 2
                        && model.boundaries().isEmpty()
                        && Math.abs(found.area()
                                                / Vectors.norm(Vectors.cross(
                                                        lattice.translation(1, 0), lattice.translation(0, 1)))
                                        - 1)
                                < 1e-6)
                .orElseThrow(() -> new InputException(
                                "'plane_waves' needs one lossless 'piezo_plate' that fills a plane lattice, with inductive or open shunts and nothing else. Use 'reduction: none'.")
                        .under("analysis", "reduction"));
        samples = bimorph.patches().stream()
                .map(patch -> patch.samples(2 * Math.PI * (highest + 1) / lattice.shortest()))
                .toList();
    }

    @Override
    public int unknowns() {
        return (2 * highest + 1) * (2 * highest + 1) + bimorph.inductors();
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        List<DenseMatrix> pencil = pencil(phases);
        HermitianEigensystem pairs =
                HermitianEigensystem.lowest(pencil.get(0), pencil.get(1), Math.min(count, unknowns()));
        List<DenseMatrix> changes = IntStream.range(0, 2)
                .mapToObj(axis -> pencil(moved(phases, axis, STEP))
                        .get(0)
                        .minus(pencil(moved(phases, axis, -STEP)).get(0)))
                .toList();
        return IntStream.range(0, pairs.values().length)
                .mapToObj(j -> {
                    DenseMatrix vector = pairs.vectors().column(j);
                    double omega = Math.sqrt(Math.max(0, pairs.values()[j]));
                    double[] slopes = changes.stream()
                            .mapToDouble(change -> omega == 0
                                    ? 0
                                    : vector.adjointTimes(change.times(vector)).real(0, 0) / (4 * STEP * omega))
                            .toArray();
                    return new Wave(new Complex(omega), slopes, 0, () -> onMesh(wavevectors(phases), vector));
                })
                .toList();
    }

    private List<DenseMatrix> pencil(double[] phases) {
        PiezoPlate plate = bimorph.plate();
        double[] squares = wavevectors(phases).stream()
                .mapToDouble(wave -> Vectors.dot(wave, wave))
                .toArray();
        List<DenseMatrix> integrals =
                samples.stream().map(points -> integrals(points, phases)).toList();
        int side = 2 * highest + 1;
        double factor = -plate.momentPerVolt() / Math.sqrt(plate.massPerArea() * bimorph.area());
        return bimorph.pencil(
                Arrays.stream(squares)
                        .map(square -> square * square * plate.rigidity() / plate.massPerArea())
                        .toArray(),
                DenseMatrix.of(
                        samples.size(),
                        squares.length,
                        (e, i) -> integrals.get(e).get(i % side, i / side).multiply(factor * squares[i])),
                bimorph.capacitances());
    }

    /** ∫ exp(i (k + G)·x) over an electrode, by both indices of G. The exponential is a product of one factor for each. */
    private DenseMatrix integrals(List<double[]> points, double[] phases) {
        List<DenseMatrix> factors = IntStream.range(0, 2)
                .mapToObj(axis -> {
                    double[] reciprocal = lattice.wavevector(1 - axis, axis);
                    return DenseMatrix.of(
                            points.size(),
                            2 * highest + 1,
                            (q, index) -> new Complex(
                                            0,
                                            (index - highest + phases[axis] / (2 * Math.PI))
                                                    * Vectors.dot(reciprocal, points.get(q)))
                                    .exp());
                })
                .toList();
        return factors.get(0).transposeTimes(factors.get(1).scaleRows(q -> points.get(q)[3]));
    }

    private List<double[]> wavevectors(double[] phases) {
        int side = 2 * highest + 1;
        return IntStream.range(0, side * side)
                .mapToObj(i -> lattice.wavevector(
                        i % side - highest + phases[0] / (2 * Math.PI),
                        Math.floorDiv(i, side) - highest + phases[1] / (2 * Math.PI)))
                .toList();
    }

    private DenseMatrix onMesh(List<double[]> waves, DenseMatrix amplitudes) {
        return Bimorph.onMesh(problem, position -> {
            Complex[] sums = {Complex.ZERO, Complex.ZERO, Complex.ZERO};
            for (int i = 0; i < waves.size(); i++) {
                double[] k = waves.get(i);
                Complex wave = amplitudes.get(i, 0).multiply(new Complex(0, Vectors.dot(k, position)).exp());
                Arrays.setAll(
                        sums,
                        part -> sums[part].add(
                                part == 0 ? wave : wave.multiplyPlusI().multiply(k[part - 1])));
            }
            return sums;
        });
    }

    private static double[] moved(double[] phases, int axis, double step) {
        return new double[] {phases[0] + (1 - axis) * step, phases[1] + axis * step};
    }
}
