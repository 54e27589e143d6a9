package dev.anechoic.cli.internal.binding;

import dev.anechoic.cli.internal.tree.Node;
import dev.anechoic.studies.analysis.Frequencies;
import dev.anechoic.studies.analysis.OctaveBands;
import java.util.List;
import java.util.Map;

/** One frequency, a list of them, a range, or bands. */
record FrequenciesType() implements ValueType {
    private static final ListType LIST = new ListType(ScalarType.NUMBER, false);
    private static final RecordType RANGE = new RecordType(Range.class);
    private static final RecordType BANDS = new RecordType(OctaveBands.class);

    @Override
    public Object read(Node node, Scope scope) {
        if (node.get("bands") != null) {
            return ((OctaveBands) BANDS.read(node, scope)).frequencies();
        }
        if (node.isMap()) {
            return new Frequencies(((Range) RANGE.read(node, scope)).values());
        }
        return new Frequencies(
                LIST.read(node, scope).stream().map(Double.class::cast).toList());
    }

    @Override
    public String name() {
        return "number, list, range or octave bands";
    }

    @Override
    public Map<String, Object> schema(Map<String, Object> definitions) {
        return ValueTypes.anyOf(List.of(
                LIST.schema(definitions),
                RANGE.mappingSchema(definitions, Map.of(), true),
                BANDS.mappingSchema(definitions, Map.of(), true)));
    }

    @Override
    public List<ValueType> parts() {
        return List.of(RANGE, BANDS);
    }
}
