package dev.anechoic.elements.shell;

import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.NodalMapping;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rotation-free shell on a spline span (del Toro Llorens and Kiendl, "An isogeometric finite element-boundary element approach for the vibration analysis of submerged thin-walled structures"). */
final class KirchhoffLove implements Kinematics {
    private final SpanBasis basis;
    private final double[][] points;
    private final int sense;
    private final double[] grain;

    KirchhoffLove(Element element, int sense, double[] grain) {
        this.sense = sense;
        this.grain = grain;
        basis = (SpanBasis) element.basis();
        points = controlPoints(element);
    }

    static double[][] controlPoints(Element element) {
        double[] coordinates = ((NodalMapping) element.mapping()).coordinates();
        return IntStream.range(0, element.nodes().length)
                .mapToObj(a -> Arrays.copyOfRange(coordinates, 3 * a, 3 * a + 3))
                .toArray(double[][]::new);
    }

    @Override
    public Sample strains(double[] reference) {
        int nodes = points.length;
        double[] functions = basis.withSecondDerivatives(reference);
        SurfaceFrame frame = frameOf(functions);
        double[][] stretch = new double[3][3 * nodes];
        LinearFunctionals.addGradient(stretch, frame.tangents, functions, nodes);
        // κ_αβ = -n · (u,αβ - Γ^γ_αβ u,γ), with Γ^γ_αβ = a^γ · x,αβ.
        double[][] bending = new double[3][3 * nodes];
        for (int pair = 0; pair < 3; pair++) {
            double[] second = SurfaceFrame.combine(functions, (3 + pair) * nodes, points);
            LinearFunctionals.addDisplacement(
                    bending[pair], Vectors.times(-1, frame.normal), functions, (3 + pair) * nodes, nodes);
            for (int gamma = 0; gamma < 2; gamma++) {
                LinearFunctionals.addDisplacement(
                        bending[pair],
                        Vectors.times(Vectors.dot(frame.dual[gamma], second), frame.normal),
                        functions,
                        (1 + gamma) * nodes,
                        nodes);
            }
        }
        return new Sample(frame, LinearFunctionals.stacked(frame.strainInAxes(stretch), frame.strainInAxes(bending)));
    }

    @Override
    public Sample motions(double[] reference) {
        double[] functions = new double[3 * points.length];
        basis.evaluate(reference, functions);
        return new Sample(
                frameOf(functions), LinearFunctionals.displacements(functions, points.length, 3 * points.length));
    }

    private SurfaceFrame frameOf(double[] functions) {
        return new SurfaceFrame(
                SurfaceFrame.combine(functions, 0, points),
                SurfaceFrame.combine(functions, points.length, points),
                SurfaceFrame.combine(functions, 2 * points.length, points),
                sense,
                grain);
    }
}
