package dev.anechoic.elements.internal.bimorph;

import dev.anechoic.elements.internal.piezo.Electrode;
import dev.anechoic.elements.internal.piezo.Electrodes;
import dev.anechoic.elements.piezo.PiezoPlate;
import dev.anechoic.elements.piezo.Shunt;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A model that is one piezoelectric plate with shunted electrodes, and nothing else. */
public record Bimorph(PiezoPlate plate, double area, List<Patch> patches) {
    /** None if the model holds anything else, or smeared electrodes. */
    public static Optional<Bimorph> of(Layout layout, List<Addition> additions) {
        List<Physics> media =
                layout.regions().stream().map(Region::physics).distinct().toList();
        if (media.size() > 1
                || !(media.get(0) instanceof PiezoPlate plate)
                || !layout.openings().isEmpty()) {
            return Optional.empty();
        }
        List<Patch> patches = new ArrayList<>();
        for (Addition addition : additions) {
            if (!(addition instanceof Shunt shunt) || shunt.homogenised() != null) {
                return Optional.empty();
            }
            List<Electrode> electrodes = Electrodes.on(layout, shunt.group(), shunt.tiles());
            IntStream.range(0, electrodes.size())
                    .forEach(i -> patches.add(new Patch(
                            shunt.group() + "." + (i + 1),
                            shunt,
                            electrodes.get(i),
                            plate.capacitancePerArea() * electrodes.get(i).area())));
        }
        return Optional.of(new Bimorph(
                plate, Electrode.of(Region.elementsOf(layout.regions())).area(), patches));
    }

    /** D, with its loss. */
    public Complex rigidity() {
        return plate.material()
                .planeStressModuli(new double[3], Complex.ONE)
                .get(0, 0)
                .multiply(plate.thickness().at(new double[3], Complex.ONE).pow(3))
                .divide(12);
    }

    /** Whether the plate has no loss, and each electrode is open or has an inductor alone. */
    public boolean isConservative() {
        return Math.abs(rigidity().getImaginary()) < 1e-12 * plate.rigidity()
                && patches.stream()
                        .map(Patch::shunt)
                        .allMatch(shunt -> shunt.resistance() == null
                                && shunt.parallelResistance() == null
                                && shunt.admittance() == null);
    }

    /** The number of inductors. */
    public int inductors() {
        return (int) patches.stream()
                .filter(patch -> patch.shunt.inductance() != null)
                .count();
    }

    /**
     * K and M of a conservative plate, on the amplitudes of some shapes of unit mass and then the inductors' charges.
     *
     * @param squares each shape's ω² when short-circuited
     * @param charges a row for each electrode, with θ ∫ ∇²φ of each shape
     */
    public List<DenseMatrix> pencil(double[] squares, DenseMatrix charges, DenseMatrix capacitances) {
        int size = squares.length + inductors();
        DenseMatrix held = new DenseMatrix(patches.size(), size);
        held.setBlock(0, 0, charges.times(-1));
        for (int e = 0, next = squares.length; e < patches.size(); e++) {
            Double inductance = patches.get(e).shunt.inductance();
            if (inductance != null) {
                held.set(e, next++, 1 / Math.sqrt(inductance), 0);
            }
        }
        DenseMatrix stiffness = patches.isEmpty()
                ? new DenseMatrix(size, size)
                : held.adjointTimes(Lu.of(capacitances).solve(held)).hermitianPart();
        IntStream.range(0, squares.length).forEach(i -> stiffness.add(i, i, squares[i], 0));
        return List.of(stiffness, DenseMatrix.identity(size));
    }

    /** The electrodes' own capacitances, along a diagonal. */
    public DenseMatrix capacitances() {
        return DenseMatrix.identity(patches.size()).scaleRows(e -> patches.get(e).capacitance);
    }

    /** One electrode with its circuit. */
    public record Patch(String name, Shunt shunt, Electrode electrode, double capacitance) {
        /** x, y, z and the weight of points on it that resolve a wavenumber. */
        public List<double[]> samples(double wavenumber) {
            return electrode.pieces().stream()
                    .flatMap(piece -> piece.samples(wavenumber).stream())
                    .toList();
        }
    }

    /** The nodal values of a deflection, which is given at each position with its slopes along x and y. */
    public static DenseMatrix onMesh(Problem problem, Function<double[], Complex[]> deflection) {
        Space space = problem.space();
        DenseMatrix values = new DenseMatrix(problem.unknowns().count(), 1);
        int[] nodes = Element.nodesOf(Region.elementsOf(problem.layout().regions()));
        List<Complex[]> samples = Arrays.stream(nodes)
                .mapToObj(node -> deflection.apply(space.nodePosition(node)))
                .toList();
        DenseMatrix coefficients =
                space.interpolate(nodes, DenseMatrix.of(nodes.length, 3, (i, part) -> samples.get(i)[part]));
        IntStream.range(0, nodes.length)
                .forEach(i -> Motion.unknownsAt(problem.unknowns(), nodes[i])
                        .forEach((freedom, unknown) -> values.set(
                                unknown,
                                0,
                                freedom == Freedom.UZ
                                        ? coefficients.get(i, 0)
                                        : freedom == Freedom.RX
                                                ? coefficients.get(i, 2)
                                                : coefficients.get(i, 1).negate())));
        return values;
    }
}
