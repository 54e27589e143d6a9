package dev.anechoic.boundaries.periodic;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Face;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The condition for a uniform medium whose cell has several nodes along a side, as with elements of high order. Such a cell
 * may be a good part of a wavelength, too long for differences between periods. Its stiffness is averaged over the wave
 * exp(ikt), and the expansion z + k z' + k² z'' / 2 of that is integrated along the side, with k = -i ∂/∂t.
 */
final class SmoothForm {
    private SmoothForm() {}

    static void attach(PeriodicSide edge, int order, boolean radiating) {
        Assembly assembly = edge.surface().assembly();
        int components = edge.components();
        List<Face> faces = edge.side().faces();
        List<int[]> unknowns = new ArrayList<>(faces.stream()
                .map(face -> assembly.unknowns()
                        .of(edge.surface().field(), face.trace().nodes()))
                .toList());
        unknowns.addAll(List.of(edge.endUnknowns(0), edge.endUnknowns(1)));
        boolean symmetric = edge.surface().media().stream()
                .allMatch(medium -> medium instanceof ScalarMedium scalar && scalar.isUniform());
        assembly.addVarying(symmetric, new Blocks(unknowns), omega -> {
            StiffnessExpansion expansion = edge.expand(omega, order, (stiffness, wavenumber) -> {
                DenseMatrix wave = DenseMatrix.of(
                        edge.width(),
                        components,
                        (i, j) -> i % components == j
                                ? new Complex(0, wavenumber * edge.period() * edge.offset(i)).exp()
                                : Complex.ZERO);
                return wave.adjointTimes(stiffness.times(wave)).times(1 / edge.period());
            });
            Integrand integrand = integrand(expansion, edge.side().tangent(), symmetric);
            return (block, out) -> {
                if (block < faces.size()) {
                    Integrator.local().integrate(faces.get(block).trace(), integrand, false, omega, out);
                } else if (radiating && order == 2) {
                    out.add(edge.cornerTerm(block - faces.size(), expansion.curvature(), omega));
                }
            };
        });
    }

    private static Integrand integrand(StiffnessExpansion expansion, double[] tangent, boolean symmetric) {
        return (point, form) -> {
            for (int i = 0; i < form.components(); i++) {
                for (int j = 0; j < form.components(); j++) {
                    form.add(
                            i,
                            Derivative.VALUE,
                            j,
                            Derivative.VALUE,
                            expansion.value().get(i, j));
                    for (int axis = 0; axis < 2; axis++) {
                        form.add(
                                i,
                                Derivative.VALUE,
                                j,
                                Derivative.along(axis),
                                expansion.slope().get(i, j).multiplyMinusI().multiply(symmetric ? 0 : tangent[axis]));
                        form.add(
                                i,
                                Derivative.along(axis),
                                j,
                                Derivative.along(axis),
                                expansion.curvature().get(i, j).multiply(0.5));
                    }
                }
            }
        };
    }
}
