package dev.anechoic.studies.internal.output;

import dev.anechoic.studies.analysis.Table;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.complex.Complex;

/** The table of probes, for an analysis whose field is not one of elements. */
public final class PointValues {
    private PointValues() {}

    public static Table table(
            double frequency,
            String caseName,
            String quantity,
            List<double[]> points,
            Function<double[], Complex> field) {
        Table table = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im");
        for (double[] point : points) {
            table.add(frequency, caseName, quantity, point, field.apply(point));
        }
        return table;
    }
}
