package dev.anechoic.elements.solid;

import dev.anechoic.fem.form.Projection;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.Region;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * The stiffness of a solid that may be nearly incompressible.
 *
 * @param rest the part that is integrated as it stands
 * @param excess the part of Lamé's λ that acts on the projected dilatation alone
 */
record SplitModuli(DenseMatrix rest, Complex excess) {
    /** λ / μ at a Poisson's ratio of 0.48. Beyond it, most of λ acts on the projected dilatation alone, lest the cells lock. */
    private static final double COMPRESSIBLE = 24;

    /** The λ / μ that is left on the whole dilatation in the limit. The change from the one to the other is continuous. */
    private static final double LEAST_KEPT = 2;

    /** The excess λ / μ that is warned of, where it cannot be projected: at Poisson's ratios of about 0.487 and 0.495. */
    private static final double LOCKS_LINEAR = 20;

    private static final double LOCKS_SPLINES = 100;

    static SplitModuli of(Elasticity physics, double[] position, Complex omega) {
        DenseMatrix whole = physics.moduli(position, omega);
        Complex lame = whole.get(0, 1);
        double ratio = lame.norm() / whole.get(5, 5).norm();
        if (!physics.material().isIsotropic() || ratio <= COMPRESSIBLE * (1 + 1e-9)) {
            return new SplitModuli(whole, Complex.ZERO);
        }
        Complex excess = lame.multiply(1 - Math.max(LEAST_KEPT, COMPRESSIBLE * COMPRESSIBLE / ratio) / ratio);
        return new SplitModuli(
                DenseMatrix.of(6, 6, (i, j) -> i < 3 && j < 3 ? whole.get(i, j).subtract(excess) : whole.get(i, j)),
                excess);
    }

    /** Warns of cells that lock in spite of the projection: linear simplices, and splines of low degree. */
    static void warnOfLocking(Elasticity physics, Region region, Assembly assembly) {
        Complex omega = new Complex(assembly.band().highest());
        for (Element element : region.elements()) {
            Basis basis = element.basis();
            boolean smooth = !Projection.serves(basis);
            boolean tensor = basis.shape() == Shape.QUADRILATERAL || basis.shape() == Shape.HEXAHEDRON;
            if (basis.shape().dimension() > 1 && (smooth ? basis.order() < 4 : basis.order() == 1 && !tensor)) {
                SplitModuli moduli =
                        of(physics, element.at(basis.shape().centre()).position(), omega);
                if (moduli.excess.norm()
                        > (smooth ? LOCKS_SPLINES : LOCKS_LINEAR)
                                * moduli.rest.get(5, 5).norm()) {
                    assembly.log()
                            .warn(
                                    "'%s' is nearly incompressible, so its cells lock: they are too stiff, and their stresses are wrong. %s",
                                    region,
                                    smooth
                                            ? "Raise the mesh's 'degree' to 4, or use Lagrange cells."
                                            : "Raise 'order' to 2 or more.");
                    return;
                }
            }
        }
    }
}
