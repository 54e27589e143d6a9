package dev.anechoic.elements.internal.periodic;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Tie;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Overlap;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Joins opposite sides whose nodes do not match. The first side gets an image one period further on, with unknowns that
 * repeat its own, and the other side is tied to that image. So the phase still acts between pairs of unknowns.
 */
public final class PeriodicTie {
    private PeriodicTie() {}

    /** Adds the tie, if the sides need one, and returns the pairs {image, source} of unknowns that must repeat. */
    public static List<int[]> add(PeriodicNodePairs partners, double[] vector, Assembly assembly) {
        if (!partners.needTie(vector)) {
            return List.of();
        }
        Layout layout = assembly.layout();
        Unknowns unknowns = assembly.unknowns();
        UnaryOperator<Field> image =
                field -> new Field(field.name() + " at " + Text.point(vector), field.components(), field.isPressure());
        Tie tie = Tie.between(
                layout, partners.facesMovedBy(Vectors.times(-1, vector)), partners.facesMovedBy(vector), vector);
        List<int[]> pairs = new ArrayList<>();
        for (Overlap overlap : tie.overlaps()) {
            for (Field field : layout.regionOf(overlap.second()).physics().fields(assembly.ambient())) {
                int[] fresh = Arrays.stream(overlap.second().trace().nodes())
                        .filter(node -> !unknowns.has(image.apply(field), node))
                        .toArray();
                unknowns.allocate(image.apply(field), fresh);
                int[] copies = unknowns.of(image.apply(field), fresh);
                int[] sources = unknowns.of(field, fresh);
                IntStream.range(0, copies.length).forEach(i -> pairs.add(new int[] {copies[i], sources[i]}));
            }
        }
        tie.addTo(assembly, image);
        assembly.log()
                .note(
                        "The sides that lie %s apart do not match, so they are tied by Nitsche's method.",
                        Text.point(vector));
        return pairs;
    }
}
