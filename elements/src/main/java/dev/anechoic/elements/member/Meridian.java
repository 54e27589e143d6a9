package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.CrossSection;
import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.internal.member.MemberEquations;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.internal.member.MemberTerms;
import dev.anechoic.elements.internal.member.Station;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Lays the exact members of a shell of revolution along a region's lines, one for each harmonic. */
final class Meridian {
    private static final int SIZE = ShellOfRevolution.OWN.size();
    private static final int AROUND = 2;

    private final ShellOfRevolution shell;
    private final Assembly assembly;
    private final List<RingWave> harmonics;
    private final boolean several;

    Meridian(ShellOfRevolution shell, Assembly assembly) {
        this.shell = shell;
        this.assembly = assembly;
        harmonics = RingWave.allOf(shell);
        several = harmonics.size() > 1;
    }

    static List<Integer> checked(List<Integer> harmonics) {
        Require.that(
                "harmonics",
                !harmonics.isEmpty() && Set.copyOf(harmonics).size() == harmonics.size(),
                "needs at least one, and each only once");
        harmonics.forEach(n -> Require.between("harmonics", n, 0, 1000));
        return List.copyOf(harmonics);
    }

    void add(Region region) {
        for (Region other : assembly.layout().regions()) {
            List<RingWave> theirs =
                    ShellOfRevolution.of(other.physics()).map(RingWave::allOf).orElse(List.of(new RingWave(0, false)));
            Require.that(
                    "harmonics",
                    theirs.equals(harmonics),
                    "and 'mirrored' must be the same in every region, and harmonics [0] beside any other physics");
        }
        FrameAssembler.requireConditionsAtNodes(region, assembly);
        MemberRegistry members = MemberRegistry.of(assembly.layout());
        List<Member> made = new ArrayList<>();
        for (int cell : region.cells()) {
            Map<Integer, MemberEquations> byOrder = new HashMap<>();
            MemberAxis axis = MemberAxis.of(assembly.space(), cell);
            List<Member> own = harmonics.stream()
                    .map(harmonic -> member(
                            cell,
                            axis,
                            harmonic,
                            byOrder.computeIfAbsent(harmonic.n(), n -> equations(axis, harmonic))))
                    .toList();
            members.put(cell, own);
            made.addAll(own);
        }
        new MemberTerms(made, assembly).addExact();
        if (several) {
            Arrays.stream(region.nodes()).forEach(this::sumAt);
        }
    }

    List<RingWave> harmonics() {
        return harmonics;
    }

    /** The unknowns of what is inside the shell at a node. */
    int[] inner(RingWave harmonic, int node) {
        return shell.innerSize() == 0 ? new int[0] : allocated(harmonic.field("fluid", shell.innerSize()), node);
    }

    /**
     * What each unknown gives the mean motion of an arc of the wall, along and about the radius, the axis and the hoop there. The
     * turns about the first two are those of the hoop itself, which are exact in a rigid motion and need no rate along the meridian.
     */
    Map<Integer, double[]> motionAround(int node, double angle, double halfAngle) {
        double radius = assembly.space().nodePosition(node)[0];
        Map<Integer, double[]> motions = new LinkedHashMap<>();
        for (RingWave harmonic : harmonics) {
            double arc = harmonic.n() * halfAngle;
            double mean = arc == 0 ? 1 : Math.sin(arc) / arc;
            double inPlane = mean * harmonic.inPlane(angle);
            double across = mean * harmonic.across(angle);
            double slope = -harmonic.n() * across / radius;
            int[] unknowns = wall(harmonic, node);
            motions.put(unknowns[0], new double[] {inPlane, 0, 0, 0, slope, 0});
            motions.put(unknowns[1], new double[] {0, inPlane, 0, -slope, 0, 0});
            motions.put(unknowns[2], new double[] {0, 0, across, 0, -across / radius, 0});
            motions.put(unknowns[3], new double[] {0, 0, 0, 0, 0, inPlane});
        }
        return motions;
    }

