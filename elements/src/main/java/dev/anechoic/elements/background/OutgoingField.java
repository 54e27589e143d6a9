package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.Kernel;
import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The scattered or radiated field beyond the mesh, by the Helmholtz integral over the open boundary. The normal
 * derivative comes from the flux that balances the discrete equations, which is far more accurate than a gradient.
 */
public final class OutgoingField {
    private final HelmholtzSurface surface;
    private final Complex k;
    private final DenseMatrix field;
    private final DenseMatrix slope;
    private final List<double[]> fieldSamples = new ArrayList<>();
    private final List<double[]> slopeSamples = new ArrayList<>();

    /** @param flux the nodal flux out through all the openings */
    public OutgoingField(HelmholtzSurface surface, Solution solution, DenseMatrix flux) {
        this.surface = surface;
        Background background = surface.background();
        k = background.wavenumber(solution.omega());
        int[] rows = solution.problem().unknowns().of(background.field(), surface.nodes());
        int[] column = {0};
        field = solution.values().select(rows, column);
        slope = surface.fromMoments(
                        flux.select(rows, column),
                        place -> solution.problem().reduction().isFixed(rows[place]))
                .times(background.conductance(solution.omega()).reciprocal());
        for (int i = 0; i < surface.panels().size(); i++) {
            fieldSamples.add(surface.panels().get(i).interpolate(field, surface.places(i)));
            slopeSamples.add(surface.panels().get(i).interpolate(slope, surface.places(i)));
        }
    }

    /** The field at a point beyond the surface. */
    public Complex at(double[] point) {
        Complex sum = Complex.ZERO;
        for (Image image : surface.images()) {
            sum = sum.add(integrate(Kernel.near(surface.ambient(), k, image.move(point)))
                    .multiply(image.sign()));
        }
        return sum;
    }

    /** The F for which the field tends to F exp(ikr) / r in 3D, or F exp(ikr) / √r in 2D, along a unit vector. */
    public Complex farAlong(double[] direction) {
        Complex sum = Complex.ZERO;
        for (Image image : surface.images()) {
            // The observer's image is r d' + t, at a distance r + d'·t from the origin.
            double[] turned = image.turn(direction);
            Complex delay = k.multiplyPlusI()
                    .multiply(Vectors.dot(turned, image.move(new double[3])))
                    .exp();
            sum = sum.add(integrate(Kernel.far(surface.ambient(), k, turned))
                    .multiply(delay)
                    .multiply(image.sign()));
        }
        return surface.ambient().physicalDimension() == 3
                ? sum.divide(4 * Math.PI)
                : sum.multiply(Complex.I.divide(k.multiply(8 * Math.PI)).sqrt());
    }

    private Complex integrate(Kernel kernel) {
        Complex[] sum = {Complex.ZERO};
        double[] focus = kernel.focus();
        for (int i = 0; i < fieldSamples.size(); i++) {
            int face = i;
            SurfacePanel whole = surface.panels().get(face);
            whole.visitClearOf(
                    focus,
                    panel -> sum[0] = sum[0].add(
                            panel == whole
                                    ? kernel.integrate(panel, fieldSamples.get(face), slopeSamples.get(face))
                                    : kernel.integrate(
                                            panel,
                                            panel.interpolate(field, surface.places(face)),
                                            panel.interpolate(slope, surface.places(face)))));
        }
        return sum[0];
    }
}
