package dev.anechoic.tests.exact;

import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.solid.PlaneStrain;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Continuum;
import dev.anechoic.solvers.special.Bessel;
import dev.anechoic.solvers.special.ComplexOrders;
import org.hipparchus.complex.Complex;

/** The displacement of an unbounded solid in plane strain under a unit force along x at the origin. */
public record PlaneForce(Elastic material, double omega) {
    /** (i / 4ρω²) [kₛ² H₀(kₛr) δ + ∂ᵢ∂ₓ (H₀(kₛr) - H₀(kₚr))]. */
    public Complex displacement(int component, double... point) {
        double[] at = Vectors.of(point);
        double r = Vectors.norm(at);
        Continuum.Speeds speeds = PlaneStrain.of(material).speeds(at, omega);
        double shear = omega / speeds.slowest();
        Complex sum = component == 0 ? Bessel.hankel(0, shear * r).value(0).multiply(shear * shear) : Complex.ZERO;
        for (int sign : new int[] {1, -1}) {
            double k = sign > 0 ? shear : omega / speeds.fastest();
            ComplexOrders hankel = Bessel.hankel(2, k * r);
            sum = sum.add(hankel.value(2)
                    .multiply(k * k * at[0] * at[component] / (r * r))
                    .subtract(hankel.value(1).multiply(component == 0 ? k / r : 0))
                    .multiply(sign));
        }
        return sum.multiplyPlusI().divide(material.densityAt(at, Complex.ONE).multiply(4 * omega * omega));
    }
}
