package dev.anechoic.boundaries.astleyleis;

import dev.anechoic.boundaries.internal.layer.ColumnUnknowns;
import dev.anechoic.boundaries.internal.layer.ExtrudedEntity;
import dev.anechoic.boundaries.surface.OpenSurface;
import dev.anechoic.elements.scalar.ScalarMedium;
import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Factor;
import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Basis;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.ExtrudedBasis;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.MappedPoints;
import dev.anechoic.solvers.special.Legendre;
import dev.anechoic.solvers.special.RealOrders;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;

/**
 * The cells x = P + (y - P) / t over each face y, where t falls from 1 to 0. In d dimensions a trial function is
 * u t^((d-1)/2) exp(ikμ), with the phase μ = r - |y - P| and a polynomial u. A test function is v t^((d+3)/2) exp(-ikμ). The
 * exponentials cancel, and every integrand is a polynomial in t.
 */
final class InfiniteCells {
    private final OpenSurface surface;
    private final double[] centre;
    private final int order;

    /** The power of t in a trial function. */
    private final double decay;

    InfiniteCells(OpenSurface surface, double[] centre, int order) {
        this.surface = surface;
        this.centre = centre;
        this.order = order;
        decay = (surface.ambient().physicalDimension() - 1) / 2.0;
    }

    void add(ScalarMedium medium) {
        ColumnUnknowns unknowns = new ColumnUnknowns(surface.assembly(), surface.field());
        List<int[]> blocks = surface.faces().stream()
                .map(face -> unknowns.of(ExtrudedEntity.of(face, face.trace().mapping()), new int[1], order, -1))
                .toList();
        unknowns.repeatConstraints();
        List<Element> cells =
                surface.faces().stream().map(face -> cell(face.trace())).toList();
        surface.assembly()
                .add(
                        blocks,
                        (block, omega) -> cells.get(block),
                        false,
                        List.of(
                                medium.term(Factor.STIFFNESS, (point, form) -> {
                                            Ray ray = rayAt(point);
                                            Coefficients scaled = form.times(ray.weight(medium, point, 0));
                                            scaled.addDiffusion(Complex.ONE);
                                            addProducts(scaled, ray.test, ray.trial, Vectors.dot(ray.test, ray.trial));
                                        })
                                        .unsymmetric(),
                                medium.term(Factor.DAMPING, (point, form) -> {
                                            Ray ray = rayAt(point);
                                            addProducts(
                                                    form.times(ray.weight(medium, point, 1)),
                                                    ray.phase,
                                                    Vectors.times(-1, ray.phase),
                                                    Vectors.dot(ray.phase, Vectors.minus(ray.trial, ray.test)));
                                        })
                                        .unsymmetric(),
                                medium.term(Factor.INERTIA, (point, form) -> {
                                    Ray ray = rayAt(point);
                                    form.addMass(ray.weight(medium, point, 2)
                                            .multiply(1 - Vectors.dot(ray.phase, ray.phase)));
                                })));
    }

    /** v (first · ∇u) + (∇v · second) u + both u v. */
    private static void addProducts(Coefficients form, double[] first, double[] second, double both) {
        form.addMass(new Complex(both));
        for (int axis = 0; axis < 3; axis++) {
            form.add(0, Derivative.VALUE, 0, Derivative.along(axis), first[axis], 0);
            form.add(0, Derivative.along(axis), 0, Derivative.VALUE, second[axis], 0);
        }
    }

    private Ray rayAt(IntegrationPoint point) {
        double[] offset = Vectors.minus(point.coordinates(), centre);
        double r = Vectors.norm(offset);
        double t = Vectors.distance(point.position(), centre) / r;
        double[] slope = new double[3];
        Arrays.setAll(slope, axis -> -point.inverseReal(surface.ambient().dimension() - 1, axis));
        return new Ray(
                Math.pow(t, 2 * decay + 2),
                Vectors.times(decay / t, slope),
                Vectors.times((decay + 2) / t, slope),
                Vectors.plus(Vectors.times((1 - t) / r, offset), -r, slope));
    }

    private Element cell(Element base) {
        QuadratureRule rule = base.rule().extruded(Gauss.rule(Shape.LINE, order + 1));
        IntFunction<Element> oriented = sign -> new Element(
                new ExtrudedBasis(base.basis(), new RadialPolynomials(order)),
                new int[0],
                points -> map(base, points),
                rule,
                sign,
                base.ambient());
        return oriented.apply(oriented.apply(1).weights()[0] > 0 ? 1 : -1);
    }

    /** The last reference coordinate is 1 - t. Each point keeps its foot y as its position. */
    private MappedPoints map(Element base, QuadratureRule points) {
        int last = base.shape().dimension();
        MappedPoints feet = base.mapping().map(ExtrudedEntity.feetOf(points, base.shape(), 1));
        double[] real = new double[MappedPoints.STRIDE * points.size()];
        double[] anchors = new double[3 * points.size()];
        for (int q = 0; q < points.size(); q++) {
            int foot = q % (feet.real().length / MappedPoints.STRIDE);
            double t = 1 - points.point(q)[last];
            double[] ray = Vectors.minus(feet.position(foot), centre);
            System.arraycopy(feet.position(foot), 0, anchors, 3 * q, 3);
            for (int column = 0; column <= last + 1; column++) {
                double[] value = column == 0
                        ? Vectors.plus(centre, 1 / t, ray)
                        : column <= last
                                ? Vectors.times(1 / t, feet.column(foot, column))
                                : Vectors.times(1 / (t * t), ray);
                System.arraycopy(value, 0, real, MappedPoints.offset(q, column), 3);
            }
        }
        return new MappedPoints(real, null, anchors);
    }

    /**
     * What the functions' factors give at a point.
     *
     * @param size the product of their powers of t
     * @param trial the gradient of the logarithm of a trial function's power of t
     * @param test the same for a test function
     * @param phase ∇μ
     */
    private record Ray(double size, double[] trial, double[] test, double[] phase) {
        /** That product times a, over a power of the wave speed. */
        Complex weight(ScalarMedium medium, IntegrationPoint point, int power) {
            Complex weight = medium.conductance(point.position(), point.omega()).multiply(size);
            for (int i = 0; i < power; i++) {
                weight = weight.divide(medium.speed(point.position(), point.omega()));
            }
            return weight;
        }
    }

    /** 1, and the differences of neighbouring Legendre polynomials in 2t - 1, which vanish on the boundary and stay well conditioned. */
    private record RadialPolynomials(int size) implements Basis {
        @Override
        public Shape shape() {
            return Shape.LINE;
        }

        @Override
        public int order() {
            return size - 1;
        }

        @Override
        public boolean isShared() {
            return true;
        }

        @Override
        public void evaluate(double[] point, double[] out) {
            RealOrders legendre = Legendre.polynomials(size, 1 - 2 * point[0]);
            out[0] = 1;
            out[size] = 0;
            for (int n = 1; n < size; n++) {
                out[n] = legendre.value(n) - legendre.value(n - 1);
                out[size + n] = -2 * (legendre.derivative(n) - legendre.derivative(n - 1));
            }
        }
    }
}
