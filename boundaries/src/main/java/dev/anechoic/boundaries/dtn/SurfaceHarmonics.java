package dev.anechoic.boundaries.dtn;

import dev.anechoic.boundaries.internal.layer.FittedQuadric;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.background.Image;
import dev.anechoic.elements.background.Mirror;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.UnsuitableException;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.support.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The circular or spherical harmonics up to a degree, orthonormal on the whole surface. On a part that ends on plane
 * walls, each is summed over its images, which keeps those with the walls' symmetry.
 */
final class SurfaceHarmonics {
    private final FittedQuadric round;
    private final Ambient ambient;
    private final int highest;
    private final List<Image> images;

    SurfaceHarmonics(OpenSurface surface, FittedQuadric round, int highest) {
        this.round = round;
        this.highest = highest;
        ambient = surface.ambient();
        List<Mirror> mirrors = Mirror.of(surface.walls(), surface.assembly().layout());
        try {
            images = Image.allIn(mirrors, surface.faces(), "'dtn'");
        } catch (InputException e) {
            throw new UnsuitableException("%s", String.valueOf(e.getMessage()));
        }
        double covered = surface.faces().stream()
                        .mapToDouble(
                                face -> Arrays.stream(face.trace().weights()).sum())
                        .sum()
                * images.size();
        double whole = ambient.physicalDimension() == 3
                ? 4 * Math.PI * round.radius() * round.radius()
                : 2 * Math.PI * round.radius();
        if (Math.abs(covered / whole - 1) > 0.05
                || mirrors.stream()
                        .anyMatch(mirror -> Math.abs(mirror.depthOf(round.centre())) > 1e-3 * round.radius())) {
            throw new UnsuitableException(
                    "'dtn' needs a whole circle or sphere, or a part that is cut by planes through its centre, and '%s' is neither.",
                    surface.boundary());
        }
    }

    int count() {
        return ambient.axisymmetric()
                ? highest + 1
                : ambient.dimension() == 2 ? 2 * highest + 1 : (highest + 1) * (highest + 1);
    }

    int degreeOf(int harmonic) {
        return ambient.axisymmetric()
                ? harmonic
                : ambient.dimension() == 2 ? (harmonic + 1) / 2 : (int) Math.sqrt(harmonic);
    }

    /** ∫ N Y over a face, for each of its functions N and each harmonic Y. */
    double[][] moments(Element face) {
        QuadratureRule rule = Gauss.rule(
                face.shape(), face.basis().order() + 2 + (int) (0.3 * highest * face.meanEdge() / round.radius()));
        Tabulation table = face.basis().tabulate(rule);
        IntegrationPoint point = new IntegrationPoint(face, rule, Complex.ZERO);
        double[][] moments = new double[table.size()][count()];
        double scale = 1 / Math.sqrt(images.size() * Math.pow(round.radius(), ambient.physicalDimension() - 1));
        for (int q = 0; q < rule.size(); q++) {
            double[] direction = Vectors.unit(round.offsetOf(point.moveTo(q).position()));
            for (Image image : images) {
                double[] values = towards(image.turn(direction));
                double weight = scale * image.sign() * point.weightReal();
                for (int a = 0; a < table.size(); a++) {
                    double factor = weight * table.get(0, q, a);
                    for (int i = 0; i < values.length; i++) {
                        moments[a][i] += factor * values[i];
                    }
                }
            }
        }
        return moments;
    }

    private double[] towards(double[] direction) {
        if (ambient.axisymmetric()) {
            return Arrays.stream(Legendre.normalised(highest, Math.abs(ambient.harmonic()), direction[1]))
                    .map(value -> value / Math.sqrt(2 * Math.PI))
                    .toArray();
        }
        if (ambient.dimension() == 3) {
            return Legendre.sphericalHarmonics(highest, direction[0], direction[1], direction[2]);
        }
        double angle = Math.atan2(direction[1], direction[0]);
        return IntStream.range(0, count())
                .mapToDouble(i -> (i == 0
                                ? Math.sqrt(0.5)
                                : i % 2 == 1 ? Math.cos(degreeOf(i) * angle) : Math.sin(degreeOf(i) * angle))
                        / Math.sqrt(Math.PI))
                .toArray();
    }
}
