package dev.anechoic.studies.internal.periodic;

import dev.anechoic.elements.piezo.Electrode;
import dev.anechoic.elements.piezo.PiezoPlate;
import dev.anechoic.elements.piezo.Shunt;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The bands of a uniform bimorph with inductive or open electrodes, in the plane waves exp(i (k + G)·x). The mesh serves only
 * to integrate over the electrodes. Curvature jumps at their edges, so the error falls only as one over the highest index.
 */
public final class PlaneWaveBands implements BandSolver {
    private final Problem problem;
    private final Lattice lattice;
    private final PiezoPlate plate;
    private final int highest;
    private final double area;
    private final List<Patch> patches = new ArrayList<>();

    public PlaneWaveBands(Model model, Problem problem, Lattice lattice, int highest) {
        this.problem = problem;
        this.lattice = lattice;
        this.highest = highest;
        List<Physics> media = problem.layout().regions().stream()
                .map(Region::physics)
                .distinct()
                .toList();
        if (media.size() > 1
                || !(media.get(0) instanceof PiezoPlate uniform)
                || lattice.dimension() != 2
                || !model.boundaries().isEmpty()) {
            throw refusal();
        }
        plate = uniform;
        area = Vectors.norm(Vectors.cross(lattice.translation(1, 0), lattice.translation(0, 1)));
        double meshed = new Electrode(
                        plate,
                        problem.layout().regions().stream()
                                .flatMap(region -> region.elements().stream())
                                .toList())
                .area();
        if (Math.abs(meshed / area - 1) > 1e-6
                || !problem.operator().polynomial().get(0).isReal()) {
            throw refusal();
        }
        for (Addition addition : model.additions()) {
            if (!(addition instanceof Shunt shunt)
                    || Stream.of(
                                    shunt.resistance(),
                                    shunt.parallelResistance(),
                                    shunt.admittance(),
                                    shunt.homogenised())
                            .anyMatch(Objects::nonNull)) {
                throw refusal();
            }
            shunt.electrodes(problem.layout())
                    .forEach(electrode ->
                            patches.add(new Patch(samplesOf(electrode), electrode.capacitance(), shunt.inductance())));
        }
    }

    @Override
    public int unknowns() {
        return (2 * highest + 1) * (2 * highest + 1)
                + (int) patches.stream()
                        .filter(patch -> patch.inductance != null)
                        .count();
    }

    @Override
    public List<Wave> at(double[] phases, int count) {
        List<DenseMatrix> pencil = pencil(phases);
        HermitianEigensystem pairs =
                HermitianEigensystem.lowest(pencil.get(0), pencil.get(1), Math.min(count, unknowns()));
        List<DenseMatrix> changes = IntStream.range(0, 2)
                .mapToObj(axis -> pencil(moved(phases, axis, 1e-4))
                        .get(0)
                        .minus(pencil(moved(phases, axis, -1e-4)).get(0)))
                .toList();
        return IntStream.range(0, pairs.values().length)
                .mapToObj(j -> {
                    DenseMatrix vector = pairs.vectors().column(j);
                    double omega = Math.sqrt(Math.max(0, pairs.values()[j]));
                    double[] slopes = changes.stream()
                            .mapToDouble(change -> omega == 0
                                    ? 0
                                    : vector.adjointTimes(change.times(vector)).real(0, 0) / (4e-4 * omega))
                            .toArray();
                    return new Wave(new Complex(omega), slopes, 0, () -> onMesh(wavevectors(phases), vector));
                })
                .toList();
    }

