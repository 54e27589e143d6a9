package dev.anechoic.elements.member;

import dev.anechoic.elements.internal.member.EnergyDensity;
import dev.anechoic.elements.internal.member.MemberAxis;
import dev.anechoic.elements.internal.member.MemberEquations;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;

/** The energy of one harmonic of a thin cone, from the strains of Zhou and Lei. The outward deflection is w = -q₁, and w' = -q₃. */
record ShellEnergy(ShellOfRevolution shell, MemberAxis axis, RingWave harmonic) implements MemberEquations.Density {
    /** The energy holds the powers of the radius from 1 down to -3, so its values at these shares of one radius fix it at all. */
    private static final double[] SAMPLES = {0.6, 0.8, 1, 1.3, 1.7};

    /** The share by which the radius may change in one step, so that steps shrink only towards a hole. */
    private static final double WIDENING = 0.12;

    private static final DenseMatrix FIT = Lu.of(DenseMatrix.of(
                    SAMPLES.length, SAMPLES.length, (i, j) -> new Complex(Math.pow(SAMPLES[j], 1.0 - i))))
            .inverse();

    @Override
    public EnergyDensity at(double x, Complex omega) {
        double[] position = axis.at(x);
        EnergyDensity energy = new EnergyDensity(ShellOfRevolution.OWN.size() + shell.innerSize());
        energy.bindSlope(1, 1, 3);
        Integer order = shell.wall().perturbationOrder();
        if (order == null) {
            addWall(energy, position, position[0], 1, omega);
        } else {
            double middle = axis.at(axis.length() / 2)[0];
            DenseMatrix weights = FIT.times(DenseMatrix.of(
                    SAMPLES.length, 1, (i, j) -> new Complex(binomialSeries(1 - i, position[0] / middle - 1, order))));
            for (int j = 0; j < SAMPLES.length; j++) {
                addWall(energy, position, middle * SAMPLES[j], weights.real(j, 0), omega);
            }
        }
        PipeFluid fluid = shell.fluid();
        if (fluid != null) {
            fluid.addTo(energy, axis, harmonic.n(), omega);
        }
        return energy;
    }

    @Override
    public double longestStep(double from, double to) {
        return WIDENING * Math.min(axis.at(from)[0], axis.at(to)[0]) / Math.abs(axis.tangent()[0]);
    }

    /** (1 + ε) to a power, up to an order in ε. */
    private static double binomialSeries(int power, double small, int order) {
        double sum = 1;
        for (int k = order; k >= 1; k--) {
            sum = 1 + sum * small * (power - k + 1) / k;
        }
        return sum;
    }

    private void addWall(EnergyDensity energy, double[] position, double r, double weight, Complex omega) {
        int n = harmonic.n();
        double sin = axis.tangent()[0];
        double cos = axis.tangent()[1];
        double h = shell.wall().thickness();
        double area = weight * h * r * harmonic.round();
        Complex poisson = shell.wall().material().poissonRatioAt(position, omega);
        Complex membrane = shell.wall()
                .material()
                .youngsModulusAt(position, omega)
                .divide(Complex.ONE.subtract(poisson.multiply(poisson)))
                .multiply(area);
        energy.storeSheet(
                membrane,
                poisson,
                energy.strain().rate(0, 1),
                energy.strain().value(0, sin / r).value(1, -cos / r).value(2, n / r),
                energy.strain().rate(2, 1).value(2, -sin / r).value(0, -n / r));
        double twisting = shell.wall().theory() == ConicalShell.Theory.LOVE_TIMOSHENKO ? 1 : 2;
        energy.storeSheet(
                membrane.multiply(h * h / 12),
                poisson,
                energy.strain().rate(3, 1),
                energy.strain()
                        .value(2, cos * n / (r * r))
                        .value(1, -n / r * n / r)
                        .value(3, sin / r),
                energy.strain()
                        .rate(2, twisting * cos / r)
                        .value(2, -2 * sin * cos / (r * r))
                        .value(1, 2 * n * sin / (r * r))
                        .value(3, -2 * n / r));
        for (int i = 0; i < 3; i++) {
            energy.mass()
                    .add(
                            i,
                            i,
                            shell.wall().material().densityAt(position, omega).multiply(area));
        }
    }
}
