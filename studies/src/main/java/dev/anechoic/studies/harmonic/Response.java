package dev.anechoic.studies.harmonic;

import dev.anechoic.elements.background.HelmholtzSurface;
import dev.anechoic.elements.structure.Reactions;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.studies.analysis.Outputs;
import dev.anechoic.studies.internal.output.Average;
import dev.anechoic.studies.internal.output.OutputContext;
import dev.anechoic.studies.internal.output.Probe;
import dev.anechoic.studies.internal.output.Superposition;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The field of one load case at one frequency, with what can be read from it. */
public final class Response {
    private final double frequency;
    private final OutputContext reading;

    /** Wraps a solution at a frequency in Hz. */
    public Response(double frequency, Solution solution) {
        this.frequency = frequency;
        reading = solution.remember(OutputContext.class, () -> new OutputContext(solution));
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
        Superposition.requireReadable(solution().problem(), Outputs.none().averages(List.of(group)));
        return Average.over(layout(), group, List.of(quantity))
                .get(0)
                .read(solution())
                .value();
    }

    /** What a support or a rigid group puts on the structure: the forces along x, y and z, and the moments about its centre. */
    public List<Complex> reactions(String group) {
        Superposition.requireReadable(solution().problem(), Outputs.none().reactions(group));
        return reading.gauged().stream()
                .map(term -> Reactions.of(term.problem(), List.of(group)).stream()
                        .filter(own -> own.group().equals(group))
                        .findFirst()
                        .orElseThrow()
                        .in(term))
                .reduce((sum, term) -> IntStream.range(0, sum.size())
                        .mapToObj(i -> sum.get(i).add(term.get(i)))
                        .toList())
                .orElseThrow();
    }

    public FarField farField() {
        return new FarField(HelmholtzSurface.of(layout(), "The far field"), reading);
    }

    /** The mean power that the scattered or radiated field carries out of the mesh and its images in planes of symmetry, in W; in 2D, in W/m. */
    public double power() {
        Ambient ambient = layout().space().ambient();
        Require.that("invariant", ambient.axisymmetric() || !ambient.summed(), "leaves no power to be read");
        return reading.powers().values().stream()
                .mapToDouble(Double::doubleValue)
                .sum();
    }

    /** The field, ready to be written for ParaView or Gmsh. */
    public SampledField field() {
        return reading.field();
    }

    private Layout layout() {
        return solution().problem().layout();
    }
}
