package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.Axis;
import dev.anechoic.elements.internal.member.CrossSection;
import dev.anechoic.elements.internal.member.Energy;
import dev.anechoic.elements.internal.member.Equations;
import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.internal.member.MemberTerms;
import dev.anechoic.elements.internal.member.Members;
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
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Lays the exact members of a shell of revolution along a region's lines, one for each harmonic. */
final class Meridian {
    private static final int SIZE = Revolved.OWN.size();
    private static final int AROUND = 2;

    private final Revolved shell;
    private final Region region;
    private final Assembly assembly;
    private final boolean several;

    Meridian(Revolved shell, Region region, Assembly assembly) {
        this.shell = shell;
        this.region = region;
        this.assembly = assembly;
        several = shell.harmonics().size() > 1;
    }

    static List<Integer> checked(List<Integer> harmonics) {
        Require.that(
                "harmonics",
                !harmonics.isEmpty() && Set.copyOf(harmonics).size() == harmonics.size(),
                "needs at least one, and each only once");
        harmonics.forEach(n -> Require.between("harmonics", n, 0, 1000));
        return List.copyOf(harmonics);
    }

    /** The field that holds what is inside the shell, for one harmonic. */
    static Field innerField(Revolved shell, int harmonic) {
        return new Field("fluid harmonic " + harmonic, shell.innerSize());
    }

    /** ∫ cos² nθ dθ. */
    static double round(int harmonic) {
        return harmonic == 0 ? 2 * Math.PI : Math.PI;
    }

    void add() {
        for (Region other : assembly.layout().regions()) {
            List<Integer> theirs = other.physics() instanceof Revolved revolved ? revolved.harmonics() : List.of(0);
            Require.that(
                    "harmonics",
                    theirs.equals(shell.harmonics()),
                    "must be the same in every region, and [0] beside any other physics");
        }
        Frames.requireConditionsAtNodes(region, assembly);
        Members members = Members.of(assembly.layout());
        List<Member> made = new ArrayList<>();
        for (int cell : region.cells()) {
            List<Member> own = shell.harmonics().stream()
                    .map(harmonic -> member(cell, harmonic, members))
                    .toList();
            members.put(cell, own);
            made.addAll(own);
        }
        new MemberTerms(made, assembly).addExact();
        if (several) {
            Arrays.stream(region.nodes()).forEach(this::sumAt);
        }
    }

    private Member member(int cell, int harmonic, Members members) {
        Axis axis = Axis.of(assembly.space(), cell);
        double narrowest = Math.min(axis.origin()[0], axis.at(axis.length())[0]);
        if (narrowest < 1e-3 * axis.length() * Math.abs(axis.tangent()[0])
                || !(narrowest > 0)
                || Math.abs(axis.tangent()[2]) > 1e-9) {
            throw InputException.of(
                    "The shell at %s must lie in the plane z = 0 and keep clear of the axis x = 0. Leave a small hole at an apex.",
                    Text.point(axis.origin()));
        }
        double step = Math.abs(axis.tangent()[0]) < 1e-12
                ? Double.POSITIVE_INFINITY
                : 0.06 * narrowest / Math.abs(axis.tangent()[0]);
        Equations equations = new Equations(
                SIZE + shell.innerSize(),
                shell.properties().stream().anyMatch(Property::dependsOnPosition)
                        ? Math.min(step, axis.length() / 30)
                        : step,
                shell.properties().stream().anyMatch(Property::dependsOnFrequency),
                (x, omega) -> energy(axis, x, harmonic, omega));
        equations.density().at(0, Complex.ONE);
        DenseMatrix motion = Frames.frameOf(axis, null)
                .selectRows(Revolved.OWN.stream().mapToInt(Freedom::ordinal).toArray());
        List<Station> stations = Arrays.stream(axis.nodesAlong(assembly.space(), cell))
                .mapToObj(node -> station(axis, node, harmonic, motion))
                .toList();
        return members.exact(
                equations,
                axis,
                new Ring(axis, harmonic, several, motion, equations.size()),
                stations,
                assembly.unknowns());
    }

    private Station station(Axis axis, int node, int harmonic, DenseMatrix motion) {
        Station wall = Frames.station(
                axis.placeOf(assembly.space(), node), shell.fields(assembly.ambient()), node, motion, assembly);
        int[] own = several ? allocated(wallField(harmonic), node) : wall.unknowns();
        int[] inner = shell.innerSize() == 0 ? new int[0] : allocated(innerField(shell, harmonic), node);
        DenseMatrix toLocal = DenseMatrix.identity(SIZE + inner.length);
        toLocal.setBlock(0, 0, wall.toLocal());
        return new Station(
                wall.x(),
                IntStream.concat(Arrays.stream(own), Arrays.stream(inner)).toArray(),
                toLocal);
    }

    private static Field wallField(int harmonic) {
        return new Field("wall harmonic " + harmonic, SIZE);
    }

    private int[] allocated(Field field, int node) {
        assembly.unknowns().allocate(field, new int[] {node});
        return assembly.unknowns().of(field, new int[] {node});
    }

