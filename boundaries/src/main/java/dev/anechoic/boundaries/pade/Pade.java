package dev.anechoic.boundaries.pade;

import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.internal.layer.LocalSurface;
import dev.anechoic.boundaries.internal.pml.CanonicalSurface;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The local condition ∂u/∂n = ik √(1 + Δ/k²) u, with the root replaced by its Padé approximant about a turned
 * wavenumber γ = k exp(iθ/2). With N auxiliary fields it reflects ((γ - κ) / (γ + κ))^(2N + 1) of a wave whose normal
 * wavenumber is κ. Edges and corners at right angles get N² and N³ fields more, which make them as good as the faces.
 */
@Plugin(
        name = "pade",
        summary = "A local condition of any order on a convex boundary of a fluid, with its corners treated.")
public record Pade(
        @Option("N, the number of auxiliary fields on the boundary.")
        int order,

        @Option(
                value =
                        "The turn of the root's branch cut, which lets evanescent waves out; 0 gives the real approximant.",
                unit = "degree")
        double angle)
        implements Exterior, FollowsWavenumber {
    private static final String NAME = "pade";

    /** The curvature terms fail below this kR. */
    private static final double LEAST_SIZE = 1;

    /** A box that sends back more than this share of a near field draws a warning. */
    private static final double NOTICEABLE = 0.1;

    public Pade {
        Require.between("order", order, 1, 32);
        Require.that("angle", angle >= 0 && angle <= 120, "must lie between 0 and 120");
    }

    public Pade() {
        this(4, 45);
    }

    public static Pade defaults() {
        return new Pade();
    }

    public Pade order(int fields) {
        return new Pade(fields, angle);
    }

    public Pade angle(double degrees) {
        return new Pade(order, degrees);
    }

    @Override
    public boolean follows(Ambient ambient) {
        return ambient.axisymmetric();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = new OpenSurface(boundary, assembly, NAME);
        ScalarMedium medium = LocalSurface.mediumOf(surface, NAME);
        Optional<CanonicalSurface> box = CanonicalSurface.box(surface);
        List<ExtrudedEntity> columns = box.or(() -> CanonicalSurface.sphere(surface))
                .or(() -> CanonicalSurface.can(surface))
                .map(CanonicalSurface::columns)
                .orElseGet(() -> roundedOff(surface));
        AuxiliaryFields fields = new AuxiliaryFields(surface, medium, this, columns);
        LocalSurface.warnIfSmall(surface, NAME, fields.curvatures(), LEAST_SIZE);
        if (box.isPresent() && columns.size() > surface.faces().size()) {
            warnOfNearField(surface);
        }
        LocalSurface.warnOfOwnResonances(assembly, NAME);
        fields.add();
    }

    /** On a curved boundary more fields do not converge, so the estimate takes a layer as its reference. */
    @Override
    public List<Exterior> ladder() {
        return IntStream.of(1, 2, 4, 8).<Exterior>mapToObj(this::order).toList();
    }

    /** Any other boundary is taken as one smooth sheet, whose corners become the curvature of the faces next to them. */
    private static List<ExtrudedEntity> roundedOff(OpenSurface surface) {
        LocalSurface.corner(surface)
                .ifPresent(point -> surface.assembly()
                        .warn(
                                Validity.INACCURATE,
                                "'%s' treats corners exactly only on a box or a cylinder, and the one of '%s' at %s reflects. Use such a shape, a smooth one, or 'aml'.",
                                NAME,
                                surface.boundary(),
                                Text.point(point)));
        return ExtrusionDirections.columns(surface);
    }

    /** At low frequency a box of size L meets fields that fade, with κ = i/L. */
    private void warnOfNearField(OpenSurface surface) {
        double omega = surface.assembly().band().lowest();
        double[] first = surface.mesh().node(surface.vertices()[0]);
        double size = Arrays.stream(surface.vertices())
                        .mapToDouble(vertex -> Vectors.distance(surface.mesh().node(vertex), first))
                        .max()
                        .orElseThrow()
                / 2;
        double k = omega / surface.fastestSpeed(omega);
        Complex fading = new Complex(0, 1 / size);
        double reflection = Math.pow(
                turn().multiply(k)
                        .subtract(fading)
                        .divide(turn().multiply(k).add(fading))
                        .norm(),
                2 * order + 1);
        if (k * size < 1 && reflection > NOTICEABLE) {
            surface.assembly()
                    .warn(
                            Validity.INACCURATE,
                            "At %s Hz the boundary '%s' lies in the near field, of which '%s' sends %.0f%% back. Raise its 'order' and its 'angle', or use 'aml'.",
                            Text.number(omega / (2 * Math.PI)),
                            surface.boundary(),
                            NAME,
                            100 * reflection);
        }
    }

    /** γ / k. */
    Complex turn() {
        return new Complex(0, Math.toRadians(angle) / 2).exp();
    }
}
