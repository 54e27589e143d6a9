package dev.anechoic.studies.analysis;

import dev.anechoic.fem.form.Property;
import dev.anechoic.fem.mesh.SampledField;
import dev.anechoic.solvers.matrix.SparseMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The time factor of complex data. The engine works in exp(-iωt), and data under exp(+iωt) are the conjugates of its own,
 * so each method here converts in both directions.
 */
public enum Convention {
    /** exp(-iωt), the default. */
    MINUS,
    /** exp(+iωt), as engineers and most measuring systems have it. */
    PLUS;

    public Complex convert(Complex value) {
        return this == MINUS ? value : new Complex(value.getReal(), 0 - value.getImaginary());
    }

    public Property convert(Property property) {
        if (this == MINUS) {
            return property;
        }
        return property.isConstant()
                ? Property.of(convert(property.at(new double[3], Complex.ZERO)))
                : new Conjugate(property);
    }

    /** Converts the columns {@code im} and {@code *_im}. */
    public Table convert(Table table) {
        List<String> columns = table.columns();
        return this == MINUS
                ? table
                : new Table(
                        table.name(),
                        columns,
                        table.rows().stream()
                                .map(row -> IntStream.range(0, row.size())
                                        .mapToObj(i -> isImaginary(columns.get(i)) && row.get(i) instanceof Double part
                                                ? (Object) (0 - part)
                                                : row.get(i))
                                        .toList())
                                .toList());
    }

    public SampledField convert(SampledField field) {
        return this == MINUS
                ? field
                : new SampledField(
                        field.mesh(),
                        field.arrays().stream()
                                .map(array -> isImaginary(array.name())
                                        ? new SampledField.Values(
                                                array.name(), array.components(), negated(array.data()))
                                        : array)
                                .toList());
    }

    public SparseMatrix convert(SparseMatrix matrix) {
        double[] imaginary = matrix.imaginary();
        return this == MINUS || imaginary == null
                ? matrix
                : new SparseMatrix(matrix.pattern(), matrix.real(), negated(imaginary));
    }

    /** As a study writes it. */
    @Override
    public String toString() {
        return this == MINUS ? "exp(-iwt)" : "exp(+iwt)";
    }

    private static double[] negated(double[] parts) {
        return Arrays.stream(parts).map(part -> 0 - part).toArray();
    }

    private static boolean isImaginary(String name) {
        return name.equals("im") || name.endsWith("_im");
    }

    private record Conjugate(Property given) implements Property {
        @Override
        public Complex at(double[] position, Complex omega) {
            return PLUS.convert(given.at(position, PLUS.convert(omega)));
        }

        @Override
        public boolean dependsOnPosition() {
            return given.dependsOnPosition();
        }

        @Override
        public boolean dependsOnFrequency() {
            return given.dependsOnFrequency();
        }

        @Override
        public String toString() {
            return given.toString();
        }
    }
}
