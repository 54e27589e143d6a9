package dev.anechoic.elements.structure;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Quantity;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The fields of structures. A physics that takes its fields from here gets every support, load and attachment of this
 * package. Rotations are right-handed, about the model's axes.
 */
public final class Motion {
    /** The displacement along z alone, of a flat plate or of antiplane shear. */
    public static final Field DEFLECTION = new Field("deflection", 1);

    private static final String DISPLACEMENT = "displacement";
    private static final String ROTATION = "rotation";

    private Motion() {}

    /** The displacements along the first one, two or three axes. */
    public static Field displacement(int components) {
        return new Field(DISPLACEMENT, components);
    }

    /** The rotation about z (one component), about x and y (two), or about all three axes. */
    public static Field rotation(int components) {
        return new Field(ROTATION, components);
    }

    /** What each component of a field stands for; nothing, if it is not a field of a structure. */
    public static List<Freedom> freedomsOf(Field field) {
        return switch (field.name()) {
            case DISPLACEMENT -> Freedom.TRANSLATIONS.subList(0, field.components());
            case ROTATION ->
                field.components() == 1 ? List.of(Freedom.RZ) : Freedom.ROTATIONS.subList(0, field.components());
            default -> field.equals(DEFLECTION) ? List.of(Freedom.UZ) : List.of();
        };
    }

    /** The name of one component of a field: its freedom, such as {@code uz}, or else the field's own. */
    public static String nameOf(Field field, int component) {
        return freedomsOf(field).isEmpty()
                ? field.name()
                : freedomsOf(field).get(component).key();
    }

    /** Whether a region has any of these fields. */
    public static boolean isStructure(Region region, Ambient ambient) {
        return region.physics().fields(ambient).stream()
                .anyMatch(field -> !freedomsOf(field).isEmpty());
    }

    /** The unknowns of a problem that move along some freedoms, those of its layers included. */
    public static BitSet unknownsAlong(Problem problem, Freedom... freedoms) {
        BitSet found = new BitSet();
        for (int node = 0; node < problem.space().nodeCount(); node++) {
            Map<Freedom, Integer> own = unknownsAt(problem.unknowns(), node);
            Stream.of(freedoms).map(own::get).filter(Objects::nonNull).forEach(found::set);
        }
        return problem.constraints().withCopies(found);
    }

    /** Those that change sign in the mirror z = 0. */
    public static BitSet unknownsAcrossPlane(Problem problem) {
        return unknownsAlong(problem, Freedom.UZ, Freedom.RX, Freedom.RY);
    }

    /** The unknowns of a node, by freedom. */
    public static Map<Freedom, Integer> unknownsAt(Unknowns unknowns, int node) {
        Map<Freedom, Integer> found = new EnumMap<>(Freedom.class);
        for (Field field : unknowns.fields()) {
            List<Freedom> freedoms = freedomsOf(field);
            for (int component = 0; component < freedoms.size() && unknowns.has(field, node); component++) {
                found.put(freedoms.get(component), unknowns.at(field, node, component));
            }
        }
        return found;
    }

    /** The quantities {@code ux} to {@code rz} of some fields, its own translations first. One that is absent reads zero. */
    public static List<Quantity> quantities(Field... fields) {
        List<Quantity> quantities = new ArrayList<>();
        for (Freedom freedom : Freedom.values()) {
            Optional<Field> holder = Arrays.stream(fields)
                    .filter(field -> freedomsOf(field).contains(freedom))
                    .findFirst();
            if (holder.isPresent()) {
                int component = freedomsOf(holder.get()).indexOf(freedom);
                Quantity quantity = Quantity.of(
                        freedom.key(),
                        freedom.isRotation() ? "rad" : "m",
                        point -> point.value(holder.get(), component));
                quantities.add(freedom.isRotation() ? quantity : quantity.shownIn(DISPLACEMENT));
            } else if (!freedom.isRotation()) {
                quantities.add(
                        Quantity.of(freedom.key(), "m", point -> Complex.ZERO).shownIn(DISPLACEMENT));
            }
        }
        return quantities;
    }

    /** The three displacements and three rotations that each unknown of a node gives it. */
    static Map<Integer, double[]> unitMotionsAt(Unknowns unknowns, int node) {
        Map<Integer, double[]> motions = new LinkedHashMap<>();
        unknownsAt(unknowns, node)
                .forEach((freedom, unknown) -> motions.put(
                        unknown,
                        Stream.of(Freedom.values())
                                .mapToDouble(each -> each == freedom ? 1 : 0)
                                .toArray()));
        return motions;
    }

    /** The fields of structures that live on the whole of an element. There must be one. */
    static List<Field> fieldsOn(Unknowns unknowns, Element element) {
        List<Field> fields = unknowns.fields().stream()
                .filter(field -> !freedomsOf(field).isEmpty() && unknowns.covers(field, element))
                .toList();
        if (fields.isEmpty()) {
            throw InputException.of(
                    "This acts on a structure, but there is none at %s. Check the group and the physics there.",
                    Text.point(element.centre()));
        }
        return fields;
    }

    /** Some elements, sorted by the fields of structures that they carry. */
    static Map<List<Field>, List<Element>> byFields(Unknowns unknowns, List<Element> elements) {
        return elements.stream()
                .collect(Collectors.groupingBy(
                        element -> fieldsOn(unknowns, element), LinkedHashMap::new, Collectors.toList()));
    }

    /** The freedoms of several fields, one after another. */
    static List<Freedom> freedomsOf(List<Field> fields) {
        return fields.stream().flatMap(field -> freedomsOf(field).stream()).toList();
    }

    /** Refuses a load along a freedom that the structure lacks, which would otherwise be lost. */
    static void requireFreedom(String key, Freedom freedom, Collection<Freedom> present) {
        if (!present.contains(freedom)) {
            throw InputException.of(
                            "'%s' acts on %s, but the structure there has only %s. Set that component to zero.",
                            key,
                            freedom.key(),
                            present.stream().map(Freedom::key).collect(Collectors.joining(", ")))
                    .under(key);
        }
    }
}
