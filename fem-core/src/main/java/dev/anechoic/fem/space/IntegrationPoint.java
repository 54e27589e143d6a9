package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.quadrature.QuadratureRule;
import java.util.Arrays;
import java.util.Objects;
import org.hipparchus.complex.Complex;

/** A cursor over the points of a rule on one element. It gives the geometry at the point that it is on. */
public final class IntegrationPoint {
    private final Element element;
    private final QuadratureRule rule;
    private final MappedPoints mapped;
    private final Complex omega;
    private final Jacobian jacobian;
    private int index = -1;
    private double turn;
    private double weightReal;
    private double weightImaginary;

    /** Makes a cursor that is on no point until it is moved. */
    public IntegrationPoint(Element element, QuadratureRule rule, Complex omega) {
        this.element = element;
        this.rule = rule;
        this.omega = omega;
        mapped = element.mapping().map(rule);
        jacobian = new Jacobian(element.shape().dimension(), element.ambient().dimension(), element.orientation());
    }

    public IntegrationPoint moveTo(int point) {
        if (point == index) {
            return this;
        }
        index = point;
        jacobian.load(mapped, point);
        weightReal = rule.weight(point) * jacobian.measureReal();
        weightImaginary = rule.weight(point) * jacobian.measureImaginary();
        if (element.ambient().axisymmetric()) {
            Complex ring = weight().multiply(coordinate(0)).multiply(2 * Math.PI);
            weightReal = ring.getReal();
            weightImaginary = ring.getImaginary();
        }
        return this;
    }

    /** The angular frequency; zero while a term that does not depend on it is assembled. */
    public Complex omega() {
        return omega;
    }

    /** Where to evaluate materials and loads. In a grown layer this is the foot point on the boundary. */
    public double[] position() {
        double[] anchors = mapped.anchors();
        double[] position =
                anchors == null ? mapped.position(index) : Arrays.copyOfRange(anchors, 3 * index, 3 * index + 3);
        return turn == 0 ? position : Ambient.turned(position, turn);
    }

    /** Turns its position and its normal about the y axis, from x towards z, so that a load can be read all round a ring. */
    public IntegrationPoint turnTo(double angle) {
        turn = angle;
        return this;
    }

    /** One coordinate of the point itself, which in a layer is complex. */
    public Complex coordinate(int axis) {
        double[] imaginary = mapped.imaginary();
        int at = MappedPoints.offset(index, 0) + axis;
        return new Complex(mapped.real()[at], imaginary == null ? 0 : imaginary[at]);
    }

    /** What ∂/∂z makes of a trial function: i kz, or im/r about an axis. Of a test function it makes the opposite. */
    public Complex slopeAlongZ() {
        Ambient ambient = element.ambient();
        Complex slope =
                Objects.requireNonNullElse(ambient.wavenumber(), Complex.ZERO).multiplyPlusI();
        return ambient.axisymmetric() && ambient.varies() ? slope.divide(coordinate(0)) : slope;
    }

    /** Its coordinates in the reference cell. */
    public double[] reference() {
        return rule.point(index);
    }

    /** The real parts of the coordinates. In a layer, they differ from {@link #position}. */
    public double[] coordinates() {
        return mapped.position(index);
    }

    /** The real derivative of the position along a reference axis. */
    public double[] tangent(int referenceAxis) {
        return mapped.column(index, referenceAxis + 1);
    }

    /** The unit normal of an element that has one dimension fewer than its space; outward, on a face. */
    public double[] normal() {
        double[] normal = switch (element.shape().dimension()) {
            case 0 -> Vectors.of(1);
            case 1 -> Vectors.cross(tangent(0), Vectors.of(0, 0, 1));
            default -> Vectors.cross(tangent(0), tangent(1));
        };
        return Vectors.times(
                element.orientation() / Vectors.norm(normal), turn == 0 ? normal : Ambient.turned(normal, turn));
    }

    /** One component of that normal, continued into complex geometry. Times the weight, it is t₀ × t₁ or t₀ × z. */
    public Complex normal(int axis) {
        if (!isStretched() || element.shape().dimension() == 0) {
            return new Complex(normal()[axis]);
        }
        int next = (axis + 1) % 3;
        int last = (axis + 2) % 3;
        return tangent(0, next)
                .multiply(tangent(1, last))
                .subtract(tangent(0, last).multiply(tangent(1, next)))
                .multiply(element.orientation())
                .divide(new Complex(jacobian.measureReal(), jacobian.measureImaginary()));
    }

    private Complex tangent(int referenceAxis, int axis) {
        if (referenceAxis == element.shape().dimension()) {
            return axis == 2 ? Complex.ONE : Complex.ZERO;
        }
        int at = MappedPoints.offset(index, referenceAxis + 1) + axis;
        return new Complex(mapped.real()[at], Objects.requireNonNull(mapped.imaginary())[at]);
    }

    /** The volume, area or length that the point stands for. */
    public Complex weight() {
        return new Complex(weightReal, weightImaginary);
    }

    public double weightReal() {
        return weightReal;
    }

    public double weightImaginary() {
        return weightImaginary;
    }

    /** Whether the geometry is complex. */
    public boolean isStretched() {
        return mapped.imaginary() != null;
    }

    /** The real part of ∂ξ/∂x for a reference axis and an axis of space; on a face, of its tangential part. */
    public double inverseReal(int referenceAxis, int axis) {
        return jacobian.inverseReal(referenceAxis, axis);
    }

    public double inverseImaginary(int referenceAxis, int axis) {
        return jacobian.inverseImaginary(referenceAxis, axis);
    }
}
