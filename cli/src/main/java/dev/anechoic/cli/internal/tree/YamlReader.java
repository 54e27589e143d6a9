package dev.anechoic.cli.internal.tree;

import dev.anechoic.meshio.internal.files.TextFiles;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Reads YAML, and so JSON, into nodes. Scalars stay text and tags are ignored, so a document builds no objects. */
public final class YamlReader {
    private static final int MOST_BYTES = 4 << 20;
    private static final int MOST_VALUES = 250_000;
    private static final int MOST_DEPTH = 40;
    private static final Set<String> NULLS = Set.of("", "~", "null", "Null", "NULL");

    private final Iterator<Event> events;
    private final IntFunction<String> origins;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;
    private int deepest;

    private YamlReader(String text, IntFunction<String> origins) {
        var settings = LoadSettings.builder()
                .setCodePointLimit(2 * MOST_BYTES)
                .setBufferSize(text.length() + 2)
                .build();
        events = new Parse(settings).parseString(text).iterator();
        Map<Integer, String> named = new HashMap<>();
        this.origins = line -> named.computeIfAbsent(line, origins::apply);
    }

    public static Node read(Path file) {
        // The parser needs tens of bytes for each that it reads.
        long most = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 64);
        if (file.toFile().length() > most) {
            throw InputException.of(
                    "%s is larger than %.1f MB, too large for a study. Put long lists of points in a CSV file.",
                    file, most / 1e6);
        }
        String text = TextFiles.read(file).replace('\u00a0', ' ');
        // JSON may be indented with tabs, which YAML forbids.
        return parse(
                text.stripLeading().startsWith("{")
                        ? text.replace('\t', ' ')
                        : text.replaceAll("\t(?=[ \t]{0,80}(\r|\n|$))", " "),
                line -> file + ":" + line);
    }

    /** Reads a text; {@code origins} names a line, counted from 1, for messages. */
    public static Node parse(String text, IntFunction<String> origins) {
        try {
            return new YamlReader(text, origins).document();
        } catch (MarkedYamlEngineException e) {
            int line = lineOf(e.getProblemMark());
            int start = e.getContextMark().isPresent() ? lineOf(e.getContextMark()) : line;
            String context = start == line ? "" : " (" + e.getContext() + " that starts on line " + start + ")";
            String advice = e.getProblem().contains("TAB")
                    ? "Indent with spaces."
                    : "Check the indentation, brackets and quotes.";
            throw new InputException(
                    Text.format(
                            "%s: Not valid YAML or JSON: %s%s. %s",
                            origins.apply(line), e.getProblem(), context, advice),
                    e);
        } catch (YamlEngineException | NumberFormatException e) {
            throw new InputException(origins.apply(1) + ": Not a YAML or JSON text: " + e.getMessage() + ".", e);
        }
    }

    private Node document() {
        Node document = Node.empty(origins.apply(1));
        while (events.hasNext()) {
            Event event = events.next();
            if (event instanceof NodeEvent) {
                Node next = value(event, 0);
                if (!next.isEmpty() && !document.isEmpty()) {
                    throw InputException.of(
                            "%s: A second document starts here. Keep one study in a file.", next.origin());
                }
                document = next.isEmpty() ? document : next;
            }
        }
        return document;
    }

    private Node value(Event event, int depth) {
        String origin = origins.apply(lineOf(event.getStartMark()));
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw InputException.of("%s: The alias *%s has no anchor before it.", origin, alias.getAlias());
            }
            count(anchored.values(), depth + anchored.height(), origin);
            return anchored.node();
        }
        int before = values;
        int deepestBefore = deepest;
        deepest = depth;
        count(1, depth, origin);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = scalar.isPlain() && NULLS.contains(scalar.getValue())
                    ? Node.empty(origin)
                    : Node.scalar(scalar.getValue(), origin);
        } else {
            node = event.getEventId() == Event.ID.SequenceStart ? list(origin, depth) : map(origin, depth);
        }
        Anchored anchored = new Anchored(node, values - before, deepest - depth);
        deepest = Math.max(deepest, deepestBefore);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        return node;
    }

    private Node list(String origin, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
            items.add(value(next, depth + 1));
        }
        return Node.list(items, origin);
    }

    private Node map(String origin, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        List<Node> merged = new ArrayList<>();
        for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
            Node key = value(next, depth + 1);
            Node value = value(events.next(), depth + 1);
            if (!key.isScalar()) {
                throw InputException.of("%s: A key must be a name. Check the colons and braces here.", key.origin());
            }
            if (key.text().equals("<<") && (value.isMap() || value.isList())) {
                merged.addAll(value.isMap() ? List.of(value) : value.items());
            } else if (entries.put(key.text(), value.from(key.origin())) != null) {
                throw InputException.of("%s: The key '%s' is given twice. Keep one.", key.origin(), key.text());
            }
        }
        merged.forEach(base -> base.entries().forEach(entries::putIfAbsent));
        return Node.map(entries, origin);
    }

    /** Counts values as if aliases were written out, since whatever walks the document will meet each copy. */
    private void count(int added, int depth, String origin) {
        values += added;
        deepest = Math.max(deepest, depth);
        if (values > MOST_VALUES || depth > MOST_DEPTH) {
            throw InputException.of(
                    "%s: A study may hold %d values, nested %d deep, with its aliases written out. This one exceeds that.",
                    origin, MOST_VALUES, MOST_DEPTH);
        }
    }

    private static int lineOf(Optional<Mark> mark) {
        return mark.isPresent() ? mark.get().getLine() + 1 : 1;
    }

    private record Anchored(Node node, int values, int height) {}
}
