package dev.anechoic.cli.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The charts of reactions, and of the motions of rigid groups. */
final class SupportPlots {
    private static final Map<String, String> UNITS = Map.of("f", "N", "m", "N·m", "u", "m", "r", "rad");

    private SupportPlots() {}

    /** The diagonal of an impedance matrix if there is one, and else the size of each component that is more than rounding. */
    static List<Plot> of(Columns data) {
        int caseAt = data.table().columns().indexOf("case");
        int groupAt = data.table().columns().indexOf("group");
        List<Plot> impedances = new ArrayList<>();
        List<Plot> sizes = new ArrayList<>();
        double least = Plots.ROUND_OFF * data.range(data::magnitude).getMax();
        data.splitBy("component").forEach((component, part) -> {
            String motion = component.replace('f', 'u').replace('m', 'r');
            Columns diagonal = part.where(
                    row -> !motion.equals(component) && row.get(caseAt).equals(row.get(groupAt) + "_" + motion));
            if (!diagonal.table().rows().isEmpty()) {
                impedances.add(impedance(motion, diagonal));
            } else if (part.range(part::magnitude).getMax() > least) {
                sizes.add(Abscissa.of(part)
                        .plot(
                                Axis.words(data.table().name()) + ": " + component,
                                Axis.of("magnitude", UNITS.getOrDefault(component.substring(0, 1), "")),
                                row -> new double[] {part.magnitude(row)}));
            }
        });
        return impedances.isEmpty() ? sizes : impedances;
    }

    private static Plot impedance(String motion, Columns data) {
        Abscissa along = Abscissa.of(data);
        Map<String, List<double[]>> curves = new LinkedHashMap<>();
        data.curves(along.keys(), along.x(), row -> new double[] {data.number(row, "re")})
                .forEach((name, points) -> curves.put(("stiffness " + name).strip(), points));
        data.curves(along.keys(), along.x(), row -> new double[] {Math.abs(data.number(row, "im"))})
                .forEach((name, points) -> curves.put(("damping " + name).strip(), points));
        return Plot.of(
                        "Impedance: " + motion,
                        "line",
                        along.axis(),
                        Axis.of("K and ωC", motion.startsWith("u") ? "N/m" : "N·m/rad"),
                        curves,
                        Abscissa.MOST_CURVES)
                .headline(true);
    }
}