    private MemberEquations equations(MemberAxis axis, RingWave harmonic) {
        double narrowest = Math.min(axis.origin()[0], axis.at(axis.length())[0]);
        double widening = Math.abs(axis.tangent()[0]);
        if (narrowest < 1e-3 * axis.length() * widening || !(narrowest > 0) || Math.abs(axis.tangent()[2]) > 1e-9) {
            throw InputException.of(
                    "The shell at %s must lie in the plane z = 0 and keep clear of the axis x = 0. Leave a small hole at an apex.",
                    Text.point(axis.origin()));
        }
        Integer order = shell.wall().perturbationOrder();
        double small = axis.length() * widening / (2 * narrowest + axis.length() * widening);
        Require.that(
                "perturbation_order",
                order == null || small < 0.2,
                "needs lines whose radius stays within a fifth of that at their middle. Raise 'divisions', or leave it out");
        double step = widening < 1e-12 ? Double.POSITIVE_INFINITY : axis.length();
        MemberEquations equations = new MemberEquations(
                SIZE + shell.innerSize(),
                shell.properties().stream().anyMatch(Property::dependsOnPosition)
                        ? Math.min(step, axis.length() / 30)
                        : step,
                shell.properties().stream().anyMatch(Property::dependsOnFrequency),
                new ShellEnergy(shell, axis, harmonic));
        // Faults in the material are told here, where they have a place in the study.
        equations.density().at(0, Complex.ONE);
        return equations;
    }

    private Member member(int cell, MemberAxis axis, RingWave harmonic, MemberEquations equations) {
        DenseMatrix motion = FrameAssembler.frameOf(axis, null)
                .selectRows(ShellOfRevolution.OWN.stream()
                        .mapToInt(Freedom::ordinal)
                        .toArray());
        DenseMatrix toLocal = DenseMatrix.identity(equations.size());
        toLocal.setBlock(
                0,
                0,
                motion.selectColumns(ShellOfRevolution.OWN.stream()
                        .mapToInt(Freedom::ordinal)
                        .toArray()));
        List<Station> stations = Arrays.stream(axis.nodesAlong(assembly.space(), cell))
                .mapToObj(node -> new Station(
                        axis.placeOf(assembly.space(), node),
                        IntStream.concat(Arrays.stream(wall(harmonic, node)), Arrays.stream(inner(harmonic, node)))
                                .toArray(),
                        toLocal))
                .toList();
        return MemberRegistry.of(assembly.layout())
                .exact(
                        equations,
                        axis,
                        new Ring(axis, harmonic, several, motion, equations.size()),
                        stations,
                        assembly.unknowns());
    }

    /** The amplitudes of one harmonic at a node. If it is the only one, they are the node's own unknowns. */
    private int[] wall(RingWave harmonic, int node) {
        return several ? allocated(harmonic.field("wall", SIZE), node) : totals(node);
    }

    private int[] totals(int node) {
        Map<Freedom, Integer> unknowns = Motion.unknownsAt(assembly.unknowns(), node);
        return ShellOfRevolution.OWN.stream()
                .mapToInt(freedom -> Objects.requireNonNull(unknowns.get(freedom)))
                .toArray();
    }

    private int[] allocated(Field field, int node) {
        assembly.unknowns().allocate(field, new int[] {node});
        return assembly.unknowns().of(field, new int[] {node});
    }

    /** Makes a node's motion the sum of the harmonics at θ = 0, and has a support there hold each of them. */
    private void sumAt(int node) {
        for (int part = 0; part < SIZE; part++) {
            int component = part;
            IntStream parts = harmonics.stream()
                    .filter(harmonic -> shareAtZero(harmonic, component) != 0)
                    .mapToInt(harmonic -> wall(harmonic, node)[component]);
            int[] unknowns =
                    IntStream.concat(IntStream.of(totals(node)[part]), parts).toArray();
            assembly.constraints()
                    .define(
                            1,
                            unknowns,
                            IntStream.range(0, unknowns.length)
                                    .mapToDouble(i -> i == 0 ? -1 : 1)
                                    .toArray());
            for (Layout.Condition condition : assembly.layout().conditions()) {
                if (Arrays.binarySearch(condition.boundary().nodes(), node) >= 0
                        && holds(condition, ShellOfRevolution.OWN.get(part))) {
                    harmonics.forEach(harmonic -> assembly.constraints().fix(wall(harmonic, node)[component]));
                }
            }
        }
    }

