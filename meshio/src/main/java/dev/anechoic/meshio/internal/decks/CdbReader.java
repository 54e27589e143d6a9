package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads an ANSYS archive in blocked form. Material numbers, element types and components become groups. */
final class CdbReader {
    private static final String BLOCKED = "Write the archive with CDWRITE, in its blocked form.";
    private static final Pattern FORMAT =
            Pattern.compile("\\((\\d{1,2})I([1-9]\\d?)(?:,\\d*[EGF]([1-9]\\d?)\\.)?.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern SHAPING = Pattern.compile(
            "N|E|EN|[NE]N?(GEN|SYM|DELE?|READ|MOD(IF?)?)|NSCA(LE?)?|FILL|MOVE|TRAN(SFER)?|NUMM(RG?)?|UPGE(OM?)?|UPCO(ORD)?|[VAL]MESH|CDRE(AD?)?|/INP(UT?)?");
    private static final Pattern LINKS = Pattern.compile("C[EP]|C[EP]BLOCK|CERIG|RBE3");

    /** Masses, springs, constraints and contact. */
    private static final Set<Integer> LINK_TYPES = Set.of(14, 21, 39, 40, 169, 170, 171, 172, 173, 174, 175, 178, 184);

    /** Elements that only carry loads or absorb waves, on the faces of others. */
    private static final Set<Integer> COATINGS = Set.of(129, 130, 151, 152, 153, 154, 156);

    /** MESH200 has the shape that its first option picks: each as its dimension and its number of nodes. */
    private static final int MESH_ONLY = 200;

    private static final int[][] MESH_ONLY_SHAPES = {
        {1, 2}, {1, 3}, {1, 2}, {1, 3}, {2, 3}, {2, 6}, {2, 4}, {2, 8}, {3, 4}, {3, 10}, {3, 8}, {3, 20}
    };
    private static final Map<Integer, NodeOrder> ELEMENTS = new HashMap<>();

    static {
        list(Shape.LINE, 1, 1, 3, 4, 8, 10, 16, 33, 44, 180, 188, 208, 288);
        list(Shape.LINE, 2, 189, 209, 289);
        list(Shape.TRIANGLE, 2, 2, 35);
        list(Shape.QUADRILATERAL, 1, 13, 25, 28, 29, 41, 42, 43, 55, 57, 63, 131, 181, 182, 222, 243);
        list(Shape.QUADRILATERAL, 2, 77, 82, 83, 93, 132, 183, 223, 244, 281);
        list(Shape.TETRAHEDRON, 1, 285);
        list(Shape.TETRAHEDRON, 2, 87, 92, 98, 187, 221, 227, 291);
        list(Shape.HEXAHEDRON, 1, 5, 30, 45, 65, 70, 185, 190, 225, 278);
        list(Shape.HEXAHEDRON, 2, 90, 95, 186, 220, 226, 279);
    }

    private final Deck deck;
    private final MeshDraft draft;
    private final Map<Integer, Integer> types = new HashMap<>();
    private final Map<Integer, Integer> firstOptions = new HashMap<>();
    private boolean localSystem;

    private CdbReader(Deck deck, MeshDraft draft) {
        this.deck = deck;
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        Deck deck = new Deck(file);
        CdbReader reader = new CdbReader(deck, draft);
        while (deck.advance()) {
            DeckLine line = deck.line();
            List<String> fields =
                    new DeckLine(line.file(), line.number(), line.text().split("!", 2)[0]).fields();
            String command = DeckLine.field(fields, 0).toUpperCase(Locale.ROOT);
            // Other lines are the data of blocks that are skipped.
            if (command.matches("[/*]?[A-Z]\\w*")) {
                reader.command(line, command, i -> DeckLine.field(fields, i));
            }
        }
    }

    private static void list(Shape shape, int order, int... numbers) {
        Arrays.stream(numbers).forEach(number -> ELEMENTS.put(number, NodeOrder.usual(shape, order)));
    }

    private void command(DeckLine line, String command, Function<Integer, String> field) {
        String first = field.apply(1).toUpperCase(Locale.ROOT);
        switch (command) {
            case "ET" -> {
                types.put(line.whole(first), line.whole(field.apply(2).replaceFirst("^[A-Za-z]+", "")));
                firstOptions.put(line.whole(first), field.apply(3).isEmpty() ? 0 : line.whole(field.apply(3)));
            }
            case "KEYOP", "KEYOPT" -> {
                if (field.apply(2).equals("1") && first.matches("\\d+")) {
                    firstOptions.put(line.whole(first), line.whole(field.apply(3)));
                }
            }
            case "ETBLOCK" -> typeBlock();
            case "CSYS" -> localSystem = !first.isEmpty() && !first.equals("0");
            case "NBLOCK" -> nodeBlock(line);
            case "EBLOCK" -> elementBlock(line, field.apply(2).toUpperCase(Locale.ROOT));
            case "CMBLOCK" -> component(field.apply(1), field.apply(2), line.whole(field.apply(3)));
            case "/UNITS" ->
                draft.unit(Map.of("MPA", 1e-3, "CGS", 1e-2, "UMKS", 1e-6, "BIN", 0.0254, "BFT", 0.3048)
                        .getOrDefault(first, 1.0));
            default -> {
                if (command.startsWith("SECOFF") && !Set.of("", "MID", "CENT").contains(first)) {
                    throw line.refusal("the offset of a section", "Move the nodes there, or clear the offset.");
                } else if (SHAPING.matcher(command).matches() && !field.apply(3).equals("-1")) {
                    throw line.refusal(command, BLOCKED);
                } else if (LINKS.matcher(command).matches()) {
                    draft.skipLink(command);
                } else {
                    draft.skip(command);
                }
            }
        }
    }

