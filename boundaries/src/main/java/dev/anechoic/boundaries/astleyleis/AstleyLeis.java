package dev.anechoic.boundaries.astleyleis;

import dev.anechoic.boundaries.internal.layer.LocalSurface;
import dev.anechoic.boundaries.internal.layer.RayOrigin;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The conjugated infinite element of Astley and Leis. Along rays from a centre the field is an outgoing phase times a
 * polynomial in 1/r. On a sphere, n radial functions are exact for the harmonics below degree n. Its matrices do not
 * depend on the frequency, and are not symmetric.
 */
@Plugin(
        name = "astley_leis",
        summary = "The conjugated infinite element, for a uniform fluid outside a convex boundary.")
public record AstleyLeis(
        @Option("The number of radial functions; by default it follows the boundary's size in wavelengths.") @Nullable
        Integer order,

        @Option(
                value = "The point that the rays leave from; by default the middle of the boundary, on any walls.",
                unit = "m")
        List<Double> centre)
        implements Exterior, FollowsWavenumber {
    private static final String NAME = "astley_leis";
    private static final int MOST = 60;

    public AstleyLeis {
        Require.between("order", Objects.requireNonNullElse(order, 1), 1, MOST);
        centre = List.copyOf(centre);
        Require.that(
                "centre",
                centre.size() <= 3 && centre.stream().allMatch(Double::isFinite),
                "takes up to three coordinates");
    }

    public AstleyLeis() {
        this(null, List.of());
    }

    public static AstleyLeis defaults() {
        return new AstleyLeis();
    }

    public AstleyLeis order(int functions) {
        return new AstleyLeis(functions, centre);
    }

    public AstleyLeis centre(double... point) {
        return new AstleyLeis(order, Arrays.stream(point).boxed().toList());
    }

    @Override
    public boolean follows(Ambient ambient) {
        return ambient.axisymmetric();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        new OpenSurface(boundary, assembly, NAME).requireFrequency();
        if (assembly.band().stepped() || assembly.band().sectionLevel() > 0) {
            throw new UnsuitableException(
                    "'%s' serves neither a transient analysis nor the section of a guide. Use 'pml'.", NAME);
        }
        LocalSurface.warnOfOwnResonances(assembly, NAME);
        boundary.pieces().forEach(piece -> attach(new OpenSurface(piece, assembly, NAME)));
    }

    @Override
    public List<Exterior> ladder() {
        return IntStream.of(2, 3, 5, 8, 12, 18).<Exterior>mapToObj(this::order).toList();
    }

    private void attach(OpenSurface surface) {
        ScalarMedium medium = surface.uniformScalarMedium();
        surface.requireResolved();
        Assembly assembly = surface.assembly();
        RayOrigin origin = RayOrigin.of(
                surface,
                centre.isEmpty()
                        ? null
                        : Vectors.of(
                                centre.stream().mapToDouble(Double::doubleValue).toArray()),
                NAME);
        double least = origin.nearest()
                * medium.wavenumber(origin.point(), new Complex(assembly.band().lowest()))
                        .norm();
        double most = origin.furthest()
                * medium.wavenumber(origin.point(), new Complex(assembly.band().highest()))
                        .norm();
        // Orders that leave about 1e-4 of the impedance of the harmonics up to degree kR, and a few percent. In 2D,
        // long waves need many.
        double slowness = surface.ambient().physicalDimension() == 2 ? 1 / Math.sqrt(least) : 0;
        int ample = (int) Math.ceil(Math.max(4 + 2 * Math.sqrt(most) + 0.15 * most, 5 * slowness));
        double bare = Math.max(2.2 * Math.sqrt(most) - 1, 1.2 * slowness);
        int count = Objects.requireNonNullElse(order, Math.min(MOST, ample));
        if (count < bare && surface.ambient().dimension() > 1) {
            assembly.warn(
                    Validity.INACCURATE,
                    "'%s' of order %d on '%s' reflects some of the harmonics that radiate at kR = %s. %s",
                    NAME,
                    count,
                    surface.boundary(),
                    Text.number(count < 1.2 * slowness ? least : most),
                    ample <= MOST ? "Raise its 'order' to " + ample + "." : "Use 'aml'.");
        }
        assembly.resolve("order", count);
        assembly.resolve("centre", Arrays.stream(origin.point()).boxed().toList());
        new InfiniteCells(surface, origin.point(), count).add(medium);
    }
}
