package dev.anechoic.boundaries.internal.layer;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Coupling;
import dev.anechoic.fem.space.IntegrationPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where an interface reaches the open boundary: the side that a column of one field shares with a column of another.
 *
 * @param side that of the first field's column
 * @param outwards a vector along the boundary that leaves the first field
 */
public record CoupledSide(ExtrudedEntity side, double[] outwards) {
    /** The terms that the installed couplings put on a face between two fields, whose normal leaves the first. */
    public static List<WeakTerm> terms(Field first, Field second, Coupling.Normal normal) {
        List<WeakTerm> terms = new ArrayList<>();
        ServiceLoader.load(Coupling.class).forEach(coupling -> terms.addAll(coupling.terms(first, second, normal)));
        return terms;
    }

    /** The ordered pairs of a surface's fields that some coupling joins. */
    public static List<List<Field>> pairsOn(OpenSurface surface) {
        return surface.fields().stream()
                .flatMap(first -> surface.fields().stream().map(second -> List.of(first, second)))
                .filter(pair -> !terms(pair.get(0), pair.get(1), IntegrationPoint::normal)
                        .isEmpty())
                .toList();
    }

    /** All the sides between the columns of a pair of fields. */
    public static List<CoupledSide> among(List<ExtrudedEntity> columns, List<Field> pair, OpenSurface surface) {
        Set<List<List<Integer>>> others = sidesOf(columns, pair.get(1), pair.get(0), surface)
                .map(CoupledSide::key)
                .collect(Collectors.toSet());
        return sidesOf(columns, pair.get(0), pair.get(1), surface)
                .filter(own -> others.contains(own.key()))
                .toList();
    }

    /** The sides of those columns of one field that touch another. */
    private static Stream<CoupledSide> sidesOf(
            List<ExtrudedEntity> columns, Field own, Field other, OpenSurface surface) {
        int[] foreign = surface.nodesOf(other);
        return columns.stream()
                .filter(column -> surface.fieldOf(column.face()).equals(own)
                        && Arrays.stream(column.base().nodes())
                                .anyMatch(node -> Arrays.binarySearch(foreign, node) >= 0))
                .flatMap(column -> IntStream.range(0, column.base().shape().sideCount())
                        .mapToObj(column::onSide)
                        .map(side -> new CoupledSide(
                                side,
                                Vectors.minus(
                                        side.base().centre(), column.base().centre()))));
    }

    private List<List<Integer>> key() {
        return List.of(
                Arrays.stream(side.base().nodes()).sorted().boxed().toList(),
                side.sweeps().stream().map(ExtrudedEntity.Sweep::family).toList());
    }
}