    private void typeBlock() {
        int width = format()[1];
        for (DeckLine line = deck.next(); !endsBlock(line); line = deck.next()) {
            List<Integer> row = wholes(line, width, 2);
            types.put(row.get(0), row.get(1));
            firstOptions.put(row.get(0), row.size() > 2 ? row.get(2) : 0);
        }
    }

    private void nodeBlock(DeckLine head) {
        int[] format = format();
        if (localSystem || format[2] == 0) {
            throw head.refusal(localSystem ? "CSYS before NBLOCK" : "this NBLOCK", BLOCKED);
        }
        for (DeckLine line = deck.next(); !endsBlock(line); line = deck.next()) {
            double[] position = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                String word = line.columns(format[0] * format[1] + axis * format[2], format[2]);
                position[axis] = word.isEmpty() ? 0 : line.real(word);
            }
            draft.node(line, line.whole(line.columns(0, format[1])), position);
        }
    }

    /** A SOLID row has the material, the type, the number of nodes ninth and the tag eleventh; others, the tag, the type and the material fourth. */
    private void elementBlock(DeckLine head, String form) {
        boolean solid = form.equals("SOLID");
        if (!solid && !form.isEmpty()) {
            throw head.refusal("EBLOCK of the form " + form, BLOCKED);
        }
        int width = format()[1];
        int before = solid ? 11 : 5;
        for (DeckLine line = deck.next(); !endsBlock(line); line = deck.next()) {
            List<Integer> row = wholes(line, width, before + 1);
            while (solid && row.size() - before < row.get(8)) {
                row.addAll(wholes(deck.next(), width, 1));
            }
            int tag = row.get(solid ? 10 : 0);
            int type = types.getOrDefault(row.get(1), 0);
            if (LINK_TYPES.contains(type)) {
                draft.skipLink("element type " + type);
            } else if (COATINGS.contains(type)) {
                draft.skip("element type " + type);
            } else {
                long[] nodes = row.stream()
                        .skip(before)
                        .mapToLong(node -> node == 0 ? MeshDraft.ABSENT : node)
                        .toArray();
                draft.cell(line, tag, order(line, row.get(1), nodes.length), nodes);
                draft.number(row.get(solid ? 0 : 3), tag);
                draft.cellSet("type" + row.get(1)).add((long) tag);
            }
        }
    }

    private NodeOrder order(DeckLine line, int number, int nodes) {
        Integer type = types.get(number);
        if (type == null) {
            throw line.error("no ET command defines element type %d. Add one before the elements.", number);
        }
        int option = firstOptions.getOrDefault(number, 0);
        NodeOrder order = type == MESH_ONLY && option >= 0 && option < MESH_ONLY_SHAPES.length
                ? NodeOrder.usual(MESH_ONLY_SHAPES[option][0], MESH_ONLY_SHAPES[option][1])
                : ELEMENTS.get(type);
        if (order == null) {
            throw line.refusal("element type " + type, "Use linear or quadratic solids, shells and beams.");
        }
        // Plane elements of eight nodes have a form of six.
        return order.size() == 8 && order.type().order() == 2 && nodes == 6
                ? NodeOrder.usual(Shape.TRIANGLE, 2)
                : order;
    }

    /** A negative number ends a range that the one before it starts. */
    private void component(String name, String kind, int count) {
        List<Long> members = switch (kind.toUpperCase(Locale.ROOT)) {
            case "NODE" -> draft.nodeSet(name);
            case "ELEM", "ELEMENT" -> draft.cellSet(name);
            default -> new ArrayList<>();
        };
        int width = format()[1];
        long last = 0;
        for (int read = 0; read < count; ) {
            for (long number : wholes(deck.next(), width, 1)) {
                members.addAll(number < 0 ? draft.range(deck.line(), last, -number, 1) : List.of(number));
                last = number;
                read++;
            }
        }
    }

    /** The count and width of a block's integers, and the width of its reals, from a Fortran format. */
    private int[] format() {
        Matcher match = FORMAT.matcher(deck.next().text().replace(" ", ""));
        if (!match.matches()) {
            throw deck.line().error("expected a format such as (19i9). %s", BLOCKED);
        }
        return IntStream.rangeClosed(1, 3)
                .map(i -> Integer.parseInt(Objects.requireNonNullElse(match.group(i), "0")))
                .toArray();
    }

    private static boolean endsBlock(DeckLine line) {
        String text = line.text().strip();
        return text.equals("-1") || text.regionMatches(true, 0, "N,", 0, 2);
    }

    private static List<Integer> wholes(DeckLine line, int width, int least) {
        List<Integer> numbers = new ArrayList<>();
        int length = line.text().stripTrailing().length();
        for (int at = 0; at < length || numbers.size() < least; at += width) {
            numbers.add(line.whole(line.columns(at, width)));
        }
        return numbers;
    }
}
