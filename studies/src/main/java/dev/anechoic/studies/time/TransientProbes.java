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
import dev.anechoic.studies.time.internal.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Reads probes, fields and energies from the present state of a run. */
final class TransientProbes {
    private final Problem problem;
    private final List<Probe> probes;
    private final int[] probed;
    private final DenseMatrix values;
    private final BitSet pressures;
    /** Each probe's largest size so far, and then the time of each. */
    private final double[] peaks;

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

    double[] state() {
        return peaks;
    }

    void probe(Stepper stepper, double time, Table table) {
        for (int row : probed) {
            values.set(row, 0, stepper.value(row), 0);
        }
        Solution solution = problem.vibration(Complex.ZERO, values);
        for (int i = 0; i < probes.size(); i++) {
            Probe probe = probes.get(i);
            double value = probe.read(solution).getReal();
            table.add(time, probe.quantity().name(), probe.point(), value);
            if (Math.abs(value) > Math.abs(peaks[i])) {
                peaks[i] = value;
                peaks[probes.size() + i] = time;
            }
        }
    }

    void energy(Stepper stepper, double time, Table table) {
        double[] energies = stepper.energies(pressures);
        table.add(time, energies[0], energies[1], energies[0] + energies[1]);
    }

    SampledField field(Stepper stepper) {
        IntStream.range(0, values.rows()).forEach(row -> values.set(row, 0, stepper.value(row), 0));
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
