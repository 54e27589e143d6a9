package dev.anechoic.cli.internal.report;

import java.util.ArrayList;
import java.util.List;

/** The charts of guided waves. The page gives a branch one colour in all of them. */
final class GuidePlots {
    /** A phase velocity has no bound at a cut-off, so its axis ends at this many times the fastest group velocity. */
    private static final double FASTEST_SHOWN = 2.5;

    private static final double LEAST_ATTENUATION_DB = 1e-7;
    private static final int MOST_BRANCHES = 60;

    private GuidePlots() {}

    /** What leaves in each mode of each port: back, at a port that is driven, and on at the others. */
    static List<Plot> ports(Columns data) {
        boolean driven = data.largest("incident_power") > 0;
        Abscissa along = Abscissa.of(data);
        Plot leaving = driven
                ? along.plot(
                        "Reflection and transmission by mode",
                        Axis.of("share of the incident power", "").within(0, 1),
                        "power_ratio")
                : along.plot(
                        "Power by mode",
                        along.fitting(Axis.of("power"), row -> data.number(row, "outgoing_power")),
                        "outgoing_power");
        return data.distinct("mode") > 1 || data.distinct("port") > 2 || !driven
                ? List.of(leaving.headline(true))
                : List.of();
    }

    /** @param alone whether no table of travelling waves goes with it */
    static List<Plot> dispersion(Columns data, boolean alone) {
        Columns travelling = data.where(row -> data.number(row, "group_velocity") != 0);
        List<Plot> plots = new ArrayList<>(List.of(
                branches("Group velocity", travelling, "group_velocity", Axis.of("group_velocity"))
                        .headline(true),
                Plots.chart("Dispersion: Re k", "scatter", data, "frequency", "k_re", keys(data))
                        .headline(alone)));
        if (Plots.isComplex(data, "k")) {
            plots.add(Plots.chart("Dispersion: Im k", "scatter", data, "frequency", "k_im", keys(data)));
        }
        return plots;
    }

    static List<Plot> waves(Columns data, double fastestGroup) {
        double most = FASTEST_SHOWN * fastestGroup;
        Axis speed = Axis.of("phase_velocity").within(0, data.largest("phase_velocity") > most ? most : Double.NaN);
        Plot phase = branches("Phase velocity", data, "phase_velocity", speed).headline(true);
        return data.largest("attenuation_db") > LEAST_ATTENUATION_DB
                ? List.of(
                        phase,
                        branches(
                                        "Attenuation",
                                        data,
                                        "attenuation_db",
                                        Abscissa.of(data)
                                                .fitting(
                                                        Axis.of("attenuation_db"),
                                                        row -> data.number(row, "attenuation_db")))
                                .headline(true))
                : List.of(phase);
    }

    /** A backward wave's phase velocity is drawn by its size. */
    private static Plot branches(String title, Columns data, String column, Axis axis) {
        return Plot.of(
                title,
                keys(data).length > 1 ? "branches" : "scatter",
                Axis.of("frequency"),
                axis,
                data.curves(data.keys(keys(data)), row -> data.number(row, "frequency"), row -> new double[] {
                    column.equals("phase_velocity") ? Math.abs(data.number(row, column)) : data.number(row, column)
                }),
                MOST_BRANCHES);
    }

    /** Branches are told apart unless there are too many: by their names, if all have one. */
    private static String[] keys(Columns data) {
        int named = data.table().columns().indexOf("name");
        if (named >= 0
                && data.table().rows().stream().noneMatch(row -> row.get(named).equals(""))) {
            return new String[] {"member", "name"};
        }
        return data.curves(data.keys("member", "branch"), "frequency", "branch").size() <= MOST_BRANCHES
                ? new String[] {"member", "branch"}
                : new String[] {"member"};
    }
}
