package dev.anechoic.studies.internal.examination;

import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.DisjointSets;
import dev.anechoic.fem.model.LoadCase;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The parts of a problem that no term and no constraint joins to each other. Finds those that nothing drives or holds. */
public final class Parts {
    /** A motion is free if its energy is below this share of the energy that the matrix's diagonal alone would give it. */
    private static final double FREE = 2e-15;

    /** Motions of unit size are dependent if their Gram matrix has an eigenvalue below this. */
    private static final double INDEPENDENT = 1e-10;

    private static final int MOST_CENTRES = 200;

    private final Problem problem;
    private final DisjointSets sets;

    /** The cells of each part, by the least of its unknowns. */
    private final Map<Integer, List<Cell>> cells = new LinkedHashMap<>();

    public Parts(Problem problem) {
        this.problem = problem;
        sets = new DisjointSets(problem.operator().size());
        problem.operator().terms().forEach(term -> term.join(sets));
        problem.reduction().join(sets);

        List<Cell> all = new ArrayList<>();
        for (Region region : problem.layout().regions()) {
            List<Field> fields = region.physics().fields(problem.space().ambient());
            for (Element element : fields.isEmpty() ? List.<Element>of() : region.elements()) {
                int[] rows = problem.unknowns().of(fields, element);
                sets.joinAll(rows);
                all.add(new Cell(region, element, rows[0]));
            }
        }
        all.forEach(cell -> cells.computeIfAbsent(sets.root(cell.unknown), unused -> new ArrayList<>())
                .add(cell));
    }

    /** Warns of the parts that no load case reaches, if others are driven. */
    public void warnOfUndriven() {
        if (cells.size() < 2) {
            return;
        }
        BitSet driven = new BitSet();
        for (LoadCase loadCase : problem.cases()) {
            LoadVector loads = problem.loads(loadCase, frequencyOfLoads(problem));
            BitSet rows = nonZero(loads.forces());
            loads.prescribed().keySet().forEach(rows::set);
            if (!loadCase.waves().isEmpty()) {
                problem.operator()
                        .where(term -> term.origin().kind() == Origin.Kind.EXTERIOR)
                        .terms()
                        .forEach(term -> rows.or(term.support()));
            }
            rows.stream().forEach(row -> driven.set(sets.root(row)));
            if (cells.keySet().stream().allMatch(driven::get)) {
                return;
            }
        }
        List<Cell> idle = cells.entrySet().stream()
                .filter(part -> !driven.get(part.getKey()))
                .flatMap(part -> part.getValue().stream())
                .toList();
        if (!driven.isEmpty()) {
            problem.log()
                    .warnAt(
                            centres(idle),
                            "Nothing drives %s: it is joined to nothing that is loaded, so its field is zero. Join it to the rest, load it, or leave it out.",
                            described(idle));
        }
    }

    /**
     * Refuses a part that can move as a rigid body, or a fluid whose pressure is nowhere set: it has no static answer.
     * A mechanism within a part shows only when it is solved.
     */
    public void requireHeld() {
        SparseMatrix stiffness = problem.operator().approximation().at(Complex.ZERO);
        requireHeld(
                stiffness,
                rigidMotions(),
                "can move freely. Hold it with 'fixed', 'symmetry' or 'spring' boundaries, or join it to a part that is held");
        BitSet pressures = problem.pressures();
        requireHeld(
                stiffness,
                DenseMatrix.of(stiffness.size(), 1, (row, j) -> pressures.get(row) ? Complex.ONE : Complex.ZERO),
                "is a fluid whose pressure is nowhere set. Give it a 'soft' or 'pressure' boundary");
    }

    private void requireHeld(SparseMatrix stiffness, DenseMatrix candidates, String fault) {
        DenseMatrix motions = problem.reduction().constrain(candidates);
        DenseMatrix forces = stiffness.times(motions);
        for (int[] rows : sets.setsOf(IntStream.range(0, stiffness.size()))) {
            List<Cell> part = cells.get(rows[0]);
            DenseMatrix own = motions.selectRows(rows);
            DenseMatrix scale = own.adjointTimes(
                    own.scaleRows(i -> stiffness.get(rows[i], rows[i]).norm()));
            if (part != null && isAnyFree(own.adjointTimes(forces.selectRows(rows)), scale)) {
                throw InputException.of("The stiffness is singular: %s %s.", described(part), fault)
                        .under("boundaries");
            }
        }
    }

