package dev.anechoic.tests.benchmark;

import dev.anechoic.elements.member.Beam;
import dev.anechoic.elements.member.BeamSection;
import dev.anechoic.elements.solid.Elastic;
import dev.anechoic.elements.structure.Fixed;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.meshio.shapes.Wireframe;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.SolverException;
import dev.anechoic.solvers.support.Text;
import dev.anechoic.studies.modal.Modes;
import dev.anechoic.studies.model.Model;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The first 100 frequencies of a stepped frame, with exact members and with ordinary elements at their best. */
public final class MembersBenchmark implements Benchmark {
    private static final int MODES = 100;
    private static final double WIDTH = 0.1;

    /** The frame runs through these corners in turn, and is clamped at the first and the last. */
    private static final double[][] CORNERS = {{0, 0}, {0, 1.8}, {0, 3}, {4, 3}, {4, 0}};

    private static final double[] DEPTHS = {0.12, 0.07, 0.07, 0.12};

    @Override
    public void run(Figures figures, Path folder) {
        double[][] exact = new double[1][];
        double seconds = Figures.bestOf(3, () -> exact[0] = frequencies(1, true));
        double[] reference = Arrays.stream(exact[0])
                .map(MembersBenchmark::closedFormRootNear)
                .toArray();
        figures.atMost(
                "Error of 100 frequencies of a frame of exact members",
                error(exact[0], reference),
                1e-8,
                "%.2f s; against the roots of the closed-form dynamic stiffness",
                seconds);
        double best = Double.POSITIVE_INFINITY;
        String details = "";
        // Refining stops helping once rounding, which grows as the fourth power of the divisions, has the upper hand.
        for (int divisions = 200; divisions <= 6400; divisions *= 2) {
            long start = System.nanoTime();
            double error = error(frequencies(divisions, false), reference);
            if (error >= best) {
                details += Text.format("; %d elements give %.2g", divisions, error);
                break;
            }
            best = error;
            details = Text.format(
                    "%d elements to a member, %.2f s against %.2f s",
                    divisions, (System.nanoTime() - start) * 1e-9, seconds);
        }
        figures.atLeast("The least error of ordinary elements", best, 1e-8, "%s", details);
    }

    private static double[] frequencies(int divisions, boolean exact) {
        Wireframe frame = new Wireframe().divisions(divisions);
        for (int i = 0; i < CORNERS.length; i++) {
            frame = frame.node("n" + i, CORNERS[i]);
        }
        for (int i = 0; i < DEPTHS.length; i++) {
            frame = frame.line("member" + i, "n" + i, "n" + (i + 1));
        }
        Model model =
                Model.on(frame.mesh()).order(1).boundary("n0", Fixed.all()).boundary("n" + DEPTHS.length, Fixed.all());
        for (int i = 0; i < DEPTHS.length; i++) {
            Beam beam = Beam.of(Elastic.STEEL, BeamSection.rectangle(WIDTH, DEPTHS[i]));
            model = model.region("member" + i, exact ? beam.exact() : beam);
        }
        return Modes.lowest(MODES).solve(model).stream()
                .mapToDouble(mode -> 2 * Math.PI * mode.frequency().getReal())
                .toArray();
    }

    /** Bisects a change of the determinant's sign within a millionth. That no root is missed shows in the ordinary elements' agreement. */
    private static double closedFormRootNear(double omega) {
        double low = omega * (1 - 1e-6);
        double high = omega * (1 + 1.3e-6);
        boolean atLow = isPositive(low);
        if (atLow == isPositive(high)) {
            return Double.POSITIVE_INFINITY;
        }
        while (high - low > 1e-13 * omega) {
            double middle = (low + high) / 2;
            try {
                boolean same = isPositive(middle) == atLow;
                low = same ? middle : low;
                high = same ? high : middle;
            } catch (SolverException onTheRoot) {
                return middle;
            }
        }
        return (low + high) / 2;
    }

    private static boolean isPositive(double omega) {
        DenseMatrix whole = new DenseMatrix(3 * CORNERS.length, 3 * CORNERS.length);
        for (int i = 0; i < DEPTHS.length; i++) {
            double[] span = Vectors.minus(Vectors.of(CORNERS[i + 1]), Vectors.of(CORNERS[i]));
            double[] unit = Vectors.unit(span);
            double[][] axes = {{unit[0], unit[1], 0}, {-unit[1], unit[0], 0}, {0, 0, 1}};
            DenseMatrix turn = DenseMatrix.of(6, 6, (a, b) -> new Complex(a / 3 == b / 3 ? axes[a % 3][b % 3] : 0));
            DenseMatrix member = turn.transposeTimes(
                    stiffness(omega, Vectors.norm(span), DEPTHS[i]).times(turn));
            whole.setBlock(3 * i, 3 * i, whole.block(3 * i, 3 * i, 6, 6).plus(member));
        }
        int free = whole.rows() - 6;
        return Math.abs(Lu.ofNearlySingular(whole.block(3, 3, free, free))
                        .logDeterminant()
                        .getImaginary())
                < 1;
    }

    /** The textbook dynamic stiffness of a steel bar and an Euler-Bernoulli beam, with every entry divided through by cosh. */
    private static DenseMatrix stiffness(double omega, double length, double depth) {
        double axial = omega * Math.sqrt(7850 / 210e9);
        double stretching = 210e9 * WIDTH * depth * axial / Math.sin(axial * length);
        double near = stretching * Math.cos(axial * length);
        double k = Math.sqrt(axial * Math.sqrt(12) / depth);
        double sin = Math.sin(k * length);
        double cos = Math.cos(k * length);
        double tanh = Math.tanh(k * length);
        double sech = 1 / Math.cosh(k * length);
        double scale = 210e9 * WIDTH * Math.pow(depth, 3) / 12 * k / (sech - cos);
        double shear = scale * k * k * (cos * tanh + sin);
        double farShear = -scale * k * k * (sin * sech + tanh);
        double mixed = scale * k * sin * tanh;
        double farMixed = scale * k * (1 - cos * sech);
        double moment = scale * (sin - cos * tanh);
        double farMoment = scale * (tanh - sin * sech);
        double[][] entries = {
            {near, 0, 0, -stretching, 0, 0},
            {0, shear, mixed, 0, farShear, farMixed},
            {0, mixed, moment, 0, -farMixed, farMoment},
            {-stretching, 0, 0, near, 0, 0},
            {0, farShear, -farMixed, 0, shear, -mixed},
            {0, farMixed, farMoment, 0, -mixed, moment}
        };
        return DenseMatrix.of(6, 6, (i, j) -> new Complex(entries[i][j]));
    }

    private static double error(double[] found, double[] reference) {
        return IntStream.range(0, MODES)
                .mapToDouble(i -> Math.abs(found[i] / reference[i] - 1))
                .max()
                .orElseThrow();
    }
}
