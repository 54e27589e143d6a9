package dev.anechoic.studies.internal.output;

import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Log;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.analysis.Recorder;
import dev.anechoic.studies.analysis.Table;
import dev.anechoic.studies.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Writes what a study asks of free vibrations and waves: their probes and their fields. */
public final class ModeShapeWriter {
    private final Layout layout;
    private final List<Probe> probes;
    private final boolean fields;

    /** Checks the outputs against the model. */
    public ModeShapeWriter(Layout layout, Outputs outputs, String analysis) {
        this.layout = layout;
        outputs.requireNoneOfSound(analysis);
        if (outputs.farField() != null || outputs.averages() != null) {
            throw InputException.of("'%s' gives probes and fields alone. Remove 'far_field' and 'averages'.", analysis)
                    .under("outputs");
        }
        probes = Probe.all(layout, outputs.probes());
        probes.stream().filter(probe -> probe.location() == null).findFirst().ifPresent(probe -> {
            throw InputException.of(
                            "The probe at %s is beyond the mesh, where '%s' gives no field. Move it inside.",
                            Text.point(probe.point()), analysis)
                    .under("outputs", "probes");
        });
        fields = outputs.field();
    }

    /** Refuses outputs that do not fit a model, before anything is solved. */
    public static void check(Model model, Outputs outputs, String analysis) {
        if (outputs.probes() != null || outputs.farField() != null || outputs.averages() != null) {
            new ModeShapeWriter(model.layout(new Log()), outputs, analysis);
        }
    }

    /** The same values with the largest of the first field's equal to one. */
    public static DenseMatrix withUnitPeak(Problem problem, DenseMatrix values) {
        return values.times(peak(problem, values).reciprocal());
    }

    /** The value of largest modulus in the first field that moves at all. */
    public static Complex peak(Problem problem, DenseMatrix values) {
        Unknowns unknowns = problem.unknowns();
        for (Field field : unknowns.fields()) {
            int[] nodes = IntStream.range(0, problem.space().nodeCount())
                    .filter(node -> unknowns.has(field, node))
                    .toArray();
            Complex peak = values.selectRows(unknowns.of(field, nodes)).peak();
            if (!peak.isZero()) {
                return peak;
            }
        }
        return Complex.ONE;
    }

    /** Adds the probes' rows, with the shape's label as their case. */
    public void probe(Recorder recorder, String label, Solution solution) {
        Table table = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        double frequency = solution.omega().getReal() / (2 * Math.PI);
        for (Probe probe : probes) {
            table.add(frequency, label, probe.quantity().name(), probe.point(), probe.read(solution));
        }
        if (!probes.isEmpty()) {
            recorder.rows(table);
        }
    }

    /** Adds the field to a series, if fields are wanted. */
    public void draw(Recorder recorder, String series, double key, Solution solution) {
        if (fields) {
            recorder.field(series, key, FieldSampler.of(layout).sample(solution));
        }
    }
}
