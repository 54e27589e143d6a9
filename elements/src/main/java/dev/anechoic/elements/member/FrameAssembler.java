package dev.anechoic.elements.member;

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
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Lays the members of a framework along a region's lines, with a station at each of the mesh's nodes. */
final class FrameAssembler {
    private static final List<String> FORCES =
            List.of("axial_force", "shear_force", "shear_force_z", "torque", "bending_moment_y", "bending_moment");

    private FrameAssembler() {}

    static void add(Framework physics, Region region, Assembly assembly) {
        Require.that(
                "physics",
                !assembly.ambient().axisymmetric(),
                "cannot be a straight member in an axisymmetric model; see 'conical_shell'");
        List<Freedom> own = physics.own(assembly.ambient());
        boolean varies = physics.properties().stream().anyMatch(Property::dependsOnFrequency);
        boolean tapered = physics.properties().stream().anyMatch(Property::dependsOnPosition);
        Require.that(
                "method",
                physics.method() != Method.SERIES || !(varies || physics.isDamped()),
                "cannot be series with viscous damping or with values that depend on frequency");
        MemberEquations uniform = new MemberEquations(
                own.size(), Double.POSITIVE_INFINITY, varies, (x, omega) -> physics.energy(own, new double[3], omega));
        MemberRegistry members = MemberRegistry.of(assembly.layout());
        List<Member> made = new ArrayList<>();
        for (int cell : region.cells()) {
            MemberAxis axis = MemberAxis.of(assembly.space(), cell);
            DenseMatrix frame = frameOf(axis, physics.sectionY());
            DenseMatrix motion =
                    frame.selectRows(own.stream().mapToInt(Freedom::ordinal).toArray());
            MemberEquations equations = tapered
                    ? new MemberEquations(
                            own.size(),
                            axis.length() / (physics.isExact() ? 30 : 3),
                            varies,
                            (x, omega) -> physics.energy(own, axis.at(x), omega))
                    : uniform;
            List<Station> stations = new ArrayList<>();
            for (int node : axis.nodesAlong(assembly.space(), cell)) {
                stations.add(station(
                        axis.placeOf(assembly.space(), node),
                        physics.fields(assembly.ambient()),
                        node,
                        motion,
                        assembly));
                physics.held(assembly.ambient())
                        .forEach(freedom -> constrain(
                                assembly,
                                physics.fields(assembly.ambient()),
                                frame.selectRows(freedom.ordinal()),
                                Map.of(node, 1.0)));
            }
            requireWithinFields(stations.get(0), axis);
            made.add(
                    physics.isExact()
                            ? members.exact(equations, axis, position -> motion, stations, assembly.unknowns())
                            : members.ordinary(equations, axis, position -> motion, stations));
            members.put(cell, List.of(made.get(made.size() - 1)));
        }
        // Faults in the section or the material are told here, where they have a place in the study.
        made.get(0).equations().density().at(0, Complex.ONE);
        MemberTerms terms = new MemberTerms(made, assembly);
        switch (physics.method()) {
            case EXACT -> terms.addExact();
            case SERIES -> terms.addSeries(physics.terms());
            case ORDINARY -> terms.addOrdinary(physics.isDamped());
        }
        if (physics.isExact()) {
            requireConditionsAtNodes(region, assembly);
        }
    }

    /** The rows are the member's three axes, for the displacements and again for the rotations. */
    static DenseMatrix frameOf(MemberAxis axis, double @Nullable [] sectionY) {
        double[] along = axis.tangent();
        double[] wanted = sectionY != null
                ? sectionY
                : Math.abs(along[2]) > 1 - 1e-9 ? Vectors.of(0, 1, 0) : Vectors.cross(Vectors.of(0, 0, 1), along);
        double[] third = Vectors.cross(along, wanted);
        Require.that(
                "section_y",
                Vectors.norm(third) > 1e-6 * Vectors.norm(wanted),
                "lies along a member, and must point across it");
        double[][] axes = {along, Vectors.cross(Vectors.unit(third), along), Vectors.unit(third)};
        return DenseMatrix.of(6, 6, (i, j) -> new Complex(i / 3 == j / 3 ? axes[i % 3][j % 3] : 0));
    }

