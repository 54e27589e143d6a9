package dev.anechoic.elements.shell;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A shell with a director d on a Lagrange cell. A point at a height ζ moves by u + ζβ, with β = θ × d. The unknowns are u and θ at the nodes, and on a
 * triangle bubbles of β, without which the reduced shear would still lock.
 */
final class MixedShell implements Kinematics {
    private final Basis basis;
    private final double[][] points;
    private final double[][] directors;
    private final int sense;
    private final double[] grain;
    private final boolean fullShear;
    private final int nodes;
    private final int width;
    private final double[][] bubbleDirections;
    private @Nullable Function<double[], double[][]> stretch;
    private @Nullable Function<double[], double[][]> shear;

    /** The geometry is interpolated at the field's own nodes, so that rigid motions strain nothing. */
    MixedShell(Element element, double[][] points, double[][] directors, int sense, double[] grain, boolean fullShear) {
        this.fullShear = fullShear;
        this.points = points;
        this.directors = directors;
        this.sense = sense;
        this.grain = grain;
        basis = element.basis();
        nodes = basis.size();
        width = 6 * nodes + bubbleCount(element);
        bubbleDirections = frameOf(functionsAt(element.shape().centre())).axes;
    }

    static int bubbleCount(Element element) {
        return element.shape() == Shape.TRIANGLE ? 2 * (element.basis().order() - 1) : 0;
    }

    @Override
    public Sample strains(double[] reference) {
        if (stretch == null || shear == null) {
            stretch = basis.order() == 1
                    ? this::stretchAt
                    : AssumedStrain.of(basis.shape(), basis.order(), 3).interpolate(this::stretchAt);
            shear = fullShear
                    ? this::shearAt
                    : AssumedStrain.of(basis.shape(), basis.order(), 2).interpolate(this::shearAt);
        }
        double[] functions = functionsAt(reference);
        SurfaceFrame frame = frameOf(functions);
        // κ_αβ = sym(a_α · β,β + d,α · u,β)
        double[][] bending = new double[3][width];
        LinearFunctionals.addGradient(
                bending,
                new double[][] {
                    SurfaceFrame.combine(functions, nodes, directors),
                    SurfaceFrame.combine(functions, 2 * nodes, directors)
                },
                functions,
                nodes);
        // The drilling strain is θ · n less the rotation of the surface in its own plane.
        double[] drilling = new double[width];
        for (int alpha = 0; alpha < 2; alpha++) {
            addTilt(bending[alpha], frame.tangents[alpha], functions, 1 + alpha, reference);
            addTilt(bending[2], Vectors.times(0.5, frame.tangents[alpha]), functions, 2 - alpha, reference);
            LinearFunctionals.addDisplacement(
                    drilling,
                    Vectors.times(0.5, Vectors.cross(frame.dual[alpha], frame.normal)),
                    functions,
                    (1 + alpha) * nodes,
                    nodes);
        }
        for (int i = 0; i < 3 * nodes; i++) {
            drilling[3 * nodes + i] = frame.normal[i / nodes] * functions[i % nodes];
        }
        return new Sample(
                frame,
                LinearFunctionals.stacked(
                        frame.strainInAxes(stretch.apply(reference)),
                        frame.strainInAxes(bending),
                        frame.vectorInAxes(shear.apply(reference)),
                        new double[][] {drilling}));
    }

    @Override
    public Sample motions(double[] reference) {
        double[] functions = functionsAt(reference);
        SurfaceFrame frame = frameOf(functions);
        double[][] tilts = new double[2][width];
        for (int axis = 0; axis < 2; axis++) {
            addTilt(tilts[axis], frame.axes[axis], functions, 0, reference);
        }
        return new Sample(
                frame, LinearFunctionals.stacked(LinearFunctionals.displacements(functions, nodes, width), tilts));
    }

    private double[][] stretchAt(double[] reference) {
        double[] functions = functionsAt(reference);
        double[][] rows = new double[3][width];
        LinearFunctionals.addGradient(rows, tangentsOf(functions), functions, nodes);
        return rows;
    }

    /** γ_α = a_α · β + d · u,α */
    private double[][] shearAt(double[] reference) {
        double[] functions = functionsAt(reference);
        double[][] tangents = tangentsOf(functions);
        double[][] rows = new double[2][width];
        for (int alpha = 0; alpha < 2; alpha++) {
            addTilt(rows[alpha], tangents[alpha], functions, 0, reference);
            LinearFunctionals.addDisplacement(
                    rows[alpha], SurfaceFrame.combine(functions, 0, directors), functions, (1 + alpha) * nodes, nodes);
        }
        return rows;
    }

    /** Adds direction · β for channel 0, or its derivative along a reference axis for channel 1 or 2. */
    private void addTilt(double[] row, double[] direction, double[] functions, int channel, double[] reference) {
        for (int a = 0; a < nodes; a++) {
            double[] lever = Vectors.cross(directors[a], direction);
            for (int axis = 0; axis < 3; axis++) {
                row[(3 + axis) * nodes + a] += lever[axis] * functions[channel * nodes + a];
            }
        }
        for (int b = 0; b < width - 6 * nodes; b++) {
            row[6 * nodes + b] += Vectors.dot(direction, bubbleDirections[b % 2])
                    * bubble(1 + b / 2, basis.order() - 1 - b / 2, channel, reference);
        }
    }

    /** xⁱ yʲ (1 - x - y), scaled to a size of about one, or one of its derivatives. */
    private static double bubble(int i, int j, int channel, double[] at) {
        double x = (i + j + 1.0) / i * at[0];
        double y = (i + j + 1.0) / j * at[1];
        double rest = (i + j + 1) * (1 - at[0] - at[1]);
        double product = Math.pow(x, i) * Math.pow(y, j);
        double lowered = channel == 1 ? Math.pow(x, i - 1) * Math.pow(y, j) : Math.pow(x, i) * Math.pow(y, j - 1);
        return channel == 0 ? product * rest : (i + j + 1) * (lowered * rest - product);
    }

    private double[] functionsAt(double[] reference) {
        double[] functions = new double[3 * nodes];
        basis.evaluate(reference, functions);
        return functions;
    }

    private double[][] tangentsOf(double[] functions) {
        return new double[][] {
            SurfaceFrame.combine(functions, nodes, points), SurfaceFrame.combine(functions, 2 * nodes, points)
        };
    }

    private SurfaceFrame frameOf(double[] functions) {
        double[][] tangents = tangentsOf(functions);
        return new SurfaceFrame(SurfaceFrame.combine(functions, 0, points), tangents[0], tangents[1], sense, grain);
    }
}
