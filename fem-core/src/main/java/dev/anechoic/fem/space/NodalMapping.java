package dev.anechoic.fem.space;

import dev.anechoic.fem.quadrature.QuadratureRule;

/**
 * The map x = Σ N_a x_a.
 *
 * @param coordinates x, y and z for each function of the basis
 */
public record NodalMapping(Basis basis, double[] coordinates) implements Mapping {
    @Override
    public MappedPoints map(QuadratureRule points) {
        Tabulation table = basis.tabulate(points);
        double[] mapped = new double[MappedPoints.STRIDE * points.size()];
        for (int point = 0; point < points.size(); point++) {
            // Two channels go at once, as one alone leaves the processor waiting for its sums.
            for (int channel = 0; channel < table.channelCount(); channel += 2) {
                combine(table, point, channel, Math.min(channel + 1, table.channelCount() - 1), mapped);
            }
        }
        return new MappedPoints(mapped, null, null);
    }

    private void combine(Tabulation table, int point, int first, int second, double[] mapped) {
        double[] functions = table.data();
        int one = table.offset(first, point);
        int other = table.offset(second, point);
        double x = 0;
        double y = 0;
        double z = 0;
        double otherX = 0;
        double otherY = 0;
        double otherZ = 0;
        for (int a = 0, count = table.size(); a < count; a++) {
            x += functions[one + a] * coordinates[3 * a];
            y += functions[one + a] * coordinates[3 * a + 1];
            z += functions[one + a] * coordinates[3 * a + 2];
            otherX += functions[other + a] * coordinates[3 * a];
            otherY += functions[other + a] * coordinates[3 * a + 1];
            otherZ += functions[other + a] * coordinates[3 * a + 2];
        }
        store(x, y, z, mapped, MappedPoints.offset(point, first));
        store(otherX, otherY, otherZ, mapped, MappedPoints.offset(point, second));
    }

    private static void store(double x, double y, double z, double[] mapped, int to) {
        mapped[to] = x;
        mapped[to + 1] = y;
        mapped[to + 2] = z;
    }
}
