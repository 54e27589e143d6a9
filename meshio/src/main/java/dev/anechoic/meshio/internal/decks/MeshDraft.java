package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.CellType;
import dev.anechoic.fem.mesh.Group;
import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.MeshBuilder;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Log;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** What a reader has found, under the file's own numbers and in any order, and the mesh that it adds up to. */
public final class MeshDraft {
    /** In place of a mid-side node that a cell leaves out. */
    static final long ABSENT = Long.MIN_VALUE;

    /** In place of a side's index: all the cell's sides that are on the boundary. */
    static final int FREE_SIDES = -1;

    /** The heap that is set aside for each node, cell and member of a set. */
    private static final int BYTES_EACH = 200;

    private static final Map<String, BiConsumer<Path, MeshDraft>> READERS = Map.of(
            "bdf", NastranReader::read,
            "nas", NastranReader::read,
            "inp", AbaqusReader::read,
            "unv", UnvReader::read,
            "cdb", CdbReader::read,
            "mphtxt", ComsolReader::read,
            "vtu", VtuReader::read);

    final DeckLine file;
    private final Log log;
    private final Map<Long, Integer> nodes = new HashMap<>();
    private final List<double[]> positions = new ArrayList<>();
    private final Map<Long, DraftCell> cells = new LinkedHashMap<>();
    private final Map<Integer, List<Long>> numbered = new TreeMap<>();
    private final Map<String, List<Long>> cellSets = new LinkedHashMap<>();
    private final Map<String, List<Long>> nodeSets = new LinkedHashMap<>();
    private final List<DraftSide> sides = new ArrayList<>();
    private final Map<String, Integer> skipped = new TreeMap<>();
    private final Set<String> links = new TreeSet<>();
    private long room = Math.min(Integer.MAX_VALUE / 8, Runtime.getRuntime().maxMemory() / BYTES_EACH);
    private double unit = 1;

    private MeshDraft(String name, Log log) {
        file = new DeckLine(name, 0, "");
        this.log = log;
    }

    /** Whether a file's extension is that of a format that is read here. */
    public static boolean reads(Path file) {
        return READERS.containsKey(extension(file));
    }

    /** Reads such a file. Unless the caller scales the mesh, a unit other than the metre draws a warning. */
    public static Mesh read(Path file, boolean scaled, Log log) {
        MeshDraft draft = new MeshDraft(String.valueOf(file.getFileName()), log);
        Objects.requireNonNull(READERS.get(extension(file))).accept(file, draft);
        Mesh mesh = draft.withSides(draft.cells());
        if (!draft.skipped.isEmpty()) {
            log.note(
                    "%s: only the mesh is read. Skipped: %s.",
                    mesh.name(),
                    draft.skipped.entrySet().stream()
                            .map(kind -> kind.getValue() + " " + kind.getKey())
                            .collect(Collectors.joining(", ")));
        }
        if (!draft.links.isEmpty()) {
            draft.warn("its masses, springs or constraints are not in the model (" + String.join(", ", draft.links)
                    + "). Give the study those that matter.");
        }
        if (!scaled && draft.unit != 1) {
            draft.warn("it says that it is not in metres, but is read as if it were. Give scale: "
                    + Text.number(draft.unit) + ".");
        }
        return mesh;
    }

    void node(DeckLine line, long tag, double[] position) {
        claim(line, 1);
        if (nodes.put(tag, positions.size()) != null) {
            throw line.error("node %d is defined twice. Renumber the mesh.", tag);
        }
        if (!Double.isFinite(position[0] + position[1] + position[2])) {
            throw line.error("a coordinate of node %d is not a finite number.", tag);
        }
        positions.add(position);
    }

    /** Adds a cell with its nodes in the format's order. Those past the end of the array are absent. */
    void cell(DeckLine line, long tag, NodeOrder order, long[] listed) {
        claim(line, 1);
        long[] own = new long[order.size()];
        for (int i = 0; i < own.length; i++) {
            own[order.places()[i]] = i < listed.length ? listed[i] : ABSENT;
        }
        if (cells.put(tag, new DraftCell(line, cells.size(), order.type(), own)) != null) {
            throw line.error("element %d is defined twice. Renumber the mesh.", tag);
        }
    }

    /** The nodes of a cell, if it has been read. */
    LongStream nodesOf(long cell) {
        DraftCell found = cells.get(cell);
        return found == null ? LongStream.empty() : Arrays.stream(found.nodes()).filter(node -> node != ABSENT);
    }

    /** The shape of a cell as the file lists it, if it has been read. */
    @Nullable
    Shape shapeOf(long cell) {
        DraftCell found = cells.get(cell);
        return found == null ? null : found.type().shape();
    }

    /** Puts a cell in the group of this number, if that is positive. */
    void number(int group, long cell) {
        if (group > 0) {
            numbered.computeIfAbsent(group, unused -> new ArrayList<>()).add(cell);
        }
    }