    private static double shareAtZero(RingWave harmonic, int component) {
        return component == AROUND ? harmonic.across(0) : harmonic.inPlane(0);
    }

    /** Whether a condition, on a member that is a sum of harmonics, holds a freedom. */
    static boolean holds(Layout.Condition condition, Freedom freedom) {
        if (condition.condition() instanceof Fixed fixed) {
            return fixed.components().isEmpty() || fixed.components().contains(freedom);
        }
        throw InputException.of(
                "A member that is a sum of harmonics takes only 'fixed' supports, and '%s' has another.",
                condition.boundary());
    }

    static List<Quantity> quantities(ShellOfRevolution shell) {
        List<Quantity> quantities = new ArrayList<>(
                ShellOfRevolution.OWN.stream().map(MemberPhysics::motion).toList());
        quantities.add(atZero(
                "normal_displacement",
                "m",
                (member, state, point) -> state.get(1, 0).multiply(member.axis().tangent()[1] < 0 ? 1 : -1)));
        quantities.add(atZero("meridional_force", "N/m", (member, state, point) -> resultant(member, state, point, 0))
                .shown());
        quantities.add(atZero(
                        "meridional_moment",
                        "N",
                        (member, state, point) -> resultant(member, state, point, 3)
                                .multiply(member.axis().tangent()[1] < 0 ? -1 : 1))
                .shown());
        quantities.add(atZero("hoop_force", "N/m", (member, state, point) -> {
                    double[] along = member.axis().tangent();
                    Complex strain = state.get(0, 0)
                            .multiply(along[0])
                            .subtract(state.get(1, 0).multiply(along[1]))
                            .add(state.get(2, 0).multiply(harmonicOf(member).n()))
                            .divide(point.position()[0]);
                    return strain.multiply(shell.wall().material().youngsModulusAt(point.position(), point.omega()))
                            .multiply(shell.wall().thickness())
                            .add(resultant(member, state, point, 0)
                                    .multiply(shell.wall().material().poissonRatioAt(point.position(), point.omega())));
                })
                .shown());
        return quantities;
    }

    /** The sum at θ = 0 of something that goes round as the displacements in the meridian's plane do. */
    static Quantity atZero(String name, String unit, MemberPhysics.Reader amplitude) {
        return MemberPhysics.sum(
                name,
                unit,
                (member, state, point) -> amplitude
                        .of(member, state, point)
                        .multiply(harmonicOf(member).inPlane(0)));
    }

    private static RingWave harmonicOf(Member member) {
        return ((Ring) member.section()).harmonic;
    }

    private static Complex resultant(Member member, DenseMatrix state, FieldPoint point, int index) {
        return state.get(member.equations().size() + index, 0)
                .divide(harmonicOf(member).round() * point.position()[0]);
    }

    /** One harmonic round the shell. Among several, a spread load is the same all round, and so acts on n = 0 alone. */
    private record Ring(MemberAxis axis, RingWave harmonic, boolean several, DenseMatrix wall, int size)
            implements CrossSection {
        @Override
        public DenseMatrix motionAt(double[] position) {
            DenseMatrix motion = new DenseMatrix(size, 6);
            motion.setBlock(0, 0, wall.scaleRows(i -> several ? shareAtZero(harmonic, i) : 1));
            return motion;
        }

        @Override
        public String label() {
            return "harmonic " + harmonic.n();
        }

        @Override
        public List<Share> shares(double[] onAxis) {
            return several && harmonic.n() > 0 ? List.of() : List.of(new Share(onAxis, harmonic.round() * onAxis[0]));
        }

        @Override
        public Optional<double[]> normal() {
            double sign = axis.tangent()[1] < 0 ? -1 : 1;
            return Optional.of(Vectors.of(sign * axis.tangent()[1], -sign * axis.tangent()[0]));
        }
    }
}
