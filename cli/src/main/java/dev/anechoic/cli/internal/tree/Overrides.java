package dev.anechoic.cli.internal.tree;

import dev.anechoic.solvers.support.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Changes one value of a study, named by a path such as {@code sources.0.amplitude}. */
public final class Overrides {
    private Overrides() {}

    /** Applies {@code key.path=value}, where the value is YAML. An empty value removes the key. */
    public static Node apply(Node study, String setting) {
        int equals = setting.indexOf('=');
        if (equals < 1) {
            throw InputException.of("--set %s: Write key.path=value, such as --set analysis.frequencies=500.", setting);
        }
        return set(
                study,
                setting.substring(0, equals),
                YamlReader.parse(setting.substring(equals + 1), line -> "--set " + setting));
    }

    public static Node set(Node study, String path, Node value) {
        List<String> keys =
                List.of(path.strip().replace('[', '.').replace("]", "").split("\\.", -1));
        if (keys.contains("") || keys.size() > 20) {
            throw InputException.of(
                    "%s: '%s' is not a path of keys, such as exterior.outer.layers.", value.origin(), path);
        }
        return set(study, "", keys, value);
    }

    private static Node set(Node node, String name, List<String> keys, Node value) {
        if (keys.isEmpty()) {
            return value;
        }
        if (node.isList()) {
            return setItem(node, name, keys, value);
        }
        Map<String, Node> entries = new LinkedHashMap<>(node.entries());
        if (node.isScalar()) {
            // The short forms "mesh: part.msh", "material: air" and "solver: mumps" are spelt out first.
            entries.put(Map.of("mesh", "file", "material", "base").getOrDefault(name, "type"), node);
        }
        // A group's name may itself hold dots, so take the longest run of keys that is already there.
        int used = keys.size();
        while (used > 1 && node.keyFor(String.join(".", keys.subList(0, used))) == null) {
            used--;
        }
        String typed = String.join(".", keys.subList(0, used));
        String key = Objects.requireNonNullElse(node.keyFor(typed), typed);
        Node changed = set(
                entries.getOrDefault(key, Node.empty(value.origin())),
                Node.keyword(key),
                keys.subList(used, keys.size()),
                value);
        if (!changed.isEmpty()) {
            entries.put(key, changed);
        } else if (entries.remove(key) == null) {
            throw InputException.of("%s: The study has no '%s' to remove.", value.origin(), key);
        }
        return Node.map(entries, node.origin());
    }

    private static Node setItem(Node list, String name, List<String> keys, Node value) {
        List<Node> items = new ArrayList<>(list.items());
        int index = keys.get(0).matches("\\d{1,9}") ? Integer.parseInt(keys.get(0)) : -1;
        if (index < 0 || index > items.size()) {
            throw InputException.of(
                    "%s: '%s' is a list of %d. Follow it with an index, counted from 0, or replace it whole.",
                    value.origin(), name, items.size());
        }
        if (index == items.size()) {
            items.add(Node.empty(value.origin()));
        }
        items.set(index, set(items.get(index), name, keys.subList(1, keys.size()), value));
        items.removeIf(Node::isEmpty);
        return Node.list(items, list.origin());
    }
}
