package dev.anechoic.cli.internal.reference;

import dev.anechoic.cli.internal.binding.Described;
import dev.anechoic.cli.internal.binding.MaterialType;
import dev.anechoic.cli.internal.binding.PluginType;
import dev.anechoic.cli.internal.binding.RecordType;
import dev.anechoic.cli.internal.binding.ValueType;
import dev.anechoic.cli.internal.study.StudyFile;
import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Everything that a study can say, found by following the types of the options down from its top-level keys. */
public final class Catalogue {
    private static final String STUDY = "study";
    private static final String MATERIALS = "material";
    private static final String RECORDS = "group of options";

    private final Map<String, List<Topic>> sections = new LinkedHashMap<>();
    private final Map<String, Record> materials = new TreeMap<>();
    private final Set<ValueType> seen = new HashSet<>();

    public Catalogue() {
        RecordType study = new RecordType(StudyFile.class);
        add(new Topic(STUDY, STUDY, "The top-level keys of a study file.", study));
        study.parts().forEach(this::visit);
        for (String last : List.of(MATERIALS, RECORDS)) {
            List<Topic> topics = sections.remove(last);
            if (topics != null) {
                sections.put(last, topics);
            }
        }
    }

    /** The topics, by kind. */
    public Map<String, List<Topic>> sections() {
        return Collections.unmodifiableMap(sections);
    }

    /** The built-in materials. */
    public Map<String, Record> materials() {
        return Collections.unmodifiableMap(materials);
    }

    public List<Topic> topics() {
        return sections.values().stream().flatMap(List::stream).toList();
    }

    private void visit(ValueType type) {
        if (!seen.add(type)) {
            return;
        }
        if (type instanceof PluginType plugins) {
            plugins.choices()
                    .forEach((name, record) -> add(new Topic(
                            plugins.name(),
                            name,
                            record.getAnnotation(Plugin.class).summary(),
                            new RecordType(record))));
            plugins.parts().forEach(choice -> choice.parts().forEach(this::visit));
            return;
        }
        if (type instanceof MaterialType material) {
            materials.putAll(material.builtIn());
        }
        if (type instanceof RecordType record) {
            add(new Topic(
                    Material.class.isAssignableFrom(record.type()) ? MATERIALS : RECORDS, record.name(), "", record));
        }
        type.parts().forEach(this::visit);
    }

    private void add(Topic topic) {
        sections.computeIfAbsent(topic.kind(), unused -> new ArrayList<>()).add(topic);
    }

    /** A plug-in, a material or another record of options. */
    public record Topic(String kind, String name, String summary, RecordType record) {
        /** For each option: its key, type, default, unit and meaning. */
        public List<List<String>> rows() {
            return record.options().stream()
                    .map(option -> {
                        Object value = option.defaultValue();
                        String shown = option.required()
                                ? option.unless().isEmpty()
                                        ? "required"
                                        : "required without " + String.join(" or ", option.unless())
                                : value == null ? "-" : Described.text(Described.value(value));
                        return List.of(option.key(), option.valueType().name(), shown, option.unit(), option.meaning());
                    })
                    .toList();
        }
    }
}
