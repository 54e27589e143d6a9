package dev.anechoic.boundaries.internal.guide;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.solid.Elasticity;
import dev.anechoic.fem.space.Ambient;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.fem.space.Mapping;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.special.Bessel;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/**
 * The waves that spread from an axis through a stack of layers. Plane waves (a, b) exp(ikx) of all directions add up to
 * the radial part i a H₁(kr) and the axial part, or pressure, b H₀(kr), with the same k and the same shapes in depth.
 */
final class CylindricalWaves {
    /** Beyond this |kr|, five terms of Hankel's expansion are good to 1e-10, and the functions may underflow. */
    private static final double FAR = 100;

    private static final double ISOTROPY = 1e-6;

    private final WaveguideSection ring;
    private final double radius;
    private final int radialRows;

    /** @param ring the section on the rim itself, with its hoop strain and its circumference */
    CylindricalWaves(OpenSurface rim, WaveguideSection ring) {
        this.ring = ring;
        radius = rim.faces().get(0).trace().centre()[0];
        radialRows = rim.field().components() > 1 ? rim.boundary().nodes().length : 0;
    }

    /** Whether the media look alike in all directions across the axis, as the sum over directions needs. */
    static boolean existIn(OpenSurface rim) {
        return rim.faces().stream()
                .allMatch(face -> !(rim.mediumOf(face) instanceof Elasticity solid)
                        || isTransverselyIsotropic(solid.moduli(face.trace().centre(), Complex.ONE)));
    }

    /** An element moved to an infinite radius, where the hoop strain vanishes. It keeps its materials. */
    static Element farFromAxis(Element element) {
        Mapping moved = points -> {
            double[] real = element.mapping().map(points).real().clone();
            double[] anchors = new double[3 * points.size()];
            for (int q = 0; q < points.size(); q++) {
                System.arraycopy(real, MappedPoints.offset(q, 0), anchors, 3 * q, 3);
                real[MappedPoints.offset(q, 0)] = Double.POSITIVE_INFINITY;
            }
            return new MappedPoints(real, null, anchors);
        };
        return new Element(
                element.basis(), element.nodes(), moved, element.rule(), element.orientation(), new Ambient(2, false));
    }

    /** The values and the flux on the rim of the wave that tends to a plane one, divided by H₀(kR). */
    GuidedWave onRim(double omega, GuidedWave plane) {
        Complex k = plane.wavenumber();
        Complex ratio = hankelRatio(k.multiply(radius));
        // H₀' = -H₁, and H₁' = H₀ - H₁ / z.
        Complex radialSlope = k.subtract(ratio.divide(radius)).multiplyPlusI();
        DenseMatrix values = scaled(plane.shape(), ratio.multiplyPlusI(), Complex.ONE);
        DenseMatrix slopes =
                scaled(plane.shape(), radialSlope, k.multiply(ratio).negate());
        return new GuidedWave(
                k, values, ring.flux(omega, values, slopes), plane.power(), plane.apparent(), plane.residual());
    }

    private DenseMatrix scaled(DenseMatrix shape, Complex radial, Complex other) {
        return DenseMatrix.of(shape.rows(), 1, (i, j) -> shape.get(i, 0).multiply(i < radialRows ? radial : other));
    }

    /** H₁(z) / H₀(z), for the functions that tend to exp(iz) on the side of the imaginary axis where z lies. */
    private static Complex hankelRatio(Complex z) {
        if (z.getReal() < 0) {
            return hankelRatio(z.conjugate().negate()).conjugate().negate();
        }
        if (z.norm() < FAR) {
            return Bessel.hankelLogDerivatives(0, z).get(0).negate();
        }
        Complex sum = Complex.ZERO;
        for (Complex term :
                List.of(new Complex(0, 25.0 / 128), new Complex(-0.125), new Complex(0, -0.125), new Complex(0.5))) {
            sum = sum.add(term).divide(z);
        }
        return sum.subtract(Complex.I);
    }

    /** About y, as far as motion in the meridian plane can tell; the order is xx, yy, zz, yz, xz, xy. */
    private static boolean isTransverselyIsotropic(DenseMatrix moduli) {
        return Stream.of(
                        moduli.get(0, 0).subtract(moduli.get(2, 2)),
                        moduli.get(0, 1).subtract(moduli.get(2, 1)),
                        moduli.get(0, 5),
                        moduli.get(1, 5),
                        moduli.get(2, 5))
                .allMatch(defect -> defect.norm() <= ISOTROPY * moduli.norm());
    }
}
