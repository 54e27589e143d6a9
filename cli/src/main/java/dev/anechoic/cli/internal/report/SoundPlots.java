package dev.anechoic.cli.internal.report;

import dev.anechoic.solvers.support.Text;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The charts of levels, losses and powers, against frequency on a logarithmic axis. */
record SoundPlots(Map<String, Columns> tables, double referencePressure) {
    /** A share of the power below this is the ports' own error. */
    private static final double NEGLIGIBLE = 1e-4;

    private static final Axis SHARE = Axis.of("share of the incident power", "").within(0, 1);
    private static final Axis LOSS = Axis.of("loss", "dB");
    private static final Map<String, String> BAND_TITLES = Map.of(
            "pressure", "Sound pressure level",
            "a_weighted_pressure", "A-weighted level",
            "power", "Sound power level",
            "transmission_loss", "Transmission loss",
            "insertion_loss", "Insertion loss",
            "power_insertion_loss", "Insertion loss of the power");

    /** The levels are drawn from the probes, which have the errors. */
    List<Plot> levels(Columns levels) {
        Columns data = Objects.requireNonNull(tables.getOrDefault("probes", levels))
                .splitBy("quantity")
                .getOrDefault("pressure", levels);
        Function<List<Object>, double[]> level = row -> data.has("re")
                ? data.levelWithError(row, levelOf(data, row))
                : new double[] {data.number(row, "spl_db")};
        Axis axis = Axis.of(
                "level re "
                        + (referencePressure < 1e-3
                                ? Text.number(1e6 * referencePressure) + " µPa"
                                : Text.number(referencePressure) + " Pa"),
                "dB");
        List<Plot> fan = DirectivityPlots.ofFan(data, "Level", level);
        if (!fan.isEmpty()) {
            return fan;
        }
        return List.of(
                Abscissa.of(data)
                        .logarithmic()
                        .plot("Sound pressure level", axis, level)
                        .headline(!tables.containsKey("band_levels")),
                Abscissa.of(levels).logarithmic().plot("A-weighted level", Axis.of("level", "dB(A)"), "spl_dba"));
    }

    static List<Plot> bands(Columns data) {
        Map<String, Columns> parts = data.splitBy("quantity");
        List<String> leading = List.of("insertion_loss", "transmission_loss", "pressure");
        boolean onlyPowers = Collections.disjoint(parts.keySet(), leading);
        return Stream.concat(leading.stream(), parts.keySet().stream())
                .distinct()
                .filter(parts::containsKey)
                .map(quantity -> Abscissa.of(Objects.requireNonNull(parts.get(quantity)))
                        .logarithmic()
                        .plot(
                                BAND_TITLES.getOrDefault(quantity, quantity) + " in bands",
                                quantity.endsWith("loss") ? LOSS : Axis.LEVEL,
                                "level_db")
                        .headline(onlyPowers || leading.contains(quantity)))
                .toList();
    }

    List<Plot> insertionLoss(Columns data) {
        Map<String, Columns> parts = data.splitBy("quantity");
        return parts.entrySet().stream()
                .map(part -> Abscissa.of(part.getValue())
                        .logarithmic()
                        .plot(
                                part.getKey().equals("power") ? "Insertion loss of the power" : "Insertion loss",
                                LOSS,
                                "insertion_loss_db")
                        .headline(!tables.containsKey("band_levels")
                                && (parts.size() == 1 || !part.getKey().equals("power"))))
                .toList();
    }

    static List<Plot> transmission(Columns data) {
        Abscissa along = Abscissa.of(data).logarithmic();
        Plot loss =
                along.plot("Transmission loss", LOSS, "transmission_loss_db").headline(true);
        Plot absorption =
                along.plot("Absorption coefficient", SHARE, "absorption").headline(loss.pointCount() == 0);
        return Stream.of(
                        loss,
                        absorption,
                        along.together("Reflection and transmission", SHARE, "reflection", "transmission"))
                .filter(plot -> plot.headline()
                        || (loss.pointCount() > 0 && plot.range().getMax() > NEGLIGIBLE))
                .toList();
    }

    /** Ports and panels tell of their power in a table of their own. */
    List<Plot> power(Columns data) {
        if (tables.containsKey("transmission")) {
            return List.of();
        }
        Abscissa along = Abscissa.of(data).logarithmic();
        Plot index = along.plot("Directivity index", Axis.of("index", "dB"), "directivity_index");
        boolean radiates = index.pointCount() > 0 && !tables.containsKey("insertion_loss");
        return data.has("level_db")
                ? List.of(
                        along.plot("Sound power level", Axis.of("level re 1 pW", "dB"), "level_db")
                                .headline(radiates),
                        index.headline(radiates && tables.containsKey("far_field")))
                : List.of(along.plot("Power", Axis.of("power"), "power"));
    }

    static List<Plot> radiation(Columns data) {
        Abscissa along = Abscissa.of(data).logarithmic();
        return List.of(
                along.plot(
                                "Radiation efficiency",
                                along.fitting(Axis.of("efficiency"), row -> data.number(row, "efficiency")),
                                "efficiency")
                        .headline(true),
                along.together("Radiation impedance", Axis.of("impedance", "Pa s/m"), "impedance_re", "impedance_im"));
    }

    static List<Plot> dissipation(Columns data) {
        Abscissa along =
                Abscissa.of(data.where(row -> data.number(row, "power") > 0)).logarithmic();
        return List.of(along.plot(
                        "Power absorbed", along.fitting(Axis.of("power"), row -> data.number(row, "power")), "power")
                .headline(true));
    }

    /** The level, and the waves themselves unless their phases are unrelated. */
    List<Plot> plane(Columns data) {
        List<String> axes =
                Stream.of("x", "y", "z").filter(axis -> data.distinct(axis) > 1).toList();
        if (axes.size() != 2) {
            return List.of();
        }
        BiFunction<Axis, ToDoubleFunction<List<Object>>, Plot> picture = (axis, value) -> Plot.surface(
                "The " + axis.name() + " on the " + String.join("", axes) + " plane"
                        + (data.distinct("frequency") == 1
                                ? " at " + Text.number(data.largest("frequency")) + " Hz"
                                : ""),
                "plane",
                Axis.of(axes.get(0)),
                Axis.of(axes.get(1)),
                axis,
                data.curves(data.keys("frequency", "case"), row -> data.number(row, axes.get(0)), row ->
                        new double[] {data.number(row, axes.get(1)), value.applyAsDouble(row)}));
        Plot level = picture.apply(Axis.LEVEL, row -> levelOf(data, row)).headline(true);
        return data.largest("im") == 0
                ? List.of(level)
                : List.of(level, picture.apply(Axis.of("real part", "Pa"), row -> data.number(row, "re")));
    }

    private double levelOf(Columns data, List<Object> row) {
        return 20 * Math.log10(data.magnitude(row) / (Math.sqrt(2) * referencePressure));
    }
}
