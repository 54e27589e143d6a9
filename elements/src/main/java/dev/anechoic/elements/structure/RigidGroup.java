package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Load;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Rigid} group on its unknowns. As many of them as it has motions stand for the rest, so it adds no unknowns, and any
 * support that shares its nodes holds the whole body.
 */
final class RigidGroup implements Gauge {
    /** A motion or a load is lost if less than this share of it is left. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final double ROUNDING = 1e-13;
    private static final List<Freedom> ALL = List.of(Freedom.values());
    /** Where two motions are one, as about an axis, the earlier names it. */
    private static final int[] PRECEDENCE = {0, 1, 2, 5, 4, 3};

    private final Boundary group;
    private final Rigid options;
    private final Ambient ambient;
    private final RigidMotions motions;

    /** The motions that it has, and as many places among its unknowns. */
    private final int[] own;

    private final int[] masters;
    /** The amplitudes of those motions, for the values of those unknowns. */
    private final DenseMatrix amplitudes;

    RigidGroup(Boundary group, Rigid options, Assembly assembly) {
        this.group = group;
        this.options = options;
        ambient = assembly.ambient();
        group.elements().forEach(element -> Motion.fieldsOn(assembly.unknowns(), element));
        motions = options.motionsOf(group, assembly.space(), assembly.unknowns());
        Require.that("components", motions.rows.length > 0, "names no freedom that the structure has there");
        double size = motions.size;
        // A solid that goes on out of its mesh cannot turn out of it.
        int turns = ambient.physicalDimension() == 3
                        || assembly.layout().regions().stream()
                                .noneMatch(region ->
                                        region.physics() instanceof Continuum && Motion.isStructure(region, ambient))
                ? 3
                : ambient.dimension() - 1;
        DenseMatrix scaled = motions.shapes
                .scaleRows(i -> motions.freedoms.get(i).isRotation() ? size : 1)
                .scaleColumns(j -> new Complex(j < 3 ? 1 : j >= 6 - turns ? 1 / size : 0));
        own = independent(scaled);
        masters = pivots(scaled.selectColumns(own));
        amplitudes = own.length == 0
                ? new DenseMatrix(0, 0)
                : Lu.of(motions.shapes.select(masters, own)).inverse();
    }

    /** The rigid group of a name, if there is one. */
    static Optional<RigidGroup> named(@Nullable String name, Assembly assembly) {
        return assembly.gauges().stream()
                .flatMap(gauge -> gauge instanceof RigidGroup body ? Stream.of(body) : Stream.empty())
                .filter(body -> body.group.name().equals(name))
                .findFirst();
    }

    /** Makes every unknown follow the masters. */
    void tie(Constraints constraints) {
        DenseMatrix weights = own.length == 0
                ? new DenseMatrix(motions.rows.length, 0)
                : motions.shapes.selectColumns(own).times(amplitudes);
        for (int i = 0; i < motions.rows.length; i++) {
            int row = i;
            if (Arrays.stream(masters).noneMatch(master -> master == row)) {
                int[] used = IntStream.range(0, masters.length)
                        .filter(j -> weights.get(row, j).norm() > ROUNDING)
                        .toArray();
                if (used.length == 0) {
                    constraints.fix(motions.rows[row]);
                } else {
                    constraints.add(
                            IntStream.concat(
                                            IntStream.of(row),
                                            Arrays.stream(used).map(j -> masters[j]))
                                    .map(place -> motions.rows[place])
                                    .toArray(),
                            Stream.concat(
                                            Stream.of(Complex.MINUS_ONE),
                                            Arrays.stream(used).mapToObj(j -> weights.get(row, j)))
                                    .toArray(Complex[]::new),
                            Complex.ZERO);
                }
            }
        }
    }

    /** Holds it, and gives it a load case for each of its motions, in which that is one. */
    void moveInTurn(Assembly assembly) {
        Arrays.stream(motions.rows).forEach(assembly.constraints()::fix);
        for (int motion : Arrays.stream(own).sorted().toArray()) {
            DenseMatrix shape = motions.shapes.column(motion).times(wholeOverPart());
            assembly.inCase(group.name() + "_" + ALL.get(motion).key()).load((vector, omega) -> {
                for (int i = 0; i < motions.rows.length; i++) {
                    vector.prescribe(motions.rows[i], shape.get(i, 0));
                }
            });
        }
    }

    /** @param inertia its mass three times, and its three moments of inertia */
    void addInertia(double[] inertia, Assembly assembly) {
        if (own.length > 0) {
            DenseMatrix motion = motions.harmonicPart.selectColumns(own).times(amplitudes);
            DenseMatrix block = motion.adjointTimes(motion.scaleRows(i -> inertia[i]));
            assembly.add(Factor.INERTIA, block.isReal(), Blocks.of(masterRows()), (index, out) -> out.add(block));
        }
    }

