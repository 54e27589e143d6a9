package dev.anechoic.cli.internal.report;

import dev.anechoic.cli.internal.tree.Json;
import dev.anechoic.solvers.support.Text;
import java.util.Map;

/**
 * An axis of a chart.
 *
 * @param least where it starts, or NaN to follow the data; likewise {@code most}
 */
record Axis(String name, String unit, boolean log, double least, double most) {
    private static final Map<String, String> UNITS = Map.ofEntries(
            Map.entry("frequency", "Hz"),
            Map.entry("frequency_re", "Hz"),
            Map.entry("frequency_im", "Hz"),
            Map.entry("time", "s"),
            Map.entry("kx", "rad/m"),
            Map.entry("ky", "rad/m"),
            Map.entry("seconds", "s"),
            Map.entry("k_re", "rad/m"),
            Map.entry("k_im", "rad/m"),
            Map.entry("group_velocity", "m/s"),
            Map.entry("phase_velocity", "m/s"),
            Map.entry("attenuation_db", "dB/m"),
            Map.entry("power", "W (in 2D, W/m)"),
            Map.entry("x", "m"),
            Map.entry("y", "m"),
            Map.entry("z", "m"));

    static final Axis LEVEL = of("level", "dB");

    static Axis of(String name, String unit) {
        return new Axis(name, unit, false, Double.NaN, Double.NaN);
    }

    /** That of a table's column. */
    static Axis of(String column) {
        return of(words(column), UNITS.getOrDefault(column, column.endsWith("_db") ? "dB" : ""));
    }

    static String words(String column) {
        return column.replaceAll("(.*)_re$", "Re $1")
                .replaceAll("(.*)_im$", "Im $1")
                .replaceAll("_db$", "")
                .replace('_', ' ');
    }

    Axis log(boolean wanted) {
        return new Axis(name, unit, wanted, least, most);
    }

    Axis within(double from, double to) {
        return new Axis(name, unit, log, from, to);
    }

    /** A value on it, in words. */
    String text(double value) {
        if (unit.equals("Hz") && value >= 1e4) {
            return value >= 1e6 ? Text.number(value / 1e6) + " MHz" : Text.number(value / 1e3) + " kHz";
        }
        String number = unit.startsWith("dB") ? Text.format("%.1f", Math.round(10 * value) / 10.0) : Text.number(value);
        return unit.equals("°") ? number + unit : (number + " " + unit.replaceAll(" \\(.*", "")).strip();
    }

    Map<String, Object> toJson() {
        return Json.object(
                "label",
                unit.isEmpty() ? name : name + " [" + unit + "]",
                "unit",
                unit,
                "log",
                log,
                "least",
                least,
                "most",
                most);
    }
}
