package dev.anechoic.studies.periodic;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The tables of a band structure. */
final class BandTables {
    private BandTables() {}

    static void record(BandStructure structure, UnaryOperator<Table> withErrors, Recorder recorder) {
        Table bands = Table.of("bands", "point", "kx", "ky", "kz", "band", "frequency");
        Table velocities = Table.of(
                "band_velocities",
                "point",
                "band",
                "frequency_re",
                "frequency_im",
                "phase_velocity",
                "group_x",
                "group_y",
                "group_z");
        List<Map<String, Object>> path = new ArrayList<>();
        for (int number = 1; number <= structure.points().size(); number++) {
            BandStructure.Point point = structure.points().get(number - 1);
            double[] k = point.wavevector();
            for (int band = 1; band <= point.waves().size(); band++) {
                BandStructure.Wave wave = point.waves().get(band - 1);
                double frequency = wave.frequency().getReal();
                double[] group = wave.groupVelocity();
                bands.add(number, k, band, frequency);
                velocities.add(
                        number, band, frequency, wave.frequency().getImaginary(), phaseVelocity(frequency, k), group);
            }
            if (!point.label().isEmpty()) {
                path.add(Map.of("point", number, "label", point.label()));
            }
        }
        Table gaps = Table.of("gaps", "along", "above_band", "from", "to", "relative_width");
        structure
                .gaps()
                .forEach(gap -> gaps.add(
                        gap.along(),
                        gap.aboveBand(),
                        gap.from(),
                        gap.to(),
                        2 * (gap.to() - gap.from()) / (gap.to() + gap.from())));
        List.of(withErrors.apply(bands), velocities, gaps).forEach(recorder::rows);
        if (!path.isEmpty()) {
            recorder.summary("path", path);
        }
        recorder.summary("unknowns", structure.unknowns());
        structure.points().stream()
                .flatMap(point -> point.waves().stream())
                .mapToDouble(BandStructure.Wave::residual)
                .filter(residual -> residual > 0)
                .max()
                .ifPresent(residual -> recorder.summary("residual", residual));
    }

    /** Where each band passes some frequencies on the lines of a plane grid, by cubic interpolation of ω² with its slopes. */
    static Table contours(BandStructure structure, int steps, List<Double> frequencies) {
        Table table = Table.of(
                "contours", "frequency", "band", "kx", "ky", "kz", "phase_velocity", "group_x", "group_y", "group_z");
        List<BandStructure.Point> points = structure.points();
        int bands =
                points.stream().mapToInt(point -> point.waves().size()).min().orElse(0);
        for (double frequency : frequencies) {
            for (int band = 0; band < bands; band++) {
                for (int at = 0; at < points.size(); at++) {
                    if (at % (steps + 1) < steps) {
                        cross(points.get(at), points.get(at + 1), band, frequency, table);
                    }
                    if (at + steps + 1 < points.size()) {
                        cross(points.get(at), points.get(at + steps + 1), band, frequency, table);
                    }
                }
            }
        }
        return table;
    }

    /** Zero at the centre of the zone, where no phase travels. */
    private static double phaseVelocity(double frequency, double[] wavevector) {
        return Vectors.norm(wavevector) == 0 ? 0 : 2 * Math.PI * frequency / Vectors.norm(wavevector);
    }

    private static void cross(
            BandStructure.Point from, BandStructure.Point to, int band, double frequency, Table table) {
        List<BandStructure.Wave> ends =
                List.of(from.waves().get(band), to.waves().get(band));
        double[] step = Vectors.minus(to.wavevector(), from.wavevector());
        double[] values = ends.stream()
                .mapToDouble(wave -> Math.pow(wave.frequency().getReal(), 2) - frequency * frequency)
                .toArray();
        if ((values[0] > 0) == (values[1] > 0)) {
            return;
        }
        List<double[]> gradients = ends.stream()
                .map(wave -> Vectors.times(wave.frequency().getReal(), wave.groupVelocity()))
                .toList();
        double[] slopes = gradients.stream()
                .mapToDouble(gradient -> Vectors.dot(gradient, step) / Math.PI)
                .toArray();
        double t = 0.5;
        for (double width = 0.25; width > 1e-12; width /= 2) {
            double value = (1 - t) * (1 - t) * ((1 + 2 * t) * values[0] + t * slopes[0])
                    + t * t * ((3 - 2 * t) * values[1] - (1 - t) * slopes[1]);
            t += (value > 0) == (values[0] > 0) ? width : -width;
        }
        double[] k = Vectors.plus(from.wavevector(), t, step);
        double[] group = Vectors.times(1 / frequency, ZoneSamples.between(gradients.get(0), gradients.get(1), t));
        table.add(frequency, band + 1, k, phaseVelocity(frequency, k), group);
    }
}
