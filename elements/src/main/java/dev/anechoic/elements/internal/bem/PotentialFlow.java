package dev.anechoic.elements.internal.bem;

import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.dense.Lu;
import dev.anechoic.solvers.iterative.Gmres;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.sparse.Factorisation;
import dev.anechoic.solvers.sparse.Supernodal;
import java.lang.ref.Cleaner;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The flow of an unbounded incompressible fluid round a closed surface. It gives S, for which a flow whose normal velocity
 * has the moments f has the kinetic energy ρ fᵀ S f / 2. With the mass matrix M, S = P⁻¹ Q M⁻¹ of a {@link BurtonMiller}
 * equation, which is symmetric to within the error of its elements.
 */
public final class PotentialFlow {
    /** Up to so many nodes the equation is dense, and factorised. */
    public static final int MOST_DENSE = 800;

    private static final double TOLERANCE = 1e-5;
    private static final Gmres ITERATION = new Gmres(1e-8, 1000);
    private static final Cleaner CLEANER = Cleaner.create();

    private final int size;
    private final Factorisation mass;
    /** P⁻¹ Q. */
    private final UnaryOperator<DenseMatrix> response;

    /** @param faces with their normals into the fluid, and their nodes numbered from zero */
    public PotentialFlow(List<Element> faces) {
        BurtonMiller equation = new BurtonMiller(new BoundarySurface(faces, List.of(), 0, 0, TOLERANCE), Complex.ZERO);
        size = equation.surface.size();
        Integrand product = (point, form) -> form.addMass(Complex.ONE);
        Factorisation factors = Supernodal.defaults()
                .forManySolves()
                .factorise(new Blocks(faces.stream().map(Element::nodes).toList())
                        .assemble(
                                size,
                                true,
                                (block, out) -> Integrator.local()
                                        .integrate(faces.get(block), product, true, Complex.ZERO, out)));
        mass = factors;
        CLEANER.register(this, factors::close);
        int[] potentials = IntStream.range(0, size).map(node -> 2 * node).toArray();
        int[] slopes = IntStream.range(0, size).map(node -> 2 * node + 1).toArray();
        if (size <= MOST_DENSE) {
            DenseMatrix both = equation.dense();
            response = Lu.of(both.selectColumns(potentials)).solve(both.selectColumns(slopes))::times;
        } else {
            // The equation is of the second kind, so the mass matrix is all the preconditioner that it needs.
            HierarchicalMatrix both = new HierarchicalMatrix(equation, TOLERANCE);
            response = slope -> factors.solve(ITERATION.solve(
                    moments -> both.times(factors.solve(moments).spread(potentials, 2 * moments.rows())),
                    both.times(slope.spread(slopes, 2 * slope.rows())),
                    (step, residual) -> {}));
        }
    }

    /** S f. Since S is real, real columns go two at a time. */
    public DenseMatrix times(DenseMatrix moments) {
        if (!moments.isReal()) {
            return response.apply(mass.solve(moments));
        }
        int count = moments.columns();
        double[] scales = IntStream.range(0, count)
                .mapToDouble(j -> moments.column(j).norm() + Double.MIN_NORMAL)
                .toArray();
        DenseMatrix paired = response.apply(mass.solve(DenseMatrix.of(
                size,
                (count + 1) / 2,
                (i, j) -> new Complex(
                        moments.real(i, 2 * j) / scales[2 * j],
                        2 * j + 1 < count ? moments.real(i, 2 * j + 1) / scales[2 * j + 1] : 0))));
        return DenseMatrix.of(
                size,
                count,
                (i, j) -> new Complex(scales[j] * (j % 2 == 0 ? paired.real(i, j / 2) : paired.imaginary(i, j / 2))));
    }
}
