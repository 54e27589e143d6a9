package dev.anechoic.meshio.internal.decks;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.internal.files.TextFiles;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an Abaqus input file. A part's blocks are read once for each of its instances. */
final class AbaqusReader {
    /** The numbers of each instance start this far above those of the one before. */
    private static final long INSTANCE_STEP = 1_000_000_000L;

    /** Where the numbers of an assembly's own nodes and elements start. */
    private static final long ASSEMBLY_START = 100_000 * INSTANCE_STEP;

    /** The element types of each dimension; the group is their number of nodes. */
    private static final Map<Integer, Pattern> TYPES = Map.of(
            1, Pattern.compile("(?:T[23]D|[AD]C1D|RB?[23]D(?=2)|RAX)([23])[A-Z]*"),
            2, Pattern.compile("(?:CPS|CPEG?|CG?AX|[AD]C2D|[AD]CAX|D?S|STRI|(?:M|R|SFM|ASI)3D)([3-9])(?:[A-Z]*5?)"),
            3, Pattern.compile("(?:[A-Z]*C3D|COH3D|SC|CSS)(\\d\\d?)[A-Z]*"));

    /** Beams and axisymmetric shells; the group is 2 for a quadratic one. */
    private static final Pattern BEAMS = Pattern.compile("(?:(?:B|PIPE)[23]|SAX)([123])[A-Z]*");

    private static final Pattern LINK_TYPES = Pattern.compile("MASS|ROTARYI|(SPRING|DASHPOT|CONN|DCOUP|GAP|JOINT).*");
    private static final Pattern LINKS =
            Pattern.compile("TIE|MPC|EQUATION|.*COUPLING|RIGIDBODY|CONTACT(PAIR)?|EMBEDDEDELEMENT");
    private static final Pattern SHAPING = Pattern.compile(
            "N(GEN|FILL|COPY|MAP)|EL(GEN|COPY)|IMPORT|IMPERFECTION|SYMMETRICMODELGENERATION|PARAMETERSHAPEVARIATION");
    private static final NodeOrder THREE_NODE_LINE = NodeOrder.of(Shape.LINE, "0 01 1");

    private final MeshDraft draft;
    private final Map<String, List<KeywordBlock>> parts = byName();
    private final Map<String, Long> instances = byName();
    private final Map<String, List<Long>> nodeSets = byName();
    private final Map<String, List<Long>> cellSets = byName();
    private final Map<String, List<long[]>> surfaces = byName();
    private String prefix = "";
    private long start;
    private LocalAxes system = LocalAxes.GLOBAL;
    private UnaryOperator<double[]> placement = UnaryOperator.identity();

    private AbaqusReader(MeshDraft draft) {
        this.draft = draft;
    }

    static void read(Path file, MeshDraft draft) {
        AbaqusReader reader = new AbaqusReader(draft);
        Deque<KeywordBlock> blocks = new ArrayDeque<>(KeywordBlock.readAll(new Deck(file)));
        while (!blocks.isEmpty()) {
            KeywordBlock block = blocks.pop();
            switch (block.keyword()) {
                case "PART" -> reader.parts.put(block.required("NAME"), body(block, blocks));
                case "INSTANCE" -> reader.instance(block, body(block, blocks));
                case "ASSEMBLY" -> reader.start = ASSEMBLY_START;
                case "ENDASSEMBLY" -> {}
                default -> reader.block(block);
            }
        }
        // A file with one part and no assembly means that part.
        if (reader.instances.isEmpty() && reader.parts.size() == 1) {
            reader.parts.values().forEach(part -> part.forEach(reader::block));
        }
        reader.publish(reader.cellSets, (name, set) -> draft.cellSet(name).addAll(set));
        reader.publish(reader.nodeSets, (name, set) -> draft.nodeSet(name).addAll(set));
        reader.publish(reader.surfaces, (name, set) -> set.forEach(side -> draft.side(name, side[0], (int) side[1])));
    }

    private static <T> Map<String, T> byName() {
        return new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    }

    private static List<KeywordBlock> body(KeywordBlock head, Deque<KeywordBlock> blocks) {
        List<KeywordBlock> body = new ArrayList<>();
        while (!blocks.isEmpty()) {
            KeywordBlock block = blocks.pop();
            if (block.keyword().equals("END" + head.keyword())) {
                return body;
            }
            body.add(block);
        }
        throw head.line().error("this *%s has no end. The file is truncated: copy or save it again.", head.keyword());
    }

    private void instance(KeywordBlock head, List<KeywordBlock> own) {
        List<KeywordBlock> part = parts.get(head.required("PART"));
        if (part == null) {
            throw head.line().error("the part %s is not defined before its instance.", head.required("PART"));
        }
        long outside = start;
        start = instances.size() * INSTANCE_STEP;
        if (instances.put(head.required("NAME"), start) != null) {
            throw head.line().error("the instance %s is defined twice. Rename one.", head.required("NAME"));
        }
        prefix = head.required("NAME") + ".";
        placement = placement(head.rows());
        part.forEach(this::block);
        own.forEach(this::block);
        start = outside;
        prefix = "";
        system = LocalAxes.GLOBAL;
        placement = UnaryOperator.identity();
    }

