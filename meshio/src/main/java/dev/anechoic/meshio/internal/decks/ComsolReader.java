package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a COMSOL text mesh. Geometric entities become groups under the numbers that COMSOL shows, and selections under their labels. */
final class ComsolReader {
    private static final Map<String, Shape> SHAPES = Map.of(
            "vtx", Shape.POINT,
            "edg", Shape.LINE,
            "tri", Shape.TRIANGLE,
            "quad", Shape.QUADRILATERAL,
            "tet", Shape.TETRAHEDRON,
            "pyr", Shape.PYRAMID,
            "prism", Shape.PRISM,
            "hex", Shape.HEXAHEDRON);
    private static final String ONE_MESH = "Export one mesh, with its selections and without its geometry.";

    private final Deck deck;
    private final MeshDraft draft;

    /** The cells of each entity, by its dimension and its index in the file. */
    private final Map<List<Integer>, List<Long>> entities = new HashMap<>();

    private long cellCount;

    private ComsolReader(Deck deck, MeshDraft draft) {
        this.deck = deck;
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        new ComsolReader(new Deck(file), draft).objects();
    }

    private void objects() {
        skipWords(2);
        int count = 0;
        // The objects' tags, and then their types.
        for (int list = 0; list < 2; list++) {
            count = deck.whole();
            for (int i = 0; i < count; i++) {
                string();
            }
        }
        for (int object = 0; object < count; object++) {
            skipWords(3);
            String kind = string();
            if (kind.equals("Mesh") && cellCount == 0) {
                mesh();
            } else if (kind.equals("Selection")) {
                selection();
            } else {
                throw deck.line().refusal("a further object, " + kind, ONE_MESH);
            }
        }
    }

    private void mesh() {
        int version = deck.whole();
        if (version != 1 && version != 2 && version != 4) {
            throw deck.line().error("mesh version %d is not read; 1, 2 and 4 are. Export it as Nastran.", version);
        }
        int dimension = deck.whole();
        if (dimension < 1 || dimension > 3) {
            throw deck.line().error("a dimension must be from 1 to 3, but is %d.", dimension);
        }
        int nodes = deck.whole();
        long first = deck.whole();
        for (int node = 0; node < nodes; node++) {
            double[] position = new double[3];
            Arrays.setAll(position, axis -> axis < dimension ? deck.real() : 0);
            draft.node(deck.line(), first + node, position);
        }
        for (int types = deck.whole(); types > 0; types--) {
            cells(dimension, version < 4);
        }
    }

    private void cells(int spaceDimension, boolean hasParameters) {
        NodeOrder order = order(string());
        if (deck.whole() != order.size()) {
            throw deck.line().error("these elements should have %d nodes. Save the file again.", order.size());
        }
        long first = cellCount + 1;
        int count = deck.whole();
        for (int i = 0; i < count; i++) {
            long[] nodes = new long[order.size()];
            Arrays.setAll(nodes, unused -> deck.whole());
            draft.cell(deck.line(), ++cellCount, order, nodes);
        }
        if (hasParameters) {
            skipWords(1);
            skipRows();
        }
        int dimension = order.type().shape().dimension();
        int indices = deck.whole();
        if (indices != 0 && indices != count) {
            throw deck.line().error("%d elements have %d entities. Save the file again.", count, indices);
        }
        for (long cell = first; cell < first + indices; cell++) {
            int index = deck.whole();
            entities.computeIfAbsent(List.of(dimension, index), unused -> new ArrayList<>())
                    .add(cell);
            // The file counts domains from 1, but boundaries, edges and points from 0.
            draft.number(dimension == spaceDimension ? index : index + 1, cell);
        }
        if (hasParameters) {
            skipRows();
        }
    }

    /** COMSOL's order is ours, except that it lists the vertices of a square row by row. */
    private NodeOrder order(String name) {
        Shape shape = SHAPES.get(name.replaceFirst("2$", ""));
        if (shape == null) {
            throw deck.line().refusal("element type " + name, "Export linear or second-order elements.");
        }
        CellType type = CellType.of(shape, name.endsWith("2") ? 2 : 1);
        int squared = switch (shape) {
            case QUADRILATERAL, PYRAMID -> 4;
            case HEXAHEDRON -> 8;
            default -> 0;
        };
        return new NodeOrder(
                type,
                IntStream.range(0, type.nodeCount())
                        .map(i -> i < squared && i % 4 > 1 ? i ^ 1 : i)
                        .toArray());
    }

    private void selection() {
        skipWords(1);
        List<Long> members = draft.cellSet(string());
        string();
        int dimension = deck.whole();
        for (int left = deck.whole(); left > 0; left--) {
            List<Long> cells = entities.getOrDefault(List.of(dimension, deck.whole()), List.of());
            draft.claim(deck.line(), cells.size());
            members.addAll(cells);
        }
    }

    /** A length, and then so many characters, which end the line. */
    private String string() {
        String length = deck.word();
        DeckLine line = deck.line();
        deck.endLine();
        return line.columns(
                line.text().indexOf(length) + length.length() + 1,
                Math.max(0, Math.min(line.whole(length), line.text().length())));
    }

    private void skipWords(int count) {
        for (int i = 0; i < count; i++) {
            deck.whole();
        }
    }

    /** Passes a count, and so many lines. */
    private void skipRows() {
        for (int left = deck.whole(); left > 0; left--) {
            deck.word();
            deck.endLine();
        }
    }
}
