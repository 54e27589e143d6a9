package dev.anechoic.elements.internal.member;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.matrix.SparseBuilder;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Equal parts of a member. The history in each is a polynomial of degree 9, and its exact response a fixed matrix. */
final class SubRegions {
    private static final QuadratureRule RULE = Gauss.rule(Shape.LINE, 10);
    private static final int POINTS = RULE.size();

    private final Member member;
    private final List<Station> stations;
    private final int width;
    private final int count;
    private final double length;
    private final DynamicStiffness stretch;
    /** For each signal, the loads on each part. */
    private final List<List<DynamicStiffness.Loaded>> applied;

    private final DenseMatrix mass;
    private final DenseMatrix damping;
    private final DenseMatrix toEnds;
    private final DenseMatrix fromHistory;
    private final DenseMatrix fromEnds;
    private final DenseMatrix fromApplied;

    SubRegions(Member member, List<Station> stations, List<SpanLoads> drives, TimeDerivatives rates) {
        this.member = member;
        this.stations = stations;
        width = member.equations().size();
        count = stations.size() - 1;
        length = (stations.get(count).x() - stations.get(0).x()) / count;
        stretch = DynamicStiffness.of(member.equations(), 0, length, rates);
        EnergyDensity energy = member.equations().density().at(0, Complex.ZERO);
        mass = energy.mass().beside(new DenseMatrix(width, width));
        damping = energy.damping().beside(new DenseMatrix(width, width));
        DynamicStiffness.Loaded unit = stretch.under(
                new SpanLoads(POINTS * width)
                        .spread(
                                x -> DenseMatrix.of(
                                        width,
                                        POINTS * width,
                                        (i, j) ->
                                                new Complex(j % width == i ? RULE.cardinal(j / width, x / length) : 0)),
                                0,
                                length,
                                1),
                0,
                length);
        toEnds = unit.onStart().transpose().beside(unit.onEnd().transpose()).transpose();
        fromHistory = atPoints(unit, new DenseMatrix(2 * width, POINTS * width));
        fromEnds = atPoints(stretch.under(new SpanLoads(2 * width), 0, length), DenseMatrix.identity(2 * width));
        applied = drives.stream()
                .map(loads -> IntStream.range(0, count)
                        .mapToObj(i -> stretch.under(
                                loads, stations.get(i).x(), stations.get(i + 1).x()))
                        .toList())
                .toList();
        fromApplied = new DenseMatrix(stateSize(), drives.size());
        for (int drive = 0; drive < drives.size(); drive++) {
            for (int i = 0; i < count; i++) {
                fromApplied.setBlock(
                        2 * width * POINTS * i,
                        drive,
                        atPoints(applied.get(drive).get(i), new DenseMatrix(2 * width, 1)));
            }
        }
    }

    int stateSize() {
        return 2 * width * POINTS * count;
    }

    boolean holds(Member other, double x) {
        return member.equals(other) && x < stations.get(count).x();
    }

    /** Whether a row of its state is a force, or a displacement without inertia. */
    boolean isMassless(int row) {
        return row % (2 * width) >= width || mass.get(row % width, row % width).isZero();
    }

    void assemble(SparseBuilder builder) {
        for (int i = 0; i < count; i++) {
            int[] unknowns = stations.get(i).unknownsTo(stations.get(i + 1));
            DenseMatrix block = stations.get(i).global(stations.get(i + 1), stretch.stiffness());
            for (int entry = 0; entry < unknowns.length * unknowns.length; entry++) {
                builder.add(
                        unknowns[entry / unknowns.length],
                        unknowns[entry % unknowns.length],
                        block.real(entry / unknowns.length, entry % unknowns.length),
                        0);
            }
        }
    }

    /** Adds the nodal loads of one signal. */
    void apply(int drive, DenseMatrix forces) {
        for (int i = 0; i < count; i++) {
            stations.get(i).load(applied.get(drive).get(i).onStart(), forces);
            stations.get(i + 1).load(applied.get(drive).get(i).onEnd(), forces);
        }
    }

    /** The displacements of a field, with no forces. */
    DenseMatrix sample(BiFunction<Member, Double, DenseMatrix> field) {
        DenseMatrix state = new DenseMatrix(stateSize(), 1);
        for (int point = 0; point < POINTS * count; point++) {
            state.setBlock(
                    2 * width * point,
                    0,
                    field.apply(member, stations.get(point / POINTS).x() + length * RULE.point(point % POINTS)[0]));
        }
        return state;
    }

    /** Adds the nodal loads of the history, and returns that load at the points, with a column for each part. */
    DenseMatrix load(DenseMatrix inertial, DenseMatrix viscous, DenseMatrix forces) {
        DenseMatrix history = shaped(
                mass.times(shaped(inertial, 2 * width)).plus(damping.times(shaped(viscous, 2 * width))),
                width * POINTS);
        DenseMatrix ends = toEnds.times(history);
        for (int i = 0; i < count; i++) {
            stations.get(i).load(ends.block(0, i, width, 1), forces);
            stations.get(i + 1).load(ends.block(width, i, width, 1), forces);
        }
        return history;
    }

    DenseMatrix interior(DenseMatrix values, DenseMatrix history, DenseMatrix signals) {
        DenseMatrix ends = new DenseMatrix(2 * width, count);
        for (int i = 0; i < count; i++) {
            ends.setBlock(0, i, stations.get(i).displacements(values));
            ends.setBlock(width, i, stations.get(i + 1).displacements(values));
        }
        return shaped(fromEnds.times(ends).plus(fromHistory.times(history)), stateSize())
                .plus(fromApplied.times(signals));
    }

    DenseMatrix at(double x, DenseMatrix state, int offset) {
        int part = Math.max(0, Math.min(count - 1, (int) ((x - stations.get(0).x()) / length)));
        DenseMatrix weights = DenseMatrix.of(
                POINTS,
                1,
                (q, j) -> new Complex(RULE.cardinal(q, (x - stations.get(part).x()) / length)));
        return shaped(state.block(offset + 2 * width * POINTS * part, 0, 2 * width * POINTS, 1), 2 * width)
                .times(weights);
    }

    private DenseMatrix atPoints(DynamicStiffness.Loaded loaded, DenseMatrix ends) {
        DenseMatrix states = new DenseMatrix(2 * width * POINTS, ends.columns());
        for (int q = 0; q < POINTS; q++) {
            states.setBlock(
                    2 * width * q,
                    0,
                    loaded.state(
                            loaded.from() + length * RULE.point(q)[0],
                            ends.block(0, 0, width, ends.columns()),
                            ends.block(width, 0, width, ends.columns())));
        }
        return states;
    }

    private static DenseMatrix shaped(DenseMatrix matrix, int rows) {
        DenseMatrix copy = new DenseMatrix(rows, matrix.rows() * matrix.columns() / rows);
        System.arraycopy(matrix.data(), 0, copy.data(), 0, copy.data().length);
        return copy;
    }
}
