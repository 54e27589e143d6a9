package dev.anechoic.elements.solid;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Material;
import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Option;
import dev.anechoic.solvers.plugin.Options;
import dev.anechoic.solvers.plugin.Overflow;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Require;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A linear elastic material, given in one of four ways: by Young's modulus and Poisson's ratio, by its two wave speeds,
 * by orthotropic constants, or by a full stiffness matrix. A loss factor η multiplies the stiffness by 1 - iη.
 * Stresses and engineering strains are in the order xx, yy, zz, yz, xz, xy.
 */
public record Elastic(
        @Option(value = "The density.", unit = "kg/m³", required = true)
        Property density,

        @Option(value = "Young's modulus of an isotropic solid.", unit = "Pa") @Nullable
        Property youngsModulus,

        @Option("Poisson's ratio of an isotropic solid.") @Nullable
        Property poissonRatio,

        @Option(value = "The speed of pressure waves, in place of those two.", unit = "m/s") @Nullable
        Property pressureSpeed,

        @Option(value = "The speed of shear waves, which goes with it.", unit = "m/s") @Nullable
        Property shearSpeed,

        @Option("The constants of an orthotropic solid.") @Nullable
        Orthotropic orthotropic,

        @Option(value = "The six rows of an anisotropic stiffness, in the order xx, yy, zz, yz, xz, xy.", unit = "Pa")
        @Nullable
        List<double[]> stiffness,

        @Option("The directions of the material's first two axes; by default x and y.") @Nullable
        List<double[]> axes,

        @Option("The loss factor of the stiffness.") Property lossFactor,

        @Option(
                value =
                        "The losses C'' of a stiffness C' - iC''. A study may write 'stiffness' with complex numbers instead.",
                unit = "Pa")
        @Overflow("stiffness")
        @Nullable
        List<double[]> stiffnessLoss)
        implements Material {
    /** Structural steel. */
    public static final Elastic STEEL = of(7850, 210e9, 0.3);
    /** Aluminium. */
    public static final Elastic ALUMINIUM = of(2700, 70e9, 0.33);

    /** An imaginary part below this share of a value is rounding. */
    private static final double ROUNDING = 1e-9;

    public Elastic {
        density.requirePositive("density");
        long ways = Stream.of(youngsModulus, shearSpeed, orthotropic, stiffness)
                .filter(Objects::nonNull)
                .count();
        if (ways > 1) {
            throw new InputException(
                    "A solid takes only one of 'youngs_modulus', 'shear_speed', 'orthotropic' and 'stiffness'. Remove the others.");
        }
        Require.that(
                "poisson_ratio",
                (youngsModulus == null) == (poissonRatio == null),
                "and 'youngs_modulus' must be given together");
        Require.that(
                "shear_speed",
                (shearSpeed == null) == (pressureSpeed == null),
                "and 'pressure_speed' must be given together");
        if (youngsModulus != null && poissonRatio != null) {
            youngsModulus.requirePositive("youngs_modulus");
            if (poissonRatio.isConstant()) {
                checkedRatio("poisson_ratio", poissonRatio.at(new double[3], Complex.ZERO));
            }
        }
        if (shearSpeed != null && pressureSpeed != null) {
            shearSpeed.requirePositive("shear_speed");
            pressureSpeed.requirePositive("pressure_speed");
        }
        if (stiffness != null) {
            Voigt.requireStable("stiffness", Voigt.of(stiffness));
        }
        if (stiffnessLoss != null) {
            Require.that("stiffness_loss", stiffness != null, "needs a 'stiffness'");
            Voigt.requireSymmetric("stiffness", Voigt.of(stiffnessLoss));
        }
        if (axes != null) {
            Voigt.frame(axes);
        }
        if (lossFactor.isConstant()) {
            Require.notNegative(
                    "loss_factor", lossFactor.at(new double[3], Complex.ZERO).getReal());
        }
    }

    public Elastic(
            Property density,
            @Nullable Property youngsModulus,
            @Nullable Property poissonRatio,
            @Nullable Property pressureSpeed,
            @Nullable Property shearSpeed,
            @Nullable Orthotropic orthotropic,
            @Nullable List<double[]> stiffness,
            @Nullable List<double[]> axes,
            Property lossFactor) {
        this(
                density,
                youngsModulus,
                poissonRatio,
                pressureSpeed,
                shearSpeed,
                orthotropic,
                stiffness,
                axes,
                lossFactor,
                null);
    }

    /** A density with no stiffness yet, which a study file completes. */
    public Elastic() {
        this(Property.of(1), null, null, null, null, null, null, null, Property.of(0));
    }

    public static Elastic of(double density, double youngsModulus, double poissonRatio) {
        return of(Property.of(density), Property.of(youngsModulus), Property.of(poissonRatio));
    }

    public static Elastic of(Property density, Property youngsModulus, Property poissonRatio) {
        return new Elastic(density, youngsModulus, poissonRatio, null, null, null, null, null, Property.of(0));
    }

    public static Elastic ofSpeeds(double density, double pressureSpeed, double shearSpeed) {
        return new Elastic(
                Property.of(density),
                null,
                null,
                Property.of(pressureSpeed),
                Property.of(shearSpeed),
                null,
                null,
                null,
                Property.of(0));
    }

    public static Elastic of(double density, Orthotropic constants) {
        return new Elastic(Property.of(density), null, null, null, null, constants, null, null, Property.of(0));
    }

    public static Elastic of(double density, List<double[]> stiffness) {
        return new Elastic(Property.of(density), null, null, null, null, null, stiffness, null, Property.of(0));
    }

    public Elastic lossFactor(double factor) {
        return Options.with(this, "loss_factor", Property.of(factor));
    }

    public Elastic axes(double[] first, double[] second) {
        return Options.with(this, "axes", List.of(first, second));
    }

    /** With the stiffness C' - iC'', given the rows of C''. */
    public Elastic stiffnessLoss(List<double[]> rows) {
        return Options.with(this, "stiffness_loss", rows);
    }

    public Elastic lossFactor(Property given) {
        return Options.with(this, "loss_factor", given);
    }

    /** The same solid, turned about a unit vector by an angle in radians. */
    Elastic turned(double[] about, double angle) {
        if (isIsotropic()) {
            return this;
        }
        double[][] own = Voigt.frame(axes == null ? List.of(Vectors.of(1), Vectors.of(0, 1)) : axes);
        UnaryOperator<double[]> turn = axis -> {
            double[] across = Vectors.cross(about, axis);
            return Vectors.plus(
                    Vectors.plus(axis, Math.sin(angle), across), 1 - Math.cos(angle), Vectors.cross(about, across));
        };
        return axes(turn.apply(own[0]), turn.apply(own[1]));
    }

    public boolean isIsotropic() {
        return orthotropic == null && stiffness == null;
    }

    /** A passive solid has Im ρ ≥ 0, and loses energy in shear and in compression. */
    @Override
    public boolean gains(double[] position, Complex omega) {
        Stream<Complex> moduli;
        if (!isIsotropic()) {
            DenseMatrix all = moduli(position, omega);
            double[] gains = HermitianEigensystem.of(all.times(Complex.MINUS_I).hermitianPart())
                    .values();
            moduli = Stream.of(new Complex(all.norm(), gains[gains.length - 1]));
        } else {
            Complex shear = shearModulusAt(position, omega);
            Complex ratio = poissonRatioAt(position, omega);
            moduli = Stream.of(
                    shear,
                    shear.multiply(ratio.add(1)).divide(ratio.multiply(-2).add(1)));
        }
        return Stream.concat(moduli, Stream.of(densityAt(position, omega).conjugate()))
                .anyMatch(value -> value.getImaginary() > ROUNDING * value.norm());
    }

    @Override
    public List<Property> properties() {
        return Stream.of(density, youngsModulus, poissonRatio, pressureSpeed, shearSpeed, lossFactor)
                .filter(Objects::nonNull)
                .toList();
    }

    public Complex densityAt(double[] position, Complex omega) {
        return density.positiveAt("density", position, omega);
    }

    /** Young's modulus with its loss. The material must be isotropic. */
    public Complex youngsModulusAt(double[] position, Complex omega) {
        return shearModulusAt(position, omega)
                .multiply(poissonRatioAt(position, omega).add(1))
                .multiply(2);
    }

    /** The shear modulus with its loss. The material must be isotropic. */
    public Complex shearModulusAt(double[] position, Complex omega) {
        if (shearSpeed != null) {
            return shearSpeed
                    .positiveAt("shear_speed", position, omega)
                    .square()
                    .multiply(densityAt(position, omega))
                    .multiply(loss(position, omega));
        }
        if (youngsModulus == null) {
            throw notIsotropic();
        }
        return youngsModulus
                .positiveAt("youngs_modulus", position, omega)
                .multiply(loss(position, omega))
                .divide(poissonRatioAt(position, omega).add(1).multiply(2));
    }

    /** Poisson's ratio. The material must be isotropic. */
    public Complex poissonRatioAt(double[] position, Complex omega) {
        if (shearSpeed != null && pressureSpeed != null) {
            Complex ratio = pressureSpeed
                    .at(position, omega)
                    .divide(shearSpeed.at(position, omega))
                    .square();
            Require.that("pressure_speed", ratio.getReal() > 4.0 / 3, "must be more than 1.155 times 'shear_speed'");
            return ratio.subtract(2).divide(ratio.subtract(1).multiply(2));
        }
        if (poissonRatio == null) {
            throw notIsotropic();
        }
        return checkedRatio("poisson_ratio", poissonRatio.at(position, omega));
    }

    /** The 6 by 6 stiffness in the model's axes, with its loss. */
    public DenseMatrix moduli(double[] position, Complex omega) {
        DenseMatrix own =
                orthotropic != null ? orthotropic.stiffness() : stiffness != null ? Voigt.of(stiffness) : null;
        if (own == null) {
            return Voigt.isotropic(shearModulusAt(position, omega), poissonRatioAt(position, omega));
        }
        if (stiffnessLoss != null) {
            own.add(Complex.MINUS_I, Voigt.of(stiffnessLoss));
        }
        return (axes == null ? own : Voigt.rotated(own, Voigt.frame(axes))).times(loss(position, omega));
    }

    /** The 6 by 6 stiffness when planes of constant z carry no stress; the rows and columns zz, yz and xz are zero. */
    public DenseMatrix planeStressModuli(double[] position, Complex omega) {
        return Voigt.condensed(moduli(position, omega), 2, 3, 4);
    }

    private Complex loss(double[] position, Complex omega) {
        return Complex.ONE.subtract(lossFactor.at(position, omega).multiplyPlusI());
    }

    private InputException notIsotropic() {
        return new InputException(
                        isIsotropic()
                                ? "The material has no stiffness. Give 'youngs_modulus' and 'poisson_ratio'."
                                : "This physics needs an isotropic material. Give 'youngs_modulus' and 'poisson_ratio'.")
                .under("material");
    }

    private static Complex checkedRatio(String key, Complex ratio) {
        Require.that(key, ratio.getReal() > -1 && ratio.getReal() < 0.5, "must lie between -1 and 0.5, both excluded");
        return ratio;
    }
}