    /** Loads it at its centre. */
    void load(ForceAndMoment loading, Assembly assembly) {
        Require.that("group", !options.impedance(), "is held for its 'impedance', so a load cannot move it");
        List<Freedom> present = Arrays.stream(own).sorted().mapToObj(ALL::get).toList();
        List<Property> parts = loading.parts(ambient.takesHarmonics() ? ALL : present);
        Function<Complex, DenseMatrix> whole = omega -> DenseMatrix.of(
                6, 1, (i, j) -> parts.get(i).at(motions.centre, omega).multiply(wholeOverPart()));
        Function<Complex, DenseMatrix> forces = omega -> {
            DenseMatrix all = new DenseMatrix(assembly.unknowns().count(), 1);
            if (own.length > 0) {
                DenseMatrix part = motions.harmonicPart.times(whole.apply(omega));
                all.add(masterRows(), new int[] {0}, amplitudes.adjointTimes(part.selectRows(own)));
            }
            return all;
        };
        for (int j = 0; j < 6; j++) {
            // In a sum, the other harmonics take what this one does not, and x stands for z as well.
            boolean taken = ambient.takesHarmonics()
                    ? motions.harmonicPart.column(j).norm() == 0
                            || motions.shapes.column(j).norm() > 0
                    : present.contains(ALL.get(j));
            if (!taken && !parts.get(j).equals(Property.of(0))) {
                String key = j < 3 ? "value" : "moment";
                throw InputException.of(
                                "'%s' acts on %s, but the rigid group '%s' has only the motions %s. %s",
                                key,
                                ALL.get(j).key(),
                                group,
                                present.stream().map(Freedom::key).toList(),
                                ambient.axisymmetric()
                                        ? "About an axis, uy and ry belong to axisymmetric: {harmonic: 0}, and ux and rz to {harmonic: 1}."
                                        : "Set that component to zero.")
                        .under(key);
            }
        }
        assembly.load(new BodyLoad(group.name(), forces));
    }

    @Override
    public String name() {
        return "motions";
    }

    @Override
    public List<String> columns() {
        return Reactions.COLUMNS;
    }

    @Override
    public List<List<Object>> read(Solution solution) {
        DenseMatrix motion = own.length == 0
                ? new DenseMatrix(6, 1)
                : motions.harmonicPart
                        .selectColumns(own)
                        .times(amplitudes.times(solution.totalValues().selectRows(masterRows())));
        return Reactions.rows(group.name(), ALL.stream().map(Freedom::key).toList(), motion);
    }

    /** A sway as cos θ is half exp(iθ) and half exp(-iθ). Alone, either harmonic stands for the whole at θ = 0. */
    private int wholeOverPart() {
        return Math.abs(ambient.harmonic()) == 1 && !ambient.summed() ? 2 : 1;
    }

    private int[] masterRows() {
        return Arrays.stream(masters).map(place -> motions.rows[place]).toArray();
    }

    /** The columns that are not combinations of earlier ones. */
    private static int[] independent(DenseMatrix shapes) {
        IntStream.Builder kept = IntStream.builder();
        DenseMatrix left = shapes;
        for (int j : PRECEDENCE) {
            if (left.column(j).norm() > NEGLIGIBLE * Math.sqrt(shapes.rows())) {
                kept.add(j);
                left = withoutColumn(left, j);
            }
        }
        return kept.build().toArray();
    }

    /** As many rows as there are columns, each the furthest from those before. */
    private static int[] pivots(DenseMatrix shapes) {
        int[] chosen = new int[shapes.columns()];
        DenseMatrix left = shapes.transpose();
        for (int i = 0; i < chosen.length; i++) {
            double largest = 0;
            for (int row = 0; row < left.columns(); row++) {
                double length = left.column(row).norm();
                if (length > largest * (1 + NEGLIGIBLE)) {
                    largest = length;
                    chosen[i] = row;
                }
            }
            left = withoutColumn(left, chosen[i]);
        }
        return chosen;
    }

    /** One step of Gram and Schmidt. */
    private static DenseMatrix withoutColumn(DenseMatrix vectors, int column) {
        DenseMatrix unit =
                vectors.column(column).times(1 / vectors.column(column).norm());
        return vectors.minus(unit.times(unit.adjointTimes(vectors)));
    }

    /** A load on the body itself, which it hands on to the structure. */
    record BodyLoad(String group, Function<Complex, DenseMatrix> forces) implements Load {
        @Override
        public void addTo(LoadVector vector, Complex omega) {
            vector.forces().add(Complex.ONE, forces.apply(omega));
        }
    }
}
