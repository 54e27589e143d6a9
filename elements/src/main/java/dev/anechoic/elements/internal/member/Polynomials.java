package dev.anechoic.elements.internal.member;

import dev.anechoic.solvers.matrix.DenseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** The few polynomials that members need. */
public final class Polynomials {
    private Polynomials() {}

    /** The first Taylor coefficients of a matrix function about zero, by Cauchy's formula on a circle well inside its poles. */
    public static List<DenseMatrix> taylor(Function<Complex, DenseMatrix> function, double radius, int count) {
        int points = 24;
        List<Complex> circle = IntStream.range(0, points)
                .mapToObj(j ->
                        new Complex(0, 2 * Math.PI * (j + 0.5) / points).exp().multiply(radius))
                .toList();
        List<DenseMatrix> values = circle.stream().map(function).toList();
        boolean real = function.apply(new Complex(radius))
                        .minus(function.apply(new Complex(radius)).conjugate())
                        .norm()
                == 0;
        List<DenseMatrix> coefficients = new ArrayList<>();
        for (int power = 0; power < count; power++) {
            DenseMatrix sum =
                    new DenseMatrix(values.get(0).rows(), values.get(0).columns());
            for (int j = 0; j < points; j++) {
                sum.add(circle.get(j).pow(-power).divide(points), values.get(j));
            }
            coefficients.add(real ? sum.plus(sum.conjugate()).times(0.5) : sum);
        }
        return coefficients;
    }
}
