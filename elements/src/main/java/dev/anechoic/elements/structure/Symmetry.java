package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.EssentialCondition;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.operator.Constraints;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/** A mirror plane. A structure neither crosses it nor tilts out of it; for a fluid it needs no constraint. */
@Plugin(name = "symmetry", summary = "A plane of mirror symmetry, for structures and fluids.")
public record Symmetry(
        @Option("The plane's normal; by default it is found from the mesh.")
        double @Nullable [] normal) implements EssentialCondition {
    /** The edge of a faceted shell leaves its mirror plane at up to this angle from the normal, in radians. */
    private static final double FACETING = 0.3;

    /** The share of its size by which a face may leave a plane of the axes, and any other: there each face gives its own normal. */
    private static final double ROUNDING = 1e-4;

    private static final double FLAT = 1e-6;

    @NullUnmarked
    public Symmetry {
        normal = normal == null ? null : Vectors.direction("normal", normal);
    }

    public Symmetry() {
        this(null);
    }

    public static Symmetry plane() {
        return new Symmetry();
    }

    @Override
    public void apply(Boundary boundary, Assembly assembly) {
        if (normal != null) {
            hold(boundary.nodes(), normal, assembly);
            return;
        }
        // The rim of a rigid surface has no faces, and nothing to hold.
        boolean rigidRim = boundary.elements().get(0).shape().dimension()
                        == assembly.space().mesh().dimension() - 1
                && assembly.layout().regions().stream().allMatch(Region::isFilm);
        Require.that(
                "normal",
                rigidRim || !boundary.faces().isEmpty(),
                "must be given for a group that holds no faces of a region");
        for (Element side : assembly.ambient().oddPlanes() == null ? List.<Element>of() : boundary.elements()) {
            // The sides of a meshed layer are the faces of no region.
            if (side.shape().dimension() == assembly.ambient().dimension() - 1
                    && assembly.ambient().isOddAbout(side.middle().normal())) {
                hold(side.nodes(), side.middle().normal(), assembly);
            }
        }
        for (Face face : boundary.faces()) {
            // A fluid's face may hold the edge of a shell.
            if (assembly.ambient().isOddAbout(face.normal())
                    || Arrays.stream(face.trace().nodes())
                            .anyMatch(node -> !Motion.unknownsAt(assembly.unknowns(), node)
                                    .isEmpty())) {
                hold(face.trace().nodes(), normalOf(face, assembly.space()), assembly);
            }
        }
    }

    @Override
    public Reflection reflection() {
        return Reflection.SYMMETRIC;
    }

    /** The normal of the mirror plane that holds a face of a solid, an edge of a shell or an end of a beam. */
    public double[] normalOf(Face face, Space space) {
        if (normal != null) {
            return normal;
        }
        Element cell = space.element(face.cell());
        Element trace = face.trace();
        double[] onSide =
                cell.shape().fromSide(face.side().index(), trace.shape().centre());
        IntegrationPoint point = cell.at(onSide);
        double[] outward = new double[3];
        for (int d = 0; d < cell.shape().dimension(); d++) {
            outward = Vectors.plus(outward, onSide[d] - cell.shape().centre()[d], point.tangent(d));
        }
        if (cell.shape().dimension() == 3) {
            outward = trace.at(trace.shape().centre()).normal();
        } else if (cell.shape().dimension() == 2) {
            double[] along = Vectors.unit(trace.at(trace.shape().centre()).tangent(0));
            outward = Vectors.plus(outward, -Vectors.dot(outward, along), along);
        }
        outward = Vectors.unit(outward);
        for (int axis = 0; axis < 3; axis++) {
            double[] aligned = new double[3];
            aligned[axis] = 1;
            if (Math.abs(outward[axis]) > Math.cos(FACETING) && liesAcross(trace, aligned, space, ROUNDING)) {
                return aligned;
            }
        }
        if (!liesAcross(trace, outward, space, FLAT)) {
            throw InputException.of(
                    "A plane of symmetry must be flat, but this one curves near %s. Check the group, or give 'normal'.",
                    Text.point(point.position()));
        }
        return outward;
    }

    private static boolean liesAcross(Element trace, double[] direction, Space space, double slack) {
        DoubleSummaryStatistics heights = space.range(trace.nodes(), direction);
        return trace.nodes().length == 1 || heights.getMax() - heights.getMin() <= slack * trace.meanEdge();
    }

    /** u·n = 0 and θ × n = 0. Where the field is odd, u × n = 0, θ·n = 0 and p = 0. */
    private static void hold(int[] nodes, double[] plane, Assembly assembly) {
        boolean odd = assembly.ambient().isOddAbout(plane);
        for (int node : nodes) {
            for (Field field : odd ? assembly.unknowns().fields() : List.<Field>of()) {
                if (field.isPressure() && assembly.unknowns().has(field, node)) {
                    assembly.constraints().fix(assembly.unknowns().at(field, node, 0));
                }
            }
            Map<Freedom, Integer> unknowns = Motion.unknownsAt(assembly.unknowns(), node);
            forbid(unknowns, odd ? Freedom.ROTATIONS : Freedom.TRANSLATIONS, plane, assembly.constraints());
            for (int axis = 0; axis < 3; axis++) {
                double[] unit = new double[3];
                unit[axis] = 1;
                forbid(
                        unknowns,
                        odd ? Freedom.TRANSLATIONS : Freedom.ROTATIONS,
                        Vectors.cross(unit, plane),
                        assembly.constraints());
            }
        }
    }

    private static void forbid(
            Map<Freedom, Integer> unknowns, List<Freedom> freedoms, double[] direction, Constraints constraints) {
        Map<Integer, Double> sum = new LinkedHashMap<>();
        for (Freedom freedom : freedoms) {
            Integer unknown = unknowns.get(freedom);
            if (unknown != null && Math.abs(direction[freedom.axis()]) > 1e-9) {
                sum.put(unknown, direction[freedom.axis()]);
            }
        }
        constraints.hold(sum);
    }
}
