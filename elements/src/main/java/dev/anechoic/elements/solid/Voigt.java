package dev.anechoic.elements.solid;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.internal.algebra.Schur;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Stiffness tensors as 6 by 6 matrices, in the order xx, yy, zz, yz, xz, xy. */
final class Voigt {
    private Voigt() {}

    /** The place of the tensor component (i, j). */
    static int index(int i, int j) {
        return i == j ? i : 6 - i - j;
    }

    static DenseMatrix of(List<double[]> rows) {
        Require.that(
                "stiffness",
                rows.size() == 6 && rows.stream().allMatch(row -> row.length == 6),
                "needs six rows of six numbers");
        return DenseMatrix.of(6, 6, (i, j) -> new Complex(rows.get(i)[j]));
    }

    static void requireSymmetric(String key, DenseMatrix matrix) {
        Require.that(key, matrix.minus(matrix.transpose()).norm() <= 1e-9 * matrix.norm(), "must be symmetric");
    }

    static void requireStable(String key, DenseMatrix matrix) {
        requireSymmetric(key, matrix);
        Require.that(
                key, HermitianEigensystem.of(matrix).values()[0] > 0, "must give a positive energy for every strain");
    }

    static DenseMatrix isotropic(Complex shear, Complex poisson) {
        Complex lame = shear.multiply(poisson).divide(poisson.negate().add(0.5));
        DenseMatrix moduli = new DenseMatrix(6, 6);
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                moduli.set(i, j, i == j ? lame.add(shear.multiply(2)) : lame);
            }
            moduli.set(3 + i, 3 + i, shear);
        }
        return moduli;
    }

    /** Three unit axes from the first two. */
    static double[][] frame(List<double[]> axes) {
        Require.that("axes", axes.size() == 2, "needs two directions");
        double[] first = Vectors.direction("axes", axes.get(0));
        double[] second = Vectors.direction("axes", axes.get(1));
        Require.that("axes", Math.abs(Vectors.dot(first, second)) < 1e-3, "must be at right angles");
        double[] third = Vectors.unit(Vectors.cross(first, second));
        return new double[][] {first, Vectors.cross(third, first), third};
    }

    /** B C Bᵀ, where Bond's matrix B turns stresses from the material's axes to the model's. */
    static DenseMatrix rotated(DenseMatrix moduli, double[][] frame) {
        DenseMatrix bond = new DenseMatrix(6, 6);
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                for (int p = 0; p < 3; p++) {
                    for (int q = 0; q < 3; q++) {
                        bond.add(index(i, j), index(p, q), frame[p][i] * frame[q][j], 0);
                    }
                }
            }
        }
        return bond.times(moduli).times(bond.transpose());
    }

    /** The stiffness that is left when some stresses vanish. */
    static DenseMatrix condensed(DenseMatrix moduli, int... relaxed) {
        int[] kept = IntStream.range(0, 6)
                .filter(i -> Arrays.stream(relaxed).noneMatch(k -> k == i))
                .toArray();
        DenseMatrix place = DenseMatrix.identity(6).selectColumns(kept);
        return place.times(Schur.of(moduli, kept, relaxed).complement()).times(place.transpose());
    }
}
