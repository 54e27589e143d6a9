package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads Nastran's bulk data. Property numbers become groups, and so does each SET3. */
final class NastranReader {
    private static final int DEEPEST_SYSTEM = 100;
    private static final Map<String, NodeOrder> ELEMENTS = new HashMap<>();
    private static final Pattern LINKS = Pattern.compile(
            "C(ONM|MASS|ELAS|DAMP|BUSH|VISC|GAP|WELD|FAST|SEAM).*|R(BE|BAR|ROD|TRPLT|SPLINE|SSCON|JOINT).*|MPC|GENEL");

    /** Any other card that starts with C is taken for an element. */
    private static final Pattern SHAPING = Pattern.compile(
            "C(?!AERO|SET|HBDY|ONV|REEP|LOAD|ORD3|AMPBLL|BARAO|ONTRLT|OHESIV).*|GRID.+|EGRID|RINGAX|SE(LOC|MPLN|BULK)|INSTNCE|RELOC|MESH");

    static {
        list(NodeOrder.usual(Shape.LINE, 1), "CROD CONROD CTUBE CBAR CBEAM");
        list(NodeOrder.usual(Shape.TRIANGLE, 1), "CTRIA3 CTRIAR");
        list(NodeOrder.usual(Shape.TRIANGLE, 2), "CTRIA6");
        list(NodeOrder.usual(Shape.QUADRILATERAL, 1), "CQUAD4 CQUADR CSHEAR");
        list(NodeOrder.usual(Shape.QUADRILATERAL, 2), "CQUAD8");
        list(NodeOrder.usual(Shape.TETRAHEDRON, 2), "CTETRA");
        list(NodeOrder.usual(Shape.PYRAMID, 2), "CPYRAM CPYRA");
        list(NodeOrder.of(Shape.PRISM, "0 1 2 3 4 5 01 12 20 03 14 25 34 45 53"), "CPENTA");
        list(NodeOrder.of(Shape.HEXAHEDRON, "0 1 2 3 4 5 6 7 01 12 23 30 04 15 26 37 45 56 67 74"), "CHEXA");
    }

    private final MeshDraft draft;
    private final Map<Integer, BulkCard> grids = new LinkedHashMap<>();
    private final Map<Integer, BulkCard> systems = new HashMap<>();
    private final Map<Integer, LocalAxes> axes = new HashMap<>(Map.of(0, LocalAxes.GLOBAL));
    private int defaultSystem;

    private NastranReader(MeshDraft draft) {
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        NastranReader reader = new NastranReader(draft);
        BulkCard.readAll(new Deck(file), draft, reader::card);
        reader.grids.forEach((tag, grid) -> draft.node(grid.line(), tag, reader.position(grid, 0)));
    }

    private static void list(NodeOrder order, String names) {
        Arrays.stream(names.split(" ", -1)).forEach(name -> ELEMENTS.put(name, order));
    }

    private void card(BulkCard card) {
        switch (card.name()) {
            case "GRID" -> define(grids, card);
            case "GRDSET" -> defaultSystem = card.whole(1, 0);
            case "CORD2R", "CORD2C", "CORD2S" -> define(systems, card);
            case "CORD1R", "CORD1C", "CORD1S" -> {
                define(systems, card);
                if (!card.text(4).isEmpty()) {
                    define(
                            systems,
                            new BulkCard(
                                    card.line(),
                                    card.name(),
                                    card.fields().subList(4, card.fields().size())));
                }
            }
            case "SET3" -> set(card);
            default -> other(card);
        }
    }

    private void other(BulkCard card) {
        NodeOrder order = ELEMENTS.get(card.name());
        if (order != null) {
            element(card, order);
        } else if (LINKS.matcher(card.name()).matches()) {
            draft.skipLink(card.name());
        } else if (SHAPING.matcher(card.name()).matches()) {
            throw card.line()
                    .refusal(card.name(), "Export the mesh as GRID points with plain solids, shells and beams.");
        } else {
            if (card.name().equals("PARAM") && card.text(0).equals("UNITS")) {
                draft.unit(Map.of("MM", 1e-3, "CM", 1e-2, "IN", 0.0254, "FT", 0.3048)
                        .getOrDefault(card.text(1), 1.0));
            }
            draft.skip(card.name());
        }
    }

