package dev.anechoic.tests.exact;

import dev.anechoic.solvers.dense.HermitianEigensystem;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.Arrays;
import org.hipparchus.complex.Complex;

/**
 * A simply supported bimorph that 10 by 10 inductive electrodes cover, in its first 30 by 30 sine modes. Frequencies are in
 * units of the first short-circuit one.
 */
public final class ShuntedSeries {
    private static final int SIDE = 30;
    private static final double TUNING = 10;

    private final double alpha;
    private final double[] squares = new double[SIDE * SIDE];
    /** The charge of each mode on each electrode, scaled so that the electrodes' energy is its square. */
    private final DenseMatrix charges;

    public ShuntedSeries(double width, double height, double alpha) {

        this.alpha = alpha;
        Arrays.setAll(
                squares,
                mode -> (Math.pow((mode % SIDE + 1) / width, 2) + Math.pow((Math.floorDiv(mode, SIDE) + 1) / height, 2))
                        / (1 / (width * width) + 1 / (height * height)));
        charges = DenseMatrix.of(
                100,
                squares.length,
                (patch, mode) -> new Complex(20
                        * Math.sqrt(alpha)
                        * squares[mode]
                        * mean(mode % SIDE + 1, patch % 10)
                        * mean(mode / SIDE + 1, patch / 10)));
    }

    /** The coupled frequencies, rising. The static share of the dropped modes makes the series converge. */
    public double[] frequencies(boolean corrected) {
        DenseMatrix stiffness = stiffness(corrected);
        DenseMatrix mass =
                DenseMatrix.identity(stiffness.rows()).scaleRows(i -> i < squares.length ? 1 : 1 / (TUNING * TUNING));
        return Arrays.stream(HermitianEigensystem.lowest(stiffness, mass, 101).values())
                .map(Math::sqrt)
                .toArray();
    }

    /** The deflection at one point under a unit force at another, both as fractions of the sides, times the plate's mass and ω₁². */
    public Complex compliance(double frequency, double damping, double[] from, double[] to) {
        Complex s = new Complex(0, -frequency);
        Complex closed =
                s.divide(s.add(s.reciprocal().multiply(TUNING * TUNING)).add(2 * damping * TUNING));
        DenseMatrix flexible =
                charges.transpose().scaleRows(mode -> 1 / (squares[mode] * squares[mode] - frequency * frequency));
        DenseMatrix bare = shapes(from).scaleRows(mode -> 1 / (squares[mode] * squares[mode] - frequency * frequency));
        DenseMatrix voltages = Lu.of(
                        DenseMatrix.identity(100).times(closed.reciprocal()).plus(charges.times(flexible)))
                .solve(charges.times(bare));
        return shapes(to).transposeTimes(bare.minus(flexible.times(voltages))).get(0, 0);
    }

    private DenseMatrix stiffness(boolean corrected) {
        DenseMatrix scaled = charges.transpose().scaleRows(mode -> 1 / squares[mode]);
        DenseMatrix capacitance = DenseMatrix.identity(100)
                .times(corrected ? 1 + alpha : 1)
                .minus(scaled.transposeTimes(scaled).times(corrected ? 1 : 0));
        DenseMatrix energy = charges.beside(DenseMatrix.identity(100));
        return energy.transposeTimes(Lu.of(capacitance).solve(energy))
                .plus(DenseMatrix.identity(energy.columns())
                        .scaleRows(i -> i < squares.length ? squares[i] * squares[i] : 0))
                .hermitianPart();
    }

    private DenseMatrix shapes(double[] at) {
        return DenseMatrix.of(
                squares.length,
                1,
                (mode, j) -> new Complex(2
                        * Math.sin((mode % SIDE + 1) * Math.PI * at[0])
                        * Math.sin((Math.floorDiv(mode, SIDE) + 1) * Math.PI * at[1])));
    }

    /** The integral of sin(nπx) over a tenth of the side. */
    private static double mean(int n, int tenth) {
        return (Math.cos(n * Math.PI * tenth / 10) - Math.cos(n * Math.PI * (tenth + 1) / 10)) / (n * Math.PI);
    }
}
