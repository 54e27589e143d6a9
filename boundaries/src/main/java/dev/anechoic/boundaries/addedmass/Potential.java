package dev.anechoic.boundaries.addedmass;

import dev.anechoic.elements.internal.bem.Kernel;
import dev.anechoic.elements.internal.bem.SurfacePanel;
import dev.anechoic.elements.internal.spline.SpanBasis;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The exterior Laplace problem on a closed surface, collocated at its nodes' positions in the regularised form χ(x) - ∫ (χ(y) - χ(x)) ∂G/∂n = -∫ G ∂χ/∂n, with G = 1/(4πr). That needs
 * no solid angle, so it holds at edges and poles too.
 */
final class Potential {
    private final ClosedSurface surface;
    private final DenseMatrix inertia;
    private final double asymmetry;

    Potential(ClosedSurface surface) {
        this.surface = surface;
        int size = surface.size();
        List<SurfacePanel> panels =
                surface.elements().stream().map(SurfacePanel::weaklySingular).toList();
        DenseMatrix values = valuesAtNodes();
        DenseMatrix left = new DenseMatrix(size, size);
        DenseMatrix right = new DenseMatrix(size, size);
        Parallel.forEach(size, row -> {
            double[][] layers = Kernel.near(surface.elements().get(0).ambient(), Complex.ZERO, surface.position(row))
                    .layers(panels, size);
            double[] single = layers[0];
            double[] dipole = layers[2];
            double own = 1 + Arrays.stream(dipole).sum();
            for (int column = 0; column < size; column++) {
                left.set(row, column, own * values.real(row, column) - dipole[column], 0);
                right.set(row, column, single[column], 0);
            }
        });
        DenseMatrix products = new DenseMatrix(size, size);
        for (Element element : surface.elements()) {
            DenseMatrix own = Integrator.matrix(element, 1, (point, form) -> form.addMass(Complex.ONE), Complex.ZERO);
            products.add(element.nodes(), element.nodes(), own);
        }
        DenseMatrix response = Lu.of(left).solve(right);
        DenseMatrix energy = products.times(response);
        asymmetry = energy.minus(energy.transpose()).norm() / (2 * energy.norm());
        inertia = Lu.of(products).solve(response.transpose()).hermitianPart();
    }

    /** The symmetric S for which a flow whose normal velocity has the moments f has the kinetic energy ρ fᵀ S f / 2. */
    DenseMatrix inertia() {
        return inertia;
    }

    /** The share of the energy's matrix that collocation left unsymmetric: a measure of its error. */
    double asymmetry() {
        return asymmetry;
    }

    double[][] rigidBodyMass(double density) {
        DenseMatrix moments = new DenseMatrix(surface.size(), 6);
        for (Element element : surface.elements()) {
            IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
            Tabulation table = element.basis().tabulate(element.rule());
            for (int q = 0; q < table.pointCount(); q++) {
                double[] normal = point.moveTo(q).normal();
                double[] lever = Vectors.cross(point.position(), normal);
                for (int i = 0; i < 6 * table.size(); i++) {
                    moments.add(
                            element.nodes()[i / 6],
                            i % 6,
                            point.weightReal() * table.get(0, q, i / 6) * (i % 6 < 3 ? normal : lever)[i % 3],
                            0);
                }
            }
        }
        DenseMatrix mass = moments.transposeTimes(inertia.times(moments));
        return IntStream.range(0, 6)
                .mapToObj(i -> IntStream.range(0, 6)
                        .mapToDouble(j -> density * mass.real(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Each function at each node's position. A spline's node lies at the Greville abscissae, in one of the spans that it lives on. */
    private DenseMatrix valuesAtNodes() {
        if (!(surface.elements().get(0).basis() instanceof SpanBasis)) {
            return DenseMatrix.identity(surface.size());
        }
        DenseMatrix values = new DenseMatrix(surface.size(), surface.size());
        BitSet done = new BitSet();
        for (Element element : surface.elements()) {
            SpanBasis basis = (SpanBasis) element.basis();
            for (int a = 0; a < basis.size(); a++) {
                double[] reference = basis.greville(a);
                int row = element.nodes()[a];
                if (!done.get(row) && basis.shape().excess(reference) < 1e-9) {
                    done.set(row);
                    double[] functions = new double[3 * basis.size()];
                    basis.evaluate(reference, functions);
                    for (int b = 0; b < basis.size(); b++) {
                        values.add(row, element.nodes()[b], functions[b], 0);
                    }
                }
            }
        }
        return values;
    }
}
