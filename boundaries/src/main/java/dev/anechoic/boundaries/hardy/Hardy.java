package dev.anechoic.boundaries.hardy;

import dev.anechoic.boundaries.internal.layer.RayOrigin;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Band;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.Layout;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Space;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * The radial Hardy space infinite element (Hohage and Nannen, "Hardy space infinite elements for scattering and resonance
 * problems"). Its matrices do not depend on the frequency, so resonances come from a linear eigenproblem.
 */
@Plugin(
        name = "hardy",
        summary = "An infinite element for a uniform fluid outside a convex boundary; the best choice for resonances.")
public record Hardy(
        @Option("The number of radial functions; by default enough for the tolerance, and 30 for resonances.") @Nullable
        Integer order,

        @Option(
                "The dimensionless κ₀, comparable to the wavenumber times the radius; by default it is fitted to the band.")
        @Nullable
        Complex kappa,

        @Option(
                value = "The point that the rays leave from; by default the middle of the boundary, on any walls.",
                unit = "m")
        double @Nullable [] centre,

        @Option("The error to aim for in the impedance of the harmonics that radiate.")
        double tolerance)
        implements Exterior, FollowsWavenumber {
    private static final int RESONANCE_ORDER = 30;

    @NullUnmarked
    public Hardy {
        Require.between("order", Objects.requireNonNullElse(order, 1), 1, 200);
        Require.that(
                "kappa",
                kappa == null || (kappa.getReal() > 0 && kappa.getImaginary() >= 0),
                "needs a positive real part, and an imaginary part that is not negative");
        centre = centre == null ? null : Vectors.checked("centre", centre);
        Require.that("tolerance", tolerance > 0 && tolerance < 1, "must lie between 0 and 1");
    }

    public Hardy() {
        this(null, null, null, 1e-4);
    }

    public static Hardy defaults() {
        return new Hardy();
    }

    public Hardy order(int functions) {
        return new Hardy(functions, kappa, centre, tolerance);
    }

    public Hardy kappa(Complex value) {
        return new Hardy(order, value, centre, tolerance);
    }

    public Hardy centre(double... point) {
        return new Hardy(order, kappa, point, tolerance);
    }

    public Hardy tolerance(double given) {
        return Options.with(this, "tolerance", given);
    }

    @Override
    public List<Exterior> offers(Purpose purpose, Layout layout, Band band) {
        return purpose == Purpose.AUTOMATIC ? List.of(this) : List.of();
    }

    @Override
    public int offerPrecedence() {
        return 30;
    }

    @Override
    public boolean follows(Ambient ambient) {
        return ambient.axisymmetric();
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        new OpenSurface(boundary, assembly, "hardy").requireFrequency();
        for (Boundary piece : boundary.pieces()) {
            attach(new OpenSurface(piece, assembly, "hardy"));
        }
    }

    @Override
    public Optional<Exterior> refined(Space space) {
        return Optional.of(new Hardy(order == null ? null : 2 * order, null, centre, Math.max(1e-12, tolerance / 100)));
    }

    @Override
    public List<Exterior> ladder() {
        return IntStream.of(3, 5, 8, 12, 18, 26).<Exterior>mapToObj(this::order).toList();
    }

    /** Equal options make equal treatments, which join where they touch. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Hardy that
                && Objects.equals(order, that.order)
                && Objects.equals(kappa, that.kappa)
                && Arrays.equals(centre, that.centre)
                && tolerance == that.tolerance;
    }

    @Override
    public int hashCode() {
        return Objects.hash(order, kappa, Arrays.hashCode(centre), tolerance);
    }

    private void attach(OpenSurface surface) {
        ScalarMedium medium = surface.uniformScalarMedium();
        surface.requireResolved();
        Assembly assembly = surface.assembly();
        Band band = assembly.band();
        RayOrigin origin = RayOrigin.of(surface, centre, "hardy");
        int dimension = surface.ambient().physicalDimension();
        double least = origin.nearest()
                * medium.wavenumber(origin.point(), new Complex(band.lowest())).norm();
        double most = origin.furthest()
                * medium.wavenumber(origin.point(), new Complex(band.highest())).norm();
        Complex chosen;
        int count;
        if (band.reference() != null) {
            // A real κ₀ puts the element's own eigenvalues on the negative imaginary axis, out of the resonances' way.
            chosen = Objects.requireNonNullElse(kappa, new Complex(Math.sqrt(least * most)))
                    .multiply(band.reference().norm() / band.highest());
            count = Objects.requireNonNullElse(order, RESONANCE_ORDER);
        } else {
            chosen = kappa != null ? kappa : HarmonicErrors.bestKappa(dimension, least, most, origin.obliquity());
            count = order != null
                    ? order
                    : orderFor(new HarmonicErrors(dimension, chosen, HarmonicErrors.MOST), least, most, surface);
        }
        assembly.resolve("order", count);
        assembly.resolve("kappa", Text.format("%.6g%+.6gi", chosen.getReal(), chosen.getImaginary()));
        assembly.resolve("centre", Arrays.stream(origin.point()).boxed().toList());
        new RadialElements(surface, origin.point(), chosen, count).addTo(medium);
    }

    private int orderFor(HarmonicErrors harmonics, double least, double most, OpenSurface surface) {
        int count = 6;
        while (count < HarmonicErrors.MOST && harmonics.error(count, least, most) > tolerance) {
            count += 2;
        }
        double error = harmonics.error(count, least, most);
        if (error > Math.max(1e-3, tolerance)) {
            surface.assembly()
                    .warn(
                            Validity.INACCURATE,
                            "One infinite element on '%s' cannot serve the whole band: it errs by %.1e. Split the band, raise its 'order', or use 'aml'.",
                            surface.boundary(),
                            error);
        }
        return count;
    }
}
