package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.IncidentMode;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.LoadVector;
import dev.anechoic.fem.operator.Operator;
import dev.anechoic.fem.operator.Origin;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * The load by which a known wave g enters through the open faces of a space, where it solves no region throughout. The
 * unknowns then hold the total field u, and the exteriors B act on u - g, so the load is ∫ a ∂g/∂n v + B g.
 */
public final class Entrance implements IncidentMode {
    private final OpenSpace space;
    private final Function<Complex, IncidentWave.Values> wave;
    private final Assembly assembly;
    private final Operator exteriors;

    /** @param wave g at each frequency */
    public Entrance(OpenSpace space, Function<Complex, IncidentWave.Values> wave, Assembly assembly) {
        this.space = space;
        this.wave = omega -> wave.apply(omega).shareIn(assembly.ambient());
        this.assembly = assembly;
        exteriors = assembly.operator().where(term -> term.origin().kind() == Origin.Kind.EXTERIOR);
    }

    /** A wave that is zero behind the walls of its space. On a thin baffle, the point's own cell tells the side. */
    public static IncidentWave.Values confined(OpenSpace space, IncidentWave.Values values) {
        return new IncidentWave.Values() {
            @Override
            public void addAt(double[] position, double[] sums) {
                if (space.contains(position)) {
                    values.addAt(position, sums);
                }
            }

            @Override
            public void addWithin(double[] centre, double[] position, double[] sums) {
                if (space.contains(centre)) {
                    addAt(position, sums);
                }
            }
        };
    }

    @Override
    public void addTo(LoadVector vector, Complex omega) {
        IncidentWave.Values values = wave.apply(omega);
        for (SurfacePanel panel : space.panels()) {
            double[] centre = panel.face().centre();
            Background.addFlux(
                    panel,
                    values,
                    space.mediumAt(centre).conductance(centre, omega),
                    assembly.unknowns().of(space.field(), panel.face().nodes()),
                    vector.forces().data());
        }
        vector.forces().add(Complex.ONE, exteriors.times(omega, trace(values)));
    }

    @Override
    public DenseMatrix trace(double omega) {
        return trace(wave.apply(new Complex(omega)));
    }

    private DenseMatrix trace(IncidentWave.Values values) {
        return values.interpolated(assembly.space(), assembly.unknowns(), space.field(), Face.traces(space.faces()));
    }
}
