package dev.anechoic.fem.space;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.solvers.support.InputException;
import dev.anechoic.solvers.support.Text;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The space that a model lies in.
 *
 * @param dimension 1 for the x axis, 2 for the xy plane, or 3
 * @param axisymmetric whether the plane is a meridian, with x the radius and y the axis; every integral
 *     then runs around the whole ring
 * @param wavenumber if given, fields vary as exp(i wavenumber s), where s is z, or about an axis the angle from x towards z.
 *     Test functions vary as exp(-i wavenumber s), and a form's derivative along z becomes a factor.
 * @param summed whether the model is one term of a sum over wavenumbers, to which each three-dimensional source gives only its share
 * @param oddPlanes if given, the model is one of the problems whose fields are even or odd about its planes of symmetry, and
 *     which add up to the whole. These are the normals of the planes about which it is odd.
 */
public record Ambient(
        int dimension,
        boolean axisymmetric,
        @Nullable Complex wavenumber,
        boolean summed,
        @Nullable List<double[]> oddPlanes) {
    public Ambient(int dimension, boolean axisymmetric) {
        this(dimension, axisymmetric, null, false, null);
    }

    /** The fewest axes that hold the mesh. */
    public static Ambient of(Mesh mesh, boolean axisymmetric) {
        double[] extent = new double[3];
        double leftmost = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (mesh.shape(cell).dimension() > 0 && (mesh.dimension() < 3 || axisymmetric)) {
                for (int node : mesh.nodes(cell)) {
                    leftmost = Math.min(leftmost, mesh.coordinate(node, 0));
                    for (int axis = 0; axis < 3; axis++) {
                        double offset = mesh.coordinate(node, axis) - mesh.coordinate(mesh.node(0, 0), axis);
                        extent[axis] = Math.max(extent[axis], Math.abs(offset));
                    }
                }
            }
        }
        double negligible = 1e-7 * Vectors.norm(extent);
        int spanned = extent[2] > negligible ? 3 : extent[1] > negligible ? 2 : 1;
        int dimension = Math.max(spanned, mesh.dimension());
        if (axisymmetric && (dimension > 2 || leftmost < -negligible)) {
            throw InputException.of(
                            "An axisymmetric model needs a mesh in the half plane x >= 0, z = 0, with y as its axis,"
                                    + " but %s %s.",
                            mesh.name(), dimension > 2 ? "is not flat" : "reaches x = " + Text.number(leftmost))
                    .under("axisymmetric");
        }
        return new Ambient(axisymmetric ? 2 : dimension, axisymmetric);
    }

    /** The dimension that waves spread in: 3 for an axisymmetric model. */
    public int physicalDimension() {
        return axisymmetric ? 3 : dimension;
    }

    public Ambient withDimension(int other) {
        return new Ambient(other, axisymmetric, wavenumber, summed, oddPlanes);
    }

    /** One term of a sum over wavenumbers. */
    public Ambient term(Complex other) {
        return new Ambient(dimension, axisymmetric, other, true, oddPlanes);
    }

    public Ambient oddAbout(List<double[]> normals) {
        return new Ambient(dimension, axisymmetric, wavenumber, summed, normals);
    }

    public boolean isOddAbout(double[] normal) {
        return oddPlanes != null && oddPlanes.stream().anyMatch(odd -> Math.abs(Vectors.dot(odd, normal)) > 0.999);
    }

    /** Whether it is one term of a sum round an axis, so that a load is given all round and only its harmonic acts. */
    public boolean takesHarmonics() {
        return axisymmetric && summed;
    }

    /** Whether fields change out of the plane of the mesh. */
    public boolean varies() {
        return wavenumber != null && !wavenumber.isZero();
    }

    /** The m of exp(imθ); zero unless it is axisymmetric. */
    public int harmonic() {
        return axisymmetric && wavenumber != null ? (int) wavenumber.getReal() : 0;
    }

    /** The wavenumber along z; zero about an axis. */
    public Complex axialWavenumber() {
        return axisymmetric || wavenumber == null ? Complex.ZERO : wavenumber;
    }

    /** What is left of a medium's wavenumber in the plane of the mesh, √(k² - kz²): the root that travels or fades outwards. */
    public Complex inPlane(Complex k) {
        if (axialWavenumber().isZero()) {
            return k;
        }
        Complex root = k.square().subtract(axialWavenumber().square()).sqrt();
        return root.getReal() + root.getImaginary() < 0 ? root.negate() : root;
    }

    /** The point of the mesh's plane that turns, or slides along z, into a point of space. */
    public double[] inMesh(double[] point) {
        if (axisymmetric) {
            return Vectors.of(Math.hypot(point[0], point[2]), point[1]);
        }
        return wavenumber == null ? point : Vectors.of(point[0], point[1]);
    }

    /** The s of a point: its z, or about an axis its angle. */
    public double station(double[] point) {
        return !axisymmetric ? point[2] : point[0] == 0 && point[2] == 0 ? 0 : Math.atan2(point[2], point[0]);
    }

    /** exp(i wavenumber s) at a point. */
    public Complex phase(double[] point) {
        return wavenumber == null
                ? Complex.ONE
                : wavenumber.multiplyPlusI().multiply(station(point)).exp();
    }

    /** A point or a direction, turned about the y axis from x towards z. */
    public static double[] turned(double[] vector, double angle) {
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return new double[] {cos * vector[0] - sin * vector[2], vector[1], sin * vector[0] + cos * vector[2]};
    }
}
