package dev.anechoic.cli.internal.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Chooses the charts for a run's tables. The standard tables have their own, and say which of them lead the page. Any other
 * is drawn against its frequency, its time or a swept value, so that a new analysis gets charts by recording a table.
 *
 * @param units the unit of each quantity
 * @param referencePressure that of 0 dB, in Pa
 */
record Plots(Map<String, Columns> tables, Map<String, String> units, double referencePressure) {
    /** The tables whose charts go first, in their order: what was asked for, before what comes unasked. */
    static final List<String> FOREMOST = List.of(
            "insertion_loss",
            "band_levels",
            "transmission",
            "ports",
            "levels",
            "far_field",
            "plane",
            "radiation",
            "power",
            "dissipation",
            "waves",
            "dispersion");

    static final double ROUND_OFF = 1e-9;

    /** A mode below this share of the highest frequency is rigid. */
    private static final double RIGID = 3e-4;

    private static final int MOST_QUANTITIES = 6;
    private static final int MOST_CURVES = 60;

    /** Columns that check a result, or only repeat the model. */
    private static final Set<String> UNDRAWN = Set.of("re", "im", Columns.ERROR, "residual", "measure");

    List<Plot> of(Columns data) {
        SoundPlots sound = new SoundPlots(tables, referencePressure);
        return switch (data.table().name()) {
            case "far_field" -> DirectivityPlots.ofFarField(data);
            case "levels" -> sound.levels(data);
            case "band_levels" -> SoundPlots.bands(data);
            case "insertion_loss" -> sound.insertionLoss(data);
            case "transmission" -> SoundPlots.transmission(data);
            case "ports" -> GuidePlots.ports(data);
            case "reactions", "motions" -> SupportPlots.of(data);
            case "power" -> sound.power(data);
            case "radiation" -> SoundPlots.radiation(data);
            case "dissipation" -> SoundPlots.dissipation(data);
            case "plane" -> sound.plane(data);
            case "dispersion" -> GuidePlots.dispersion(data, !tables.containsKey("waves"));
            case "waves" ->
                GuidePlots.waves(data, tables.getOrDefault("dispersion", data).largest("group_velocity"));
            case "modes" -> List.of(modes(data));
            case "damping" -> List.of(chart("Damping", "scatter", data, "frequency", "damping_ratio"));
            case "contours" ->
                List.of(chart("Contours of equal frequency", "scatter", data, "kx", "ky", "frequency")
                        .headline(true));
            case "bands" ->
                List.of(chart("Band structure", "line", data, "point", "frequency", "band")
                        .headline(true));
            case "errors" ->
                List.of(Abscissa.of(data)
                        .logarithmic()
                        .together(
                                "Estimated error",
                                Axis.of("relative error").log(true),
                                "estimate",
                                "discretisation",
                                "exterior",
                                "geometry"));
            case "comparison" ->
                Stream.of("seconds", "unknowns")
                        .map(x -> Plot.of(
                                "Error against " + x,
                                "line",
                                Axis.of(x).log(true),
                                Axis.of("relative error").log(true),
                                data.curves(data.keys("treatment"), x, "error"),
                                20))
                        .toList();
            default ->
                data.table().name().equals("energy") && data.has("time", "kinetic", "potential", "total")
                        ? List.of(TimePlots.energy(data))
                        : data.splitBy("quantity").entrySet().stream()
                                .limit(MOST_QUANTITIES)
                                .flatMap(part -> general(part.getKey(), part.getValue()).stream())
                                .toList();
        };
    }

    /** One column against another, with the rows' errors. */
    static Plot chart(String title, String kind, Columns data, String x, String y, String... keys) {
        return Plot.of(
                title,
                kind,
                Axis.of(x),
                Axis.of(y),
                data.curves(
                        data.keys(keys), row -> data.number(row, x), row -> data.withError(row, data.number(row, y))),
                MOST_CURVES);
    }

    /** Whether a column {@code k_im} is more than the rounding of {@code k_re}. */
    static boolean isComplex(Columns data, String stem) {
        return data.table().rows().stream()
                .anyMatch(row -> Math.abs(data.number(row, stem + "_im"))
                        > ROUND_OFF * Math.abs(data.number(row, stem + "_re")));
    }

    /** The modes that are not motions as a rigid body, whose frequencies are rounding. */
    static Columns elasticModes(Columns data) {
        double least = RIGID * data.largest("frequency_re");
        return data.where(
                row -> Math.hypot(data.number(row, "frequency_re"), data.number(row, "frequency_im")) > least);
    }

    private static Plot modes(Columns data) {
        List<String> swept = data.swept();
        if (swept.size() == 1 && data.isNumeric(swept.get(0))) {
            return Plot.of(
                            "Frequencies",
                            "line",
                            Axis.of(swept.get(0)),
                            Axis.of("frequency_re"),
                            data.curves(
                                    List.of("mode"),
                                    row -> data.number(row, swept.get(0)),
                                    row -> data.withError(row, data.number(row, "frequency_re"))),
                            30)
                    .headline(true);
        }
        return isComplex(elasticModes(data), "frequency")
                ? chart("Resonances", "scatter", data, "frequency_re", "frequency_im")
                : chart("Frequencies", "scatter", data, "mode", "frequency_re");
    }

    private List<Plot> general(String quantity, Columns data) {
        Abscissa along = Abscissa.of(data);
        String name = data.table().name();
        String title = Axis.words(name) + (quantity.isEmpty() ? "" : ": " + Axis.words(quantity));
        String unit = units.getOrDefault(quantity, "");
        List<Plot> plots = new ArrayList<>();
        if (data.has("re", "im")) {
            boolean leads = name.equals("probes")
                    && !tables.containsKey("levels")
                    && Collections.disjoint(tables.keySet(), List.of("modes", "bands", "dispersion"));
            plots.add(along.plot(
                            title + ", magnitude",
                            along.fitting(Axis.of("magnitude", unit), data::magnitude),
                            row -> data.withError(row, data.magnitude(row)))
                    .headline(leads));
            plots.add(along.plot(title + ", phase", Axis.of("phase", "°"), row -> phase(data, row)));
        }
        for (String column : data.table().columns()) {
            boolean noise = column.endsWith("_im")
                    && data.has(column.replaceAll("im$", "re"))
                    && !isComplex(data, column.replaceAll("_im$", ""));
            if (!Abscissa.isKey(data, column) && !UNDRAWN.contains(column) && !noise) {
                boolean plain = column.equals("value") && !quantity.isEmpty();
                Axis y = plain ? Axis.of(Axis.words(quantity), unit) : Axis.of(column);
                plots.add(along.plot(
                        plain || title.equals(Axis.words(column)) ? title : title + ": " + Axis.words(column),
                        column.endsWith("_db") ? y : along.fitting(y, row -> data.number(row, column)),
                        column));
            }
        }
        plots.removeIf(plot -> !plot.headline() && !plot.varies());
        if (name.equals("history") && data.has("time", "value")) {
            TimePlots.seismogram(Axis.words(quantity), unit, data).ifPresent(plots::add);
        }
        return plots;
    }

    private static double[] phase(Columns data, List<Object> row) {
        double phase = Math.toDegrees(Math.atan2(data.number(row, "im"), data.number(row, "re")));
        double spread = Math.toDegrees(Math.asin(Math.min(1, data.number(row, Columns.ERROR) / data.magnitude(row))));
        return Double.isFinite(spread) ? new double[] {phase, phase - spread, phase + spread} : new double[] {phase};
    }
}
