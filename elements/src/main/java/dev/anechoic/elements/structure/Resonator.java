package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Addition;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * A mass on a damped spring, at a point or at each point of a group. On lines or faces its values are per unit of them.
 * The mass's motion is an unknown of its own, so eigenproblems stay linear and have no false roots.
 */
@Plugin(name = "resonator", summary = "A mass on a damped spring, carried by a structure.")
public record Resonator(
        @Option("The group that carries it.") @Nullable String group,

        @Option(value = "The point that carries it, in place of a group.", unit = "m")
        double @Nullable [] at,

        @Option(value = "The mass.", unit = "kg", required = true)
        double mass,

        @Option(value = "The stiffness of its spring.", unit = "N/m") @Nullable
        Double stiffness,

        @Option(value = "Its own frequency, in place of the stiffness.", unit = "Hz") @Nullable
        Double frequency,

        @Option(value = "The viscous damping beside the spring.", unit = "N·s/m")
        double damping,

        @Option("The loss factor of the spring.") double lossFactor,

        @Option("The direction in which it moves; by default every one that the structure has.")
        double @Nullable [] direction)
        implements Addition {
    @NullUnmarked
    public Resonator {
        Require.notNegative("mass", mass);
        Require.notNegative("stiffness", Objects.requireNonNullElse(stiffness, 0.0));
        Require.notNegative("frequency", Objects.requireNonNullElse(frequency, 0.0));
        Require.notNegative("damping", damping);
        Require.notNegative("loss_factor", lossFactor);
        at = at == null ? null : Vectors.checked("at", at);
        direction = direction == null ? null : Vectors.direction("direction", direction);
    }

    public Resonator() {
        this(null, null, 0, null, null, 0, 0, null);
    }

    public static Resonator on(String group, double mass, double stiffness) {
        return new Resonator(group, null, mass, stiffness, null, 0, 0, null);
    }

    public static Resonator at(double[] point, double mass, double stiffness) {
        return new Resonator(null, point, mass, stiffness, null, 0, 0, null);
    }

    public Resonator lossFactor(double factor) {
        return Options.with(this, "loss_factor", factor);
    }

    public Resonator damping(double viscous) {
        return Options.with(this, "damping", viscous);
    }

    public Resonator along(double... axis) {
        return Options.with(this, "direction", axis);
    }

    @Override
    public void addTo(Assembly assembly) {
        Require.that(
                "stiffness", (stiffness == null) != (frequency == null), "or 'frequency' must be given, but not both");
        List<Element> site = LumpedTerms.site(assembly, group, at);
        Complex spring = new Complex(1, -lossFactor)
                .multiply(
                        stiffness != null
                                ? stiffness
                                : mass * Math.pow(2 * Math.PI * Objects.requireNonNull(frequency), 2));
        if (mass == 0 || (spring.isZero() && damping == 0)) {
            return;
        }
        Field own = new Field("resonator " + assembly.unknowns().count(), 1);
        Motion.byFields(assembly.unknowns(), site).forEach((fields, elements) -> {
            List<Freedom> freedoms = Motion.freedomsOf(fields);
            List<double[]> axes = direction != null
                    ? List.of(direction)
                    : freedoms.stream()
                            .filter(freedom -> !freedom.isRotation())
                            .map(freedom -> IntStream.range(0, 3)
                                    .mapToDouble(axis -> axis == freedom.axis() ? 1 : 0)
                                    .toArray())
                            .toList();
            for (int index = 0; index < axes.size(); index++) {
                double[] axis = axes.get(index);
                double[] stretch = DoubleStream.concat(
                                freedoms.stream()
                                        .mapToDouble(freedom -> freedom.isRotation() ? 0 : axis[freedom.axis()]),
                                DoubleStream.of(-1))
                        .toArray();
                Require.that(
                        "direction",
                        Arrays.stream(stretch).map(Math::abs).sum() > 1,
                        "is not one in which the structure moves");
                List<WeakTerm> terms = new ArrayList<>(List.of(
                        link(Factor.STIFFNESS, stretch, spring),
                        WeakTerm.of(
                                Factor.INERTIA,
                                (point, form) -> form.add(
                                        freedoms.size(),
                                        Derivative.VALUE,
                                        freedoms.size(),
                                        Derivative.VALUE,
                                        mass,
                                        0))));
                if (damping > 0) {
                    terms.add(link(Factor.DAMPING, stretch, new Complex(damping)));
                }
                assembly.add(
                        unknownsOf(assembly, fields, elements, new Field(own.name() + "." + index, 1)),
                        (block, omega) -> elements.get(block),
                        false,
                        terms);
            }
        });
    }

    /** A spread resonator is a field. One at a point has a single unknown, which every function of its element names. */
    private List<int[]> unknownsOf(Assembly assembly, List<Field> fields, List<Element> elements, Field own) {
        Unknowns unknowns = assembly.unknowns();
        boolean spread = at == null && elements.get(0).shape() != Shape.POINT;
        if (spread) {
            unknowns.allocate(own, Element.nodesOf(elements));
        }
        return elements.stream()
                .map(element -> {
                    int single = unknowns.extra(spread ? 0 : 1);
                    return IntStream.concat(
                                    Arrays.stream(CarriedLoads.unknownsOn(assembly, fields, element)),
                                    spread
                                            ? Arrays.stream(unknowns.of(own, element.nodes()))
                                            : Arrays.stream(element.nodes()).map(node -> single))
                            .toArray();
                })
                .toList();
    }

    private static WeakTerm link(Factor factor, double[] stretch, Complex amount) {
        return WeakTerm.of(factor, (point, form) -> {
            for (int i = 0; i < stretch.length; i++) {
                for (int j = 0; j < stretch.length; j++) {
                    form.add(i, Derivative.VALUE, j, Derivative.VALUE, amount.multiply(stretch[i] * stretch[j]));
                }
            }
        });
    }
}
