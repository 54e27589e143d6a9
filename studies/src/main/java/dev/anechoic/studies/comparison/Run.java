package dev.anechoic.studies.comparison;

import dev.anechoic.fem.model.Exterior;
import dev.anechoic.fem.model.Validity;
import dev.anechoic.solvers.matrix.DenseMatrix;
import dev.anechoic.solvers.plugin.Plugins;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * One treatment with one setting, solved.
 *
 * @param values each field at the compared nodes, with a column for each frequency and case
 */
record Run(
        Exterior exterior,
        int unknowns,
        double seconds,
        long bytes,
        List<DenseMatrix> values,
        List<String> warnings,
        Validity validity) {
    String treatment() {
        return Plugins.nameOf(exterior);
    }

    /** The largest relative difference of any field at any frequency or case; NaN in the other is passed over. */
    double distanceTo(List<DenseMatrix> other) {
        double worst = 0;
        for (int field = 0; field < other.size(); field++) {
            DenseMatrix reference = other.get(field);
            for (int column = 0; column < reference.columns(); column++) {
                double difference = 0;
                double size = 0;
                for (int row = 0; row < reference.rows(); row++) {
                    Complex expected = reference.get(row, column);
                    if (!expected.isNaN()) {
                        difference += Math.pow(
                                values.get(field)
                                        .get(row, column)
                                        .subtract(expected)
                                        .norm(),
                                2);
                        size += Math.pow(expected.norm(), 2);
                    }
                }
                worst = size > 0 ? Math.max(worst, Math.sqrt(difference / size)) : worst;
            }
        }
        return worst;
    }
}
