package dev.anechoic.cli.internal.reference;

import dev.anechoic.cli.internal.binding.RecordType;
import dev.anechoic.cli.internal.study.StudyFile;
import dev.anechoic.cli.internal.tree.Json;
import java.util.Map;
import java.util.TreeMap;

/** The JSON Schema of a study file, with which editors complete and check it. */
public final class Schema {
    private Schema() {}

    public static String text() {
        Map<String, Object> definitions = new TreeMap<>();
        Map<String, Object> schema =
                Json.object("$schema", "http://json-schema.org/draft-07/schema#", "title", "An Anechoic study");
        schema.putAll(new RecordType(StudyFile.class)
                .mappingSchema(definitions, Map.of("$schema", Json.object("type", "string")), true));
        schema.put("definitions", definitions);
        return Json.indented(schema);
    }
}