    /** Makes a node's motion the sum of the harmonics at θ = 0, and has a support there hold each of them. */
    private void sumAt(int node) {
        Map<Freedom, Integer> totals = Motion.unknownsAt(assembly.unknowns(), node);
        for (int part = 0; part < SIZE; part++) {
            int component = part;
            Freedom freedom = Revolved.OWN.get(part);
            IntStream parts = shell.harmonics().stream()
                    .filter(n -> component != AROUND || n == 0)
                    .mapToInt(n -> allocated(wallField(n), node)[component]);
            int[] unknowns = IntStream.concat(IntStream.of(Objects.requireNonNull(totals.get(freedom))), parts)
                    .toArray();
            assembly.constraints()
                    .define(
                            1,
                            unknowns,
                            IntStream.range(0, unknowns.length)
                                    .mapToDouble(i -> i == 0 ? -1 : 1)
                                    .toArray());
            for (Layout.Condition condition : assembly.layout().conditions()) {
                if (Arrays.binarySearch(condition.boundary().nodes(), node) >= 0 && holds(condition, freedom)) {
                    shell.harmonics()
                            .forEach(n -> assembly.constraints().fix(allocated(wallField(n), node)[component]));
                }
            }
        }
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

    /** The strains of Zhou and Lei, with w = -q₁ the outward deflection and w' = -q₃. */
    private Energy energy(Axis axis, double x, int n, Complex omega) {
        double[] position = axis.at(x);
        double r = position[0];
        double sin = axis.tangent()[0];
        double cos = axis.tangent()[1];
        double h = shell.thickness();
        Energy energy = new Energy(SIZE + shell.innerSize());
        energy.bindSlope(1, 1, 3);
        Complex poisson = shell.material().poissonRatioAt(position, omega);
        Complex membrane = shell.material()
                .youngsModulusAt(position, omega)
                .divide(Complex.ONE.subtract(poisson.multiply(poisson)))
                .multiply(h * r * round(n));
        store(
                energy,
                membrane,
                poisson,
                energy.strain().rate(0, 1),
                energy.strain().value(0, sin / r).value(1, -cos / r).value(2, n / r),
                energy.strain().rate(2, 1).value(2, -sin / r).value(0, -n / r));
        double twisting = shell.theory() == ConicalShell.Theory.LOVE_TIMOSHENKO ? 1 : 2;
        store(
                energy,
                membrane.multiply(h * h / 12),
                poisson,
                energy.strain().rate(3, 1),
                energy.strain()
                        .value(2, cos * n / (r * r))
                        .value(1, -n / r * n / r)
                        .value(3, sin / r),
                energy.strain()
                        .rate(2, twisting * cos / r)
                        .value(2, -2 * sin * cos / (r * r))
                        .value(1, 2 * n * sin / (r * r))
                        .value(3, -2 * n / r));
        for (int i = 0; i < 3; i++) {
            energy.mass().set(i, i, shell.material().densityAt(position, omega).multiply(h * r * round(n)));
        }
        shell.addInner(energy, axis, n, omega);
        return energy;
    }

    /** The energy of an isotropic sheet, from its two direct strains and its shear. */
    static void store(
            Energy energy,
            Complex modulus,
            Complex poisson,
            Energy.Strain along,
            Energy.Strain across,
            Energy.Strain shear) {
        energy.store(modulus, along);
        energy.store(modulus, across);
        energy.couple(modulus.multiply(poisson), along, across);
        energy.store(modulus.multiply(Complex.ONE.subtract(poisson)).divide(2), shear);
    }

    static List<Quantity> quantities(Revolved shell) {
        List<Quantity> quantities =
                new ArrayList<>(Revolved.OWN.stream().map(MemberPhysics::motion).toList());
        quantities.add(MemberPhysics.sum(
                "normal_displacement",
                "m",
                (member, state, point) -> state.get(1, 0).multiply(member.axis().tangent()[1] < 0 ? 1 : -1)));
        quantities.add(MemberPhysics.sum(
                        "meridional_force", "N/m", (member, state, point) -> resultant(member, state, point, 0))
                .shown());
        quantities.add(MemberPhysics.sum(
                        "meridional_moment",
                        "N",
                        (member, state, point) -> resultant(member, state, point, 3)
                                .multiply(member.axis().tangent()[1] < 0 ? -1 : 1))
                .shown());
        quantities.add(MemberPhysics.sum("hoop_force", "N/m", (member, state, point) -> {
                    double[] along = member.axis().tangent();
                    Complex strain = state.get(0, 0)
                            .multiply(along[0])
                            .subtract(state.get(1, 0).multiply(along[1]))
                            .add(state.get(2, 0).multiply(((Ring) member.section()).harmonic))
                            .divide(point.position()[0]);
                    return strain.multiply(shell.material().youngsModulusAt(point.position(), point.omega()))
                            .multiply(shell.thickness())
                            .add(resultant(member, state, point, 0)
                                    .multiply(shell.material().poissonRatioAt(point.position(), point.omega())));
                })
                .shown());
        return quantities;
    }

    private static Complex resultant(Member member, DenseMatrix state, FieldPoint point, int index) {
        return state.get(member.equations().size() + index, 0)
                .divide(round(((Ring) member.section()).harmonic) * point.position()[0]);
    }

    /** One harmonic round the shell. Among several, a spread load is the same all round, and so acts on n = 0 alone. */
    private record Ring(Axis axis, int harmonic, boolean several, DenseMatrix wall, int size) implements CrossSection {
        @Override
        public DenseMatrix motionAt(double[] position) {
            DenseMatrix motion = new DenseMatrix(size, 6);
            motion.setBlock(0, 0, wall.scaleRows(i -> i == AROUND && several && harmonic > 0 ? 0 : 1));
            return motion;
        }

        @Override
        public List<Share> shares(double[] onAxis) {
            return several && harmonic > 0 ? List.of() : List.of(new Share(onAxis, round(harmonic) * onAxis[0]));
        }

        @Override
        public Optional<double[]> normal() {
            double sign = axis.tangent()[1] < 0 ? -1 : 1;
            return Optional.of(Vectors.of(sign * axis.tangent()[1], -sign * axis.tangent()[0]));
        }
    }
}
