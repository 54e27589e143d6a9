package dev.anechoic.elements.spline;

import dev.anechoic.elements.internal.spline.PatchSet;
import dev.anechoic.elements.internal.spline.SplineSpace;
import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Discretisation;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A geometry of NURBS patches, to build a model on. Patches are joined where their control points coincide. They have the groups {@code patch1},
 * {@code patch1.umin}, {@code patch1.umin.vmax} and so on, and {@code boundary} for every side that is joined to no other.
 *
 * @param name what messages call it
 * @param groups further groups, each made of some of the patches' own
 */
public record Patches(String name, List<Nurbs> patches, Map<String, List<String>> groups, Refinement refinement)
        implements Discretisation {
    public Patches {
        patches = List.copyOf(patches);
        groups = Collections.unmodifiableMap(new LinkedHashMap<>(groups));
        if (patches.isEmpty()) {
            throw InputException.of("%s has no patches.", name);
        }
    }

    public static Patches of(String name, Nurbs... patches) {
        return new Patches(name, List.of(patches), Map.of(), new Refinement());
    }

    /** With one more group, such as {@code group("outer", "patch1.wmax", "patch2.wmax")}. */
    public Patches group(String group, String... members) {
        Map<String, List<String>> more = new LinkedHashMap<>(groups);
        more.put(group, List.of(members));
        return new Patches(name, patches, more, refinement);
    }

    /** With another refinement in place of the present one. */
    public Patches refined(Refinement other) {
        return new Patches(name, patches, groups, other);
    }

    /** With this degree, and each knot span cut into so many. */
    public Patches refined(int degree, int subdivisions) {
        return refined(Refinement.of(degree, subdivisions));
    }

    /** With every length multiplied: 0.001 turns millimetres into metres. */
    public Patches scaled(double factor) {
        Require.positive("scale", factor);
        return new Patches(
                name,
                patches.stream()
                        .map(patch -> patch.mapped(point -> Vectors.times(factor, point)))
                        .toList(),
                groups,
                refinement);
    }

    @Override
    public Patches ofAnyOrder() {
        return refined(new Refinement(null, refinement.subdivisions(), refinement.size(), refinement.continuity()));
    }

    @Override
    public Space space(OptionalInt order, boolean axisymmetric) {
        return space(order, axisymmetric, Double.POSITIVE_INFINITY);
    }

    @Override
    public Space space(OptionalInt order, boolean axisymmetric, double thickness) {
        int own = patches.stream()
                .flatMapToInt(patch -> IntStream.range(0, patch.dimension())
                        .map(axis -> patch.knots(axis).degree()))
                .max()
                .orElseThrow();
        Integer asked = refinement.degree();
        int degree = asked != null ? asked : order.orElse(Math.max(2, own));
        Require.that(
                "order", order.orElse(degree) == degree, "differs from the mesh's 'degree'. Give only one of the two");
        Require.that(
                asked != null ? "degree" : "order",
                degree >= own,
                "must be at least " + own + ", the degree of " + name);
        return new SplineSpace(new PatchSet(name, patches, groups, refinement, thickness), degree, axisymmetric);
    }
}
