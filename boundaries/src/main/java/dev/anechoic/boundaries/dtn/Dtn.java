package dev.anechoic.boundaries.dtn;

import dev.anechoic.boundaries.internal.layer.FittedQuadric;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Boundary;
import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.FollowsWavenumber;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Plugin;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.support.Require;
import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The Dirichlet-to-Neumann map ∂u/∂r = Σ λₙ uₙ Yₙ, with λₙ = k Hₙ'(kR) / Hₙ(kR). The flux of each harmonic is an
 * unknown of its own, which keeps the matrix sparse.
 */
@Plugin(name = "dtn", summary = "The exact series on a circle or a sphere, as a reference.")
public record Dtn(
        @Option("The highest degree of the series; by default a little above kR, and in 2D what the mesh resolves.")
        @Nullable
        Integer degree,

        @Option("Degrees to add to that default.") int margin)
        implements Exterior, FollowsWavenumber {
    /** Harmonics per block of the matrix. */
    private static final int CHUNK = 24;

    public Dtn {
        Require.between("degree", Objects.requireNonNullElse(degree, 0), 0, 5000);
        Require.between("margin", margin, 0, 5000);
    }

    public Dtn() {
        this(null, 6);
    }

    public static Dtn defaults() {
        return new Dtn();
    }

    public Dtn degree(int highest) {
        return new Dtn(highest, margin);
    }

    public Dtn margin(int given) {
        return Options.with(this, "margin", given);
    }

    @Override
    public void attach(Boundary boundary, Assembly assembly) {
        OpenSurface surface = new OpenSurface(boundary, assembly, "dtn");
        ScalarMedium medium = surface.uniformScalarMedium();
        FittedQuadric round = FittedQuadric.of(surface)
                .orElseThrow(() ->
                        new UnsuitableException("'dtn' needs a circle or a sphere, and '%s' is not one.", boundary));
        surface.requireFrequency();
        surface.requireResolved();
        double size =
                medium.wavenumber(round.centre(), new Complex(assembly.band().highest()))
                                .norm()
                        * round.radius();
        double resolved = surface.ambient().dimension() == 3
                ? 0
                : Math.min(100, assembly.space().order() * round.radius() / surface.cellSize());
        int highest = Objects.requireNonNullElse(
                degree,
                (int) Math.max(
                                size + 2 * Math.cbrt(size),
                                resolved + Math.abs(surface.ambient().harmonic()))
                        + margin);
        assembly.resolve("degree", highest);
        if (highest < size) {
            assembly.warn(
                    Validity.INACCURATE,
                    "'dtn' on '%s' stops at degree %d, below kR = %s, so it reflects the rest. Raise 'degree'.",
                    boundary,
                    highest,
                    Text.number(size));
        }
        SurfaceHarmonics harmonics = new SurfaceHarmonics(surface, round, highest);
        int first = assembly.unknowns().extra(harmonics.count());
        addMoments(surface, harmonics, first);
        // With c = a λ bᵀu as an unknown, the rows are Z u - b c = f and -bᵀu + c / (a λ) = 0.
        Blocks diagonal = new Blocks(IntStream.range(0, harmonics.count())
                .mapToObj(i -> new int[] {first + i})
                .toList());
        assembly.addVarying(true, diagonal, omega -> {
            Complex k = surface.ambient().inPlane(medium.wavenumber(round.centre(), omega));
            Complex scale = medium.conductance(round.centre(), omega).multiply(k);
            List<Complex> slopes = surface.ambient().physicalDimension() == 3
                    ? Bessel.sphericalHankelLogDerivatives(highest, k.multiply(round.radius()))
                    : Bessel.hankelLogDerivatives(highest, k.multiply(round.radius()));
            return (i, out) -> out.add(
                    0, 0, slopes.get(harmonics.degreeOf(i)).multiply(scale).reciprocal());
        });
    }

    @Override
    public List<Exterior> ladder() {
        return List.of(new Dtn(null, 0), new Dtn(), new Dtn(null, 14), new Dtn(null, 24));
    }

    private static void addMoments(OpenSurface surface, SurfaceHarmonics harmonics, int first) {
        int chunks = (harmonics.count() + CHUNK - 1) / CHUNK;
        List<int[]> blocks = new ArrayList<>();
        for (Face face : surface.faces()) {
            int[] own = surface.assembly()
                    .unknowns()
                    .of(surface.field(), face.trace().nodes());
            for (int from = 0; from < harmonics.count(); from += CHUNK) {
                blocks.add(IntStream.concat(
                                Arrays.stream(own),
                                IntStream.range(first + from, first + Math.min(from + CHUNK, harmonics.count())))
                        .toArray());
            }
        }
        Map<Integer, double[][]> pending = new ConcurrentHashMap<>();
        surface.assembly().add(Factor.STIFFNESS, true, new Blocks(blocks), (block, out) -> {
            double[][] moments = pending.computeIfAbsent(
                    block / chunks,
                    face -> harmonics.moments(surface.faces().get(face).trace()));
            for (int a = 0; a < moments.length; a++) {
                for (int i = moments.length; i < out.size(); i++) {
                    double moment = moments[a][block % chunks * CHUNK + i - moments.length];
                    out.add(a, i, -moment, 0);
                    out.add(i, a, -moment, 0);
                }
            }
            if (block % chunks == chunks - 1) {
                pending.remove(block / chunks);
            }
        });
    }
}
