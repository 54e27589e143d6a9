package dev.anechoic.boundaries.baylissturkel;

import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.internal.layer.LocalSurface;
import dev.anechoic.boundaries.internal.layer.ShapeOperator;
import dev.anechoic.boundaries.internal.pml.CanonicalSurface;
import dev.anechoic.boundaries.sommerfeld.Sommerfeld;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * The conditions that annihilate the first one or two terms of an outgoing wave's expansion in 1/r (Bayliss and Turkel).
 * With the shape operator S of any smooth convex boundary, the second is
 * ∂u/∂n = (ik - H + (H² - K) / (2 (2H - ik))) u + ½ div((S - ik)⁻¹ ∇u).
 */
@Plugin(
        name = "bayliss_turkel",
        summary = "A local condition of first or second order on a smooth convex boundary of a fluid.")
public record BaylissTurkel(
        @Option("1 or 2: the number of terms of the outgoing wave that pass exactly.")
        int order) implements Exterior, FollowsWavenumber {
    private static final String NAME = "bayliss_turkel";

    /** Round a circle or a cylinder the expansion is only asymptotic, and fails below this kR. */
    private static final double LEAST_SIZE = 0.5;

    public BaylissTurkel {
        Require.between("order", order, 1, 2);
    }

    public BaylissTurkel() {
        this(2);
    }

    public static BaylissTurkel defaults() {
        return new BaylissTurkel();
    }

    public BaylissTurkel order(int terms) {
        return new BaylissTurkel(terms);
    }

    @Override
    public boolean follows(Ambient ambient) {
        return ambient.axisymmetric();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = new OpenSurface(boundary, assembly, NAME);
        ScalarMedium medium = LocalSurface.mediumOf(surface, NAME);
        Optional<CanonicalSurface> sphere = CanonicalSurface.sphere(surface);
        LocalSurface.corner(surface).ifPresent(point -> {
            throw new UnsuitableException(
                    "'%s' needs a smooth boundary, but '%s' has a corner at %s.", NAME, boundary, Text.point(point));
        });
        List<ShapeOperator> curvatures =
                sphere.map(CanonicalSurface::columns).orElseGet(() -> ExtrusionDirections.columns(surface)).stream()
                        .map(column -> ShapeOperator.of(
                                column.base(), column.sweeps().get(0).direction()))
                        .toList();
        if (surface.ambient().physicalDimension() == 2 || sphere.isEmpty()) {
            LocalSurface.warnIfSmall(surface, NAME, curvatures, LEAST_SIZE);
        }
        if (order == 1) {
            Sommerfeld.defaults().attach(boundary, assembly);
            return;
        }
        List<Element> faces = Face.traces(surface.faces());
        Blocks blocks = new Blocks(faces.stream()
                .map(face -> assembly.unknowns().of(surface.field(), face.nodes()))
                .toList());
        assembly.addVarying(
                true,
                blocks,
                omega -> (block, out) -> Integrator.local()
                        .integrate(
                                faces.get(block), secondOrder(medium, curvatures.get(block), omega), true, omega, out));
    }

    @Override
    public List<Exterior> ladder() {
        return List.of(order(1), order(2));
    }

    /** -a v ∂u/∂n, with the divergence integrated by parts. */
    private static Integrand secondOrder(ScalarMedium medium, ShapeOperator curvature, Complex omega) {
        Complex k = medium.wavenumber(new double[3], omega);
        Complex conductance = medium.conductance(new double[3], omega);
        Complex mass = k.multiplyPlusI()
                .add(curvature.spreading(k))
                .multiply(conductance)
                .negate();
        DenseMatrix shifted = curvature.matrix().plus(DenseMatrix.identity(3).times(k.multiplyMinusI()));
        DenseMatrix diffusion = Lu.of(shifted).solve(DenseMatrix.identity(3)).times(conductance.divide(2));
        return (point, form) -> {
            form.addMass(mass);
            ShapeOperator.addDiffusion(form, 0, 0, diffusion);
        };
    }
}
