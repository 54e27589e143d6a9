package dev.anechoic.fem.form;

import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Tabulation;
import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.List;
import org.hipparchus.complex.Complex;

/** A form's {@link Coefficients#addPenalty penalty} at one point. */
record Penalty(Complex modulus, List<Partial> test, List<Partial> trial) {
    /** ∫ modulus Π test(v) Π trial(u), from the penalty at each point of the element's rule. */
    static DenseMatrix integrate(List<Penalty> points, Element element, int size) {
        Projection projection = new Projection(element);
        DenseMatrix tests = projection.coefficients(sample(points, true, element, size));
        DenseMatrix trials =
                !element.ambient().varies() && points.stream().allMatch(point -> point.test.equals(point.trial))
                        ? tests
                        : projection.coefficients(sample(points, false, element, size));
        return tests.transposeTimes(projection.mass(q -> points.get(q).modulus).times(trials));
    }

    /** One factor of the penalty, with a row for each point and a column for each of the element's unknowns. */
    private static DenseMatrix sample(List<Penalty> points, boolean test, Element element, int size) {
        Tabulation table = element.basis().tabulate(element.rule());
        IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
        DenseMatrix rows = new DenseMatrix(element.rule().size(), size);
        for (int q = 0; q < rows.rows(); q++) {
            point.moveTo(q);
            for (Partial part : test ? points.get(q).test : points.get(q).trial) {
                double sign = test
                                && part.derivative() == Derivative.Z
                                && element.ambient().varies()
                        ? -1
                        : 1;
                for (int channel = 0; channel < table.channelCount(); channel++) {
                    Complex weight = part.weight()
                            .multiply(share(part.derivative(), channel, point, element))
                            .multiply(sign);
                    for (int a = 0; !weight.isZero() && a < table.size(); a++) {
                        double function = table.get(channel, q, a);
                        rows.add(
                                q,
                                part.component() * table.size() + a,
                                function * weight.getReal(),
                                function * weight.getImaginary());
                    }
                }
            }
        }
        return rows;
    }

    /** The chain rule: how much a derivative takes of the value, which is channel 0, or of a reference derivative. */
    private static Complex share(Derivative derivative, int channel, IntegrationPoint point, Element element) {
        if (derivative == Derivative.Z && channel == 0) {
            return point.slopeAlongZ();
        }
        int axis = derivative.ordinal() - 1;
        if (axis < 0 || channel == 0) {
            return axis < 0 && channel == 0 ? Complex.ONE : Complex.ZERO;
        }
        return axis < element.ambient().dimension()
                ? new Complex(
                        point.inverseReal(channel - 1, axis),
                        point.isStretched() ? point.inverseImaginary(channel - 1, axis) : 0)
                : Complex.ZERO;
    }
}
