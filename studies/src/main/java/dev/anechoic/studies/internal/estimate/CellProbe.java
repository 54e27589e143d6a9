package dev.anechoic.studies.internal.estimate;

import dev.anechoic.fem.mesh.Shape;
import dev.anechoic.fem.quadrature.Gauss;
import dev.anechoic.fem.quadrature.QuadratureRule;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/** What one cell tells about the smoothness of a field. The real and imaginary parts count as separate components. */
final class CellProbe {
    private final Element element;
    private final int[] rows;
    private final GradientModes modes;

    /** The coefficients of each real component. */
    private final double[][] parts;

    /** ∇ξ · ∇ξ at the centre, for each pair of reference axes. */
    private final double[][] metric;

    private final double volume;
    private final double size;
    private final double topSquare;
    private final double previousSquare;

    CellProbe(Element element, int[] rows, DenseMatrix values) {
        this.element = element;
        this.rows = rows;
        modes = GradientModes.of(element.basis());
        int count = element.basis().size();
        parts = new double[2 * rows.length / count][count];
        for (int i = 0; i < rows.length; i++) {
            parts[i / count * 2][i % count] = values.real(rows[i], 0);
            parts[i / count * 2 + 1][i % count] = values.imaginary(rows[i], 0);
        }
        IntegrationPoint centre = new IntegrationPoint(element, Gauss.rule(element.shape(), 1), Complex.ZERO).moveTo(0);
        volume = centre.weightReal();
        int dimension = element.shape().dimension();
        metric = new double[dimension][dimension];
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                for (int axis = 0; axis < 3; axis++) {
                    metric[a][b] += centre.inverseReal(a, axis) * centre.inverseReal(b, axis);
                }
            }
        }
        size = element.meanEdge();
        topSquare = meanSquare(modes.top(), null, 0);
        previousSquare = meanSquare(modes.previous(), null, 0);
    }

    double volume() {
        return volume;
    }

    double size() {
        return size;
    }

    int order() {
        return element.basis().order();
    }

    int[] rows() {
        return rows;
    }

    /** The mean square of the gradient's highest degree. */
    double topSquare() {
        return topSquare;
    }

    double previousSquare() {
        return previousSquare;
    }

    /** The gradient at each vertex: three numbers for each real component. */
    double[][] cornerGradients() {
        Shape shape = element.shape();
        QuadratureRule corners = QuadratureRule.insideVertices(shape);
        Tabulation table = element.basis().tabulate(corners);
        IntegrationPoint point = new IntegrationPoint(element, corners, Complex.ZERO);
        double[][] gradients = new double[corners.size()][3 * parts.length];
        for (int corner = 0; corner < gradients.length; corner++) {
            point.moveTo(corner);
            for (int d = 0; d < shape.dimension(); d++) {
                for (int part = 0; part < parts.length; part++) {
                    double slope = dot(table.data(), table.offset(d + 1, corner), parts[part]);
                    for (int axis = 0; axis < 3; axis++) {
                        gradients[corner][3 * part + axis] += slope * point.inverseReal(d, axis);
                    }
                }
            }
        }
        return gradients;
    }

    /** Adds the forces of the highest degree alone, for a stiffness that is a factor times the Laplacian's. */
    void addTopForces(Complex factor, DenseMatrix forces) {
        double[][] pulls = new double[parts.length][parts[0].length];
        meanSquare(modes.top(), pulls, volume / modes.volume());
        int count = parts[0].length;
        for (int i = 0; i < rows.length; i++) {
            double re = pulls[i / count * 2][i % count];
            double im = pulls[i / count * 2 + 1][i % count];
            forces.add(
                    rows[i],
                    0,
                    factor.getReal() * re - factor.getImaginary() * im,
                    factor.getReal() * im + factor.getImaginary() * re);
        }
    }

    /** The mean square gradient in some modes. Half its derivative by each coefficient is added to any pulls. */
    private double meanSquare(double[][][] table, double @Nullable [][] pulls, double scale) {
        double sum = 0;
        double[] slopes = new double[metric.length];
        for (int part = 0; part < parts.length; part++) {
            for (int mode = 0; mode < table[0].length; mode++) {
                for (int d = 0; d < slopes.length; d++) {
                    slopes[d] = dot(table[d][mode], 0, parts[part]);
                }
                for (int d = 0; d < slopes.length; d++) {
                    double flux = dot(metric[d], 0, slopes);
                    sum += flux * slopes[d];
                    for (int a = 0; pulls != null && a < pulls[part].length; a++) {
                        pulls[part][a] += scale * flux * table[d][mode][a];
                    }
                }
            }
        }
        return sum / modes.volume();
    }

    private static double dot(double[] table, int from, double[] vector) {
        double sum = 0;
        for (int a = 0; a < vector.length; a++) {
            sum += table[from + a] * vector[a];
        }
        return sum;
    }
}