    List<Long> cellSet(String name) {
        return cellSets.computeIfAbsent(name, unused -> new ArrayList<>());
    }

    List<Long> nodeSet(String name) {
        return nodeSets.computeIfAbsent(name, unused -> new ArrayList<>());
    }

    /** Puts a side of a cell in a group, by its index in the cell's listed shape. */
    void side(String group, long cell, int index) {
        sides.add(new DraftSide(group, cell, index));
    }

    /** The numbers from the first to the last. */
    List<Long> range(DeckLine line, long first, long last, long step) {
        if (step < 1 || last < first) {
            throw line.error("the range from %d to %d in steps of %d is empty. Mend it.", first, last, step);
        }
        claim(line, (last - first) / step + 1);
        return LongStream.iterate(first, tag -> tag <= last, tag -> tag + step)
                .boxed()
                .toList();
    }

    /** Sets aside the heap for so many more things. */
    void claim(DeckLine line, long count) {
        check(line, count);
        room -= count;
    }

    /** Refuses more things than the heap can hold, before any is made. */
    void check(DeckLine line, long count) {
        if (count < 0 || count > room) {
            throw line.error(
                    "the mesh and its sets outgrow the memory here. If the file is sound, give Java a larger heap.");
        }
    }

    void skip(String kind) {
        skipped.merge(kind.replaceAll("\\p{Cc}", "?"), 1, Integer::sum);
    }

    /** Skips something that has no shape but would change the answer, such as a spring. */
    void skipLink(String kind) {
        skip(kind);
        links.add(kind);
    }

    void warn(String message) {
        log.warn("%s: %s", file.file(), message);
    }

    /** Records the metres in the unit that the file names. */
    void unit(double metres) {
        unit = metres;
    }

    private Mesh cells() {
        if (cells.isEmpty()) {
            throw file.error("it has no elements. It is truncated, in another format, or was saved before meshing.");
        }
        MeshBuilder builder = Mesh.builder(file.file());
        positions.forEach(builder::addNode);
        CellMender mender = new CellMender(builder, positions);
        cells.forEach((tag, cell) -> mender.add(
                cell.line(),
                tag,
                cell.type(),
                Arrays.stream(cell.nodes())
                        .mapToInt(node -> index(tag, cell, node))
                        .toArray()));
        numbered.forEach((group, tags) -> known(tags, cells).forEach(cell -> builder.addToGroup(group, cell.index())));
        cellSets.forEach((group, tags) -> known(tags, cells).forEach(cell -> builder.addToGroup(group, cell.index())));
        return builder.build();
    }

    private Mesh withSides(Mesh mesh) {
        if (sides.isEmpty() && nodeSets.isEmpty()) {
            return mesh;
        }
        MeshSides grouped = new MeshSides(mesh, group -> true);
        Set<String> taken = mesh.groups().stream()
                .filter(group -> group.dimension() == mesh.dimension() - 1)
                .map(Group::name)
                .collect(Collectors.toCollection(HashSet::new));
        for (DraftSide side : sides) {
            DraftCell cell = Objects.requireNonNull(cells.get(side.cell()));
            taken.add(side.group());
            if (side.index() == FREE_SIDES) {
                grouped.addFreeSides(side.group(), cell.index());
            } else {
                int[] vertices = Arrays.stream(cell.type().shape().side(side.index()))
                        .map(vertex -> index(side.cell(), cell, cell.nodes()[vertex]))
                        .distinct()
                        .toArray();
                grouped.addSide(side.group(), cell.index(), vertices);
            }
        }
        List<String> loose = new ArrayList<>();
        nodeSets.forEach((name, tags) -> {
            BitSet members = new BitSet();
            known(tags, nodes).forEach(members::set);
            grouped.addPoints(name, members);
            if (mesh.dimension() > 1 && !taken.contains(name) && !grouped.addSpanned(name, members)) {
                loose.add(name);
            }
        });
        if (!loose.isEmpty()) {
            log.note(
                    "%s: these node sets span no surface, and are groups of points alone: %s.",
                    mesh.name(), String.join(", ", loose));
        }
        return grouped.build();
    }

    private <T> List<T> known(List<Long> tags, Map<Long, T> defined) {
        List<T> found = new ArrayList<>();
        for (long tag : tags) {
            T member = defined.get(tag);
            if (member == null) {
                skip("undefined members of sets");
            } else {
                found.add(member);
            }
        }
        return found;
    }

    private int index(long tag, DraftCell cell, long node) {
        Integer index = nodes.get(node);
        if (index == null && node != ABSENT) {
            throw cell.line().error("element %d uses node %d, which the file does not define.", tag, node);
        }
        return index == null ? -1 : index;
    }

    private static String extension(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.substring(name.lastIndexOf('.') + 1);
    }

    private record DraftCell(DeckLine line, int index, CellType type, long[] nodes) {}

    private record DraftSide(String group, long cell, int index) {}
}
