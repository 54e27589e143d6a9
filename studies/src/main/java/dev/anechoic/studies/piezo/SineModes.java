package dev.anechoic.studies.piezo;

import dev.anechoic.elements.internal.bimorph.Bimorph;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Source;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.internal.spectrum.Vibration;
import dev.anechoic.studies.model.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** A simply supported rectangular bimorph, on its short-circuit modes sin(mπx / a) sin(nπy / b) with unit mass. */
final class SineModes {
    private final Problem problem;
    private final Bimorph bimorph;
    private final int terms;
    private final double[] corner = new double[2];
    private final double[] sides = new double[2];
    private final double amplitude;
    /** Each mode's squared wavenumber. */
    private final double[] squares;
    /** θ ∫ ∇²φ, by electrode and mode. */
    private final DenseMatrix charges;

    private final boolean corrected;

    SineModes(Model model, Problem problem, int terms, boolean corrected) {
        this.problem = problem;
        this.terms = terms;
        this.corrected = corrected;
        bimorph = Bimorph.of(problem.layout(), model.additions())
                .orElseThrow(() -> refusal("one 'piezo_plate' with shunts, and nothing else"));
        int[] nodes = Element.nodesOf(Region.elementsOf(problem.layout().regions()));
        for (int axis = 0; axis < 2; axis++) {
            DoubleSummaryStatistics range = problem.space().range(nodes, Vectors.of(1 - axis, axis));
            corner[axis] = range.getMin();
            sides[axis] = range.getMax() - range.getMin();
        }
        if (Math.abs(bimorph.area() / (sides[0] * sides[1]) - 1) > 1e-6
                || !Arrays.stream(nodes).allMatch(this::isSimplySupported)
                || !model.boundaries().values().stream()
                        .allMatch(condition -> condition instanceof EssentialCondition held
                                && held.isHomogeneous()
                                && !(held instanceof EssentialCondition.Periodic))) {
            throw refusal("a rectangle along the axes whose four edges are 'fixed' in uz and free to turn");
        }
        amplitude = 2 / Math.sqrt(bimorph.plate().massPerArea() * bimorph.area());
        squares = IntStream.range(0, terms * terms)
                .mapToDouble(
                        mode -> Math.pow(wavenumber(0, mode % terms), 2) + Math.pow(wavenumber(1, mode / terms), 2))
                .toArray();
        List<DenseMatrix> integrals = bimorph.patches().stream()
                .map(patch -> patch.samples(Math.sqrt(squares[squares.length - 1] / 2)))
                .map(points -> sines(0, points).transposeTimes(sines(1, points).scaleRows(q -> points.get(q)[3])))
                .toList();
        charges = DenseMatrix.of(
                integrals.size(),
                squares.length,
                (e, mode) -> integrals
                        .get(e)
                        .get(mode % terms, mode / terms)
                        .multiply(-bimorph.plate().momentPerVolt() * amplitude * squares[mode]));
    }

    int unknowns() {
        return squares.length + bimorph.patches().size();
    }

    /** The lowest undamped modes, with their amplitudes as shapes. */
    List<Vibration> lowest(int count) {
        if (!bimorph.isConservative()) {
            throw refusal("no losses, and inductive or open shunts, unless it has 'frequencies'");
        }
        List<DenseMatrix> pencil = bimorph.pencil(
                IntStream.range(0, squares.length)
                        .mapToDouble(mode -> stiffness(mode).getReal())
                        .toArray(),
                charges,
                capacitances());
        HermitianEigensystem pairs = HermitianEigensystem.lowest(
                pencil.get(0), pencil.get(1), Math.min(count, pencil.get(0).rows()));
        double[] values = pairs.values();
        DenseMatrix residuals = pencil.get(0)
                .times(pairs.vectors())
                .scaleColumns(j -> new Complex(1 / values[j]))
                .minus(pairs.vectors());
        return IntStream.range(0, values.length)
                .mapToObj(j -> new Vibration(
                        new Complex(Math.sqrt(values[j])),
                        pairs.vectors().block(0, j, squares.length, 1),
                        residuals.column(j).norm()))
                .toList();
    }

