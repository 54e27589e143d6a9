package dev.anechoic.elements.internal.bem;

import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Field;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.model.FilmSpace;
import dev.anechoic.fem.operator.AppliedTerm;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Element;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.support.Memory;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * An exact exterior as terms of a model. The normal derivative λ is a field of its own on the open faces, in their own
 * basis. The medium's equation gains -∫ a λ v, and the rows of λ hold a {@link BurtonMiller} equation.
 */
public final class BoundaryEquation {
    /** The bound on the error of the integrals, as a multiple of the tolerance. It is reached only at a face's very corner. */
    private static final double QUADRATURE_BOUND = 10;

    private static final double LOOSEST_BOUND = 3e-3;
    /** The iteration's residual, as a share of the tolerance. */
    private static final double RESIDUAL_SHARE = 0.1;
    /** The memory of a dense equation, with its copies and factors, for each pair of nodes. */
    private static final long DENSE_BYTES = 450;
    /** The same for each node of a compressed one, at the least. */
    private static final long COMPRESSED_BYTES = 20_000;

    private final Assembly assembly;
    private final ScalarMedium medium;
    private final List<Element> faces;
    private final int[] nodes;
    private final double tolerance;
    private final Supplier<BoundarySurface> maker;
    private @Nullable BoundarySurface surface;

    /** @param faces all those round one connected exterior; each has {@link #addFlux its flux} already */
    public BoundaryEquation(
            Assembly assembly,
            ScalarMedium medium,
            List<Element> faces,
            List<? extends Isometry> images,
            int extraPoints,
            double tolerance) {
        this.assembly = assembly;
        this.medium = medium;
        this.faces = faces;
        this.tolerance = tolerance;
        nodes = Element.nodesOf(faces);
        double wavenumber = wavenumber(new Complex(assembly.band().highest())).norm();
        maker = () -> new BoundarySurface(
                faces, images, wavenumber, extraPoints, Math.min(LOOSEST_BOUND, QUADRATURE_BOUND * tolerance));
    }

    /** Gives some open faces their λ, and adds its flux. */
    public static void addFlux(Assembly assembly, ScalarMedium medium, List<Element> faces) {
        assembly.unknowns().allocate(FilmSpace.SLOPE, Element.nodesOf(faces));
        WeakTerm flux = medium.term(
                Factor.STIFFNESS,
                (point, form) -> form.add(
                        0,
                        Derivative.VALUE,
                        1,
                        Derivative.VALUE,
                        medium.conductance(point.position(), point.omega()).negate()));
        assembly.add(List.of(medium.field(assembly.ambient()), FilmSpace.SLOPE), faces, List.of(flux.unsymmetric()));
    }

    /** The number of its nodes. */
    public int size() {
        return nodes.length;
    }

    /** Adds every entry, to be factorised with the rest of the model. */
    public void addDense() {
        Memory.require(DENSE_BYTES * size() * size(), "A dense 'bem' of " + size() + " nodes");
        assembly.addVarying(false, Blocks.of(unknownsOf(nodes)), omega -> {
            DenseMatrix matrix = equation(omega).dense();
            return (block, out) -> {
                for (int i = 0; i < matrix.rows(); i++) {
                    for (int j = 0; j < matrix.columns(); j++) {
                        out.add(2 * i + 1, j, matrix.real(i, j), matrix.imaginary(i, j));
                    }
                }
            };
        });
    }

    /** Adds it as a hierarchical matrix, which each face's block with itself stands in for in the factors. */
    public void addCompressed(int mostIterations, String advice) {
        Memory.require(COMPRESSED_BYTES * size(), "A compressed 'bem' of " + size() + " nodes");
        Blocks own = new Blocks(BoundarySurface.sidesOf(faces).stream()
                .map(sides -> unknownsOf(BoundarySurface.nodesOf(sides)))
                .toList());
        assembly.addApplied(
                Factor.STIFFNESS,
                true,
                false,
                new AppliedTerm(
                        assembly.unknowns().of(FilmSpace.SLOPE, nodes),
                        unknownsOf(nodes),
                        own,
                        new AppliedTerm.Convergence(RESIDUAL_SHARE * tolerance, mostIterations, advice),
                        omega -> {
                            assembly.log().progress("Integrating the boundary elements of %d nodes.", size());
                            HierarchicalMatrix matrix = new HierarchicalMatrix(equation(omega), tolerance);
                            assembly.resolve("compressed_bytes", matrix.bytes());
                            return matrix;
                        }));
    }

    /** The u and the λ of each node, side by side. */
    private int[] unknownsOf(int[] some) {
        List<Field> fields = List.of(medium.field(assembly.ambient()), FilmSpace.SLOPE);
        return IntStream.range(0, 2 * some.length)
                .map(i -> assembly.unknowns().at(fields.get(i % 2), some[i / 2], 0))
                .toArray();
    }

    private Complex wavenumber(Complex omega) {
        return medium.wavenumber(new double[3], omega);
    }

    private synchronized BurtonMiller equation(Complex omega) {
        surface = surface == null ? maker.get() : surface;
        return new BurtonMiller(surface, wavenumber(omega));
    }
}
