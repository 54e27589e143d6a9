package dev.anechoic.elements.solid;

import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;

/** The engineering constants of a material with three planes of symmetry, along its own axes 1, 2 and 3. */
public record Orthotropic(
        @Option(value = "E1, E2 and E3.", unit = "Pa", required = true)
        double[] youngsModuli,

        @Option(value = "G23, G13 and G12.", unit = "Pa", required = true)
        double[] shearModuli,

        @Option(value = "ν23, ν13 and ν12, where νij is the contraction along j under a pull along i.", required = true)
        double[] poissonRatios) {
    public Orthotropic {
        Require.that(
                "youngs_moduli",
                youngsModuli.length == 3 && Arrays.stream(youngsModuli).allMatch(value -> value > 0),
                "needs three positive numbers");
        Require.that(
                "shear_moduli",
                shearModuli.length == 3 && Arrays.stream(shearModuli).allMatch(value -> value > 0),
                "needs three positive numbers");
        Require.that("poisson_ratios", poissonRatios.length == 3, "needs three numbers");
        Voigt.requireStable("poisson_ratios", compliance(youngsModuli, shearModuli, poissonRatios));
    }

    public Orthotropic() {
        this(new double[] {1, 1, 1}, new double[] {0.5, 0.5, 0.5}, new double[3]);
    }

    DenseMatrix stiffness() {
        return Lu.of(compliance(youngsModuli, shearModuli, poissonRatios)).inverse();
    }

    private static DenseMatrix compliance(double[] youngs, double[] shear, double[] poisson) {
        DenseMatrix compliance = new DenseMatrix(6, 6);
        for (int i = 0; i < 3; i++) {
            compliance.set(i, i, 1 / youngs[i], 0);
            compliance.set(3 + i, 3 + i, 1 / shear[i], 0);
            for (int j = i + 1; j < 3; j++) {
                compliance.set(i, j, -poisson[3 - i - j] / youngs[i], 0);
                compliance.set(j, i, compliance.get(i, j));
            }
        }
        return compliance;
    }
}
