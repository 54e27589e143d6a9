package dev.anechoic.cli.internal.run;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins the summaries of the parts of a run. */
final class Summaries {
    private Summaries() {}

    /** The later part's entries, but the larger residual, a tolerance that either missed, and the larger error estimate with what explains it. */
    static Map<String, Object> joined(Map<String, Object> earlier, Map<String, Object> later) {
        Map<String, Object> joined = new LinkedHashMap<>(earlier);
        later.forEach((key, value) -> {
            String judge = key.startsWith("error") ? "error_estimate" : key;
            boolean ranked = List.of("error_estimate", "residual", "unknowns").contains(judge);
            if (!ranked || !(number(earlier, judge) >= number(later, judge))) {
                joined.put(key, key.equals("tolerance_met") && Boolean.FALSE.equals(earlier.get(key)) ? false : value);
            }
        });
        return joined;
    }

    private static double number(Map<String, Object> summary, String key) {
        return summary.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
    }
}
