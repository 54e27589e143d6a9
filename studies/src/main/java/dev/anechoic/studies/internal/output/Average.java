package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.model.FieldPoint;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.studies.analysis.Outputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The mean of one quantity over a group of cells or faces.
 *
 * @param parts the group's pieces that have the quantity
 */
public record Average(String group, String quantity, List<Part> parts) {
    /** Finds every average that a study asks for. */
    public static List<Average> all(Layout layout, Outputs.@Nullable Averages averages) {
        try {
            return averages == null
                    ? List.of()
                    : averages.groups().stream()
                            .flatMap(group -> over(layout, group, averages.quantities()).stream())
                            .toList();
        } catch (InputException e) {
            throw e.under("outputs", "averages");
        }
    }

    public static List<Average> over(Layout layout, String group, List<String> names) {
        names.forEach(name -> Quantities.require(layout, name));
        Space space = layout.space();
        Map<String, List<Part>> parts = new LinkedHashMap<>();
        BiConsumer<Integer, Side> collect =
                (cell, side) -> layout.regionOf(cell).ifPresent(region -> {
                    for (String name : Quantities.orDefault(names, layout, region)) {
                        Quantities.of(layout, region, name)
                                .ifPresent(quantity -> parts.computeIfAbsent(name, unused -> new ArrayList<>())
                                        .add(Part.of(space, side, quantity)));
                    }
                });
        for (int cell : space.mesh().group(group).cells()) {
            collect.accept(cell, new Side(cell, -1));
            if (space.mesh().shape(cell).dimension() == space.mesh().dimension() - 1 || space instanceof FilmSpace) {
                space.topology().sidesUnder(cell).forEach(side -> collect.accept(side.cell(), side));
            }
        }
        if (parts.isEmpty() || !parts.keySet().containsAll(names)) {
            throw InputException.of(
                            "'%s' is not in, or on the surface of, a region that has the quantities %s.", group, names)
                    .under("groups");
        }
        return parts.entrySet().stream()
                .map(entry -> new Average(group, entry.getKey(), entry.getValue()))
                .toList();
    }

    /** The group's volume, area or length. */
    public double measure() {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.weights))
                .sum();
    }

    /** The mean, and the root of the mean squared modulus. */
    public Mean read(Solution solution) {
        Complex sum = Complex.ZERO;
        double squares = 0;
        for (Part part : parts) {
            List<FieldPoint> points = solution.at(part.cell, part.element, part.points);
            for (int q = 0; q < part.weights.length; q++) {
                Complex value = part.quantity.value().apply(points.get(q));
                sum = sum.add(value.multiply(part.weights[q]));
                squares += part.weights[q] * value.norm() * value.norm();
            }
        }
        return new Mean(sum.divide(measure()), Math.sqrt(squares / measure()));
    }

    /** The two means of a quantity. */
    public record Mean(Complex value, double rootMeanSquare) {}

    /** A cell, or one of its sides, with the points to sample in the cell's own coordinates. */
    public record Part(int cell, Element element, QuadratureRule points, double[] weights, Quantity quantity) {
        /** A side with a negative index stands for its whole cell. */
        static Part of(Space space, Side side, Quantity quantity) {
            Element cell = space.element(side.cell());
            Element domain = side.index() < 0 ? cell : space.face(side).trace();

            QuadratureRule points =
                    side.index() < 0 ? cell.rule() : QuadratureRule.onSide(cell.shape(), side.index(), domain.rule());
            return new Part(side.cell(), cell, points, domain.weights(), quantity);
        }
    }
}
