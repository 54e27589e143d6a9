package dev.anechoic.studies.time;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Location;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.time.internal.IncidentHistory;
import dev.anechoic.studies.time.internal.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Reads probes, fields and energies from the present state of a run. */
final class TransientProbes {
    /** The free field is summed for so many frames at once. */
    private static final int FRAMES_AHEAD = 48;

    private final Problem problem;
    private final List<Probe> probes;
    private final int[] probed;
    private final DenseMatrix values;
    private final BitSet pressures;
    /** Each probe's largest size so far, and then the time of each. */
    private final double[] peaks;

    private List<IncidentHistory> incident = List.of();
    /** For each incident wave, its history at the probed unknowns; and their sum at some frames to come. */
    private List<List<DoubleUnaryOperator>> freeField = List.of();

    private final Map<Double, double[]> freeFrames = new HashMap<>();

    TransientProbes(Problem problem, Outputs outputs) {
        this.problem = problem;
        Require.that(
                "outputs",
                outputs.farField() == null && outputs.averages() == null,
                "can hold only probes and the field in a transient analysis");
        outputs.requireNoneOfSound("transient");
        probes = Probe.all(problem.layout(), outputs.probes());
        peaks = new double[2 * probes.size()];
        values = new DenseMatrix(problem.operator().size(), 1);
        Unknowns unknowns = problem.unknowns();
        IntStream.Builder rows = IntStream.builder();
        for (Probe probe : probes) {
            Location location = probe.location();
            if (location == null) {
                throw InputException.of(
                                "The probe at %s is beyond the mesh, where a transient analysis has no values. Move it in.",
                                Text.point(probe.point()))
                        .under("outputs", "probes");
            }
            unknowns.fields().stream()
                    .filter(field -> unknowns.covers(field, location.element()))
                    .forEach(field -> Arrays.stream(
                                    unknowns.of(field, location.element().nodes()))
                            .forEach(rows::add));
            if (!probe.read(problem.vibration(Complex.ZERO, values)).isFinite()) {
                throw InputException.of(
                                "'%s' is defined only at a frequency. Ask for another quantity.",
                                probe.quantity().name())
                        .under("outputs", "probes");
            }
        }
        probed = rows.build().distinct().toArray();
        pressures = unknowns.pressures();
    }

    Problem problem() {
        return problem;
    }

    /** Has the outputs add the free fields that the steps leave out. */
    void add(List<IncidentHistory> waves) {
        incident = waves;
        freeField = probes.isEmpty()
                ? List.of()
                : waves.stream().map(wave -> wave.at(probed)).toList();
        for (Probe probe : probes) {
            if (isScattered(probe)
                    && !waves.stream()
                            .allMatch(wave -> wave.crosses(
                                    Objects.requireNonNull(probe.location()).cell()))) {
                throw InputException.of(
                                "In time, '%s' is known only where the plane wave passes undisturbed, and %s is not there. Ask for the total field.",
                                probe.quantity().name(), Text.point(probe.point()))
                        .under("outputs", "probes");
            }
        }
    }

    private static boolean isScattered(Probe probe) {
        return probe.quantity().name().startsWith("scattered");
    }

    double[] state() {
        return peaks;
    }

    void probe(Stepper stepper, double time, Table table) {
        for (int row : probed) {
            values.set(row, 0, stepper.value(row), 0);
        }
        double[] read = readAll();
        for (List<DoubleUnaryOperator> wave : freeField) {
            for (int i = 0; i < probed.length; i++) {
                values.add(probed[i], 0, wave.get(i).applyAsDouble(time), 0);
            }
        }
        double[] total = freeField.isEmpty() ? read : readAll();
        for (int i = 0; i < probes.size(); i++) {
            Probe probe = probes.get(i);
            double value = isScattered(probe) ? read[i] : total[i];
            table.add(time, probe.quantity().name(), probe.point(), value);
            if (Math.abs(value) > Math.abs(peaks[i])) {
                peaks[i] = value;
                peaks[probes.size() + i] = time;
            }
        }
    }

    private double[] readAll() {
        Solution solution = problem.vibration(Complex.ZERO, values);
        return probes.stream()
                .mapToDouble(probe -> probe.read(solution).getReal())
                .toArray();
    }

    void energy(Stepper stepper, double time, Table table) {
        double[] energies = stepper.energies(pressures);
        table.add(time, energies[0], energies[1], energies[0] + energies[1]);
    }

    /** @param later the times of the frames to come */
    SampledField field(Stepper stepper, double time, DoubleStream later) {
        if (!incident.isEmpty() && !freeFrames.containsKey(time)) {
            DoubleStream.concat(DoubleStream.of(time), later)
                    .limit(FRAMES_AHEAD)
                    .forEach(each -> freeFrames.put(each, new double[values.rows()]));
            incident.forEach(wave -> wave.addTo(freeFrames));
        }
        double[] free = freeFrames.remove(time);
        IntStream.range(0, values.rows())
                .forEach(row -> values.set(row, 0, stepper.value(row) + (free == null ? 0 : free[row]), 0));
        SampledField complex = FieldSampler.of(problem.layout()).sample(problem.vibration(Complex.ZERO, values));
        return new SampledField(
                complex.mesh(),
                complex.arrays().stream()
                        .filter(array -> array.name().endsWith("_re"))
                        .map(array -> new SampledField.Values(
                                array.name().replaceFirst("_re$", ""), array.components(), array.data()))
                        .toList());
    }

    /** Each probe's value of largest size, and its ratio to that of a baseline if there is one. */
    Optional<Table> peaks(double[] baseline) {
        List<String> columns = List.of("quantity", "x", "y", "z", "peak", "peak_time", "amplitude_ratio");
        Table table = new Table("peaks", columns.subList(0, baseline.length > 0 ? 7 : 6), new ArrayList<>());
        for (int i = 0; i < probes.size(); i++) {
            double[] values = {
                peaks[i], peaks[probes.size() + i], baseline.length > 0 ? Math.abs(peaks[i] / baseline[i]) : 0
            };
            table.add(
                    probes.get(i).quantity().name(),
                    probes.get(i).point(),
                    Arrays.copyOf(values, baseline.length > 0 ? 3 : 2));
        }
        return probes.isEmpty() ? Optional.empty() : Optional.of(table);
    }
}
