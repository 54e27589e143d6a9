package dev.anechoic.studies.internal.output;

import dev.anechoic.studies.analysis.Table;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The powers and squared pressures in some tables, over those of 0 dB: what bands average, and insertion losses compare. */
final class Energies {
    private static final List<Object> NOWHERE = List.of(Table.ABSENT, Table.ABSENT, Table.ABSENT);
    private static final String POWER = "power";
    private static final String LOSS = "transmission_loss";

    private final Map<Key, DoubleSummaryStatistics> ratios = new LinkedHashMap<>();

    /** Adds those of one frequency. Where sound is sent in to be transmitted, the power is what gets through. */
    Energies add(List<Table> tables) {
        Map<Key, Double> own = new LinkedHashMap<>();
        for (Row row : Row.allOf(tables, "levels")) {
            List<Object> point = List.of(row.cell("x"), row.cell("y"), row.cell("z"));
            own.put(new Key(row.text("case"), SoundTables.PRESSURE, point), Decibels.ratioOf(row.number("spl_db")));
            own.put(new Key(row.text("case"), "a_weighted_pressure", point), Decibels.ratioOf(row.number("spl_dba")));
        }
        for (Row row : Row.allOf(tables, POWER)) {
            own.merge(new Key(row.text("case"), POWER, NOWHERE), row.number(POWER) / Decibels.PICOWATT, Double::sum);
        }
        for (Row row : Row.allOf(tables, "transmission")) {
            if (row.number("transmission") > 0) {
                own.put(
                        new Key(row.text("case"), POWER, NOWHERE),
                        row.number("incident_power") * row.number("transmission") / Decibels.PICOWATT);
                own.put(new Key(row.text("case"), LOSS, NOWHERE), row.number("transmission"));
            }
        }
        own.forEach((key, ratio) -> ratios.computeIfAbsent(key, unused -> new DoubleSummaryStatistics())
                .accept(ratio));
        return this;
    }

    /** The mean levels over a band, and its insertion losses against those without the parts, if there are any. */
    Table inBand(double band, Energies without) {
        Table table = Table.of("band_levels", "band", "case", "quantity", "x", "y", "z", "level_db");
        ratios.forEach((key, mean) -> table.add(
                key.row(band, key.quantity, key.quantity.equals(LOSS) ? 1 / mean.getAverage() : mean.getAverage())));
        compare(
                without,
                (key, ratio) -> table.add(
                        key.row(band, key.quantity.equals(POWER) ? "power_insertion_loss" : "insertion_loss", ratio)));
        return table;
    }

    Table insertionLoss(double frequency, Energies without) {
        Table table = Table.of("insertion_loss", "frequency", "case", "quantity", "x", "y", "z", "insertion_loss_db");
        compare(without, (key, ratio) -> table.add(key.row(frequency, key.quantity, ratio)));
        return table;
    }

    private void compare(Energies without, BiConsumer<Key, Double> receiver) {
        without.ratios.forEach((key, before) -> {
            DoubleSummaryStatistics after = ratios.get(key);
            if (after != null && List.of(SoundTables.PRESSURE, POWER).contains(key.quantity)) {
                receiver.accept(key, before.getAverage() / after.getAverage());
            }
        });
    }

    private record Key(String caseName, String quantity, List<Object> point) {
        Object[] row(double frequency, String name, double ratio) {
            return new Object[] {
                frequency, caseName, name, point.get(0), point.get(1), point.get(2), Decibels.cellOf(ratio)
            };
        }
    }
}
