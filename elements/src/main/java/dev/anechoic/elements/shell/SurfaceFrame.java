package dev.anechoic.elements.shell;

import dev.anechoic.fem.mesh.Vectors;

/** A point of a surface with its two tangents, and with orthonormal axes of which the first follows a given direction. */
final class SurfaceFrame {
    final double[] position;
    final double[][] tangents;
    final double[] normal;
    /** The area per unit of the reference cell. */
    final double area;

    final double[][] axes;
    /** The dual basis: dual[a] · tangents[b] is 1 if a = b, and else 0. */
    final double[][] dual;

    /** The sense is 1 if the normal is the cross product of the tangents, and -1 if it is the opposite. */
    SurfaceFrame(double[] position, double[] first, double[] second, int sense, double[] grain) {
        this.position = position;
        tangents = new double[][] {first, second};
        double[] product = Vectors.cross(first, second);
        area = Vectors.norm(product);
        normal = Vectors.times(sense / area, product);
        dual = new double[][] {
            Vectors.times(sense / area, Vectors.cross(second, normal)),
            Vectors.times(sense / area, Vectors.cross(normal, first))
        };
        double[] across = Vectors.cross(normal, grain);
        across = Vectors.unit(Vectors.norm(across) > 1e-6 ? across : second);
        axes = new double[][] {Vectors.cross(across, normal), across};
    }

    /** Σ functions[from + a] × vectors[a]. */
    static double[] combine(double[] functions, int from, double[][] vectors) {
        double[] sum = new double[3];
        for (int a = 0; a < vectors.length; a++) {
            for (int i = 0; i < 3; i++) {
                sum[i] += functions[from + a] * vectors[a][i];
            }
        }
        return sum;
    }

    /** Turns the rows of a vector's covariant components into those along the axes. */
    double[][] vectorInAxes(double[][] covariant) {
        return new double[][] {
            LinearFunctionals.mix(covariant, share(0, 0), share(0, 1)),
            LinearFunctionals.mix(covariant, share(1, 0), share(1, 1))
        };
    }

    /** Turns the rows of a tensor's covariant components 11, 22 and 12 into the strains 11, 22 and twice 12 along the axes. */
    double[][] strainInAxes(double[][] covariant) {
        return new double[][] {
            component(covariant, 0, 0, 1), component(covariant, 1, 1, 1), component(covariant, 0, 1, 2)
        };
    }

    private double[] component(double[][] covariant, int i, int j, double factor) {
        return LinearFunctionals.mix(
                covariant,
                factor * share(i, 0) * share(j, 0),
                factor * share(i, 1) * share(j, 1),
                factor * (share(i, 0) * share(j, 1) + share(i, 1) * share(j, 0)));
    }

    private double share(int axis, int tangent) {
        return Vectors.dot(axes[axis], dual[tangent]);
    }
}
