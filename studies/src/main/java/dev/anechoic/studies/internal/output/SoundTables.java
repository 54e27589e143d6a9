package dev.anechoic.studies.internal.output;

import dev.anechoic.elements.acoustic.Radiation;
import dev.anechoic.fem.model.Gauge;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Parallel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.FieldPlane;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.examination.PowerBalance;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The tables that acousticians ask of a steady response: levels, powers, intensities and losses. */
final class SoundTables {
    static final String PRESSURE = "pressure";
    private static final List<String> VELOCITY = List.of("vx", "vy", "vz");

    private final Problem problem;
    private final Outputs outputs;
    private final List<Probe> velocities;
    private final List<Gauge> radiators;
    private final @Nullable PanelTransmission panel;

    private @Nullable List<Probe> plane;

    SoundTables(Problem problem, Outputs outputs, List<Probe> probes) {
        this.problem = problem;
        this.outputs = outputs;
        Layout layout = problem.layout();
        velocities = probes.stream()
                .filter(probe -> outputs.intensity() && probe.quantity().name().equals(PRESSURE))
                .flatMap(probe -> Probe.at(layout, probe.point(), VELOCITY).stream())
                .toList();
        Require.that("intensity", !outputs.intensity() || !velocities.isEmpty(), "needs probes of the pressure");
        radiators = under(
                "radiation",
                () -> outputs.radiation().stream()
                        .<Gauge>map(group -> new Radiation(problem, group))
                        .toList());
        Outputs.Panel asked = outputs.transmissionLoss();
        panel = asked == null ? null : under("transmission_loss", () -> new PanelTransmission(problem, asked));
    }

    List<Gauge> gauges() {
        return radiators;
    }

    /** @param probed the solution's rows of the probes */
    List<Table> of(double frequency, OutputContext reading, Table probed) {
        String name = reading.solution().loadCase().name();
        List<Table> tables = new ArrayList<>(List.of(power(frequency, name, reading)));
        tables.addAll(atProbes(frequency, name, reading, probed));
        if (outputs.dissipation() || panel != null) {
            Map<Origin, Double> absorbed = new PowerBalance(problem).absorbed(reading.solution());
            if (panel != null) {
                tables.add(panel.read(
                        frequency,
                        reading,
                        absorbed.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()));
            }
            if (outputs.dissipation()) {
                Table table = Table.of("dissipation", "frequency", "case", "group", "type", "power");
                absorbed.forEach((origin, watts) -> table.add(frequency, name, origin.group(), origin.type(), watts));
                tables.add(table);
            }
        }
        FieldPlane asked = outputs.plane();
        if (asked != null && asked.frequencies().contains(frequency)) {
            List<Probe> points = probesOn(asked);
            List<Complex> values =
                    Parallel.map(points.size(), i -> points.get(i).read(reading));
            Table table = Table.of("plane", "frequency", "case", "x", "y", "z", "re", "im");
            IntStream.range(0, points.size())
                    .forEach(i -> table.add(frequency, name, points.get(i).point(), values.get(i)));
            tables.add(table);
        }
        return tables;
    }

    private Table power(double frequency, String name, OutputContext reading) {
        Table table = Table.of("power", "frequency", "case", "boundary", "power", "level_db", "directivity_index");
        Map<String, Double> powers = reading.powers();
        double total = powers.values().stream().mapToDouble(Double::doubleValue).sum();
        Object index = Decibels.cellOf(total > 0 ? Directivity.factor(reading, total, outputs.farField()) : Double.NaN);
        powers.forEach((boundary, watts) ->
                table.add(frequency, name, boundary, watts, Decibels.cellOf(watts / Decibels.PICOWATT), index));
        return table;
    }

    /** The level of p/√2, and the intensity Re(p v̄)/2. */
    private List<Table> atProbes(double frequency, String name, OutputContext reading, Table probed) {
        Table levels = Table.of("levels", "frequency", "case", "x", "y", "z", "spl_db", "spl_dba");
        Table intensity = Table.of("intensity", "frequency", "case", "x", "y", "z", "ix", "iy", "iz");
        Iterator<Probe> velocity = velocities.iterator();
        for (Row row : Row.allOf(probed)) {
            if (row.text("quantity").equals(PRESSURE)) {
                Complex pressure = new Complex(row.number("re"), row.number("im"));
                double ratio = Math.pow(pressure.norm() / outputs.referencePressure(), 2) / 2;
                levels.add(
                        frequency,
                        name,
                        row.point(),
                        Decibels.cellOf(ratio),
                        Decibels.cellOf(ratio * Decibels.aWeighting(frequency)));
                if (velocity.hasNext()) {
                    intensity.add(
                            frequency,
                            name,
                            row.point(),
                            VELOCITY.stream()
                                    .mapToDouble(axis -> pressure.multiply(velocity.next()
                                                            .read(reading)
                                                            .conjugate())
                                                    .getReal()
                                            / 2)
                                    .toArray());
                }
            }
        }
        return List.of(levels, intensity);
    }

    private synchronized List<Probe> probesOn(FieldPlane asked) {
        if (plane == null) {
            plane = PlaneProbes.on(asked, problem.layout());
            if (plane.isEmpty()) {
                problem.log().note("No point of the plane lies in a fluid, so it is left out.");
            }
        }
        return plane;
    }

    private static <T> T under(String key, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.under("outputs", key);
        }
    }
}