    /** The response to the forces of one case, with the voltages as the only coupled unknowns. */
    Forced respond(Complex omega, List<Source.Concentrated> forces) {
        DenseMatrix loads = new DenseMatrix(squares.length, 1);
        for (Source.Concentrated force : forces) {
            double[] at = force.at();
            if (at == null || !force.moment().isEmpty()) {
                throw refusal("forces with 'at' and no 'moment'");
            }
            loads.add(force.value().get(force.value().size() - 1).at(at, omega), shapes(at));
        }
        IntFunction<Complex> compliance =
                mode -> stiffness(mode).subtract(omega.square()).reciprocal();
        DenseMatrix flexible = charges.scaleColumns(compliance);
        DenseMatrix matrix = capacitances().plus(flexible.times(charges.transpose()));
        for (int e = 0; e < matrix.rows(); e++) {
            matrix.add(
                    e, e, bimorph.patches().get(e).shunt().admittanceAt(omega).divide(omega.multiplyMinusI()));
        }
        DenseMatrix voltages = matrix.rows() == 0
                ? new DenseMatrix(0, 1)
                : Lu.of(matrix).solve(flexible.times(loads).times(-1));
        Map<String, Complex> named = new LinkedHashMap<>();
        IntStream.range(0, voltages.rows())
                .forEach(e -> named.put(bimorph.patches().get(e).name(), voltages.get(e, 0)));
        return new Forced(
                loads.plus(charges.transposeTimes(voltages))
                        .transpose()
                        .scaleColumns(compliance)
                        .transpose(),
                named);
    }

    Complex deflection(DenseMatrix amplitudes, double[] point) {
        return shapes(point).transposeTimes(amplitudes).get(0, 0);
    }

    /** The values at the mesh's nodes. */
    DenseMatrix onMesh(DenseMatrix amplitudes) {
        DenseMatrix grid = DenseMatrix.of(
                terms, terms, (m, n) -> amplitudes.get(m + terms * n, 0).multiply(amplitude));
        return Bimorph.onMesh(problem, position -> {
            DenseMatrix sums = withSlope(0, position).transposeTimes(grid.times(withSlope(1, position)));
            return new Complex[] {sums.get(0, 0), sums.get(1, 0), sums.get(0, 1)};
        });
    }

    /** All the modes together add α C to each electrode, since a voltage then bends the plate under it alone. The dropped ones are that less the kept ones' share. */
    private DenseMatrix capacitances() {
        DenseMatrix own = bimorph.capacitances();
        return !corrected
                ? own
                : own.times(bimorph.rigidity()
                                .reciprocal()
                                .multiply(bimorph.plate().couplingNumber()
                                        * bimorph.plate().rigidity())
                                .add(1))
                        .minus(charges.scaleColumns(mode -> stiffness(mode).reciprocal())
                                .times(charges.transpose()));
    }

    /** A mode's ω². */
    private Complex stiffness(int mode) {
        return bimorph.rigidity()
                .multiply(squares[mode] * squares[mode] / bimorph.plate().massPerArea());
    }

    private double wavenumber(int axis, int index) {
        return (index + 1) * Math.PI / sides[axis];
    }

    private DenseMatrix sines(int axis, List<double[]> points) {
        return DenseMatrix.of(
                points.size(),
                terms,
                (q, index) -> new Complex(Math.sin(wavenumber(axis, index) * (points.get(q)[axis] - corner[axis]))));
    }

    private DenseMatrix withSlope(int axis, double[] point) {
        return DenseMatrix.of(terms, 2, (index, slope) -> {
            double k = wavenumber(axis, index);
            double phase = k * (point[axis] - corner[axis]);
            return new Complex(slope == 0 ? Math.sin(phase) : k * Math.cos(phase));
        });
    }

    private DenseMatrix shapes(double[] point) {
        DenseMatrix products = sines(0, List.of(point)).transposeTimes(sines(1, List.of(point)));
        return DenseMatrix.of(
                squares.length,
                1,
                (mode, j) -> products.get(mode % terms, mode / terms).multiply(amplitude));
    }

    /** Whether a node is held in uz just on the edges, and in no rotation but one that this implies. */
    private boolean isSimplySupported(int node) {
        double[] position = problem.space().nodePosition(node);
        IntPredicate atEnd =
                axis -> Math.abs(Math.abs((position[axis] - corner[axis]) / sides[axis] - 0.5) - 0.5) < 1e-9;
        return Motion.unknownsAt(problem.unknowns(), node).entrySet().stream()
                .allMatch(entry -> entry.getKey() == Freedom.UZ
                        ? problem.reduction().isFixed(entry.getValue()) == (atEnd.test(0) || atEnd.test(1))
                        : !problem.reduction().isFixed(entry.getValue())
                                || atEnd.test(entry.getKey().axis()));
    }

    static InputException refusal(String need) {
        return InputException.of("'sine_series' needs %s. Use 'modes' or 'harmonic' for anything else.", need);
    }

    /** The modes' amplitudes, and each electrode's voltage. */
    record Forced(DenseMatrix amplitudes, Map<String, Complex> voltages) {}
}
