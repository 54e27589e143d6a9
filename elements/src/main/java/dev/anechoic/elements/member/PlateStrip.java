package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.CrossSection;
import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.Member;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.internal.member.MemberEquations;
import dev.anechoic.elements.internal.member.MemberPhysics;
import dev.anechoic.elements.internal.member.MemberRegistry;
import dev.anechoic.elements.internal.member.MemberTerms;
import dev.anechoic.elements.internal.member.Station;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Freedom;
import dev.anechoic.elements.structure.Motion;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * A thin plate that is simply supported along its least and greatest y, as a sine series in y that is exact in x. Each
 * cell is one strip: a rectangle right across the plate.
 */
@Plugin(
        name = "plate_strip",
        summary = "An exact thin plate, simply supported on its two edges along x; each cell is a strip across it.")
public record PlateStrip(
        @Option(value = "The solid.", required = true) Elastic material,

        @Option(value = "The thickness.", unit = "m", required = true)
        double thickness,

        @Option("The number of sine terms across the plate.")
        int harmonics,

        @Option("Whether the plate has rotary inertia.") boolean rotaryInertia)
        implements Delegating {
    public PlateStrip {
        Require.positive("thickness", thickness);
        Require.between("harmonics", harmonics, 1, 500);
        Require.that(
                "material",
                material.properties().stream().noneMatch(Property::dependsOnPosition),
                "must be the same all over a strip");
    }

    public PlateStrip() {
        this(Elastic.STEEL, 0.01, 15, true);
    }

    public static PlateStrip of(Elastic material, double thickness, int harmonics) {
        return new PlateStrip(material, thickness, harmonics, true);
    }

    public PlateStrip rotaryInertia(boolean wanted) {
        return Options.with(this, "rotary_inertia", wanted);
    }

    /** One term of the series across the plate. */
    private record Sine(double alpha, double edge, double width, QuadratureRule rule) implements CrossSection {
        @Override
        public DenseMatrix motionAt(double[] position) {
            double phase = alpha * (position[1] - edge);
            DenseMatrix motion = new DenseMatrix(2, 6);
            motion.set(0, Freedom.UZ.ordinal(), Math.sin(phase), 0);
            motion.set(0, Freedom.RX.ordinal(), alpha * Math.cos(phase), 0);
            motion.set(1, Freedom.RY.ordinal(), -Math.sin(phase), 0);
            return motion;
        }

        @Override
        public String label() {
            return "harmonic " + Math.round(alpha * width / Math.PI);
        }

        @Override
        public List<Share> shares(double[] onAxis) {
            return IntStream.range(0, rule.size())
                    .mapToObj(q -> new Share(
                            Vectors.of(onAxis[0], edge + width * rule.point(q)[0], onAxis[2]), width * rule.weight(q)))
                    .toList();
        }

        @Override
        public Optional<double[]> normal() {
            return Optional.of(Vectors.of(0, 0, 1));
        }
    }

    /** Its equations. */
    final class Law implements MemberPhysics {

        /** They let supports name its edges. The sine series has unknowns of its own. */
        @Override
        public List<Field> fields(Ambient ambient) {
            return List.of(Motion.DEFLECTION, Motion.rotation(2));
        }

        @Override
        public boolean isExact() {
            return true;
        }

        @Override
        public boolean movesNodes() {
            return false;
        }

        @Override
        public void addTo(Region region, Assembly assembly) {
            for (Region other : assembly.layout().regions()) {
                Require.that(
                        "physics",
                        other.physics() instanceof PlateStrip strip && strip.harmonics == harmonics,
                        "can be 'plate_strip' only beside other strips with as many harmonics");
            }
            fields(assembly.ambient())
                    .forEach(field -> Arrays.stream(assembly.unknowns().of(field, region.nodes()))
                            .forEach(assembly.constraints()::fix));
            MemberRegistry members = MemberRegistry.of(assembly.layout());
            double[][] first =
                    bounds(assembly.space(), assembly.layout().regions().get(0).cells()[0]);
            double width = first[1][1] - first[0][1];
            boolean varies = material.properties().stream().anyMatch(Property::dependsOnFrequency);
            List<MemberEquations> equations = IntStream.rangeClosed(1, harmonics)
                    .mapToObj(m -> new MemberEquations(
                            2,
                            Double.POSITIVE_INFINITY,
                            varies,
                            (x, omega) -> energy(m * Math.PI / width, width, omega)))
                    .toList();
            List<Member> made = new ArrayList<>();
            for (int cell : region.cells()) {
                double[][] box = bounds(assembly.space(), cell);
                MemberAxis axis = MemberAxis.between(box[0], Vectors.of(box[1][0], box[0][1], box[0][2]));
                int[] left = lineAt(assembly, cell, box[0][0], first);
                int[] right = lineAt(assembly, cell, box[1][0], first);
                List<Member> own = IntStream.range(0, harmonics)
                        .mapToObj(m -> members.exact(
                                equations.get(m),
                                axis,
                                new Sine(
                                        (m + 1) * Math.PI / width,
                                        first[0][1],
                                        width,
                                        Gauss.rule(Shape.LINE, 2 * m + 12)),
                                List.of(
                                        Station.local(0, left[2 * m], 2),
                                        Station.local(axis.length(), right[2 * m], 2)),
                                assembly.unknowns()))
                        .toList();
                members.put(cell, own);
                made.addAll(own);
            }
            new MemberTerms(made, assembly).addExact();
        }

        @Override
        public Map<Integer, double[]> motionAt(Assembly assembly, int cell, double[] point) {
            Map<Integer, double[]> weights = new LinkedHashMap<>();
            for (Member member : MemberRegistry.of(assembly.layout()).in(cell)) {
                Station line = member.stations().stream()
                        .filter(station -> Math.abs(station.x() - member.axis().distanceOf(point))
                                < 1e-8 * member.axis().length())
                        .findFirst()
                        .orElseThrow(() -> InputException.of(
                                "%s lies inside a strip. Put a line between two strips through it.",
                                Text.point(point)));
                DenseMatrix motion = member.section().motionAt(point);
                IntStream.range(0, 2)
                        .forEach(i -> weights.put(
                                line.unknowns()[i],
                                IntStream.range(0, 6)
                                        .mapToDouble(j -> motion.real(i, j))
                                        .toArray()));
            }
            return weights;
        }

        @Override
        public List<Quantity> quantities(Ambient ambient) {
            Quantity moment = MemberPhysics.sum(
                    "bending_moment",
                    "N",
                    (member, state, point) -> state.get(3, 0)
                            .multiply(-2
                                    / ((Sine) member.section()).width
                                    * member.section()
                                            .motionAt(point.position())
                                            .real(0, Freedom.UZ.ordinal())));
            return Stream.concat(
                            Stream.of(Freedom.UX, Freedom.UY, Freedom.UZ, Freedom.RX, Freedom.RY)
                                    .map(MemberPhysics::motion),
                            Stream.of(moment.shown()))
                    .toList();
        }

        /** The amplitudes of the deflection and of its slope along x. The mean of a sine squared leaves half the width. */
        private EnergyDensity energy(double alpha, double width, Complex omega) {
            EnergyDensity energy = new EnergyDensity(2);
            energy.bindSlope(0, 1, 1);
            Complex poisson = material.poissonRatioAt(new double[3], omega);
            Complex rigidity = material.youngsModulusAt(new double[3], omega)
                    .divide(Complex.ONE.subtract(poisson.multiply(poisson)))
                    .multiply(Math.pow(thickness, 3) / 12 * width / 2);
            energy.storeSheet(
                    rigidity,
                    poisson,
                    energy.strain().rate(1, -1),
                    energy.strain().value(0, alpha * alpha),
                    energy.strain().value(1, 2 * alpha));
            Complex mass = material.densityAt(new double[3], omega).multiply(thickness * width / 2);
            double gyration = rotaryInertia ? thickness * thickness / 12 : 0;
            energy.mass().set(0, 0, mass.multiply(1 + gyration * alpha * alpha));
            energy.mass().set(1, 1, mass.multiply(gyration));
            return energy;
        }

        /** The unknowns of the line across the plate at one side of a cell, held as the supports on that line say. */
        private int[] lineAt(Assembly assembly, int cell, double x, double[][] across) {
            int[] ends = Stream.of(across)
                    .mapToInt(corner -> Arrays.stream(
                                    assembly.space().element(cell).nodes())
                            .filter(node -> Vectors.distance(
                                            assembly.space().nodePosition(node), Vectors.of(x, corner[1], corner[2]))
                                    < 1e-7 * (across[1][1] - across[0][1]))
                            .findFirst()
                            .orElseThrow(() -> InputException.of(
                                    "Cell %d is not a rectangle that reaches right across the plate in y. Use a rectangle with divisions: [n, 1].",
                                    assembly.space().mesh().tag(cell))))
                    .toArray();
            Field field = new Field("sine series", 2 * harmonics);
            assembly.unknowns().allocate(field, new int[] {ends[0]});
            int[] unknowns = assembly.unknowns().of(field, new int[] {ends[0]});
            for (Layout.Condition condition : assembly.layout().conditions()) {
                boolean onLine = condition.boundary().elements().stream()
                        .anyMatch(element -> Arrays.stream(ends)
                                .allMatch(end -> Arrays.stream(element.nodes()).anyMatch(node -> node == end)));
                for (int i = 0; i < unknowns.length; i++) {
                    if (Meridian.holds(condition, i % 2 == 0 ? Freedom.UZ : Freedom.RY) && onLine) {
                        assembly.constraints().fix(unknowns[i]);
                    }
                }
            }
            return unknowns;
        }

        private static double[][] bounds(Space space, int cell) {
            List<double[]> corners = Arrays.stream(space.mesh().nodes(cell))
                    .mapToObj(space.mesh()::node)
                    .toList();
            Require.that(
                    "physics",
                    space.mesh().shape(cell) == Shape.QUADRILATERAL,
                    "can be 'plate_strip' only on quadrilaterals");
            return Stream.<DoubleBinaryOperator>of(Math::min, Math::max)
                    .map(pick -> IntStream.range(0, 3)
                            .mapToDouble(axis -> corners.stream()
                                    .mapToDouble(corner -> corner[axis])
                                    .reduce(pick)
                                    .orElseThrow())
                            .toArray())
                    .toArray(double[][]::new);
        }
    }
}
