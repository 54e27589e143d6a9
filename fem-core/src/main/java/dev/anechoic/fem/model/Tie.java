package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.fem.space.Side;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Two sets of faces that lie against each other but were meshed apart. A field that both sides have is joined by Nitsche's
 * method. Between different fields, each {@link Coupling} acts as it does on a shared face.
 *
 * @param overlaps a face in them is a side of a cell, or the {@link Side#FRONT} of a sheet's own cell
 */
public record Tie(List<Overlap> overlaps) {
    private static final Origin ORIGIN = new Origin(Origin.Kind.ADDITION, "interfaces", "tie");

    /** Ties faces to those of a second set that a vector carries onto them. */
    public static Tie between(Layout layout, List<Face> first, List<Face> second, double[] shiftOfSecond) {
        return new Tie(FacePairs.of(layout, first, second, shiftOfSecond));
    }

    static boolean isSheet(Face face) {
        return face.side().index() < 0;
    }

    /** The sides that are tied, wholly or in part. */
    public Set<Side> sides() {
        return overlaps.stream()
                .flatMap(overlap ->
                        Stream.of(overlap.first().side(), overlap.second().side()))
                .collect(Collectors.toSet());
    }

    public void addTo(Assembly assembly) {
        addTo(assembly, UnaryOperator.identity());
    }

    /** The same where the second faces act through other fields, such as their own images one period further on. */
    public void addTo(Assembly assembly, UnaryOperator<Field> onSecond) {
        Layout layout = assembly.layout();
        overlaps.stream()
                .collect(Collectors.groupingBy(
                        overlap -> List.of(layout.regionOf(overlap.first()), layout.regionOf(overlap.second())),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((regions, some) -> join(regions.get(0), regions.get(1), some, onSecond, assembly.as(ORIGIN)));
    }

    private static void join(
            Region first, Region second, List<Overlap> overlaps, UnaryOperator<Field> onSecond, Assembly assembly) {
        Ambient ambient = assembly.ambient();
        Optional<Field> shared =
                first.physics().fields(ambient).stream().filter(second::has).findFirst();
        boolean joined = false;
        if (shared.isPresent()) {
            joined = bond(first, second, overlaps, shared.get(), onSecond.apply(shared.get()), assembly);
        } else {
            for (Field one : first.physics().fields(ambient)) {
                for (Field other : second.physics().fields(ambient)) {
                    joined |= new MortarCoupling(overlaps, false, one, onSecond.apply(other)).add(one, other, assembly);
                    joined |= new MortarCoupling(overlaps, true, onSecond.apply(other), one).add(other, one, assembly);
                }
            }
        }
        if (!joined) {
            throw InputException.of(
                    "'%s' and '%s' cannot be tied. A tie joins a fluid to a fluid or a structure, or a solid to a solid or a shell that moves in the same directions. Mesh them together.",
                    first, second);
        }
    }

    /** The flux comes from the side that needs the smaller penalty: the softer or the coarser. */
    private static boolean bond(
            Region first, Region second, List<Overlap> overlaps, Field field, Field secondField, Assembly assembly) {
        boolean firstServes = first.physics() instanceof Continuum;
        boolean secondServes = second.physics() instanceof Continuum && secondField.equals(field);
        if (!firstServes && !secondServes) {
            return false;
        }
        Space space = assembly.space();
        double contrast = firstServes && secondServes
                ? Nitsche.stiffness(first, assembly) / Nitsche.stiffness(second, assembly)
                : 1;
        List<Nitsche> fromFirst = new ArrayList<>();
        List<Nitsche> fromSecond = new ArrayList<>();
        for (Overlap overlap : overlaps) {
            boolean takesFirst = !secondServes
                    || (firstServes
                            && contrast * Nitsche.penalty(space, overlap.first().cell())
                                    <= Nitsche.penalty(space, overlap.second().cell()));
            (takesFirst ? fromFirst : fromSecond).add(new Nitsche(space, overlap, takesFirst));
        }
        if (firstServes) {
            Nitsche.add(first, fromFirst, secondField, assembly);
        }
        if (secondServes) {
            Nitsche.add(second, fromSecond, field, assembly);
        }
        return true;
    }
}
