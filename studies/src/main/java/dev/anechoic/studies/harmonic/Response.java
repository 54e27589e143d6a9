package dev.anechoic.studies.harmonic;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.structure.Reactions;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.studies.internal.output.Average;
import dev.anechoic.studies.internal.output.FieldSampler;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.Probe;
import java.util.List;
import org.hipparchus.complex.Complex;

/** The field of one load case at one frequency, with what can be read from it. */
public final class Response {
    private final double frequency;
    private final OutputContext reading;

    /** Wraps a solution at a frequency in Hz. */
    public Response(double frequency, Solution solution) {
        this.frequency = frequency;
        reading = new OutputContext(solution);
    }

    /** In Hz. */
    public double frequency() {
        return frequency;
    }

    public String caseName() {
        return solution().loadCase().name();
    }

    public Solution solution() {
        return reading.solution();
    }

    /** A quantity, such as {@code pressure}, at a point in the mesh or in the fluid beyond it. */
    public Complex probe(String quantity, double... point) {
        return Probe.at(layout(), Vectors.checked("point", point), List.of(quantity))
                .get(0)
                .read(reading);
    }

    /** The mean of a quantity over a group of cells or faces. */
    public Complex average(String quantity, String group) {
        return Average.over(layout(), group, List.of(quantity))
                .get(0)
                .read(solution())
                .value();
    }

    /** What a support or a rigid group puts on the structure: the forces along x, y and z, and the moments about its centre. */
    public List<Complex> reactions(String group) {
        return Reactions.of(solution().problem(), List.of(group)).stream()
                .filter(own -> own.group().equals(group))
                .findFirst()
                .orElseThrow()
                .in(solution());
    }

    public FarField farField() {
        return new FarField(HelmholtzSurface.of(layout(), "The far field"), reading);
    }

    /** The mean power that the scattered or radiated field carries out of the mesh and its images in planes of symmetry, in W; in 2D, in W/m. */
    public double power() {
        return reading.powers().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** The field, ready to be written for ParaView or Gmsh. */
    public SampledField field() {
        return FieldSampler.of(layout()).sample(solution());
    }

    private Layout layout() {
        return solution().problem().layout();
    }
}
