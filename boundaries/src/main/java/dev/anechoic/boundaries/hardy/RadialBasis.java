package dev.anechoic.boundaries.hardy;

import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/**
 * Integrals over ξ ≥ 0, weighted by powers of 1 + ξ, of the basis φ₁ = ℓ₀, φⱼ₊₁ = ℓⱼ - ℓⱼ₋₁, where ℓⱼ are the Laguerre
 * functions exp(sξ) Lⱼ(-2sξ) and s = iκ₀. Multiplying by 1 + ξ is a tridiagonal matrix on those.
 */
final class RadialBasis {
    private final Complex pole;
    private final int padded;
    private final DenseMatrix values;
    private final DenseMatrix slopes;

    RadialBasis(Complex kappa, int order) {
        pole = kappa.multiplyPlusI();
        // Dividing by 1 + ξ reaches far along the series, and further the smaller κ₀ is.
        padded = order + (int) Math.min(5000, 50 + 100 / kappa.norm());
        values = new DenseMatrix(padded, order);
        slopes = new DenseMatrix(padded, order);
        for (int j = 0; j < order; j++) {
            values.set(j, j, Complex.ONE);
            slopes.set(j, j, pole);
            if (j > 0) {
                values.set(j - 1, j, Complex.MINUS_ONE);
                slopes.set(j - 1, j, pole);
            }
        }
    }

    /** ∫ (1 + ξ)^power φᵢ φⱼ. */
    DenseMatrix mass(int power) {
        return integral(values, power, values);
    }

    /** ∫ (1 + ξ)^power φᵢ' φⱼ. */
    DenseMatrix mixed(int power) {
        return integral(slopes, power, values);
    }

    /** ∫ (1 + ξ)^power φᵢ' φⱼ'. */
    DenseMatrix stiffness(int power) {
        return integral(slopes, power, slopes);
    }

    private DenseMatrix integral(DenseMatrix left, int power, DenseMatrix right) {
        DenseMatrix weighted = right;
        for (int step = 0; step < Math.abs(power); step++) {
            weighted = power > 0 ? multiplied(weighted) : divided(weighted);
        }
        return left.transposeTimes(weighted).times(pole.reciprocal().multiply(-0.5));
    }

    private Complex diagonal(int row) {
        return Complex.ONE.subtract(beside(2 * row));
    }

    /** The entry between this row and the next. */
    private Complex beside(int row) {
        return pole.reciprocal().multiply((row + 1) / 2.0);
    }

    private DenseMatrix multiplied(DenseMatrix series) {
        DenseMatrix product = new DenseMatrix(padded, series.columns());
        for (int i = 0; i < series.columns() + 3; i++) {
            for (int j = 0; j < series.columns(); j++) {
                product.add(
                        i,
                        j,
                        diagonal(i).multiply(series.get(i, j)).add(beside(i).multiply(series.get(i + 1, j))));
                product.add(i + 1, j, beside(i).multiply(series.get(i, j)));
            }
        }
        return product;
    }

    /** Solves the tridiagonal system, from the far end. */
    private DenseMatrix divided(DenseMatrix series) {
        Complex[] pivots = new Complex[padded];
        DenseMatrix quotient = series.copy();
        pivots[padded - 1] = diagonal(padded - 1);
        for (int i = padded - 2; i >= 0; i--) {
            Complex factor = beside(i).divide(pivots[i + 1]).negate();
            pivots[i] = diagonal(i).add(factor.multiply(beside(i)));
            for (int j = 0; j < series.columns(); j++) {
                quotient.add(i, j, factor.multiply(quotient.get(i + 1, j)));
            }
        }
        for (int i = 0; i < padded; i++) {
            Complex link = beside(i - 1);
            for (int j = 0; j < series.columns(); j++) {
                quotient.set(
                        i,
                        j,
                        quotient.get(i, j)
                                .subtract(i == 0 ? Complex.ZERO : link.multiply(quotient.get(i - 1, j)))
                                .divide(pivots[i]));
            }
        }
        return quotient;
    }
}