    /** A shift, and then a turn about the line through two points, by Rodrigues' formula. */
    private static UnaryOperator<double[]> placement(List<DeckLine> rows) {
        double[] shift = rows.isEmpty() ? new double[3] : KeywordBlock.point(rows.get(0), 0);
        double angle = rows.size() < 2 ? 0 : Math.toRadians(KeywordBlock.point(rows.get(1), 6)[0]);
        if (angle == 0) {
            return point -> Vectors.plus(point, 1, shift);
        }
        double[] pivot = KeywordBlock.point(rows.get(1), 0);
        double[] axis = Vectors.unit(Vectors.minus(KeywordBlock.point(rows.get(1), 3), pivot));
        return point -> {
            double[] shifted = Vectors.plus(point, 1, shift);
            double[] across = Vectors.cross(axis, Vectors.minus(shifted, pivot));
            return Vectors.plus(
                    Vectors.plus(shifted, Math.sin(angle), across), 1 - Math.cos(angle), Vectors.cross(axis, across));
        };
    }

    private void block(KeywordBlock block) {
        String name = "*" + block.keyword();
        draft.claim(block.line(), 1);
        switch (block.keyword()) {
            case "SYSTEM" -> system = system(block);
            case "NODE" -> nodes(block);
            case "ELEMENT" -> elements(block);
            case "NSET" -> set(block, nodeSets);
            case "ELSET" -> set(block, cellSets);
            case "SURFACE" -> surface(block);
            default -> {
                if (SHAPING.matcher(block.keyword()).matches()) {
                    throw block.line().refusal(name, "Export the mesh with every node and element written out.");
                } else if (name.startsWith("*SHELL")
                        && TextFiles.number(block.choice("OFFSET", "0")).orElse(1) != 0) {
                    throw block.line().refusal("the offset of a shell", "Move the nodes there, or clear the offset.");
                } else if (LINKS.matcher(block.keyword()).matches()) {
                    draft.skipLink(name);
                } else {
                    draft.skip(name);
                }
            }
        }
    }

    /** The origin, a point on the x axis, and one in the xy plane; without the last, z is kept. */
    private static LocalAxes system(KeywordBlock block) {
        List<DeckLine> rows = block.rows();
        if (rows.isEmpty()) {
            return LocalAxes.GLOBAL;
        }
        double[] origin = KeywordBlock.point(rows.get(0), 0);
        double[] x = rows.get(0).fields().size() > 3
                ? Vectors.minus(KeywordBlock.point(rows.get(0), 3), origin)
                : LocalAxes.GLOBAL.x();
        double[] z = rows.size() > 1
                ? Vectors.cross(x, Vectors.minus(KeywordBlock.point(rows.get(1), 0), origin))
                : LocalAxes.GLOBAL.z();
        return LocalAxes.of(block.line(), 'R', origin, z, x);
    }

    private void nodes(KeywordBlock block) {
        String kind = block.choice("SYSTEM", "R");
        if (!kind.equals("R") && !kind.equals("C")) {
            throw block.line().refusal("SYSTEM=" + kind, "Give the nodes in rectangular or cylindrical coordinates.");
        }
        LocalAxes axes = system.as(kind.charAt(0));
        List<Long> set = block.has("NSET") ? named(nodeSets, block.required("NSET")) : new ArrayList<>();
        for (DeckLine row : block.rows()) {
            long tag = start + row.whole(DeckLine.field(row.fields(), 0));
            draft.node(row, tag, placement.apply(axes.toGlobal(KeywordBlock.point(row, 1))));
            set.add(tag);
        }
    }

