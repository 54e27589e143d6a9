package dev.anechoic.elements.internal.ground;

import dev.anechoic.elements.solid.ElasticWave;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The wave m exp(i along x + i across (z - base)) in one layer, with x its heading and z the height.
 *
 * @param motion m, along x, along z and sideways
 */
record PartialWave(int layer, Soil soil, Complex along, Complex across, double base, List<Complex> motion) {
    /** At a critical angle the rising and the falling wave are one. So small a share of the wavenumber keeps them apart. */
    private static final double LEAST_ACROSS = 1e-7;

    /** @param sense 1 if it travels or fades upwards, and -1 if downwards */
    static PartialWave of(
            ElasticWave kind, int layer, Soil soil, Complex omega, Complex along, int sense, double base) {
        Complex k = soil.wavenumber(kind, omega);
        Complex root = k.square().subtract(along.square()).sqrt();
        Complex across = root.norm() < LEAST_ACROSS * k.norm()
                ? k.multiply(sense * LEAST_ACROSS)
                : root.multiply(root.getReal() + root.getImaginary() < 0 ? -sense : sense);
        List<Complex> motion = switch (kind) {
            case P -> List.of(along.divide(k), across.divide(k), Complex.ZERO);
            case SV -> List.of(across.divide(k), along.divide(k).negate(), Complex.ZERO);
            default -> List.of(Complex.ZERO, Complex.ZERO, Complex.ONE);
        };
        return new PartialWave(layer, soil, along, across, base, motion);
    }

    PartialWave times(Complex factor) {
        return new PartialWave(
                layer,
                soil,
                along,
                across,
                base,
                motion.stream().map(factor::multiply).toList());
    }

    /** Its three displacements at a height above x = 0, and then its three tractions on a level plane there. */
    DenseMatrix state(double height) {
        Complex x = motion.get(0);
        Complex z = motion.get(1);
        List<Complex> traction = List.of(
                soil.shear().multiply(across.multiply(x).add(along.multiply(z))),
                soil.lame()
                        .multiply(along)
                        .multiply(x)
                        .add(soil.constrained().multiply(across).multiply(z)),
                soil.shear().multiply(across).multiply(motion.get(2)));
        return DenseMatrix.of(
                        6,
                        1,
                        (i, j) -> i < 3 ? motion.get(i) : traction.get(i - 3).multiplyPlusI())
                .times(across.multiply(height - base).multiplyPlusI().exp());
    }
}