    private static void define(Map<Integer, BulkCard> defined, BulkCard card) {
        BulkCard former = defined.put(card.whole(0), card);
        if (former != null && !former.fields().equals(card.fields())) {
            throw card.line().error("%s %d is defined twice. Renumber the mesh.", card.name(), card.whole(0));
        }
    }

    private void element(BulkCard card, NodeOrder order) {
        IntStream offsets = switch (card.name()) {
            case "CTRIA3", "CTRIAR" -> IntStream.of(6);
            case "CQUAD4", "CQUADR" -> IntStream.of(7);
            case "CTRIA6" -> IntStream.of(9);
            case "CQUAD8" -> IntStream.of(15);
            case "CBAR", "CBEAM" -> IntStream.range(10, 16);
            default -> IntStream.empty();
        };
        if (offsets.anyMatch(field -> card.real(field) != 0)) {
            throw card.line().refusal("the offset of " + card.name(), "Move the nodes there, or clear the offset.");
        }
        int tag = card.whole(0);
        int first = card.name().equals("CONROD") ? 1 : 2;
        long[] nodes = IntStream.range(first, first + order.size())
                .mapToLong(field -> card.whole(field, 0))
                .map(node -> node == 0 ? MeshDraft.ABSENT : node)
                .toArray();
        draft.cell(card.line(), tag, order, nodes);
        draft.number(first == 1 ? 0 : card.whole(1, tag), tag);
    }

    private void set(BulkCard card) {
        if (!card.text(1).equals("GRID") && !card.text(1).equals("ELEM")) {
            draft.skip(card.name());
            return;
        }
        String name = "set" + card.whole(0);
        List<Long> members = card.text(1).equals("GRID") ? draft.nodeSet(name) : draft.cellSet(name);
        List<String> words =
                card.fields().stream().skip(2).filter(word -> !word.isEmpty()).toList();
        for (int i = 0; i < words.size(); i++) {
            int first = card.line().whole(words.get(i));
            i += DeckLine.field(words, i + 1).equals("THRU") ? 2 : 0;
            members.addAll(draft.range(card.line(), first, card.line().whole(DeckLine.field(words, i)), 1));
        }
    }

    private double[] position(BulkCard grid, int depth) {
        return system(grid, grid.whole(1, defaultSystem), depth).toGlobal(grid.point(2));
    }

    /** A system is given by its origin, a point on its z axis and one in its xz plane: as GRID points, or in another system. */
    private LocalAxes system(BulkCard user, int number, int depth) {
        LocalAxes known = axes.get(number);
        if (known != null) {
            return known;
        }
        BulkCard card = find(systems, number, "coordinate system", user);
        if (depth > DEEPEST_SYSTEM) {
            throw card.line().error("coordinate system %d is defined by way of itself. Mend it.", number);
        }
        double[][] points = new double[3][];
        Arrays.setAll(
                points,
                i -> card.name().startsWith("CORD1")
                        ? position(find(grids, card.whole(1 + i), "GRID", card), depth + 1)
                        : system(card, card.whole(1, 0), depth + 1).toGlobal(card.point(2 + 3 * i)));
        LocalAxes system = LocalAxes.of(
                card.line(),
                card.name().charAt("CORD1".length()),
                points[0],
                Vectors.minus(points[1], points[0]),
                Vectors.minus(points[2], points[0]));
        axes.put(number, system);
        return system;
    }

    private static BulkCard find(Map<Integer, BulkCard> defined, int number, String kind, BulkCard user) {
        BulkCard card = defined.get(number);
        if (card == null) {
            throw user.line().error("%s uses %s %d, which the file does not define.", user.name(), kind, number);
        }
        return card;
    }
}
