package dev.anechoic.cli.internal.tree;

import dev.anechoic.solvers.support.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A value of a YAML or JSON document, with where it came from.
 *
 * @param origin such as {@code study.yaml:12}
 */
public record Node(Kind kind, String text, List<Node> items, Map<String, Node> entries, String origin) {
    /** In a fault's place, says that the keys after it start again from the top of the document. */
    public static final String ROOT = "/";

    public static Node empty(String origin) {
        return new Node(Kind.EMPTY, "", List.of(), Map.of(), origin);
    }

    public static Node scalar(String text, String origin) {
        return new Node(Kind.SCALAR, text, List.of(), Map.of(), origin);
    }

    public static Node list(List<Node> items, String origin) {
        return new Node(Kind.LIST, "", items, Map.of(), origin);
    }

    public static Node map(Map<String, Node> entries, String origin) {
        return new Node(Kind.MAP, "", List.of(), entries, origin);
    }

    /** A key or keyword without regard to case, and with hyphens and blanks as underscores. */
    public static String keyword(String typed) {
        return typed.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
    }

    public boolean isEmpty() {
        return kind == Kind.EMPTY;
    }

    public boolean isScalar() {
        return kind == Kind.SCALAR;
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isMap() {
        return kind == Kind.MAP;
    }

    /** The key, as typed, that stands for a name; an exact match comes first. */
    public @Nullable String keyFor(String name) {
        if (entries.containsKey(name)) {
            return name;
        }
        for (String key : entries.keySet()) {
            if (keyword(key).equals(keyword(name))) {
                return key;
            }
        }
        return null;
    }

    /** The value of a key, if it has one. */
    public @Nullable Node get(String name) {
        String key = keyFor(name);
        Node value = key == null ? null : entries.get(key);
        return value == null || value.isEmpty() ? null : value;
    }

    public Node without(String name) {
        Map<String, Node> rest = new LinkedHashMap<>(entries);
        rest.remove(keyFor(name));
        return map(rest, origin);
    }

    public Node from(String otherOrigin) {
        return new Node(kind, text, items, entries, otherOrigin);
    }

    /** Its text, or a refusal that says what was wanted in place of a list or mapping. */
    public String scalar(String wanted) {
        if (!isScalar()) {
            throw mismatch(wanted);
        }
        return text.strip();
    }

    public InputException mismatch(String wanted) {
        String found = switch (kind) {
            case EMPTY -> "nothing";
            case SCALAR -> "'" + text + "'";
            case LIST -> "a list";
            case MAP -> "a mapping";
        };
        boolean glued = text.matches("\\w+:\\S.*");
        return InputException.of(
                "Expected %s, but found %s.%s", wanted, found, glued ? " Put a space after the colon." : "");
    }

    /** The fault with the file, line and keys of its place in this document put before its message. */
    public InputException locate(InputException fault) {
        List<String> place = fault.place();
        place = place.subList(place.lastIndexOf(ROOT) + 1, place.size());
        if (place.isEmpty()) {
            return fault;
        }
        Node node = this;
        StringJoiner path = new StringJoiner(".");
        for (String key : place) {
            Node child = node.child(key);
            if (child != null) {
                node = child;
                path.add(key);
            }
        }
        String keys = path.length() == 0 ? "" : path + ": ";
        return new InputException(node.origin + ": " + keys + fault.getMessage(), fault);
    }

    private @Nullable Node child(String key) {
        if (isList()) {
            return key.matches("\\d{1,9}") && Integer.parseInt(key) < items.size()
                    ? items.get(Integer.parseInt(key))
                    : null;
        }
        String typed = keyFor(key);
        return typed == null ? null : entries.get(typed);
    }

    /** The document as plain strings, lists and maps. */
    public @Nullable Object plain() {
        return switch (kind) {
            case EMPTY -> null;
            case SCALAR -> text;
            case LIST -> items.stream().map(Node::plain).toList();
            case MAP -> {
                Map<String, @Nullable Object> values = new LinkedHashMap<>();
                entries.forEach((key, value) -> values.put(key, value.plain()));
                yield values;
            }
        };
    }

    /** The four forms of a value. */
    public enum Kind {
        EMPTY,
        SCALAR,
        LIST,
        MAP
    }
}
