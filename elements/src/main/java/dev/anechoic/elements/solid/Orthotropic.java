package dev.anechoic.elements.solid;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Overflow;
import dev.anechoic.solvers.support.Require;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;

/** The engineering constants of a material with three planes of symmetry, along its own axes 1, 2 and 3. */
public record Orthotropic(
        @Option(value = "E1, E2 and E3.", unit = "Pa", required = true)
        double[] youngsModuli,

        @Option(value = "G23, G13 and G12.", unit = "Pa", required = true)
        double[] shearModuli,

        @Option(value = "ν23, ν13 and ν12, where νij is the contraction along j under a pull along i.", required = true)
        double[] poissonRatios,

        @Option(
                value =
                        "The losses E'' of moduli E' - iE''. A study may write 'youngs_moduli' with complex numbers instead.",
                unit = "Pa")
        @Overflow("youngs_moduli")
        double[] youngsLosses,

        @Option(value = "The same for the shear moduli.", unit = "Pa") @Overflow("shear_moduli")
        double[] shearLosses) {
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
        Require.that(
                "youngs_losses",
                youngsLosses.length == 3 && Double.isFinite(Vectors.norm(youngsLosses)),
                "needs three numbers");
        Require.that(
                "shear_losses",
                shearLosses.length == 3 && Double.isFinite(Vectors.norm(shearLosses)),
                "needs three numbers");
        Voigt.requireStable(
                "poisson_ratios",
                compliance(i -> new Complex(youngsModuli[i]), i -> new Complex(shearModuli[i]), poissonRatios));
    }

    public Orthotropic(double[] youngsModuli, double[] shearModuli, double[] poissonRatios) {
        this(youngsModuli, shearModuli, poissonRatios, new double[3], new double[3]);
    }

    public Orthotropic() {
        this(new double[] {1, 1, 1}, new double[] {0.5, 0.5, 0.5}, new double[3]);
    }

    public Orthotropic youngsLosses(double... values) {
        return Options.with(this, "youngs_losses", values);
    }

    public Orthotropic shearLosses(double... values) {
        return Options.with(this, "shear_losses", values);
    }

    DenseMatrix stiffness() {
        return Lu.of(compliance(
                        i -> new Complex(youngsModuli[i], -youngsLosses[i]),
                        i -> new Complex(shearModuli[i], -shearLosses[i]),
                        poissonRatios))
                .inverse();
    }

    private static DenseMatrix compliance(IntFunction<Complex> youngs, IntFunction<Complex> shear, double[] poisson) {
        DenseMatrix compliance = new DenseMatrix(6, 6);
        for (int i = 0; i < 3; i++) {
            compliance.set(i, i, youngs.apply(i).reciprocal());
            compliance.set(3 + i, 3 + i, shear.apply(i).reciprocal());
            for (int j = i + 1; j < 3; j++) {
                compliance.set(i, j, compliance.get(i, i).multiply(-poisson[3 - i - j]));
                compliance.set(j, i, compliance.get(i, j));
            }
        }
        return compliance;
    }
}
