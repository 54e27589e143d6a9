package dev.anechoic.fem.model;

import dev.anechoic.fem.form.Coefficients;
import dev.anechoic.fem.form.Derivative;
import dev.anechoic.fem.form.Partial;
import dev.anechoic.fem.form.Projection;
import dev.anechoic.fem.form.WeakTerm;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A cell's functions as a nearly incompressible solid feels them: through the {@link Projection} of their gradients, and about
 * an axis of their value over the radius. A flux of the full gradient would not be bounded by the cell's energy.
 */
final class ProjectedGradients {
    private final Element cell;
    private final Projection projection;

    /** The polynomials' coefficients for the value, and then for each derivative in space; a column for each function. */
    private final List<DenseMatrix> fits = new ArrayList<>();

    ProjectedGradients(Element cell) {
        this.cell = cell;
        projection = new Projection(cell);
        Tabulation table = cell.basis().tabulate(cell.rule());
        IntegrationPoint point = new IntegrationPoint(cell, cell.rule(), Complex.ZERO);
        for (int channel = 0; channel < table.channelCount(); channel++) {
            DenseMatrix samples = new DenseMatrix(table.pointCount(), table.size());
            for (int q = 0; q < table.pointCount(); q++) {
                point.moveTo(q);
                for (int a = 0; a < table.size(); a++) {
                    double value = channel == 0 ? table.get(0, q, a) / radius(point) : 0;
                    for (int d = 1; channel > 0 && d < table.channelCount(); d++) {
                        value += point.inverseReal(d - 1, channel - 1) * table.get(d, q, a);
                    }
                    samples.set(q, a, value, 0);
                }
            }
            fits.add(projection.coefficients(samples));
        }
    }

    /** Whether some terms have a {@link Coefficients#addPenalty penalty} at a point of a cell. */
    static boolean areNeeded(List<WeakTerm> terms, int components, Element cell, IntegrationPoint point) {
        boolean[] found = new boolean[1];
        Coefficients listener = new Coefficients() {
            @Override
            public int components() {
                return components;
            }

            @Override
            public void add(int row, Derivative test, int column, Derivative trial, double real, double imaginary) {
                // Only a penalty matters.
            }

            @Override
            public void addPenalty(Complex modulus, List<Partial> test, List<Partial> trial) {
                found[0] |= !modulus.isZero();
            }
        };
        terms.forEach(term -> term.integrand().at(point, listener));
        return found[0] && Projection.serves(cell.basis());
    }

    /** The values and reference derivatives that give the projected ones at a point, by channel and function. */
    double[][] at(double[] reference, IntegrationPoint point) {
        DenseMatrix polynomials = projection.polynomialsAt(reference);
        double[][] channels = new double[fits.size()][cell.basis().size()];
        for (int channel = 0; channel < fits.size(); channel++) {
            DenseMatrix values = polynomials.times(fits.get(channel));
            for (int to = channel == 0 ? 0 : 1; to < (channel == 0 ? 1 : fits.size()); to++) {
                double factor = channel == 0 ? radius(point) : point.tangent(to - 1)[channel - 1];
                for (int a = 0; a < channels[to].length; a++) {
                    channels[to][a] += factor * values.real(0, a);
                }
            }
        }
        return channels;
    }

    private double radius(IntegrationPoint point) {
        return cell.ambient().axisymmetric() ? point.position()[0] : 1;
    }
}