    private void elements(KeywordBlock block) {
        String type = block.required("TYPE").toUpperCase(Locale.ROOT);
        List<Long> set = block.has("ELSET") ? named(cellSets, block.required("ELSET")) : new ArrayList<>();
        if (LINK_TYPES.matcher(type).matches()) {
            block.rows().forEach(row -> draft.skipLink(type));
            return;
        }
        NodeOrder order = order(block.line(), type);
        // A beam may list one more node, which turns its section.
        int most = order.size() + (order.type().shape() == Shape.LINE ? 2 : 1);
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < block.rows().size(); i++) {
            DeckLine row = block.rows().get(i);
            row.fields().forEach(word -> numbers.add(word.isEmpty() ? 0 : row.whole(word)));
            if (numbers.size() > most
                    || (numbers.size() <= order.size() && i == block.rows().size() - 1)) {
                throw row.error("an element of type %s needs %d nodes. Mend the line.", type, order.size());
            }
            if (numbers.size() > order.size()) {
                long tag = start + numbers.get(0);
                long[] nodes = numbers.stream()
                        .skip(1)
                        .mapToLong(node -> node == 0 ? MeshDraft.ABSENT : start + node)
                        .toArray();
                draft.cell(row, tag, order, nodes);
                set.add(tag);
                if (!prefix.isEmpty()) {
                    draft.cellSet(prefix.substring(0, prefix.length() - 1)).add(tag);
                }
                numbers.clear();
            }
        }
    }

    private static NodeOrder order(DeckLine line, String type) {
        Matcher beam = BEAMS.matcher(type);
        NodeOrder order = beam.matches() ? NodeOrder.usual(1, "2".equals(beam.group(1)) ? 3 : 2) : null;
        for (Map.Entry<Integer, Pattern> family : TYPES.entrySet()) {
            Matcher match = family.getValue().matcher(type);
            if (match.matches()) {
                order = NodeOrder.usual(family.getKey(), Integer.parseInt(match.group(1)));
            }
        }
        if (order == null) {
            throw line.refusal("element type " + type, "Use linear or quadratic solids, shells and beams.");
        }
        return order.type().equals(THREE_NODE_LINE.type()) ? THREE_NODE_LINE : order;
    }

    private void set(KeywordBlock block, Map<String, List<Long>> sets) {
        List<Long> set = named(sets, block.required(block.keyword()));
        String scope = block.has("INSTANCE") ? block.required("INSTANCE") + "." : "";
        if (block.keyword().equals("NSET") && block.has("ELSET")) {
            members(block.line(), scope + block.required("ELSET"), cellSets)
                    .forEach(cell -> draft.nodesOf(cell).forEach(set::add));
        }
        for (DeckLine row : block.rows()) {
            List<String> fields = row.fields();
            if (block.has("GENERATE")) {
                long first = tag(row, scope + DeckLine.field(fields, 0));
                long last = tag(row, scope + DeckLine.field(fields, 1));
                set.addAll(draft.range(row, first, last, fields.size() > 2 ? row.whole(fields.get(2)) : 1));
            } else {
                fields.stream()
                        .filter(word -> !word.isEmpty())
                        .forEach(word -> set.addAll(members(row, scope + word, sets)));
            }
        }
    }

    private void surface(KeywordBlock block) {
        String name = block.required("NAME");
        String type = block.choice("TYPE", "ELEMENT");
        if (block.has("COMBINE") || block.has("CROP") || !(type.equals("ELEMENT") || type.equals("NODE"))) {
            draft.skip("*SURFACE (" + name + ")");
            return;
        }
        for (DeckLine row : block.rows()) {
            String owner = DeckLine.field(row.fields(), 0);
            String face = DeckLine.field(row.fields(), 1).toUpperCase(Locale.ROOT);
            if (type.equals("NODE")) {
                named(nodeSets, name).addAll(members(row, owner, nodeSets));
            } else {
                members(row, owner, cellSets).forEach(cell -> face(row, name, cell, face));
            }
        }
    }

    private void face(DeckLine row, String name, long cell, String face) {
        Shape shape = draft.shapeOf(cell);
        if (shape == null || face.equals("SPOS") || face.equals("SNEG")) {
            named(cellSets, name).add(cell);
            return;
        }
        int index = face.matches("[SE][1-6]") ? face.charAt(1) - '1' : MeshDraft.FREE_SIDES;
        if (index >= shape.sideCount() || (index == MeshDraft.FREE_SIDES && !face.isEmpty())) {
            throw row.error("element %d has no face %s. Mend the surface.", cell, DeckLine.quoted(face));
        }
        // Abaqus numbers sides as we do, but for the last two of a tetrahedron.
        named(surfaces, name).add(new long[] {cell, shape == Shape.TETRAHEDRON && index > 1 ? 5 - index : index});
    }

    /** What a word names: a set or one number, either of them perhaps after an instance's name and a dot. */
    private List<Long> members(DeckLine row, String word, Map<String, List<Long>> sets) {
        List<Long> set = sets.getOrDefault(prefix + word, sets.get(word));
        if (set == null && !word.matches("(.*\\.)?\\d+")) {
            throw row.error("the set %s is not defined before it is used.", DeckLine.quoted(word));
        }
        draft.claim(row, set == null ? 1 : set.size());
        return set == null ? List.of(tag(row, word)) : List.copyOf(set);
    }

    private long tag(DeckLine row, String word) {
        int dot = word.lastIndexOf('.');
        Long first = dot < 0 ? Long.valueOf(start) : instances.get(word.substring(0, dot));
        if (first == null) {
            throw row.error("%s names an instance that the file does not define.", DeckLine.quoted(word));
        }
        return first + row.whole(word.substring(dot + 1));
    }

    private <T> List<T> named(Map<String, List<T>> sets, String name) {
        return sets.computeIfAbsent(prefix + name, unused -> new ArrayList<>());
    }

    /** An instance's set goes by its bare name unless the assembly has taken that, and by its full name where that tells more. */
    private <T> void publish(Map<String, List<T>> sets, BiConsumer<String, List<T>> group) {
        sets.forEach((name, set) -> {
            int dot = name.indexOf('.');
            boolean bare = dot > 0
                    && instances.containsKey(name.substring(0, dot))
                    && !sets.containsKey(name.substring(dot + 1));
            if (bare) {
                group.accept(name.substring(dot + 1), set);
            }
            if (!bare || instances.size() > 1) {
                group.accept(name, set);
            }
        });
    }
}
