package dev.anechoic.boundaries.hardy;

import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.ElementMatrix;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.form.Integrand;
import dev.anechoic.fem.form.Integrator;
import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.model.Assembly;
import dev.anechoic.fem.operator.Blocks;
import dev.anechoic.fem.space.Face;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The terms of the exterior x = P + (1 + ξ)(y - P) over each face y. Each is a product of a radial matrix and a matrix of
 * the face, in which h is the normal part of y - P and t its tangential part.
 */
final class RadialElements {
    private final OpenSurface surface;
    private final double[] centre;
    private final RadialBasis basis;
    private final int order;
    /** The layers in a block: all where the radial matrices are dense, and else enough for their band. */
    private final int window;

    private final Blocks blocks;

    RadialElements(OpenSurface surface, double[] centre, Complex kappa, int order) {
        this.surface = surface;
        this.centre = centre;
        this.order = order;
        basis = new RadialBasis(kappa, order);
        window = surface.ambient().physicalDimension() == 2 ? order : Math.min(order, 4);
        Assembly assembly = surface.assembly();
        int[] nodes = surface.boundary().nodes();
        List<int[]> layers = new ArrayList<>(List.of(assembly.unknowns().of(surface.field(), nodes)));
        for (int layer = 1; layer < order; layer++) {
            int first = assembly.unknowns().extra(nodes.length);
            layers.add(IntStream.range(first, first + nodes.length).toArray());
        }
        assembly.constraints().repeat(layers.get(0), layers.subList(1, order));
        List<int[]> unknowns = new ArrayList<>();
        for (Face face : surface.faces()) {
            int[] places = Arrays.stream(face.trace().nodes())
                    .map(node -> Arrays.binarySearch(nodes, node))
                    .toArray();
            for (int first = 0; first + window <= order; first++) {
                unknowns.add(layers.subList(first, first + window).stream()
                        .flatMapToInt(layer -> Arrays.stream(places).map(place -> layer[place]))
                        .toArray());
            }
        }
        blocks = new Blocks(unknowns);
    }

    /** Adds a K - ω² (a / c²) M. */
    void addTo(ScalarMedium medium) {
        int dimension = surface.ambient().physicalDimension();
        List<Product> stiffness = new ArrayList<>(List.of(new Product(
                basis.stiffness(dimension - 1), (point, form) -> form.addMass(new Complex(1 / height(point))))));
        if (dimension > 1) {
            DenseMatrix mixed = basis.mixed(dimension - 2).times(-1);
            stiffness.add(new Product(
                    mixed,
                    (point, form) -> alongRay(
                            point,
                            (derivative, share) ->
                                    form.add(0, Derivative.VALUE, 0, derivative, share / height(point), 0))));
            stiffness.add(new Product(
                    mixed.transpose(),
                    (point, form) -> alongRay(
                            point,
                            (derivative, share) ->
                                    form.add(0, derivative, 0, Derivative.VALUE, share / height(point), 0))));
            stiffness.add(new Product(basis.mass(dimension - 3), (point, form) -> {
                double height = height(point);
                form.addDiffusion(new Complex(height));
                alongRay(
                        point,
                        (test, first) -> alongRay(
                                point, (trial, second) -> form.add(0, test, 0, trial, first * second / height, 0)));
            }));
        }
        List<Product> mass = List.of(
                new Product(basis.mass(dimension - 1), (point, form) -> form.addMass(new Complex(height(point)))));
        boolean varies = medium.properties().stream().anyMatch(Property::dependsOnFrequency);
        add(Factor.STIFFNESS, stiffness, omega -> medium.conductance(centre, omega), varies);
        add(
                Factor.INERTIA,
                mass,
                omega -> medium.conductance(centre, omega)
                        .divide(medium.speed(centre, omega).square()),
                varies);
    }

    private void add(Factor factor, List<Product> products, UnaryOperator<Complex> material, boolean varies) {
        Complex constant = varies ? Complex.ONE : material.apply(Complex.ONE);
        int windows = order - window + 1;
        ThreadLocal<Map.Entry<Face, List<DenseMatrix>>> latest = new ThreadLocal<>();
        surface.assembly()
                .add(
                        varies ? omega -> factor.at(omega).multiply(material.apply(omega)) : factor,
                        true,
                        blocks,
                        (block, out) -> {
                            Face face = surface.faces().get(block / windows);
                            if (latest.get() == null
                                    || !latest.get().getKey().side().equals(face.side())) {
                                latest.set(Map.entry(
                                        face,
                                        products.stream()
                                                .map(product -> Integrator.matrix(
                                                        face.trace(), 1, product.onFace, Complex.ZERO))
                                                .toList()));
                            }
                            for (int term = 0; term < products.size(); term++) {
                                fill(
                                        products.get(term).radial,
                                        constant,
                                        latest.get().getValue().get(term),
                                        block % windows,
                                        out);
                            }
                        });
    }

    /** A pair of layers belongs to the first window that holds both. */
    private void fill(DenseMatrix radial, Complex constant, DenseMatrix onFace, int first, ElementMatrix out) {
        int size = onFace.rows();
        for (int i = 0; i < window; i++) {
            for (int j = first == 0 || i == window - 1 ? 0 : window - 1; j < window; j++) {
                Complex weight = radial.get(first + i, first + j).multiply(constant);
                for (int a = 0; a < size; a++) {
                    for (int b = 0; b < size; b++) {
                        out.add(
                                i * size + a,
                                j * size + b,
                                weight.getReal() * onFace.real(a, b),
                                weight.getImaginary() * onFace.real(a, b));
                    }
                }
            }
        }
    }

    private double height(IntegrationPoint point) {
        return Vectors.dot(Vectors.minus(point.position(), centre), point.normal());
    }

    /** The terms of t·∇. Derivatives on a face are tangential, so the whole ray may stand for t. */
    private void alongRay(IntegrationPoint point, ObjDoubleConsumer<Derivative> term) {
        for (int axis = 0; axis < 3; axis++) {
            term.accept(Derivative.along(axis), point.position()[axis] - centre[axis]);
        }
    }

    private record Product(DenseMatrix radial, Integrand onFace) {}
}
