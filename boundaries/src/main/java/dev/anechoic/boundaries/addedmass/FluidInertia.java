package dev.anechoic.boundaries.addedmass;

import dev.anechoic.elements.internal.bem.PotentialFlow;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.operator.AppliedMatrix;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The added mass ρ C S Cᵀ on the displacements of a wetted surface. The flow is integrated when it is first needed. */
final class FluidInertia implements AppliedMatrix {
    /** The mass of a layer of fluid this thick, in cells, resembles the added mass. */
    private static final double LAYER_IN_CELLS = 1;

    private final ClosedSurface structure;
    private final ClosedSurface fluid;
    private final double density;
    private final BiConsumer<String, Object> resolved;
    private final NormalFlux flux;
    private @Nullable PotentialFlow flow;

    /** @param resolved is told of the rigid body's added mass, and its asymmetry */
    FluidInertia(ClosedSurface structure, ClosedSurface fluid, double density, BiConsumer<String, Object> resolved) {
        this.structure = structure;
        this.fluid = fluid;
        this.density = density;
        this.resolved = resolved;
        flux = new NormalFlux(structure, fluid);
    }

    /** Whether it is small enough to be added to the structure's mass entry by entry. */
    static boolean isSmall(ClosedSurface structure, ClosedSurface fluid) {
        return Math.max(structure.size(), fluid.size()) <= PotentialFlow.MOST_DENSE;
    }

    /** Adds every entry. */
    void addTo(ElementMatrix out) {
        flux.spread(flow().times(DenseMatrix.identity(fluid.size())).hermitianPart(), density, out);
    }

    @Override
    public DenseMatrix times(DenseMatrix vectors) {
        return flux.forces(flow().times(flux.moments(vectors))).times(density);
    }

    @Override
    public DenseMatrix transposeTimes(DenseMatrix vectors) {
        return times(vectors);
    }

    /** ρ h ∫ (u·n)(v·n) on one face. */
    @Override
    public void approximate(int block, ElementMatrix out) {
        Element face = structure.elements().get(block);
        double layer = density * LAYER_IN_CELLS * face.meanEdge();
        Integrand normalMass = (point, form) -> {
            double[] normal = point.normal();
            for (int i = 0; i < 9; i++) {
                form.add(i / 3, Derivative.VALUE, i % 3, Derivative.VALUE, layer * normal[i / 3] * normal[i % 3], 0);
            }
        };
        Integrator.local().integrate(face, normalMass, true, Complex.ZERO, out);
    }

    /** The 6 by 6 matrix of the surface as a rigid body. */
    double[][] rigidBody() {
        DenseMatrix mass = rigidBodyOf(flow()).hermitianPart();
        return IntStream.range(0, 6)
                .mapToObj(i ->
                        IntStream.range(0, 6).mapToDouble(j -> mass.real(i, j)).toArray())
                .toArray(double[][]::new);
    }

    private synchronized PotentialFlow flow() {
        if (flow == null) {
            flow = new PotentialFlow(fluid.elements());
            DenseMatrix mass = rigidBodyOf(flow);
            DenseMatrix mean = mass.hermitianPart();
            resolved.accept("asymmetry", mass.minus(mean).norm() / mean.norm());
            resolved.accept(
                    "rigid_body_mass",
                    IntStream.range(0, 6)
                            .mapToObj(i -> IntStream.range(0, 6)
                                    .mapToObj(j -> mean.real(i, j))
                                    .toList())
                            .toList());
        }
        return flow;
    }

    private DenseMatrix rigidBodyOf(PotentialFlow known) {
        DenseMatrix moments = new DenseMatrix(fluid.size(), 6);
        for (Element element : fluid.elements()) {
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
        return moments.transposeTimes(known.times(moments)).times(density);
    }
}
