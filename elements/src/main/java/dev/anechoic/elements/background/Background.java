package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.IncidentWave;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Physics;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The uniform medium that surrounds a model, in which waves arrive from beyond the mesh and leave for it. */
public final class Background {
    private static final double[] ANYWHERE = new double[3];

    private final Layout layout;
    private final ScalarMedium medium;
    private final List<Region> regions;
    private final List<Mirror> mirrors;
    private @Nullable List<SurfacePanel> walls;

    private Background(Layout layout, ScalarMedium medium) {
        this.layout = layout;
        this.medium = medium;
        regions = regionsOf(medium, layout);
        mirrors = Mirror.atOpenings(layout);
    }

    /** @param what the start of a sentence about what needs it, for the refusal */
    public static Background of(Layout layout, String what) {
        return layout.remember(Background.class, () -> {
            List<Physics> media = layout.openings().stream()
                    .flatMap(opening -> layout.regionsOn(opening.boundary()).stream())
                    .map(Region::physics)
                    .distinct()
                    .toList();
            if (media.isEmpty()) {
                throw InputException.of(
                        "%s needs an open boundary. Name one under 'exterior', with {type: aml}.", what);
            }
            if (media.size() > 1 || !(media.get(0) instanceof ScalarMedium only) || !only.isUniform()) {
                throw InputException.of(
                        "%s needs one uniform fluid, or antiplane solid, along the whole open boundary.", what);
            }
            return new Background(layout, only);
        });
    }

    static List<Region> regionsOf(ScalarMedium medium, Layout layout) {
        return layout.regions().stream()
                .filter(region -> region.physics().equals(medium))
                .toList();
    }

    public ScalarMedium medium() {
        return medium;
    }

    public Field field() {
        return medium.field(layout.space().ambient());
    }

    public List<Region> regions() {
        return regions;
    }

    public List<Mirror> mirrors() {
        return mirrors;
    }

    public Complex wavenumber(Complex omega) {
        return medium.wavenumber(ANYWHERE, omega);
    }

    Complex conductance(Complex omega) {
        return medium.conductance(ANYWHERE, omega);
    }

    /** Lets a wave in, with the load -∫ a ∂u/∂n v that it puts on every wall and interface of the medium. */
    public void admit(IncidentWave wave, Assembly assembly) {
        assembly.illuminate(wave);
        Unknowns unknowns = assembly.unknowns();
        assembly.load((IncidentWave.WallLoad) (vector, omega) -> {
            IncidentWave.Values values = wave.at(omega).shareIn(assembly.ambient());
            Complex factor = conductance(omega).negate();
            for (SurfacePanel panel : walls()) {
                addFlux(
                        panel,
                        values,
                        factor,
                        unknowns.of(field(), panel.face().nodes()),
                        vector.forces().data());
            }
        });
    }

    static void addFlux(SurfacePanel panel, IncidentWave.Values wave, Complex factor, int[] rows, double[] forces) {
        double[] geometry = panel.geometry();
        double[] functions = panel.points().functions();
        double[] position = new double[3];
        double[] sums = new double[8];
        for (int q = 0, at = 0; q < panel.size(); q++, at += SurfacePanel.STRIDE) {
            System.arraycopy(geometry, at, position, 0, 3);
            Arrays.fill(sums, 0);
            wave.addAt(position, sums);
            double slopeRe = geometry[at + 3] * sums[2] + geometry[at + 4] * sums[4] + geometry[at + 5] * sums[6];
            double slopeIm = geometry[at + 3] * sums[3] + geometry[at + 4] * sums[5] + geometry[at + 5] * sums[7];
            double re = geometry[at + 6] * (factor.getReal() * slopeRe - factor.getImaginary() * slopeIm);
            double im = geometry[at + 6] * (factor.getReal() * slopeIm + factor.getImaginary() * slopeRe);
            for (int a = 0; a < rows.length; a++) {
                double function = functions[q * rows.length + a];
                forces[2 * rows[a]] += function * re;
                forces[2 * rows[a] + 1] += function * im;
            }
        }
    }

    private synchronized List<SurfacePanel> walls() {
        if (walls == null) {
            walls = layout.surfaceOf(regions).stream()
                    .filter(face -> !layout.isOpen(face.side()))
                    .map(face -> SurfacePanel.nearlySingular(face.trace()))
                    .toList();
        }
        return walls;
    }
}
