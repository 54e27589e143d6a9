package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads an I-DEAS universal file: numbered datasets, each between two lines of -1. */
final class UnvReader {
    private static final String END = "-1";
    private static final int NODE_ENTITY = 7;
    private static final int ELEMENT_ENTITY = 8;

    /** Element types below these are beams, then plane cells and shells, then solids. */
    private static final int[] FAMILY_ENDS = {40, 100, 120};

    /** Quadratic cells go round each layer, by turns through vertices and middles. */
    private static final Map<Shape, NodeOrder> QUADRATIC = Stream.of(
                    NodeOrder.of(Shape.LINE, "0 01 1"),
                    NodeOrder.of(Shape.TRIANGLE, "0 01 1 12 2 20"),
                    NodeOrder.of(Shape.QUADRILATERAL, "0 01 1 12 2 23 3 30"),
                    NodeOrder.of(Shape.TETRAHEDRON, "0 01 1 12 2 20 03 13 23 3"),
                    NodeOrder.of(Shape.PRISM, "0 01 1 12 2 20 03 14 25 3 34 4 45 5 53"),
                    NodeOrder.of(Shape.HEXAHEDRON, "0 01 1 12 2 23 3 30 04 15 26 37 4 45 5 56 6 67 7 74"))
            .collect(Collectors.toMap(order -> order.type().shape(), order -> order));

    private final Deck deck;
    private final MeshDraft draft;
    private final Set<Integer> movedSystems = new HashSet<>();
    private final Map<Integer, DeckLine> usedSystems = new TreeMap<>();

    private UnvReader(Deck deck, MeshDraft draft) {
        this.deck = deck;
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        Deck deck = new Deck(file);
        UnvReader reader = new UnvReader(deck, draft);
        while (deck.advance()) {
            if (deck.line().text().strip().equals(END)) {
                reader.dataset(deck.word());
            } else if (!deck.line().text().isBlank()) {
                throw deck.line().error("expected -1, which starts a dataset. Save the mesh again as a text UNV file.");
            }
        }
        reader.usedSystems.forEach((system, line) -> {
            if (reader.movedSystems.contains(system)) {
                throw line.refusal("coordinate system " + system, "Export the nodes in the global Cartesian system.");
            }
        });
    }

    private void dataset(String number) {
        deck.endLine();
        switch (number) {
            case "2411", "781" -> records(this::node);
            case "2412" -> records(this::element);
            case "2435", "2452", "2467", "2477" -> records(unused -> group(4));
            case "2417", "2429", "2430", "2432" -> records(unused -> group(2));
            case "2420" -> {
                deck.next();
                deck.next();
                records(this::system);
            }
            case "164" -> {
                deck.next();
                draft.unit(1 / deck.real());
                skipRest();
            }
            case "15", "71", "780" -> throw deck.line().refusal("dataset " + number, "Export datasets 2411 and 2412.");
            default -> {
                draft.skip("dataset " + deck.line().whole(number.replace("b", "")));
                skipRest();
            }
        }
    }

    private void skipRest() {
        while (!deck.next().text().strip().equals(END) || deck.line().text().indexOf('-') > "    -".length()) {
            // A -1 further to the right is data.
            deck.endLine();
        }
    }

    /** Reads records up to the dataset's end, passing on the first number of each. */
    private void records(Consumer<Integer> reader) {
        for (String word = deck.word(); !word.equals(END); word = deck.word()) {
            reader.accept(deck.line().whole(word));
        }
    }

    private int[] wholes(int count) {
        return IntStream.range(0, count).map(unused -> deck.whole()).toArray();
    }

    private void node(int tag) {
        DeckLine line = deck.line();
        usedSystems.putIfAbsent(wholes(3)[0], line);
        draft.node(line, tag, Vectors.of(deck.real(), deck.real(), deck.real()));
    }

    private void element(int tag) {
        DeckLine line = deck.line();
        int[] head = wholes(5);
        int type = head[0];
        int dimension =
                1 + (int) Arrays.stream(FAMILY_ENDS).filter(end -> type >= end).count();
        NodeOrder order = NodeOrder.usual(dimension, head[4]);
        if (order != null && order.type().order() == 2) {
            order = QUADRATIC.get(order.type().shape());
        }
        if (order == null || order.size() != head[4]) {
            throw line.refusal("element type " + type, "Use linear or quadratic solids, shells and beams.");
        }
        // A beam has a record for its section.
        wholes(dimension == 1 ? 3 : 0);
        draft.cell(
                line,
                tag,
                order,
                Arrays.stream(wholes(order.size())).asLongStream().toArray());
        draft.number(head[1], tag);
    }

    private void group(int numbersEach) {
        int count = wholes(7)[6];
        String name = deck.next().text().strip();
        for (int i = 0; i < count; i++) {
            int[] entity = wholes(numbersEach);
            switch (entity[0]) {
                case NODE_ENTITY -> draft.nodeSet(name).add((long) entity[1]);
                case ELEMENT_ENTITY -> draft.cellSet(name).add((long) entity[1]);
                default -> draft.skip("other members of groups");
            }
        }
    }

    /** A system's kind and name, and then its three axes and its origin. */
    private void system(int label) {
        boolean moved = wholes(2)[0] != 0;
        deck.next();
        for (int i = 0; i < 12; i++) {
            moved |= deck.real() != (i % 4 == 0 ? 1 : 0);
        }
        if (moved) {
            movedSystems.add(label);
        }
    }
}
