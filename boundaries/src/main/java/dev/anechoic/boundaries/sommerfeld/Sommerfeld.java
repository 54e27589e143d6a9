package dev.anechoic.boundaries.sommerfeld;

import dev.anechoic.boundaries.internal.layer.ExtrusionDirections;
import dev.anechoic.boundaries.internal.layer.ShapeOperator;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/**
 * The local condition ∂u/∂n = (ik - H) u, with H the boundary's mean curvature; on a solid, dashpots. It adds no
 * unknowns, and is accurate only for waves that meet the boundary head on.
 */
@Plugin(name = "sommerfeld", summary = "A first-order absorbing boundary: cheap, and accurate only far from the body.")
public record Sommerfeld(
        @Option("Whether a scalar wave gets the curvature term, which is exact for a monopole in a sphere.")
        boolean curvature)
        implements Exterior, FollowsWavenumber {
    public Sommerfeld() {
        this(true);
    }

    public static Sommerfeld defaults() {
        return new Sommerfeld();
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return purpose == Purpose.FIRST_TRY || purpose == Purpose.TRANSIENT ? List.of(this) : List.of();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = OpenSurface.mixed(boundary, assembly, "sommerfeld");
        ExtrusionDirections rays = new ExtrusionDirections(surface);
        for (Continuum medium : surface.media()) {
            List<Face> faces = surface.faces().stream()
                    .filter(face -> surface.mediumOf(face).equals(medium))
                    .toList();
            assembly.add(medium.fields(surface.ambient()), Face.traces(faces), medium.dashpots(surface.ambient()));
            if (curvature
                    && medium instanceof ScalarMedium scalar
                    && surface.ambient().dimension() > 1) {
                addCurvature(surface, scalar, faces, rays);
            }
        }
    }

    /** ∫ a H u v. */
    private static void addCurvature(
            OpenSurface surface, ScalarMedium medium, List<Face> faces, ExtrusionDirections rays) {
        Assembly assembly = surface.assembly();
        Blocks blocks = new Blocks(faces.stream()
                .map(face -> assembly.unknowns()
                        .of(surface.fieldOf(face), face.trace().nodes()))
                .toList());
        Function<Complex, Blocks.Filler> fillers = omega -> (block, out) -> {
            Face face = faces.get(block);
            double mean = ShapeOperator.meanOf(face.trace(), rays.over(face)).mean();
            Integrand integrand = (point, form) ->
                    form.addMass(medium.conductance(point.position(), omega).multiply(mean));
            Integrator.local().integrate(face.trace(), integrand, true, omega, out);
        };
        if (medium.properties().stream().anyMatch(Property::dependsOnFrequency)) {
            assembly.addVarying(true, blocks, fillers);
        } else {
            assembly.add(Factor.STIFFNESS, true, blocks, fillers.apply(Complex.ZERO));
        }
    }
}