    /** Whether the pencil of two small matrices has an eigenvalue that is rounding. The second may be singular. */
    private static boolean isAnyFree(DenseMatrix energy, DenseMatrix scale) {
        int[] moving = IntStream.range(0, scale.rows())
                .filter(i -> scale.real(i, i) > 0)
                .toArray();
        if (moving.length == 0) {
            return false;
        }
        DenseMatrix unit = DenseMatrix.identity(scale.rows())
                .selectColumns(moving)
                .scaleColumns(j -> new Complex(1 / Math.sqrt(scale.real(moving[j], moving[j]))));
        HermitianEigensystem span =
                HermitianEigensystem.of(unit.adjointTimes(scale.times(unit)).hermitianPart());
        int[] kept = IntStream.range(0, moving.length)
                .filter(i -> span.values()[i] > INDEPENDENT)
                .toArray();
        DenseMatrix basis = unit.times(span.vectors()
                .selectColumns(kept)
                .scaleColumns(j -> new Complex(1 / Math.sqrt(span.values()[kept[j]]))));
        return Arrays.stream(HermitianEigensystem.of(
                                basis.adjointTimes(energy.times(basis)).hermitianPart())
                        .values())
                .anyMatch(value -> Math.abs(value) < FREE);
    }

    /** Three translations, and three rotations about the middle of each part. */
    private DenseMatrix rigidMotions() {
        Unknowns unknowns = problem.unknowns();
        Space space = problem.space();
        Map<Integer, double[]> middles = new HashMap<>();
        cells.forEach((root, part) -> middles.put(root, Wording.middle(centres(part))));
        DenseMatrix motions = new DenseMatrix(unknowns.count(), 6);
        for (Field field : unknowns.fields()) {
            List<Freedom> freedoms = Motion.freedomsOf(field);
            int[] nodes = IntStream.range(0, freedoms.isEmpty() ? 0 : space.nodeCount())
                    .filter(node -> unknowns.has(field, node))
                    .toArray();
            if (nodes.length == 0) {
                continue;
            }
            DenseMatrix positions = space.interpolate(
                    nodes,
                    DenseMatrix.of(
                            nodes.length, 3, (i, axis) -> new Complex(space.nodePositions()[3 * nodes[i] + axis])));
            for (int i = 0; i < nodes.length; i++) {
                for (int component = 0; component < freedoms.size(); component++) {
                    int row = unknowns.at(field, nodes[i], component);
                    int axis = freedoms.get(component).axis();
                    if (freedoms.get(component).isRotation()) {
                        motions.set(row, 3 + axis, Complex.ONE);
                    } else {
                        double[] middle = middles.getOrDefault(sets.root(row), new double[3]);
                        int next = (axis + 1) % 3;
                        int last = (axis + 2) % 3;
                        motions.set(row, axis, Complex.ONE);
                        motions.set(row, 3 + next, positions.real(i, last) - middle[last], 0);
                        motions.set(row, 3 + last, middle[next] - positions.real(i, next), 0);
                    }
                }
            }
        }
        return motions;
    }

    /** A frequency at which the loads show where they act. */
    static Complex frequencyOfLoads(Problem problem) {
        return new Complex(problem.band().highest());
    }

    static BitSet nonZero(DenseMatrix column) {
        BitSet rows = new BitSet();
        IntStream.range(0, column.rows())
                .filter(row -> column.real(row, 0) != 0 || column.imaginary(row, 0) != 0)
                .forEach(rows::set);
        return rows;
    }

    private static String described(List<Cell> part) {
        return Text.format(
                "the part of %s %s", Wording.names(part.stream().map(Cell::region)), Wording.near(centres(part)));
    }

    private static List<double[]> centres(List<Cell> part) {
        int stride = 1 + part.size() / MOST_CENTRES;
        return IntStream.iterate(0, i -> i < part.size(), i -> i + stride)
                .mapToObj(i -> part.get(i).element.centre())
                .toList();
    }

    private record Cell(Region region, Element element, int unknown) {}
}