    private List<DenseMatrix> pencil(double[] phases) {
        List<double[]> waves = wavevectors(phases);
        DenseMatrix stiffness = new DenseMatrix(unknowns(), unknowns());
        DenseMatrix mass = new DenseMatrix(unknowns(), unknowns());
        for (int i = 0; i < waves.size(); i++) {
            stiffness.set(i, i, area * plate.rigidity() * Math.pow(Vectors.norm(waves.get(i)), 4), 0);
            mass.set(i, i, area * plate.massPerArea(), 0);
        }
        int next = waves.size();
        for (Patch patch : patches) {
            DenseMatrix energy = new DenseMatrix(1, unknowns());
            DenseMatrix integrals = integrals(patch, phases);
            for (int i = 0; i < waves.size(); i++) {
                energy.set(
                        0,
                        i,
                        integrals
                                .get(i % integrals.rows(), i / integrals.rows())
                                .multiply(plate.momentPerVolt()
                                        * Math.pow(Vectors.norm(waves.get(i)), 2)
                                        / Math.sqrt(patch.capacitance)));
            }
            if (patch.inductance != null) {
                energy.set(0, next, Complex.ONE);
                mass.set(next, next++, patch.inductance * patch.capacitance, 0);
            }
            stiffness.add(Complex.ONE, energy.adjointTimes(energy));
        }
        return List.of(stiffness, mass);
    }

    /** ∫ exp(i (k + G)·x) over a patch, by both indices of G. The exponential is a product of one factor for each. */
    private DenseMatrix integrals(Patch patch, double[] phases) {
        List<DenseMatrix> factors = IntStream.range(0, 2)
                .mapToObj(axis -> {
                    double[] reciprocal = lattice.wavevector(1 - axis, axis);
                    return DenseMatrix.of(
                            patch.samples.size(),
                            2 * highest + 1,
                            (q, index) -> new Complex(
                                            0,
                                            (index - highest + phases[axis] / (2 * Math.PI))
                                                    * Vectors.dot(reciprocal, patch.samples.get(q)))
                                    .exp());
                })
                .toList();
        return factors.get(0)
                .transposeTimes(factors.get(1).scaleRows(q -> patch.samples.get(q)[3]));
    }

    private List<double[]> wavevectors(double[] phases) {
        int side = 2 * highest + 1;
        return IntStream.range(0, side * side)
                .mapToObj(i -> lattice.wavevector(
                        i % side - highest + phases[0] / (2 * Math.PI),
                        Math.floorDiv(i, side) - highest + phases[1] / (2 * Math.PI)))
                .toList();
    }

    /** The deflection and the rotations ∂w/∂y and -∂w/∂x at the nodes. */
    private DenseMatrix onMesh(List<double[]> waves, DenseMatrix amplitudes) {
        DenseMatrix values = new DenseMatrix(problem.unknowns().count(), 1);
        for (int node = 0; node < problem.space().nodeCount(); node++) {
            double[] position = problem.space().nodePosition(node);
            Motion.unknownsAt(problem.unknowns(), node).forEach((freedom, unknown) -> {
                for (int i = 0; i < waves.size(); i++) {
                    Complex wave =
                            amplitudes.get(i, 0).multiply(new Complex(0, Vectors.dot(waves.get(i), position)).exp());
                    values.add(
                            unknown,
                            0,
                            freedom == Freedom.UZ
                                    ? wave
                                    : wave.multiplyPlusI()
                                            .multiply(freedom == Freedom.RX ? waves.get(i)[1] : -waves.get(i)[0]));
                }
            });
        }
        return values;
    }

    /** x, y, z and the weight of points that resolve the shortest wave. */
    private List<double[]> samplesOf(Electrode electrode) {
        List<double[]> samples = new ArrayList<>();
        for (Element element : electrode.elements()) {
            QuadratureRule rule = Gauss.rule(
                    element.shape(),
                    4 + (int) Math.min(40, 3 * (highest + 1) * element.meanEdge() / lattice.shortest()));
            IntegrationPoint point = new IntegrationPoint(element, rule, Complex.ZERO);
            for (int q = 0; q < rule.size(); q++) {
                double[] position = point.moveTo(q).position();
                samples.add(new double[] {position[0], position[1], position[2], point.weightReal()});
            }
        }
        return samples;
    }

    private static double[] moved(double[] phases, int axis, double step) {
        return new double[] {phases[0] + (1 - axis) * step, phases[1] + axis * step};
    }

    private static InputException refusal() {
        return new InputException(
                        "'plane_waves' needs one lossless 'piezo_plate' that fills a plane lattice, with inductive or open shunts and nothing else. Use 'reduction: none'.")
                .under("analysis", "reduction");
    }

    private record Patch(
            List<double[]> samples,
            double capacitance,
            @Nullable Double inductance) {}
}
