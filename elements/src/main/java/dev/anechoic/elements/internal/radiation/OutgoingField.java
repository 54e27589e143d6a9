package dev.anechoic.elements.internal.radiation;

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
    private final HelmholtzSurface envelope;
    private final Complex k;
    private final DenseMatrix field;
    private final DenseMatrix slope;
    private final List<double[]> fieldSamples = new ArrayList<>();
    private final List<double[]> slopeSamples = new ArrayList<>();

    /** @param flux the nodal flux out through all the openings */
    public OutgoingField(HelmholtzSurface envelope, Solution solution, DenseMatrix flux) {
        this.envelope = envelope;
        Background background = envelope.background();
        k = background.wavenumber(solution.omega());
        int[] rows = solution.problem().unknowns().of(background.field(), envelope.nodes());
        int[] column = {0};
        field = solution.values().select(rows, column);
        slope = envelope.fromMoments(
                        flux.select(rows, column),
                        place -> solution.problem().reduction().isFixed(rows[place]))
                .times(background.conductance(solution.omega()).reciprocal());
        for (int i = 0; i < envelope.patches().size(); i++) {
            fieldSamples.add(envelope.patches().get(i).interpolate(field, envelope.places(i)));
            slopeSamples.add(envelope.patches().get(i).interpolate(slope, envelope.places(i)));
        }
    }

    /** The field at a point beyond the envelope. */
    public Complex at(double[] point) {
        Complex sum = Complex.ZERO;
        for (Image image : envelope.images()) {
            sum = sum.add(integrate(Kernel.near(envelope.ambient(), k, image.move(point)))
                    .multiply(image.sign()));
        }
        return sum;
    }

    /** The F for which the field tends to F exp(ikr) / r in 3D, or F exp(ikr) / √r in 2D, along a unit vector. */
    public Complex farAlong(double[] direction) {
        Complex sum = Complex.ZERO;
        for (Image image : envelope.images()) {
            // The observer's image is r d' + t, at a distance r + d'·t from the origin.
            double[] turned = image.turn(direction);
            Complex delay = k.multiplyPlusI()
                    .multiply(Vectors.dot(turned, image.move(new double[3])))
                    .exp();
            sum = sum.add(integrate(Kernel.far(envelope.ambient(), k, turned))
                    .multiply(delay)
                    .multiply(image.sign()));
        }
        return envelope.ambient().physicalDimension() == 3
                ? sum.divide(4 * Math.PI)
                : sum.multiply(Complex.I.divide(k.multiply(8 * Math.PI)).sqrt());
    }

    private Complex integrate(Kernel kernel) {
        Complex[] sum = {Complex.ZERO};
        double[] focus = kernel.focus();
        for (int i = 0; i < fieldSamples.size(); i++) {
            int face = i;
            Patch whole = envelope.patches().get(face);
            whole.visitClearOf(
                    focus,
                    patch -> sum[0] = sum[0].add(
                            patch == whole
                                    ? kernel.integrate(patch, fieldSamples.get(face), slopeSamples.get(face))
                                    : kernel.integrate(
                                            patch,
                                            patch.interpolate(field, envelope.places(face)),
                                            patch.interpolate(slope, envelope.places(face)))));
        }
        return sum[0];
    }
}