    /** A station at a node, whose fields give the member's displacements through its motion. */
    static Station station(double x, List<Field> fields, int node, DenseMatrix motion, Assembly assembly) {
        int[] unknowns = fields.stream()
                .flatMapToInt(field -> Arrays.stream(assembly.unknowns().of(field, new int[] {node})))
                .toArray();
        return new Station(
                x,
                unknowns,
                motion.selectColumns(fields.stream()
                        .flatMap(field -> Motion.freedomsOf(field).stream())
                        .mapToInt(Freedom::ordinal)
                        .toArray()));
    }

    /** Σ weight × (the motion of a node along one row of a frame) = 0. */
    static void constrain(Assembly assembly, List<Field> fields, DenseMatrix direction, Map<Integer, Double> weights) {
        Map<Integer, Double> terms = new LinkedHashMap<>();
        weights.forEach((node, weight) -> {
            Station station = station(0, fields, node, direction, assembly);
            for (int i = 0; i < station.unknowns().length; i++) {
                if (Math.abs(station.toLocal().real(0, i)) > 1e-12) {
                    terms.put(station.unknowns()[i], weight * station.toLocal().real(0, i));
                }
            }
        });
        assembly.constraints().hold(terms);
    }

    private static void requireWithinFields(Station station, MemberAxis axis) {
        if (Math.abs(Math.pow(station.toLocal().norm(), 2) - station.toLocal().rows()) > 1e-9) {
            throw InputException.of(
                    "The member at %s leaves the line or plane that its motion is confined to. Use 'motion: space'.",
                    Text.point(axis.origin()));
        }
    }

    /** A support spread along an exact member would hold its nodes alone, and leave it free between them. */
    static void requireConditionsAtNodes(Region region, Assembly assembly) {
        Set<Integer> nodes = Arrays.stream(region.nodes()).boxed().collect(Collectors.toSet());
        for (Layout.Condition condition : assembly.layout().conditions()) {
            if (condition.boundary().elements().stream()
                    .anyMatch(element -> element.shape() == Shape.LINE
                            && Arrays.stream(element.nodes()).allMatch(nodes::contains))) {
                throw InputException.of(
                        "The condition on '%s' lies along an exact member, which can be held only at nodes. Name nodes, or use the member's own 'motion' or 'foundation'.",
                        condition.boundary());
            }
        }
    }

    /** The motion is the nodes' own, corrected along the member's displacements; then come its section forces. */
    static List<Quantity> quantities(Framework physics, Ambient ambient) {
        List<Field> fields = physics.fields(ambient);
        List<Quantity> nodal = Motion.quantities(fields.toArray(Field[]::new));
        List<Freedom> own = physics.own(ambient);
        List<Quantity> quantities = new ArrayList<>();
        for (Quantity plain : nodal) {
            Freedom freedom = Freedom.valueOf(plain.name().toUpperCase(Locale.ROOT));
            quantities.add(MemberPhysics.motion(freedom, (member, state, point) -> {
                DenseMatrix interpolated = new DenseMatrix(6, 1);
                fields.forEach(field -> IntStream.range(0, field.components())
                        .forEach(i ->
                                interpolated.set(Motion.freedomsOf(field).get(i).ordinal(), 0, point.value(field, i))));
                DenseMatrix motion = member.section().motionAt(point.position());
                return interpolated
                        .plus(motion.transposeTimes(
                                state.block(0, 0, own.size(), 1).minus(motion.times(interpolated))))
                        .get(freedom.ordinal(), 0);
            }));
        }
        if (own.stream().allMatch(Freedom::isRotation)) {
            quantities.removeIf(quantity -> !quantity.array().isEmpty());
            quantities.replaceAll(quantity -> quantity.shownIn("rotation"));
        }
        for (Freedom freedom : own) {
            quantities.add(MemberPhysics.sum(
                            FORCES.get(freedom.ordinal()),
                            freedom.isRotation() ? "N·m" : "N",
                            (member, state, point) -> state.get(own.size() + own.indexOf(freedom), 0))
                    .shown());
        }
        return quantities;
    }

    /** The energy of waves that obey the plain wave equation in each of some displacements. */
    static EnergyDensity wave(int size, Complex stiffness, Complex inertia) {
        EnergyDensity energy = new EnergyDensity(size);
        for (int i = 0; i < size; i++) {
            energy.store(stiffness, energy.strain().rate(i, 1));
            energy.mass().set(i, i, inertia);
        }
        return energy;
    }

    static List<Property> with(Elastic material, Property... more) {
        return Stream.concat(material.properties().stream(), Stream.of(more)).toList();
    }

    static void requireTerms(int terms) {
        Require.between("terms", terms, 1, 6);
    }
}
