package dev.anechoic.elements.background;

import dev.anechoic.elements.internal.bem.Kernel;
import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.model.Problem;
import dev.anechoic.fem.model.Solution;
import dev.anechoic.fem.model.Unknowns;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * The scattered or radiated field beyond the mesh, by the Helmholtz integral over the open boundary. The normal
 * derivative comes from the flux that balances the discrete equations, which is far more accurate than a gradient.
 */
public final class OutgoingField {
    private static final double[] FAR_AWAY = {1e100, 0, 0};

    private final HelmholtzSurface surface;
    private final Ambient ambient;
    private final Complex omega;
    private final DenseMatrix field;
    private final DenseMatrix outflow;
    private final List<double[]> fieldSamples = new ArrayList<>();
    private final List<double[]> slopeSamples = new ArrayList<>();

    /** The coefficient a behind each panel. */
    private final List<Complex> conductances = new ArrayList<>();

    /** @param flux the nodal flux along the surface's normal */
    public OutgoingField(HelmholtzSurface surface, Solution solution, DenseMatrix flux) {
        this.surface = surface;
        ambient = solution.problem().space().ambient();
        omega = solution.omega();
        int[] rows = solution.problem().unknowns().of(surface.spaces().get(0).field(), surface.nodes());
        int[] column = {0};
        field = solution.outgoingValues().select(rows, column);
        outflow = surface.fromMoments(
                flux.select(rows, column),
                place -> surface.isOpen() && hasNoFlux(solution.problem(), surface.nodes()[place], rows[place]));
        for (HelmholtzSurface.Part part : surface.parts()) {
            for (SurfacePanel panel : part.panels()) {
                int index = conductances.size();
                double[] centre = panel.centre();
                conductances.add(part.space().mediumAt(centre).conductance(centre, omega));
                fieldSamples.add(panel.interpolate(field, surface.places(index)));
                slopeSamples.add(slopeOn(panel, index));
            }
        }
    }

    /** Where the open boundary meets a soft wall, the slope vanishes with the field. On a soft body it is an unknown. */
    private static boolean hasNoFlux(Problem problem, int node, int row) {
        Unknowns unknowns = problem.unknowns();
        return problem.reduction()
                .isFixed(unknowns.has(FilmSpace.SLOPE, node) ? unknowns.at(FilmSpace.SLOPE, node, 0) : row);
    }

    /** The field at a point beyond the surface. It is zero behind the walls. */
    public Complex at(double[] point) {
        HelmholtzSurface.Part part = surface.partAt(point).orElse(null);
        if (part == null) {
            return Complex.ZERO;
        }

        ScalarMedium medium = part.space().mediumAt(point);
        Complex k = ambient.inPlane(medium.wavenumber(point, omega));
        Complex sum = Complex.ZERO;
        for (Image image : part.images()) {
            double[] observer = ambient.inMesh(image.move(point));
            Kernel kernel = part.space()
                    .reflector()
                    .map(plane -> Kernel.of(
                            ambient,
                            plane.greatestWavenumber(omega),
                            observer,
                            plane.pointSource(observer, ambient.physicalDimension(), omega)))
                    .orElseGet(() -> Kernel.near(ambient, k, observer));
            sum = sum.add(integrate(kernel, part).multiply(image.sign()));
        }
        return sum.multiply(ambient.phase(point)).divide(medium.conductance(point, omega));
    }

    /** The F for which the field tends to F exp(ikr) / r in 3D, or F exp(ikr) / √r in 2D, along a unit vector. */
    public Complex farAlong(double[] direction) {
        HelmholtzSurface.Part part = surface.partAlong(direction).orElse(null);
        if (part == null) {
            return Complex.ZERO;
        }

        ScalarMedium medium = part.space().mediumAlong(direction);
        Complex k = ambient.inPlane(medium.wavenumber(new double[3], omega));
        Complex sum = Complex.ZERO;
        for (Image image : part.images()) {
            // The observer's image is r d' + t, at a distance r + d'·t from the origin.
            double[] turned = image.turn(direction);
            Complex delay = k.multiplyPlusI()
                    .multiply(Vectors.dot(turned, image.move(new double[3])))
                    .exp();
            // By reciprocity, the kernel is the field of the plane wave that comes from there.
            Kernel kernel = part.space()
                    .reflector()
                    .map(plane -> Kernel.of(
                            ambient,
                            k.norm(),
                            FAR_AWAY,
                            plane.planeWave(Vectors.times(-1, ambient.inMesh(turned)), omega)))
                    .orElseGet(() -> Kernel.far(ambient, k, turned));
            sum = sum.add(integrate(kernel, part).multiply(delay).multiply(image.sign()));
        }
        sum = sum.multiply(ambient.phase(direction)).divide(medium.conductance(new double[3], omega));
        return ambient.physicalDimension() == 3
                ? sum.divide(4 * Math.PI)
                : sum.multiply(Complex.I.divide(k.multiply(8 * Math.PI)).sqrt());
    }

    /** The same along many unit vectors. */
    public List<Complex> farAlong(List<double[]> directions) {
        HelmholtzSurface.Part part = surface.parts().get(0);
        Complex k = part.space().mediumAt(new double[3]).wavenumber(new double[3], omega);
        boolean free = surface.ambient().dimension() == 3
                && part.space().mirrors().isEmpty()
                && OpenSpace.arePlain(surface.spaces())
                && k.getImaginary() == 0;
        return (free
                        ? GreatCircle.interpolate(
                                directions, k.getReal(), surface.middle(), surface.radius(), this::farAlong)
                        : Optional.<List<Complex>>empty())
                .orElseGet(() -> Parallel.map(directions.size(), i -> farAlong(directions.get(i))));
    }

    /** ∫ a (u ∂G/∂n - G ∂u/∂n) over the faces of one space. */
    private Complex integrate(Kernel kernel, HelmholtzSurface.Part part) {
        Complex[] sum = {Complex.ZERO};
        double[] focus = kernel.focus();
        for (int i = 0; i < part.panels().size(); i++) {
            int face = part.first() + i;
            SurfacePanel whole = surface.panels().get(face);
            whole.visitClearOf(focus, panel -> {
                Complex own = panel == whole
                        ? kernel.integrate(panel, fieldSamples.get(face), slopeSamples.get(face))
                        : kernel.integrate(panel, panel.interpolate(field, surface.places(face)), slopeOn(panel, face));
                sum[0] = sum[0].add(own.multiply(conductances.get(face)));
            });
        }
        return sum[0];
    }

    /** ∂u/∂n at the points of a face, or of a part of it. */
    private double[] slopeOn(SurfacePanel panel, int face) {
        double[] samples = panel.interpolate(outflow, surface.places(face));
        Complex factor = conductances.get(face).reciprocal();
        for (int i = 0; i < samples.length; i += 2) {
            double real = samples[i];
            samples[i] = factor.getReal() * real - factor.getImaginary() * samples[i + 1];
            samples[i + 1] = factor.getReal() * samples[i + 1] + factor.getImaginary() * real;
        }
        return samples;
    }
}
