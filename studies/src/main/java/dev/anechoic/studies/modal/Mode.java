package dev.anechoic.studies.modal;

import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.Probe;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A natural mode or a resonance.
 *
 * @param frequency in Hz; its imaginary part is negative if it dies away
 * @param shape of unit modal mass if the model conserves energy, and otherwise with a peak of one
 */
public record Mode(Complex frequency, double residual, Solution shape) {
    /** Re f / (-2 Im f), which is infinite without loss. */
    public double qualityFactor() {
        return frequency.getImaginary() < 0
                ? frequency.getReal() / (-2 * frequency.getImaginary())
                : Double.POSITIVE_INFINITY;
    }

    /** A quantity of the shape at a point of the mesh. */
    public Complex probe(String quantity, double... point) {
        return Probe.at(shape.problem().layout(), Vectors.checked("point", point), List.of(quantity))
                .get(0)
                .read(shape);
    }

    /** The shape, ready to be written for ParaView or Gmsh. */
    public SampledField field() {
        return FieldSampler.of(shape.problem().layout()).sample(shape);
    }
}
